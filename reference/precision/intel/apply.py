"""Applies model.py to one number at a time, or, once it is compiled, to whole arrays."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..c_types import X87, Flag, HashTable, Index, Int, Objects, Wide, Word, Words, cfunc, inline
from ..soft.arithmetic import (
    is_nan,
    is_special,
    nearest_x87,
    x87_equal,
    x87_infinity,
    x87_nan,
    x87_zero,
)
from ..soft.extended import boxed, x87_of
from ..soft.records import loaded, stored
from ..wide import WHOLE_WORD
from .micro import cut_67, is_below_power_of_two
from .model import exp_from, f2xm1, fcos, fsin, half_octaves

EMPTY_HASH_TABLE = [x87_nan() for _ in range(256)]  # NaN, which equals no argument


@cfunc
def from_pair(pair: Any) -> Wide:
    mantissa, exponent = pair
    return cut_67(Wide(abs(mantissa), exponent, mantissa < 0))


@cfunc
def to_pair(x: Wide) -> Any:
    mantissa: int = x.magnitude
    return -mantissa if x.negative else mantissa, x.exponent


def on_intel(name: str, pair: Any) -> Any:
    """Return `sin`, `cos` or `exp2_minus_one` of a 64-bit number. Both are pairs: a mantissa and its power of two."""
    x = from_pair(pair)
    if name == "exp2_minus_one":
        return to_pair(f2xm1(x))
    return to_pair(fsin(x) if name == "sin" else fcos(x))


def runtime_exp(pair: Any, exp2_minus_one: Callable[[Any], Any]) -> Any:
    """Return EXP of such a pair, of a size up to 2**20, on an FPU that has this F2XM1."""
    x = from_pair(pair)
    halves, rest = half_octaves(x)
    return to_pair(exp_from(x, halves, from_pair(exp2_minus_one(to_pair(rest)))))


@inline
def x87_sine(x: X87, cosine: Flag) -> X87:
    if is_special(x):
        return x87_nan()
    angle = cut_67(Wide(x.significand, x.exponent, x.negative))
    return nearest_x87(fcos(angle) if cosine else fsin(angle))


@inline
def x87_exp(x: X87) -> X87:
    if is_nan(x):
        return x
    power = cut_67(Wide(x.significand, x.exponent, x.negative))
    if not is_below_power_of_two(power, 20):
        return x87_zero(False) if x.negative else x87_infinity(False)
    halves: Int
    halves, rest = half_octaves(power)
    return nearest_x87(exp_from(power, halves, f2xm1(rest)))


def on_intel_for_each(name: str, numbers: Any) -> Any:
    """Return `sin`, `cos` or `exp` of an array of 80-bit numbers."""
    is_soft: Flag = np.asarray(numbers).dtype.hasobject
    values = np.array(numbers, object if is_soft else np.longdouble, order="C")
    objects: Objects = values.ravel() if is_soft else None
    words: Words = None if is_soft else values.ravel().view(np.ulonglong)
    is_exp: Flag = name == "exp"
    is_cosine: Flag = name == "cos"

    # Probes share many coordinates, so a small hash table keeps the latest arguments and their results.
    arguments: HashTable = EMPTY_HASH_TABLE
    results: HashTable = EMPTY_HASH_TABLE
    scrambler: Word = 0x9E3779B97F4A7C15
    i: Index
    for i in range(values.size):
        x: X87 = x87_of(objects[i]) if is_soft else loaded(words[2 * i], words[2 * i + 1])
        slot: Index = ((x.significand + x.negative) * scrambler & WHOLE_WORD) >> 56
        if not x87_equal(arguments[slot], x):
            arguments[slot] = x
            results[slot] = x87_exp(x) if is_exp else x87_sine(x, is_cosine)
        if is_soft:
            objects[i] = boxed(results[slot])
        else:
            words[2 * i], words[2 * i + 1] = stored(results[slot])
    return values
