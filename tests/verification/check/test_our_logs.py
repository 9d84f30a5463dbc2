"""Logs written by `cfo run`, from either engine."""

from dataclasses import replace

import numpy as np
import pytest

from functions import CATALOGUE, catalogue
from reference.precision import precision_named
from reference.precision.names import MAX_BITS
from verification.check.bounds.balls import Ball, BallPrecision

ONE_RUN = ("--probes-per-dim", 4, "--gamma", 0.3)
ANALYTIC = [name for name, benchmark in CATALOGUE.items() if not benchmark.solver_range]


def test_both_engines_write_the_same_log_and_it_is_identical(ours, judge, precision):
    words = ("F17", *ONE_RUN, "--precision", precision)
    log = ours(*words)
    assert log == ours(*words, "--engine", "port")
    assert log.startswith("step,probe,x1,x2,fitness\n0,1,-5.0,4.5,")
    assert judge("F17", log, "--precision", precision)["verdict"] == "identical"


@pytest.mark.long
@pytest.mark.parametrize("edition", ["v1", "v2"])
@pytest.mark.parametrize("name", ANALYTIC)
def test_no_false_alarm_on_any_function(ours, judge, name, edition):
    is_large = CATALOGUE[name].dimensions == 30
    precision, gamma = ("x87", "0.0") if edition == "v1" else ("float64", "0.7")
    words = ("--precision", precision, "--edition", edition, *("--max-steps", 22) * is_large)
    assert (
        judge(name, ours(name, "--probes-per-dim", 2 if is_large else 4, "--gamma", gamma, *words), *words)["verdict"]
        == "identical"
    )


@pytest.mark.long
@pytest.mark.parametrize(
    ("written", "verdict", "explained_by"),
    [
        (("--precision", "float64"), "equivalent", ["precision=float64"]),
        (("--fpu", "rounded"), "equivalent", ["fpu=rounded"]),
        (("--precision", "mp113"), "equivalent", []),
        (("--precision", "mp24"), "different", ["precision=mp24"]),
        (("--edition", "v2"), "identical", []),
        (("--set", "G=0.5", "--set", "alpha=2"), "different", ["G=0.5", "alpha=2"]),
        (("--set", "frep_step=0.03"), "different", ["frep_step=0.03"]),
        (("--set", "shrink_every=7"), "different", ["shrink_every=7"]),
        (("--max-steps", 9), "different", ["max-steps=9"]),
    ],
)
def test_other_settings_are_named(ours, judge, written, verdict, explained_by):
    report = judge("F17", ours("F17", "--probes-per-dim", 2, *written))
    assert (report["verdict"], report["explained_by"]) == (verdict, explained_by)


def test_v1_is_named_when_v2_is_expected_and_two_changes_are_found_together(ours, judge):
    log = ours("F18", "--probes-per-dim", 2, "--gamma", 0)
    assert judge("F18", log, "--edition", "v2")["explained_by"] == ["edition=v1"]
    costs = "".join(
        f"{head},{fitness.lstrip('-')}\n" for head, _, fitness in (row.rpartition(",") for row in log.splitlines())
    )
    assert judge("F18", costs, "--edition", "v2")["explained_by"] == ["sign=reversed", "edition=v1"]


def test_the_textbook_formula_is_named(ours, judge, monkeypatch):
    usual = [replace(each, formula=each.textbook or each.formula) for each in catalogue._BENCHMARKS]
    with monkeypatch.context() as patched:
        patched.setattr(catalogue, "_BENCHMARKS", usual)
        log = ours("F20", "--probes-per-dim", 2, "--gamma", 0.3)
    assert judge("F20", log)["explained_by"] == ["odd-formulas"]


def test_one_wrong_bit_is_not_identical_and_one_wrong_digit_is_different(ours, judge):
    rows = [row.split(",") for row in ours("F18", *ONE_RUN, "--precision", "float64").splitlines()]

    def with_x(value):
        changed = [*rows[:100], [*rows[100][:2], repr(float(value)), *rows[100][3:]], *rows[101:]]
        return judge("F18", "\n".join(map(",".join, changed)), "--precision", "float64")

    assert with_x(np.nextafter(float(rows[100][2]), 9))["verdict"] == "equivalent"
    first = with_x(float(rows[100][2]) + 1e-9)["first_difference"]
    assert [first[field] for field in ("step", "probe", "coordinate", "line")] == [12, 4, 1, 101]


@pytest.mark.parametrize("style", [".6g", ".12e", ".15g", ".16g", ".8f", ".25g"])
def test_identical_means_to_the_digits_logged(ours, judge, style):
    rows = (row.split(",")[2:] for row in ours("F16", *ONE_RUN, "--precision", "float64").splitlines()[1:])
    log = "".join(" ".join(format(float(x), style) for x in row) + "\n" for row in rows)
    assert judge("F16", log, "--precision", "float64")["verdict"] == "identical"


@pytest.mark.parametrize("rows", [2, 7, 8, 16, 21, 170])
def test_the_start_of_a_run_is_judged_as_far_as_it_goes(ours, judge, rows):
    report = judge("F18", "".join(ours("F18", *ONE_RUN).splitlines(keepends=True)[: 1 + rows]))
    assert (report["verdict"], report["runs"]) == (
        "identical",
        [{"probes_per_dim": 4, "gamma": "0.3", "evaluations": rows}],
    )
    assert "stop" in report["never_tested"]
    assert ("retrieval" in report["never_tested"]) == (rows <= 16)


def test_what_a_log_cannot_show_is_said(ours, cfo, saved):
    def said(gamma):
        return cfo("check", "F18", saved(ours("F18", "--probes-per-dim", 2, "--gamma", gamma)))[1]

    assert "the edition, since no two probes" in said(0.3)
    assert "It is edition v1" in said(0)


def test_noise_from_any_generator_is_allowed(ours, judge):
    log = ours("F7", "--probes-per-dim", 2, "--gamma", 0.3, "--max-steps", 4, "--seed", 5)
    assert [judge("F7", log, "--seed", seed)["verdict"] for seed in (5, 6)] == ["identical", "equivalent"]


def test_other_bounds(ours, judge):
    log = ours("F18", *ONE_RUN, "--bounds=-1:3")
    assert judge("F18", log, "--bounds=-1:3")["verdict"] == "identical"
    report = judge("F18", log)
    assert (report["first_difference"]["rule"], report["explained_by"]) == ("start", ["bounds=-1:3"])


@pytest.mark.nec
def test_an_antenna(ours, judge):
    assert (
        judge("PBM_1", ours("PBM_1", "--probes-per-dim", 2, "--gamma", 0.3, "--max-steps", 3))["verdict"] == "identical"
    )


def test_a_log_is_never_half_written_and_needs_runs_in_order(refused, tmp_path):
    assert "No such file" in refused("run", "F18", "--log", tmp_path / "missing" / "log")
    assert "--resume" in refused("run", "F18", "--log", tmp_path / "log", "--resume", tmp_path / "kept")
    assert not list(tmp_path.iterdir())


@pytest.mark.mpmath
@pytest.mark.parametrize("name", ANALYTIC)
@pytest.mark.parametrize("blur", [0, 1e-5])
@np.errstate(all="ignore")
def test_the_bound_on_a_function_holds_and_is_tight(name, blur):
    benchmark, exact, random = CATALOGUE[name], precision_named("mp113"), np.random.default_rng(0)
    box, slack = benchmark.box(precision_named("float64")), 32 * 2.0**-53
    x = random.uniform(box.lower, box.upper, (5, box.dimensions))
    ball = benchmark.formula(Ball(x, blur, slack), BallPrecision(slack))
    nearby = exact.zeros(x.shape) + (x + blur * random.choice([-0.99, 0.99], x.shape))
    true = np.clip(benchmark.formula(nearby, exact).astype(float), -1e290, 1e290)
    assert (abs(true - ball.centre) <= ball.radius).all()
    assert blur or (ball.radius <= 1e-11 * np.maximum(abs(true), 1)).all()


def test_probes_that_only_creep_from_the_start_do_not_begin_a_new_run(ours, judge):
    words = ("--precision", "float64", "--max-steps", 5)
    report = judge("F10", ours("F10", "--probes-per-dim", 2, "--gamma", 0.4, *words), *words)
    assert (report["verdict"], len(report["runs"])) == ("identical", 1)


@pytest.mark.parametrize("constant", ["beta=2", "G=0", "frep_step=0.05", "shrink_every=7", "pull=signs", "pull=coin"])
def test_a_log_is_judged_by_the_constants_that_are_set(ours, judge, constant):
    words = ("--precision", "float64", "--max-steps", 24)
    log = ours("F17", *ONE_RUN, *words, "--set", constant)
    assert judge("F17", log, *words, "--set", constant)["verdict"] == "identical"
    # Another seed tosses other coins, and another precision rounds in another way.
    assert judge("F17", log, "--max-steps", 24, "--seed", 1, "--set", constant)["verdict"] == "equivalent"


def test_the_advice_to_set_a_constant_can_be_followed(ours, cfo, saved):
    log = saved(ours("F17", *ONE_RUN, "--set", "beta=2", "--max-steps", 12))
    assert "give --set beta=2." in cfo("check", "F17", log)[1]
    assert cfo("check", "F17", log, "--set", "beta=2")[0] == 0
    assert "give --set beta=1." in cfo("check", "F17", saved(ours("F17", *ONE_RUN)), "--set", "beta=2")[1]


def test_an_exact_log_of_round_numbers_is_not_refused_for_its_digits(ours, judge):
    log = ours("F1", "--precision", "float64", "--probes-per-dim", 2, "--gamma", 0.3, "--max-steps", 6)
    assert judge("F1", log)["verdict"] == "equivalent"


@pytest.mark.mpmath
def test_the_widest_precision_stays_under_the_limit_on_digits(ours, judge):
    words = ("--precision", f"mp{MAX_BITS}", "--max-steps", 2)
    assert judge("F16", ours("F16", "--probes-per-dim", 2, "--gamma", 0.3, *words), *words)["verdict"] == "identical"
