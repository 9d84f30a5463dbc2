"""PBM_1 to PBM_5: each writes a NEC card deck, and returns the directivity that the solver finds."""

from ..constants import Globals
from ..formatting import NoSpaces
from ..random_numbers import GaussianDeviate
from ..runtime import STR, TO, Array1, Array3, Ext
from . import nec

Radius = "0.00001"


def WithPoint(X: Ext) -> str:
    Text = NoSpaces(X)
    return Text if "." in Text else Text + "."


def Degrees(g: Globals, Radians: Ext) -> str:
    return WithPoint(g.pb.ROUND(Radians * g.Rad2Deg, 2))


def Comments(Number: int, R: Array3, Nd: int, p: int, j: int) -> list[str]:
    return [
        f"CM File: PBM{Number}.NEC",
        f"CM Nd={STR(Nd)}, p={STR(p)}, j={STR(j)}",
        f"CM R(p,1,j)={STR(R[p, 1, j])}, R(p,2,j)={STR(R[p, 2, j])}",
        "CE",
    ]


def Directivity(g: Globals, Deck: list[str], ThetaDeg: str, PhiDeg: str) -> Ext:
    """The closing cards, the solver and the conversion from decibels, which all five share."""
    Closing = ["FR 0,1,0,0,299.79564,0.", f"RP 0,1,1,1001,{ThetaDeg},{PhiDeg},0.,0.,1000.", "XQ", "EN"]
    GainDB = nec.TotalGainDB(Deck + Closing)
    return g.pb.POW(g.pb.EXT("10"), g.pb.VAL(GainDB) / 10)


def PBM_1(g: Globals, R: Array3, Nd: int, p: int, j: int) -> Ext:
    LengthWaves, ThetaRadians = R[p, 1, j], R[p, 2, j]
    Nsegs = 2 * (int(g.pb.INT(100 * LengthWaves)) // 2) + 1
    FeedSegNum = Nsegs // 2 + 1
    HalfLength = WithPoint(g.pb.ROUND(LengthWaves / 2, 6))

    Deck = Comments(1, R, Nd, p, j)
    Deck.append(f"GW 1,{Nsegs},0.,0.,-{HalfLength},0.,0.,{HalfLength},{Radius}")
    Deck.append("GE")
    Deck.append(f"EX 0,1,{FeedSegNum},0,1.,0.")
    return Directivity(g, Deck, Degrees(g, ThetaRadians), "0.")


def PBM_2(g: Globals, R: Array3, Nd: int, p: int, j: int) -> Ext:
    DipoleSeparationWaves, ThetaRadians = R[p, 1, j], R[p, 2, j]

    Deck = Comments(2, R, Nd, p, j)
    for i in TO(-9, 9, 2):
        WireNum = (i + 11) // 2
        Xcoord = NoSpaces(i * DipoleSeparationWaves / 2)
        Deck.append(f"GW {WireNum},49,{Xcoord},0,-0.25,{Xcoord},0,0.25,{Radius}")
    Deck.append("GE")
    for i in TO(1, 10):
        Deck.append(f"EX 0,{i},25,0,1.,0.")

    Z = Directivity(g, Deck, Degrees(g, ThetaRadians), "90.")
    if g.AddNoiseToPBM2 == "YES":
        Z = Z + GaussianDeviate(g, 0, g.pb.EXT("0.4472"))
    return Z


def PBM_3(g: Globals, R: Array3, Nd: int, p: int, j: int) -> Ext:
    pb = g.pb
    Beta, ThetaRadians = R[p, 1, j], R[p, 2, j]
    Xcoord = Array1("1", "0.70711", "0", "-0.70711", "-1", "-0.70711", "0", "0.70711")
    Ycoord = Array1("0", "0.70711", "1", "0.70711", "0", "-0.70711", "-1", "-0.70711")

    Deck = Comments(3, R, Nd, p, j)
    for i in TO(1, 8):
        Deck.append(f"GW {i},49,{Xcoord[i]},{Ycoord[i]},-0.25,{Xcoord[i]},{Ycoord[i]},0.25,{Radius}")
    Deck.append("GE")
    for i in TO(1, 8):
        Alpha = -pb.COS(g.TwoPi * Beta * (i - 1))
        ReV, ImV = pb.COS(Alpha), pb.SIN(Alpha)
        Deck.append(f"EX 0,{i},25,0,{WithPoint(pb.ROUND(ReV, 6))},{WithPoint(pb.ROUND(ImV, 6))}")
    return Directivity(g, Deck, Degrees(g, ThetaRadians), "0.")


def PBM_4(g: Globals, R: Array3, Nd: int, p: int, j: int) -> Ext:
    pb = g.pb
    TotalLengthWaves, AlphaRadians = 2 * R[p, 1, j], R[p, 2, j]
    Lfeed = pb.EXT("0.01")
    FeedZcoord = NoSpaces(Lfeed)
    ArmLength = (TotalLengthWaves - 2 * Lfeed) / 2
    Xlength = pb.ROUND(ArmLength * pb.COS(AlphaRadians), 6)
    Xcoord = WithPoint(Xlength)
    Zlength = pb.ROUND(ArmLength * pb.SIN(AlphaRadians), 6)
    Zcoord = WithPoint(Zlength + Lfeed)
    Nsegs = 2 * (int(pb.INT(TotalLengthWaves * 100)) // 2)

    Deck = Comments(4, R, Nd, p, j)
    Deck.append(f"GW 1,5,0.,0.,-{FeedZcoord},0.,0.,{FeedZcoord},{Radius}")
    Deck.append(f"GW 2,{Nsegs // 2},0.,0.,{FeedZcoord},{Xcoord},0.,{Zcoord},{Radius}")
    Deck.append(f"GW 3,{Nsegs // 2},0.,0.,-{FeedZcoord},{Xcoord},0.,-{Zcoord},{Radius}")
    Deck.append("GE")
    Deck.append("EX 0,1,3,0,1.,0.")
    return Directivity(g, Deck, "90.", "0.")


def PBM_5(g: Globals, R: Array3, Nd: int, p: int, j: int) -> Ext:
    pb = g.pb
    Di = Array1(*(R[p, i, j] for i in TO(1, Nd)))
    TotalLengthWaves = pb.ZERO
    for i in TO(1, Nd):
        TotalLengthWaves = TotalLengthWaves + Di[i]
    TotalLengthWaves = TotalLengthWaves + pb.EXT("0.5")
    Ystart = -TotalLengthWaves / 2

    Deck = Comments(5, R, Nd, p, j)
    for i in TO(1, Nd + 1):
        SumDi = pb.ZERO
        for q in TO(1, i - 1):
            SumDi = SumDi + Di[q]
        Y1 = pb.ROUND(Ystart + SumDi, 6)
        Y2 = pb.ROUND(Y1 + pb.EXT("0.5"), 6)
        Deck.append(f"GW {i},49,0.,{NoSpaces(Y1)},0.,0.,{NoSpaces(Y2)},0.,{Radius}")
    Deck.append("GE")
    for i in TO(1, Nd + 1):
        Deck.append(f"EX 0,{i},25,0,1.,0.")
    return Directivity(g, Deck, "90.", "0.")
