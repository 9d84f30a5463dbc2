"""The eleven analytic objectives outside Table 1."""

from ..constants import Globals
from ..runtime import TO, Ext, Positions, gt, lt


def ParrottF4(g: Globals, R: Positions, Nd: int, p: int, j: int) -> Ext:
    pb, POW, EXT = g.pb, g.pb.POW, g.pb.EXT
    offset = pb.ZERO
    x = R[p, 1, j]
    Z = (
        pb.EXP(-2 * pb.LOG(EXT("2")) * POW((x - EXT("0.08") - offset) / EXT("0.854"), 2))
        * POW(pb.SIN(5 * g.Pi * (POW(x - offset, EXT("0.75")) - EXT("0.05"))), 6)
    )  # fmt: skip
    return Z


def SGO(g: Globals, R: Positions, Nd: int, p: int, j: int) -> Ext:
    POW, EXT = g.pb.POW, g.pb.EXT
    SGOx1offset, SGOx2offset = g.pb.ZERO, g.pb.ZERO
    x1, x2 = R[p, 1, j] - SGOx1offset, R[p, 2, j] - SGOx2offset
    t1 = POW(x1, 4) - 16 * POW(x1, 2) + EXT("0.5") * x1
    t2 = POW(x2, 4) - 16 * POW(x2, 2) + EXT("0.5") * x2
    Z = t1 + t2
    return -Z


def GoldsteinPrice(g: Globals, R: Positions, Nd: int, p: int, j: int) -> Ext:
    POW = g.pb.POW
    offset1, offset2 = g.pb.ZERO, g.pb.ZERO
    x1, x2 = R[p, 1, j] - offset1, R[p, 2, j] - offset2
    t1 = 1 + POW(x1 + x2 + 1, 2) * (19 - 14 * x1 + 3 * POW(x1, 2) - 14 * x2 + 6 * x1 * x2 + 3 * POW(x2, 2))
    t2 = 30 + POW(2 * x1 - 3 * x2, 2) * (18 - 32 * x1 + 12 * POW(x1, 2) + 48 * x2 - 36 * x1 * x2 + 27 * POW(x2, 2))
    Z = t1 * t2
    return -Z


def StepFunction(g: Globals, R: Positions, Nd: int, p: int, j: int) -> Ext:
    pb = g.pb
    Z, Offset = pb.ZERO, 0
    for i in TO(1, Nd):
        if Nd == 2 and i == 1:
            Offset = 75
        if Nd == 2 and i == 2:
            Offset = 35
        Z = Z + pb.POW(pb.INT((R[p, i, j] - Offset) + pb.EXT("0.5")), 2)
    return -Z


def Schwefel226(g: Globals, R: Positions, Nd: int, p: int, j: int) -> Ext:
    pb = g.pb
    Z = pb.ZERO
    for i in TO(1, Nd):
        Xi = R[p, i, j]
        Z = Z + Xi * pb.SIN(pb.SQR(abs(Xi)))
    return Z


def Colville(g: Globals, R: Positions, Nd: int, p: int, j: int) -> Ext:
    POW, EXT = g.pb.POW, g.pb.EXT
    offset = g.pb.ZERO
    x1, x2, x3, x4 = R[p, 1, j] - offset, R[p, 2, j] - offset, R[p, 3, j] - offset, R[p, 4, j] - offset
    Z = (
        100 * POW(x2 - POW(x1, 2), 2)
        + POW(1 - x1, 2)
        + 90 * POW(x4 - POW(x3, 2), 2)
        + POW(1 - x3, 2)
        + EXT("10.1") * (POW(x2 - 1, 2) + POW(x4 - 1, 2))
        + EXT("19.8") * (x2 - 1) * (x4 - 1)
    )
    return -Z


def Griewank(g: Globals, R: Positions, Nd: int, p: int, j: int) -> Ext:
    pb = g.pb
    Sum, Prod = pb.ZERO, pb.ONE
    Offset = pb.EXT("75.123")
    for i in TO(1, Nd):
        Xi = R[p, i, j] - Offset
        Sum = Sum + pb.POW(Xi, 2)
        Prod = Prod * pb.COS(Xi / pb.SQR(i))
    Z = Sum / 4000 - Prod + 1
    return -Z


def Himmelblau(g: Globals, R: Positions, Nd: int, p: int, j: int) -> Ext:
    POW = g.pb.POW
    offset = g.pb.ZERO
    x1, x2 = R[p, 1, j] - offset, R[p, 2, j] - offset
    Z = 200 - POW(POW(x1, 2) + x2 - 11, 2) - POW(x1 + POW(x2, 2) - 7, 2)
    return Z


def Rosenbrock(g: Globals, R: Positions, Nd: int, p: int, j: int) -> Ext:
    POW = g.pb.POW
    Z = g.pb.ZERO
    for i in TO(1, Nd - 1):
        Xi, Xi1 = R[p, i, j], R[p, i + 1, j]
        Z = Z + 100 * POW(Xi1 - POW(Xi, 2), 2) + POW(Xi - 1, 2)
    return -Z


def Sphere(g: Globals, R: Positions, Nd: int, p: int, j: int) -> Ext:
    Z = g.pb.ZERO
    for i in TO(1, Nd):
        Xi = R[p, i, j]
        Z = Z + g.pb.POW(Xi, 2)
    return -Z


def HimmelblauNLO(g: Globals, R: Positions, Nd: int, p: int, j: int) -> Ext:
    POW, EXT = g.pb.POW, g.pb.EXT
    Z = EXT("1E4200")
    x1, x2, x3, x4, x5 = R[p, 1, j], R[p, 2, j], R[p, 3, j], R[p, 4, j], R[p, 5, j]
    g1 = EXT("85.334407") + EXT("0.0056858") * x2 * x5 + EXT("0.00026") * x1 * x4 - EXT("0.0022053") * x3 * x5
    g2 = EXT("80.51249") + EXT("0.0071317") * x2 * x5 + EXT("0.0029955") * x1 * x2 + EXT("0.0021813") * POW(x3, 2)
    g3 = EXT("9.300961") + EXT("0.0047026") * x3 * x5 + EXT("0.0012547") * x1 * x3 + EXT("0.0019085") * x3 * x4
    if lt(g1, 0) or gt(g1, 92) or lt(g2, 90) or gt(g2, 110) or lt(g3, 20) or gt(g3, 25):
        return -Z
    Z = EXT("5.3578547") * x3 * x3 + EXT("0.8356891") * x1 * x5 + EXT("37.29329") * x1 - EXT("40792.141")
    return -Z
