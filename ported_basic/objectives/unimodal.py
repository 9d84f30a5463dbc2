"""F1 to F7."""

from ..constants import Globals
from ..random_numbers import RandomNum
from ..runtime import TO, Ext, Positions, ge


def F1(g: Globals, R: Positions, Nd: int, p: int, j: int) -> Ext:
    Z = g.pb.ZERO
    for i in TO(1, Nd):
        Xi = R[p, i, j]
        Z = Z + g.pb.POW(Xi, 2)
    return -Z


def F2(g: Globals, R: Positions, Nd: int, p: int, j: int) -> Ext:
    Z, Sum, Prod = g.pb.ZERO, g.pb.ZERO, g.pb.ONE
    for i in TO(1, Nd):
        Xi = R[p, i, j]
        Sum = Sum + abs(Xi)
        Prod = Prod * abs(Xi)
    Z = Sum + Prod
    return -Z


def F3(g: Globals, R: Positions, Nd: int, p: int, j: int) -> Ext:
    Z = g.pb.ZERO
    for i in TO(1, Nd):
        Sum = g.pb.ZERO
        for k in TO(1, i):
            Xk = R[p, k, j]
            Sum = Sum + Xk
        Z = Z + g.pb.POW(Sum, 2)
    return -Z


def F4(g: Globals, R: Positions, Nd: int, p: int, j: int) -> Ext:
    MaxXi = g.pb.EXT("-1E4200")
    for i in TO(1, Nd):
        Xi = R[p, i, j]
        if ge(abs(Xi), MaxXi):  # quirk f4-skips-nan
            MaxXi = abs(Xi)
    return -MaxXi


def F5(g: Globals, R: Positions, Nd: int, p: int, j: int) -> Ext:
    POW = g.pb.POW
    Z = g.pb.ZERO
    for i in TO(1, Nd - 1):
        Xi = R[p, i, j]
        XiPlus1 = R[p, i + 1, j]
        Z = Z + POW(100 * POW(XiPlus1 - POW(Xi, 2), 2) + (Xi - 1), 2)  # quirk odd-formulas
    return -Z


def F6(g: Globals, R: Positions, Nd: int, p: int, j: int) -> Ext:
    pb = g.pb
    Z = pb.ZERO
    for i in TO(1, Nd):
        Z = Z + pb.POW(pb.INT(R[p, i, j] + pb.EXT("0.5")), 2)
    return -Z


def F7(g: Globals, R: Positions, Nd: int, p: int, j: int) -> Ext:
    Z = g.pb.ZERO
    for i in TO(1, Nd):
        Xi = R[p, i, j]
        Z = Z + i * g.pb.POW(Xi, 4)
    return -Z - RandomNum(g, 0, 1)
