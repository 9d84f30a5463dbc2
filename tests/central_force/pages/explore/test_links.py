"""Each link in the manual opens at what the manual describes, on the page that the manual's own command writes."""

import re
import shlex

import pytest

from support import ROOT

pytestmark = [pytest.mark.long, pytest.mark.x87, pytest.mark.xdist_group("browser")]

MANUAL = {path.stem: path.read_text("utf-8") for path in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]}
COMMAND = re.compile(r"^cfo explore (.*) --out (\S+)$", re.MULTILINE)
LINK = re.compile(r"`(\w+\.html(?:#\S+)?)`")

# For each link: the heading that it opens at, the part of the manual that goes with it, and figures that are in both.
PROMISES = {
    "peaks.html#step=20&line=shrink&probe=4": (
        "Step 20, line 10: Shrink the box",
        ("tutorial", "Shrinking"),
        ["-25.9188", "-2.06808", "2.7376", "240.676"],
    ),
    "peaks.html#step=80&line=stop": ("Step 80, line 11: The run stops", ("tutorial", "Stopping"), ["0.000001", "25"]),
    "rounding.html#run=2,0.3&step=5&line=frep": (
        "Step 5, line 9: Frep wraps",
        ("answers", "4. Rounding"),
        ["0.05", "96"],
    ),
    "rounding.html#run=2,0.3&step=6&line=retrieve&probe=1": (
        "Step 6, line 6: Retrieve the strays",
        ("answers", "4. Rounding"),
        ["4.38136", "-0.128", "0.05", "1.8936"],
    ),
    "coin.html": (
        "Step 0, line 1: Place the probes",
        ("answers", "6. No gravity"),
        ["96,972", "-3.0000012", "131,444", "-3.00000001"],
    ),
    "f18.html#run=4,0.3&step=2&line=retrieve&probe=3": ("Step 2, line 6: Retrieve the strays", None, []),
}


@pytest.mark.parametrize(
    ("page", "link"), [(page, link) for page in ("teaching", "explore") for link in LINK.findall(MANUAL[page])]
)
def test_a_link_shows_the_manuals_numbers(explore, page, link):
    heading, part, figures = PROMISES[link]
    file, _, address = link.partition("#")
    [words] = [words for words, out in COMMAND.findall(MANUAL[page]) if out == file]
    tab = explore(*shlex.split(words), address=address)
    assert (tab.text("#story h2"), tab.text("#unmet")) == (heading, "")
    if part:
        described = MANUAL[part[0]].split(f"\n## {part[1]}\n")[1].split("\n## ")[0]
        seen = " ".join(tab.texts("#counter, #story p, #move td, #working p, #total")).replace("−", "-")
        assert [figure for figure in figures if figure not in described or figure not in seen] == []


def test_the_manual_has_just_these_links():
    links = {link for text in MANUAL.values() for link in LINK.findall(text)}
    assert links - {"audit.html"} == PROMISES.keys()
