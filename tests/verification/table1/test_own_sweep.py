"""`verify` judges the port's own sweep: break any part of that, and it fails and names the row."""

import json
import re
from dataclasses import replace

import pytest

from central_force.cli.main import INTERNAL_ERROR
from edits import edit_the_port
from ported_basic import cfo as port
from ported_basic import fitness
from reference import kernel
from verification.engines.port_sweep import PortSweep
from verification.jobs import Runner, Watcher
from verification.problems.problem import Problem, Run
from verification.table1 import depth
from verification.table1 import rows as table_rows


@pytest.fixture
def short_verify(cfo, monkeypatch):
    """Plain `cfo verify` in float64, with every run cut short."""

    def run(*words, steps=1):
        monkeypatch.setattr(table_rows, "Problem", lambda *given, **more: Problem(*given, **more, max_steps=steps))
        status, out, err = cfo("verify", "--precision", "float64", "--jobs", 1, *words)
        return status, err if status == INTERNAL_ERROR else " ".join(out.split())

    return run


@pytest.fixture
def break_the_port(monkeypatch):
    def edit(old, new, procedure=port.CFO):
        edit_the_port(monkeypatch, procedure, old, new)

    return edit


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("TO(1, 11)", "TO(1, 10)", "its run 11 has 4 probes per dimension and gamma 0.0, and the reference's has 2"),
        ("TO(2, MaxProbesPerDimension, 2)", "TO(2, 12, 2)", "it makes 66 runs, and the reference 77"),
        ("    Neval = 0", "    Neval = 1", "it counts 2,465 evaluations, and its runs made 2,464"),
        ("ge(BestFitnessThisRun, BestFitnessOverall)", "True", "its best fitness is -"),
        ("BestGamma = Gamma", "BestGamma = ZERO", "its best fitness is -"),
        ("Rbest, Mbest = CopyBestMatrices", "_ = CopyBestMatrices", "the copy that it keeps of its best run is not"),
        ("Rbest, Mbest = CopyBestMatrices", "Rbest, _ = CopyBestMatrices", "the copy that it keeps of its best run"),
    ],
)
def test_a_fault_in_the_outer_loops_the_count_or_the_choice(short_verify, break_the_port, old, new, cause):
    break_the_port(old, new)
    status, out = short_verify("F18")
    assert (status, f"The programs differ at F18, in the port's own sweep: {cause}" in out) == (1, True), out


def test_a_port_that_crashes_names_the_row(short_verify, break_the_port):
    break_the_port("    Neval = 0", "    Neval = None")
    status, out = short_verify("F18")
    assert (status, "the port broke down on F18" in out) == (70, True)


def test_a_sweep_with_no_runs(short_verify, break_the_port):
    break_the_port("TO(1, 11)", "TO(1, 0)")
    status, out = short_verify("F18")
    assert (status, "F18, in the port's own sweep: it makes 0 runs, and the reference 77" in out) == (1, True)


@pytest.mark.slow
def test_a_wrong_last_step_of_the_best_run(short_verify, break_the_port, monkeypatch):
    monkeypatch.setattr(depth, "PORT_SECONDS", 7)  # which is time for the sweep, but not by the literal loops
    break_the_port("LastStepBestRun = LastStep\n", "LastStepBestRun = LastStep - 1\n")
    status, out = short_verify("F18", steps=None)
    assert (status, "F18, in the port's own sweep: it ends its best run at step" in out) == (1, True)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("old", "new", "steps"),
    [
        ("MaxProbesPerDimension = 6", "MaxProbesPerDimension = 4", 1),
        ("ge(BestFitnessThisRun, BestFitnessOverall)", "gt(BestFitnessThisRun, BestFitnessOverall)", 4),
    ],
)
def test_a_fault_that_only_30_dimensions_show(short_verify, break_the_port, monkeypatch, old, new, steps):
    monkeypatch.setattr(depth, "_what_fits", lambda rows, _: {row: depth.Depth() for row in rows})
    monkeypatch.setattr(depth, "_short_run", lambda row: Run(row.problem, 2, "0").but(function="F18", max_steps=1))
    break_the_port(old, new)
    status, out = short_verify("F1", steps=steps)
    assert (status, "The programs differ at F1, in the port's own sweep" in out) == (1, True)


def test_a_fault_in_the_literal_loops(short_verify, break_the_port):
    break_the_port("* Numerator / Denom", "* (Numerator / Denom)")
    status, out = short_verify("F16", "F18")
    assert (status, "First to differ is `pull`" in out, "ran the loops throughout" in out) == (1, True, True)


@pytest.mark.parametrize(
    ("rows", "dimensions"),
    [(("F18", "F19"), 2), (("F18", "F20"), 5), pytest.param(("F18", "F1"), 29, marks=pytest.mark.long)],
)
def test_a_literal_loop_that_is_wrong_only_in_more_dimensions(short_verify, break_the_port, rows, dimensions):
    break_the_port("for L in TO(1, Nd)", f"for L in TO(1, min(Nd, {dimensions}))")
    status, out = short_verify(*rows)
    assert (status, f"No: they differ on {rows[1]}." in out, "First to differ is `pull`" in out) == (1, True, True)


@pytest.mark.parametrize(
    ("old", "new", "row"),
    [
        ("for i in TO(1, Nd)", "for i in TO(1, 2)", "F19"),
        ("= R[p, i, j]", "= R[p, min(i, 2), j]", "F19"),
        ("= R[p, i, j]", "= R[p, i, max(j - 1, 0)]", "F18"),
        ("= M[p, j]", "= M[1, j]", "F18"),
    ],
)
@pytest.mark.slow
def test_a_wrong_index_in_the_literal_copy(short_verify, break_the_port, old, new, row):
    break_the_port(old, new, fitness.CopyBestMatrices)
    status, out = short_verify("F18", "F19", steps=2)
    assert (status, f"differ on {row}" in out, "the copy that it keeps of its best run" in out) == (1, True, True)


@pytest.mark.skipif(not kernel.compiled, reason="with no kernel, every run takes the plain sum")
def test_a_fault_in_the_plain_force_sum(short_verify, monkeypatch):
    gravity = kernel.gravity
    monkeypatch.setattr(kernel, "gravity", lambda *arguments: gravity(*arguments) * 1.001)
    status, out = short_verify("F16")
    assert (status, "the reference's plain force sum gives other bits" in out) == (1, True)


def test_the_figures_of_a_swept_row_are_the_ports_own(short_verify, break_the_port):
    break_the_port("    Neval = 0", "    Neval = 1")
    [row] = json.loads(short_verify("SGO", "--full", "--json")[1])["rows"]
    assert row["published_fitness"] is row["fitness_matches"] is row["evaluations_match"] is None
    assert (row["engine"], row["evaluations"], row["runs_cross_checked"]) == ("port", 2465, 77)
    assert row["reference_evaluations"] == 2464


@pytest.mark.parametrize("precisions", ["float64", "float64,x87"])
def test_where_the_engines_differ_the_table_has_both_figures(short_verify, break_the_port, precisions):
    break_the_port("    Neval = 0", "    Neval = 1")
    _, out = short_verify("F18", "--precision", precisions)
    assert re.search(r"F18 -3 .*2,465 .*reference \S+ 2,464", out)


def test_literal_reaches_every_sweep_and_the_report(short_verify, monkeypatch):
    monkeypatch.setattr("ported_basic.fast_forms.FastPull", None)
    status, out = short_verify("F16", "F18", "--full", "--literal")
    assert status == 0
    assert "The port ran the paper's own loops for all of F16 and F18." in out


@pytest.fixture
def saved(short_verify, tmp_path):
    def save(precisions, *rows):
        path = tmp_path / f"{precisions}{len(rows)}"
        path.write_text(short_verify("F18", *rows, "--precision", precisions, "--json")[1])
        return path

    return save


@pytest.mark.mpmath
def test_several_precisions_make_one_table_and_say_each_thing_once(short_verify):
    status, out = short_verify("F18", "--precision", "float64, MP80,float64")
    assert status == 0
    assert re.search(r"F18 -3 100,996 \S+ \*2,464 \S+ \*2,464 Is Table 1 reproduced\? float64: No, .* mp80: No, ", out)
    for words in ("More bits do not settle the counts", "Do the two programs agree?", "Not checked:"):
        assert out.count(words) == 1


@pytest.mark.mpmath
@pytest.mark.slow
def test_compare_pairs_like_with_like_in_any_order(saved, cfo):
    both = saved("float64,mp80")
    status, out, _ = cfo("compare", both, saved("mp80,float64"))
    assert (status, out.splitlines()[:2]) == (
        0,
        ["Identical: 154 runs and all totals.", "The environments are the same."],
    )
    status, out, _ = cfo("compare", saved("mp80"), both)
    assert (status, out.splitlines()[:2]) == (
        1,
        ["They agree on all that both files have: 77 runs and 1 total.", "Only in B: every run of F18 in float64."],
    )
    assert "Only in A: every run of F16 in mp80." in cfo("compare", saved("mp80", "F16"), both)[1]
    assert "no run in common at one precision" in cfo("compare", saved("mp53"), both)[2]


@pytest.mark.mpmath
def test_one_precision_that_fails_fails_them_all(short_verify):
    status, out = short_verify("F18", "--precision", "float64,mp64")  # which has to match, and is cut short
    assert (status, "With these settings, F18 should have matched." in out) == (1, True)


@pytest.mark.mpmath
@pytest.mark.slow
@pytest.mark.parametrize(
    ("setting", "wraps"),
    [
        ("1", "at step 6 in float64, and at step 5 in mp80; --set frep_limit=0.99 pins"),
        ("0.99", "first wraps round at step 5 in each."),
        ("never", "never wraps round."),
    ],
)
def test_several_precisions_say_where_frep_wraps(short_verify, setting, wraps):
    assert wraps in short_verify("F18", "--precision", "float64,mp80", "--set", f"frep_limit={setting}")[1]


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
