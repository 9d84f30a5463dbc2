"""The kept audit's page is whole on paper, and can be read on a phone."""

import pytest

from support import ROOT

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("browser")]

PAGE = ROOT / "results" / "audit.html"
# A4 is the narrower paper and Letter the shorter. These are their pixels within the page's margins of 15 mm.
A4_WIDTH = 680
LETTER_HEIGHT = 942
# Columns break by the same rules as pages, and unlike pages they can be measured.
AS_PAGES = f"body {{ height: {LETTER_HEIGHT}px; columns: {A4_WIDTH}px; column-fill: auto; }}"


@pytest.fixture
def tab(browser):
    page = browser.new_page()
    page.goto(PAGE.as_uri())
    yield page
    page.close()


def those_that(tab, selector, condition):
    """Return the first words of each element that meets a condition, which is JavaScript about `each`."""
    script = f"(all) => [all.length, all.filter((each) => {condition}).map((each) => each.textContent.slice(0, 60))]"
    count, found = tab.eval_on_selector_all(selector, script)
    assert count > 0
    return found


def test_on_paper_every_table_is_whole_and_no_chart_is_parted_from_its_title(tab):
    tab.set_viewport_size({"width": A4_WIDTH, "height": LETTER_HEIGHT})
    tab.emulate_media(media="print")
    assert those_that(tab, "table", "!each.checkVisibility()") == []
    assert those_that(tab, "table", f"each.getBoundingClientRect().right > {A4_WIDTH}") == []
    tab.add_style_tag(content=AS_PAGES)
    assert those_that(tab, "figure", "each.getClientRects().length > 1") == []


def test_on_a_phone_the_names_of_the_rows_stay_in_sight(tab):
    tab.set_viewport_size({"width": 360, "height": 740})
    tab.eval_on_selector_all("details", "(all) => all.forEach((each) => { each.open = true; })")
    tab.eval_on_selector_all(".scroll", "(all) => all.forEach((each) => { each.scrollLeft = each.scrollWidth; })")
    assert those_that(tab, ".scroll", "each.scrollLeft > 100") != []
    assert those_that(tab, "tbody th", "each.getBoundingClientRect().left < 0") == []
    assert tab.evaluate("document.documentElement.scrollWidth") == 360
