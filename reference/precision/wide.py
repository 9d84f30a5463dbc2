"""Computes with integers of up to 128 bits, for the software x87 and the model of Intel's instructions to round.

A result that needs more bits than that ends in a *sticky* bit, which is set if anything was dropped below it. That is
all that rounding needs to know, so a result is rounded once, just as the exact one would be.
"""

from .c_types import DoubleWord, Int, Wide, Word, inline, leading_zeros

WHOLE_WORD = 0xFFFF_FFFF_FFFF_FFFF
TOP_BIT = 0x8000_0000_0000_0000
ZERO_EXPONENT = -0x1000_0000  # so low that a zero is the smaller in any sum


@inline
def normalised(x: Wide) -> Wide:
    """Give a magnitude that is not zero all 128 bits, and keep the value."""
    if not x.magnitude >> 64:
        x = Wide(x.magnitude << 64, x.exponent - 64, x.negative)
    places: Int = leading_zeros(x.magnitude >> 64)
    return Wide(x.magnitude << (places & 63), x.exponent - places, x.negative)


@inline
def shifted_right(bits: DoubleWord, places: Int) -> DoubleWord:
    """Drop any number of bits, and leave a sticky bit."""
    if places >= 128:
        return bits != 0
    kept: DoubleWord = bits >> places
    return kept | (kept << places != bits)


@inline
def rounds_up(kept: Word, dropped: Word) -> Word:
    """Return 1 if the dropped word is over half of the last bit kept, or is just half and that bit is odd."""
    return (dropped | (kept & 1)) > TOP_BIT


@inline
def wide_sum(a: Wide, b: Wide) -> Wide:
    """Add two numbers whose magnitudes have the same length, of at most 67 bits."""
    if (a.exponent < b.exponent) | ((a.exponent == b.exponent) & (a.magnitude < b.magnitude)):
        a, b = b, a
    larger: DoubleWord = a.magnitude << 60
    places: Int = 60 - (a.exponent - b.exponent)
    smaller: DoubleWord = b.magnitude << places if places >= 0 else shifted_right(b.magnitude, -places)
    total: DoubleWord = larger + smaller if a.negative == b.negative else larger - smaller
    return Wide(total, a.exponent - 60, a.negative if total else a.negative & b.negative)
