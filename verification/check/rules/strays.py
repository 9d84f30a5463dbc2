"""Measures the share of each of a move's strays. In the paper it is Frep, and so the same for all of them."""

from dataclasses import dataclass

import numpy as np

from reference.precision import Array

from ..bounds.balls import Ball
from .move import LOOSE, Move


@dataclass(frozen=True)
class Strays:
    """Holds a move's strays. Its arrays are indexed by probe and coordinate."""

    strayed: Array  # surely flew past a wall, or to NaN
    shares: Ball
    origins: Array  # how far each coordinate set out from the wall that it crossed, as a share of the box

    @classmethod
    def of(cls, move: Move) -> "Strays":
        lower, upper = move.walls.sides(move.box)
        # Rounding decides for a coordinate that flew just to a wall. It strayed if it is not there now.
        is_put_back = ~move.landed.meets(move.flown) & ~move.start.meets(move.flown)
        below = (move.flown.high < lower.low) | (move.flown.meets(lower) & is_put_back) | np.isnan(move.flown.centre)
        above = ((move.flown.low > upper.high) | (move.flown.meets(upper) & is_put_back)) & ~move.may_be_nan
        wall = lower.replaced(above, upper)
        origins = abs(move.start.centre - wall.centre) / (upper.centre - lower.centre)
        return cls(below | above, (move.landed - wall) / (move.start - wall), origins)

    @property
    def are_measured(self) -> Array:
        """Tell which shares are well known. A stray that set out from the wall itself has none."""
        return self.strayed & (self.shares.radius < LOOSE / 10)

    def common_share(self) -> Ball | None:
        """Return the share of every stray, if there are some and they all have the same."""
        shares = self.shares[self.are_measured]
        if not len(shares):
            return None
        sharpest = shares[int(np.argmin(shares.radius))]
        return sharpest if sharpest.meets(shares).all() else None

    def count_witnesses(self) -> int:
        """Count the strays that set out from different places. Two of those do not share a share by chance."""
        return len(np.unique(self.origins[self.are_measured].round(4)))
