"""Translates R. A. Formato's PowerBASIC program, procedure by procedure. See NOTICE and docs/port.md.

Start at `main.PBMAIN`, then `cfo.CFO`. Comments mark quirks, which docs/arithmetic.md lists; departures, which
docs/port.md lists; additions for the harness, which `options.Options` describes; and OCR corrections.
"""

from pkgutil import extend_path

__path__ = extend_path(__path__, __name__)  # a user's own plain folder of this name can still be imported
