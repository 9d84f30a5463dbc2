"""`verify` notices a fault in any run that it says it compared, and judges each row by the right standard."""

from functools import cache

import pytest

from support import BITS_64
from verification import verify as verifying
from verification.engines import EngineRun
from verification.problem import Problem
from verification.published import TABLE_1
from verification.verify import Row, rows_named, score, verify

SHORT = [Row(Problem(name, "float64", max_steps=1), TABLE_1[name]) for name in ("F16", "F18")]
SAMPLE = [(2, "0.3"), (2, "0.5"), (14, "0.8")]
computed = cache(EngineRun.compute)


def report_with(fault=None, at=None, full=False, rows=SHORT):
    """Verify with `fault` laid over the port's result for the run `at`."""

    def result(task):
        place = (task.run.problem.function, task.run.probes_per_dim, task.run.gamma)
        return computed(task) | (fault if task.engine == "port" and place == at else {})

    return verify(rows, full, lambda tasks: {task: result(task) for task in tasks})


@pytest.mark.parametrize("function", ["F16", "F18"])
@pytest.mark.parametrize(("probes", "gamma"), SAMPLE)
def test_a_fault_in_any_sampled_run_of_any_row_fails(function, probes, gamma):
    report = report_with({"digest": "0"}, (function, probes, gamma))
    [faulty] = [row for row in report["rows"] if not row["engines_agree"]]
    assert (report["passed"], faulty["function"]) == (False, function)
    assert faulty["difference"].startswith(f"{function}, {probes} probes per dimension, gamma {gamma}: ")


@pytest.mark.parametrize(
    "field", ["last_step", "evaluations", "best_fitness", "best_position", "best_probe", "best_step", "digest"]
)
def test_every_field_of_a_run_is_compared(field):
    assert not report_with({field: None}, ("F18", 2, "0.5"))["passed"]


def test_a_full_verify_compares_every_run():
    runs = SHORT[0].problem.runs()
    faults = [("F16", run.probes_per_dim, run.gamma) for run in runs[::4]]
    assert [report_with({"digest": "0"}, at, True, SHORT[:1])["passed"] for at in faults] == [False] * 20
    report = report_with(full=True)
    assert (report["passed"], report["sample"]) == (True, None)
    assert [row["runs_cross_checked"] for row in report["rows"]] == [77, 77]


def test_the_report_says_what_was_done_and_what_was_not():
    report = report_with()
    assert (report["passed"], report["sample"]) == (True, verifying.SAMPLE)
    assert report["settings"] == {"precision": "float64", "edition": "v1", "fpu": "intel", "seed": 0, "full": False}
    assert report["rows_left_out"] == [name for name in TABLE_1 if name not in ("F16", "F18")]
    assert [(row["runs_cross_checked"], row["difference"], row["may_miss_because"]) for row in report["rows"]] == [
        (3, None, "precision")
    ] * 2


@pytest.mark.parametrize(
    ("name", "sample", "small_steps"),
    [("F18", SAMPLE, None), ("F20", SAMPLE, None), ("F1", SAMPLE[:2], 3)],
)
def test_the_samples_are_those_that_the_report_describes(name, sample, small_steps):
    row = Row.named(name, BITS_64)
    assert [(run.probes_per_dim, run.gamma) for run in row.sample()] == sample
    [small] = row.small_sample()
    assert (small.probes_per_dim, small.gamma, small.problem.max_steps) == (2, "0.3", small_steps)


@pytest.mark.parametrize(
    ("name", "has_to_match"),
    [("x87", True), ("mp64", True), *((name, False) for name in ("float64", "mp53", "mp63", "mp65", "mp256"))],
)
def test_only_64_bits_have_to_match(name, has_to_match):
    row = Row.named("F18", name)
    assert row.fails(row.judge("-3", 1)) is has_to_match
    assert row.may_miss_because == (None if has_to_match else "precision")


def test_the_score_leaves_out_the_rerun_and_functions_outside_the_table():
    rows = rows_named(["F12-rerun", "SGO", "F18", "F1", "F2", "f2"], "float64")
    results = [("-7.39354e-35", 273_780), ("1", 1), ("-3", 100_996), ("0", 1), ("-1", 1)]
    assert score([row.judge(*result) for row, result in zip(rows, results, strict=True)]) == (1, 2, 3)


def test_a_row_takes_every_setting_and_the_rerun_its_own_box():
    assert rows_named(["f12-RERUN", "sgo"], "mp64", "v2", 7, "rounded") == [
        Row(Problem("F12", "mp64", "v2", (("-5", "5"),), 7, fpu="rounded"), TABLE_1["F12-rerun"]),
        Row(Problem("SGO", "mp64", "v2", None, 7, fpu="rounded"), None),
    ]
