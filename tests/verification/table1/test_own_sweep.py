"""`verify` judges the port's own sweep: break any part of that, and it fails and names the row."""

import inspect
import json
from dataclasses import replace

import pytest

from central_force.cli.main import INTERNAL_ERROR
from ported_basic import cfo as port
from ported_basic import main as program
from reference import kernel
from verification.engines.port_sweep import PortSweep
from verification.jobs import Runner, Watcher
from verification.problems.problem import Problem
from verification.table1 import rows as table_rows
from verification.table1.checks import WholeSweep, main_checks
from verification.table1.published import TABLE_1
from verification.table1.rows import Row


@pytest.fixture
def short_verify(cfo, monkeypatch):
    """Plain `cfo verify` in float64, with every run cut short."""

    def run(*words, steps=1):
        monkeypatch.setattr(table_rows, "Problem", lambda *given, **more: Problem(*given, **more, max_steps=steps))
        status, out, err = cfo("verify", "--precision", "float64", "--jobs", 1, *words)
        return status, err if status == INTERNAL_ERROR else out

    return run


@pytest.fixture
def break_the_port(monkeypatch):
    def edit(old, new):
        source = inspect.getsource(port.CFO)
        assert source.count(old) == 1
        names = dict(vars(port))
        exec(source.replace(old, new), names)
        monkeypatch.setattr(program, "CFO", names["CFO"])

    return edit


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("TO(1, 11)", "TO(1, 10)", "its run 11 has 4 probes per dimension and gamma 0.0, and the reference's has 2"),
        ("TO(2, MaxProbesPerDimension, 2)", "TO(2, 12, 2)", "it flies 66 runs, and the reference 77"),
        ("    Neval = 0", "    Neval = 1", "it counts 2,465 evaluations, and its runs made 2,464"),
        ("ge(BestFitnessThisRun, BestFitnessOverall)", "True", "its best fitness is -"),
        ("BestGamma = Gamma", "BestGamma = ZERO", "its best fitness is -"),
        ("Rbest, Mbest = R.up_to(j), M.up_to(j)", "pass", "it keeps another best point"),
        ("Rbest, Mbest = R.up_to(j), M.up_to(j)", "Rbest = R.up_to(j)", "it keeps another best point or fitness"),
    ],
)
def test_a_fault_in_the_outer_loops_the_count_or_the_choice(short_verify, break_the_port, old, new, cause):
    break_the_port(old, new)
    status, out = short_verify("F18")
    assert (status, f"The engines differ at F18, in the port's own sweep: {cause}" in out) == (1, True), out


@pytest.mark.parametrize(("old", "new"), [("    Neval = 0", "    Neval = None"), ("TO(1, 11)", "TO(1, 0)")])
def test_a_port_that_crashes_names_the_row(short_verify, break_the_port, old, new):
    break_the_port(old, new)
    status, out = short_verify("F18")
    assert (status, "the port broke down on F18" in out) == (70, True)


def test_a_sweep_with_no_runs(short_verify, break_the_port):
    break_the_port("MaxProbesPerDimension = 6", "MaxProbesPerDimension = 0")
    status, out = short_verify("F18", "F1", "--engine", "port")
    assert (status, "F1, in the port's own sweep: it flies 0 runs, and the reference 33" in out) == (1, True)


@pytest.mark.slow
def test_a_wrong_last_step_of_the_best_run(short_verify, break_the_port):
    break_the_port("LastStepBestRun = LastStep\n", "LastStepBestRun = LastStep - 1\n")
    status, out = short_verify("F18", steps=None)
    assert (status, "F18, in the port's own sweep: it ends its best run at step" in out) == (1, True)


@pytest.mark.slow
def test_a_box_that_is_not_reset(short_verify, break_the_port):
    break_the_port("ResetDecisionSpaceBoundaries(g, Nd)", "pass")
    status, out = short_verify("F18", steps=20)
    assert status == 1
    assert "differ at F18, 2 probes per dimension, gamma 0.1: the results differ, yet flown again by itself" in out


@pytest.mark.slow
@pytest.mark.parametrize(
    ("old", "new", "steps"),
    [
        ("MaxProbesPerDimension = 6", "MaxProbesPerDimension = 4", 1),
        ("ge(BestFitnessThisRun, BestFitnessOverall)", "gt(BestFitnessThisRun, BestFitnessOverall)", 4),
    ],
)
def test_a_fault_that_only_30_dimensions_show(short_verify, break_the_port, old, new, steps):
    break_the_port(old, new)
    status, out = short_verify("F18", "F1", steps=steps)
    assert (status, "The engines differ at F1, in the port's own sweep" in out) == (1, True)


def test_a_fault_in_the_literal_loops(short_verify, break_the_port):
    break_the_port("* Numerator / Denom", "* (Numerator / Denom)")
    status, out = short_verify("F16")
    assert (status, "F16, 4 probes per dimension" in out, "by the listing's literal loops" in out) == (1, True, True)


@pytest.mark.skipif(not kernel.compiled, reason="with no kernel, every run takes the plain sum")
def test_a_fault_in_the_plain_force_sum(short_verify, monkeypatch):
    gravity = kernel.gravity
    monkeypatch.setattr(kernel, "gravity", lambda *arguments: gravity(*arguments) * 1.001)
    status, out = short_verify("F16")
    assert (status, "the reference's plain force sum gives other bits" in out) == (1, True)


def test_the_figures_of_a_swept_row_are_the_ports_own(short_verify, break_the_port):
    break_the_port("    Neval = 0", "    Neval = 1")
    [row] = json.loads(short_verify("SGO", "--engine", "port", "--json")[1])["rows"]
    assert row["published_fitness"] is row["fitness_matches"] is row["evaluations_match"] is None
    assert (row["engine"], row["evaluations"], row["runs_cross_checked"]) == ("port", 2465, 77)


def test_literal_reaches_the_sweep_and_the_report(short_verify, break_the_port):
    break_the_port("HoistedAccelerations(g.pb.numbers", "1 / 0, (g.pb.numbers")
    status, out = short_verify("F18", "--engine", "port", "--literal")
    assert status == 0
    assert "are the port's, from its own whole sweep, with the listing's literal loops" in out


@pytest.mark.x87
@pytest.mark.parametrize(
    ("engine", "full", "swept"), [("reference", False, 6), ("reference", True, 6), ("port", False, 24)]
)
def test_which_rows_the_port_sweeps(engine, full, swept):
    checks = [main_checks(Row.named(name, "x87"), engine, False, full) for name in TABLE_1]
    assert sum(isinstance(each[0], WholeSweep) for each in checks) == swept


@pytest.mark.mpmath
def test_several_precisions_make_one_table_and_one_document(short_verify, cfo, tmp_path):
    def saved(precisions):
        (tmp_path / precisions).write_text(short_verify("F18", "--precision", precisions, "--json")[1])
        return tmp_path / precisions

    status, out = short_verify("F18", "--precision", "float64, MP80,float64")
    [line] = [line.split() for line in out.splitlines() if line.startswith("F18")]
    assert (status, line[:3], line[4::2]) == (0, ["F18", "-3", "100,996"], ["*2,464"] * 2)
    assert "Identical: 154 runs" in cfo("compare", saved("float64,mp80"), tmp_path / "float64,mp80")[1]
    status, out, _ = cfo("compare", saved("float64"), tmp_path / "float64,mp80")
    assert (status, "Only in B: F18 in mp80, 2 probes" in out) == (1, True)


@pytest.mark.mpmath
def test_one_precision_that_fails_fails_them_all(short_verify):
    status, out = short_verify("F18", "--precision", "float64,mp64")  # which has to match, and is cut short
    assert (status, out.splitlines()[-1]) == (1, "FAILED.")


class Listener(Watcher):
    def __init__(self):
        self.heard = []

    def advance_within(self, seconds):
        self.heard.append(seconds)


@pytest.mark.parametrize("workers", [1, pytest.param(2, marks=pytest.mark.slow)])
def test_progress_shows_within_a_row_and_a_row_is_resumed_whole(workers, tmp_path, monkeypatch):
    monkeypatch.setattr("verification.jobs.local._POLL_SECONDS", 0.01)
    problem = Problem("F18", "float64", max_steps=1 if workers == 1 else 16)
    tasks = [PortSweep(problem), PortSweep(replace(problem, edition="v2"))]
    first, again = Listener(), Listener()
    results = Runner(workers, resume=tmp_path, watcher=first).compute(tasks)
    assert any(0 < seconds < tasks[0].seconds + tasks[1].seconds for seconds in first.heard)
    assert Runner(workers, resume=tmp_path, watcher=again).compute(tasks) == results
    assert (again.heard, len(list(tmp_path.iterdir()))) == ([], 2)
