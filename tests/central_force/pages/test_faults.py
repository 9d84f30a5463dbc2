"""The browser's tab notices a faulty page. Every other test of the pages relies on that."""

import pytest

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("browser")]


@pytest.fixture
def faults_of(tab, tmp_path):
    """Open a page with some content, press its button, and return the faults as one text."""

    def load(content, on_click=""):
        page = tmp_path / "page.html"
        head = '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">'
        page.write_text(f'{head}{content}<button onclick="{on_click}">Go</button>', "utf-8")
        tab.load(page.as_uri())
        tab.click("button")
        return " ".join(tab.take_faults())

    return load


def test_a_script_error_is_a_fault(faults_of):
    assert faults_of("") == ""
    assert "error" in faults_of("", on_click="missing()")


def test_in_chromium_a_console_message_or_a_request_while_loading_is_a_fault(faults_of, browser, tmp_path):
    if browser != "chromium":
        pytest.skip("only Chromium's driver keeps logs")
    (tmp_path / "other.css").write_text("")
    assert "chatter" in faults_of("<script>console.log('chatter')</script>")
    assert "other.css" in faults_of('<link rel="stylesheet" href="other.css">')
