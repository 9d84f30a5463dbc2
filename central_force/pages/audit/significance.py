"""Tests whether a change to CFO makes a real difference, over a set of functions.

The function is the unit: its shifts are first averaged into one ratio, since they are not independent evidence about
other functions. Wilcoxon's signed-rank test then asks whether those ratios lean to one side of 1.
"""

from collections.abc import Sequence
from importlib.util import find_spec
from math import log

LEVEL = 0.05


def can_test() -> bool:
    return find_spec("scipy") is not None


def signed_rank_p(ratios: Sequence[float]) -> float:
    """Return the exact two-sided p-value. A ratio of exactly 1 says nothing either way, and is left out."""
    from scipy.stats import wilcoxon

    logarithms = [log(ratio) for ratio in ratios if ratio != 1]
    if not logarithms:
        return 1.0
    return float(wilcoxon(logarithms, method="exact").pvalue)


def leans_above_one(ratios: Sequence[float]) -> bool:
    """Tell which side the signed ranks favour."""
    by_size = sorted((log(ratio) for ratio in ratios if ratio != 1), key=abs)
    return sum(rank if value > 0 else -rank for rank, value in enumerate(by_size, start=1)) > 0


def holm_corrected(p_values: Sequence[float]) -> list[float]:
    """Raise each p-value to allow for the number of tests, by Holm's method, and keep their order."""
    corrected = [1.0] * len(p_values)
    highest = 0.0
    for smaller, index in enumerate(sorted(range(len(p_values)), key=p_values.__getitem__)):
        highest = max(highest, (len(p_values) - smaller) * p_values[index])
        corrected[index] = min(1.0, highest)
    return corrected


def least_p(functions: int) -> float:
    """Return the p-value that the test gives when all of so many functions lean the same way."""
    return min(1.0, 2 * 0.5**functions)


def could_pass(functions: int, other_p_values: Sequence[float]) -> bool:
    """Tell whether a test could have passed Holm's correction, with the other tests as they came out."""
    return holm_corrected([least_p(functions), *other_p_values])[0] < LEVEL


def are_enough(functions: int, tests: int) -> bool:
    """Tell whether a test on so many functions is worth making: it could pass, whatever the other tests gave."""
    return tests * least_p(functions) < LEVEL
