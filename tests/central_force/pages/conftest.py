import os
import shutil

import pytest
from browsers.launch import DRIVERS, launched

from support import is_complete_machine

BROWSER = os.environ.get("CFO_BROWSER", "chromium")


@pytest.fixture(scope="module")
def open_tab():
    if BROWSER not in DRIVERS:
        pytest.fail(f"CFO_BROWSER must be chromium, firefox or webkit, not {BROWSER!r}")
    if BROWSER == "chromium" and not shutil.which(DRIVERS[BROWSER]) and not is_complete_machine():
        pytest.skip("needs Chromium or Chrome, and its chromedriver on PATH")
    with launched(BROWSER) as tab:
        yield tab


@pytest.fixture
def tab(open_tab):
    """The browser's tab, in which any fault of the page fails the test."""
    yield open_tab
    assert open_tab.take_faults() == []


@pytest.fixture
def browser():
    return BROWSER


@pytest.fixture
def finger():
    if BROWSER == "webkit":
        pytest.skip("WebKitGTK's driver turns a touch into a mouse's press")
    return "touch"
