"""This is the reference's one way into mpmath's low-level functions, which compute on tuples and are not documented.

It takes only names that `mpmath.libmp` has exported from version 1.3 to 1.5, and builds the others from those.
"""

from typing import Any, TypeAlias

try:
    from mpmath.libmp import (
        MPZ,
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
        mpf_gt,
        mpf_le,
        mpf_log,
        mpf_lt,
        mpf_mul,
        mpf_neg,
        mpf_pi,
        mpf_shift,
        mpf_sin,
        mpf_sqrt,
        mpf_sub,
        to_float,
        to_int,
        to_rational,
        to_str,
    )
except ImportError as error:
    advice = 'run `pip install "mpmath==1.4.1"`'
    raise ImportError(f"this mpmath lacks a function that the reference needs: {advice}", name="mpmath") from error

Raw: TypeAlias = tuple[int, int, int, int]  # sign, mantissa, exponent, bit count


def rounded(x: Raw, bits: int, direction: str) -> Raw:
    """Round to the nearest if `direction` is "n", and toward zero if it is "d"."""
    return mpf_add(x, fzero, bits, direction)


def ln2(bits: int, direction: str = "d") -> Raw:
    return mpf_log(from_int(2), bits, direction)


def raw_of(number: Any) -> Raw:
    return number._mpf_


def number_of(context: Any, raw: Raw) -> Any:
    """Return one of an mpmath context's numbers, with exactly this value."""
    return context.make_mpf(raw)
