"""Defines the five operations inside the FPU. Each is exact, and then rounded once.

add, multiply          round to 64 bits, to nearest even
add_67, multiply_67    cut toward zero at 67 bits
scale                  first cuts its second operand to 64 bits, and is then multiply_67

Whatever it was rounded to, a number here has a magnitude of 67 bits, unless it is zero.
"""

from ..c_types import DoubleWord, Flag, Int, Wide, inline
from ..wide import WHOLE_WORD, ZERO_EXPONENT, normalised, rounds_up, wide_sum


@inline
def add(a: Wide, b: Wide) -> Wide:
    return nearest_64(wide_sum(a, b))


@inline
def multiply(a: Wide, b: Wide) -> Wide:
    return nearest_64(wide_product(a, b))


@inline
def add_67(a: Wide, b: Wide) -> Wide:
    return cut_67(wide_sum(a, b))


@inline
def multiply_67(a: Wide, b: Wide) -> Wide:
    return cut_67(wide_product(a, b))


@inline
def scale(a: Wide, b: Wide) -> Wide:
    return multiply_67(a, Wide(b.magnitude >> 3 << 3, b.exponent, b.negative))


@inline
def negated(x: Wide) -> Wide:
    return Wide(x.magnitude, x.exponent, not x.negative)


@inline
def is_below_power_of_two(x: Wide, power: Int) -> Flag:
    return x.exponent + 67 <= power


@inline
def wide_product(a: Wide, b: Wide) -> Wide:
    """The product has up to 134 bits, so its last seven make way for a sticky bit."""
    low: DoubleWord = a.magnitude * (b.magnitude & 127)
    bits: DoubleWord = a.magnitude * (b.magnitude >> 7) + (low >> 7)
    return Wide(bits | (low & 127 != 0), a.exponent + b.exponent + 7, a.negative ^ b.negative)


@inline
def cut_67(x: Wide) -> Wide:
    if not x.magnitude:
        return Wide(0, ZERO_EXPONENT, False)
    x = normalised(x)
    return Wide(x.magnitude >> 61, x.exponent + 61, x.negative)


@inline
def nearest_64(x: Wide) -> Wide:
    if not x.magnitude:
        return cut_67(x)
    x = normalised(x)
    kept: DoubleWord = x.magnitude >> 64
    kept += rounds_up(kept, x.magnitude & WHOLE_WORD)
    if kept >> 64:  # it was all ones, and has been rounded up to a power of two
        return Wide(kept << 2, x.exponent + 62, x.negative)
    return Wide(kept << 3, x.exponent + 61, x.negative)
