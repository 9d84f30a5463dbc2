"""The stop test counts a program's own steps, and a user's function is bounded by its slope, to the last term."""

from dataclasses import replace

import numpy as np
import pytest

from reference.settings import Settings
from verification.check.bounds.balls import Ball
from verification.check.bounds.values import allowed_fitness
from verification.check.examine import examined
from verification.check.rules.stop_test import StepBests, StopTest
from verification.check.standard import Standard
from verification.problems.problem import OwnProblem, Problem


@pytest.mark.parametrize(
    ("last_step", "max_steps", "expected"),
    [
        (9, 10, None),
        (10, 10, "the end of the run: step 9 is the limit"),
        (8, 10, "another step: the stop test is first made at step 35"),
        (33, 1000, "another step: the stop test is first made at step 35"),
        (34, 1000, "another step: step 34's best is "),
    ],
)
def test_a_step_that_is_not_logged_counts_toward_the_limit_and_the_first_test(
    ours, saved, last_step, max_steps, expected
):
    rows = ours("F17", "--probes-per-dim", 4, "--gamma", 0.3, "--precision", "float64", "--max-steps", last_step)
    test = replace(StopTest.as_set(Settings()), max_steps=max_steps, unlogged_steps=1)
    with examined(Standard(Problem("F17", "float64")), saved(rows)) as found:
        log = found.assessment.log
        breach = StepBests(log, replace(log.runs[0], is_cut=False)).breach(test)
    assert breach.expected.startswith(expected) if expected else breach is None


@pytest.mark.parametrize("point", [(0.5, 0.5), (0, 0), (1, 1)])  # at a wall, only one side can be tried
def test_a_users_function_may_be_off_by_twice_what_the_uncertain_coordinates_explain(point):
    def plane(x, numbers):
        assert ((x >= 0) & (x <= 1)).all()
        return 1000 + 3 * x[:, 0] - 5 * x[:, 1]

    standard = Standard(OwnProblem("plane", "float64", bounds=(("0", "1"), ("0", "1")), formula=plane))
    allowed = allowed_fitness(Ball([point], 1e-3, standard.slack), standard)
    assert allowed.centre == plane(np.array([point]), None)
    assert allowed.radius == pytest.approx(2 * (3 + 5) * 1e-3)


def test_a_users_function_is_allowed_300_roundings_of_its_own_size_and_of_the_largest():
    standard = Standard(OwnProblem("flat", "float64", bounds=(("0", "1"),), formula=lambda x, _: 0 * x[:, 0] - 7))
    allowed = allowed_fitness(Ball([[0.5]], 0, standard.slack), standard)
    assert allowed.radius / standard.slack == pytest.approx(300 * (7 + 7))
