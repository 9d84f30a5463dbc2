"""The paths of probes in two and three dimensions."""

from ..constants import Globals
from ..runtime import BARE, CR, TO, USING, Array2, Array3, ge, le
from .window import CreateGNUplotINIfile


def Curves(Prefix: str, Count: int, PlotWithLines: str, FirstWithLines: str, FirstWithout: str) -> str:
    """The listing spells this list out for every count."""
    # ocr: the scan has `w 1` for `w l`, t4 twice, t8 among seven files, `lw 1` for a lone curve in space, and scrambled
    # lines from p7 on. Here every count follows the same pattern.
    if PlotWithLines == "YES":
        return ",".join(f'"{Prefix}{n}" w l' + f" {FirstWithLines}" * (n == 1) for n in TO(1, Count))
    return ",".join(f'"{Prefix}{n}"' + (f" {FirstWithout}" if n == 1 else " " * (n < Count)) for n in TO(1, Count))


def WriteBestTrajectories(
    g: Globals, NumTrajectories: int, M: Array2, R: Array3, Np: int, Nd: int, LastStep: int
) -> None:
    """The first half of both SUBs for best probes. t1 joins the best of each step, t2 the second best, and so on."""
    MaximumFitness = MinimumFitness = M[1, 0]
    for StepNumber in TO(0, LastStep):
        for ProbeNumber in TO(1, Np):
            if ge(M[ProbeNumber, StepNumber], MaximumFitness):
                MaximumFitness = M[ProbeNumber, StepNumber]
            if le(M[ProbeNumber, StepNumber], MinimumFitness):
                MinimumFitness = M[ProbeNumber, StepNumber]

    TempFitness = Array2(g.pb.ZERO, Np)
    for StepNumber in TO(0, LastStep):
        for ProbeNumber in TO(1, Np):
            TempFitness[ProbeNumber, StepNumber] = M[ProbeNumber, StepNumber]

    for TrajectoryNumber in TO(1, NumTrajectories):
        BestFitnessThisStep, BestProbeThisStep = [g.pb.ZERO] * (LastStep + 1), [0] * (LastStep + 1)
        for StepNumber in TO(0, LastStep):
            BestFitnessThisStep[StepNumber] = TempFitness[1, StepNumber]
            for ProbeNumber in TO(1, Np):
                if ge(TempFitness[ProbeNumber, StepNumber], BestFitnessThisStep[StepNumber]):
                    BestFitnessThisStep[StepNumber] = TempFitness[ProbeNumber, StepNumber]
                    BestProbeThisStep[StepNumber] = ProbeNumber

        with g.os.OPEN(f"t{TrajectoryNumber}") as N:
            for StepNumber in TO(0, LastStep):
                Position = (R[BestProbeThisStep[StepNumber], i, StepNumber] for i in TO(1, Nd))
                if Nd == 2:
                    N.PRINT(USING("######.######## ######.########", *Position))
                else:
                    N.PRINT(USING("######.######## ######.######## ######.########", *Position) + CR)
                TempFitness[BestProbeThisStep[StepNumber], StepNumber] = MinimumFitness


def Plot2DbestProbeTrajectories(  # ocr: the scan has Plot2Ubest
    g: Globals, NumTrajectories: int, M: Array2, R: Array3, Np: int, LastStep: int, FunctionName: str
) -> None:
    PlotWithLines = "YES"
    NumTrajectories = min(Np, NumTrajectories)
    WriteBestTrajectories(g, NumTrajectories, M, R, Np, 2, LastStep)

    CreateGNUplotINIfile(g, 0.13 * g.ScreenWidth, 0.18 * g.ScreenHeight, 0.7 * g.ScreenHeight, 0.7 * g.ScreenHeight)
    with g.os.OPEN("cmd2d.gp") as N:
        N.PRINT(f"set xrange [{BARE(g.XiMin[1])}:{BARE(g.XiMax[1])}]")
        N.PRINT(f"set yrange [{BARE(g.XiMin[2])}:{BARE(g.XiMax[2])}]")
        N.PRINT("set grid xtics lt 10")  # departure grid-style
        N.PRINT("set grid ytics lt 10")  # departure grid-style
        N.PRINT("set grid mxtics")
        N.PRINT("set grid mytics")
        N.PRINT("show grid")
        N.PRINT(
            rf'set title "2D {FunctionName} TRAJECTORIES OF PROBES WITH BEST\n'
            rf'FITNESSES (ORDERED BY FITNESS)\n{g.RunID}"'
        )
        N.PRINT(r'set xlabel "x1\n\n"')
        N.PRINT(r'set ylabel "\nx2"')
        N.PRINT("plot " + Curves("t", NumTrajectories, PlotWithLines, "lw 3", "lw 2"))
    g.os.GNUPLOT("cmd2d.gp")


def Plot2DindividualProbeTrajectories(
    g: Globals, NumTrajectories: int, R: Array3, Np: int, LastStep: int, FunctionName: str
) -> None:
    NumTrajectories = min(Np, NumTrajectories)
    PlotWithLines = "YES"

    for ProbeNumber in TO(1, min(NumTrajectories, Np)):
        with g.os.OPEN(f"p{ProbeNumber}") as N:
            for StepNumber in TO(0, LastStep):  # ocr: the scan has LastSteps%, and USINGS below
                N.PRINT(
                    USING(
                        "######.######## ######.########", R[ProbeNumber, 1, StepNumber], R[ProbeNumber, 2, StepNumber]
                    )
                )

    CreateGNUplotINIfile(g, 0.17 * g.ScreenWidth, 0.22 * g.ScreenHeight, 0.7 * g.ScreenHeight, 0.7 * g.ScreenHeight)
    with g.os.OPEN("cmd2d.gp") as N:
        # ocr: the scan removes an empty set of characters from a limit, where the rest of the listing removes blanks
        N.PRINT(f"set xrange [{BARE(g.XiMin[1])}:{BARE(g.XiMax[1])}]")
        N.PRINT(f"set yrange [{BARE(g.XiMin[2])}:{BARE(g.XiMax[2])}]")
        N.PRINT("set grid xtics lt 10")  # departure grid-style
        N.PRINT("set grid ytics lt 10")  # departure grid-style
        N.PRINT("set grid mxtics")
        N.PRINT("set grid mytics")
        N.PRINT("show grid")
        N.PRINT(rf'set title "2D {FunctionName} INDIVIDUAL PROBE TRAJECTORIES\n(ORDERED BY PROBE #)\n{g.RunID}"')
        N.PRINT(r'set xlabel "x1\n\n"')
        N.PRINT(r'set ylabel "\nx2"')
        N.PRINT("plot " + Curves("p", NumTrajectories, PlotWithLines, "lw 1", "lw 1"))
    g.os.GNUPLOT("cmd2d.gp")


def Plot3DbestProbeTrajectories(
    g: Globals, NumTrajectories: int, M: Array2, R: Array3, Np: int, LastStep: int, FunctionName: str
) -> None:
    PlotWithLines = "NO"
    NumTrajectories = min(Np, NumTrajectories)
    WriteBestTrajectories(g, NumTrajectories, M, R, Np, 3, LastStep)

    with g.os.OPEN("cmd3d.gp") as N:
        N.PRINT("set pm3d")
        N.PRINT("show pm3d")
        N.PRINT("set hidden3d")
        N.PRINT("set view 45, 45, 1, 1")
        N.PRINT("unset colorbox")
        # ocr: the scan removes no blanks from the limits of these three ranges
        N.PRINT(f"set xrange [{BARE(g.XiMin[1])}:{BARE(g.XiMax[1])}]")
        N.PRINT(f"set yrange [{BARE(g.XiMin[2])}:{BARE(g.XiMax[2])}]")
        N.PRINT(f"set zrange [{BARE(g.XiMin[3])}:{BARE(g.XiMax[3])}]")
        N.PRINT("set grid xtics ytics ztics")
        N.PRINT("show grid")
        N.PRINT(rf'set title "3D {FunctionName} PROBE TRAJECTORIES\n{g.RunID}"')
        N.PRINT('set xlabel "x1"')
        N.PRINT('set ylabel "x2"')
        N.PRINT('set zlabel "x3"')
        N.PRINT("splot " + Curves("t", NumTrajectories, PlotWithLines, "lw 3", "lw 2"))
    g.os.GNUPLOT("cmd3d.gp")
