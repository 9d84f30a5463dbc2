"""Central Force Optimization is a deterministic global search within a box.

Start with `minimize` to search a function of your own, or with `verify` to reproduce the paper's Table 1.

This package is the project's front door, and no other imports it. Each folder uses only those above it in this list:

    optimizer/   `minimize` and `maximize`
    text/        what the commands say
    terminal/    how that is printed
    pages/       the web pages of `cfo audit` and `cfo explore`
    plots/       the pictures of `cfo plot`
    harness/     `verify`, `run` and `first_difference`
    cli/         the `cfo` command
"""

import sys
from importlib import import_module
from pkgutil import extend_path
from typing import TYPE_CHECKING, Any

from .neighbours import PACKAGES, why_hidden

if TYPE_CHECKING:
    from .harness.difference import first_difference
    from .harness.reproduction import verify
    from .harness.sweep import run
    from .optimizer import Result, RunSummary, maximize, minimize, scipy_method

    __version__: str

__all__ = [
    "Result",
    "RunSummary",
    "first_difference",
    "maximize",
    "minimize",
    "run",
    "scipy_method",
    "verify",
]
__path__ = extend_path(__path__, __name__)  # a user's own plain folder of this name can still be imported

_HARNESS = {"first_difference": "harness.difference", "run": "harness.sweep", "verify": "harness.reproduction"}


def __getattr__(name: str) -> Any:
    """Import a public name on first use, so that `minimize` loads no harness, and `cfo` can set up before NumPy."""
    if name == "__version__":
        return import_module("importlib.metadata").version("central-force")
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    module = f"{__name__}.{_HARNESS.get(name, 'optimizer')}"
    if module not in sys.modules:
        for package in PACKAGES if name in _HARNESS else ["reference"]:
            if cause := why_hidden(package):
                raise ImportError(cause)
    return getattr(import_module(module), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
