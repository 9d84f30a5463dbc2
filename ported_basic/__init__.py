"""R. A. Formato's PowerBASIC program, translated procedure by procedure. See NOTICE and docs/port.md.

Start at `main.PBMAIN`, then `cfo.CFO`. Comments mark four things by name: quirks, which docs/quirks.md lists, and
mends of the scan, departures and additions for the harness, which docs/port.md lists.
"""

from pathlib import Path
from pkgutil import extend_path

# Python prefers this package to a user's own plain folder of the same name. So look there too, and first.
__path__ = [*(f for f in extend_path(__path__, __name__) if not Path(f, "__init__.py").exists()), *__path__]
