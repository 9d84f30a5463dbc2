"""Offers the reference engine in the form that SciPy's users know. Start reading at `interface`."""

from .interface import maximize, minimize
from .result import Result, RunSummary
from .scipy_adapter import scipy_method

__all__ = ["Result", "RunSummary", "maximize", "minimize", "scipy_method"]
