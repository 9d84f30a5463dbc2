"""PBM_1 to PBM_5: each writes a NEC card deck, and returns the directivity that the solver finds."""

from ..constants import Globals
from ..random_numbers import GaussianDeviate
from ..runtime import BARE, STR, TO, Array1, Array3, Ext
from . import nec


def WithPoint(Text: str) -> str:
    return Text if "." in Text else Text + "."


def CommentCards(g: Globals, Name: str, R: Array3, Nd: int, p: int, j: int) -> list[str]:
    return [
        f"CM File: {Name}.NEC",
        f"CM Run ID {g.os.DATE()} {g.os.TIME()}",  # departure no-clock
        f"CM Nd={STR(Nd)}, p={STR(p)}, j={STR(j)}",
        f"CM R(p,1,j)={STR(R[p, 1, j])}, R(p,2,j)={STR(R[p, 2, j])}",
        "CE",
    ]


def PBM_1(g: Globals, R: Array3, Nd: int, p: int, j: int) -> Ext:
    pb = g.pb
    LengthWaves = R[p, 1, j]
    ThetaRadians = R[p, 2, j]
    ThetaDeg = WithPoint(BARE(pb.ROUND(ThetaRadians * g.Rad2Deg, 2)))
    Nsegs = 2 * (int(pb.INT(100 * LengthWaves)) // 2) + 1
    FeedSegNum = Nsegs // 2 + 1
    NumSegs = BARE(Nsegs)
    FeedSeg = BARE(FeedSegNum)
    HalfLength = WithPoint(BARE(pb.ROUND(LengthWaves / 2, 6)))
    Radius = "0.00001"  # ocr: the scan appends more digits, by what is taken here to be a comment

    Deck = CommentCards(g, "PBM1", R, Nd, p, j)
    Deck.append(f"GW 1,{NumSegs},0.,0.,-{HalfLength},0.,0.,{HalfLength},{Radius}")
    Deck.append("GE")
    Deck.append(f"EX 0,1,{FeedSeg},0,1.,0.")
    Deck.append("FR 0,1,0,0,299.79564,0.")
    Deck.append(f"RP 0,1,1,1001,{ThetaDeg},0.,0.,0.,1000.")
    Deck.append("XQ")
    Deck.append("EN")

    GainDB = nec.TotalGainDB(g, "PBM1", Deck)
    return pb.POW(pb.EXT("10"), pb.VAL(GainDB) / 10)


def PBM_2(g: Globals, R: Array3, Nd: int, p: int, j: int) -> Ext:
    pb = g.pb
    DipoleSeparationWaves = R[p, 1, j]
    ThetaRadians = R[p, 2, j]
    ThetaDeg = WithPoint(BARE(pb.ROUND(ThetaRadians * g.Rad2Deg, 2)))
    NumSegs = "49"
    FeedSeg = "25"
    Radius = "0.00001"

    Deck = CommentCards(g, "PBM2", R, Nd, p, j)
    for i in TO(-9, 9, 2):
        WireNum = BARE((i + 11) // 2)
        Xcoord = BARE(i * DipoleSeparationWaves / 2)
        Deck.append(f"GW {WireNum},{NumSegs},{Xcoord},0,-0.25,{Xcoord},0,0.25,{Radius}")
    Deck.append("GE")
    for i in TO(1, 10):
        Deck.append(f"EX 0,{i},{FeedSeg},0,1.,0.")  # ocr: the scan has an empty field in the voltage
    Deck.append("FR 0,1,0,0,299.79564,0.")
    Deck.append(f"RP 0,1,1,1001,{ThetaDeg},90.,0.,0.,1000.")
    Deck.append("XQ")
    Deck.append("EN")

    GainDB = nec.TotalGainDB(g, "PBM2", Deck)
    if g.AddNoiseToPBM2 == "YES":
        Z = pb.POW(pb.EXT("10"), pb.VAL(GainDB) / 10) + GaussianDeviate(g, 0, pb.EXT("0.4472"))
    else:
        Z = pb.POW(pb.EXT("10"), pb.VAL(GainDB) / 10)
    return Z


def PBM_3(g: Globals, R: Array3, Nd: int, p: int, j: int) -> Ext:  # ocr: the scan has no p
    pb = g.pb
    Beta = R[p, 1, j]
    ThetaRadians = R[p, 2, j]
    ThetaDeg = WithPoint(BARE(pb.ROUND(ThetaRadians * g.Rad2Deg, 2)))
    NumSegs = "49"
    FeedSeg = "25"
    Radius = "0.00001"

    Deck = CommentCards(g, "PBM3", R, Nd, p, j)
    for i in TO(1, 8):
        WireNum = BARE(i)
        Xcoord = Array1("1", "0.70711", "0", "-0.70711", "-1", "-0.70711", "0", "0.70711")[i]
        Ycoord = Array1("0", "0.70711", "1", "0.70711", "0", "-0.70711", "-1", "-0.70711")[i]
        Deck.append(f"GW {WireNum},{NumSegs},{Xcoord},{Ycoord},-0.25,{Xcoord},{Ycoord},0.25,{Radius}")
    Deck.append("GE")
    for i in TO(1, 8):
        Alpha = -pb.COS(g.TwoPi * Beta * (i - 1))
        ReV = pb.COS(Alpha)
        ImV = pb.SIN(Alpha)
        ReEX = WithPoint(BARE(pb.ROUND(ReV, 6)))
        ImEX = WithPoint(BARE(pb.ROUND(ImV, 6)))
        Deck.append(f"EX 0,{i},{FeedSeg},0,{ReEX},{ImEX}")
    Deck.append("FR 0,1,0,0,299.79564,0.")
    Deck.append(f"RP 0,1,1,1001,{ThetaDeg},0.,0.,0.,1000.")  # ocr: the scan has ThetaDegS
    Deck.append("XQ")
    Deck.append("EN")

    GainDB = nec.TotalGainDB(g, "PBM3", Deck)
    return pb.POW(pb.EXT("10"), pb.VAL(GainDB) / 10)


def PBM_4(g: Globals, R: Array3, Nd: int, p: int, j: int) -> Ext:
    pb = g.pb
    TotalLengthWaves = 2 * R[p, 1, j]
    AlphaRadians = R[p, 2, j]
    Lfeed = pb.EXT("0.01")
    FeedZcoord = BARE(Lfeed)
    ArmLength = (TotalLengthWaves - 2 * Lfeed) / 2
    Xlength = pb.ROUND(ArmLength * pb.COS(AlphaRadians), 6)
    Xcoord = WithPoint(BARE(Xlength))
    Zlength = pb.ROUND(ArmLength * pb.SIN(AlphaRadians), 6)
    Zcoord = WithPoint(BARE(Zlength + Lfeed))
    Nsegs = 2 * (int(pb.INT(TotalLengthWaves * 100)) // 2)
    NumSegs = BARE(Nsegs // 2)

    Deck = CommentCards(g, "PBM4", R, Nd, p, j)
    # ocr: PBM_4's three wires have a minus sign before every z in the scan, and no closing quotation mark.
    # That would give a feed of no length and two arms in the same place, so only the lower half keeps its signs.
    Deck.append(f"GW 1,5,0.,0.,-{FeedZcoord},0.,0.,{FeedZcoord},0.00001")
    Deck.append(f"GW 2,{NumSegs},0.,0.,{FeedZcoord},{Xcoord},0.,{Zcoord},0.00001")
    Deck.append(f"GW 3,{NumSegs},0.,0.,-{FeedZcoord},{Xcoord},0.,-{Zcoord},0.00001")
    Deck.append("GE")
    Deck.append("EX 0,1,3,0,1.,0.")
    Deck.append("FR 0,1,0,0,299.79564,0.")
    Deck.append("RP 0,1,1,1001,90.,0.,0.,0.,1000.")
    Deck.append("XQ")
    Deck.append("EN")

    GainDB = nec.TotalGainDB(g, "PBM4", Deck)
    return pb.POW(pb.EXT("10"), pb.VAL(GainDB) / 10)


def PBM_5(g: Globals, R: Array3, Nd: int, p: int, j: int) -> Ext:
    pb = g.pb
    Di = Array1()
    for i in TO(1, Nd):
        Di[i] = R[p, i, j]
    TotalLengthWaves = pb.ZERO
    for i in TO(1, Nd):
        TotalLengthWaves = TotalLengthWaves + Di[i]
    TotalLengthWaves = TotalLengthWaves + pb.EXT("0.5")
    Ystart = -TotalLengthWaves / 2

    Deck = CommentCards(g, "PBM5", R, Nd, p, j)
    for i in TO(1, Nd + 1):
        SumDi = pb.ZERO
        for q in TO(1, i - 1):
            SumDi = SumDi + Di[q]
        Y1 = pb.ROUND(Ystart + SumDi, 6)
        Y2 = pb.ROUND(Y1 + pb.EXT("0.5"), 6)
        Deck.append(f"GW {i},49,0.,{BARE(Y1)},0.,0.,{BARE(Y2)},0.,0.00001")
    Deck.append("GE")
    for i in TO(1, Nd + 1):
        Deck.append(f"EX 0,{i},25,0,1.,0.")
    Deck.append("FR 0,1,0,0,299.79564,0.")
    Deck.append("RP 0,1,1,1001,90.,0.,0.,0.,1000.")
    Deck.append("XQ")
    Deck.append("EN")

    GainDB = nec.TotalGainDB(g, "PBM5", Deck)
    return pb.POW(pb.EXT("10"), pb.VAL(GainDB) / 10)
