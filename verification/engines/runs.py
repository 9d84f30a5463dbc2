"""Puts either engine behind one interface, which takes a run and gives its steps."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np

from ported_basic.main import PBMAIN
from ported_basic.options import FinishedRun, Options
from ported_basic.runtime.mpfr import standing_in
from reference.best import Best
from reference.errors import InputError
from reference.force_law import kernel_for
from reference.kernel import by_definition, kernel_name
from reference.precision import Array, Number, Precision, fastest_form
from reference.precision.exact import to_text
from reference.search import Step, fly
from reference.settings import Settings

from ..problems.problem import Problem, Run
from ..results.documents.shared import RunRecord
from . import costs
from .digest import Digest

ENGINES = ("reference", "port")
PORT_HAS_NO_CONSTANTS = "the port takes no --set, since the listing has no such knobs: use --engine reference"

OnEvaluation: TypeAlias = Callable[[int, int, list[Number], Number], None]  # step, probe, position, fitness


@dataclass(frozen=True)
class Frame:
    """Holds what both engines can show of a step. Only the last frame's `best` is meaningful."""

    number: int
    positions: Array
    fitness: Array
    best: Best


class RunResult(RunRecord):
    """Holds what one run found: what a document keeps of it, and two things that only its sweep needs."""

    best_position: list[str]
    kernel: str


def require_engine(engine: str, literal: bool) -> None:
    if engine not in ENGINES:
        raise InputError(f"unknown engine {engine!r}: choose reference or port")
    if literal and engine != "port":
        raise InputError("only the port has literal loops: add --engine port")


def reference_steps(run: Run, settings: Settings | None = None, precision: Precision | None = None) -> Iterator[Step]:
    problem = run.problem
    box = problem.box(precision)
    return problem.fly(run.objective(box.precision), box, run.probes_per_dim, run.gamma, settings or problem.settings)


def _reported(steps: Iterator[Step], report: OnEvaluation) -> Iterator[Step]:
    """Pass on the reference's steps, and report each of their evaluations as the port does."""
    for step in steps:
        assert step.evaluated is not None
        for probe, (point, fitness) in enumerate(zip(step.evaluated, step.fitness, strict=True), start=1):
            report(step.number, probe, list(point), fitness)
        yield step


def port_options(problem: Problem, **more: Any) -> Options:
    return Options(
        Precision=problem.precision,
        Edition=problem.edition,
        Fpu=problem.fpu,
        Seed=problem.seed,
        Bounds=problem.bounds,
        AddNoiseToPBM2=problem.noise,
        NumCollinearElements=problem.elements or Options.NumCollinearElements,
        MaxSteps=problem.max_steps,
        **more,
    )


def options_of_run(run: Run, **more: Any) -> Options:
    return port_options(run.problem, NumProbesPerDimension=run.probes_per_dim, Gamma=run.gamma, **more)


def frames_of(run: FinishedRun) -> Iterator[Frame]:
    """Yield each step of a run that the port has finished, from the arrays in which it keeps them all."""
    dtype = np.array(run.R.zero).dtype

    def positions(step: int) -> Array:
        return np.array(run.R.at_step(step), dtype).reshape(-1, run.R.Np).T

    probe = run.BestProbeNumber - 1
    best = Best(run.BestFitness, positions(run.BestTimeStep)[probe], probe, run.BestTimeStep)
    for step in range(run.StepsTaken + 1):
        yield Frame(step, positions(step), np.array(run.M.at_step(step), dtype), best)


@contextmanager
def flying_the_port(problem: Problem) -> Iterator[None]:
    """Let the port compute on its fastest numbers, and name the function if it crashes."""
    try:
        with standing_in(problem.precision):
            yield
    except OSError:  # from the antenna solver or a log, which is no fault of the port
        raise
    except Exception as error:
        raise RuntimeError(f"the port broke down on {problem.function}") from error


def port_steps(run: Run, literal: bool = False, report: OnEvaluation | None = None) -> Iterator[Frame]:
    finished: list[FinishedRun] = []
    options = options_of_run(run, Literal=literal, OnRun=finished.append, OnEvaluation=report)
    with flying_the_port(run.problem):
        PBMAIN(run.problem.function, options)
        [only_run] = finished
    return frames_of(only_run)


def result_of(steps: Iterator[Step | Frame], probes_per_dim: int, gamma: str, bits: int, kernel: str) -> RunResult:
    digest = Digest()
    for step in steps:
        digest.add_step(step.positions, step.fitness)
    return {
        "probes_per_dim": probes_per_dim,
        "gamma": gamma,
        "last_step": step.number,
        "evaluations": len(step.fitness) * (step.number + 1),
        "best_fitness": to_text(step.best.fitness, bits),
        "best_position": [to_text(x, bits) for x in step.best.position],
        "best_probe": step.best.probe + 1,
        "best_step": step.best.step,
        "digest": digest.hex(),
        "kernel": kernel,
    }


def port_kernel(precision: Precision, literal: bool) -> str:
    form = "port-literal" if literal else "port-hoisted"
    return f"mpmath, {form}" if kernel_name(precision) == "mpmath" else form


@dataclass(frozen=True)
class EngineRun:
    """This task flies one run on one engine."""

    run: Run
    engine: str = "reference"
    literal: bool = False

    def __post_init__(self) -> None:
        require_engine(self.engine, self.literal)
        if self.run.problem.constants and self.engine == "port":
            raise InputError(PORT_HAS_NO_CONSTANTS)

    @property
    def seconds(self) -> float:
        if self.engine == "port":
            return costs.port_seconds(self.run, self.literal)
        return costs.reference_seconds(self.run)

    def compute(self, report: OnEvaluation | None = None) -> RunResult:
        with fastest_form(self.run.problem.numbers) as precision:
            steps = self._steps(precision, report)
            return result_of(steps, self.run.probes_per_dim, self.run.gamma, precision.bits, self._kernel(precision))

    def _steps(self, precision: Precision, report: OnEvaluation | None) -> Iterator[Step | Frame]:
        if self.engine == "port":
            return port_steps(self.run, self.literal, report)
        steps = reference_steps(self.run, precision=precision)
        return _reported(steps, report) if report else steps

    def _kernel(self, precision: Precision) -> str:
        if self.engine == "port":
            return port_kernel(precision, self.literal)
        return kernel_for(precision, self.run.problem.settings)


@dataclass(frozen=True)
class PlainRun(EngineRun):
    """This task flies one run on the reference, with the force sum of gravity.py in place of a kernel."""

    def _steps(self, precision: Precision, report: OnEvaluation | None) -> Iterator[Step]:
        run = self.run
        box = run.problem.box(precision)
        return fly(run.objective(precision), box, run.probes_per_dim, run.gamma, run.problem.settings, by_definition)

    def _kernel(self, precision: Precision) -> str:
        return "numpy"
