"""The program's own number formats."""

from .constants import Globals
from .runtime import BARE, Ext, eq, gt, lt


def FormatInteger(M: int) -> str:
    return BARE(M)


def NoSpaces(X: Ext, NumDigits: int) -> str:
    return BARE(X, NumDigits or 16)  # STR$ is assumed to take 0 as its default


def FormatFP(g: Globals, X: Ext, Ndigits: int) -> str:
    if eq(X, 0):
        A = "0."
        return A
    A = BARE(g.pb.ROUND(abs(X), Ndigits))
    if lt(abs(X), 1):
        if gt(X, 0):
            A = "0" + A
        else:
            A = "-0" + A
    elif lt(X, 0):
        A = "-" + A
    return A
