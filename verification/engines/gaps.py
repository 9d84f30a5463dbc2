"""Measures how far apart two runs are at one step, as a share of the box's width."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from reference.precision import Array, Number, Precision
from reference.precision.arrays import each
from reference.precision.exact import to_raw
from reference.search import Step


def lifted(step: Step, numbers: Precision) -> Step:
    """Return the same step in a precision that holds its numbers exactly."""
    if step.box.precision is numbers:
        return step

    def lift(values: Array) -> Array:
        return each(lambda x: numbers.from_raw(to_raw(x)), values)  # type: ignore[attr-defined]

    return replace(
        step,
        positions=lift(step.positions),
        fitness=lift(step.fitness),
        acceleration=lift(step.acceleration),
        frep=lift(step.frep).item(),
        box=replace(step.box, lower=lift(step.box.lower), upper=lift(step.box.upper)),
    )


@dataclass(frozen=True)
class StepPair:
    """Holds the same step of two runs, in one type of number."""

    a: Step
    b: Step
    width: Array

    @cached_property
    def gaps(self) -> Array:
        return abs(self.a.positions - self.b.positions) / self.width

    @cached_property
    def gaps_in_walls(self) -> Array:
        """Return a row for the lower walls, and one for the upper."""
        return abs(np.array([self.a.box.lower - self.b.box.lower, self.a.box.upper - self.b.box.upper])) / self.width

    def gap_in_pull(self, place: tuple[int, int]) -> Number:
        return abs(self.a.acceleration[place] - self.b.acceleration[place]) / self.width[place[1]]

    @property
    def widest_gap(self) -> Number:
        """Return the largest gap in any probe or wall."""
        return max(self.gaps.max(), self.gaps_in_walls.max())

    @property
    def farthest(self) -> tuple[int, int]:
        """Return the probe and the axis, counted from 0, that have the largest gap."""
        return place_of_greatest(self.gaps)


def place_of_greatest(table: Array) -> tuple[int, int]:
    row, column = np.unravel_index(np.argmax(table), table.shape)
    return int(row), int(column)
