"""Keeps every bit of mpmath's numbers in a pickle. mpmath itself rounds them to the precision of whoever loads it."""

import sys
from dataclasses import dataclass
from functools import cache
from typing import Any

from reference.precision.names import native_precision


def swap_precision(bits: int | None) -> int | None:
    """Give mpmath a precision, unless that is None, and return the one that it had."""
    if bits is None:
        return None
    from mpmath import mp

    before = mp.prec
    mp.prec = bits
    return before


@dataclass(frozen=True)
class PrecisionOnLoading:
    """Loading this from a pickle calls `swap_precision`, with the bits that `func` has in the process that made it."""

    working_precision: str

    def __reduce__(self) -> tuple[Any, ...]:
        if self.working_precision.startswith("mp"):
            return swap_precision, (native_precision(self.working_precision).bits,)
        mpmath = sys.modules.get("mpmath")
        return swap_precision, (mpmath.mp.prec if mpmath else None,)


@cache
def _names_in_mpmath() -> dict[int, str]:
    import mpmath

    return {id(thing): name for name, thing in vars(mpmath).items() if callable(thing) or thing is mpmath.mp}


def exact_reduction(thing: Any) -> tuple[Any, ...] | None:
    """Say how to pickle one of mpmath's things, or return None for anything else.

    Its functions and constants go by name, since a copy would not follow the precision of the process that gets it.
    """
    if not (mpmath := sys.modules.get("mpmath")):
        return None
    if name := _names_in_mpmath().get(id(thing)):
        return getattr, (mpmath, name)
    if type(thing) is mpmath.mpf:
        return mpmath.mp.make_mpf, (thing._mpf_,)
    if type(thing) is mpmath.mpc:
        return mpmath.mp.make_mpc, (thing._mpc_,)
    return None
