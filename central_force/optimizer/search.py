"""Runs sweeps on a user's objective, with a budget, a callback and tolerance of undefined values."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from reference.best import leader
from reference.box import Box
from reference.precision import Array, Number, is_finite, is_nan
from reference.search import fly
from reference.settings import Settings

from .calling import Evaluate
from .rescaled import fly_rescaled
from .result import (
    FINISHED,
    IN_PROGRESS,
    NEVER_FINITE,
    OUT_OF_BUDGET,
    STOPPED_BY_CALLBACK,
    UNBOUNDED,
    Result,
    RunSummary,
)
from .rounding_mode import check_rounding_mode
from .undefined import tolerant_gravity
from .units import diagnosis

REFINEMENT = 10  # each refinement's box is this many times narrower, as in the paper's rerun of F12


class _StopError(Exception):
    """Ends the search early. Its arguments are the status and the message."""


@dataclass
class Search:
    """Maximises sign * evaluate. The engine sees only the coordinates that are free to move."""

    evaluate: Evaluate
    sign: int
    box: Box
    settings: Settings
    maxfev: int | None
    should_stop: Callable[[Result, float], bool] | None  # also gets the share of the runs that are done
    rescale: bool

    nfev: int = 0
    nit: int = 0
    runs: list[RunSummary] = field(default_factory=list)

    def __post_init__(self) -> None:
        self._free = self.box.lower < self.box.upper
        self._best_fitness: Number = -np.inf
        self._x = self.box.lower
        self._fun = np.nan
        self._starts: list[Number] = []  # the first sweep's fitnesses at step 0

    def run(self, refine: int) -> Result:
        whole = replace(self.box, lower=self.box.lower[self._free], upper=self.box.upper[self._free])
        self._planned_runs = len(self.settings.sweep(whole.dimensions)) * (refine + 1)
        try:
            if whole.dimensions:
                self._sweep(0, whole)
                if is_finite(self._best_fitness):
                    for sweep in range(1, refine + 1):
                        self._sweep(sweep, self._around_best(whole, sweep))
                status, message = FINISHED, f"Finished all {len(self.runs)} runs."
            else:
                self._fitness(whole.lower[None])
                status, message = FINISHED, "The bounds fix every coordinate."
        except _StopError as stop:
            status, message = stop.args
        self._check_the_mode()
        if self._best_fitness == -np.inf:
            status, message = NEVER_FINITE, f"{message} func was not finite at any of the {self.nfev} points tried."
        return self._result(status, message)

    @np.errstate(all="ignore")
    def trouble_with_units(self) -> str | None:
        if self.rescale:
            return None
        ends = [self.sign * run.fun for run in self.runs if run.sweep == 0]
        return diagnosis(self._starts, ends, self.box, self.settings)

    def _check_the_mode(self) -> None:
        """A library that the objective loads can change how this process rounds."""
        check_rounding_mode(self.box.precision.name)

    def _around_best(self, whole: Box, sweep: int) -> Box:
        centre = self._x[self._free]
        reach = (whole.upper - whole.lower) / whole.precision.number(2 * REFINEMENT**sweep)
        return replace(
            whole,
            lower=np.maximum(centre - reach, whole.lower),
            upper=np.minimum(centre + reach, whole.upper),
        )

    def _sweep(self, sweep: int, box: Box) -> None:
        fly_one_run = fly_rescaled if self.rescale else partial(fly, gravity=tolerant_gravity)
        for probes_per_dim, gamma in self.settings.sweep(box.dimensions):
            before = self.nfev
            for step in fly_one_run(self._fitness, box, probes_per_dim, gamma, self.settings):
                if step.number > 0:
                    self.nit += 1
                    self._ask_callback()
                elif sweep == 0:
                    self._starts.extend(step.fitness)
            fun = self.sign * step.best.fitness
            self.runs.append(RunSummary(sweep, probes_per_dim, gamma, step.number, fun, self.nfev - before))
            self._check_the_mode()

    def _ask_callback(self) -> None:
        done = len(self.runs) / self._planned_runs
        if self.should_stop and self.should_stop(self._result(IN_PROGRESS, "In progress."), done):
            raise _StopError(STOPPED_BY_CALLBACK, "The callback asked to stop.")

    def _in_the_box(self, positions: Array) -> Array:
        points = positions
        if not self._free.all():
            points = np.tile(self.box.lower, (len(positions), 1))
            points[:, self._free] = positions
        return np.minimum(np.maximum(points, self.box.lower), self.box.upper)  # rounding can overshoot a wall

    def _fitness(self, positions: Array) -> Array:
        """Evaluate as many of a step's points as the budget allows, and note the best."""
        allowed = len(positions) if self.maxfev is None else min(len(positions), self.maxfev - self.nfev)
        if allowed:
            points = self._in_the_box(positions[:allowed])
            values = self.evaluate(points)
            self.nfev += allowed
            fitness = np.where(is_nan(values), self.box.precision.number("-inf"), values * self.sign)
            probe = leader(fitness, self._best_fitness)
            if probe is not None:
                self._best_fitness = fitness[probe]
                self._x = points[probe]
                self._fun = values[probe]
        if self._best_fitness == np.inf:
            raise _StopError(UNBOUNDED, f"func returned {self._fun}, so it has no finite optimum.")
        if allowed < len(positions):
            raise _StopError(OUT_OF_BUDGET, f"Used all maxfev={self.maxfev} evaluations before the sweep was over.")
        return fitness

    def _result(self, status: int, message: str) -> Result:
        return Result(
            self._x.copy(), self._fun, self.nfev, self.nit, status == FINISHED, message, tuple(self.runs), status
        )
