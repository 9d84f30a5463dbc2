from dataclasses import replace

import numpy as np
import pytest

from central_force import maximize
from functions import CATALOGUE
from reference.precision import precision_named
from support import BITS_64, expected_runs
from verification.audit.arithmetic import Nudged, ThisProcessor
from verification.audit.plan import Plan
from verification.audit.precisions import PrecisionLadder
from verification.audit.sensitivity import chance_of_a_match
from verification.audit.shifts import Shift
from verification.audit.variants import VariantSweep, shifted
from verification.engines.runs import EngineRun
from verification.jobs import Runner
from verification.problems.altered_precision import WholeLiterals
from verification.problems.problem import Problem, Run
from verification.table1.rows import Row

FLOAT = precision_named("float64")


def test_an_unchanged_variant_is_the_ordinary_sweep_and_is_not_flown_again(monkeypatch):
    problem = Problem("F17", "float64", max_steps=5)
    flown, plan = VariantSweep(problem).compute(), Plan([], [], False, 0, Runner(1), maximize)
    plan.compute([EngineRun(run) for run in problem.runs()])
    for task in (EngineRun, VariantSweep):
        monkeypatch.delattr(task, "compute")
    assert flown.items() <= plan.compute([VariantSweep(problem)])[VariantSweep(problem)].items()


def test_only_an_equal_tenth_leaves_the_sphere_on_a_crossing_of_the_probe_lines():
    def at_the_start(shift):
        sweep = VariantSweep(Problem("F1", "float64"), shift=shift, only_start=True).compute()
        assert sweep["evaluations"] == 11 * (60 + 120 + 180)
        return float(sweep["best_fitness"])

    assert (at_the_start(None), at_the_start(Shift("tenth"))) == (-400, 0)  # the lines have probes at -20, not at 0
    assert at_the_start(Shift("unequal", "a")) < at_the_start(Shift("off-grid", "a")) < 0


def test_the_rerun_is_shifted_within_its_own_box():
    rerun = Row.named("F12-rerun", "float64").problem
    assert shifted(rerun, rerun.benchmark, Shift("tenth")).optimum == ("-2.0",) * 30


@pytest.mark.x87
def test_switches_give_the_independently_computed_counts():
    assert VariantSweep(Problem("F15"), "swapped-index").compute()["evaluations"] == 145_144
    rows = [row for row in expected_runs("x87", "v2") if row["function"] == "F18"]
    in_v2 = sum(2 * int(row["probes_per_dim"]) * (int(row["last_step"]) + 1) for row in rows)
    assert VariantSweep(Problem("F18"), "edition").compute()["evaluations"] == in_v2


@pytest.mark.long
@pytest.mark.x87
@pytest.mark.parametrize(("switch", "name", "steps"), [("power-order", "F16", None), ("odd-formulas", "F20", 3)])
def test_the_switches_that_the_audit_of_f17_cannot_show_move_a_row(switch, name, steps):
    baseline = VariantSweep(Problem(name, max_steps=steps))
    assert replace(baseline, switched_off=switch).compute() != baseline.compute()


def test_whole_literals_give_the_nearest_pi():
    numbers = precision_named(BITS_64)
    assert WholeLiterals(numbers).pi == numbers.number("3.141592653589793238462643") != numbers.pi


@pytest.mark.parametrize("name", ["sin", "cos", "exp"])
def test_a_nudge_is_one_ulp_on_some_arguments_and_keeps_symmetry(name):
    x = np.random.default_rng(0).uniform(-9, 9, 4000)
    true, nudged = getattr(FLOAT, name)(x), getattr(Nudged(FLOAT, "a"), name)
    assert set((nudged(x) - true) / np.spacing(true)) == {-1, 0, 1}
    assert (nudged(x) != true).mean() == pytest.approx(1 / 8, abs=0.02)
    assert (nudged(x[::-1])[::-1] == nudged(x)).all()
    assert (getattr(Nudged(FLOAT, "b"), name)(x) != nudged(x)).any()
    assert nudged(np.zeros(1)) == (name != "sin")
    if name != "exp":
        assert (nudged(-x) == nudged(x) * (1 if name == "cos" else -1)).all()


@pytest.mark.skipif(not ThisProcessor.is_available(), reason="needs x87 instructions")
@pytest.mark.parametrize("name", ["sin", "cos", "exp"])
def test_this_processor_is_within_a_few_ulps_of_the_definition(name):
    x87 = precision_named("x87")
    x = x87.array(range(-999, 999)) / 37
    defined = getattr(x87, name)(x)
    assert abs((getattr(ThisProcessor(x87), name)(x) - defined) / np.spacing(defined)).max() <= 3


@pytest.mark.parametrize("name", [f"F{n}" for n in range(1, 24)])
def test_a_shift_moves_the_optimum_and_keeps_it_the_best_in_the_box(name):
    original, box = CATALOGUE[name], CATALOGUE[name].box(FLOAT)
    for shift in [Shift("tenth"), *(Shift(kind, seed) for kind in ("off-grid", "unequal") for seed in "abc")]:
        moved, maximum = shift.applied_to(original), float(original.maximum)
        optimum = np.array(moved.optimum, dtype=float)
        shares = set(((optimum - np.array(original.optimum, dtype=float)) / (box.upper - box.lower)).round(8))
        assert len(shares) == (box.dimensions if shift.kind == "unequal" else 1)
        assert (shares == {-0.1}) if shift.kind == "tenth" else (max(map(abs, shares)) < 0.1)
        assert ((box.lower < optimum) & (optimum < box.upper)).all()
        assert moved.formula(optimum[None], FLOAT)[0] == pytest.approx(maximum, rel=1e-9, abs=1e-12)
        along_axes = np.tile(optimum, (box.dimensions, 40, 1))
        for axis, line in enumerate(along_axes):
            line[:, axis] = np.linspace(box.lower[axis], box.upper[axis], 40)
        highest = moved.formula(along_axes.reshape(-1, box.dimensions), FLOAT).max()
        assert highest <= maximum + 1e-9 * max(1, abs(maximum))


@pytest.mark.mpmath
def test_the_ladder_tells_the_wrap_from_rounding():
    ladder = PrecisionLadder(Run(Problem("F18", BITS_64), 2, "0.3")).compute()
    assert [ladder[name]["parts_at"] for name in ("float64", "mp113", "mp256")] == [6, 6, None]
    assert ladder["float64"]["parts_at_same_wrap"] > 20
    assert ladder["mp113"]["parts_at_same_wrap"] is None


@pytest.mark.mpmath
def test_each_rung_of_the_ladder_ends_as_the_plain_run_does():
    run = Run(Problem("F18", BITS_64), 2, "0.3")
    for name, rung in PrecisionLadder(run).compute().items():
        plain = EngineRun(run.but(precision=name)).compute()
        assert (rung["last_step"], rung["best_fitness"]) == (plain["last_step"], plain["best_fitness"])
        assert rung["first_wrap"] == (6 if name in ("float64", "mp113") else 5)


def test_the_chance_of_a_match_is_that_of_the_likeliest_count():
    counts = (80_000 + 4 * np.random.default_rng(0).normal(0, 25, 200_000).round()).astype(int).tolist()
    assert chance_of_a_match("F17", counts) == pytest.approx(counts.count(80_000) / len(counts), rel=0.05)
    assert chance_of_a_match("F17", [80_000] * 4) == 1
