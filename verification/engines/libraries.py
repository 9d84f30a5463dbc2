"""Names the library that did a run's arithmetic. It goes by the numbers themselves, and not by what was asked for."""

import numpy as np

from reference.kernel import kernel_name
from reference.precision import Number, Precision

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


def of_the_reference(precision: Precision) -> dict[str, list[str]]:
    """Name the libraries with which the reference computes on these numbers. Its force sum may use another."""
    names = [library_of(precision.number(0))]
    if kernel_name(precision) in ("c-mpfr", "gmpy2"):
        names.append(GMPY2)
    return {"reference": names}
