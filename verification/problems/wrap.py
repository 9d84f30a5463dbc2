"""Finds the step at which Frep first wraps, which depends on the precision."""

from itertools import islice, pairwise

from reference.frep import frep_schedule
from reference.precision import Precision
from reference.settings import Settings


def first_wrap(precision: Precision, settings: Settings) -> int | None:
    """Return the first step at which Frep falls, or None if it never does in the longest run."""
    freps = islice(frep_schedule(precision, settings), Settings.max_steps + 1)
    for step, (before, after) in enumerate(pairwise(freps), start=1):
        if after < before:
            return step
    return None
