"""Whole arrays of EXT values, for the hoisted form of step (E).

mpmath's numbers are swapped for gmpy2's meanwhile, which round the same way in a tenth of the time.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from importlib.util import find_spec
from typing import Any

import numpy as np
from mpmath import libmp

from .numbers import EmulatedX87Numbers, Ext, HardwareNumbers, Numbers

HAS_GMPY2 = find_spec("gmpy2") is not None


@dataclass(frozen=True)
class Bulk:
    array: Callable[[list[Ext]], Any]
    values: Callable[[Any], list[Ext]]
    SQR: Callable[[Any], Any]


@contextmanager
def in_bulk(numbers: Numbers) -> Iterator[Bulk]:
    if isinstance(numbers, HardwareNumbers):
        yield Bulk(lambda values: np.array(values, numbers.dtype), list, np.sqrt)
    elif not HAS_GMPY2:
        yield Bulk(np.array, list, np.frompyfunc(numbers.sqrt, 1, 1))
    else:
        import gmpy2

        def inward(x: Ext) -> Any:
            sign, mantissa, power, _ = x._mpf_
            if not mantissa:
                return gmpy2.mpfr(float(x))
            return (gmpy2.div_2exp if power < 0 else gmpy2.mul_2exp)(gmpy2.mpfr((1 - 2 * sign) * mantissa), abs(power))

        def outward(x: Any) -> Ext:
            regular = gmpy2.is_regular(x)
            return numbers.pack(
                libmp.from_man_exp(*map(int, x.as_mantissa_exp())) if regular else libmp.from_float(float(x))
            )

        limits = (
            {"emin": -16444, "emax": 16384, "subnormalize": True} if isinstance(numbers, EmulatedX87Numbers) else {}
        )
        callers = gmpy2.get_context()  # in gmpy2 2.1, `with context` does not put the caller's back
        gmpy2.set_context(gmpy2.context(precision=numbers.bits, **limits))
        try:
            yield Bulk(
                lambda xs: np.array([*map(inward, xs)]), lambda xs: [*map(outward, xs)], np.frompyfunc(gmpy2.sqrt, 1, 1)
            )
        finally:
            gmpy2.set_context(callers)
