"""Compares each change to CFO with the paper's algorithm, at equal evaluations, on the moved functions."""

from dataclasses import dataclass
from enum import Enum
from statistics import geometric_mean

from verification.audit.measures import SOLVED, outcome
from verification.results.documents.audit import Record

from . import significance
from .records import by_size, grouped


class Conclusion(Enum):
    CFO_BETTER = "better"
    CFO_WORSE = "worse"
    NO_DIFFERENCE = "no difference shown"
    TOO_FEW = "too few functions differ to test"
    UNTESTED = "not tested without SciPy"


@dataclass(frozen=True)
class Comparison:
    """Holds how one change fares on the functions of one size."""

    change: str  # as given to --set
    size: str
    records: list[Record]
    ratios: list[float]  # for each function, the geometric mean of its trials' ratios
    p_value: float | None  # corrected for the number of tests; None unless a test was made that could have passed
    conclusion: Conclusion


def differing(ratios: list[float]) -> int:
    """Count the functions that are not exact ties. The test sees only those."""
    return sum(ratio != 1 for ratio in ratios)


def outcome_for_cfo(record: Record) -> str:
    return outcome(record["papers_matched_gap"], record["matched_gap"])


def gap_ratio(record: Record) -> float:
    """Return the change's gap as a multiple of the paper's. All gaps that count as solved are taken as equal."""
    return float(max(record["matched_gap"], SOLVED) / max(record["papers_matched_gap"], SOLVED))


def _ratios(records: list[Record]) -> list[float]:
    return [geometric_mean(map(gap_ratio, trials)) for trials in grouped(records).values()]


def _tested(ratios: list[float], p_value: float, others: list[float]) -> tuple[float | None, Conclusion]:
    """Return a test's corrected p-value and its conclusion, given the p-values of the family's other tests."""
    if not significance.could_pass(differing(ratios), others):
        return None, Conclusion.TOO_FEW
    corrected = significance.holm_corrected([p_value, *others])[0]
    if corrected >= significance.LEVEL:
        return corrected, Conclusion.NO_DIFFERENCE
    return corrected, Conclusion.CFO_BETTER if significance.leans_above_one(ratios) else Conclusion.CFO_WORSE


def comparisons(moved: list[Record]) -> list[Comparison]:
    """Compare every change in the records, for each size of function. The tests are corrected as one family."""
    groups = {}
    for size, of_this_size in by_size(moved).items():
        for change, records in grouped(of_this_size, "constants").items():
            if change:
                groups[change, size] = records
    ratios = {key: _ratios(records) for key, records in groups.items()}
    family = [key for key in groups if significance.are_enough(len(ratios[key]), len(groups))]

    results: dict[tuple[str, str], tuple[float | None, Conclusion]] = dict.fromkeys(groups, (None, Conclusion.TOO_FEW))
    if significance.can_test():
        p_values = {key: significance.signed_rank_p(ratios[key]) for key in family}
        for key in family:
            others = [p_values[other] for other in family if other != key]
            results[key] = _tested(ratios[key], p_values[key], others)
    else:
        results |= dict.fromkeys(family, (None, Conclusion.UNTESTED))
    return [Comparison(*key, groups[key], ratios[key], *results[key]) for key in groups]
