"""The 39 benchmarks, vectorised and signed so that higher is better.

A formula takes one row per point and a precision. Its order of operations is the original's, because
any other order rounds differently.
"""

from importlib import import_module
from pkgutil import extend_path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .benchmark import Benchmark
    from .catalogue import CATALOGUE, benchmark_named

__all__ = ["CATALOGUE", "Benchmark", "benchmark_named"]

__path__ = extend_path(__path__, __name__)  # a user's own plain folder of this name can still be imported


def __getattr__(name: str) -> Any:
    """Imports on first use, so that someone who wants only their own folder loads nothing of ours."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(".catalogue", __name__), name)
