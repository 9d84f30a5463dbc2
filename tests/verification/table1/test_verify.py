"""`verify` notices a fault in any run that it says it compared, and judges each row by the right standard."""

from dataclasses import replace
from functools import cache

import pytest

from support import BITS_64
from verification.engines.runs import EngineRun
from verification.engines.sweep import summarise
from verification.problems.problem import Problem
from verification.table1 import depth
from verification.table1.comparisons import RunComparison
from verification.table1.published import TABLE_1
from verification.table1.rows import Row, figures, rows_named
from verification.table1.verify import rows_that_fit, verify_tables

SHORT = [Row(Problem(name, "float64", max_steps=1), TABLE_1[name]) for name in ("F21", "F22")]
SAMPLE = [(2, "0.3"), (2, "0.5"), (14, "0.8")]
PLAIN = {"constants": {}, "full": False, "engine": "reference", "literal": False}
computed = cache(lambda task: task.compute())


@pytest.fixture(autouse=True)
def only_samples_fit(monkeypatch):
    """These sweeps are so short that the port would have time for them all."""

    def samples(rows, literal):
        return {row: depth.Depth(sample=[RunComparison(run) for run in row.sample()]) for row in rows}

    monkeypatch.setattr(depth, "_what_fits", samples)


def verify(rows, full, compute_rows):
    return verify_tables([rows], full, compute_rows)[0].document


def each_task(result):
    return lambda rows: {task: result(task) for tasks in rows.values() for task in tasks}


def report_with(fault=None, at=None, full=False, rows=SHORT):
    """Verify with `fault` laid over the port's result for the run `at`."""

    def result(task):
        if not isinstance(task, EngineRun):
            return computed(task)
        place = (task.run.problem.function, task.run.probes_per_dim, task.run.gamma)
        return computed(task) | (fault if task.engine == "port" and place == at else {})

    return verify(rows, full, each_task(result))


@pytest.mark.parametrize("function", ["F21", "F22"])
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
    assert not report_with({field: -1}, ("F22", 2, "0.5"))["passed"]


def test_a_full_verify_compares_every_run():
    def passes_with_a_fault_in(run):
        compute = each_task(lambda task: computed(task) | ({"digest": "0"} if task == EngineRun(run) else {}))
        return verify(SHORT[:1], True, compute)["passed"]

    assert [passes_with_a_fault_in(run) for run in SHORT[0].runs()[::4]] == [False] * 20
    report = report_with(full=True)
    assert (report["passed"], report["sample"]) == (True, None)
    assert [row["runs_cross_checked"] for row in report["rows"]] == [77, 77]


def test_the_report_says_what_was_done_and_what_was_not():
    report = report_with()
    assert (report["format_version"], report["kind"], report["passed"]) == (1, "verify", True)
    assert report["sample"].startswith("the run with 2 probes per dimension and gamma 0.3, and in up to 6 ")
    assert report["environment"]["kernel"] == computed(EngineRun(SHORT[0].sample()[0]))["kernel"]
    assert report["settings"] == {"precision": "float64", "edition": "v1", "fpu": "intel", "seed": 0} | PLAIN
    assert [(row["engine"], row["evaluations_cross_checked"]) for row in report["rows"]] == [("reference", 144)] * 2
    assert report["spot_checks"] == [
        "one short run of F21 through the listing's literal loops and the reference's plain force sum",
        "the port's own sweep of F21, with every run cut off at step 1",
    ]
    assert report["rows_left_out"] == [name for name in TABLE_1 if name not in ("F21", "F22")]
    assert [(row["runs_cross_checked"], row["difference"], row["may_miss_because"]) for row in report["rows"]] == [
        (3, None, "precision")
    ] * 2


@pytest.mark.parametrize(("name", "sample"), [("F18", SAMPLE), ("F20", SAMPLE), ("F1", SAMPLE[:1])])
def test_the_samples_are_those_that_the_report_describes(name, sample):
    assert [(run.probes_per_dim, run.gamma) for run in Row.named(name, BITS_64).sample()] == sample


@pytest.mark.parametrize(
    ("name", "has_to_match"),
    [("x87", True), ("mp64", True), *((name, False) for name in ("float64", "mp53", "mp63", "mp65", "mp256"))],
)
def test_only_64_bits_have_to_match(name, has_to_match):
    row = Row.named("F18", name)
    assert row.fails(row.judge("-3", 1)) is has_to_match
    assert row.may_miss_because == (None if has_to_match else "precision")


def test_a_row_takes_every_setting_and_the_rerun_its_own_box():
    assert rows_named(["F18"], "mp64") == [Row.named("F18", "mp64")] == [Row(Problem("F18", "mp64"), TABLE_1["F18"])]
    assert rows_named(["f12-RERUN", "sgo"], "mp64", "v2", 7, "rounded") == [
        Row(Problem("F12", "mp64", "v2", (("-5", "5"),), 7, fpu="rounded"), TABLE_1["F12-rerun"]),
        Row(Problem("SGO", "mp64", "v2", None, 7, fpu="rounded"), None),
    ]


def test_the_first_run_that_differs_is_the_one_explained():
    compute = each_task(lambda task: computed(task) | {"digest": repr(task)})
    assert ", 2 probes per dimension, gamma 0.3: " in verify(SHORT[:1], False, compute)["rows"][0]["difference"]


def reproducible_row(**misprints):
    """A short sweep that has to match, with its own results standing for the published ones."""
    problem = Problem("F18", BITS_64, max_steps=1)
    sweep = summarise([computed(EngineRun(run)) for run in problem.runs()])
    ends = tuple(sorted(sweep["best_position"], key=float))
    true = {"fitness": sweep["best_fitness"], "evaluations": sweep["evaluations"], "coordinate_range": ends}
    return Row(problem, replace(TABLE_1["F18"], **true | misprints))


@pytest.mark.parametrize(
    ("misprint", "matches"),
    [
        ({}, [True, True, True, True]),
        ({"fitness": "7"}, [False, True, True, True]),
        ({"evaluations": 7}, [True, False, True, True]),
        ({"coordinate_range": ("7", "8")}, [True, True, False, False]),
    ],
)
def test_each_figure_of_each_row_reaches_the_verdict(misprint, matches):
    report = report_with(rows=[SHORT[0], reproducible_row(**misprint), Row(SHORT[1].problem, None)])
    assert figures(report["rows"][1]) == matches
    assert [row["failed"] for row in report["rows"]] == [False, not all(matches), False]
    assert report["passed"] is all(matches)


def test_a_judgement_sets_the_published_figures_beside_ours():
    assert Row.named("F18", "mp64").judge("-3.00004", 100_997) == {
        "function": "F18",
        "published_fitness": "-3",
        "published_evaluations": 100_996,
        "best_fitness": "-3.00004",
        "evaluations": 100_997,
        "fitness_matches": True,
        "evaluations_match": False,
    }


@pytest.mark.parametrize("name", ["F18", "SGO"])
def test_other_rows_have_no_range(name):
    judged = Row.named(name, "mp64").judge_range(["0", "1"])
    assert judged == {"published_range": None, "coordinate_range": None, "range_matches": None}


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        (("F7", "float64", "v2"), "edition, precision, noise"),
        (("F7", "float64"), "precision, noise"),
        (("F7", "mp64"), "noise"),
        (("F7", "mp64", "v1", 1), "seed, noise"),
        (("F17", "float64", "v1", 0, "rounded"), "precision"),
        (("F17", "mp64", "v1", 0, "rounded"), "last-bit"),
    ],
)
def test_every_reason_for_a_miss_is_given(arguments, reason):
    assert Row.named(*arguments).may_miss_because == reason


def test_the_report_has_the_settings_that_were_used():
    report = report_with(rows=[Row(Problem("F18", "float64", "v2", seed=7, max_steps=1, fpu="rounded"), None)])
    assert report["settings"] == {"precision": "float64", "edition": "v2", "fpu": "rounded", "seed": 7} | PLAIN


def test_a_row_with_no_time_for_a_sample_has_its_first_steps_compared(monkeypatch):
    monkeypatch.setattr(depth, "_what_fits", lambda rows, _: {row: depth.Depth() for row in rows})
    report = report_with({"digest": "0"}, ("F22", 2, "0.3"))
    assert [(row["runs_cross_checked"], row["engines_agree"]) for row in report["rows"]] == [(0, True), (0, False)]
    assert "the first 3 steps of one run of F22" in report["spot_checks"]


@pytest.mark.parametrize(
    ("seconds", "chosen"),
    [
        ({"F1": 8, "F2": 2, "F3": 1}, ["F2", "F3"]),
        ({"F1": 7, "F2": 2, "F3": 1}, ["F1", "F2", "F3"]),
        ({"F1": 90, "F2": 80, "F3": 99}, ["F2"]),
    ],
)
def test_the_quickest_rows_that_fit_in_six_minutes_are_chosen_and_never_none(monkeypatch, seconds, chosen):
    """Each row has 33 runs, so there is time for just under 11 seconds a run in all."""
    monkeypatch.setattr(EngineRun, "seconds", property(lambda task: seconds[task.run.problem.function]))
    assert [row.name for row in rows_that_fit(rows_named(seconds, "mp64"))] == chosen
