"""Equation 1: every probe is pulled toward each fitter one. The fast form in kernel/ must match this bit for bit."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from .precision import Array, total

Function: TypeAlias = Callable[[Array], Array]


def unchanged(x: Array) -> Array:
    return x


def gravity(
    positions: Array,
    fitness: Array,
    edition: str,
    sqrt: Function = np.sqrt,
    to_alpha: Function = unchanged,
    to_beta: Function = unchanged,
) -> Array:
    """Return the accelerations, one row per probe. Pulls add up in the order of the probes that exert them.

    General CFO raises each mass to the power alpha, and each distance to beta. In the paper, both are 1.
    """
    acceleration = np.zeros_like(positions)
    for source in range(len(positions)):
        offset = positions[source] - positions
        distance = to_beta(sqrt(total(offset * offset)))
        advantage = fitness[source] - fitness
        mass = to_alpha(advantage * (advantage >= 0))  # quirk no-traps: 0 * -inf is NaN, not 0
        pull = offset * mass[:, None] / distance[:, None]

        pulled = np.arange(len(positions)) != source
        if edition == "v2":  # quirk coincident-probes: v1 lacks this test, and divides 0 by 0
            pulled &= distance > 0
        acceleration[pulled] += pull[pulled]
    return acceleration
