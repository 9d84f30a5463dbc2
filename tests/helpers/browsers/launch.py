"""Starts a stock Chromium, Firefox or WebKitGTK, with the browser's own driver on PATH."""

import shutil
from contextlib import contextmanager

from selenium import webdriver
from selenium.webdriver.webkitgtk.service import Service as WebKitService

from .tab import PATIENCE, ChromiumTab, Tab

DRIVERS = {"chromium": "chromedriver", "firefox": "geckodriver", "webkit": "WebKitWebDriver"}
WINDOW = (1280, 1000)  # with its toolbars


def _chromium(driver_path):
    options = webdriver.ChromeOptions()
    # Chromium's sandbox does not start for root, as in a container. The tests load only their own files.
    for flag in (
        "--headless",
        "--no-sandbox",
        "--disable-gpu",
        "--disable-dev-shm-usage",
        "--disable-component-update",
    ):
        options.add_argument(flag)
    # Past 200 addresses in ten seconds it would ignore the next, and on a fast machine a test visits that many.
    options.add_argument("--disable-ipc-flooding-protection")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    return ChromiumTab(webdriver.Chrome(options, webdriver.ChromeService(driver_path)))


def _firefox(driver_path):
    options = webdriver.FirefoxOptions()
    options.add_argument("--headless")
    options.set_preference("network.dns.disabled", True)  # the driver itself switches off updates and telemetry
    options.set_preference("dom.navigation.navigationRateLimit.count", 0)  # no limit on addresses, as in Chromium
    return Tab(webdriver.Firefox(options, webdriver.FirefoxService(driver_path)))


def _webkit(driver_path):
    return Tab(webdriver.WebKitGTK(webdriver.WebKitGTKOptions(), WebKitService(driver_path)))


@contextmanager
def launched(name):
    """Yield a tab of one of the browsers in DRIVERS."""
    driver_path = shutil.which(DRIVERS[name])
    if not driver_path:  # left to itself, Selenium would download one
        raise FileNotFoundError(f"{DRIVERS[name]} is not on PATH: docs/development.md says where to get it")
    start = {"chromium": _chromium, "firefox": _firefox, "webkit": _webkit}[name]
    tab = start(driver_path)
    with tab.driver:
        tab.driver.set_window_size(*WINDOW)
        tab.driver.set_script_timeout(2 * PATIENCE)
        yield tab
