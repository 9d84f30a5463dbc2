"""Picks the rule that most likely put a probe where it should not be, when no other program explains the log."""

import numpy as np

from reference.precision import Array
from reference.settings import Settings

from ..standard import Standard
from .evidence import Evidence
from .misfit import Misfit

_SLIGHT = 1e-3  # of the pull: a wall or a Frep that is wrong moves a probe by more
_SAME_FREP = 1e-4


def _possible(misfit: Misfit, branch: str) -> Array:
    possible = np.zeros(misfit.wrong.shape, bool)
    for outcome in misfit.outcomes:
        if outcome.branch == branch:
            possible |= outcome.possible
    return possible


def _in_known_walls(misfit: Misfit, evidence: Evidence) -> str:
    reading, wrong, x = misfit.reading, misfit.wrong, misfit.logged.centre
    lower, upper = _possible(misfit, "lower"), _possible(misfit, "upper")
    if not (lower | upper)[wrong].all():
        return "pull"

    # Every wrong coordinate should have been retrieved. If one factor accounts for them all, it is to blame.
    retrievals = [each for each in misfit.outcomes if each.branch in ("lower", "upper")]
    expected = "lower" if lower[wrong][0] else "upper"
    works_here = any(
        (reading.fits(each, misfit.logged) & ~each.value.meets(reading.wall(expected))).any()
        for each in retrievals
        if each.branch == expected
    )
    wall = np.where(lower, reading.lower.centre, reading.upper.centre)
    freps = ((x - wall) / (misfit.before.centre - wall))[wrong]
    if not works_here and np.ptp(freps) < _SAME_FREP:
        return "Frep" if _SAME_FREP < freps[0] <= 1 else "retrieval"
    went_the_other_way = any(each.value.meets(misfit.logged)[wrong].any() for each in retrievals)
    return "pull" if went_the_other_way or works_here or expected in evidence.walls else "retrieval"


def rule_at_fault(misfit: Misfit, evidence: Evidence, standard: Standard) -> str:
    """One wrong number cannot prove which rule is at fault, so this goes by what the earlier moves have shown."""
    logged, wrong = misfit.logged, misfit.wrong
    if not np.isfinite(logged.centre[wrong]).all():
        return "pull"
    if misfit.is_outside(standard.walls):
        return "retrieval"
    is_slight = abs(logged.centre - misfit.expected()) < _SLIGHT * abs(misfit.pulls.acceleration.centre)
    if (is_slight & _possible(misfit, "free"))[wrong].all():
        return "pull"
    is_unproven = misfit.last_shrink is None or len(evidence.walls_since_shrink) < 2
    if misfit.step >= Settings.first_shrink - 1 and is_unproven:
        return "shrink"  # nothing lately has shown where the walls are
    return _in_known_walls(misfit, evidence)
