"""`--set pull=signs` and `--set pull=coin`."""

import json
from itertools import islice

import numpy as np
import pytest

from central_force.text.wording import short
from reference.force_law import pulls
from reference.kernel import accelerations
from support import BITS_64, outcome
from verification.engines.runs import reference_steps
from verification.problems.problem import Problem, Run


def run_with(pull, function="F18", precision="float64", seed=0, gamma="0.3", **constants):
    constants = (*constants.items(), ("pull", pull))
    return Run(Problem(function, precision, seed=seed, max_steps=22, constants=constants), 4, gamma)


@np.errstate(all="ignore")
def pulls_with_and_without_the_control(run):
    """Return both for every step from 1, at the places where the controlled run has its probes."""
    steps = list(islice(reference_steps(run), 1, None))
    problem = run.problem
    plain = [pulls(accelerations, step.evaluated, step.fitness, problem.numbers, problem.settings) for step in steps]
    return np.array([step.acceleration for step in steps]), np.array(plain)


@pytest.mark.x87
@pytest.mark.parametrize(
    ("name", "fitness", "evaluations"),
    [
        pytest.param("F4", "0", 206_400, marks=pytest.mark.long),
        ("F16", "1.03162836893149", 79_132),
        pytest.param("F18", "-3.00000001582609", 112_656, marks=pytest.mark.long),
        pytest.param("F21", "10.1531990545652", 218_368, marks=pytest.mark.long),
    ],
)
def test_signs_gives_what_an_independent_program_gives(cfo, name, fitness, evaluations):
    result = json.loads(cfo("run", name, "--set", "pull=signs", "--json", "--jobs", 1)[1])
    assert (short(result["best_fitness"], 15), result["evaluations"]) == (fitness, evaluations)
    assert result["settings"]["constants"] == {"pull": "signs"}


@pytest.mark.parametrize("constants", [{}, {"G": "-3", "beta": "2"}])
def test_signs_keeps_zero_and_nan_and_makes_the_rest_infinite(constants):
    controlled, plain = pulls_with_and_without_the_control(run_with("signs", gamma="0.0", **constants))
    np.testing.assert_array_equal(np.sign(controlled), np.sign(plain))
    assert set(map(str, abs(controlled).flat)) == {"0.0", "nan", "inf"}


@pytest.mark.parametrize("constants", [{}, {"G": "-3", "beta": "2"}])
def test_the_coin_keeps_each_size_and_is_fair(constants):
    controlled, plain = pulls_with_and_without_the_control(run_with("coin", "F20", **constants))
    np.testing.assert_array_equal(abs(controlled), abs(plain))
    tossed = abs(plain) > 0
    assert (controlled == plain)[tossed].mean() == pytest.approx(0.5, abs=0.04)
    for axis in range(3):  # a toss says nothing about that of the next step, probe or coordinate
        repeats = np.sign(controlled) == np.sign(np.roll(controlled, 1, axis))
        assert repeats[tossed & np.roll(tossed, 1, axis)].mean() == pytest.approx(0.5, abs=0.04)


def test_only_the_coin_depends_on_the_seed():
    assert outcome(run_with("coin")) == outcome(run_with("coin")) != outcome(run_with("coin", seed=1))
    assert outcome(run_with("signs")) == outcome(run_with("signs", seed=1))


@pytest.mark.parametrize("pull", ["signs", "coin"])
@pytest.mark.parametrize(("hardware", "emulated"), [("float64", "mp53"), (BITS_64, "mp64")])
def test_hardware_equals_mpmath(pull, hardware, emulated):
    run = run_with(pull, precision=hardware)
    assert outcome(run) == outcome(run.but(precision=emulated)) != outcome(run.but(constants=()))


def test_gravity_is_the_papers_pull():
    assert run_with("Gravity").problem.constants == ()


@pytest.mark.mpmath
def test_a_trace_says_that_its_pulls_are_the_controls(cfo):
    out = cfo("trace", "F18", "--set", "pull=coin", "--seed", 7, "--max-steps", 1)[1]
    assert "random sign from seed 7" in out
    assert "(inf, -inf)" in cfo("trace", "F18", "--set", "pull=signs", "--max-steps", 1)[1]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--set pull=dice", "pull must be one of gravity, signs, coin, not 'dice'"),
        ("--set pull=coin --set pull=signs", "set twice"),
        ("--set pull=coin --engine port", "the port cannot change pull"),
    ],
)
def test_senseless_controls_are_refused(refused, words, cause):
    assert cause in refused("run", "F18", *words.split())
