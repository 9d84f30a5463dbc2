"""The objective itself, sampled on a grid."""

from ..constants import Globals
from ..objectives import ObjectiveFunction
from ..objectives.analytic import ParrottF4
from ..runtime import TO, USING, Array3
from .gnuplot_2d import Axes, TwoDplot
from .gnuplot_3d import Labels, ThreeDplot2
from .window import CreateGNUplotINIfile


def Plot1Dfunction(g: Globals, FunctionName: str, R: Array3) -> None:
    NumPoints = 32001
    DeltaX = (g.XiMax[1] - g.XiMin[1]) / (NumPoints - 1)

    if FunctionName == "ParrottF4":
        with g.os.OPEN("ParrottF4") as N:
            for i in TO(1, NumPoints):
                R[1, 1, 0] = g.XiMin[1] + (i - 1) * DeltaX
                N.PRINT(USING("#.#####  #.#####", R[1, 1, 0], ParrottF4(g, R, 1, 1, 0)))  # ocr: the scan has USINGS

        CreateGNUplotINIfile(g, 0.2 * g.ScreenWidth, 0.2 * g.ScreenHeight, 0.6 * g.ScreenWidth, 0.6 * g.ScreenHeight)
        a = Axes(r"X\n\n.", r".\n\nParrott F4(X)", xMin="0", xMax="1", yMin="0", yMax="1")
        # ocr: the scan lacks a quotation mark
        TwoDplot(g, "ParrottF4", "Parrott F4 Function", "0.7", "0.7", a, " with lines linewidth 2", "")


def Plot2Dfunction(g: Globals, FunctionName: str, R: Array3) -> None:
    if FunctionName in ("PBM_1", "PBM_2", "PBM_3", "PBM_4", "PBM_5"):
        NumPoints = 25
    else:
        NumPoints = 100

    with g.os.OPEN("TwoDplot.DAT") as N:
        DelX1 = (g.XiMax[1] - g.XiMin[1]) / (NumPoints - 1)
        DelX2 = (g.XiMax[2] - g.XiMin[2]) / (NumPoints - 1)
        for i in TO(1, NumPoints):
            R[1, 1, 0] = g.XiMin[1] + (i - 1) * DelX1
            for k in TO(1, NumPoints):
                R[1, 2, 0] = g.XiMin[2] + (k - 1) * DelX2
                Z = ObjectiveFunction(g, R, 2, 1, 0, FunctionName)
                # ocr: the scan has USINGS
                N.PRINT(USING("######.###### ######.###### ######.######^^^", R[1, 1, 0], R[1, 2, 0], Z))
            N.PRINT("")

    CreateGNUplotINIfile(g, 0.1 * g.ScreenWidth, 0.1 * g.ScreenHeight, 0.6 * g.ScreenWidth, 0.6 * g.ScreenHeight)
    A = ""  # ocr: the scan has AS for A$
    if "PBM_" in FunctionName:
        A = "Coarse "
    a = Labels(f"{A}Plot of {FunctionName} Function", "", "0.6", "0.6", "1.2", "x1", "x2", "z=F(x1,x2)")
    ThreeDplot2(g, "TwoDplot.DAT", a, "", "", "", "", "")  # ocr: the scan has one blank argument too few
