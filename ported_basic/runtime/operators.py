"""Comparisons as the x87 flags report them.

quirk nan-is-below: an unordered result sets both the "below" and the "equal" flag.
"""

import operator
from typing import Any

from .numbers import Ext

gt = operator.gt
ge = operator.ge


def lt(a: Ext, b: Ext) -> bool:
    return not a >= b


def le(a: Ext, b: Ext) -> bool:
    return not a > b


def ne(a: Ext, b: Ext) -> Any:
    return a < b or a > b


def eq(a: Ext, b: Ext) -> bool:
    return not ne(a, b)


def MAX(a: Ext, b: Ext) -> Ext:
    return a if a >= b else b


def MIN(a: Ext, b: Ext) -> Ext:
    return b if a > b else a
