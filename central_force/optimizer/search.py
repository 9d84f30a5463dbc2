"""Runs sweeps on a user's objective, with a budget, a callback and tolerance of undefined values."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import numpy as np

from reference.best import leader
from reference.box import Box
from reference.precision import Array, Number, is_finite, is_nan
from reference.precision.floating_point import require_standard_doubles, require_standard_x87
from reference.search import fly
from reference.settings import Settings

from .calling import Evaluator
from .rescaled import fly_rescaled
from .result import (
    FINISHED,
    IN_PROGRESS,
    NEVER_FINITE,
    OUT_OF_BUDGET,
    STOPPED_BY_CALLBACK,
    UNBOUNDED,
    IntermediateResult,
    Result,
    RunSummary,
)
from .undefined import tolerant_gravity

REFINEMENT = 10  # each refinement's box is this many times narrower, as in the paper's rerun of F12
MOST_UNASKED_REFINEMENTS = 3
# Two runs have found the same optimum if each coordinate agrees to this share of its size, or that of the box's width.
AGREEMENT = 1e-5
FINEST_AGREEMENT = 1e-9
AT_THE_WALL = 0.01  # of a refinement's width


class _StopError(Exception):
    """Ends the search early. Its arguments are the status and the message."""


@dataclass
class Search:
    """Maximises sign * func. The engine sees only the coordinates that are free to move."""

    evaluator: Evaluator
    sign: int
    box: Box
    settings: Settings
    maxfev: int | None
    should_stop: Callable[[IntermediateResult], bool] | None
    refine: int | None
    rescale: bool

    nfev: int = 0
    nit: int = 0
    runs: list[RunSummary] = field(default_factory=list)

    def __post_init__(self) -> None:
        self._free = self.box.lower < self.box.upper
        self._best_fitness: Number = -np.inf
        self._x = self.box.lower
        self._fun = np.nan
        self._run_best: tuple[Number, Array] = (-np.inf, self._x)  # the fitness and the point
        self._ends: dict[tuple[Any, ...], tuple[Number, Array]] = {}  # the same, for each finished run

    def run(self) -> Result:
        self._check_the_mode()
        whole = replace(self.box, lower=self.box.lower[self._free], upper=self.box.upper[self._free])
        try:
            if whole.dimensions:
                self._sweep(0, whole)
                if is_finite(self._best_fitness):
                    self._refine(whole)
                status, message = FINISHED, f"Finished all {len(self.runs)} runs."
            else:
                self._fitness(whole.lower[None])
                status, message = FINISHED, "The bounds fix every coordinate."
        except _StopError as stop:
            status, message = stop.args
        self._check_the_mode()
        self.evaluator.confirm(self._x, np.array([self._fun]))
        if self._best_fitness == -np.inf:
            status, message = NEVER_FINITE, f"{message} func was not finite at any of the {self.nfev} points tried."
        return self.result(status, message)

    def _refine(self, whole: Box) -> None:
        if self.refine is not None:
            for sweep in range(1, self.refine + 1):
                self._sweep(sweep, self._around_best(whole, sweep))
            return
        box = whole
        narrowings = 0
        for sweep in range(1, MOST_UNASKED_REFINEMENTS + 1):
            if not self._is_hemmed_in(box, whole):  # if it is, the box moves and keeps its size
                if sum(self._is_the_best(*end) for end in self._ends.values()) > 1:
                    return
                narrowings += 1
            box = self._around_best(whole, narrowings)
            self._sweep(sweep, box)

    def _is_hemmed_in(self, box: Box, whole: Box) -> bool:
        """Tell whether the best point is at a wall of a refinement's box that is no wall of the user's."""
        x = self._x[self._free]
        margin = (box.upper - box.lower) * AT_THE_WALL
        from_below = (box.lower > whole.lower) & (x < box.lower + margin)
        from_above = (box.upper < whole.upper) & (x > box.upper - margin)
        return bool((from_below | from_above).any())

    @np.errstate(all="ignore")
    def _is_the_best(self, fitness: Number, x: Array) -> bool:
        """Tell whether a run ended on the best value, or as good as at the best point."""
        width = self.box.upper - self.box.lower
        tolerance = np.maximum(np.minimum(abs(self._x), width) * AGREEMENT, width * FINEST_AGREEMENT)
        return bool(fitness == self._best_fitness or (abs(x - self._x) <= tolerance).all())

    def _check_the_mode(self) -> None:
        """A library that the objective loads can change how this process rounds."""
        require_standard_doubles()
        if self.box.precision.name == "x87":
            require_standard_x87()

    def _around_best(self, whole: Box, narrowings: int) -> Box:
        centre = self._x[self._free]
        reach = (whole.upper - whole.lower) / whole.precision.number(2 * REFINEMENT**narrowings)
        return replace(
            whole,
            lower=np.maximum(centre - reach, whole.lower),
            upper=np.minimum(centre + reach, whole.upper),
        )

    def _sweep(self, sweep: int, box: Box) -> None:
        fly_one_run = fly_rescaled if self.rescale else partial(fly, gravity=tolerant_gravity)
        plan = self.settings.sweep(box.dimensions)
        planned_runs = len(plan) * (max(sweep, self.refine or 0) + 1)
        for probes_per_dim, gamma in plan:
            before = self.nfev
            self._run_best = (-np.inf, self._x)
            for step in fly_one_run(self._fitness, box, probes_per_dim, gamma, self.settings):
                if step.number > 0:
                    self.nit += 1
                    self._ask_callback(len(self.runs) / planned_runs)
            fun = self.sign * step.best.fitness
            self.runs.append(RunSummary(sweep, probes_per_dim, gamma, step.number, fun, self.nfev - before))
            if is_finite(fun):  # in one dimension gamma changes nothing, and such twins are no witnesses for each other
                self._ends[sweep, probes_per_dim, gamma if box.dimensions > 1 else None] = self._run_best
            self._check_the_mode()

    def _ask_callback(self, done: float) -> None:
        if not self.should_stop:
            return
        so_far = IntermediateResult(**vars(self.result(IN_PROGRESS, "In progress.")), convergence=done)
        if self.should_stop(so_far):
            raise _StopError(STOPPED_BY_CALLBACK, "The callback asked to stop.")

    def _in_the_box(self, positions: Array) -> Array:
        points = positions
        if not self._free.all():
            points = np.tile(self.box.lower, (len(positions), 1))
            points[:, self._free] = positions
        return np.minimum(np.maximum(points, self.box.lower), self.box.upper)  # rounding can overshoot a wall

    def _noted(self, points: Array, values: Array) -> Array:
        """Count the evaluations, note the best, and return the fitnesses."""
        self.nfev += len(values)
        fitness = np.where(is_nan(values), self.box.precision.number("-inf"), values * self.sign)
        probe = leader(fitness, self._run_best[0])
        if probe is not None:
            self._run_best = (fitness[probe], points[probe])
            if fitness[probe] >= self._best_fitness:
                self._best_fitness = fitness[probe]
                self._x = points[probe]
                self._fun = values[probe]
        return fitness

    def _fitness(self, positions: Array) -> Array:
        """Evaluate as many of a step's points as the budget allows."""
        allowed = len(positions) if self.maxfev is None else min(len(positions), self.maxfev - self.nfev)
        if allowed:
            points = self._in_the_box(positions[:allowed])
            values: list[Array] = []
            try:
                values.extend(self.evaluator.values(points))
            finally:  # what an interrupted step has found is part of the best so far
                if values:
                    fitness = self._noted(points, np.concatenate(values))
        if self._best_fitness == np.inf:
            raise _StopError(UNBOUNDED, f"func returned {self._fun}, so it has no finite optimum.")
        if allowed < len(positions):
            raise _StopError(OUT_OF_BUDGET, f"Used all maxfev={self.maxfev} evaluations before the sweep was over.")
        return fitness

    def result(self, status: int, message: str) -> Result:
        return Result(
            self._x.copy(), self._fun, self.nfev, self.nit, status == FINISHED, message, tuple(self.runs), status
        )
