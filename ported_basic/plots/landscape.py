"""The objective itself, sampled on a grid."""

from ..constants import Globals
from ..objectives import ObjectiveFunction
from ..runtime import TO, Array3, Ext
from .data_file import DataFile, Files


def Plot1Dfunction(g: Globals, FunctionName: str) -> Files:
    """The listing has a case for ParrottF4 alone. This also serves PBM_5 with two elements, coarsely."""
    NumPoints = 101 if "PBM_" in FunctionName else 32001
    DeltaX = (g.XiMax[1] - g.XiMin[1]) / (NumPoints - 1)
    R = Array3(g.pb.ZERO, 1, 1)
    Rows: list[tuple[Ext, ...]] = []
    for i in TO(1, NumPoints):
        R[1, 1, 0] = g.XiMin[1] + (i - 1) * DeltaX
        Rows.append((R[1, 1, 0], ObjectiveFunction(g, R, 1, 1, 0, FunctionName)))
    return {FunctionName: DataFile("#.##### #.#####", Rows)}


def Plot2Dfunction(g: Globals, FunctionName: str) -> Files:
    NumPoints = 25 if "PBM_" in FunctionName else 100
    DelX1 = (g.XiMax[1] - g.XiMin[1]) / (NumPoints - 1)
    DelX2 = (g.XiMax[2] - g.XiMin[2]) / (NumPoints - 1)
    R = Array3(g.pb.ZERO, 1, 2)
    Rows: list[tuple[Ext, ...]] = []
    for i in TO(1, NumPoints):
        R[1, 1, 0] = g.XiMin[1] + (i - 1) * DelX1
        for k in TO(1, NumPoints):
            R[1, 2, 0] = g.XiMin[2] + (k - 1) * DelX2
            Z = ObjectiveFunction(g, R, 2, 1, 0, FunctionName)
            Rows.append((R[1, 1, 0], R[1, 2, 0], Z))
        Rows.append(())
    return {"TwoDplot.DAT": DataFile("######.###### ######.###### ######.######^^^", Rows)}
