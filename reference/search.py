"""Flies one run of Central Force Optimization. The letters are those of the paper's Fig. 1.

Read `fly`, then gravity.py (equation 1), box.py, frep.py, best.py and saturation.py.
`Settings.sweep` lists the runs that make up a whole search.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TypeAlias

from .best import Best
from .box import Box
from .force_law import Gravity, pulls
from .frep import frep_schedule
from .kernel import accelerations
from .precision import Array, Number, untrapped
from .saturation import Saturation
from .settings import Settings

Objective: TypeAlias = Callable[[Array], Array]  # one row per probe in, one fitness per probe out


@dataclass(frozen=True)
class Step:
    """Holds the state at the end of a step. A run keeps none of these: collect them to have its history."""

    number: int
    positions: Array
    fitness: Array
    acceleration: Array
    frep: Number  # for the next retrieval
    box: Box
    best: Best
    drift: Number | None  # what the stop test measured, once it has begun
    saturated: bool
    evaluated: Array  # where `fitness` was measured; a shrink may since have moved `positions`


@untrapped
def fly(
    objective: Objective,
    box: Box,
    probes_per_dim: int,
    gamma: str,
    settings: Settings,
    gravity: Gravity = accelerations,
) -> Iterator[Step]:
    """Fly one set of probes toward the maximum of `objective`, yielding every step.

    `objective` takes one row per probe, and returns one fitness per probe.
    `box` is where to search, and brings the precision to compute in.
    `probes_per_dim` probes, at least 2, start on a line along each axis.
    `gamma` is where those lines cross on the box's diagonal, from 0 to 1. Both "0.3" and 0.3 mean three tenths.
    `settings` holds the edition and the paper's constants.
    `gravity` takes the positions, fitnesses, precision and edition, and returns the accelerations.
    """
    precision = box.precision
    saturation = Saturation(precision, settings)
    freps = frep_schedule(precision, settings)

    positions = box.probe_lines(probes_per_dim, gamma)  # (a.2)
    fitness = objective(positions)  # (a.3)
    acceleration = precision.zeros(positions.shape)  # quirk idle-first-step
    frep = next(freps)  # (a.4)
    best = Best.at_start(positions, fitness)
    yield Step(0, positions, fitness, acceleration, frep, box, best, drift=None, saturated=False, evaluated=positions)

    for step in range(1, settings.max_steps + 1):
        previous = positions
        positions = box.retrieve(previous + acceleration, previous, frep, settings.nan_is_below)  # (b), (c)
        evaluated = positions
        fitness = objective(positions)  # (d)
        acceleration = pulls(gravity, positions, fitness, precision, settings)  # (e), eq. 1
        best = best.updated(step, positions, fitness)
        frep = next(freps)  # (f)

        if settings.shrinks_at(step):  # (g)
            box = box.shrunk_toward(best.position)
            positions = box.retrieve(positions, previous, frep, settings.nan_is_below)
            best = best.following(step, positions)

        drift = saturation.drift(step, fitness)
        saturated = saturation.is_reached(drift)
        yield Step(step, positions, fitness, acceleration, frep, box, best, drift, saturated, evaluated)
        if saturated:
            return
