"""Finds the first quantity in which two runs differ, in the order in which the listing computes them."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice, tee, zip_longest

import numpy as np

from reference.precision import Array, Number, is_nan
from reference.precision.exact import to_raw, to_text
from reference.search import Step


@dataclass(frozen=True)
class Difference:
    """Says what differs at one step, and what each run has there."""

    step: int
    quantity: str  # "start", "position", "fitness", "pull", "best", "Frep", "box" or "stop"
    values: tuple[str, str]  # exact decimals; but words for `best`, for `stop` and for a number of probes
    probe: int | None = None  # counted from 1, as is the coordinate
    coordinate: int | None = None
    wall: str | None = None  # "lower" or "upper"

    @property
    def subject(self) -> str:
        """Name what differs, in words."""
        if self.quantity == "start" and self.probe is None:
            return "the number of probes at the start"
        return {
            "start": f"the start of x{self.coordinate} of probe {self.probe}",
            "position": f"the position x{self.coordinate} of probe {self.probe}",
            "fitness": f"the fitness of probe {self.probe}",
            "pull": f"x{self.coordinate} of the pull on probe {self.probe}",
            "best": "the best point so far",
            "Frep": "Frep",
            "box": f"the box's {self.wall} wall of x{self.coordinate}",
            "stop": "whether the run stops",
        }[self.quantity]


@np.errstate(all="ignore")
def unequal(first: Array, second: Array) -> Array:
    """Compare numbers of any two types by value, with one NaN and one zero, as a digest does."""
    first, second = np.asarray(first), np.asarray(second)
    if first.dtype == object or second.dtype == object:
        return np.asarray(np.frompyfunc(lambda a, b: to_raw(a) != to_raw(b), 2, 1)(first, second), dtype=bool)
    return np.asarray((first != second) & ~(is_nan(first) & is_nan(second)))


def exactly(a: Step, b: Step, ours: Number, theirs: Number) -> tuple[str, str]:
    """Write a number of each of two steps, with enough digits to tell them apart."""
    bits = max(a.box.precision.bits, b.box.precision.bits)
    return to_text(ours, bits), to_text(theirs, bits)


def _among_probes(a: Step, b: Step, quantity: str, ours: Array, theirs: Array) -> Iterator[Difference]:
    for place in map(tuple, np.argwhere(unequal(ours, theirs)).tolist()):
        coordinate = place[1] + 1 if len(place) > 1 else None
        yield Difference(a.number, quantity, exactly(a, b, ours[place], theirs[place]), place[0] + 1, coordinate)


def _in_the_best(a: Step, b: Step) -> Iterator[Difference]:
    if (a.best.probe, a.best.step) != (b.best.probe, b.best.step) or unequal(a.best.fitness, b.best.fitness):
        fitnesses = exactly(a, b, a.best.fitness, b.best.fitness)
        ours, theirs = (
            f"{fitness} by probe {best.probe + 1} at step {best.step}"
            for fitness, best in zip(fitnesses, (a.best, b.best), strict=True)
        )
        yield Difference(a.number, "best", (ours, theirs))


def _in_the_box(a: Step, b: Step) -> Iterator[Difference]:
    ours = np.column_stack([a.box.lower, a.box.upper])
    theirs = np.column_stack([b.box.lower, b.box.upper])
    for axis, side in np.argwhere(unequal(ours, theirs)).tolist():
        values = exactly(a, b, ours[axis, side], theirs[axis, side])
        yield Difference(a.number, "box", values, coordinate=axis + 1, wall=("lower", "upper")[side])


def _within_a_step(a: Step, b: Step) -> Iterator[Difference]:
    if a.positions.shape != b.positions.shape:
        ours, theirs = (f"{len(step.positions)} probes in {step.box.dimensions} dimensions" for step in (a, b))
        yield Difference(a.number, "start", (ours, theirs))
        return
    yield from _among_probes(a, b, "position" if a.number else "start", a.evaluated, b.evaluated)
    yield from _among_probes(a, b, "fitness", a.fitness, b.fitness)
    yield from _among_probes(a, b, "pull", a.acceleration, b.acceleration)
    if a.number > 0:  # the listing first looks for the best at step 1
        yield from _in_the_best(a, b)
    if unequal(a.frep, b.frep):
        yield Difference(a.number, "Frep", exactly(a, b, a.frep, b.frep))
    yield from _in_the_box(a, b)
    yield from _among_probes(a, b, "position", a.positions, b.positions)  # which a shrink may have moved again


def first_difference(first: Iterable[Step], second: Iterable[Step]) -> Difference | None:
    """Find the first quantity that differs in any bit."""
    return next(differences(first, second), None)


def differences(first: Iterable[Step], second: Iterable[Step]) -> Iterator[Difference]:
    """Yield everything that differs, in order, for as long as both runs last."""
    for (a, a_next), (b, b_next) in zip(_with_the_next(first), _with_the_next(second), strict=False):
        yield from _within_a_step(a, b)
        if (a_next is None) != (b_next is None):
            ours, theirs = ("stops" if following is None else "goes on" for following in (a_next, b_next))
            yield Difference(a.number, "stop", (ours, theirs))


def _with_the_next(steps: Iterable[Step]) -> Iterator[tuple[Step, Step | None]]:
    now, later = tee(steps)
    return zip_longest(now, islice(later, 1, None))
