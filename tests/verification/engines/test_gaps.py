"""The measures by which one step of two runs is compared, and the evidence that a cause needs."""

from types import SimpleNamespace

import pytest

from reference.precision import precision_named
from verification.engines import causes
from verification.engines.gaps import StepPair

pytestmark = pytest.mark.mpmath


def number(text):
    return precision_named("mp113").number(text)


def pair_with(computed_in="mp113", **fields):
    """Two steps in a box that is 2 by 8. Each keyword gives the first run's values, and then the second's."""
    numbers = precision_named("mp113")
    steps = [SimpleNamespace(**{name: numbers.array(both[side]) for name, both in fields.items()}) for side in (0, 1)]
    for step in steps:
        step.box = step
        step.precision = precision_named(computed_in)
    return StepPair(*steps, numbers.array(["2", "8"]))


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
    assert causes._fitness_differs(pair_with(fitness=(["5", ours], ["5", true])), by=number("0.25")) is differs


def test_gaps_are_shares_of_the_boxs_width_and_both_walls_count():
    points = ([["1", "1"]], [["2", "0"]])
    walls = {"lower": (["0", "6"], ["1", "0"]), "upper": (["2", "7"], ["2", "14"])}
    pair = pair_with(positions=points, acceleration=points, **walls)
    assert pair.gaps.tolist() == [[pair.gap_in_pull((0, 0)), pair.gap_in_pull((0, 1))]] == [[0.5, 0.125]]
    assert pair.gaps_in_walls.tolist() == [[0.5, 0.75], [0, 0.875]]
    assert pair.widest_gap == 0.875


@pytest.mark.parametrize(
    ("numbers", "distance", "cause"),
    [
        ("float64", "0", "coincident probes"),
        ("float64", "1.5e-162", "underflow"),
        ("float64", "1.6e-162", None),
        ("mp53", "1e-300", None),
    ],
)
def test_an_undefined_pull_is_put_down_only_to_a_distance_that_is_zero(numbers, distance, cause):
    points = [["0", "0"], ["0", distance], ["1", "1"]]
    assert causes._why_undefined(pair_with(numbers, positions=(points, points)).a, 0) == cause


@pytest.mark.parametrize(
    ("numbers", "true", "overflows"),
    [("float64", "-1.8e308", True), ("float64", "-1.7e308", False), ("mp53", "1e999", False)],
)
def test_overflow_needs_a_fitness_that_is_beyond_the_range(numbers, true, overflows):
    pair = pair_with(numbers, fitness=(["1", "-inf"], ["1", true]))
    assert causes._overflows(pair.a, pair.b) is overflows


@pytest.mark.parametrize(
    ("pulls", "cause"),
    [(("0", "1e-5"), "pull"), (("0", "nan"), "pull"), (("0", "1e-6"), None), (("nan", "nan"), None)],
)
def test_the_pull_is_the_cause_only_if_it_visibly_differs(pulls, cause):
    still = {"frep": ("0.5", "0.5"), "lower": (["0", "0"],) * 2, "upper": (["2", "8"],) * 2}
    before = pair_with(acceleration=[[[pull, "0"]] for pull in pulls], **still)
    after = pair_with(positions=([["0", "0"]], [["1", "0"]]), **still)
    assert causes.of_a_jump(before, after, number("1e-19"), only_rounding_differs=False) == cause
