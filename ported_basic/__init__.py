"""R. A. Formato's PowerBASIC program, translated procedure by procedure. See NOTICE and docs/port.md.

Start at `main.PBMAIN`, then `cfo.CFO`. Comments mark four things by name: quirks, which docs/quirks.md lists, and
mends of the scan, departures and additions for the harness, which docs/port.md lists.
"""

from pkgutil import extend_path

__path__ = extend_path(__path__, __name__)  # a user's own plain folder of this name can still be imported
