"""Computes what gravity.py defines, one probe at a time, and leaves out work that cannot change a bit.

Cython compiles each function here once for each kind of `Real`. Three things make this form fast.

- Only the fitter probes are visited. A weaker one has no mass, and so adds zero, unless it makes a NaN.
- After the symmetric start, many coordinates equal their neighbours. Costly numbers then reuse the neighbour's term.
- The processor is slow to store an 80-bit number, so its sums are kept in local variables.
"""

from __future__ import annotations

import numpy as np

from ..precision.c_types import Flag, Index, Indices, Int, Marks, Real, cfunc, check_for_interrupt, inline
from .operations import adds_nothing, equal, is_costly, is_slow_to_store, less, minus, over, plus, raised, root, times


def fill_accelerations(
    acceleration: Real[:, ::1],
    positions: Real[:, ::1],
    fitness: Real[::1],
    scratch: Real[:, ::1],
    limits: Real[::1],
    is_v1: Flag,
    alpha: Int,
    beta: Int,
    sqrt_of_object: object,
) -> None:
    """Add the pulls to `acceleration`, which comes as zeros.

    `scratch` has three rows, each with room for every probe and for every coordinate. `limits` is for `is_ordinary`.
    """
    zero: Real = acceleration[0, 0]
    skips_weaker: Flag = is_ordinary(positions, fitness, zero, limits[0], limits[1])
    repeats: Marks = repeated_coordinates(positions) if is_costly(zero) else None
    sources: Indices = np.empty(len(fitness), np.intp)
    offsets: Real[::1] = scratch[0]
    masses: Real[::1] = scratch[1]
    distances: Real[::1] = scratch[2]

    p: Index
    n: Index
    for p in range(len(fitness)):
        check_for_interrupt()
        waiting: Index = 0
        for n in range(list_sources(sources, positions, fitness, p, skips_weaker, is_v1)):
            k: Index = sources[n]
            squared: Real = squared_distance(offsets, positions, repeats, p, k, zero)
            distance: Real = raised(root(squared, sqrt_of_object), beta)
            if not (is_v1 or less(zero, distance)):  # quirk coincident-probes
                continue
            advantage: Real = minus(fitness[k], fitness[p])
            mass: Real = raised(times(advantage, zero) if less(advantage, zero) else advantage, alpha)
            if is_slow_to_store(zero):
                sources[waiting] = k
                masses[waiting] = mass
                distances[waiting] = distance
                waiting += 1
            else:
                add_one_pull(acceleration, offsets, repeats, p, k, mass, distance)
        if is_slow_to_store(zero):
            add_waiting_pulls(acceleration, positions, p, waiting, sources, masses, distances)


@cfunc
def list_sources(
    sources: Indices, positions: Real[:, ::1], fitness: Real[::1], p: Index, skips_weaker: Flag, is_v1: Flag
) -> Index:
    """List the probes whose pulls on probe p can matter, in their order, and return how many there are."""
    count: Index = 0
    k: Index
    for k in range(len(fitness)):
        if k == p:
            continue
        if is_v1 and coincide(positions, p, k):  # then every sum is NaN, whatever else is added
            sources[0] = k
            return 1
        sources[count] = k
        count += less(fitness[p], fitness[k]) | (not skips_weaker)  # the processor would often guess an `if` wrongly
    return count


@inline
def squared_distance(
    offsets: Real[::1], positions: Real[:, ::1], repeats: Marks, p: Index, k: Index, zero: Real
) -> Real:
    """Sum the squares of the offsets from probe p to probe k, and keep those offsets for `add_one_pull`."""
    total: Real = zero
    square: Real = zero
    i: Index
    for i in range(positions.shape[1]):
        if not (is_costly(zero) and repeats[p, i] & repeats[k, i]):
            offset: Real = minus(positions[k, i], positions[p, i])
            square = times(offset, offset)
            if not is_slow_to_store(zero):
                offsets[i] = offset
        if not adds_nothing(square):
            total = plus(total, square)
    return total


@cfunc
def add_one_pull(
    acceleration: Real[:, ::1],
    offsets: Real[::1],
    repeats: Marks,
    p: Index,
    k: Index,
    mass: Real,
    distance: Real,
) -> None:
    """Add the pull of probe k to the acceleration of probe p."""
    pull: Real = mass  # the first coordinate is never a repeat, so this is always replaced
    i: Index
    for i in range(acceleration.shape[1]):
        if not (is_costly(mass) and repeats[p, i] & repeats[k, i]):
            pull = over(times(offsets[i], mass), distance)
        if not adds_nothing(pull):
            acceleration[p, i] = plus(acceleration[p, i], pull)


@cfunc
def add_waiting_pulls(
    acceleration: Real[:, ::1],
    positions: Real[:, ::1],
    p: Index,
    count: Index,
    sources: Indices,
    masses: Real[::1],
    distances: Real[::1],
) -> None:
    """Add up the pulls on probe p along two coordinates at a time, i and j. An odd one out is its own partner."""
    i: Index
    n: Index
    for i in range(0, positions.shape[1], 2):
        j: Index = min(i + 1, positions.shape[1] - 1)
        own_i: Real = positions[p, i]
        own_j: Real = positions[p, j]
        sum_i: Real = acceleration[p, i]
        sum_j: Real = acceleration[p, j]
        for n in range(count):
            k: Index = sources[n]
            sum_i = plus(sum_i, over(times(minus(positions[k, i], own_i), masses[n]), distances[n]))
            sum_j = plus(sum_j, over(times(minus(positions[k, j], own_j), masses[n]), distances[n]))
        acceleration[p, i] = sum_i
        acceleration[p, j] = sum_j


@cfunc
def coincide(positions: Real[:, ::1], p: Index, k: Index) -> Flag:
    i: Index = 0
    while i < positions.shape[1] and equal(positions[p, i], positions[k, i]):
        i += 1
    return i == positions.shape[1]


@cfunc
def is_ordinary(positions: Real[:, ::1], fitness: Real[::1], zero: Real, tiny: Real, huge: Real) -> Flag:
    """Tell whether the numbers are so moderate that no difference overflows, and no distance underflows to zero."""
    minus_tiny: Real = minus(zero, tiny)
    minus_huge: Real = minus(zero, huge)
    p: Index
    i: Index
    for p in range(len(fitness)):
        if not (less(minus_huge, fitness[p]) and less(fitness[p], huge)):
            return False
        for i in range(positions.shape[1]):
            x: Real = positions[p, i]
            is_moderate: Flag = (less(tiny, x) & less(x, huge)) | (less(minus_huge, x) & less(x, minus_tiny))
            if not (is_moderate or equal(x, zero)):
                return False
    return True


@cfunc
def repeated_coordinates(positions: Real[:, ::1]) -> object:
    """Mark each coordinate that equals the one before it."""
    marks = np.zeros((positions.shape[0], positions.shape[1]), np.uint8)
    repeats: Marks = marks
    p: Index
    i: Index
    for p in range(positions.shape[0]):
        for i in range(1, positions.shape[1]):
            repeats[p, i] = equal(positions[p, i], positions[p, i - 1])
    return marks
