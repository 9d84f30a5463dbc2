"""R. A. Formato's PowerBASIC program, translated procedure by procedure. See NOTICE and docs/port.md.

Start at `main.PBMAIN`, then `cfo.CFO`.
"""
