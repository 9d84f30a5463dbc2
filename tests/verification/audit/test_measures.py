"""The thresholds by which the audit's tables score a result."""

from dataclasses import replace

import pytest

from verification.audit.measures import equals_the_papers_baselines, gap, outcome, reaches_published
from verification.table1.published import TABLE_1
from verification.table1.rows import Row


@pytest.mark.parametrize(
    ("smaller", "larger", "is_a_tie"),
    [
        (99, 100, True),  # a hundredth of the larger, and more than that of the smaller
        (98.9, 100, False),
        (0.000995, 0.001, True),
        (0.00098, 0.001, False),
        (5, 5, True),
        (0, 0, True),
        (0, 1e-6, True),
        (0, 1.1e-6, False),
    ],
)
def test_gaps_tie_within_a_hundredth_or_when_both_are_solved(smaller, larger, is_a_tie):
    expected = ("tie", "tie") if is_a_tie else ("win", "loss")
    assert (outcome(smaller, larger), outcome(larger, smaller)) == expected


@pytest.mark.parametrize(("name", "fitness", "expected"), [("F1", "-0.25", 0.25), ("F18", "-9", 2), ("F18", "-2", 0)])
def test_a_gap_is_relative_only_to_a_large_maximum_and_is_never_negative(name, fitness, expected):
    assert gap(Row.named(name, "float64"), fitness) == expected


@pytest.mark.parametrize(("fitness", "reaches"), [("-0.39794", True), ("-0.39796", False), ("-0.3", True)])
def test_the_published_fitness_is_reached_to_its_digits_or_by_bettering_it(fitness, reaches):
    assert reaches_published(replace(TABLE_1["F17"], fitness="-0.3979"), fitness) is reaches


@pytest.mark.parametrize(
    ("theirs", "ours", "equals"),
    [("-200", "-200.02", True), ("-200", "-200.021", False), ("200", "199.98", True), ("200", "199.979", False)],
)
def test_a_rival_is_equalled_to_a_ten_thousandth(theirs, ours, equals):
    assert equals_the_papers_baselines(replace(TABLE_1["F17"], rival_fitness=theirs), ours) is equals
