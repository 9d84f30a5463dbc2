"""F8 to F13."""

from ..constants import Globals
from ..runtime import TO, Ext, Positions, gt, lt


def F8(g: Globals, R: Positions, Nd: int, p: int, j: int) -> Ext:
    pb = g.pb
    Z = pb.ZERO
    for i in TO(1, Nd):
        Xi = R[p, i, j]
        Z = Z - Xi * pb.SIN(pb.SQR(abs(Xi)))
    return -Z


def F9(g: Globals, R: Positions, Nd: int, p: int, j: int) -> Ext:
    pb = g.pb
    Z = pb.ZERO
    for i in TO(1, Nd):
        Xi = R[p, i, j]
        Z = Z + pb.POW(pb.POW(Xi, 2) - 10 * pb.COS(g.TwoPi * Xi) + 10, 2)  # quirk odd-formulas
    return -Z


def F10(g: Globals, R: Positions, Nd: int, p: int, j: int) -> Ext:
    pb = g.pb
    Z = Sum1 = Sum2 = pb.ZERO
    for i in TO(1, Nd):
        Xi = R[p, i, j]
        Sum1 = Sum1 + pb.POW(Xi, 2)
        Sum2 = Sum2 + pb.COS(g.TwoPi * Xi)
    Z = -20 * pb.EXP(-pb.EXT("0.2") * pb.SQR(Sum1 / Nd)) - pb.EXP(Sum2 / Nd) + 20 + g.e
    return -Z


def F11(g: Globals, R: Positions, Nd: int, p: int, j: int) -> Ext:
    pb = g.pb
    Z, Sum, Prod = pb.ZERO, pb.ZERO, pb.ONE
    for i in TO(1, Nd):
        Xi = R[p, i, j]
        Sum = Sum + pb.POW(Xi - 100, 2)  # quirk odd-formulas
        Prod = Prod * pb.COS((Xi - 100) / pb.SQR(i))
    Z = Sum / 4000 - Prod + 1
    return -Z


def u(g: Globals, Xi: Ext, a: Ext, k: Ext, m: Ext) -> Ext:
    Z = g.pb.ZERO
    if gt(Xi, a):
        Z = k * g.pb.POW(Xi - a, m)
    elif lt(Xi, -a):
        Z = k * g.pb.POW(-Xi - a, m)
    return Z


def F12(g: Globals, R: Positions, Nd: int, p: int, j: int) -> Ext:
    POW, SIN = g.pb.POW, g.pb.SIN
    X1 = R[p, 1, j]
    Y1 = 1 + (X1 + 1) / 4
    Xn = R[p, Nd, j]
    Yn = 1 + (Xn + 1) / 4

    Sum1 = g.pb.ZERO
    for i in TO(1, Nd - 1):
        Xi = R[p, i, j]
        Yi = 1 + (Xi + 1) / 4
        XiPlus1 = R[p, i + 1, j]
        YiPlus1 = 1 + (XiPlus1 + 1) / 4
        Sum1 = Sum1 + POW(Yi - 1, 2) * (1 + 10 * POW(SIN(g.Pi * YiPlus1), 2))
    Sum1 = Sum1 + 10 * POW(SIN(g.Pi * Y1), 2) + POW(Yn - 1, 2)
    Sum1 = g.Pi * Sum1 / Nd

    Sum2 = g.pb.ZERO
    for i in TO(1, Nd):
        Xi = R[p, i, j]
        Sum2 = Sum2 + u(g, Xi, 10, 100, 4)
    Z = Sum1 + Sum2
    return -Z


def F13(g: Globals, R: Positions, Nd: int, p: int, j: int) -> Ext:
    POW, SIN = g.pb.POW, g.pb.SIN
    X1, Xn = R[p, 1, j], R[p, Nd, j]

    Sum1 = g.pb.ZERO
    for i in TO(1, Nd - 1):
        Xi, XiPlus1 = R[p, i, j], R[p, i + 1, j]
        Sum1 = Sum1 + POW(Xi - 1, 2) * (1 + POW(SIN(3 * g.Pi * XiPlus1), 2))
    Sum1 = Sum1 + POW(SIN(g.Pi * 3 * X1), 2) + POW(Xn - 1, 2) * (1 + POW(SIN(g.TwoPi * Xn), 2))

    Sum2 = g.pb.ZERO
    for i in TO(1, Nd):
        Xi = R[p, i, j]
        Sum2 = Sum2 + u(g, Xi, 5, 100, 4)
    Z = Sum1 / 10 + Sum2
    return -Z
