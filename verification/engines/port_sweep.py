"""Has the port run a whole sweep by its own two outer loops, as the original program does."""

from dataclasses import dataclass
from typing import TypedDict

from ported_basic.options import FinishedRun
from reference.precision import Number
from reference.precision.exact import to_text

from ..jobs.task import tell_progress
from ..problems.problem import Problem
from . import costs
from .runs import (
    EngineRun,
    RunResult,
    SweepEndedError,
    frames_of,
    kept_digest,
    port_kernel,
    port_library,
    port_options,
    result_of,
    run_the_port,
)

_PATIENCE = 2  # times the usual number of evaluations


class SweepRuns(TypedDict):
    """Holds each run that a sweep finished. One that was given up has only this."""

    runs: list[RunResult]
    kernel: str
    library: str


class SweepResult(SweepRuns):
    """Holds what PBMAIN itself returned, too."""

    evaluations: int
    best_fitness: str
    best_position: list[str]
    probes_per_dim: int  # this and the next three say where the best fitness was found
    gamma: str
    best_probe: int
    best_step: int
    kept_digest: str | None  # of Rbest and Mbest, its copy of the best run
    last_step: int  # of the best run


def _gamma_text(gamma: Number) -> str:
    return str(round(float(gamma), 6))


@dataclass(frozen=True)
class PortSweep:
    """This task calls PBMAIN once, with nothing narrowed that the problem does not narrow.

    An edit can keep every run from stopping. So unless it has to be `whole`, a sweep is given up once it is far longer
    than usual and a run is not the reference's.
    """

    problem: Problem
    literal: bool = False
    whole: bool = True

    @property
    def seconds(self) -> float:
        return sum(self._seconds_of_each_run())

    def _seconds_of_each_run(self) -> list[float]:
        return [costs.port_seconds(run, self.literal) for run in self.problem.runs()]

    def _is_astray(self, runs: list[RunResult]) -> bool:
        planned = self.problem.runs()
        usual = sum(run.probes for run in planned) * (costs.typical_steps(self.problem.settings) + 1)
        if sum(run["evaluations"] for run in runs) <= _PATIENCE * usual or len(runs) > len(planned):
            return False
        return EngineRun(planned[len(runs) - 1]).compute()["digest"] != runs[-1]["digest"]

    def compute(self) -> SweepResult | SweepRuns:
        bits = self.problem.numbers.bits
        kernel = port_kernel(self.problem.numbers, self.literal)
        library = port_library(self.problem)
        seconds = self._seconds_of_each_run()
        runs: list[RunResult] = []

        def record(run: FinishedRun) -> None:
            gamma = _gamma_text(run.Gamma)
            runs.append(result_of(frames_of(run), run.NumProbesPerDimension, gamma, bits, kernel, library))
            tell_progress(sum(seconds[: len(runs)]) / sum(seconds))
            if not self.whole and self._is_astray(runs):
                raise SweepEndedError

        try:
            best = run_the_port(self.problem, port_options(self.problem, Literal=self.literal, OnRun=record))
        except SweepEndedError:
            return SweepRuns(runs=runs, kernel=kernel, library=library)
        probe = best.BestProbeNumberOverall
        step = best.BestTimeStepOverall
        start = best.BestNpNd, _gamma_text(best.BestGamma)
        last_steps = {(run["probes_per_dim"], run["gamma"]): run["last_step"] for run in runs}
        dimensions = self.problem.benchmark.dimensions
        return {
            "evaluations": best.Neval,
            "best_fitness": to_text(best.BestFitnessOverall, bits),
            "best_position": [to_text(best.Rbest[probe, i + 1, step], bits) for i in range(dimensions)],
            "probes_per_dim": best.BestNpNd,
            "gamma": _gamma_text(best.BestGamma),
            "best_probe": probe,
            "best_step": step,
            "kept_digest": kept_digest(best, last_steps.get(start, 0)),
            "last_step": best.LastStepBestRun,
            "runs": runs,
            "kernel": kernel,
            "library": library,
        }
