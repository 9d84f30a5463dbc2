"""Lets one set of tests drive three browsers.

tab.py has all that a test can do. Beneath it, chromium.py drives Chromium with Playwright, which also sees the console
and every request. Playwright needs builds of its own for Firefox and WebKit, so stock.py drives those with Selenium.
"""
