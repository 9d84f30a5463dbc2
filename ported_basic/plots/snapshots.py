"""Plots of where the probes are at one step. The listing never calls them, but `cfo plot` does."""

from ..cfo import Overall
from ..constants import Globals
from ..runtime import BARE, STR, TO, USING, Array3, Ext, gt, lt
from .gnuplot_2d import Axes, TwoDplot
from .gnuplot_3d import Labels, ThreeDplot3
from .window import CreateGNUplotINIfile


def TitleAtStep(g: Globals, Np: int, Nt: int, j: int, Frep: Ext, Best: Overall, RepositionFactor: str) -> str:
    return (
        rf"\nLOCATIONS OF {BARE(Np)} PROBES AT TIME STEP{STR(j)} / {BARE(Nt)}\n"
        rf"Fitness = {BARE(g.pb.ROUND(Best.BestFitnessOverall, 3))}, Probe #{BARE(Best.BestProbeNumberOverall)}"
        rf" at Step #{BARE(Best.BestTimeStepOverall)} [Frep = {BARE(Frep, 4)} + {RepositionFactor}]\n"
    )


def Margins(g: Globals, i: int) -> tuple[Ext, Ext]:
    """The factors that move each wall outward by a tenth."""
    EXT = g.pb.EXT
    return EXT("0.9") if gt(g.XiMin[i], 0) else EXT("1.1"), EXT("0.9") if lt(g.XiMax[i], 0) else EXT("1.1")


def Show2Dprobes(
    g: Globals,
    R: Array3,
    Np: int,
    Nt: int,
    j: int,
    Frep: Ext,
    Best: Overall,
    FunctionName: str,
    RepositionFactor: str,
    Gamma: Ext,
) -> None:
    PlotFileName = f"Probes({BARE(j)})"
    if j > 0:
        PlotTitle = TitleAtStep(g, Np, Nt, j, Frep, Best, RepositionFactor)
    else:
        PlotTitle = (
            rf"\nLOCATIONS OF {BARE(Np)} INITIAL PROBES FOR {FunctionName} FUNCTION\n"
            rf"[gamma = {STR(g.pb.ROUND(Gamma, 3))}]\n"
        )

    with g.os.OPEN(PlotFileName) as N:
        for p in TO(1, Np):
            N.PRINT(USING("######.####    ######.####", R[p, 1, j], R[p, 2, j]))

    (s1, s2), (s3, s4) = Margins(g, 1), Margins(g, 2)
    xMin, xMax = BARE(s1 * g.XiMin[1], 2), BARE(s2 * g.XiMax[1], 2)
    yMin, yMax = BARE(s3 * g.XiMin[2], 2), BARE(s4 * g.XiMax[2], 2)

    a = Axes(r"x1\n\n", r"\nx2", "NO", "NO", xMin, xMax, yMin, yMax, "5", "5")
    TwoDplot(g, PlotFileName, PlotTitle, "0.6", "0.7", a, " pointsize 1 linewidth 2", "")
    g.os.KILL(PlotFileName)  # departure kept-files


def Show3Dprobes(
    g: Globals,
    R: Array3,
    Np: int,
    Nt: int,
    j: int,
    Frep: Ext,
    Best: Overall,
    FunctionName: str,
    RepositionFactor: str,
    Gamma: Ext,
) -> None:
    def Row(p: int, Mask: str = "######.####    ######.####    ######.####") -> str:
        return USING(Mask, R[p, 1, j], R[p, 2, j], R[p, 3, j])

    PlotFileName = f"Probes({BARE(j)})"
    if j > 0:
        PlotTitle = TitleAtStep(g, Np, Nt, j, Frep, Best, RepositionFactor)
    else:
        A = "0" if gt(Gamma, 0) and lt(Gamma, 1) else ""
        PlotTitle = rf"\n{BARE(Np)}-PROBE IPD FOR FUNCTION {FunctionName}, GAMMA = {A}{BARE(g.pb.ROUND(Gamma, 3))}"

    with g.os.OPEN(PlotFileName) as N:
        N.PRINT(Row(1))  # probe 1 comes twice
        for p in TO(1, Np):
            N.PRINT(Row(p))

    with g.os.OPEN("diag") as N:
        N.PRINT(USING("######.####    ######.####    ######.####", g.XiMin[1], g.XiMin[2], g.XiMin[3]))
        N.PRINT("")
        N.PRINT(USING("######.####    ######.####    ######.####", g.XiMax[1], g.XiMax[2], g.XiMax[3]))

    for Line in TO(1, 3):
        with g.os.OPEN(f"probeline{Line}") as N:
            N.PRINT(Row(1 + (Line - 1) * Np // 3))
            N.PRINT("")
            N.PRINT(Row(Line * Np // 3))

    with g.os.OPEN("probe1") as N:
        N.PRINT(Row(1, "######.####    ######.####   ######.####"))
        N.PRINT(Row(1, "######.####    ######.####   ######.####"))

    (s1, s2), (s3, s4), (s5, s6) = Margins(g, 1), Margins(g, 2), Margins(g, 3)
    xMin, xMax = BARE(s1 * g.XiMin[1], 2), BARE(s2 * g.XiMax[1], 2)
    yMin, yMax = BARE(s3 * g.XiMin[2], 2), BARE(s4 * g.XiMax[2], 2)
    zMin, zMax = BARE(s5 * g.XiMin[2], 2), BARE(s6 * g.XiMax[2], 2)  # the second coordinate again, as listed

    PlotWindowOffset = int(g.pb.ROUND(100 * Gamma, 0))
    CreateGNUplotINIfile(g, 50 + PlotWindowOffset, 50 + PlotWindowOffset, 1000, 800)
    a = Labels(PlotTitle, "", "0.6", "0.7", "0.8", "x1", "x2", "x3", zMin, zMax)
    ThreeDplot3(g, PlotFileName, a, xMin, xMax, yMin, yMax)
