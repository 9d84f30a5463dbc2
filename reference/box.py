"""Says where probes start, how one that strays is put back, and how the box shrinks."""

from dataclasses import dataclass, replace

import numpy as np

from . import checks
from .precision import Array, Number, Precision


@dataclass(frozen=True)
class Box:
    """A box is the region that a run searches.

    `lower` and `upper` are its walls, one for each coordinate, as made by `precision.array`.
    `precision` comes from `precision_named`, and is what a run in this box computes in.
    """

    lower: Array
    upper: Array
    precision: Precision

    @property
    def dimensions(self) -> int:
        return len(self.lower)

    def probe_lines(self, probes_per_dim: int, gamma: str) -> Array:
        """Space a line of probes evenly along each axis. The lines cross at `gamma` of the diagonal."""
        checks.whole_number("probes_per_dim", probes_per_dim, least=2)
        width = self.upper - self.lower
        crossing = self.lower + width * self.precision.number(checks.share("gamma", gamma))
        stops = self.lower + np.arange(probes_per_dim)[:, None] * (width / (probes_per_dim - 1))
        on_own_axis = np.eye(self.dimensions, dtype=bool)[:, None, :]
        return np.where(on_own_axis, stops, crossing).reshape(-1, self.dimensions)

    def retrieve(self, positions: Array, previous: Array, frep: Number, nan_is_below: bool = True) -> Array:
        """Put each stray coordinate `frep` of the way from the wall it crossed to where it was before."""
        below = ~(positions >= self.lower) if nan_is_below else positions < self.lower
        inward = self.lower + (previous - self.lower) * frep
        positions = np.where(below, np.maximum(inward, self.lower), positions)
        inward = self.upper - (self.upper - previous) * frep
        return np.where(positions > self.upper, np.minimum(inward, self.upper), positions)

    def shrunk_toward(self, point: Array) -> "Box":
        """Move every wall halfway to `point`."""
        lower = self.lower + (point - self.lower) / 2
        upper = self.upper - (self.upper - point) / 2
        return replace(self, lower=lower, upper=upper)
