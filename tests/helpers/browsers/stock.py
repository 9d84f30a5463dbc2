"""Drives a stock Firefox or WebKitGTK, with Selenium and the browser's own driver on PATH."""

import shutil
from contextlib import contextmanager

from selenium import webdriver
from selenium.webdriver.common.actions.action_builder import ActionBuilder
from selenium.webdriver.common.actions.pointer_input import PointerInput
from selenium.webdriver.webkitgtk.service import Service as WebKitService

from .tab import PATIENCE, WINDOW, Tab

TOOLBARS = 100  # pixels

_WATCH = """() => {
  window.faults = [];
  for (const kind of ["error", "unhandledrejection", "securitypolicyviolation"]) {
    addEventListener(kind, (event) => faults.push(`${kind}: ${event.message ?? event.reason ?? event.blockedURI}`));
  }
}"""


def _key(name):
    return getattr(webdriver.Keys, name.upper().replace("ARROW", "ARROW_"))


class StockTab(Tab):
    """Any script error or refused request after the page has loaded is a fault."""

    def __init__(self, driver):
        self.driver = driver
        self.faults = []

    def _gather_faults(self):
        self.faults += self.evaluate("() => window.faults?.splice(0) ?? []")

    def _actions(self, pointer="mouse"):
        return ActionBuilder(self.driver, mouse=PointerInput(pointer, pointer), duration=0)

    def load(self, url):
        self._gather_faults()
        self.driver.get("about:blank")
        self.driver.get(url)
        self.evaluate(_WATCH)

    def enter_frame(self):
        self.driver.switch_to.frame(0)
        self.evaluate(_WATCH)

    def evaluate(self, script, argument=None):
        return self.driver.execute_script(f"return ({script})(arguments[0]);", argument)

    def press(self, key):
        keys = [_key(name) for name in key.split("+")]
        actions = self._actions()
        for each in keys:
            actions.key_action.key_down(each)
        for each in reversed(keys):
            actions.key_action.key_up(each)
        actions.perform()

    def hold(self, spot):
        actions = self._actions()
        actions.pointer_action.move_to_location(*map(round, spot)).pointer_down()
        actions.perform()

    def release(self):
        actions = self._actions()
        actions.pointer_action.pointer_up()
        actions.perform()

    def drag(self, spots, pointer):
        actions = self._actions(pointer)
        actions.pointer_action.move_to_location(*map(round, spots[0])).pointer_down()
        for spot in spots[1:]:
            actions.pointer_action.move_to_location(*map(round, spot))
        actions.pointer_action.pointer_up()
        actions.perform()

    def take_faults(self):
        self._gather_faults()
        faults, self.faults = self.faults, []
        return faults


def _driver_path(name):
    """Find a driver. Left to itself, Selenium would download one."""
    path = shutil.which(name)
    if not path:
        raise FileNotFoundError(f"{name} is not on PATH: docs/development.md says where to get it")
    return path


def _firefox():
    options = webdriver.FirefoxOptions()
    options.add_argument("--headless")
    options.set_preference("network.dns.disabled", True)  # the driver itself switches off updates and telemetry
    return webdriver.Firefox(options, webdriver.FirefoxService(_driver_path("geckodriver")))


def _webkit():
    return webdriver.WebKitGTK(webdriver.WebKitGTKOptions(), WebKitService(_driver_path("WebKitWebDriver")))


@contextmanager
def launched(name):
    with {"firefox": _firefox, "webkit": _webkit}[name]() as driver:
        width, height = WINDOW
        driver.set_window_size(width, height + TOOLBARS)
        driver.set_script_timeout(2 * PATIENCE)
        yield StockTab(driver)
