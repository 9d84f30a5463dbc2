"""Picks the fastest way to evaluate `gravity.gravity`. Every kernel gives the same bits."""

import os
from importlib.util import find_spec

import numpy as np

from ..gravity import gravity
from ..precision import Array, Precision

try:
    from . import _force as compiled
except ImportError:  # installed without a C compiler
    compiled = None  # type: ignore[assignment]

_HAS_GMPY2 = find_spec("gmpy2") is not None


def kernel_name(precision: Precision) -> str:
    """`c-` and an instruction set, `gmpy2` or `numpy`. CFO_KERNEL=numpy forces the last."""
    choice = os.environ.get("CFO_KERNEL", "")
    if choice not in ("", "numpy"):
        raise ValueError(f"CFO_KERNEL can only be 'numpy' or empty, not {choice!r}")
    if precision.dtype == object:
        return "gmpy2" if _HAS_GMPY2 and not choice else "numpy"
    if compiled is None or choice:
        return "numpy"
    return "c-" + (compiled.instruction_sets()[0] if precision.dtype == np.float64 else "x87")


def accelerations(positions: Array, fitness: Array, precision: Precision, edition: str) -> Array:
    name = kernel_name(precision)
    if name == "numpy":
        return precision.zeros(positions.shape) + gravity(positions, fitness, edition, precision.sqrt)
    if name == "gmpy2":
        from .mpfr import gravity_in_mpfr

        return gravity_in_mpfr(positions, fitness, precision, edition)
    return gravity_in_c(positions, fitness, edition, name.removeprefix("c-"))


def gravity_in_c(positions: Array, fitness: Array, edition: str, instruction_set: str) -> Array:
    positions = np.ascontiguousarray(positions)
    acceleration = np.empty_like(positions)
    compiled.accelerate(positions, np.ascontiguousarray(fitness), acceleration, edition == "v2", instruction_set)
    return acceleration
