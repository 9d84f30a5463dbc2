"""The program's own number formats."""

from .constants import Globals
from .runtime import STR, Ext, eq, gt, lt


def FormatInteger(M: int) -> str:
    return STR(M).replace(" ", "")


def NoSpaces(X: Ext, NumDigits: int = 16) -> str:
    return STR(X, NumDigits or 16).replace(" ", "")


def FormatFP(g: Globals, X: Ext, Ndigits: int) -> str:
    if eq(X, 0):
        return "0."
    A = NoSpaces(g.pb.ROUND(abs(X), Ndigits))
    if lt(abs(X), 1):
        if gt(X, 0):
            A = "0" + A
        else:
            A = "-0" + A
    elif lt(X, 0):
        A = "-" + A
    return A
