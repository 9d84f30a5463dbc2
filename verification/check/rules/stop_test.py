"""Applies a stop test, the paper's or another, to the best fitness of each of a run's steps."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from reference.precision import Array
from reference.settings import Settings

from ..bounds.balls import Ball
from ..structure.runs import LoggedRun
from .log import Log
from .ruling import Breach


@dataclass(frozen=True)
class StopTest:
    """Ends a run when a step's best is near the mean of the last few."""

    max_steps: int
    window: int
    first_step: int
    tolerance: float
    divisor: int | None = None  # None divides by the window
    lag: int = 0  # 1 if the window leaves out the present step
    size: Callable[[Array], Array] = np.abs  # of the mean minus the step's best
    tops: Callable[[Array], Array] = np.positive  # what is averaged, given each step's best

    # Programs that keep the same rule can still differ in these.
    swapped_index: bool = True
    unlogged_steps: int = 0  # as in `Program`

    @classmethod
    def as_set(cls, settings: Settings) -> "StopTest":
        first_step = settings.saturation_window + settings.saturation_delay
        return cls(settings.max_steps, settings.saturation_window, first_step, float(settings.saturation_tolerance))


class StepBests:
    """Holds the best fitness of each of a run's whole steps. Its arrays have an entry for each of those steps."""

    def __init__(self, log: Log, run: LoggedRun) -> None:
        self.run = run
        self._slack = log.standard.slack
        bests = []
        earliest: list[tuple[float, float]] = []
        for step in range(run.last_whole_step + 1):
            fitness = log.step(run, step).fitness
            bests.append((np.fmax.reduce(fitness.low), np.fmax.reduce(fitness.high)))
            if len(earliest) <= run.probes + run.last_step + 1:
                earliest += zip(fitness.low, fitness.high, strict=True)
        self._bests: Array = np.array(bests)  # the least and the most that each can be
        self._earliest = np.array(earliest)

    def _tops(self, test: StopTest) -> Ball:
        """Return what the program averages, by its own count of steps."""
        ends = np.concatenate([self._bests[: test.unlogged_steps], self._bests])
        if test.swapped_index:  # quirk swapped-index: the search for each step's best starts from a fitness of long ago
            from_step_1 = self._earliest if test.unlogged_steps else self._earliest[self.run.probes :]
            ends[1:] = np.maximum(ends[1:], from_step_1[: len(ends) - 1])
        return Ball(0, 0.0, self._slack).between(*test.tops(ends).T)

    def drifts(self, test: StopTest) -> Ball:
        """Return how far each step's best is from the mean. It is infinite while it is too early to test."""

        def windows(values: Array) -> Array:
            padded = np.concatenate([np.zeros(test.window + test.lag), values])
            return sliding_window_view(padded, test.window)[1 : len(values) + 1]

        tops = self._tops(test)
        divisor = test.divisor or test.window
        drift = test.size(windows(tops.centre).sum(axis=1) / divisor - tops.centre)
        error = windows(tops.radius).sum(axis=1) / divisor + tops.radius
        error += 2 * self._slack * windows(abs(tops.centre)).max(axis=1)
        drift[: test.first_step] = np.inf
        error[: test.first_step] = 0
        return tops.like(drift, error)[test.unlogged_steps :]

    def ends_by(self, test: StopTest) -> bool:
        """Tell whether the test can have ended the run where its rows end. Languages differ on NaN."""
        if self.run.rows % self.run.probes:
            return False
        is_at_the_limit = self.run.last_step + test.unlogged_steps >= test.max_steps
        return is_at_the_limit or not self.drifts(test).low[-1] > test.tolerance

    def has_settled(self, test: StopTest) -> bool:
        """Tell whether the test is met where the run ends, and by numbers, not by a NaN."""
        drift = self.drifts(test)[-1]
        return bool(np.isfinite(drift.high) and drift.low <= test.tolerance)

    def _reason(self, test: StopTest, step: int) -> str:
        if step + test.unlogged_steps >= test.max_steps:
            return f"step {step} is the limit"
        if step + test.unlogged_steps < test.first_step:
            return f"the stop test is first made at step {test.first_step}"
        drift = self.drifts(test).centre[step]
        return (
            f"step {step}'s best is {drift:.3g} from the mean of {test.window}, and the tolerance is {test.tolerance:g}"
        )

    def breach(self, test: StopTest) -> Breach | None:
        run = self.run
        must_stop = self.drifts(test).high < test.tolerance
        must_stop[test.max_steps - test.unlogged_steps :] = True
        if must_stop[: run.last_step].any():
            step = int(np.argmax(must_stop))
            expected = f"the end of the run: {self._reason(test, step)}"
            return Breach(run.number, step + 1, 0, run.rows_of(step + 1).start, None, expected)
        if not run.is_cut and not self.ends_by(test):
            expected = f"another step: {self._reason(test, run.last_whole_step)}"
            return Breach(run.number, run.last_whole_step + 1, 0, run.first_row + run.rows, None, expected)
        return None
