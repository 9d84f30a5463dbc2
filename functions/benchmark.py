"""Defines what the catalogue knows about a benchmark."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from numbers import Integral
from typing import TypeAlias

import numpy as np

from reference.box import Box
from reference.errors import InputError
from reference.precision import Array, Number, Precision
from reference.precision.exact import to_text
from reference.search import Objective

from .noise import Noise

Formula: TypeAlias = Callable[[Array, Precision], Array]
Sides: TypeAlias = tuple[tuple[str, str], ...]  # (lower, upper) for each dimension


def _in_numbers_of(precision: Precision, points: Array) -> Array:
    """Round points to a precision. Left as they came, integers would overflow and floats would cut the digits."""
    points = np.asarray(points)
    if points.dtype.kind in "iuf" and precision.dtype != object:
        return points.astype(precision.dtype, copy=False)
    if set(map(type, points.flat)) == {type(precision.literal("0"))}:
        return points
    # Twice the digits stand for a binary number closely enough that it is rounded as the number itself would be.
    decimals = [
        str(x) if isinstance(x, Integral | Decimal | str) else to_text(x, 2 * precision.bits) for x in points.flat
    ]
    return precision.array(decimals).reshape(points.shape)


@dataclass(frozen=True)
class Benchmark:
    name: str
    title: str
    formula: Formula
    sides: Sides  # decimals, "pi" or "pi/N"
    maximum: str | None = None  # without noise, to ten significant digits
    optimum: tuple[str, ...] = ()  # one point that attains it
    textbook: Formula | None = None  # the usual form, where the original departs from it
    transcendental: bool = False  # calls sin, cos or exp
    higher_outside: bool = False  # the maximum holds only within the box
    noise: Callable[[Noise, int], Array] | None = None
    max_steps: int = 1000
    solver_range: Sides = ()  # for antennas: the widest box that makes sense to the solver

    @property
    def dimensions(self) -> int:
        return len(self.sides)

    @property
    def uses_fpu(self) -> bool:
        """Tell whether the rounding of FSIN, FCOS or F2XM1 can matter. An antenna's directivity is a power of ten."""
        return self.transcendental or bool(self.solver_range)

    def box(self, precision: Precision) -> Box:
        def wall(text: str) -> Number:
            if text.startswith("pi"):
                return precision.pi / int(text[3:] or 1)
            return precision.literal(text)

        lower, upper = np.array([[wall(text) for text in side] for side in self.sides], precision.dtype).T
        return Box(lower, upper, precision)

    def objective(self, precision: Precision, seed: int, probes_per_dim: int, gamma: str) -> Objective:
        """Return the function that one run maximises. Only noise depends on which run it is.

        It takes one row for each point, of any real numbers, and computes in `precision`.
        """
        stream = Noise(precision, seed, probes_per_dim, gamma)

        def fitness(points: Array) -> Array:
            points = _in_numbers_of(precision, points)
            if points.shape[1:] != (self.dimensions,):
                raise InputError(
                    f"{self.name} takes one row of {self.dimensions} coordinates for each point, "
                    f"not an array of shape {points.shape}"
                )
            values = self.formula(points, precision)
            return values + self.noise(stream, len(points)) if self.noise else values

        return fitness
