"""Provides the numbers that the algorithm computes with. It needs only the names exported here.

Start with names.py, which turns a name into a `Precision` (base.py). That class serves float64 and hardware x87.
multiprecision.py serves mpN, with mpfr.py as its faster twin, and soft/ is x87 in software. elementary/ has the sine,
cosine, exponential and logarithm, and intel/ the rounding of Intel's instructions. libmp.py is the way into mpmath's
low-level functions. extension.py says which files are compiled, and c_types.py has their types. docs/arithmetic.md
has the rules.
"""

from .arrays import Array, Number, is_finite, is_nan, product, total, untrapped
from .base import Precision
from .machine import x87_is_available
from .names import fastest_form, precision_named

__all__ = [
    "Array",
    "Number",
    "Precision",
    "fastest_form",
    "is_finite",
    "is_nan",
    "precision_named",
    "product",
    "total",
    "untrapped",
    "x87_is_available",
]
