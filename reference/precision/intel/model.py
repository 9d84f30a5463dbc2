"""Defines FSIN, FCOS and F2XM1 as Intel's processors compute them, and the runtime's EXP, one rounding at a time.

Each instruction chooses its method by the size of its argument. A tiny argument needs almost no work. Below 1/4, a long
series is summed as two chains: U and V over the coefficients K, or a and b over E. From 1/4, the value at the nearest
node of a table (S and C, or T) is corrected by a short series in the offset. micro.py defines the five operations.
"""

from ..c_types import X87, DoubleWord, Flag, Int, Wide, inline
from ..soft.arithmetic import nearest_x87, x87_divide
from .constants import (
    COSINE_AT_NODE,
    LN_2,
    LOG2_E,
    LONG_COSINE,
    LONG_EXPONENTIAL,
    LONG_SINE,
    ONE,
    POWER_LESS_ONE_AT_NODE,
    QUARTER_TURN,
    ROOT_TWO,
    SHORT_COSINE,
    SHORT_EXPONENTIAL,
    SHORT_SINE,
    SINE_AT_NODE,
)
from .micro import add, add_67, cut_67, is_below_power_of_two, multiply, multiply_67, negated, scale


@inline
def fsin(x: Wide) -> Wide:
    if not is_below_power_of_two(x, 63):  # too large for the instruction, which leaves it as it is
        return x
    value = turned_sine(x, 0)
    return negated(value) if x.negative else value


@inline
def fcos(x: Wide) -> Wide:
    return turned_sine(x, 1) if is_below_power_of_two(x, 63) else x


@inline
def turned_sine(x: Wide, quarter_turns: Int) -> Wide:
    """Return the sine of |x| plus some quarter turns. The nearest multiple of a quarter turn is taken off exactly."""
    r = Wide(x.magnitude, x.exponent, False)
    falls_short: Flag = False
    if not is_below_power_of_two(x, -1):  # quirk x87-sine
        angle: DoubleWord = x.magnitude >> 3 << (x.exponent + 68)
        rest: DoubleWord = angle % QUARTER_TURN
        falls_short = 2 * rest > QUARTER_TURN
        quarter_turns += (angle // QUARTER_TURN + falls_short) & 3
        r = cut_67(Wide(QUARTER_TURN - rest if falls_short else rest, -65, False))
    if quarter_turns & 1:
        value = reduced_sine(r, True)
    else:
        value = negated(reduced_sine(r, False)) if falls_short else reduced_sine(r, False)
    return negated(value) if quarter_turns & 2 else value


@inline
def reduced_sine(r: Wide, cosine: Flag) -> Wide:
    """Return the sine, or else the cosine, of an angle from 0 to an eighth of a turn."""
    if is_below_power_of_two(r, -32):
        return ONE if cosine else r

    if is_below_power_of_two(r, -2):
        K = LONG_SINE
        if cosine:
            K = LONG_COSINE
        s = scale(r, r)
        f = scale(s, s)
        U = scale(s, add(K[0], scale(f, add(K[2], scale(f, K[4])))))
        V = scale(f, add(K[1], scale(f, add(K[3], scale(f, K[5])))))
        return add(ONE, add_67(U, V)) if cosine else add(r, scale(r, add(U, V)))

    P = SHORT_SINE
    Q = SHORT_COSINE
    S = SINE_AT_NODE[cell_of(r, 2)]
    C = COSINE_AT_NODE[cell_of(r, 2)]
    d = offset_from_node(r, 2)
    s = scale(d, d)
    p = add(P[0], scale(s, add(P[1], scale(s, add(P[2], scale(s, P[3]))))))
    q = add(Q[0], scale(s, add(Q[1], scale(s, add(Q[2], scale(s, Q[3]))))))
    v = add(d, scale(scale(s, p), d))
    w = multiply(s, q)
    if cosine:
        return add(C, add_67(negated(scale(S, v)), scale(C, w)))
    return add(S, add_67(scale(C, v), scale(S, w)))


@inline
def f2xm1(x: Wide) -> Wide:
    """Return 2**x - 1, for x from 0 up to 1."""
    if is_below_power_of_two(x, -68):
        return multiply(LN_2, x)

    if is_below_power_of_two(x, -2):
        E = LONG_EXPONENTIAL
        z = multiply_67(LN_2, x)
        u = multiply_67(z, multiply(LN_2, x))
        a = E[9]
        b = E[10]
        i: Int
        for i in range(7, 0, -2):
            a = add(E[i], multiply_67(u, a))
            b = add(E[i + 1], multiply_67(u, b))
        higher_terms = add(multiply_67(z, multiply(u, a)), multiply_67(u, multiply(u, b)))
        return add(z, add(multiply_67(u, E[0]), higher_terms))

    G = SHORT_EXPONENTIAL
    T = POWER_LESS_ONE_AT_NODE[cell_of(x, 4)]
    z = multiply(LN_2, offset_from_node(x, 4))
    u = multiply_67(z, z)
    a = add(z, multiply_67(u, add(G[0], multiply_67(u, add(G[2], multiply_67(u, G[4]))))))
    b = multiply_67(z, multiply_67(u, add(G[1], multiply_67(u, add(G[3], multiply_67(u, G[5]))))))
    return add(T, multiply_67(add(T, ONE), add(a, b)))


@inline
def cell_of(x: Wide, bits: Int) -> Int:
    """Count the cells from 1/4 up to x, where each octave has 2**bits of them."""
    octave: Int = x.exponent + 68
    leading_bits: Int = x.magnitude >> (66 - bits)
    return ((octave - 1) << bits) + leading_bits


@inline
def offset_from_node(x: Wide, bits: Int) -> Wide:
    """Subtract the middle of the cell that holds x. This is exact."""
    node = Wide((x.magnitude >> (65 - bits) | 1) << (65 - bits), x.exponent, False)
    return add_67(x, negated(node))


@inline
def half_octaves(x: Wide) -> tuple[Int, Wide]:
    """Begin EXP: split |x * log2(e)| into a number of halves and a rest, for F2XM1. Quirk runtime-exp."""
    product = multiply(x, LOG2_E)
    octaves = Wide(product.magnitude, product.exponent, False)
    is_one_half: Flag = octaves.magnitude == ONE.magnitude and octaves.exponent == ONE.exponent - 1
    if is_below_power_of_two(octaves, -1) or is_one_half:
        return 0, octaves
    halves: Int = octaves.magnitude >> (-1 - octaves.exponent)
    return halves, add_67(octaves, cut_67(Wide(halves, -1, True)))


@inline
def exp_from(x: Wide, halves: Int, power_less_one: Wide) -> Wide:
    """Finish EXP, given 2**rest - 1."""
    value = add(power_less_one, ONE)
    if halves & 1:
        value = multiply(value, ROOT_TWO)
    if not x.negative:
        return Wide(value.magnitude, value.exponent + (halves >> 1), False)
    reciprocal: X87 = x87_divide(nearest_x87(ONE), nearest_x87(value))
    return cut_67(Wide(reciprocal.significand, reciprocal.exponent - (halves >> 1), False))
