"""Has the three ways to hold the port against the reference. Each lists its tasks, and then reads their results."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeAlias

from ..engines.as_written import AsWritten
from ..engines.disagreement import Disagreement, explained, same_results, sweep_disagreement
from ..engines.port_sweep import PortSweep
from ..engines.runs import EngineRun
from ..jobs import Task, TaskResult
from ..problems.problem import Problem, Run

Results: TypeAlias = Mapping[Task, TaskResult]


@dataclass(frozen=True)
class RunComparison:
    """The harness narrows the port to one run."""

    run: Run
    literal: bool = False

    @property
    def on_the_port(self) -> EngineRun:
        return EngineRun(self.run, "port", self.literal)

    def tasks(self) -> list[Task]:
        return [EngineRun(self.run), self.on_the_port]

    def disagreement(self, results: Results) -> Disagreement | None:
        if same_results(results[EngineRun(self.run)], results[self.on_the_port]):
            return None
        return explained(self.run, self.literal)


@dataclass(frozen=True)
class SweepComparison:
    """The port runs a sweep by its own outer loops, counts the evaluations and chooses the best run."""

    problem: Problem
    literal: bool = False
    whole: bool = False

    @property
    def on_the_port(self) -> PortSweep:
        return PortSweep(self.problem, self.literal, self.whole)

    def tasks(self) -> list[Task]:
        return [self.on_the_port, *map(EngineRun, self.problem.runs())]

    def disagreement(self, results: Results) -> Disagreement | None:
        own, *references = (results[task] for task in self.tasks())
        return sweep_disagreement(self.on_the_port, own, references)


@dataclass(frozen=True)
class LoopComparison:
    """One short run goes through the loops that people read, in both engines."""

    run: Run

    def tasks(self) -> list[Task]:
        return [AsWritten(self.run)]

    def disagreement(self, results: Results) -> Disagreement | None:
        return results[AsWritten(self.run)]["disagreement"]


Comparison: TypeAlias = RunComparison | SweepComparison | LoopComparison
