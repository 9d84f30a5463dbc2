"""The port's one way into mpmath's low-level functions, which compute on tuples and are not documented.

Only names that `mpmath.libmp` has exported from version 1.3 to 1.5 are taken. The others are built from those.
"""

from typing import Any, TypeAlias

try:
    from mpmath.libmp import (
        fhalf,
        finf,
        fnan,
        fninf,
        fone,
        from_float,
        from_int,
        from_man_exp,
        from_rational,
        fzero,
        mpf_abs,
        mpf_add,
        mpf_cos,
        mpf_div,
        mpf_exp,
        mpf_floor,
        mpf_log,
        mpf_mul,
        mpf_neg,
        mpf_shift,
        mpf_sin,
        mpf_sqrt,
        mpf_sub,
        round_nearest,
        to_float,
        to_int,
        to_rational,
    )
except ImportError as error:
    advice = 'run `pip install "mpmath==1.4.1"`'
    raise ImportError(f"this mpmath lacks a function that the port needs: {advice}", name="mpmath") from error

Binary: TypeAlias = Any  # mpmath's tuple of sign, mantissa, exponent and bit count


def nearest(x: Binary, bits: int) -> Binary:
    return mpf_add(x, fzero, bits, round_nearest)


def ln2(bits: int) -> Binary:
    return mpf_log(from_int(2), bits)


def binary_of(x: Any) -> Binary:
    return x._mpf_


def number_of(context: Any, x: Binary) -> Any:
    return context.make_mpf(x)
