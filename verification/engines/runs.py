"""Puts either engine behind one interface, which takes a run and gives its steps."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np

from ported_basic.cfo import Overall
from ported_basic.fast_forms import LoopsDifferError
from ported_basic.main import PBMAIN
from ported_basic.options import FinishedRun, Options
from ported_basic.runtime import Array2, Array3
from ported_basic.runtime.mpfr import chosen_numbers
from reference.best import Best
from reference.errors import InputError
from reference.force_law import kernel_for
from reference.kernel import kernel_name
from reference.precision import Array, Number, Precision, fastest_form
from reference.precision.exact import to_text
from reference.search import Step
from reference.settings import Settings

from ..problems.alterations import ON_BOTH_ENGINES
from ..problems.problem import OwnProblem, Problem, Run
from ..results.documents.shared import RunRecord
from . import costs
from .digest import Digest
from .libraries import library_of

ENGINES = ("reference", "port")

OnEvaluation: TypeAlias = Callable[[int, int, list[Number], Number], None]  # step, probe, position, fitness


class EditedPortError(InputError):
    """The listing's loops for the pull no longer give the bits of their fast form, so the port has stopped."""


class SweepEndedError(BaseException):
    """An observer raises this to end PBMAIN from within."""


@dataclass(frozen=True)
class Frame:
    """Holds what a digest needs of one of the port's steps. Only the last frame's `best` is meaningful."""

    number: int
    positions: Array
    fitness: Array
    best: Best


class RunResult(RunRecord):
    """Holds what one run found: what a document keeps of it, and three things that only its sweep needs."""

    best_position: list[str]
    kernel: str
    library: str


def require_engine(engine: str, literal: bool) -> None:
    if engine not in ENGINES:
        raise InputError(f"unknown engine {engine!r}: choose reference or port")
    if literal and engine != "port":
        raise InputError("only the port has literal loops: add --engine port")


def require_port_to_take(problem: Problem) -> None:
    if isinstance(problem, OwnProblem):
        raise InputError(f"the port has only the paper's functions, and not {problem.function}")
    for key, _ in problem.constants:
        if key not in ON_BOTH_ENGINES:
            raise InputError(
                f"the port cannot change {key}, only {' and '.join(ON_BOTH_ENGINES)}: run that on the reference alone"
            )


def reference_steps(run: Run, settings: Settings | None = None, precision: Precision | None = None) -> Iterator[Step]:
    problem = run.problem
    box = problem.box(precision)
    return problem.fly(run.objective(box.precision), box, run.probes_per_dim, run.gamma, settings or problem.settings)


def _reported(steps: Iterator[Step], report: OnEvaluation | None) -> Iterator[Step]:
    """Pass on the reference's steps, and report each of their evaluations as the port does."""
    for step in steps:
        if report:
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
        SaturationWindow=problem.settings.saturation_window,
        FrepLimit=problem.settings.frep_limit,
        **more,
    )


def options_of_run(run: Run, **more: Any) -> Options:
    return port_options(run.problem, NumProbesPerDimension=run.probes_per_dim, Gamma=run.gamma, **more)


def frames_of(run: FinishedRun) -> Iterator[Frame]:
    """Yield each step of a run that the port has finished, from the arrays in which it keeps them all."""
    probe = run.BestProbeNumber - 1
    best = Best(run.BestFitness, _positions(run.R, run.BestTimeStep)[probe], probe, run.BestTimeStep)
    for step in range(run.StepsTaken + 1):
        yield Frame(step, _positions(run.R, step), _cells(run.M, step), best)


def _cells(array: Array2 | Array3, step: int) -> Array:
    return np.array(array.at_step(step), np.array(array.zero).dtype)


def _positions(array: Array3, step: int) -> Array:
    return _cells(array, step).reshape(-1, array.Np).T


def run_the_port(problem: Problem, options: Options) -> Overall:
    """Call PBMAIN and name the function if it crashes."""
    try:
        _, _, overall = PBMAIN(problem.function, options)
    except LoopsDifferError as error:
        raise EditedPortError(f"on {problem.function}, {error}") from None
    except OSError:  # from the antenna solver or a log, which is no fault of the port
        raise
    except Exception as error:
        raise RuntimeError(f"the port broke down on {problem.function}") from error
    return overall


def _one_run_of_the_port(run: Run, literal: bool, report: OnEvaluation | None) -> FinishedRun:
    finished: list[FinishedRun] = []
    run_the_port(run.problem, options_of_run(run, Literal=literal, OnRun=finished.append, OnEvaluation=report))
    if len(finished) != 1:
        raise RuntimeError(f"the port broke down on {run.problem.function}: asked for one run, it made {len(finished)}")
    return finished[0]


def kept_digest(overall: Overall, last_step: int) -> str | None:
    """Hash the port's copy of its best run, as a run is hashed. Return None if the copy has too few steps."""
    digest = Digest()
    for step in range(last_step + 1):
        fitness = _cells(overall.Mbest, step)
        if len(fitness) != overall.Rbest.Np or len(overall.Rbest.at_step(step)) != overall.Rbest.step_size:
            return None
        digest.add_step(_positions(overall.Rbest, step), fitness)
    return digest.hex()


def result_of(
    steps: Iterable[Step | Frame], probes_per_dim: int, gamma: str, bits: int, kernel: str, library: str
) -> RunResult:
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
        "library": library,
    }


def port_kernel(precision: Precision, literal: bool) -> str:
    """Name the port's form of the pull, in the words that saved results have always had."""
    form = "port-literal" if literal else "port-hoisted"
    return f"mpmath, {form}" if kernel_name(precision) == "mpmath" else form


def port_library(problem: Problem) -> str:
    """Name the library that the port computes with. It hands out mpmath's numbers even where that is gmpy2."""
    return library_of(chosen_numbers(problem.precision, with_gmpy2=True).parse("0"))


@dataclass(frozen=True)
class EngineRun:
    """This task makes one run on one engine."""

    run: Run
    engine: str = "reference"
    literal: bool = False

    def __post_init__(self) -> None:
        require_engine(self.engine, self.literal)
        if self.engine == "port":
            require_port_to_take(self.run.problem)

    @property
    def seconds(self) -> float:
        if self.engine == "port":
            return costs.port_seconds(self.run, self.literal)
        return costs.reference_seconds(self.run)

    def compute(self, report: OnEvaluation | None = None) -> RunResult:
        run = self.run
        steps: Iterable[Step | Frame]
        with fastest_form(run.problem.numbers) as precision:
            if self.engine == "port":
                steps = frames_of(_one_run_of_the_port(run, self.literal, report))
                kernel = port_kernel(precision, self.literal)
                library = port_library(run.problem)
            else:
                steps = _reported(reference_steps(run, precision=precision), report)
                kernel = kernel_for(precision, run.problem.settings)
                library = library_of(precision.number(0))
            return result_of(steps, run.probes_per_dim, run.gamma, precision.bits, kernel, library)
