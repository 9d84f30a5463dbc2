"""Offers the reference engine in the form that SciPy's users know.

Start with interface.py, which checks the arguments, and search.py, which flies the sweeps and returns a `Result`
(result.py). bounds.py, reals.py, calling.py and callbacks.py deal with what the user passes in, helped by the three
files on mpmath. evaluators.py chooses where points are evaluated, and workers.py sends them to other processes.
undefined.py and rescaled.py hold what the paper's algorithm lacks: undefined values, and independence of units.
"""

from .interface import maximize, minimize
from .result import Result, RunSummary
from .scipy_adapter import scipy_method

__all__ = ["Result", "RunSummary", "maximize", "minimize", "scipy_method"]
