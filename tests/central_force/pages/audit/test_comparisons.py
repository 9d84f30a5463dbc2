"""The statistics on gravity, on records whose right answers are known."""

from itertools import product
from math import exp

import pytest

from central_force.pages.audit import significance
from central_force.pages.audit.comparisons import Conclusion, comparisons

pytestmark = pytest.mark.versions

LARGE = [f"F{number}" for number in range(1, 14)]


def trial(function, gap, papers_gap=1.0, change="pull=coin"):
    return {"function": function, "constants": change, "matched_gap": gap, "papers_matched_gap": papers_gap}


def with_signed_ranks(ranks, change="pull=coin"):
    return [trial(name, exp(rank / 10), change=change) for name, rank in zip(LARGE, ranks, strict=False)]


def test_the_p_value_is_the_share_of_all_signings_that_lean_as_far():
    ranks = [1, -2, 3, 4, -5, 6, 7, 8, 9, 10]
    sums = [
        sum(sign * rank for sign, rank in zip(signs, range(1, 11), strict=True))
        for signs in product((1, -1), repeat=10)
    ]
    [found] = comparisons(with_signed_ranks([*ranks, 0]))
    assert found.p_value == pytest.approx(sum(abs(each) >= sum(ranks) for each in sums) / 1024)


@pytest.mark.parametrize(
    ("ranks", "conclusion"),
    [
        (range(1, 7), Conclusion.CFO_BETTER),
        (range(-6, 0), Conclusion.CFO_WORSE),
        ([-1, 2, 3, 4, 5, 6], Conclusion.NO_DIFFERENCE),
        ([0, 0, 0, 0, 0, 1, 2, 3, 4, 5], Conclusion.TOO_FEW),
        (range(1, 6), Conclusion.TOO_FEW),
    ],
)
def test_conclusions(ranks, conclusion):
    assert [each.conclusion for each in comparisons(with_signed_ranks(ranks))] == [conclusion]


def test_many_shifts_of_few_functions_prove_nothing():
    [found] = comparisons([trial(name, gap) for name in ("F1", "F2") for gap in (2, 8) * 20])
    assert (found.ratios, found.conclusion) == (pytest.approx([4, 4]), Conclusion.TOO_FEW)


def test_gaps_that_count_as_solved_are_equal_and_the_sizes_are_kept_apart():
    large, small = comparisons([trial("F1", 1e-9, 0), trial("F18", 1e-3, 1e-12), trial("F18", 5, change="")])
    assert (large.size, large.ratios) == ("30 dimensions", [1])
    assert (small.size, small.ratios) == ("2 to 6 dimensions", pytest.approx([1000]))


def test_the_tests_are_corrected_together():
    assert significance.holm_corrected([0.04, 0.01, 0.03, 0.6]) == pytest.approx([0.09, 0.04, 0.09, 0.6])
    borderline = with_signed_ranks([-1, 2, 3, 4, 5, 6, 7])
    assert comparisons(borderline)[0].conclusion is Conclusion.CFO_BETTER
    among_others = comparisons(borderline + with_signed_ranks([1, -2, -3, 4, 5, -6, 7], "G=0"))
    assert among_others[0].conclusion is Conclusion.NO_DIFFERENCE


@pytest.mark.parametrize(
    ("others", "conclusion"), [(range(1, 8), Conclusion.CFO_BETTER), ([1, -2, -3, 4, 5, -6, 7], Conclusion.TOO_FEW)]
)
def test_six_functions_that_differ_are_enough_only_if_the_correction_leaves_room(others, conclusion):
    six = with_signed_ranks([0, 1, 2, 3, 4, 5, 6])
    assert comparisons(six + with_signed_ranks(others, "G=0"))[0].conclusion is conclusion


def test_without_scipy_nothing_is_called_real(monkeypatch):
    monkeypatch.setattr(significance, "find_spec", lambda name: None)
    assert comparisons(with_signed_ranks(range(1, 14)))[0].conclusion is Conclusion.UNTESTED
