import shutil
from importlib.util import find_spec

import pytest

from support import is_complete_machine

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "chrome")
QUIET = "--disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update"


@pytest.fixture(scope="module")  # while it lives, Playwright runs an event loop that would be in other tests' way
def browser():
    path = next(filter(None, map(shutil.which, BROWSERS)), None)
    if not path or not find_spec("playwright"):
        give_up = pytest.fail if is_complete_machine() else pytest.skip
        give_up("needs playwright, and Chromium or Chrome on PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=path, args=QUIET.split())
        yield launched
        launched.close()
