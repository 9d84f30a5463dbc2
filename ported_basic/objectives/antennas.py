"""PBM_1 to PBM_5: each writes a NEC card deck, and returns the directivity that the solver finds."""

from ..constants import Globals
from ..random_numbers import GaussianDeviate
from ..runtime import BARE, STR, TO, Array1, Ext, Positions
from .nec import FIELD, SHELL


def PBM_1(g: Globals, R: Positions, Nd: int, p: int, j: int) -> Ext:
    pb = g.pb
    LengthWaves = R[p, 1, j]
    ThetaRadians = R[p, 2, j]
    ThetaDeg = BARE(pb.ROUND(ThetaRadians * g.Rad2Deg, 2))
    if "." not in ThetaDeg:
        ThetaDeg = ThetaDeg + "."
    Nsegs = 2 * (int(pb.INT(100 * LengthWaves)) // 2) + 1
    FeedSegNum = Nsegs // 2 + 1
    NumSegs = BARE(Nsegs)
    FeedSeg = BARE(FeedSegNum)
    HalfLength = BARE(pb.ROUND(LengthWaves / 2, 6))
    if "." not in HalfLength:
        HalfLength = HalfLength + "."
    Radius = "0.00001"  # ocr: the scan appends more digits, by what is taken here to be a comment

    with g.os.OPEN("PBM1.NEC") as N:
        N.PRINT("CM File: PBM1.NEC")
        N.PRINT(f"CM Run ID {g.os.DATE()} {g.os.TIME()}")  # departure no-clock
        N.PRINT(f"CM Nd={STR(Nd)}, p={STR(p)}, j={STR(j)}")
        N.PRINT(f"CM R(p,1,j)={STR(R[p, 1, j])}, R(p,2,j)={STR(R[p, 2, j])}")
        N.PRINT("CE")
        N.PRINT(f"GW 1,{NumSegs},0.,0.,-{HalfLength},0.,0.,{HalfLength},{Radius}")
        N.PRINT("GE")
        N.PRINT(f"EX 0,1,{FeedSeg},0,1.,0.")
        N.PRINT("FR 0,1,0,0,299.79564,0.")
        N.PRINT(f"RP 0,1,1,1001,{ThetaDeg},0.,0.,0.,1000.")
        N.PRINT("XQ")
        N.PRINT("EN")

    SHELL(g, "PBM1")  # departure nec2c, departure remembered-gains, departure no-pbm-files

    with g.os.OPEN_FOR_INPUT("PBM1.OUT") as N:
        while not N.EOF():
            Lyne = N.LINE_INPUT()
            if "DEGREES DEGREES" in Lyne:  # departure nec2c: with one blank
                break
        Lyne = N.LINE_INPUT()
    GainDB = FIELD(Lyne, 5)  # departure nec2c
    return pb.POW(pb.EXT("10"), pb.VAL(GainDB) / 10)


def PBM_2(g: Globals, R: Positions, Nd: int, p: int, j: int) -> Ext:
    pb = g.pb
    DipoleSeparationWaves = R[p, 1, j]
    ThetaRadians = R[p, 2, j]
    ThetaDeg = BARE(pb.ROUND(ThetaRadians * g.Rad2Deg, 2))
    if "." not in ThetaDeg:
        ThetaDeg = ThetaDeg + "."
    NumSegs = "49"
    FeedSeg = "25"
    Radius = "0.00001"

    with g.os.OPEN("PBM2.NEC") as N:
        N.PRINT("CM File: PBM2.NEC")
        N.PRINT(f"CM Run ID {g.os.DATE()} {g.os.TIME()}")  # departure no-clock
        N.PRINT(f"CM Nd={STR(Nd)}, p={STR(p)}, j={STR(j)}")
        N.PRINT(f"CM R(p,1,j)={STR(R[p, 1, j])}, R(p,2,j)={STR(R[p, 2, j])}")
        N.PRINT("CE")
        for i in TO(-9, 9, 2):
            WireNum = BARE((i + 11) // 2)
            Xcoord = BARE(i * DipoleSeparationWaves / 2)
            N.PRINT(f"GW {WireNum},{NumSegs},{Xcoord},0,-0.25,{Xcoord},0,0.25,{Radius}")
        N.PRINT("GE")
        for i in TO(1, 10):
            N.PRINT(f"EX 0,{i},{FeedSeg},0,1.,0.")  # ocr: the scan has an empty field in the voltage
        N.PRINT("FR 0,1,0,0,299.79564,0.")
        N.PRINT(f"RP 0,1,1,1001,{ThetaDeg},90.,0.,0.,1000.")
        N.PRINT("XQ")
        N.PRINT("EN")

    SHELL(g, "PBM2")  # departure nec2c, departure remembered-gains, departure no-pbm-files

    with g.os.OPEN_FOR_INPUT("PBM2.OUT") as N:
        while not N.EOF():
            Lyne = N.LINE_INPUT()
            if "DEGREES DEGREES" in Lyne:  # departure nec2c: with one blank
                break
        Lyne = N.LINE_INPUT()
    GainDB = FIELD(Lyne, 5)  # departure nec2c
    if g.AddNoiseToPBM2 == "YES":
        Z = pb.POW(pb.EXT("10"), pb.VAL(GainDB) / 10) + GaussianDeviate(g, 0, pb.EXT("0.4472"))
    else:
        Z = pb.POW(pb.EXT("10"), pb.VAL(GainDB) / 10)
    return Z


def PBM_3(g: Globals, R: Positions, Nd: int, p: int, j: int) -> Ext:  # ocr: the scan has no p
    pb = g.pb
    Beta = R[p, 1, j]
    ThetaRadians = R[p, 2, j]
    ThetaDeg = BARE(pb.ROUND(ThetaRadians * g.Rad2Deg, 2))
    if "." not in ThetaDeg:
        ThetaDeg = ThetaDeg + "."
    NumSegs = "49"
    FeedSeg = "25"
    Radius = "0.00001"

    with g.os.OPEN("PBM3.NEC") as N:
        N.PRINT("CM File: PBM3.NEC")
        N.PRINT(f"CM Run ID {g.os.DATE()} {g.os.TIME()}")  # departure no-clock
        N.PRINT(f"CM Nd={STR(Nd)}, p={STR(p)}, j={STR(j)}")
        N.PRINT(f"CM R(p,1,j)={STR(R[p, 1, j])}, R(p,2,j)={STR(R[p, 2, j])}")
        N.PRINT("CE")
        for i in TO(1, 8):
            WireNum = BARE(i)
            if i == 1:
                Xcoord, Ycoord = "1", "0"
            elif i == 2:
                Xcoord, Ycoord = "0.70711", "0.70711"
            elif i == 3:
                Xcoord, Ycoord = "0", "1"
            elif i == 4:
                Xcoord, Ycoord = "-0.70711", "0.70711"
            elif i == 5:
                Xcoord, Ycoord = "-1", "0"
            elif i == 6:
                Xcoord, Ycoord = "-0.70711", "-0.70711"
            elif i == 7:
                Xcoord, Ycoord = "0", "-1"
            elif i == 8:
                Xcoord, Ycoord = "0.70711", "-0.70711"
            N.PRINT(f"GW {WireNum},{NumSegs},{Xcoord},{Ycoord},-0.25,{Xcoord},{Ycoord},0.25,{Radius}")
        N.PRINT("GE")
        for i in TO(1, 8):
            Alpha = -pb.COS(g.TwoPi * Beta * (i - 1))
            ReV = pb.COS(Alpha)
            ImV = pb.SIN(Alpha)
            ReEX = BARE(pb.ROUND(ReV, 6))
            ImEX = BARE(pb.ROUND(ImV, 6))
            if "." not in ReEX:
                ReEX = ReEX + "."
            if "." not in ImEX:
                ImEX = ImEX + "."
            N.PRINT(f"EX 0,{i},{FeedSeg},0,{ReEX},{ImEX}")
        N.PRINT("FR 0,1,0,0,299.79564,0.")
        N.PRINT(f"RP 0,1,1,1001,{ThetaDeg},0.,0.,0.,1000.")  # ocr: the scan has ThetaDegS
        N.PRINT("XQ")
        N.PRINT("EN")

    SHELL(g, "PBM3")  # departure nec2c, departure remembered-gains, departure no-pbm-files

    with g.os.OPEN_FOR_INPUT("PBM3.OUT") as N:
        while not N.EOF():
            Lyne = N.LINE_INPUT()
            if "DEGREES DEGREES" in Lyne:  # departure nec2c: with one blank
                break
        Lyne = N.LINE_INPUT()
    GainDB = FIELD(Lyne, 5)  # departure nec2c
    return pb.POW(pb.EXT("10"), pb.VAL(GainDB) / 10)


def PBM_4(g: Globals, R: Positions, Nd: int, p: int, j: int) -> Ext:
    pb = g.pb
    TotalLengthWaves = 2 * R[p, 1, j]
    AlphaRadians = R[p, 2, j]
    Lfeed = pb.EXT("0.01")
    FeedZcoord = BARE(Lfeed)
    ArmLength = (TotalLengthWaves - 2 * Lfeed) / 2
    Xlength = pb.ROUND(ArmLength * pb.COS(AlphaRadians), 6)
    Xcoord = BARE(Xlength)
    if "." not in Xcoord:
        Xcoord = Xcoord + "."
    Zlength = pb.ROUND(ArmLength * pb.SIN(AlphaRadians), 6)
    Zcoord = BARE(Zlength + Lfeed)
    if "." not in Zcoord:
        Zcoord = Zcoord + "."
    Nsegs = 2 * (int(pb.INT(TotalLengthWaves * 100)) // 2)
    NumSegs = BARE(Nsegs // 2)

    with g.os.OPEN("PBM4.NEC") as N:
        N.PRINT("CM File: PBM4.NEC")
        N.PRINT(f"CM Run ID {g.os.DATE()} {g.os.TIME()}")  # departure no-clock
        N.PRINT(f"CM Nd={STR(Nd)}, p={STR(p)}, j={STR(j)}")
        N.PRINT(f"CM R(p,1,j)={STR(R[p, 1, j])}, R(p,2,j)={STR(R[p, 2, j])}")
        N.PRINT("CE")
        # ocr: PBM_4's three wires have a minus sign before every z in the scan, and no closing quotation mark.
        # That would give a feed of no length and two arms in the same place, so only the lower half keeps its signs.
        N.PRINT(f"GW 1,5,0.,0.,-{FeedZcoord},0.,0.,{FeedZcoord},0.00001")
        N.PRINT(f"GW 2,{NumSegs},0.,0.,{FeedZcoord},{Xcoord},0.,{Zcoord},0.00001")
        N.PRINT(f"GW 3,{NumSegs},0.,0.,-{FeedZcoord},{Xcoord},0.,-{Zcoord},0.00001")
        N.PRINT("GE")
        N.PRINT("EX 0,1,3,0,1.,0.")
        N.PRINT("FR 0,1,0,0,299.79564,0.")
        N.PRINT("RP 0,1,1,1001,90.,0.,0.,0.,1000.")
        N.PRINT("XQ")
        N.PRINT("EN")

    SHELL(g, "PBM4")  # departure nec2c, departure remembered-gains, departure no-pbm-files

    with g.os.OPEN_FOR_INPUT("PBM4.OUT") as N:
        while not N.EOF():
            Lyne = N.LINE_INPUT()
            if "DEGREES DEGREES" in Lyne:  # departure nec2c: with one blank
                break
        Lyne = N.LINE_INPUT()
    GainDB = FIELD(Lyne, 5)  # departure nec2c
    return pb.POW(pb.EXT("10"), pb.VAL(GainDB) / 10)


def PBM_5(g: Globals, R: Positions, Nd: int, p: int, j: int) -> Ext:
    pb = g.pb
    Di = Array1()
    for i in TO(1, Nd):
        Di[i] = R[p, i, j]
    TotalLengthWaves = pb.ZERO
    for i in TO(1, Nd):
        TotalLengthWaves = TotalLengthWaves + Di[i]
    TotalLengthWaves = TotalLengthWaves + pb.EXT("0.5")
    Ystart = -TotalLengthWaves / 2

    with g.os.OPEN("PBM5.NEC") as N:
        N.PRINT("CM File: PBM5.NEC")
        N.PRINT(f"CM Run ID {g.os.DATE()} {g.os.TIME()}")  # departure no-clock
        N.PRINT(f"CM Nd={STR(Nd)}, p={STR(p)}, j={STR(j)}")
        N.PRINT(f"CM R(p,1,j)={STR(R[p, 1, j])}, R(p,2,j)={STR(R[p, 2, j])}")
        N.PRINT("CE")
        for i in TO(1, Nd + 1):
            SumDi = pb.ZERO
            for q in TO(1, i - 1):
                SumDi = SumDi + Di[q]
            Y1 = pb.ROUND(Ystart + SumDi, 6)
            Y2 = pb.ROUND(Y1 + pb.EXT("0.5"), 6)
            N.PRINT(f"GW {i},49,0.,{BARE(Y1)},0.,0.,{BARE(Y2)},0.,0.00001")
        N.PRINT("GE")
        for i in TO(1, Nd + 1):
            N.PRINT(f"EX 0,{i},25,0,1.,0.")
        N.PRINT("FR 0,1,0,0,299.79564,0.")
        N.PRINT("RP 0,1,1,1001,90.,0.,0.,0.,1000.")
        N.PRINT("XQ")
        N.PRINT("EN")

    SHELL(g, "PBM5")  # departure nec2c, departure remembered-gains, departure no-pbm-files

    with g.os.OPEN_FOR_INPUT("PBM5.OUT") as N:
        while not N.EOF():
            Lyne = N.LINE_INPUT()
            if "DEGREES DEGREES" in Lyne:  # departure nec2c: with one blank
                break
        Lyne = N.LINE_INPUT()
    GainDB = FIELD(Lyne, 5)  # departure nec2c
    return pb.POW(pb.EXT("10"), pb.VAL(GainDB) / 10)
