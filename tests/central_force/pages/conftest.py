import os

import pytest
from browsers import chromium

from support import is_complete_machine

BROWSER = os.environ.get("CFO_BROWSER", "chromium")


@pytest.fixture(scope="module")  # while it lives, Playwright runs an event loop that would be in other tests' way
def open_tab():
    if BROWSER == "chromium":
        if not chromium.IS_AVAILABLE:
            give_up = pytest.fail if is_complete_machine() else pytest.skip
            give_up("needs playwright, and Chromium or Chrome on PATH")
        browser = chromium.launched()
    elif BROWSER in ("firefox", "webkit"):
        from browsers import stock  # only `tox -e browsers` installs Selenium

        browser = stock.launched(BROWSER)
    else:
        pytest.fail(f"CFO_BROWSER must be chromium, firefox or webkit, not {BROWSER!r}")
    with browser as tab:
        yield tab


@pytest.fixture
def tab(open_tab):
    """The browser's tab, in which any fault of the page fails the test."""
    yield open_tab
    assert open_tab.take_faults() == []


@pytest.fixture
def finger():
    if BROWSER == "webkit":
        pytest.skip("WebKitGTK's driver turns a touch into a mouse's press")
    return "touch"
