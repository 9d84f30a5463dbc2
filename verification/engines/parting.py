"""Follows two runs until they visibly part, and notes what in them shows why."""

from dataclasses import dataclass

import numpy as np

from reference.precision import Array, Precision, precision_named
from reference.search import Step

from . import causes
from .causes import APART, JUMP
from .differences import Difference, exactly, first_difference
from .gaps import StepPair, lifted, place_of_greatest
from .port_steps import steps_of
from .runs import EngineRun


def _farthest(pair: StepPair) -> Difference:
    a, b = pair.a, pair.b
    if pair.gaps.max() > APART:
        probe, axis = pair.farthest
        values = exactly(a, b, a.positions[probe, axis], b.positions[probe, axis])
        return Difference(a.number, "position" if a.number else "start", values, probe + 1, axis + 1)
    side, axis = place_of_greatest(pair.gaps_in_walls)
    wall = ("lower", "upper")[side]
    values = exactly(a, b, getattr(a.box, wall)[axis], getattr(b.box, wall)[axis])
    return Difference(a.number, "box", values, coordinate=axis + 1, wall=wall)


class Parting:
    """Takes two runs step by step, in `numbers` that hold both exactly. Whatever has not happened is None."""

    def __init__(self, numbers: Precision, only_rounding_differs: bool) -> None:
        self.visible: Difference | None = None  # what is farthest apart, at the step where they visibly part
        self.probes_part_at: int | None = None  # which is later, if a wall is the first to part
        self.frep: Difference | None = None  # where Frep visibly differs, if that is no later
        self.wraps = False, False  # whether each run's Frep wraps at that step
        self.cause: str | None = None
        self.cause_step: int | None = None
        self.has_jumped = False  # one step has made the gap far wider
        self._numbers = numbers
        self._only_rounding_differs = only_rounding_differs
        self._before: StepPair | None = None

    @property
    def has_followed(self) -> bool:
        return self._before is not None

    @np.errstate(all="ignore")
    def follow(self, a: Step, b: Step) -> None:
        if self.probes_part_at is not None:
            return
        a, b = lifted(a, self._numbers), lifted(b, self._numbers)
        before = self._before
        self._before = StepPair(a, b, before.width if before else self._width_of(b))
        if self._before.gaps.max() > APART:
            self.probes_part_at = a.number
        if not self.visible:
            self._note(before, self._before)

    def _note(self, before: StepPair | None, pair: StepPair) -> None:
        a, b = pair.a, pair.b
        if not self.frep and abs(a.frep - b.frep) > APART:
            self.frep = Difference(a.number, "Frep", exactly(a, b, a.frep, b.frep))
            if before:
                self.wraps = a.frep < before.a.frep, b.frep < before.b.frep
        if pair.widest_gap > APART:
            self.visible = _farthest(pair)
        if not self.cause:
            self.cause = self._cause(before, pair)
            self.cause_step = a.number if self.cause else None

    @staticmethod
    def _width_of(start: Step) -> Array:
        box = start.box
        return np.where(box.upper > box.lower, box.upper - box.lower, 1)

    def _cause(self, before: StepPair | None, after: StepPair) -> str | None:
        if before is None:
            return causes.START if self.visible else None
        fewest_bits = min(after.a.box.precision.bits, after.b.box.precision.bits)
        gap = max(before.widest_gap, self._numbers.number(1) / 2**fewest_bits)
        if after.widest_gap > JUMP * gap:
            self.has_jumped = True
            return causes.of_a_jump(before, after, gap, self._only_rounding_differs)
        if self.visible and not self.has_jumped:
            return causes.without_a_jump(before, after, self._only_rounding_differs and not self.frep)
        return None


@dataclass(frozen=True)
class Contrast:
    """Holds all that a comparison of two runs found."""

    first_bit: Difference | None
    parting: Parting
    ends: tuple[Step, Step]


def contrast_of(first: EngineRun, second: EngineRun) -> Contrast:
    """Make both runs to their ends, and compare them for as long as both last."""
    a, b = first.run, second.run
    rounded_alike = a.but(precision=b.problem.precision, fpu=b.problem.fpu)
    numbers = precision_named(f"mp{max(a.problem.numbers.bits, b.problem.numbers.bits)}")
    parting = Parting(numbers, only_rounding_differs=rounded_alike == b and first.engine == second.engine)

    ours, theirs = list(steps_of(first)), list(steps_of(second))
    first_bit = first_difference(ours, theirs)
    if first_bit and ours[0].positions.shape == theirs[0].positions.shape:
        for pair in zip(ours, theirs, strict=False):
            parting.follow(*pair)
    return Contrast(first_bit, parting, (ours[-1], theirs[-1]))
