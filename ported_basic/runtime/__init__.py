"""The parts of PowerBASIC that the program relies on."""

from .arrays import TO, Array, Array1, Array2, Array3
from .machine import Machine
from .numbers import Ext
from .operators import MAX, MIN, eq, ge, gt, le, lt, ne
from .strings import STR, USING

__all__ = [
    "MAX",
    "MIN",
    "STR",
    "TO",
    "USING",
    "Array",
    "Array1",
    "Array2",
    "Array3",
    "Ext",
    "Machine",
    "eq",
    "ge",
    "gt",
    "le",
    "lt",
    "ne",
]
