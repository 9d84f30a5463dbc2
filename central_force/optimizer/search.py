"""Sweeps on a user's objective, with a budget, a callback and tolerance of undefined values."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np

from reference.best import leader
from reference.box import Box
from reference.kernel import accelerations
from reference.precision import Array, Number, Precision, is_finite, is_nan
from reference.search import fly
from reference.settings import Settings

from .calling import Evaluate
from .result import Result, RunSummary

REFINEMENT = 10  # each refinement's box is this many times narrower, as in the paper's rerun of F12


class _StopError(Exception):
    """Ends the search early. Its text is the reason."""


def _gravity(positions: Array, fitness: Array, precision: Precision, edition: str) -> Array:
    """An undefined probe gets a finite fitness below all others: it pulls on none of them, and they draw it in."""
    defined = is_finite(fitness)
    if not defined.any():
        return precision.zeros(positions.shape)
    if not defined.all():
        worst, best = fitness[defined].min(), fitness[defined].max()
        stand_in = worst - (best - worst or 1)
        fitness = np.where(defined, fitness, stand_in if is_finite(best - stand_in) else worst)
    return accelerations(positions, fitness, precision, edition)


@dataclass
class Search:
    """Maximises sign * evaluate. The engine sees only the coordinates that are free to move."""

    evaluate: Evaluate
    sign: int
    box: Box
    settings: Settings
    maxfev: int | None
    should_stop: Callable[[Result], bool] | None

    nfev: int = 0
    nit: int = 0
    runs: list[RunSummary] = field(default_factory=list)

    def __post_init__(self) -> None:
        self._free = self.box.lower < self.box.upper
        self._best_fitness: Number = -np.inf
        self._x, self._fun = self.box.lower, np.nan

    def run(self, refine: int) -> Result:
        whole = replace(self.box, lower=self.box.lower[self._free], upper=self.box.upper[self._free])
        try:
            if whole.dimensions:
                self._sweep(0, whole)
                for sweep in range(1, refine + 1 if is_finite(self._best_fitness) else 0):
                    self._sweep(sweep, self._around_best(whole, sweep))
                success, message = True, f"Finished all {len(self.runs)} runs."
            else:
                self._fitness(whole.lower[None])
                success, message = True, "The bounds fix every coordinate."
        except _StopError as stop:
            success, message = False, str(stop)
        if self._best_fitness == -np.inf:
            success, message = False, f"{message} func was not finite at any of the {self.nfev} points tried."
        return self._result(success, message)

    def _around_best(self, whole: Box, sweep: int) -> Box:
        centre = self._x[self._free]
        reach = (whole.upper - whole.lower) / whole.precision.number(2 * REFINEMENT**sweep)
        return replace(
            whole,
            lower=np.maximum(centre - reach, whole.lower),
            upper=np.minimum(centre + reach, whole.upper),
        )

    def _sweep(self, sweep: int, box: Box) -> None:
        for probes_per_dim, gamma in self.settings.sweep(box.dimensions):
            before = self.nfev
            for step in fly(self._fitness, box, probes_per_dim, gamma, self.settings, _gravity):
                if step.number:
                    self.nit += 1
                    if self.should_stop and self.should_stop(self._result(True, "In progress.")):
                        raise _StopError("The callback asked to stop.")
            fun = self.sign * step.best.fitness
            self.runs.append(RunSummary(sweep, probes_per_dim, gamma, step.number, fun, self.nfev - before))

    def _in_the_box(self, positions: Array) -> Array:
        points = positions
        if not self._free.all():
            points = np.tile(self.box.lower, (len(positions), 1))
            points[:, self._free] = positions
        return np.minimum(np.maximum(points, self.box.lower), self.box.upper)  # rounding can overshoot a wall

    def _fitness(self, positions: Array) -> Array:
        allowed = len(positions) if self.maxfev is None else min(len(positions), self.maxfev - self.nfev)
        if allowed:
            points = self._in_the_box(positions[:allowed])
            values = self.evaluate(points)
            self.nfev += allowed
            fitness = np.where(is_nan(values), self.box.precision.number("-inf"), values * self.sign)
            if (probe := leader(fitness, self._best_fitness)) is not None:
                self._best_fitness, self._x, self._fun = fitness[probe], points[probe], values[probe]
        if self._best_fitness == np.inf:
            raise _StopError(f"func returned {self._fun}, so it has no finite optimum.")
        if allowed < len(positions):
            raise _StopError(f"Used all maxfev={self.maxfev} evaluations before the sweep was over.")
        return fitness

    def _result(self, success: bool, message: str) -> Result:
        return Result(self._x.copy(), self._fun, self.nfev, self.nit, success, message, tuple(self.runs))
