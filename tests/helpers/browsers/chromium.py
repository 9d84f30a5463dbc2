"""Drives the Chromium or Chrome on PATH, with Playwright."""

import shutil
from contextlib import contextmanager
from importlib.util import find_spec

from .tab import WINDOW, Tab

NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome")
QUIET = "--disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update"
PAGES = ("/page.html", "/audit.html", "/frame.html")
PATH = next(filter(None, map(shutil.which, NAMES)), None)
IS_AVAILABLE = bool(PATH and find_spec("playwright"))


class ChromiumTab(Tab):
    """Any console message, script error or request for another file is a fault."""

    def __init__(self, page):
        self.page = page
        self.frame = page.main_frame
        self.faults = []
        page.on("console", lambda message: self.faults.append(message.text))
        page.on("pageerror", lambda error: self.faults.append(error.stack))
        page.on("request", self._check_request)

    def _check_request(self, request):
        if not request.url.split("#")[0].endswith(PAGES):
            self.faults.append(request.url)

    def load(self, url):
        self.page.goto("about:blank")
        self.page.goto(url)
        self.frame = self.page.main_frame

    def enter_frame(self):
        [self.frame] = self.page.main_frame.child_frames

    def evaluate(self, script, argument=None):
        return self.frame.evaluate(script, argument)

    def press(self, key):
        self.page.keyboard.press(key)

    def hold(self, spot):
        self.page.mouse.move(*spot)
        self.page.mouse.down()

    def release(self):
        self.page.mouse.up()

    def drag(self, spots, pointer):
        if pointer == "mouse":
            self.hold(spots[0])
            for spot in spots[1:]:
                self.page.mouse.move(*spot)
            self.release()
            return
        session = self.page.context.new_cdp_session(self.page)  # Playwright itself can only tap
        for index, (x, y) in enumerate(spots):
            kind = "touchMove" if index else "touchStart"
            session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
        session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        session.detach()

    def take_faults(self):
        faults, self.faults = self.faults, []
        return faults


@contextmanager
def launched():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=PATH, args=QUIET.split())
        width, height = WINDOW
        yield ChromiumTab(browser.new_page(viewport={"width": width, "height": height}))
        browser.close()
