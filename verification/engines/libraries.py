"""Names the library that did a run's arithmetic. It goes by the numbers themselves, and not by what was asked for."""

import numpy as np

from reference.precision import Number, Precision, fastest_form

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
    with fastest_form(precision) as of_the_force_sum:
        names.append(library_of(of_the_force_sum.number(0)))
    return {"reference": names}
