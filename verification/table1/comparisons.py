"""Chooses what the port flies of each row, and holds each of those flights against the reference."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

from ..engines.costs import port_emulates_x87
from ..engines.crosscheck import explain_disagreement, same_results, sweep_disagreement
from ..engines.port_sweep import PortSweep
from ..engines.runs import EngineRun, PlainRun
from ..jobs import Task
from ..jobs.task import TaskResult
from ..problems.problem import Problem, Run
from .rows import Row

Results: TypeAlias = Mapping[Task, TaskResult]

# The port sweeps these in the time that a plain `verify` has for it. With no x87 hardware, it has time for one.
_CHEAP_ROWS = ("F14", "F15", "F16", "F17", "F18", "F19")
_CHEAP_ROWS_IN_SOFTWARE = ("F18",)
_STEPS_TO_A_TIE = 4  # by then two runs of F1 share the best fitness, so the rule for ties is checked too


@dataclass(frozen=True)
class SingleRun:
    """The harness narrows the port to one run."""

    run: Run

    def tasks(self) -> list[Task]:
        return [EngineRun(self.run), EngineRun(self.run, "port")]

    def difference(self, results: Results) -> str | None:
        return None if same_results(*(results[task] for task in self.tasks())) else explain_disagreement(self.run)


@dataclass(frozen=True)
class WholeSweep:
    """The port flies a sweep by its own outer loops, counts the evaluations and chooses the best run."""

    problem: Problem
    literal: bool = False

    @property
    def on_the_port(self) -> PortSweep:
        return PortSweep(self.problem, self.literal)

    def tasks(self) -> list[Task]:
        return [self.on_the_port, *map(EngineRun, self.problem.runs())]

    def difference(self, results: Results) -> str | None:
        own, *references = (results[task] for task in self.tasks())
        return sweep_disagreement(self.on_the_port, own, references)


@dataclass(frozen=True)
class AsWritten:
    """One short run goes through the two forms of the force sum that people read, as well as the fast one."""

    run: Run

    def tasks(self) -> list[Task]:
        return [EngineRun(self.run), EngineRun(self.run, "port", literal=True), PlainRun(self.run)]

    def difference(self, results: Results) -> str | None:
        fast, literal, plain = (results[task] for task in self.tasks())
        if not same_results(fast, literal):
            return f"{explain_disagreement(self.run, literal=True)}, by the listing's literal loops"
        if not same_results(fast, plain):
            return f"{self.run}: the reference's plain force sum gives other bits than its kernel and the port"
        return None


Check: TypeAlias = SingleRun | WholeSweep | AsWritten


def main_checks(row: Row, engine: str, literal: bool, full: bool) -> list[Check]:
    is_slow = port_emulates_x87(row.problem)
    if engine == "port" or row.name in (_CHEAP_ROWS_IN_SOFTWARE if is_slow else _CHEAP_ROWS):
        return [WholeSweep(row.problem, literal)]
    if full:
        return [SingleRun(run) for run in row.runs()]
    return [SingleRun(run) for run in (row.small_sample() if is_slow else row.sample())]


def spot_checks(rows: Sequence[Row], swept: Sequence[Row]) -> list[tuple[Row, Check, str]]:
    """Return the short checks of what the main ones leave out, each with its row and the words for it."""

    def dimensions(row: Row) -> int:
        return row.problem.benchmark.dimensions

    # At gamma 0 some probes coincide, so this run also divides 0 by 0.
    smallest = min(rows, key=dimensions)
    probes_per_dim, steps = (4, 40) if dimensions(smallest) <= 6 else (2, 2)
    short_run = Run(smallest.problem, probes_per_dim, "0").but(max_steps=steps)
    words = f"one short run of {smallest.name} through the listing's literal loops and the reference's plain force sum"
    checks: list[tuple[Row, Check, str]] = [(smallest, AsWritten(short_run), words)]

    # How far the port's outer loops go depends on the number of dimensions.
    largest = max(rows, key=dimensions)
    if dimensions(largest) > max(map(dimensions, swept), default=0) and not port_emulates_x87(largest.problem):
        steps = min(_STEPS_TO_A_TIE, largest.problem.settings.max_steps)
        words = f"the port's own sweep of {largest.name}, with every run cut off at step {steps}"
        checks.append((largest, WholeSweep(replace(largest.problem, max_steps=steps)), words))
    return checks
