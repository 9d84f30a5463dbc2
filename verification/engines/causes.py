"""Names what made two runs part, from the step before and the step after. Where those do not show it, it names none."""

import numpy as np

from reference.precision import Number, is_finite, is_nan
from reference.search import Step

from .gaps import StepPair

APART = 1e-6  # of the box's width: two runs have visibly parted once a probe or a wall is farther off than this
JUMP = 10**6  # a branch that flips must multiply the gap by this much in one step
_CLOSE = 10**3  # within this many gaps, two things cannot be told apart
_EXPLAINED = 1000  # a cause has to account for all but one part in this many of a gap
_RANGES = {"float64": (-1074, 1024), "x87": (-16445, 16384)}  # powers of two; mpN has no limits

# A cause is one of these, or a key of BRANCHES.
START = "start"
FREP = "Frep"
PULL = "pull"
BOX = "box"
DRIFT = "drift"
OVERFLOW = "overflow"
UNDERFLOW = "underflow"

BRANCHES = {
    "coincident probes": "two probes are at the same point in one run, and a rounding error apart in the other",
    "wall": "a probe is just outside a wall in one run and so is retrieved, and is on or inside it in the other",
    "tie": "two points tie for best, and the box shrinks toward a different one",
    "objective": "a probe's fitness is far different at almost the same point, as at a step or a pole of the function",
    "stop test": "only one run stops",
}


def _frep_explains(before: StepPair, after: StepPair) -> bool:
    """Make the first run's move again with the second's Frep, and tell whether that closes the widest gap."""
    if max(abs(pair.a.frep - pair.b.frep) for pair in (before, after)) <= APART:
        return False
    old = before.a
    moved = old.box.retrieve(old.positions + old.acceleration, old.positions, before.b.frep)
    if (after.a.box.lower != old.box.lower).any() or (after.a.box.upper != old.box.upper).any():
        moved = after.a.box.retrieve(moved, old.positions, after.b.frep)
    place = after.farthest
    gap_left = abs(moved[place] - after.b.positions[place]) / after.width[place[1]]
    is_widest = after.gaps[place] == after.widest_gap  # and no wall is farther out
    return bool(is_widest and gap_left * _EXPLAINED < after.widest_gap)


def _is_retrieved(before: Step, after: Step, place: tuple[int, int]) -> bool:
    """Tell whether a coordinate ends elsewhere than its pull took it, by more than rounding explains."""
    flown = before.positions[place] + before.acceleration[place]
    return not abs(after.positions[place] - flown) * 2 ** (after.box.precision.bits - 2) <= abs(flown)


def _only_one_retrieves(before: StepPair, after: StepPair) -> bool:
    place = after.farthest
    return _is_retrieved(before.a, after.a, place) != _is_retrieved(before.b, after.b, place)


def _overflows(ours: Step, theirs: Step) -> bool:
    """Tell whether one run has lost a fitness that, by the other run, is too large for its numbers."""
    if ours.box.precision.name not in _RANGES:
        return False
    _, greatest = _RANGES[ours.box.precision.name]
    lost = theirs.fitness[~is_finite(ours.fitness) & is_finite(theirs.fitness)]
    return bool((abs(lost) >= 2**greatest).any())


def _fitness_differs(pair: StepPair, by: Number) -> bool:
    if (is_finite(pair.a.fitness) != is_finite(pair.b.fitness)).any():
        return True
    return bool((abs(pair.a.fitness - pair.b.fitness) > (abs(pair.b.fitness) + 1) * by).any())


def _offsets_to_others(step: Step, probe: int) -> Number:
    return np.delete(abs(step.positions - step.positions[probe]), probe, axis=0)


def _why_undefined(step: Step, probe: int) -> str | None:
    """Name what makes a probe's distance to another zero, if anything does."""
    nearest = _offsets_to_others(step, probe).max(axis=1).min()
    if nearest == 0:
        return "coincident probes"
    if step.box.precision.name in _RANGES:
        least, _ = _RANGES[step.box.precision.name]
        if nearest * nearest * 2 ** (1 - least) <= 1:
            return UNDERFLOW
    return None


def _rounding_branch(before: StepPair, after: StepPair, gap: Number) -> str | None:
    if _overflows(before.a, before.b) or _overflows(before.b, before.a):
        return OVERFLOW
    if after.gaps_in_walls.max() > JUMP * gap / _CLOSE:
        a, b = after.a.best, after.b.best
        return "tie" if (a.probe, a.step) != (b.probe, b.step) else None
    if _fitness_differs(before, by=JUMP * gap):
        return "objective"
    place = after.farthest
    probe, _ = place
    undefined = [step for step in (before.a, before.b) if is_nan(step.acceleration[place])]
    if len(undefined) == 1:
        return _why_undefined(undefined[0], probe)
    if not before.gap_in_pull(place) > after.gaps[place] / _CLOSE:
        return "wall" if _only_one_retrieves(before, after) else None
    nearest = (_offsets_to_others(before.b, probe) / before.width).max(axis=1).min()
    return "coincident probes" if nearest <= _CLOSE * gap else None


def of_a_jump(before: StepPair, after: StepPair, gap: Number, only_rounding_differs: bool) -> str | None:
    """Name what made `gap` far wider in one step."""
    if _frep_explains(before, after):
        return FREP
    if only_rounding_differs:
        return _rounding_branch(before, after, gap)
    if after.gaps_in_walls.max() > APART:
        return BOX
    place = after.farthest
    both_undefined = is_nan(before.a.acceleration[place]) and is_nan(before.b.acceleration[place])
    return None if both_undefined or before.gap_in_pull(place) <= APART else PULL


def without_a_jump(before: StepPair, after: StepPair, only_rounding_differs: bool) -> str | None:
    """Name what took two runs visibly apart, when no step made their gap far wider."""
    if _frep_explains(before, after):
        return FREP
    if not only_rounding_differs:
        return None
    if _only_one_retrieves(before, after):
        return "wall"
    return DRIFT if after.widest_gap < _EXPLAINED * before.widest_gap else None
