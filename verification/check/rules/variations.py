"""Suggests programs that differ from a failed guess in one way, the likelier first."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from reference.settings import Settings

from .flight import follow
from .log import Log
from .misfit import Misfit
from .program import NO_SHRINK, AtWall, Law, Program, Ramp, Shrink, Slip, Strays, Toward

_PERIODS = (10, 20, 5, 25, 50, 100, *range(1, 51))
_FEWEST_FREPS = 3


def other_edition(program: Program) -> Program:
    return replace(program, edition="v1" if program.edition == "v2" else "v2")


def _ramps(log: Log, program: Program, misfit: Misfit) -> Iterator[Ramp]:
    """Read Frep off the retrievals, by following the log with Frep left open."""
    runs = log.runs[misfit.run.number :][:3]
    seen = sorted(follow(log, replace(program, ramp=None), runs).evidence.freps.items(), key=lambda each: each[0])
    if len(seen) < _FEWEST_FREPS:
        return
    yield Ramp(seen[0][1].shortest_decimal(), "0")
    for (earlier, low), (later, high) in list(pairwise(seen))[:3]:
        step = (high - low) / (later - earlier)
        step = step.like(float(step.shortest_decimal()))
        ramp = Ramp((seen[0][1] - step * seen[0][0]).shortest_decimal(), step.shortest_decimal())
        yield ramp
        for schedule in ramp.schedules():
            if wrapped := [(count, frep) for count, frep in seen if count >= schedule.first_wrap]:
                count, frep = wrapped[0]
                yield ramp._replace(restart=(frep - step * (count - schedule.first_wrap)).shortest_decimal())


def of_motion(log: Log, program: Program, misfit: Misfit, fitted: Law | None) -> Iterator[Program]:
    """Vary everything but the shrink."""
    if not misfit.run.idles:
        yield replace(program, unlogged_steps=1)
    if program.law:
        yield other_edition(program)
        yield replace(program, edition="v1", nan_is_below=False)
        for law in filter(None, (fitted, Law(G="0"), *(Law(slip=slip) for slip in Slip))):
            yield replace(program, law=law)
    if program.at_wall:
        for at_wall in AtWall:
            yield replace(program, at_wall=at_wall)
    if program.law and program.ramp and program.at_wall is AtWall.RETRIEVES:
        for ramp in _ramps(log, program, misfit):
            yield replace(program, ramp=ramp)


def of_shrink(shrink: Shrink, step: int) -> Iterator[Shrink]:
    """Vary a shrink that failed at this step."""
    yield NO_SHRINK
    if shrink.steps(step):
        yield from (shrink._replace(strays=strays) for strays in Strays)
        yield from (shrink._replace(toward=toward) for toward in Toward)
    for every in dict.fromkeys((*_PERIODS, step - 1)):
        if every:
            from_step_20 = every * -(-Settings.first_shrink // every)  # as --set shrink_every does
            for first in (from_step_20, every, shrink.first):
                yield shrink._replace(first=first, every=every)
    for first in (step - 1, step - 2, step, 21, 19):  # a count that is off by one, or another start
        for every in (10, 20):
            yield shrink._replace(first=max(first, 1), every=every)
