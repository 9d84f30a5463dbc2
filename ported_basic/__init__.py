"""Translates R. A. Formato's PowerBASIC program, procedure by procedure. See NOTICE and docs/port.md.

Start at `main.PBMAIN`, then `cfo.CFO`. Comments mark quirks, which docs/arithmetic.md lists; departures, which
docs/port.md lists; additions for the harness, which `options.Options` describes; and OCR corrections.
"""

from importlib import import_module
from pkgutil import extend_path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .main import PBMAIN
    from .options import Options

__all__ = ["PBMAIN", "Options"]
__path__ = extend_path(__path__, __name__)  # a user's own plain folder of this name can still be imported


def __getattr__(name: str) -> Any:
    """Import on first use, so that someone who wants only their own folder loads nothing of ours."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(".main", __name__), name)
