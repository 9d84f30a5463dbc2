"""What a log is held against, and how a breach of it is described."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from functions import Benchmark
from reference.settings import Settings

from ..alterations import SWITCHES, Switch, altered_benchmark, altered_settings
from ..problem import Problem
from .balls import Ball, BallPrecision
from .log import Row

ROUNDINGS_PER_OPERATION = 32  # covers a sum of that many terms in any order, and any decent sine

REVERSED_SIGN, NEGATED_OBJECTIVE = "sign=reversed", "objective=negated"


@dataclass(frozen=True)
class Rules:
    problem: Problem
    changes: tuple[str, ...] = ()  # each is a setting such as edition=v2, a quirk to switch off, or a change of sign

    def but(self, change: str) -> "Rules":
        name, _, value = change.partition("=")
        problem = self.problem
        if name in ("edition", "precision", "fpu"):
            problem = replace(problem, **{name: value})  # type: ignore[arg-type]
        elif name == "max-steps":
            problem = replace(problem, max_steps=int(value))
        return Rules(problem, (*self.changes, change))

    @property
    def switches(self) -> list[Switch]:
        return [SWITCHES[change] for change in self.changes if change in SWITCHES]

    @cached_property
    def settings(self) -> Settings:
        return altered_settings(self.problem.settings, *self.switches)

    @cached_property
    def benchmark(self) -> Benchmark:
        return altered_benchmark(self.problem.benchmark, *self.switches)

    @cached_property
    def slack(self) -> float:
        """Never finer than a double's: the bounds are computed in doubles, as most programs are."""
        return ROUNDINGS_PER_OPERATION * 2.0 ** -min(53, self.problem.numbers.bits)

    @cached_property
    def balls(self) -> BallPrecision:
        return BallPrecision(self.slack)

    @cached_property
    def walls(self) -> tuple[Ball, Ball]:
        box = self.problem.box()
        lower, upper = (
            Ball(wall, abs(wall) * self.slack, self.slack) for wall in np.array([box.lower, box.upper], float)
        )
        return lower, upper


class BreachError(Exception):
    """The first number that does not follow. Probes and coordinates count from 0 here."""

    def __init__(self, rule: str, step: int, probe: int, row: Row, column: int | None, expected: str) -> None:
        self.rule, self.step, self.probe, self.row, self.column, self.expected = (
            rule,
            step,
            probe,
            row,
            column,
            expected,
        )


def describe(ball: Ball) -> str:
    return f"{float(ball.centre)!r} ± {float(ball.radius):.1g}"
