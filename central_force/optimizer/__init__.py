"""Offers the reference engine in the form that SciPy's users know.

Start with interface.py, which checks the arguments, and search.py, which flies the sweeps and returns a `Result`
(result.py). bounds.py, reals.py, calling.py and callbacks.py deal with what the user passes in, helped in mpN by
mpmath_numbers.py and mpmath_precision.py. evaluators.py chooses where points are evaluated, and workers/ sends them to
other processes. undefined.py, rescaled.py and units.py hold what the paper's algorithm lacks: undefined values,
`rescale`, and the warning about units. rounding_mode.py notices a library that changes how the process rounds.
"""

from .interface import maximize, minimize
from .result import Result, RunSummary
from .scipy_adapter import scipy_method
from .units import UnitsWarning

__all__ = ["Result", "RunSummary", "UnitsWarning", "maximize", "minimize", "scipy_method"]
