"""F14 to F23."""

from ..constants import Globals
from ..runtime import TO, Array1, Ext, Positions


def F14(g: Globals, R: Positions, Nd: int, p: int, j: int) -> Ext:
    Sum1 = g.pb.ZERO
    for jj in TO(1, 25):  # ocr: the scan's NEXT names another variable
        Sum2 = g.pb.ZERO
        for i in TO(1, 2):
            Xi = R[p, i, j]
            Sum2 = Sum2 + g.pb.POW(Xi - g.Aij[i, jj], 6)
        Sum1 = Sum1 + 1 / (jj + Sum2)
    Z = 1 / (g.pb.EXT("0.002") + Sum1)
    return -Z


def F15(g: Globals, R: Positions, Nd: int, p: int, j: int) -> Ext:
    POW, DATA = g.pb.POW, g.pb.DATA
    Aj = DATA("0.1957 0.1947 0.1735 0.1600 0.0844 0.0627 0.0456 0.0342 0.0323 0.0235 0.0246")
    Bj = Array1(*(1 / Inverse for Inverse in DATA("0.25 0.5 1 2 4 6 8 10 12 14 16").values()))
    Z = g.pb.ZERO
    x1, x2, x3, x4 = R[p, 1, j], R[p, 2, j], R[p, 3, j], R[p, 4, j]
    for jj in TO(1, 11):
        Num = x1 * (POW(Bj[jj], 2) + Bj[jj] * x2)
        Denom = POW(Bj[jj], 2) + Bj[jj] * x3 + x4
        Z = Z + POW(Aj[jj] - Num / Denom, 2)  # quirk no-traps: Denom does reach zero
    return -Z


def F16(g: Globals, R: Positions, Nd: int, p: int, j: int) -> Ext:
    POW, EXT = g.pb.POW, g.pb.EXT
    x1, x2 = R[p, 1, j], R[p, 2, j]
    Z = 4 * POW(x1, 2) - EXT("2.1") * POW(x1, 4) + POW(x1, 6) / 3 + x1 * x2 - 4 * POW(x2, 2) + 4 * POW(x2, 4)
    return -Z


def F17(g: Globals, R: Positions, Nd: int, p: int, j: int) -> Ext:
    POW, EXT, Pi = g.pb.POW, g.pb.EXT, g.Pi
    x1, x2 = R[p, 1, j], R[p, 2, j]
    Z = (
        POW(x2 - EXT("5.1") * POW(x1, 2) / (4 * POW(Pi, 2)) + 5 * x1 / Pi - 6, 2)
        + 10 * (1 - 1 / (8 * Pi)) * g.pb.COS(x1)
        + 10
    )
    return -Z


def F18(g: Globals, R: Positions, Nd: int, p: int, j: int) -> Ext:
    POW = g.pb.POW
    x1, x2 = R[p, 1, j], R[p, 2, j]
    t1 = 1 + POW(x1 + x2 + 1, 2) * (19 - 14 * x1 + 3 * POW(x1, 2) - 14 * x2 + 6 * x1 * x2 + 3 * POW(x2, 2))
    t2 = 30 + POW(2 * x1 - 3 * x2, 2) * (18 - 32 * x1 + 12 * POW(x1, 2) + 48 * x2 - 36 * x1 * x2 + 27 * POW(x2, 2))
    Z = t1 * t2
    return -Z


def F19(g: Globals, R: Positions, Nd: int, p: int, j: int) -> Ext:
    Aji = g.pb.TABLE(
        "3 10 30",
        "0.1 10 35",
        "3 10 30",
        "0.1 10 35",
    )
    Cj = g.pb.DATA("1 1.2 3 3.2")
    Pji = g.pb.TABLE(
        "0.36890 0.1170 0.2673",
        "0.46990 0.4387 0.7470",
        "0.10910 0.8732 0.5547",
        "0.03815 0.5743 0.8828",
    )
    Z = g.pb.ZERO
    for jj in TO(1, 4):
        Sum = g.pb.ZERO
        for i in TO(1, 3):
            Xi = R[p, i, j]
            Sum = Sum + Aji[jj, i] * g.pb.POW(Xi - Pji[jj, i], 2)
        Z = Z + Cj[jj] * g.pb.EXP(-Sum)
    return Z


def F20(g: Globals, R: Positions, Nd: int, p: int, j: int) -> Ext:
    Aji = g.pb.TABLE(
        "10 3 17 3.5 1.7 8",
        "0.05 10 17 0.1 8 14",
        "3 3.5 1.7 10 17 8",
        "17 8 0.05 10 0.1 14",
    )
    Cj = g.pb.DATA("1 1.2 3 3.2")
    Pji = g.pb.TABLE(
        "0.1312 0.1696 0.5569 0.0124 0.8283 0.5886",
        "0.2329 0.4135 0.8307 0.3736 0.1004 0.9991",
        "0.2348 0.1415 0.3522 0.2883 0.3047 0.6650",  # quirk odd-formulas: usually 0.1451
        "0.4047 0.8828 0.8732 0.5743 0.1091 0.0381",
    )
    Z = g.pb.ZERO
    for jj in TO(1, 4):
        Sum = g.pb.ZERO
        for i in TO(1, 6):
            Xi = R[p, i, j]
            Sum = Sum + Aji[jj, i] * g.pb.POW(Xi - Pji[jj, i], 2)
        Z = Z + Cj[jj] * g.pb.EXP(-Sum)
    return Z


def F21(g: Globals, R: Positions, Nd: int, p: int, j: int) -> Ext:
    m = 5
    Aji = g.pb.TABLE(
        "4 4 4 4",
        "1 1 1 1",
        "8 8 8 8",
        "6 6 6 6",
        "3 7 3 7",
    )
    Cj = g.pb.DATA("0.1 0.2 0.2 0.4 0.4")
    Z = g.pb.ZERO
    for jj in TO(1, m):
        Sum = g.pb.ZERO
        for i in TO(1, 4):
            Xi = R[p, i, j]
            Sum = Sum + g.pb.POW(Xi - Aji[jj, i], 2)
        Z = Z + 1 / (Sum + Cj[jj])
    return Z


def F22(g: Globals, R: Positions, Nd: int, p: int, j: int) -> Ext:
    m = 7
    Aji = g.pb.TABLE(
        "4 4 4 4",
        "1 1 1 1",
        "8 8 8 8",
        "6 6 6 6",
        "3 7 3 7",
        "2 9 2 9",
        "5 5 3 3",
    )
    Cj = g.pb.DATA("0.1 0.2 0.2 0.4 0.4 0.6 0.3")
    Z = g.pb.ZERO
    for jj in TO(1, m):
        Sum = g.pb.ZERO
        for i in TO(1, 4):
            Xi = R[p, i, j]
            Sum = Sum + g.pb.POW(Xi - Aji[jj, i], 2)
        Z = Z + 1 / (Sum + Cj[jj])
    return Z


def F23(g: Globals, R: Positions, Nd: int, p: int, j: int) -> Ext:
    m = 10
    Aji = g.pb.TABLE(
        "4 4 4 4",
        "1 1 1 1",
        "8 8 8 8",
        "6 6 6 6",
        "3 7 3 7",
        "2 9 2 9",
        "5 5 3 3",
        "8 1 8 1",
        "6 2 6 2",
        "7 3.6 7 3.6",
    )
    Cj = g.pb.DATA("0.1 0.2 0.2 0.4 0.4 0.6 0.3 0.7 0.5 0.5")
    Z = g.pb.ZERO
    for jj in TO(1, m):
        Sum = g.pb.ZERO
        for i in TO(1, 4):
            Xi = R[p, i, j]
            Sum = Sum + g.pb.POW(Xi - Aji[jj, i], 2)
        Z = Z + 1 / (Sum + Cj[jj])  # ocr: the scan has the letter I for this 1
    return Z
