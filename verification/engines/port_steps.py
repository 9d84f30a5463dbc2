"""Watches the port, and gives its steps in the reference's form, so that the two can be compared or traced alike."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace

import numpy as np

from ported_basic.cfo import Overall
from ported_basic.options import FinishedRun, FinishedStep, Options
from reference.best import Best
from reference.box import Box
from reference.precision import Array, Number
from reference.search import Step

from ..problems.problem import Problem, Run
from .runs import (
    EditedPortError,
    EngineRun,
    SweepEndedError,
    options_of_run,
    port_options,
    reference_steps,
    run_the_port,
)


class _Observer:
    """Keeps the steps of one run."""

    def __init__(self, problem: Problem, runs_to_skip: int = 0, ends_the_sweep: bool = False) -> None:
        self.steps: list[Step] = []
        self._problem = problem
        self._runs_to_skip = runs_to_skip
        self._ends_the_sweep = ends_the_sweep
        self._evaluated: list[list[Number]] = []

    def on_evaluation(self, step: int, probe: int, position: list[Number], fitness: Number) -> None:
        if not self._runs_to_skip:
            self._evaluated.append(position)

    def on_step(self, step: FinishedStep, stops_early: bool = False) -> None:
        if self._runs_to_skip:
            return

        def by_probe(cells: list[Number]) -> Array:
            return np.array(cells).reshape(-1, len(step.M)).T

        positions = by_probe(step.R)
        evaluated: Array = np.array(self._evaluated)
        self._evaluated = []
        fitness, probe, best_step = step.Best
        best_positions = self.steps[best_step].positions if best_step < step.StepNumber else positions
        self.steps.append(
            Step(
                number=step.StepNumber,
                positions=positions,
                fitness=np.array(step.M),
                acceleration=by_probe(step.A),
                frep=step.Frep,
                box=Box(np.array(step.XiMin), np.array(step.XiMax), self._problem.numbers),
                best=Best(fitness, best_positions[probe - 1], probe - 1, best_step),
                drift=None,  # which the listing keeps within its stop test
                saturated=stops_early,
                evaluated=evaluated if evaluated.shape == positions.shape else positions,  # an edit may skip a probe
            )
        )

    def on_run(self, run: FinishedRun) -> None:
        if self._runs_to_skip:
            self._runs_to_skip -= 1
            return
        self.on_step(run.Last, stops_early=run.StepsTaken < self._problem.settings.max_steps)
        if self._ends_the_sweep:
            raise SweepEndedError

    def watching(self, options: Options) -> Options:
        return replace(options, OnEvaluation=self.on_evaluation, OnStep=self.on_step, OnRun=self.on_run)


def watch_one_run(run: Run, literal: bool) -> tuple[list[Step], Overall]:
    """Narrow the port to one run. Return its steps, and what SUB CFO returns."""
    observer = _Observer(run.problem)
    return observer.steps, run_the_port(run.problem, observer.watching(options_of_run(run, Literal=literal)))


def port_steps(run: Run, literal: bool = False) -> list[Step]:
    """Return the steps of one run. If the port's fast form does not hold, they are those of the listing's loops."""
    try:
        steps, _ = watch_one_run(run, literal)
    except EditedPortError:
        steps, _ = watch_one_run(run, literal=True)
    return steps


def steps_in_own_sweep(problem: Problem, number: int, literal: bool) -> list[Step]:
    """Return one run of the port's own sweep, counted from 1, with whatever the runs before it have left behind."""
    observer = _Observer(problem, runs_to_skip=number - 1, ends_the_sweep=True)
    with suppress(SweepEndedError):
        run_the_port(problem, observer.watching(port_options(problem, Literal=literal)))
    return observer.steps


def steps_of(task: EngineRun) -> Iterable[Step]:
    return port_steps(task.run, task.literal) if task.engine == "port" else reference_steps(task.run)
