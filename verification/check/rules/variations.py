"""Suggests programs that differ from a failed guess in one way, the likelier first."""

from collections.abc import Iterator
from dataclasses import replace

from reference.settings import Settings

from .fitting import MOST_SOFTENING
from .log import Log
from .misfit import Misfit
from .program import NO_SHRINK, AtWall, Law, Program, Shrink, Slip, Strays, Toward
from .ramps import likely_ramps

_PERIODS = (10, 20, 5, 25, 50, 100, *range(1, 51))
_SOFTENINGS = (1e-12, 1e-9, MOST_SOFTENING)


def other_edition(program: Program) -> Program:
    return replace(program, edition="v1" if program.edition == "v2" else "v2")


def of_motion(log: Log, program: Program, misfit: Misfit, fitted: list[Law]) -> Iterator[Program]:
    """Vary everything but the shrink."""
    if not misfit.run.idles:
        yield replace(program, unlogged_steps=1)
    if program.law:
        yield other_edition(program)
        yield replace(program, edition="v1", nan_is_below=False)
        for law in (*fitted, Law(G="0"), *(Law(slip=slip) for slip in Slip)):
            yield replace(program, law=law)
        for softening in _SOFTENINGS:
            for law in (program.law, *fitted):
                yield replace(program, law=law._replace(softening=softening))
    if program.at_wall:
        yield replace(program, at_wall=AtWall.CLIPS)
        if misfit.is_outside(log.standard.walls):
            yield replace(program, at_wall=AtWall.IGNORES)
    if program.law and program.ramp and program.at_wall is AtWall.RETRIEVES:
        for ramp in likely_ramps(log, program, misfit):
            yield replace(program, ramp=ramp)


def of_shrink(shrink: Shrink, step: int) -> Iterator[Shrink]:
    """Vary a shrink that failed at this step."""
    yield NO_SHRINK
    if shrink.steps(step):
        yield from (shrink._replace(strays=strays) for strays in Strays)
        yield from (shrink._replace(toward=toward) for toward in Toward)
        yield shrink._replace(holds_to_wall=False)
    for every in dict.fromkeys((*_PERIODS, step - 1)):
        if every:
            from_step_20 = every * -(-Settings.first_shrink // every)  # as --set shrink_every does
            for first in (from_step_20, every, shrink.first):
                yield shrink._replace(first=first, every=every)
    for first in (step - 1, step - 2, step, 21, 19):  # a count that is off by one, or another start
        for every in (10, 20):
            yield shrink._replace(first=max(first, 1), every=every)
