"""Lets one set of tests drive Chromium, Firefox and WebKit, with Selenium.

launch.py starts a browser, and tab.py has all that a test can do in it.
"""
