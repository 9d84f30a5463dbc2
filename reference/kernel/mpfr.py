"""The NumPy kernel on gmpy2's numbers, which round exactly as mpmath's do and are many times faster."""

from typing import Any

import gmpy2
import numpy as np
from mpmath import libmp

from ..gravity import gravity
from ..precision import Array, Number, Precision


def _to_mpfr(number: Number) -> Any:
    negative, mantissa, exponent, _ = number._mpf_
    if not mantissa:
        return gmpy2.mpfr(float(number))
    magnitude = gmpy2.mpfr(-mantissa if negative else mantissa)
    return gmpy2.mul_2exp(magnitude, exponent) if exponent >= 0 else gmpy2.div_2exp(magnitude, -exponent)


def gravity_in_mpfr(positions: Array, fitness: Array, precision: Precision, edition: str) -> Array:
    zero = precision.number(0)

    def to_mpmath(number: Any) -> Number:
        if not gmpy2.is_regular(gmpy2.mpfr(number)):
            return zero + float(number)
        mantissa, exponent = number.as_mantissa_exp()
        return zero.context.make_mpf(libmp.from_man_exp(int(mantissa), int(exponent)))

    to_mpfr = np.frompyfunc(_to_mpfr, 1, 1)
    with gmpy2.context(precision=precision.bits):
        acceleration = gravity(to_mpfr(positions), to_mpfr(fitness), edition, np.frompyfunc(gmpy2.sqrt, 1, 1))
        return np.asarray(np.frompyfunc(to_mpmath, 1, 1)(acceleration))
