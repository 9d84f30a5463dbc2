"""SIN, COS, EXP and LOG on finite binary numbers, as docs/arithmetic.md defines them.

At 64 bits, `intel` is the model of Intel's FPU, or None for an FPU that rounds correctly.
"""

from collections.abc import Callable

from .intel import Fpu
from .libmp import (
    Binary,
    fhalf,
    fone,
    from_man_exp,
    fzero,
    ln2,
    mpf_abs,
    mpf_add,
    mpf_cos,
    mpf_div,
    mpf_exp,
    mpf_log,
    mpf_mul,
    mpf_neg,
    mpf_shift,
    mpf_sin,
    mpf_sub,
    nearest,
    round_nearest,
    to_int,
)

PI_66 = 0x3_243F_6A88_85A3_08D3  # floor(pi * 2^64)
LOG2_E = from_man_exp(0xB8AA_3B29_5C17_F0BC, -63)
SQRT_2 = from_man_exp(0xB504_F333_F9DE_6485, -63)


def rounded(approximate: Callable[[Binary, int], Binary], x: Binary, bits: int) -> Binary:
    """Round a function correctly, asking for more bits while it lies too near a midpoint to call."""
    guard = 32
    while True:
        _, mantissa, _, length = value = approximate(x, bits + guard)
        beyond = (mantissa << (bits + guard) >> length) % (1 << guard)
        if abs(beyond - (1 << guard - 1)) > 256:
            return nearest(value, bits)
        guard *= 2


def sine(x: Binary, bits: int, intel: Fpu | None, quadrant: int = 0) -> Binary:
    if bits == 64:  # quirk x87-sine
        sign, mantissa, exponent, length = x
        if intel and exponent + length > 63:
            return x  # out of the instruction's range
        scale = min(exponent, -65)
        angle = int(-mantissa if sign else mantissa) << exponent - scale
        right_angle = PI_66 << -65 - scale
        k = (2 * angle + right_angle) // (2 * right_angle)
        remainder = angle - k * right_angle
        quadrant += k
        if intel:
            value = from_man_exp(*intel.sine_or_cosine((abs(remainder), scale), cosine=bool(quadrant & 1)))
            return mpf_neg(value) if bool(quadrant & 2) != (remainder < 0 and not quadrant & 1) else value
        x = from_man_exp(remainder, scale)
    value = rounded(mpf_cos if quadrant & 1 else mpf_sin, x, bits)
    return mpf_neg(value) if quadrant & 2 else value


def cosine(x: Binary, bits: int, intel: Fpu | None) -> Binary:
    return sine(x, bits, intel, quadrant=1)


def logarithm(x: Binary, bits: int) -> Binary:
    return rounded(mpf_log, x, bits)


def true_exponential(x: Binary, bits: int) -> Binary:
    return rounded(mpf_exp, x, bits)


def _power_less_one(x: Binary, bits: int) -> Binary:
    bits += 8 + max(0, -x[2] - x[3])  # the subtraction cancels the leading bits
    return mpf_sub(mpf_exp(mpf_mul(x, ln2(bits), bits), bits), fone)


def F2XM1(x: Binary, intel: Fpu | None) -> Binary:
    return from_man_exp(*intel.F2XM1((int(x[1]), x[2]))) if intel else rounded(_power_less_one, x, 64)


def runtime_exponential(x: Binary, intel: Fpu | None) -> Binary:
    """quirk runtime-exp"""
    if x == fzero:
        return fone
    t = mpf_abs(mpf_mul(x, LOG2_E, 64, round_nearest))
    n = 0 if t == fhalf else int(to_int(mpf_shift(t, 1)))
    y = F2XM1(mpf_sub(t, from_man_exp(n, -1)), intel)
    y = mpf_add(y, fone, 64, round_nearest)
    if n % 2:
        y = mpf_mul(y, SQRT_2, 64, round_nearest)
    y = mpf_shift(y, n // 2)
    return mpf_div(fone, y, 64, round_nearest) if x[0] else y
