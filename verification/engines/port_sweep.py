"""Has the port run a whole sweep by its own two outer loops, as the original program does."""

from dataclasses import dataclass
from typing import TypedDict

from ported_basic.options import FinishedRun
from reference.precision import Number
from reference.precision.exact import to_text

from ..jobs.progress import tell_progress
from ..problems.problem import Problem
from . import costs
from .runs import RunResult, frames_of, kept_digest, port_kernel, port_library, port_options, result_of, run_the_port


class SweepResult(TypedDict):
    """Holds what PBMAIN itself returned, and each of the runs that it finished on the way."""

    evaluations: int
    best_fitness: str
    best_position: list[str]
    probes_per_dim: int  # this and the next three say where the best fitness was found
    gamma: str
    best_probe: int
    best_step: int
    kept_digest: str | None  # of Rbest and Mbest, its copy of the best run
    last_step: int  # of the best run
    runs: list[RunResult]
    kernel: str
    library: str


def _gamma_text(gamma: Number) -> str:
    return str(round(float(gamma), 6))


@dataclass(frozen=True)
class PortSweep:
    """This task calls PBMAIN once, with nothing narrowed that the problem does not narrow."""

    problem: Problem
    literal: bool = False

    @property
    def seconds(self) -> float:
        return sum(self._seconds_of_each_run())

    def _seconds_of_each_run(self) -> list[float]:
        return [costs.port_seconds(run, self.literal) for run in self.problem.runs()]

    def compute(self) -> SweepResult:
        bits = self.problem.numbers.bits
        kernel = port_kernel(self.problem.numbers, self.literal)
        library = port_library(self.problem)
        seconds = self._seconds_of_each_run()
        runs: list[RunResult] = []

        def record(run: FinishedRun) -> None:
            gamma = _gamma_text(run.Gamma)
            runs.append(result_of(frames_of(run), run.NumProbesPerDimension, gamma, bits, kernel, library))
            tell_progress(sum(seconds[: len(runs)]) / sum(seconds))

        best = run_the_port(self.problem, port_options(self.problem, Literal=self.literal, OnRun=record))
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
