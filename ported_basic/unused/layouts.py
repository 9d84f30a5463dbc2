"""The four initial probe distributions of earlier versions."""

from ..constants import Globals
from ..probes import IPD
from ..random_numbers import RandomNum
from ..runtime import TO, Ext, SearchArray


def InitialProbeDistribution(g: Globals, Np: int, Nd: int, R: SearchArray, PlaceInitialProbes: str, Gamma: Ext) -> None:
    match PlaceInitialProbes:
        case "UNIFORM ON-AXIS":
            # ocr: the scan has the same wrong NEXT here as in IPD
            IPD(g, Np, Nd, R, Gamma)  # the listing spells out the same statements

        case "UNIFORM ON-DIAGONAL":
            for p in TO(1, Np):
                for i in TO(1, Nd):
                    DeltaXi = (g.XiMax[i] - g.XiMin[i]) / (Np - 1)
                    R[p, i, 0] = g.XiMin[i] + (p - 1) * DeltaXi

        case "2D GRID":
            NumX1points = NumX2points = int(g.pb.ROUND(g.pb.SQR(Np), 0))  # storing to an integer rounds
            DelX1 = (g.XiMax[1] - g.XiMin[1]) / (NumX1points - 1)
            DelX2 = (g.XiMax[2] - g.XiMin[2]) / (NumX2points - 1)
            for x1pointNum in TO(1, NumX1points):
                for x2pointNum in TO(1, NumX2points):
                    p = NumX1points * (x1pointNum - 1) + x2pointNum
                    R[p, 1, 0] = g.XiMin[1] + DelX1 * (x1pointNum - 1)
                    R[p, 2, 0] = g.XiMin[2] + DelX2 * (x2pointNum - 1)

        case "RANDOM":
            for p in TO(1, Np):
                for i in TO(1, Nd):
                    R[p, i, 0] = g.XiMin[i] + RandomNum(g, 0, 1) * (g.XiMax[i] - g.XiMin[i])
