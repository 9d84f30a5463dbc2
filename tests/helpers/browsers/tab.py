"""A browser's tab, as the tests use it. Elements are named by CSS selectors, and scripts are JavaScript functions."""

import json

import numpy as np
from selenium.webdriver import Keys
from selenium.webdriver.common.actions.action_builder import ActionBuilder
from selenium.webdriver.common.actions.pointer_input import PointerInput

PATIENCE = 60  # seconds, after which a wait fails
PAGES = ("/page.html", "/audit.html", "/frame.html")

_WATCH = """() => {
  window.faults = [];
  for (const kind of ["error", "unhandledrejection", "securitypolicyviolation"]) {
    addEventListener(kind, (event) => faults.push(`${kind}: ${event.message ?? event.reason ?? event.blockedURI}`));
  }
}"""
_WAIT = """async (argument) => {
  const deadline = Date.now() + %d;
  while (!(%s)(argument)) {
    if (Date.now() > deadline) return false;
    await new Promise((resolve) => setTimeout(resolve, 5));
  }
  return true;
}"""
_BOXES = """(selector) => {
  for (const animation of document.getAnimations()) animation.finish();
  return [...document.querySelectorAll(selector)].map((each) => {
    const { x, y, width, height } = each.getBoundingClientRect();
    return [[x, y], [width, height]];
  });
}"""


def _key(name):
    return getattr(Keys, name.upper().replace("ARROW", "ARROW_"))


class Tab:
    """Any script error or refused request after the page has loaded is a fault."""

    def __init__(self, driver):
        self.driver = driver
        self.faults = []

    def _gather_faults(self):
        self.faults += self.evaluate("() => window.faults?.splice(0) ?? []")

    def _actions(self, pointer="mouse"):
        return ActionBuilder(self.driver, mouse=PointerInput(pointer, pointer), duration=0)

    def load(self, url):
        """Load a page afresh, even if it is the one that is open."""
        self._gather_faults()
        self.driver.get("about:blank")
        self.driver.get(url)
        self.evaluate(_WATCH)

    def enter_frame(self):
        """Act within the page's one frame, until the next load."""
        self.driver.switch_to.frame(0)
        self.evaluate(_WATCH)

    def evaluate(self, script, argument=None):
        """Call a script, and wait for its result."""
        return self.driver.execute_script(f"return ({script})(arguments[0]);", argument)

    def press(self, key):
        """Press a key such as Space or Shift+ArrowLeft."""
        keys = [_key(name) for name in key.split("+")]
        actions = self._actions()
        for each in keys:
            actions.key_action.key_down(each)
        for each in reversed(keys):
            actions.key_action.key_up(each)
        actions.perform()

    def hold(self, spot):
        """Press the mouse's button at a spot in the window."""
        actions = self._actions()
        actions.pointer_action.move_to_location(*map(round, spot)).pointer_down()
        actions.perform()

    def release(self):
        """Release the mouse's button."""
        actions = self._actions()
        actions.pointer_action.pointer_up()
        actions.perform()

    def drag(self, spots, pointer):
        """Drag the "mouse", or with "touch" a finger, through some spots."""
        actions = self._actions(pointer)
        actions.pointer_action.move_to_location(*map(round, spots[0])).pointer_down()
        for spot in spots[1:]:
            actions.pointer_action.move_to_location(*map(round, spot))
        actions.pointer_action.pointer_up()
        actions.perform()

    def take_faults(self):
        """Return the faults that have come up since the last call."""
        self._gather_faults()
        faults = self.faults
        self.faults = []
        return faults

    def load_in_frame(self, folder, attributes, width, height):
        """Load a page in a frame at the window's corner. Only so can every browser be as narrow as a phone."""
        style = f"position: fixed; inset: 0; border: 0; width: {width}px; height: {height}px"
        frame = folder / "frame.html"
        head = '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">'
        frame.write_text(f'{head}<iframe style="{style}" {attributes}></iframe>', "utf-8")
        self.load(frame.as_uri())
        self.enter_frame()
        self.evaluate("() => { document.documentElement.style.scrollbarWidth = 'none'; }")

    def wait_until(self, script, argument=None):
        assert self.evaluate(_WAIT % (1000 * PATIENCE, script), argument), f"never true of {argument!r}: {script}"

    def wait_for(self, selector, text=""):
        self.wait_until("([one, text]) => document.querySelector(one)?.textContent.includes(text)", [selector, text])

    def wait_for_address(self, part):
        self.wait_until("(part) => location.hash.includes(part)", part)

    def each(self, selector, expression):
        """Return an expression's value for `each` of the elements."""
        return self.evaluate(f"(all) => [...document.querySelectorAll(all)].map((each) => {expression})", selector)

    def texts(self, selector):
        return self.each(selector, "each.textContent")

    def text(self, selector):
        return self.texts(selector)[0]

    def count(self, selector):
        return len(self.texts(selector))

    def attribute(self, selector, name):
        return self.each(selector, f"each.getAttribute({name!r})")[0]

    def value(self, selector):
        return self.each(selector, "each.value")[0]

    def boxes(self, selector):
        """Return each element's corner and size, once any animation is over."""
        return np.array(self.evaluate(_BOXES, selector))

    def centre(self, selector, nth=0):
        corner, size = self.boxes(selector)[nth]
        return corner + size / 2

    def reach(self, selector, nth=0):
        """Scroll to an element, and return its centre."""
        script = "([all, nth]) => document.querySelectorAll(all)[nth].scrollIntoView({ block: 'center' })"
        self.evaluate(script, [selector, nth])
        return self.centre(selector, nth)

    def click(self, selector, nth=0):
        self.hold(self.reach(selector, nth))
        self.release()

    def click_button(self, name):
        self.click("button", self.texts("button").index(name))

    def choose(self, selector, value):
        """Set a list or a slider. The browser draws these itself, out of the pointer's reach."""
        script = """([selector, value]) => {
          const control = document.querySelector(selector);
          control.value = [...(control.options ?? [])].find((option) => option.text === value)?.value ?? value;
          for (const kind of ["input", "change"]) control.dispatchEvent(new Event(kind));
        }"""
        self.evaluate(script, [selector, value])


class ChromiumTab(Tab):
    """Chromium's driver also keeps logs, so here any console message or request for another file is a fault too."""

    def take_faults(self):
        faults = super().take_faults()
        faults += [entry["message"] for entry in self.driver.get_log("browser")]
        for entry in self.driver.get_log("performance"):
            event = json.loads(entry["message"])["message"]
            if event["method"] == "Network.requestWillBeSent":
                url = event["params"]["request"]["url"]
                if not (url.endswith(PAGES) or url.startswith("data:")):
                    faults.append(url)
        return faults
