"""The measures by which one step of a run is compared with the yardstick's."""

from types import SimpleNamespace

import pytest

from reference.precision import precision_named
from verification.audit.divergence import StepPair

pytestmark = pytest.mark.mpmath


def number(text):
    return precision_named("mp113").number(text)


def pair_with(**fields):
    """Two steps in a box that is 2 by 8. Each keyword gives our values, and then the yardstick's."""
    numbers = precision_named("mp113")
    steps = [SimpleNamespace(**{name: numbers.array(both[side]) for name, both in fields.items()}) for side in (0, 1)]
    for step in steps:
        step.box = step
    return StepPair(*steps, numbers, numbers.array(["2", "8"]))


@pytest.mark.parametrize(
    ("ours", "true", "differs"),
    [
        ("0", "0", False),
        ("0.25", "0", False),
        ("-0.26", "0", True),
        ("-9", "-7", False),
        ("-9.1", "-7", True),
        ("4.9", "7", True),
        ("nan", "7", True),
        ("7", "inf", True),
        ("nan", "nan", False),
    ],
)
def test_a_fitness_differs_by_more_than_a_share_of_one_plus_its_size(ours, true, differs):
    assert pair_with(fitness=(["5", ours], ["5", true])).fitness_differs(by=number("0.25")) is differs


def test_gaps_are_shares_of_the_boxs_width():
    points = ([["1", "1"]], [["2", "0"]])
    pair = pair_with(positions=points, acceleration=points, lower=(["0", "6"], ["1", "0"]))
    assert pair.gaps().tolist() == pair.gaps_in_pull().tolist() == [[0.5, 0.125]]
    assert pair.gap_in_walls() == 0.75


@pytest.mark.parametrize(("probe", "within", "has"), [(0, "0.25", True), (0, "0.24", False), (2, "0.25", False)])
def test_a_neighbour_is_another_probe_that_is_near_on_every_axis(probe, within, has):
    points = [["0", "0"], ["0.25", "2"], ["0", "8"]]
    assert pair_with(positions=(points, points)).has_neighbour(probe, number(within)) is has
