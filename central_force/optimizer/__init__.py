"""Offers the reference engine in the form that SciPy's users know. Start reading at `interface`."""

from .interface import maximize, minimize
from .result import Result, RunSummary
from .scipy_adapter import scipy_method
from .units import UnitsWarning

__all__ = ["Result", "RunSummary", "UnitsWarning", "maximize", "minimize", "scipy_method"]
