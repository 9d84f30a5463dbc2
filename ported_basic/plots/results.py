"""SUB PlotResults: everything the program shows once the sweep is over."""

from ..cfo import Overall
from ..constants import Globals
from ..formatting import FormatFP, FormatInteger
from ..runtime import Ext
from .data_file import Files
from .evolution import PlotAverageDistance, PlotBestFitnessEvolution, PlotBestProbeVsTimeStep
from .trajectories import (
    Plot1DprobePositions,
    Plot2DbestProbeTrajectories,
    Plot2DindividualProbeTrajectories,
    Plot3DbestProbeTrajectories,
    Tabulate1DprobeCoordinates,
)


def GetPlotAnnotation(g: Globals, Nd: int, Np: int, FunctionName: str, Gamma: Ext) -> str:
    """With the constants that PlotResults always passes."""
    G, Alpha, Beta, DeltaT = 2, 1, 1, 1
    return (
        f"{FunctionName} Function ({FormatInteger(Nd)}-D)\n"
        f"{FormatInteger(Np)} probes\n"
        f"G = {FormatFP(g, G, 2)}\n"
        f"Alpha = {FormatFP(g, Alpha, 1)}\n"
        f"Beta = {FormatFP(g, Beta, 1)}\n"
        f"DelT = {FormatFP(g, DeltaT, 1)}\n"
        f"Gamma = {FormatFP(g, Gamma, 3)}\n"
        "Init Probes UNIFORM ON-AXIS\nInit Accel FIXED\nFrep VARIABLE\n"
    )


def PlotResults(g: Globals, FunctionName: str, Nd: int, Np: int, Best: Overall) -> Files:
    """quirk plot-probe-count: the listing passes the Np of GetFunctionRunParameters, not the best run's."""
    Rbest, Mbest, LastStep = Best.Rbest, Best.Mbest, Best.LastStepBestRun

    Written = PlotBestFitnessEvolution(Np, LastStep, Mbest)
    Written |= PlotAverageDistance(g, Nd, Np, LastStep, Mbest, Rbest)
    Written |= PlotBestProbeVsTimeStep(Np, LastStep, Mbest)

    if Nd == 2:
        Written |= Plot2DbestProbeTrajectories(10, Mbest, Rbest, Np, LastStep)
        Written |= Plot2DindividualProbeTrajectories(16, Rbest, Np, Nd, LastStep)

    if Nd == 3:
        Written |= Plot3DbestProbeTrajectories(4, Mbest, Rbest, Np, LastStep)

    if Nd == 1:
        PlotAnnotation = GetPlotAnnotation(g, Nd, Np, FunctionName, Best.BestGamma)
        Written |= Tabulate1DprobeCoordinates(Np, LastStep, Rbest, PlotAnnotation)
        Written |= Plot1DprobePositions(15, Np, LastStep, Rbest)

    return Written
