"""The parts of PowerBASIC that the program relies on.

Start with machine.py, which has the intrinsics, and numbers.py, arrays.py and operators.py. All the port's speed is
here too: search_arrays.py, fast_pull.py and mpfr.py are faster ways to the bits that the others define.
"""

from .arrays import TO, Array, Array1, Array2, Array3
from .desktop import IDYES, Desktop
from .fast_pull import FastPull
from .machine import Machine
from .numbers import Ext
from .operators import MAX, MIN, eq, ge, gt, le, lt, ne
from .search_arrays import Positions, SearchArray
from .strings import BARE, CR, STR, USING

__all__ = [
    "BARE",
    "CR",
    "IDYES",
    "MAX",
    "MIN",
    "STR",
    "TO",
    "USING",
    "Array",
    "Array1",
    "Array2",
    "Array3",
    "Desktop",
    "Ext",
    "FastPull",
    "Machine",
    "Positions",
    "SearchArray",
    "eq",
    "ge",
    "gt",
    "le",
    "lt",
    "ne",
]
