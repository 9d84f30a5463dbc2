"""Flies a whole sweep on the reference, with one thing changed."""

from dataclasses import dataclass, replace

from functions import Benchmark
from reference.precision import Precision, fastest_form, is_nan
from reference.precision.exact import to_text

from ..engines import costs
from ..engines.sweep import best_run
from ..jobs import TaskResult
from ..problems.alterations import SWITCHES, Switch, altered_benchmark, altered_precision, altered_settings
from ..problems.problem import Problem
from .arithmetic import Nudged, ThisProcessor
from .shifts import Shift


@dataclass(frozen=True)
class VariantSweep:
    """This task flies a changed sweep. With nothing but `problem` set, it is the sweep that `cfo verify` runs."""

    problem: Problem
    switched_off: str | None = None  # the name of a Switch
    nudge_seed: str | None = None
    processor: str | None = None  # set to use this machine's instructions; a name, so that --resume tells chips apart
    shift: Shift | None = None
    only_start: bool = False  # every run ends at step 0

    @property
    def _switches(self) -> list[Switch]:
        return [] if self.switched_off is None else [SWITCHES[self.switched_off]]

    @property
    def seconds(self) -> float:
        return 0.05 if self.only_start else sum(map(costs.reference_seconds, self.problem.runs()))

    def _altered(self, base: Precision) -> Precision:
        if self.nudge_seed is not None:
            return Nudged(base, self.nudge_seed)
        if self.processor is not None:
            return ThisProcessor(base)
        return altered_precision(base, *self._switches)

    def compute(self) -> TaskResult:
        with fastest_form(self.problem.numbers) as numbers:
            return self._sweep(self._altered(numbers))

    def _sweep(self, precision: Precision) -> TaskResult:
        problem = self.problem
        benchmark = shifted(problem, altered_benchmark(problem.benchmark, *self._switches), self.shift)
        box = problem.box(precision)
        settings = altered_settings(problem.settings, *self._switches)
        if self.only_start:
            settings = replace(settings, max_steps=0)

        ends = []
        evaluations = 0
        runs_lost = 0
        for probes_per_dim, gamma in settings.sweep(box.dimensions):
            objective = benchmark.objective(precision, problem.seed, probes_per_dim, gamma)
            for step in problem.fly(objective, box, probes_per_dim, gamma, settings):
                if not settings.nan_is_below and is_nan(step.positions).any():
                    runs_lost += 1  # one NaN probe makes every acceleration NaN, so nothing more can be found
                    break
                evaluations += len(step.fitness)
                best = step.best
            ends.append({"best_fitness": to_text(best.fitness, precision.bits)})
        return {"best_fitness": best_run(ends)["best_fitness"], "evaluations": evaluations, "runs_lost": runs_lost}


def shifted(problem: Problem, benchmark: Benchmark, shift: Shift | None) -> Benchmark:
    """Return the benchmark with its optimum moved within the problem's box, or unchanged if there is no shift."""
    if shift is None:
        return benchmark
    return shift.applied_to(replace(benchmark, sides=problem.bounds or benchmark.sides))
