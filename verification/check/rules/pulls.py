"""Applies equation 1 to a logged step, with a bound on what rounding and printing can have done to it."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from reference.precision import Array

from ..balls import Ball
from .program import Law, Slip

_UNDERFLOW = 1e-150  # a smaller distance has a square of zero
_NUMBERS_AT_ONCE = 50_000


@dataclass(frozen=True)
class Pulls:
    acceleration: Ball  # with an infinite radius where it may carry a probe anywhere
    may_be_nan: Array  # one for each probe, as a column
    must_be_nan: Array
    may_coincide: bool = False  # if not, the editions agree

    @classmethod
    def around_zero(cls, positions: Ball, radius: float) -> "Pulls":
        never = np.zeros((len(positions), 1), bool)
        return cls(positions.like(np.zeros(positions.shape), radius), never | (radius > 0), never)

    def added_to(self, earlier: "Pulls") -> "Pulls":
        may_be_nan, must_be_nan = self.may_be_nan | earlier.may_be_nan, self.must_be_nan | earlier.must_be_nan
        return Pulls(self.acceleration + earlier.acceleration, may_be_nan, must_be_nan, self.may_coincide)


def _offsets(x: Array) -> Iterator[tuple[slice, Array]]:
    """Yield the offsets from a few probes at a time to all of them, which saves memory."""
    size = 1 + _NUMBERS_AT_ONCE // x.size
    for start in range(0, len(x), size):
        yield slice(start, start + size), x[None] - x[start : start + size, None]


def _strengths(lead: Array, lead_error: Array, distance: Array, distance_error: Array, law: Law) -> tuple[Array, Array]:
    """Return the length of each pull, but for G / 2, and a bound on its error."""
    if law.slip is Slip.NO_UNIT_STEP:
        return lead, lead_error
    alpha, power = float(law.alpha), 1 - float(law.beta)
    nearest, farthest = np.maximum(distance - distance_error, 0) ** power, (distance + distance_error) ** power

    def strength(lead: Array, by_distance: Array) -> Array:
        return np.where(lead > 0, lead**alpha * by_distance, 0)

    centre = np.where(distance >= _UNDERFLOW, strength(lead, distance**power), 0)
    most = strength(lead + lead_error, np.maximum(nearest, farthest))
    least = strength(lead - lead_error, np.minimum(nearest, farthest))
    return centre, np.maximum(most - centre, centre - least)


def pulls_in(positions: Ball, fitness: Ball, surely_coincide: Array, law: Law | None, edition: str) -> Pulls:
    """In each square array, row p and column k are about the pull of k on p."""
    if law is None or float(law.G) == 0:
        return Pulls.around_zero(positions, 0 if law else np.inf)
    (probes, dimensions), x, f = positions.shape, positions.centre, fitness.centre
    others = ~np.eye(probes, dtype=bool)
    distance = np.sqrt(np.concatenate([np.einsum("pki,pki->pk", offset, offset) for _, offset in _offsets(x)]))
    place_error = np.linalg.norm(positions.radius, axis=1)
    offset_error = place_error + place_error[:, None] + law.softening
    may_coincide = others & (distance <= np.maximum(offset_error, _UNDERFLOW))

    is_finite = np.isfinite(f)
    finite_pair = others & is_finite & is_finite[:, None]
    lead = np.where(finite_pair, f - f[:, None], 0)
    lead_error = np.where(finite_pair, fitness.radius + fitness.radius[:, None], 0)
    strength, strength_error = _strengths(lead, lead_error, distance, offset_error, law)

    direction_error = np.where(may_coincide | ~others, 2, 2 * offset_error / distance)
    rounding = positions.slack * (1 + (probes + dimensions) / 8)
    error = (abs(strength) * (direction_error + rounding) + strength_error).sum(axis=1)
    weight = np.where(distance >= _UNDERFLOW, strength / distance, 0)
    summed = np.concatenate([np.einsum("pk,pki->pi", weight[rows], offset) for rows, offset in _offsets(x)])

    # quirk no-traps: a NaN or minus-infinite lead makes the whole sum NaN, and an infinite one could do anything.
    counted = others if edition == "v1" else others & ~may_coincide
    poisoned = (counted & ~(f - f[:, None] > -np.inf)).any(axis=1)
    is_wild = ~np.isfinite(error) | (not (is_finite.all() and np.isfinite(x).all()))
    must_be_nan, may_be_nan = poisoned, poisoned | is_wild
    if edition == "v1":  # quirk coincident-probes
        must_be_nan, may_be_nan = must_be_nan | surely_coincide, may_be_nan | surely_coincide | may_coincide.any(axis=1)
    scale = float(law.G) / 2
    ball = positions.like(np.nan_to_num(summed * scale), np.where(is_wild, np.inf, error * abs(scale))[:, None])
    return Pulls(ball, may_be_nan[:, None], must_be_nan[:, None], bool(may_coincide.any()))
