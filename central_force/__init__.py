"""Central Force Optimization: deterministic global search within a box. See `minimize`."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .optimizer import Result, RunSummary, maximize, minimize, scipy_method

__all__ = ["Result", "RunSummary", "maximize", "minimize", "scipy_method"]


def __getattr__(name: str) -> Any:
    """Imports on first use, so that the `cfo` command can set up before NumPy loads."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    engine = import_module("reference")
    if not hasattr(engine, "__path__"):
        raise ImportError(f"{engine.__file__} hides the `reference` package that central_force needs: rename that file")
    return getattr(import_module(".optimizer", __name__), name)


def __dir__() -> list[str]:
    return __all__
