"""Computes the force sum on gmpy2's numbers, with each distance computed once and no term that must be zero."""

import ctypes
import struct
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path

import gmpy2
import numpy as np

from ..precision import Array, Precision, is_finite
from ..precision.arrays import each
from ..precision.exact import to_raw
from ..precision.libmp import number_of
from ..precision.mpfr import in_mpfr, to_mpfr

try:
    from ._mpfr_force import accelerate
except ImportError:  # installed without a C compiler
    accelerate = None  # type: ignore[assignment]

_FUNCTIONS = ("add", "sub", "mul", "div", "sqrt", "sgn", "zero_p", "number_p", "nan_p", "equal_p", "set_zero")


def _pair_by_pair(positions: Array, fitness: Array, edition: str) -> Array:
    """Visit each pair of probes once, in an order that still adds a probe's pulls in the order of their sources."""
    acceleration = np.full(positions.shape, gmpy2.mpfr(0))
    for p in range(len(positions) - 1):
        offset = positions[p + 1 :] - positions[p]
        advantage = fitness[p + 1 :] - fitness[p]
        distance = each(gmpy2.sqrt, np.add.reduce(offset * offset, axis=1))
        # A zero mass provably adds zero only while all is finite and the distance is not zero.
        unusual = ~((distance > 0) & is_finite(distance) & is_finite(advantage))
        counted = distance > 0 if edition == "v2" else True

        for sign in (1, -1):  # the later probes pull on p, and then p pulls on them
            k = np.flatnonzero(counted & (unusual | (advantage * sign > 0)))
            mass = advantage[k] * (advantage[k] * sign >= 0)
            pulls = offset[k] * mass[:, None] / distance[k, None]
            if sign == 1:
                acceleration[p] = np.add.reduce(np.vstack([acceleration[p], pulls]))
            else:
                acceleration[p + 1 + k] += pulls
    return acceleration


def _has_the_known_layout(library: ctypes.CDLL) -> bool:
    """Tell whether gmpy2 still keeps MPFR's value right after the object's head, as the C kernel assumes."""
    bits = 77
    number = gmpy2.mpfr(1, bits)
    read_bits = library["mpfr_get_prec"]
    read_bits.restype = ctypes.c_long
    return bool(read_bits(ctypes.c_void_p(id(number) + object.__basicsize__)) == bits)


@cache
def mpfr_functions() -> bytes | None:
    """Return the addresses of MPFR's functions in gmpy2's library, if the C kernel is built and can use them.

    gmpy2 does not promise that, so wherever they cannot be found, the sum falls back on `_pair_by_pair`.
    """
    if accelerate is None:
        return None
    extension = Path(str(sys.modules.get("gmpy2.gmpy2", gmpy2).__file__))
    for path in (extension, *extension.parents[1].glob("gmpy2.libs/libmpfr*.dll")):
        with suppress(OSError, AttributeError):
            library = ctypes.CDLL(str(path))
            if not _has_the_known_layout(library):
                return None
            addresses = (ctypes.cast(library[f"mpfr_{name}"], ctypes.c_void_p).value for name in _FUNCTIONS)
            return struct.pack(f"{len(_FUNCTIONS)}P", *addresses)
    return None


def _in_c(positions: Array, fitness: Array, edition: str) -> Array:
    probes, dimensions = positions.shape
    zero = gmpy2.mpfr(0)
    fresh = np.full(positions.size + 3 + dimensions, zero) + zero  # each a new object, for C to write in
    numbers = (*positions.flat, *fitness, *fresh)
    accelerate(numbers, gmpy2.mpfr, probes, dimensions, edition == "v2", mpfr_functions() or b"")
    return fresh[: positions.size].reshape(positions.shape)


def gravity_in_mpfr(positions: Array, fitness: Array, precision: Precision, edition: str, in_c: bool) -> Array:
    force = _in_c if in_c else _pair_by_pair
    if precision.family == "mpfr":
        return force(positions, fitness, edition)
    with in_mpfr(precision):
        positions, fitness = (each(lambda number: to_mpfr(to_raw(number)), x) for x in (positions, fitness))
        context = precision.number(0).context
        return each(lambda number: number_of(context, to_raw(number)), force(positions, fitness, edition))
