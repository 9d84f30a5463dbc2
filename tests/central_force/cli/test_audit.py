import csv
import json
import re
from pathlib import Path

import pytest

from central_force.cli.commands import audit as audit_command
from reference.errors import InputError
from support import DATA
from verification.audit import bbob
from verification.results.compare import compare
from verification.results.saved import read_saved
from verification.system import extras

RECENT = DATA / "audit-F17.json"  # from `cfo audit F17`
RELEASED = DATA / "format-1" / "audit.json"


def written(folder):
    return json.loads((folder / "audit.json").read_text()), (folder / "audit.html").read_text("utf-8")


def csv_rows(folder, name):
    with (folder / f"{name}.csv").open() as file:
        return list(csv.DictReader(file))


@pytest.mark.long
@pytest.mark.x87
def test_a_whole_audit_of_one_row_gives_the_stored_records(cfo, tmp_path):
    status, out, _ = cfo("audit", "f17", "--out", tmp_path)
    assert status == 0
    assert len(re.findall(r"^\w.*\?\n\w.*\.\n  - ", out, re.MULTILINE)) == 4
    assert "differential evolution: maxiter, seed" in out
    assert re.search("Left out: rows F1, .*the section on bbob", out)

    report, html = written(tmp_path)
    for name, records in report["sections"].items():
        assert [row["function"] for row in csv_rows(tmp_path, name)] == ["F17"] * len(records) != []
    assert "too few functions differ to test" in html

    [no_wrap] = [row for row in csv_rows(tmp_path, "quirks") if row["switched_off"] == "no-wrap"]
    assert (no_wrap["evaluations"], no_wrap["evaluations_match"]) == ("45684", "FALSE")
    assert no_wrap["instead"].endswith("probes are evaluated outside the box")

    stored = read_saved(RECENT)
    todays = read_saved(tmp_path / "audit.json")
    del todays.records["quirks record of F17 (switched_off no-wrap)"]  # which the stored audit lacks
    comparison = compare(todays, stored)
    assert (comparison.runs.compared, comparison.runs.differing) == (77, {})
    assert {*comparison.records.differing, *comparison.only_in[0], *comparison.only_in[1]} <= stored.machine_dependent
    for changes in comparison.records.differing.values():
        assert changes.keys().isdisjoint({"budget", "options", "cfo_fitness", "cfo_gap"})


@pytest.mark.long
@pytest.mark.x87
def test_the_first_releases_records_are_still_made(cfo, tmp_path):
    assert cfo("audit", "F17", "--section", "bias", "--fpu", "rounded", "--out", tmp_path, "--jobs", 1)[0] == 0
    out = cfo("compare", RELEASED, tmp_path / "audit.json")[1]
    assert out.startswith("They agree on all that both files have: 3 records.")


@pytest.mark.slow
def test_the_bbob_section(cfo, tmp_path, monkeypatch):
    pytest.importorskip("cocoex")
    monkeypatch.setattr(bbob, "FUNCTIONS", [1])
    monkeypatch.setattr("verification.audit.optimisers.DIRECT_LIMIT", 2000)
    status, out, _ = cfo("audit", "--section", "bbob", "--out", tmp_path, "--jobs", 1)
    rows = {row["optimiser"]: row for row in csv_rows(tmp_path, "bbob")}
    assert status == 0
    assert list(rows) == ["cfo", "cfo_rescale_refine", "differential_evolution", "direct", "cma", "random"]
    assert rows["random"]["evaluations"] == rows["cfo"]["evaluations"] == rows["cma"]["sweep_evaluations"]
    assert (rows["cma"]["hit_-8.0"], rows["random"]["hit_-8.0"]) == (rows["cma"]["evaluations"], "")
    assert f"CFO reaches {int(rows['cfo']['targets_reached']) / 51:.0%} of the targets" in out
    assert written(tmp_path)[1].count("<polyline") == 6
    assert cfo("compare", tmp_path / "audit.json", tmp_path / "audit.json")[1].startswith("Identical: 6 records.")


@pytest.mark.x87
def test_a_full_ablation_has_five_shifts_each_with_its_own_coin(refused, monkeypatch, tmp_path):
    contests = []

    def compute(self, tasks, label):
        contests.extend(tasks)
        raise InputError("that is enough")

    monkeypatch.setattr("verification.jobs.Runner.compute", compute)
    refused("audit", "F1", "--full", "--section", "ablation", "--out", tmp_path)
    published, *moved = contests
    assert (published.shift, published.problem.precision, len(published.changes)) == (None, "x87", 8)
    assert len({each.shift for each in moved}) == len({each.problem.seed for each in moved}) == 5
    for contest in moved:
        assert {(("G", "0"),), (("pull", "coin"),), (("pull", "signs"),), (("beta", "2"),)} < set(contest.changes)


@pytest.mark.x87
@pytest.mark.parametrize(("words", "reproduced", "studied"), [("", 24, 6), ("--full", 24, 24), ("F9 F10", 2, 2)])
def test_which_rows_are_covered(refused, monkeypatch, tmp_path, words, reproduced, studied):
    def audit(plan, sections):
        raise InputError(f"{len(plan.reproduced)} and {len(plan.rows)}")

    monkeypatch.setattr(audit_command, "audit", audit)
    sections = ("--section", "reproduction", "--section", "bias")
    assert f"{reproduced} and {studied}\n" in refused("audit", *words.split(), *sections, "--out", tmp_path)


@pytest.mark.parametrize(("section", "missing"), [("peers", "cma"), ("bbob", "cocoex")])
def test_asking_for_a_section_without_its_package(refused, monkeypatch, tmp_path, section, missing):
    monkeypatch.setattr(extras, "find_spec", lambda name: name != missing)
    assert 'pip install ".[peers]"' in refused("audit", "--section", section, "--out", tmp_path)
    assert extras.has_extra("peers") == (section == "bbob")


@pytest.mark.x87
def test_an_empty_section_still_makes_a_page_and_an_earlier_audits_tables_are_set_aside(cfo, tmp_path):
    (tmp_path / "earlier").mkdir()
    for name, text in {"bias": "function,gap\nF1,0\n", "earlier/bias": "older", "peers": "my own notes"}.items():
        (tmp_path / f"{name}.csv").write_text(text)
    assert cfo("audit", "F18", "--section", "sensitivity", "--out", tmp_path)[0] == 0
    assert "nothing for the chosen rows" in written(tmp_path)[1]
    left = {path.relative_to(tmp_path).as_posix(): path.read_text()[:5] for path in tmp_path.rglob("*.csv")}
    assert left == {"peers.csv": "my ow", "earlier/bias.csv": "older", "earlier/bias-2.csv": "funct"}


def read_only(path):
    path.write_text("mine")
    path.chmod(0o444)


@pytest.mark.x87
@pytest.mark.parametrize(
    ("name", "make", "cause"),
    [
        ("audit.json", read_only, "read-only"),
        ("audit.html", read_only, "read-only"),
        ("reproduction.csv", read_only, "read-only"),
        ("equal_shifts.csv", Path.mkdir, "not an ordinary file"),
        ("audit.html", lambda path: path.symlink_to("gone/page.html"), "missing or read-only"),
        ("earlier", Path.touch, "not a folder"),
    ],
)
def test_every_output_is_checked_before_the_work(refused, monkeypatch, tmp_path, name, make, cause):
    monkeypatch.setattr(audit_command, "audit", lambda plan, sections: pytest.fail("the work began"))
    (tmp_path / "moves.csv").write_text("function,share\n")
    make(tmp_path / name)
    before = set(tmp_path.iterdir())
    message = refused("audit", "F18", "--section", "reproduction", "--section", "bias", "--out", tmp_path)
    assert re.search(f"{name}: .*{cause}", message)
    assert set(tmp_path.iterdir()) == before


@pytest.mark.x87
def test_files_that_an_audit_would_not_touch_do_not_stop_it(cfo, tmp_path):
    read_only(tmp_path / "peers.csv")
    read_only(tmp_path / "earlier")
    assert cfo("audit", "F18", "--section", "sensitivity", "--out", tmp_path)[0] == 0
