"""The kept audit's page is whole on paper, and can be read on a laptop and a phone."""

import pytest

from support import ROOT

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("browser")]

PAGE = ROOT / "results" / "audit.html"
# A4 is the narrower paper and Letter the shorter. These are their pixels within the page's margins of 15 mm.
A4_WIDTH = 680
LETTER_HEIGHT = 942
# Columns break by the same rules as pages, and unlike pages they can be measured.
AS_PAGES = f"height: {LETTER_HEIGHT}px; columns: {A4_WIDTH}px; column-fill: auto;"
AS_PRINTED = """() => {
  for (const { media } of document.styleSheets[0].cssRules) {
    if (media?.mediaText === "print") media.mediaText = "all";
    else if (media?.mediaText.startsWith("screen")) media.mediaText = "not all";
  }
}"""
IS_UNDER_ITS_ROWS_NAME = """(() => {
  const cell = each.getBoundingClientRect();
  const name = each.parentElement.firstChild.getBoundingClientRect();
  return cell.left + 1 < name.right && cell.top + 1 < name.bottom;
})()"""


@pytest.fixture
def sized(tab, tmp_path):
    """Open the page at some size."""

    def load(width, height):
        tab.load_in_frame(tmp_path, f'src="{PAGE.as_uri()}"', width, height)
        return tab

    return load


def those_that(tab, selector, condition):
    """Return the first words of each element that meets a condition, which is JavaScript about `each`."""
    found = tab.each(selector, f"({condition}) && each.textContent.slice(0, 60)")
    assert found
    return [words for words in found if words is not False]


def test_on_paper_every_table_is_whole_and_no_chart_is_parted_from_its_title(sized):
    tab = sized(A4_WIDTH, LETTER_HEIGHT)
    tab.evaluate(AS_PRINTED)
    assert those_that(tab, "table", "!each.checkVisibility()") == []
    assert those_that(tab, "table", f"each.getBoundingClientRect().right > {A4_WIDTH}") == []
    tab.evaluate("(rule) => { document.body.style.cssText = rule; }", AS_PAGES)
    assert those_that(tab, "figure", "each.getClientRects().length > 1") == []


def test_on_a_laptop_all_four_answers_are_on_the_first_screen(sized):
    width, height = 1266, 625  # a little narrower than a browser leaves of a screen of 1366 by 768, and as high
    tab = sized(width, height)
    assert tab.count("header .answer p") == 4
    assert those_that(tab, "header .answer p", f"each.getBoundingClientRect().bottom > {height}") == []
    assert tab.evaluate("() => document.documentElement.scrollWidth") == width


@pytest.mark.parametrize("width", [320, 667])
def test_on_a_phone_the_names_of_the_rows_stay_in_sight_and_cover_no_figure(sized, width):
    tab = sized(width, 640)
    tab.each("details", "each.open = true")
    tab.each(".scroll", "each.scrollLeft = each.scrollWidth")
    assert those_that(tab, ".scroll", "each.scrollLeft > 30") != []
    assert those_that(tab, "tbody th", "each.getBoundingClientRect().left < 0") == []
    assert those_that(tab, "tbody td", IS_UNDER_ITS_ROWS_NAME) == []
    assert tab.evaluate("() => document.documentElement.scrollWidth") == width
