"""results/table1 keeps what `cfo verify` saved of whole tables, and the manual quotes it truly."""

import json
import re
from functools import cache

import pytest

from support import ROOT, flowed, outcome
from verification.problems.problem import Run
from verification.results.compare import compare
from verification.results.saved import read_saved
from verification.table1.published import TABLE_1, rounds_to
from verification.table1.rows import Row, score

FOLDER = ROOT / "results" / "table1"
OF_THE_PORT = ("port-x87", "port-float64", "port-mp256")
NAMES = (*OF_THE_PORT, "reference-mp256")


@cache
def kept(name):
    return json.loads((FOLDER / f"{name}.json").read_bytes())


def rows(name):
    return {row["function"]: row for row in kept(name)["rows"]}


def test_all_passed_at_the_one_commit_that_the_manual_names():
    assert {path.stem for path in FOLDER.iterdir()} == set(NAMES)
    [commit] = {kept(name)["environment"]["commit"] for name in NAMES}
    assert f"commit {commit[:7]}" in flowed("docs/audit.md")
    for name in NAMES:
        settings = kept(name)["settings"]
        assert (kept(name)["passed"], f"{settings['engine']}-{settings['precision']}") == (True, name)
        assert list(rows(name)) == list(TABLE_1)


@pytest.mark.parametrize("name", OF_THE_PORT)
def test_the_port_flew_every_run_of_its_whole_tables(name):
    runs = sum(row["runs_cross_checked"] for row in rows(name).values() if row["engine"] == "port")
    assert f"all {runs:,} runs" in flowed("README.md")
    assert f"all {runs:,} runs" in flowed("docs/audit.md")


@pytest.mark.parametrize(("name", "other"), [("port-x87", "../audit.json.gz"), ("port-mp256", "reference-mp256.json")])
def test_the_ports_figures_are_the_references(name, other):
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
