"""The reference engine, in the form SciPy's users know."""

from .interface import maximize, minimize, scipy_method
from .result import Result, RunSummary

__all__ = ["Result", "RunSummary", "maximize", "minimize", "scipy_method"]
