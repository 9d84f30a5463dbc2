"""The best run, step by step."""

from ..constants import Globals
from ..formatting import NoSpaces
from ..runtime import BARE, TO, USING, Array2, Array3, ge
from .annotation import Caption, GetPlotAnnotation
from .gnuplot_2d import Axes, TwoDplot
from .window import CreateGNUplotINIfile


def PlotBestFitnessEvolution(g: Globals, Nd: int, Np: int, LastStep: int, M: Array2, c: Caption) -> None:
    BestFitness = [g.pb.ZERO] * (LastStep + 1)
    PlotAnnotation = GetPlotAnnotation(g, Nd, Np, c)

    GlobalBestFitness = M[1, 0]
    for j in TO(0, LastStep):
        BestFitness[j] = M[1, j]
        for p in TO(1, Np):
            if ge(M[p, j], BestFitness[j]):
                BestFitness[j] = M[p, j]
            if ge(M[p, j], GlobalBestFitness):
                GlobalBestFitness = M[p, j]

    with g.os.OPEN("Fitness") as N:
        for j in TO(0, LastStep):
            N.PRINT(USING("###### #######.######", j, BestFitness[j]))

    PlotAnnotation = PlotAnnotation + "Best Fitness = " + BARE(g.pb.ROUND(GlobalBestFitness, 8))
    # The listing also builds a longer title here, and then does not use it.
    CreateGNUplotINIfile(g, 0.1 * g.ScreenWidth, 0.1 * g.ScreenHeight, 0.6 * g.ScreenWidth, 0.6 * g.ScreenHeight)
    # ocr: the scan gives TwoDplot one blank argument too few
    a = Axes(r"Time Step\n\n.", r".\n\nBest Fitness(X)")
    TwoDplot(g, "Fitness", "Best Fitness", "0.7", "0.7", a, " with lines linewidth 2", PlotAnnotation)


def PlotAverageDistance(g: Globals, Nd: int, Np: int, LastStep: int, M: Array2, R: Array3, c: Caption) -> None:
    Davg, BestFitness = [g.pb.ZERO] * (LastStep + 1), [g.pb.ZERO] * (LastStep + 1)
    BestProbeNumber, BestTimeStep = [0] * (LastStep + 1), [0] * (LastStep + 1)
    PlotAnnotation = GetPlotAnnotation(g, Nd, Np, c)

    for j in TO(0, LastStep):
        BestFitness[j] = M[1, j]
        for p in TO(1, Np):
            if ge(M[p, j], BestFitness[j]):
                BestFitness[j], BestProbeNumber[j], BestTimeStep[j] = M[p, j], p, j

    for j in TO(0, LastStep):
        TotalDistanceAllProbes = g.pb.ZERO
        for p in TO(1, Np):
            SumSQ = g.pb.ZERO
            for i in TO(1, Nd):
                SumSQ = SumSQ + g.pb.POW(R[BestProbeNumber[j], i, j] - R[p, i, j], 2)
            TotalDistanceAllProbes = TotalDistanceAllProbes + g.pb.SQR(SumSQ)
        Davg[j] = TotalDistanceAllProbes / (g.DiagLength * (Np - 1))

    with g.os.OPEN("Davg") as N:
        for j in TO(0, LastStep):
            N.PRINT(USING("###### #######.######", j, Davg[j]))

    PlotTitle = (
        rf"Average Distance of {BARE(Np - 1)} Probes to Best Probe\nNormalized to Size of Decision Space\n"
        rf"[{BARE(Np)} probes, {BARE(LastStep)} time steps]"
    )
    CreateGNUplotINIfile(g, 0.2 * g.ScreenWidth, 0.2 * g.ScreenHeight, 0.6 * g.ScreenWidth, 0.6 * g.ScreenHeight)
    # ocr: the scan gives TwoDplot one blank argument too few
    a = Axes(r"Time Step\n\n.", r".\n\n<D>/Ldiag")
    TwoDplot(g, "Davg", PlotTitle, "0.7", "0.9", a, " with lines linewidth 2", PlotAnnotation)


def PlotBestProbeVsTimeStep(g: Globals, Nd: int, Np: int, LastStep: int, M: Array2, c: Caption) -> None:
    BestProbeNumber = [0] * (LastStep + 1)
    PlotAnnotation = GetPlotAnnotation(g, Nd, Np, c)  # ocr: the scan has a bracket for one of the commas

    for j in TO(0, LastStep):
        BestFitness = M[1, j]
        for p in TO(1, Np):
            if ge(M[p, j], BestFitness):
                BestFitness, BestProbeNumber[j] = M[p, j], p

    with g.os.OPEN("Best Probe") as N:
        for j in TO(0, LastStep):
            N.PRINT(USING("###### ####", j, BestProbeNumber[j]))  # ocr: the scan lacks the closing bracket

    PlotTitle = rf"Best Probe Number vs Time Step\n[{BARE(Np)} probes, {BARE(LastStep)} time steps]"
    CreateGNUplotINIfile(g, 0.15 * g.ScreenWidth, 0.15 * g.ScreenHeight, 0.6 * g.ScreenWidth, 0.6 * g.ScreenHeight)
    # ocr: the scan gives TwoDplot one blank argument too few
    a = Axes(r"Time Step\n\n", r".\n\nBest Probe #", yMin="0", yMax=NoSpaces(Np + 1, 0))
    TwoDplot(g, "Best Probe", PlotTitle, "0.7", "0.7", a, " pt 8 ps .5 lw 1", PlotAnnotation)
