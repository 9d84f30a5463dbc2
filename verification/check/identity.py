"""Tells whether every number of a log is the reference's own, to the digits logged."""

import warnings
from collections.abc import Iterator, Sequence
from contextlib import closing
from decimal import Decimal
from fractions import Fraction
from itertools import islice

import numpy as np

from reference.precision import Array, Number, Precision, is_finite, is_nan
from reference.precision.exact import to_fraction

from ..problems.alterations import (
    CUT_LITERALS,
    FREP_WRAP,
    POWER_ORDER,
    SWAPPED_INDEX,
    Switch,
    altered_precision,
    altered_settings,
)
from ..problems.problem import LOGGED, OwnProblem, Problem
from .reading.digits import Digits, leading_places
from .reading.table import Table
from .standard import Standard
from .structure.runs import LoggedRun

_LONGEST_EXPONENT = 6  # characters; exact arithmetic on a longer one would take too long


def _evaluations(run: LoggedRun, problem: Problem, numbers: Precision, *switches: Switch) -> Iterator[Array]:
    """Yield each step's rows as the objective saw them, before any shrink moved the probes."""
    per_dim = run.lines.probes_per_dim
    gamma = run.lines.gamma
    objective = problem.benchmark.objective(numbers, problem.seed, per_dim, gamma)
    settings = altered_settings(problem.settings, *switches)
    for step in problem.fly(objective, problem.box(numbers), per_dim, gamma, settings):
        yield np.column_stack([step.evaluated, step.fitness])


def _is_rounded_to(text: str, ours: Number, digits: Digits) -> bool:
    """Tell, in exact arithmetic, whether a text is our number rounded at its column's last digit."""
    if len(text.lower().partition("e")[2]) > _LONGEST_EXPONENT:
        return False
    printed = Decimal(text)
    place = max(printed.adjusted() - digits.most + 1, digits.finest_place) if printed else digits.finest_place
    return abs(Fraction(printed) - to_fraction(ours)) <= Fraction(10) ** place / 2


def _are_printed_as(ours: Array, texts: list[tuple[str, ...]], columns: Sequence[Digits], numbers: Precision) -> bool:
    """Tell whether each text reads back as our number, or is our number rounded at its column's last digit."""
    read = np.array(texts, numbers.dtype) if numbers.family == "hardware" else numbers.array(texts)
    rows, axes = np.nonzero((read != ours) & ~(is_nan(read) & is_nan(ours)))
    read = read[rows, axes]
    ours = ours[rows, axes]
    if not (is_finite(read).all() and is_finite(ours).all()):
        return False

    # Doubles settle most of the rest, but not those that are tiny, or near a power of ten.
    most, finest = np.array([(digits.most, digits.finest_place) for digits in columns])[axes].T
    sizes = abs(read.astype(float))
    places = np.where(sizes == 0, finest, np.maximum(leading_places(sizes) - most + 1, finest))
    is_near = abs(read - ours).astype(float) + sizes * 2.0 ** (1 - numbers.bits) < 10.0 ** (places - 1e-9) / 2
    is_unsettled = ~is_near | (sizes < 1e-290) | (abs(np.log10(sizes) % 1 - 0.5) > 0.499)
    return all(
        _is_rounded_to(texts[rows[index]][axes[index]], ours[index], columns[axes[index]])
        for index in np.flatnonzero(is_unsettled)
    )


class _Comparer:
    """Compares steps in the table's order. It goes back to the file only where the doubles do not settle it."""

    def __init__(self, table: Table, texts: Iterator[tuple[str, ...]], numbers: Precision) -> None:
        self._table = table
        self._texts = texts
        self._numbers = numbers
        self._rows_read = 0

    def are_ours(self, rows: range, ours: Array) -> bool:
        if ours.dtype == np.float64 and np.array_equal(self._table.values(rows.start, rows.stop), ours):
            return True
        texts = list(islice(self._texts, rows.start - self._rows_read, rows.stop - self._rows_read))
        self._rows_read = rows.stop
        return _are_printed_as(ours, texts, self._table.digits, self._numbers)


def is_identical(table: Table, runs: Sequence[LoggedRun], standard: Standard, *switches: Switch) -> bool:
    problem = standard.problem
    if problem.function == LOGGED:
        return False
    with closing(table.texts()) as texts, problem.fastest_numbers() as base, warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of a number too large for the type
        numbers = altered_precision(base, *switches)
        comparer = _Comparer(table, texts, numbers)
        for run in runs:
            steps = _evaluations(run, problem, numbers, *switches)
            for number in range(run.last_step + 1):
                ours = next(steps, None)
                rows = run.rows_of(number)
                if ours is None:
                    return False
                if standard.minimize:
                    ours[:, -1] = -ours[:, -1]
                if not comparer.are_ours(rows, ours[: len(rows)]):
                    return False
            if not run.is_cut and next(steps, None) is not None:
                return False
    return True


def to_make_identical(table: Table, runs: Sequence[LoggedRun], standard: Standard) -> list[str]:
    """Return the one change, if there is one, that makes an equivalent log identical."""
    problem = standard.problem
    changes = [("precision", name) for name in ("float64", "x87") if name != problem.precision]
    if isinstance(problem, OwnProblem):  # which may not be able to compute in another type
        changes = []
    if problem.benchmark.uses_fpu and problem.numbers.bits == 64:
        changes.append(("fpu", "rounded" if problem.fpu == "intel" else "intel"))
    if standard.edition:
        changes.append(("edition", "v2" if standard.edition == "v1" else "v1"))
    for key, value in changes:
        if is_identical(table, runs, standard.but(**{key: value})):
            return [f"{key}={value}"]
    for switch in (FREP_WRAP, CUT_LITERALS, POWER_ORDER, SWAPPED_INDEX):
        if is_identical(table, runs, standard, switch):
            return [switch.name]
    return []
