"""Is every number of a log the reference's own, to the digits logged?"""

import warnings
from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from itertools import islice

import numpy as np

from reference.precision import Array, Precision, fastest_form, is_finite, is_nan
from reference.precision.exact import to_fraction
from reference.search import fly

from ..alterations import altered_precision
from ..problem import Run
from .digits import Digits
from .equivalence import LoggedRun
from .log import Log
from .rules import Rules


def _evaluations(run: Run, rules: Rules, numbers: Precision) -> Iterator[tuple[Array, Array]]:
    """Each step's points as the objective saw them, before any shrink moved them."""
    objective, seen = rules.benchmark.objective(numbers, run.problem.seed, run.probes_per_dim, run.gamma), []

    def watched(points: Array) -> Array:
        seen.append(points)
        return objective(points)

    for step in fly(watched, run.problem.box(numbers), run.probes_per_dim, run.gamma, rules.settings):
        yield seen.pop(), step.fitness


def _are_printed_as(ours: Array, texts: list[str], digits: Digits, numbers: Precision) -> bool:
    """Each text reads back as our number, or is our number rounded at the log's last digit."""
    read = np.array(texts, numbers.dtype) if numbers.family == "hardware" else numbers.array(texts)
    rest = np.flatnonzero((read != ours) & ~(is_nan(read) & is_nan(ours)))
    if not (is_finite(read[rest]).all() and is_finite(ours[rest]).all()):
        return False
    sizes = abs(read[rest].astype(float))
    surely_near = (
        abs(read[rest] - ours[rest]).astype(float) + sizes * 2.0 ** (1 - numbers.bits)
        < 10.0 ** (digits.last_places(sizes) - 1e-9) / 2
    )
    for index in rest[~surely_near | (sizes < 1e-290) | (abs(np.log10(sizes) % 1 - 0.5) > 0.499)]:
        printed = Decimal(texts[index])
        place = (
            max(printed.adjusted() - digits.significant + 1, digits.finest_place) if printed else digits.finest_place
        )
        if abs(Fraction(printed) - to_fraction(ours[index])) > Fraction(10) ** place / 2:
            return False
    return True


@np.errstate(all="ignore")
def is_identical(log: Log, rules: Rules, runs: Sequence[LoggedRun]) -> bool:
    with closing(log.rows()) as rows, fastest_form(rules.problem.numbers) as base, warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of a number too large for the type
        numbers = altered_precision(base, *rules.switches)
        for logged in runs:
            left = logged.rows
            for positions, fitness in _evaluations(replace(logged.run, problem=rules.problem), rules, numbers):
                if not left:
                    return logged is runs[-1]  # only the last run may be unfinished
                step = [row.texts for row in islice(rows, min(left, len(fitness)))]
                left -= len(step)
                coordinates = [text for texts in step for text in texts[:-1]]
                if not (
                    _are_printed_as(positions[: len(step)].ravel(), coordinates, log.position_digits, numbers)
                    and _are_printed_as(
                        fitness[: len(step)], [texts[-1] for texts in step], log.fitness_digits, numbers
                    )
                ):
                    return False
            if left:
                return False
    return True
