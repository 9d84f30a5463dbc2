"""Benchmarks whose optimum has been moved off the box's diagonal."""

from dataclasses import replace
from random import Random

import numpy as np

from functions import Benchmark
from reference.precision import Array, Precision

REACH = 0.1  # of the box's width


def offsets(benchmark: Benchmark, seed: str) -> tuple[str, ...]:
    """A different amount for each coordinate, which leaves the optimum inside the box."""
    random = Random(f"{seed} {benchmark.name}")
    amounts = []
    for (lower, upper), at in zip(benchmark.sides, benchmark.optimum, strict=True):
        reach = REACH * (float(upper) - float(lower))
        room_below, room_above = 0.99 * (float(at) - float(lower)), 0.99 * (float(upper) - float(at))
        amounts.append(f"{random.uniform(-min(reach, room_below), min(reach, room_above)):.9g}")
    return tuple(amounts)


def shifted(benchmark: Benchmark, seed: str) -> Benchmark:
    amounts = offsets(benchmark, seed)

    def formula(x: Array, n: Precision) -> Array:
        x = x - n.literal(amounts)
        if benchmark.higher_outside:  # or the shift would bring higher ground into the box
            box = benchmark.box(n)
            x = np.minimum(np.maximum(x, box.lower), box.upper)
        return benchmark.formula(x, n)

    optimum = tuple(repr(float(at) + float(by)) for at, by in zip(benchmark.optimum, amounts, strict=True))
    return replace(benchmark, formula=formula, optimum=optimum)
