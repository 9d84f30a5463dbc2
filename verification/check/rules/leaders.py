"""Keeps the best point of a run so far, or every point that the printed fitnesses leave in the running."""

from functools import reduce

import numpy as np

from ..balls import Ball
from .log import Step

_MOST_APART = 4


class Leaders:
    def __init__(self) -> None:
        self._surely_reached = -np.inf
        self._points: dict[bytes, tuple[float, Ball]] = {}  # with the most that its fitness can be; the latest last

    def add(self, step: Step) -> "Leaders":
        is_finite = np.isfinite(step.fitness.centre)
        low, high = (np.where(is_finite, end, step.fitness.centre) for end in (step.fitness.low, step.fitness.high))
        if (reached := np.fmax.reduce(low)) > self._surely_reached:
            self._surely_reached = reached
            self._points = {key: entry for key, entry in self._points.items() if entry[0] >= reached}
        for probe in np.flatnonzero(high >= self._surely_reached):
            point = step.positions[probe, np.arange(step.positions.shape[1])]  # a copy, so that the step can be freed
            earlier, _ = self._points.pop(key := point.centre.tobytes(), (-np.inf, None))
            self._points[key] = max(high[probe], earlier), point
        return self

    def candidates(self) -> list[Ball]:
        """List the latest first, since it wins a tie in the original. Past a few, the rest are taken together."""
        points = [point for _, point in reversed(self._points.values())]
        if len(points) <= _MOST_APART:
            return points
        return [*points[:_MOST_APART], reduce(Ball.hull, points[_MOST_APART:])]
