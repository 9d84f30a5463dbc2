import os

import pytest

from central_force.cli.main import main

# Goes to each address in turn, and returns what the page then shows.
READ = """async (addresses) => {
  const texts = (selector, within = document) => [...within.querySelectorAll(selector)].map((each) => each.textContent);
  const rows = (table) => [...document.querySelectorAll(`${table} tbody tr`)].map((row) => texts("th, td", row));
  const seen = [];
  for (const address of addresses) {
    if (address !== null && location.hash !== `#${address}`) {
      const before = document.querySelector("#story h2");
      location.hash = address;
      while (before.isConnected) await new Promise((resolve) => setTimeout(resolve));
    }
    seen.push({
      move: Object.fromEntries(rows("#move").map(([name, ...cells]) => [name, cells])),
      terms: rows("#terms"),
      pull: texts("#pull")[0],
      fitness: texts("#fitness")[0],
      retrievals: texts(".retrieval"),
      unmet: texts("#unmet")[0],
      working: texts("#working")[0],
      story: texts("#story > *").join(". "),
      lit: [...document.querySelectorAll("#code [aria-current]")].map((line) => texts("span", line).slice(0, 2)),
      labels: texts("#stage text"),
      chart: texts("#chart .title"),
    });
  }
  return seen;
}"""


@pytest.fixture(scope="session")
def written(tmp_path_factory):
    """The file that `cfo explore` writes for some words. Each is written once."""
    pages = {}

    def write(*words):
        if words not in pages:
            path = tmp_path_factory.mktemp("explore") / "page.html"
            assert main(["explore", *map(os.fspath, words), "--out", str(path), "--jobs", "1"]) == 0
            pages[words] = path
        return pages[words]

    return write


@pytest.fixture
def explore(tab, written):
    """Open the page for some words in the tab."""

    def load(*words, address=""):
        tab.load(f"{written(*words).as_uri()}#{address}")
        tab.wait_for("#story h2")
        return tab

    return load


@pytest.fixture
def shown(tab):
    """What the tab shows now, at one address, or at each of a list of them."""

    def read(addresses=None):
        return tab.evaluate(READ, addresses) if isinstance(addresses, list) else tab.evaluate(READ, [addresses])[0]

    return read
