"""Names the library that did a run's arithmetic. It goes by the numbers themselves, and not by what was asked for."""

import numpy as np

from reference.precision import Number

NUMPY = "numpy"  # and so the processor's own arithmetic
GMPY2 = "gmpy2"
MPMATH = "mpmath"
OUR_OWN = "central-force"  # the 80-bit numbers of reference/precision/soft


def library_of(number: Number) -> str:
    if isinstance(number, np.generic):
        return NUMPY
    if hasattr(number, "as_mantissa_exp"):
        return GMPY2
    return MPMATH if hasattr(number, "context") else OUR_OWN
