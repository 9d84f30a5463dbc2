"""Where do two runs first differ, where do they visibly part, and does anything in them show why?"""

from dataclasses import dataclass, replace
from itertools import zip_longest
from typing import Any

import numpy as np

from reference.precision import Array, Number, is_nan, precision_named
from reference.precision.arrays import each
from reference.precision.exact import to_raw
from reference.search import Step

from ..engines.differences import unequal
from ..engines.runs import reference_steps
from ..problems.problem import Run
from .divergence import JUMP, StepPair, branch_between
from .precisions import APART

# A cause is one of these, or a key of BRANCHES.
FREP = "Frep"
PULL = "pull"
BOX = "box"
DRIFT = "drift"

_EXPLAINED = 1000  # a cause has to account for all but one part in this many of a gap


@dataclass(frozen=True)
class Moment:
    """Says what differs at one step, and what each run has there."""

    step: int
    quantity: str  # position, fitness, pull, Frep, lower wall or upper wall
    values: tuple[Number, Number]
    probe: int | None = None  # counted from 1, as is the coordinate
    coordinate: int | None = None


@dataclass
class Parting:
    """Holds what a comparison of two runs found. Whatever never happened is None."""

    ends: tuple[Step, Step]
    first_bit: Moment | None = None
    frep_parts: Moment | None = None  # if that is no later than the probes
    wraps: tuple[bool, bool] = (False, False)  # whether each run's Frep wraps at that step
    probes_part: Moment | None = None
    cause: str | None = None
    cause_step: int | None = None


def _first_unequal(a: Step, b: Step) -> Moment | None:
    """Look through a step's numbers, in the order in which it computes them."""
    for quantity, ours, theirs in (
        ("position", np.asarray(a.evaluated), np.asarray(b.evaluated)),
        ("fitness", a.fitness, b.fitness),
        ("pull", a.acceleration, b.acceleration),
        ("Frep", np.array([a.frep]), np.array([b.frep])),
        ("lower wall", a.box.lower, b.box.lower),
        ("upper wall", a.box.upper, b.box.upper),
    ):
        if places := np.argwhere(unequal(ours, theirs)).tolist():
            place = tuple(places[0])
            moment = Moment(a.number, quantity, (ours[place], theirs[place]))
            if quantity == "Frep":
                return moment
            if quantity.endswith("wall"):
                return replace(moment, coordinate=place[0] + 1)
            return replace(moment, probe=place[0] + 1, coordinate=place[1] + 1 if len(place) > 1 else None)
    return None


def _in_numbers(step: Step, numbers: Any) -> Step:
    """Return the same step in a precision that holds its numbers exactly."""

    def lifted(values: Array) -> Array:
        return each(lambda x: numbers.from_raw(to_raw(x)), values)

    return replace(
        step,
        positions=lifted(step.positions),
        fitness=lifted(step.fitness),
        acceleration=lifted(step.acceleration),
        frep=numbers.from_raw(to_raw(step.frep)),
        box=replace(step.box, lower=lifted(step.box.lower), upper=lifted(step.box.upper)),
    )


def _farthest(pair: StepPair) -> Moment:
    a, b = pair.ours, pair.true
    if pair.gaps().max() > APART:
        place = pair.farthest()
        return Moment(a.number, "position", (a.positions[place], b.positions[place]), place[0] + 1, place[1] + 1)
    axis = int(np.argmax(abs(a.box.lower - b.box.lower) / pair.width))
    return Moment(a.number, "lower wall", (a.box.lower[axis], b.box.lower[axis]), coordinate=axis + 1)


def _frep_explains(before: StepPair, after: StepPair) -> bool:
    """Make the first run's move again with the second's Frep, and tell whether that closes the widest gap."""
    old = before.ours
    moved = old.box.retrieve(old.positions + old.acceleration, old.positions, before.true.frep)
    if (after.ours.box.lower != old.box.lower).any() or (after.ours.box.upper != old.box.upper).any():
        moved = after.ours.box.retrieve(moved, old.positions, after.true.frep)
    place = after.farthest()
    gap_left = abs(moved[place] - after.true.positions[place]) / after.width[place[1]]
    frep_differs = max(abs(pair.ours.frep - pair.true.frep) for pair in (before, after)) > APART
    is_widest = after.gaps()[place] == after.widest_gap()  # and no wall is farther out
    return bool(frep_differs and is_widest and gap_left * _EXPLAINED < after.widest_gap())


def _is_retrieved(before: Step, after: Step, place: tuple[int, int]) -> bool:
    """Tell whether a coordinate ends elsewhere than its pull took it, by more than rounding explains."""
    flown = before.positions[place] + before.acceleration[place]
    return not abs(after.positions[place] - flown) <= abs(flown) * 2.0 ** (2 - after.box.precision.bits)


def _only_one_retrieves(before: StepPair, after: StepPair) -> bool:
    place = after.farthest()
    return _is_retrieved(before.ours, after.ours, place) != _is_retrieved(before.true, after.true, place)


def _cause(before: StepPair, after: StepPair, gap: Number, only_rounding_differs: bool) -> str | None:
    """Name what made `gap` far wider in one step, if the two steps show it."""
    if _frep_explains(before, after):
        return FREP
    place = after.farthest()
    if only_rounding_differs:
        branch = branch_between(before, after, gap)
        return None if branch == "wall" and not _only_one_retrieves(before, after) else branch
    if after.gap_in_walls() > APART:
        return BOX
    pulls = before.ours.acceleration[place], before.true.acceleration[place]
    both_undefined = all(map(is_nan, pulls))
    return None if both_undefined or before.gaps_in_pull()[place] <= APART else PULL


class _Comparison:
    """Follows two runs step by step, until they have visibly parted."""

    def __init__(self, first: Run, second: Run, start: tuple[Step, Step]) -> None:
        bits = first.problem.numbers.bits, second.problem.numbers.bits
        self._numbers = precision_named(f"mp{max(bits)}")
        self._least_gap = self._numbers.number(1) / 2 ** min(bits)
        box = _in_numbers(start[1], self._numbers).box
        self._width = np.where(box.upper > box.lower, box.upper - box.lower, 1)
        self._only_rounding_differs = first.but(precision=second.problem.precision, fpu=second.problem.fpu) == second
        self._before: StepPair | None = None
        self._has_jumped = False
        self.found = Parting(start)

    def follow(self, a: Step, b: Step) -> None:
        found = self.found
        found.first_bit = found.first_bit or _first_unequal(a, b)
        if not found.first_bit or found.probes_part:
            return
        pair = self._pair(a, b)
        before = self._before or self._pair(*found.ends)
        self._before = pair
        if not found.frep_parts and abs(pair.ours.frep - pair.true.frep) > APART:
            found.frep_parts = Moment(a.number, "Frep", (a.frep, b.frep))
            found.wraps = pair.ours.frep < before.ours.frep, pair.true.frep < before.true.frep

        gap_before = max(before.widest_gap(), self._least_gap)
        gap = pair.widest_gap()
        if gap > JUMP * gap_before and not self._has_jumped:
            self._has_jumped = True
            found.cause = _cause(before, pair, gap_before, self._only_rounding_differs)
            found.cause_step = a.number
        if gap > APART:
            found.probes_part = _farthest(pair)
            if not self._has_jumped:
                found.cause = self._cause_without_a_jump(before, pair)
                found.cause_step = a.number

    def _pair(self, a: Step, b: Step) -> StepPair:
        return StepPair(_in_numbers(a, self._numbers), _in_numbers(b, self._numbers), self._numbers, self._width)

    def _cause_without_a_jump(self, before: StepPair, after: StepPair) -> str | None:
        if _frep_explains(before, after):
            return FREP
        if not self._only_rounding_differs or self.found.frep_parts:
            return None
        if _only_one_retrieves(before, after):
            return "wall"
        return DRIFT if after.widest_gap() < _EXPLAINED * before.widest_gap() else None


@np.errstate(all="ignore")
def parting_of(first: Run, second: Run) -> Parting:
    """Make both runs to their ends, and compare them for as long as both last."""
    comparison = None
    for a, b in zip_longest(reference_steps(first), reference_steps(second)):
        comparison = comparison or _Comparison(first, second, (a, b))
        if a and b:
            comparison.follow(a, b)
        comparison.found.ends = a or comparison.found.ends[0], b or comparison.found.ends[1]
    assert comparison is not None  # since every run has a step 0
    return comparison.found
