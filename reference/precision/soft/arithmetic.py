"""Does the x87's operations on 80-bit numbers, in integers. Each rounds once, to nearest even, and none traps."""

from ..c_types import X87, DoubleWord, Flag, Int, Wide, Word, inline, leading_zeros, sqrt_of_double
from ..wide import TOP_BIT, WHOLE_WORD, ZERO_EXPONENT, normalised, rounds_up, shifted_right, wide_sum

LEAST_EXPONENT = -16445  # every number is a whole multiple of this power of two
GREATEST_EXPONENT = 16320
SPECIAL_EXPONENT = 0x1000_0000  # of the infinities and NaN


@inline
def x87_zero(negative: Flag) -> X87:
    return X87(0, ZERO_EXPONENT, negative)


@inline
def x87_infinity(negative: Flag) -> X87:
    return X87(TOP_BIT, SPECIAL_EXPONENT, negative)


@inline
def x87_nan() -> X87:
    return X87(TOP_BIT | TOP_BIT >> 1, SPECIAL_EXPONENT, True)


@inline
def is_special(x: X87) -> Flag:
    return x.exponent == SPECIAL_EXPONENT


@inline
def is_nan(x: X87) -> Flag:
    return is_special(x) and x.significand != TOP_BIT


@inline
def nearest_x87(x: Wide) -> X87:
    if not x.magnitude:
        return x87_zero(x.negative)
    x = normalised(x)
    return rounded(x.magnitude >> 64, x.magnitude & WHOLE_WORD, x.exponent + 64, x.negative)


@inline
def rounded(significand: Word, fraction: Word, exponent: Int, negative: Flag) -> X87:
    """Round off the fraction that follows all 64 bits of a significand, and keep to the x87's range."""
    if exponent < LEAST_EXPONENT:
        return subnormal(significand, fraction, exponent, negative)
    significand = (significand + rounds_up(significand, fraction)) & WHOLE_WORD
    if not significand:  # it was all ones, and has been rounded up to a power of two
        significand = TOP_BIT
        exponent += 1
    return X87(significand, exponent, negative) if exponent <= GREATEST_EXPONENT else x87_infinity(negative)


@inline
def subnormal(significand: Word, fraction: Word, exponent: Int, negative: Flag) -> X87:
    """Round a tiny number to a whole number of the x87's smallest steps."""
    bits: DoubleWord = significand
    bits = shifted_right(bits << 64 | fraction, LEAST_EXPONENT - exponent)
    steps: Word = bits >> 64
    steps += rounds_up(steps, bits & WHOLE_WORD)
    if not steps:
        return x87_zero(negative)
    return X87(steps << leading_zeros(steps), LEAST_EXPONENT - leading_zeros(steps), negative)


@inline
def x87_negated(x: X87) -> X87:
    return X87(x.significand, x.exponent, not x.negative)


@inline
def x87_add(a: X87, b: X87) -> X87:
    if is_special(a) or is_special(b):
        are_opposed: Flag = is_special(a) and is_special(b) and a.negative != b.negative
        if is_nan(a) or is_nan(b) or are_opposed:
            return x87_nan()
        return a if is_special(a) else b
    return nearest_x87(
        wide_sum(Wide(a.significand, a.exponent, a.negative), Wide(b.significand, b.exponent, b.negative))
    )


@inline
def x87_subtract(a: X87, b: X87) -> X87:
    return x87_add(a, x87_negated(b))


@inline
def x87_multiply(a: X87, b: X87) -> X87:
    negative: Flag = a.negative ^ b.negative
    if is_special(a) or is_special(b):
        if is_nan(a) or is_nan(b) or not a.significand or not b.significand:
            return x87_nan()
        return x87_infinity(negative)
    product: DoubleWord = a.significand
    product *= b.significand
    if not product:
        return x87_zero(negative)
    places: Int = 1 - (product >> 127)  # it has 127 bits or 128
    product <<= places
    return rounded(product >> 64, product & WHOLE_WORD, a.exponent + b.exponent + 64 - places, negative)


@inline
def x87_divide(a: X87, b: X87) -> X87:
    negative: Flag = a.negative ^ b.negative
    if is_special(a) or is_special(b) or not b.significand:
        if is_nan(a) or is_nan(b) or a.exponent == b.exponent:  # which is so of 0/0 and inf/inf
            return x87_nan()
        return x87_zero(negative) if is_special(b) else x87_infinity(negative)
    if not a.significand:
        return x87_zero(negative)
    places: Int = 64 - (a.significand >= b.significand)  # for a quotient of just 64 bits
    dividend: DoubleWord = a.significand
    dividend <<= places
    quotient: Word = dividend // b.significand
    remainder: Word = dividend % b.significand
    fraction: Word = stand_in_for_fraction(remainder > b.significand - remainder, remainder != 0)
    return rounded(quotient, fraction, a.exponent - b.exponent - places, negative)


@inline
def stand_in_for_fraction(is_over_half: Flag, is_inexact: Flag) -> Word:
    """Return a fraction that rounds as that of a quotient or a root does, which is never exactly a half."""
    return TOP_BIT * is_over_half + is_inexact


@inline
def x87_sqrt(x: X87) -> X87:
    if x.negative and x.significand:
        return x87_nan()
    if is_special(x) or not x.significand:
        return x
    places: Int = 64 - (x.exponent & 1)  # for an even exponent, and a root of just 64 bits
    square: DoubleWord = x.significand
    square <<= places
    # A double guesses 52 bits of the root. One step of Newton's method then gives the rest, or one too many.
    high: Word = square >> 64
    root: DoubleWord = int(sqrt_of_double(high) * 2**20)
    root <<= 12
    root = min((root + square // root) >> 1, WHOLE_WORD)
    if root * root > square:
        root -= 1
    remainder: DoubleWord = square - root * root
    return rounded(root, stand_in_for_fraction(remainder > root, remainder != 0), (x.exponent - places) >> 1, False)


@inline
def x87_floor(x: X87) -> X87:
    if x.exponent >= 0 or not x.significand:
        return x
    bits: DoubleWord = x.significand
    halves: DoubleWord = shifted_right(bits << 1, -x.exponent)  # whose last bit is set if there is any fraction
    whole: DoubleWord = (halves + x.negative) >> 1
    return nearest_x87(Wide(whole, 0, x.negative))


@inline
def x87_equal(a: X87, b: X87) -> Flag:
    if a.significand != b.significand or a.exponent != b.exponent:
        return False
    return (a.negative == b.negative or not a.significand) and not is_nan(a)


@inline
def x87_less(a: X87, b: X87) -> Flag:
    if is_nan(a) or is_nan(b) or x87_equal(a, b):
        return False
    if a.negative != b.negative:
        return a.negative
    is_smaller: Flag = a.significand < b.significand if a.exponent == b.exponent else a.exponent < b.exponent
    return is_smaller != a.negative
