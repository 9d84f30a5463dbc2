"""The rules of a rescaled run, against values worked out by hand."""

from itertools import count

import numpy as np
import pytest

from central_force import maximize, minimize
from central_force.optimizer.rescaled import fly_rescaled
from reference.box import Box
from reference.precision import precision_named
from reference.settings import Settings


def flight(objective, sides=((2, 10),), probes=2, edition="v2"):
    numbers = precision_named("float64")
    return list(fly_rescaled(objective, Box(*numbers.array(sides).T, numbers), probes, "0", Settings(edition)))


def test_the_objective_sees_the_users_box_and_exactly_its_walls():
    seen = []
    steps = flight(lambda x: seen.append(x) or x[:, 0], [("-0.7", "0.1")], probes=3)
    assert -0.7 + (0.1 + 0.7) != 0.1
    assert seen[0][:, 0].tolist() == [-0.7, pytest.approx(-0.3), 0.1]
    assert steps[0].positions[:, 0].tolist() == [0, 0.5, 1]


def test_the_pull_goes_by_rank_and_equal_values_share_one():
    """The ranks are 0, 0, 3 and 2, and each unit of lead pulls by 3 / 4 ** 2."""
    steps = flight(lambda x: np.array([-5, -5, 1e9, 7]), probes=4)
    assert steps[1].acceleration[:, 0] * 16 / 3 == pytest.approx([5, 5, 0, -1])


def test_the_pull_halves_with_the_box():
    steps = flight(lambda x: np.array([0.0, 1]))
    assert [abs(steps[number].acceleration[0, 0]) for number in (20, 21, 30, 31)] == [3 / 4, 3 / 8, 3 / 8, 3 / 16]


@pytest.mark.parametrize(("last_improvement", "last_step"), [(0, 35), (10, 35), (11, 36), (100, 125), (999, 240)])
def test_a_run_ends_25_steps_after_its_last_improvement_however_small(last_improvement, last_step):
    clock = count()
    assert flight(lambda x: np.full(2, 1e-30 * min(next(clock), last_improvement)))[-1].number == last_step


@pytest.mark.parametrize(("edition", "is_nan"), [("v1", True), ("v2", False)])
def test_the_edition_decides_about_coincident_probes(edition, is_nan):
    assert np.isnan(flight(lambda x: x[:, 0], [(2, 10)] * 2, edition=edition)[1].acceleration).any() == is_nan


@pytest.mark.parametrize(("search", "sign"), [(minimize, 1), (maximize, -1)])
def test_a_rescaled_search_takes_a_box_of_any_width_and_values_of_any_size(search, sign):
    def found(factor, width):
        result = search(lambda x: sign * factor * abs(x[0] / width - 0.3), [(0, width)], maxfev=99)
        return result.x[0] / width

    assert found(1, 1) == found(2.0**-99, 2.0**999)
