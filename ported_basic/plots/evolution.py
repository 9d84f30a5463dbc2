"""The best run, step by step."""

from ..constants import Globals
from ..runtime import TO, Array2, Array3
from ..statistics import AverageDistance, BestOfStep
from .data_file import DataFile, Files


def PlotBestFitnessEvolution(Np: int, LastStep: int, M: Array2) -> Files:
    BestFitness = [BestOfStep(M, Np, j)[0] for j in TO(0, LastStep)]
    return {"Fitness": DataFile("###### #######.######", list(enumerate(BestFitness)))}


def PlotAverageDistance(g: Globals, Nd: int, Np: int, LastStep: int, M: Array2, R: Array3) -> Files:
    BestProbeNumber = [BestOfStep(M, Np, j)[1] for j in TO(0, LastStep)]
    Davg = [AverageDistance(g, Np, Nd, j, R, BestProbeNumber[j], j) for j in TO(0, LastStep)]
    return {"Davg": DataFile("###### #######.######", list(enumerate(Davg)))}


def PlotBestProbeVsTimeStep(Np: int, LastStep: int, M: Array2) -> Files:
    BestProbeNumber = [BestOfStep(M, Np, j)[1] for j in TO(0, LastStep)]
    return {"Best Probe": DataFile("###### ####", list(enumerate(BestProbeNumber)))}
