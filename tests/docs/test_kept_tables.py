"""results/table1 keeps what `cfo verify` saved of whole tables, and the manual quotes it truly."""

import json
import re
from functools import cache

import pytest

from central_force.text.wording import ranges
from support import ROOT, flowed, outcome, score
from verification.problems.problem import Run
from verification.results.compare import compare
from verification.results.saved import read_saved
from verification.table1.published import TABLE_1, rounds_to
from verification.table1.rows import Row

FOLDER = ROOT / "results" / "table1"
OF_THE_PORT = ("port-x87", "port-float64", "port-mp256")
WHOLE = (*OF_THE_PORT, "reference-mp256")
OF_THE_SMALL_ROWS = ("literal-x87", "mpmath-mp256")


@cache
def kept(name):
    return json.loads((FOLDER / f"{name}.json").read_bytes())


def rows(name):
    return {row["function"]: row for row in kept(name)["rows"]}


def what_has_been_run():
    """Return the cells of the manual's table, by the name of each file."""
    section = (ROOT / "docs/audit.md").read_text("utf-8").partition("### What has been run")[2].partition("\n## ")[0]
    lines = [[cell.strip() for cell in line.split("|")[1:-1]] for line in section.splitlines() if line[:3] == "| `"]
    return {name: cells for names, *cells in lines for name in re.findall(r"`(.*?)`", names)}


def test_the_manual_lists_every_file():
    assert {path.stem for path in FOLDER.iterdir()} == what_has_been_run().keys() == {*WHOLE, *OF_THE_SMALL_ROWS}


@pytest.mark.parametrize("name", [*WHOLE, *OF_THE_SMALL_ROWS])
def test_each_passed_and_was_made_as_the_manual_says(name):
    which_rows, made_by, flags, commit = what_has_been_run()[name]
    settings = kept(name)["settings"]
    environment = kept(name)["environment"]
    assert (kept(name)["passed"], environment["commit"][:7]) == (True, commit)
    assert settings["precision"] == name.partition("-")[2]
    assert which_rows == ("All" if list(rows(name)) == list(TABLE_1) else ranges(rows(name)))
    assert (settings["engine"] == "port") == ("--engine port" in flags) == made_by.startswith("The port")
    assert settings["literal"] == ("--literal" in flags) == ("port-literal" in environment["kernel"])
    assert ("mpmath" in environment["kernel"]) == ("CFO_KERNEL=mpmath" in flags) == ("on mpmath" in made_by)
    assert not settings.get("constants")


@pytest.mark.parametrize("name", OF_THE_PORT)
def test_the_port_flew_every_run_of_its_whole_tables(name):
    runs = sum(row["runs_cross_checked"] for row in rows(name).values() if row["engine"] == "port")
    assert f"all {runs:,} runs" in flowed("README.md")
    assert f"all {runs:,} runs" in flowed("docs/audit.md")


@pytest.mark.parametrize(
    ("name", "other"),
    [
        ("port-x87", "../audit.json.gz"),
        ("port-mp256", "reference-mp256.json"),
        ("literal-x87", "port-x87.json"),
        ("mpmath-mp256", "port-mp256.json"),
    ],
)
def test_every_way_to_compute_gives_the_same_runs(name, other):
    comparison = compare(read_saved(FOLDER / f"{name}.json"), read_saved(FOLDER / other))
    assert (comparison.agree, comparison.only_in[0]) == (True, [])


def test_the_manual_has_the_figures_in_mp256():
    lines = re.findall(r"\| (F[\w-]+) \| \S+ \| \S+ \| [\d,]+ \| (\S+) \| ([\d,]+) \|", flowed("docs/audit.md"))
    ours = rows("reference-mp256")
    assert [name for name, _, _ in lines] == list(ours)
    for name, fitness, count in lines:
        assert (rounds_to(ours[name]["best_fitness"], fitness), f"{ours[name]['evaluations']:,}") == (True, count), name

    counts, fitnesses = map(sum, score(list(ours.values())))
    assert f"{counts} of the 22 counts and {fitnesses} fitnesses" in flowed("docs/audit.md")


@pytest.mark.parametrize("numbers", ["x87", "float64", "mp256"])
def test_todays_port_still_gives_a_kept_run(numbers):
    kept_run = rows(f"port-{numbers}")["F20"]["runs"][3]
    run = Run(Row.named("F20", numbers).problem, kept_run["probes_per_dim"], kept_run["gamma"])
    assert kept_run.items() <= outcome(run, "port").items()
