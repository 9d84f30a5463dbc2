"""The parts of PowerBASIC that the program relies on."""

from .arrays import TO, Array, Array1, Array2, Array3
from .desktop import IDYES, Desktop
from .hoisted import HoistedAccelerations
from .machine import Machine
from .numbers import Ext
from .operators import MAX, MIN, eq, ge, gt, le, lt, ne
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
    "HoistedAccelerations",
    "Machine",
    "eq",
    "ge",
    "gt",
    "le",
    "lt",
    "ne",
]
