"""Where the probes were, in one, two and three dimensions."""

from ..constants import Globals
from ..formatting import FormatInteger
from ..runtime import TO, Array2, Array3, Ext, le
from ..statistics import BestOfStep
from .data_file import DataFile, Files


def Position(R: Array3, Nd: int, p: int, j: int) -> tuple[Ext, ...]:
    return tuple(R[p, i, j] for i in TO(1, Nd))


def BestProbeTrajectories(NumTrajectories: int, M: Array2, R: Array3, Np: int, Nd: int, LastStep: int) -> Files:
    """t1 joins the best probe of each step, t2 the second best, and so on."""
    MinimumFitness = M[1, 0]
    TempFitness = Array2(M.zero, Np)
    for StepNumber in TO(0, LastStep):
        for ProbeNumber in TO(1, Np):
            if le(M[ProbeNumber, StepNumber], MinimumFitness):
                MinimumFitness = M[ProbeNumber, StepNumber]
            TempFitness[ProbeNumber, StepNumber] = M[ProbeNumber, StepNumber]

    Written: Files = {}
    for TrajectoryNumber in TO(1, min(Np, NumTrajectories)):
        BestProbeThisStep = [BestOfStep(TempFitness, Np, StepNumber)[1] for StepNumber in TO(0, LastStep)]
        Rows = []
        for StepNumber in TO(0, LastStep):
            Rows.append(Position(R, Nd, BestProbeThisStep[StepNumber], StepNumber))
            TempFitness[BestProbeThisStep[StepNumber], StepNumber] = MinimumFitness
        Written[f"t{TrajectoryNumber}"] = DataFile(" ".join(Nd * ["######.########"]), Rows)
    return Written


def Plot2DbestProbeTrajectories(NumTrajectories: int, M: Array2, R: Array3, Np: int, LastStep: int) -> Files:
    return BestProbeTrajectories(NumTrajectories, M, R, Np, 2, LastStep)


def Plot3DbestProbeTrajectories(NumTrajectories: int, M: Array2, R: Array3, Np: int, LastStep: int) -> Files:
    return BestProbeTrajectories(NumTrajectories, M, R, Np, 3, LastStep)


def Plot2DindividualProbeTrajectories(NumTrajectories: int, R: Array3, Np: int, Nd: int, LastStep: int) -> Files:
    Mask = " ".join(Nd * ["######.########"])
    return {
        f"p{ProbeNumber}": DataFile(Mask, [Position(R, Nd, ProbeNumber, j) for j in TO(0, LastStep)])
        for ProbeNumber in TO(1, min(NumTrajectories, Np))
    }


def Tabulate1DprobeCoordinates(Np: int, LastStep: int, R: Array3, PlotAnnotation: str) -> Files:
    Header = "PROBE COORDINATES\n-----------------\n" + PlotAnnotation.replace("\n", ", ")[:-2] + "\n\n"
    Titles = ["P" + FormatInteger(ProbeNum) for ProbeNum in TO(1, Np)]
    Header += "Step #" + "".join(Title.rjust(12) for Title in Titles) + "\n"
    Header += "------" + "".join(("-" * len(Title)).rjust(12) for Title in Titles) + "\n"
    Rows = [(StepNum, *(R[ProbeNum, 1, StepNum] for ProbeNum in TO(1, Np))) for StepNum in TO(0, LastStep)]
    return {"ProbeCoordinates.DAT": DataFile("######" + Np * " #######.###", Rows, Header)}


def Plot1DprobePositions(Max1DprobesPlotted: int, Np: int, LastStep: int, R: Array3) -> Files:
    if Np > Max1DprobesPlotted:
        return {}
    return {
        f"P{ProbeNum}": DataFile("###### #####.########", [(j, R[ProbeNum, 1, j]) for j in TO(0, LastStep)])
        for ProbeNum in TO(1, Np)
    }


def Show2Dprobes(R: Array3, Np: int, j: int) -> Files:
    return {f"Probes({j})": DataFile("######.#### ######.####", [Position(R, 2, p, j) for p in TO(1, Np)])}


def Show3Dprobes(g: Globals, R: Array3, Np: int, j: int) -> Files:
    Mask = "######.#### ######.#### ######.####"
    Written = {
        f"Probes({j})": DataFile(Mask, [Position(R, 3, p, j) for p in TO(1, Np)]),
        "diag": DataFile(Mask, [tuple(g.XiMin.values()), (), tuple(g.XiMax.values())]),
    }
    for i in TO(1, 3):
        First, Last = 1 + (i - 1) * Np // 3, i * Np // 3
        Written[f"probeline{i}"] = DataFile(Mask, [Position(R, 3, First, j), (), Position(R, 3, Last, j)])
    return Written
