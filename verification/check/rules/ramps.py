"""Reads Frep off a log's retrievals, and suggests ramps that would give those values."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from reference.settings import Settings

from ..balls import Ball
from ..structure.runs import LoggedRun
from .evidence import LOOSE
from .flight import follow
from .log import Log
from .misfit import Misfit
from .program import Program, Ramp

_FEWEST_FREPS = 3


def _shared_freps(log: Log, run: LoggedRun, unlogged_steps: int) -> dict[int, Ball]:
    """Do without the pull. If two coordinates end up the same share of the way from a wall, that share is Frep."""
    found = {}
    for number in range(int(run.idles), min(run.last_whole_step, Settings.first_shrink - 1)):
        before, after = (log.step(run, each).positions for each in (number, number + 1))
        shares: Ball = np.stack([(after - wall) / (before - wall) for wall in log.standard.walls])  # type: ignore[assignment]
        is_sharp = (shares.radius < LOOSE**2) & (shares.low > 0) & (shares.high < 1)
        _, distinct = np.unique(abs(np.stack([before.centre] * 2)[is_sharp]).round(4), return_index=True)
        shares = shares[is_sharp][distinct][:200]
        if len(shares) and (votes := shares[:, None].meets(shares).sum(axis=1)).max() > 1:
            found[number + unlogged_steps] = shares[int(np.argmax(votes))]
    return found


def _ramps_through(freps: dict[int, Ball]) -> Iterator[Ramp]:
    seen = [(increments, freps[increments]) for increments in sorted(freps)]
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


def likely_ramps(log: Log, program: Program, misfit: Misfit) -> Iterator[Ramp]:
    with_frep_open = follow(log, replace(program, ramp=None), log.runs[misfit.run.number :][:3])
    yield from _ramps_through(with_frep_open.evidence.freps)
    yield from _ramps_through(_shared_freps(log, misfit.run, program.unlogged_steps))
