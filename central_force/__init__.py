"""Central Force Optimization is a deterministic global search within a box. Start with `minimize`.

This package is the project's front door, and no other imports it. Each folder uses only those above it in this list:

    optimizer/   `minimize` and `maximize`
    text/        what the commands say
    pages/       the web pages of `cfo audit` and `cfo explore`
    plots/       the pictures of `cfo plot`
    cli/         the `cfo` command
"""

import sys
from importlib import import_module
from pkgutil import extend_path
from typing import TYPE_CHECKING, Any

from .cli.neighbours import why_hidden

if TYPE_CHECKING:
    from .optimizer import Result, RunSummary, maximize, minimize, scipy_method

    __version__: str

__all__ = ["Result", "RunSummary", "maximize", "minimize", "scipy_method"]
__path__ = extend_path(__path__, __name__)  # a user's own plain folder of this name can still be imported


def __getattr__(name: str) -> Any:
    """Import a public name on first use, so that the `cfo` command can set up before NumPy loads."""
    if name == "__version__":
        return import_module("importlib.metadata").version("central-force")
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    if f"{__name__}.optimizer" not in sys.modules and (cause := why_hidden("reference")):
        raise ImportError(cause)
    return getattr(import_module(".optimizer", __name__), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
