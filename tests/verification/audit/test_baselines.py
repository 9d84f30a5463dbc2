import inspect
import re
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import scipy.optimize

from central_force import maximize, minimize
from reference.box import Box
from reference.precision import precision_named
from verification.audit import baselines, bbob, measures
from verification.audit.meter import Meter, SpentError
from verification.audit.optimisers import BASELINES
from verification.audit.shifts import Shift
from verification.problems.problem import Problem

pytestmark = pytest.mark.versions

BOX = Box(np.full(2, -5.0), np.full(2, 5.0), precision_named("float64"))


def bowl(x):
    return 1 + (x[0] - 1) ** 2 + 3 * (x[1] + 2) ** 4


def points_tried(optimiser, budget):
    points = []

    def objective(rows):
        points.extend(rows.tolist())
        return -np.array([bowl(row) for row in rows])

    options = BASELINES[optimiser].spend(Meter(objective, budget, np.inf), BOX, "seed")
    return points, options


@pytest.mark.parametrize("optimiser", BASELINES)
def test_baselines_are_held_to_the_budget_and_are_repeatable(optimiser):
    task = baselines.BaselineRun(optimiser, Problem("F5", "float64"), Shift("unequal", "a"), "seed", 1234)
    result = task.compute()
    assert result["evaluations"] == 1234
    assert result == task.compute()


@pytest.mark.parametrize("optimiser", ["differential_evolution", "direct", "cma"])
def test_a_baseline_tries_the_points_of_a_call_at_its_defaults_and_then_goes_on(optimiser):
    ours, options = points_tried(optimiser, 3000)
    seed, theirs = int(re.search(r"seed=(\d+)|$", options)[1] or 0), []

    def watched(x):
        theirs.append(list(x))
        return bowl(x)

    if optimiser == "cma":
        import cma

        start = np.random.default_rng(seed).uniform(BOX.lower, BOX.upper)
        cma.fmin2(watched, start, 2.5, {"bounds": [-5, 5], "seed": seed, "verbose": -9})
    else:
        getattr(scipy.optimize, optimiser)(watched, [(-5, 5)] * 2, **({"seed": seed} if seed else {}))
    assert 100 < len(theirs) < len(ours) == 3000
    assert ours[: len(theirs)] == theirs


@pytest.mark.parametrize(
    ("optimiser", "call"),
    [
        ("differential_evolution", "scipy.optimize.differential_evolution"),
        ("direct", "scipy.optimize.direct"),
        ("cma", "cma.fmin2"),
    ],
)
def test_every_option_that_is_set_has_its_reason(optimiser, call, monkeypatch):
    module, _, name = call.rpartition(".")
    signature, given = inspect.signature(getattr(pytest.importorskip(module), name)), set()

    def spy(*arguments, **keywords):
        bound = signature.bind_partial(*arguments).arguments | keywords
        given.update(bound.pop("options", {}), bound)
        raise SpentError

    monkeypatch.setattr(call, spy)
    points_tried(optimiser, 3000)
    explained = set(", ".join(BASELINES[optimiser].reasons).split(", "))
    assert given - {"func", "objective_function", "bounds"} == explained - {"bounds"}


def test_differential_evolution_is_left_room_to_polish():
    assert "maxiter" not in BASELINES["differential_evolution"].options(40_000, BOX, 1)
    assert (BASELINES["differential_evolution"].options(3000, BOX, 1)["maxiter"] + 1) * 30 == 2700


def test_the_meter_notes_each_new_best_and_evaluates_nothing_past_the_budget():
    meter = Meter(lambda points: points[:, 0], budget=4, target=np.inf)
    with pytest.raises(SpentError):
        meter.costs(np.array([[1.0], [np.nan], [0.0], [2.0], [3.0]]))
    assert meter.improvements == [(1, 1), (4, 2)]


def test_outcomes():
    gaps = [(0, 1e-7), (1, 1.005), (1e-3, 1), (1, 1e-3)]
    assert [measures.outcome(*pair) for pair in gaps] == ["tie", "tie", "win", "loss"]


def test_bbob_hits_are_those_of_a_plain_call_on_cocos_own_suite():
    cocoex = pytest.importorskip("cocoex")
    problem = cocoex.Suite("bbob", "instances: 2", "dimensions: 2 function_indices: 8")[0]
    values = []
    bounds = zip(problem.lower_bounds, problem.upper_bounds, strict=True)
    minimize(lambda x: values.append(problem(x)) or values[-1], bounds, rescale=False)
    errors = np.array(values) - cocoex.BareProblem("bbob", 8, 2, 2).best_value()
    hits = [int(np.argmax(errors <= target)) + 1 for target in np.logspace(2, -8, 51) if errors.min() <= target]

    result = bbob.BbobRun(bbob.PUBLISHED, 8, 2, 2, maximize).compute()
    assert (result["evaluations"], result["error"]) == (problem.evaluations, errors.min())
    assert 0 < result["targets_reached"] == len(hits) < 51
    assert [result[name] for name in bbob.TARGETS] == hits + [None] * (51 - len(hits))


def test_cma_is_repeatable_on_a_worker_with_two_threads():
    tasks = [baselines.BaselineRun("cma", Problem("F5", "float64"), None, seed, 1500) for seed in "ab"]
    with ThreadPoolExecutor(2) as threads:
        assert list(threads.map(baselines.BaselineRun.compute, tasks)) == [task.compute() for task in tasks]
