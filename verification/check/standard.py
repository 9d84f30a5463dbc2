"""Defines what a log is held against."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from reference.errors import InputError

from ..problems.problem import LOGGED, MOST_PROBES, Problem
from .bounds.balls import Ball

ROUNDINGS_PER_OPERATION = 32  # covers a sum of that many terms in any order, and any decent sine
SINGLE_SLACK = ROUNDINGS_PER_OPERATION * 2.0**-24


@dataclass(frozen=True)
class Standard:
    problem: Problem
    edition: str | None = None  # None accepts either
    minimize: bool = False  # the log holds minus the fitness
    probes: int | None = None  # None works it out
    strict: bool = False  # pass only whole runs, none repeated, that test every rule

    def __post_init__(self) -> None:
        if self.probes is not None and not 2 <= self.probes <= MOST_PROBES:
            raise InputError(f"--probes must be from 2 to {MOST_PROBES:,}, not {self.probes}")
        if not self.widths.all():
            raise InputError("a check needs a box with some width in every coordinate")

    def but(self, **changes: Any) -> "Standard":
        """Return the same standard for a changed problem."""
        return replace(self, problem=replace(self.problem, **changes))

    @property
    def sign(self) -> int:
        return -1 if self.minimize else 1

    @property
    def dimensions(self) -> int:
        return self.problem.benchmark.dimensions

    @property
    def trusts_fitness(self) -> bool:
        """Tell whether the objective goes unchecked. Another antenna solver, or build of it, gives other gains."""
        return self.problem.function == LOGGED or bool(self.problem.benchmark.solver_range)

    @cached_property
    def slack(self) -> float:
        """Return what one operation may add to a radius. The bounds are computed in doubles, so it is never less."""
        return ROUNDINGS_PER_OPERATION * 2.0 ** -min(53, self.problem.numbers.bits)

    @cached_property
    def walls(self) -> tuple[Ball, Ball]:
        box = self.problem.box()
        lower = Ball(box.lower.astype(float), 0.0, self.slack)
        upper = Ball(box.upper.astype(float), 0.0, self.slack)
        return lower.widened_by_rounding(), upper.widened_by_rounding()

    @cached_property
    def widths(self) -> np.ndarray:
        return self.walls[1].centre - self.walls[0].centre
