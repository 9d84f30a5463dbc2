"""Holds a step that does not follow, and shows the working for its first wrong coordinate."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from reference.precision import Array

from ..balls import Ball
from ..structure.runs import LoggedRun
from .finding import Breach
from .moves import Outcome, Reading
from .pulls import Pulls


@dataclass(frozen=True)
class Misfit:
    run: LoggedRun
    step: int
    logged: Ball
    wrong: Array
    reading: Reading  # the one that fitted the most probes
    outcomes: list[Outcome]
    before: Ball  # as logged in the step before
    pulls: Pulls
    frep: Ball
    last_shrink: int | None

    @property
    def reach(self) -> tuple[int, int]:
        """This is larger for a better guess. Of two that fail in the same step, the one with fewer misses is better."""
        return self.run.rows_of(self.step).start, -int(self.wrong.sum())

    def is_outside(self, walls: tuple[Ball, Ball]) -> bool:
        return bool(((self.logged.high < walls[0].low) | (self.logged.low > walls[1].high))[self.wrong].any())

    def expected(self) -> Array:
        """Return each coordinate's first possible outcome."""
        values = [np.nan if each.branch == "nan" else each.value.centre for each in self.outcomes]
        return np.select([each.possible for each in self.outcomes], values, np.nan)

    def _working(self, probe: int, axis: int) -> dict[str, Any]:
        reading = self.reading
        place = next((each for each in reading.places if each.possible[probe, axis]), reading.places[0])
        start, pull = place.value.centre[probe, axis], self.pulls.acceleration.centre[probe, axis]
        if self.pulls.must_be_nan[probe, 0]:
            pull = np.nan
        return {
            "position": _text(self.before.centre[probe, axis]),
            "retrieved_to": None if place.branch == "free" else _text(start),
            "pull": _text(pull),
            "flew_to": _text(start + pull),
            "walls": [_text(reading.lower.centre[axis]), _text(reading.upper.centre[axis])],
            "frep": f"{float(self.frep.centre):.12g}",
            "last_shrink": self.last_shrink,
            "best_point": None if reading.shrunk_toward is None else list(map(_text, reading.shrunk_toward.centre)),
            "expected_position": list(map(_text, self.expected()[probe])),
        }

    def breach(self) -> Breach:
        probe, axis = np.argwhere(self.wrong)[0].tolist()
        options = (
            "NaN" if each.branch == "nan" else each.value[probe, axis].describe()
            for each in self.outcomes
            if each.possible[probe, axis]
        )
        row, expected = self.run.rows_of(self.step)[probe], " or ".join(dict.fromkeys(options))
        return Breach(self.run.number, self.step, probe, row, axis, expected, self._working(probe, axis))


def _text(value: float) -> str:
    return repr(float(value))
