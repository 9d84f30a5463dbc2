"""Other ways to tell that a run has settled."""

from ..constants import Globals
from ..runtime import TO, Array2, Array3, Ext, ge, le, lt


def DavgThisStep(g: Globals, j: int, Np: int, Nd: int, M: Array2, R: Array3) -> Ext:
    BestProbeNumber = BestTimeStep = 0
    for k in TO(0, j):
        BestFitness = M[1, k]  # each step starts afresh, so the last one decides
        for p in TO(1, Np):
            if ge(M[p, k], BestFitness):
                BestFitness, BestProbeNumber, BestTimeStep = M[p, k], p, k

    TotalDistanceAllProbes = g.pb.ZERO
    for p in TO(1, Np):
        SumSQ = g.pb.ZERO
        for i in TO(1, Nd):
            SumSQ = SumSQ + g.pb.POW(R[BestProbeNumber, i, BestTimeStep] - R[p, i, j], 2)
        TotalDistanceAllProbes = TotalDistanceAllProbes + g.pb.SQR(SumSQ)
    return TotalDistanceAllProbes / (g.DiagLength * (Np - 1))


def HasDAVGsaturated(g: Globals, Nsteps: int, j: int, Np: int, Nd: int, M: Array2, R: Array3) -> str:
    A = "NO"
    DavgSatTOL = g.pb.EXT("0.0005")
    if j < Nsteps + 10:
        return A
    DavgStepJ = DavgThisStep(g, j, Np, Nd, M, R)
    SumOfDavg = g.pb.ZERO
    for k in TO(j - Nsteps + 1, j):
        SumOfDavg = SumOfDavg + DavgThisStep(g, k, Np, Nd, M, R)
    if le(abs(SumOfDavg / Nsteps - DavgStepJ), DavgSatTOL):
        A = "YES"
    return A


def OscillationInDavg(g: Globals, j: int, Np: int, Nd: int, M: Array2, R: Array3) -> str:
    A = "NO"
    NumSlopeChanges = 0
    if j < 15:
        return A
    for k in TO(j - 10, j - 1):  # ocr: the scan's NEXT names another variable
        if lt(
            (DavgThisStep(g, k, Np, Nd, M, R) - DavgThisStep(g, k - 1, Np, Nd, M, R))
            * (DavgThisStep(g, k + 1, Np, Nd, M, R) - DavgThisStep(g, k, Np, Nd, M, R)),
            0,
        ):
            NumSlopeChanges += 1
    if NumSlopeChanges >= 3:
        A = "YES"
    return A


def SlopeRatio(g: Globals, M: Array2, Np: int, StepNumber: int) -> Ext:
    if StepNumber < 5:
        return g.pb.ONE

    def BestFitnessAt(Step: int) -> Ext:
        BestFitness = M[1, Step]
        for p in TO(1, Np):
            if ge(M[p, Step], BestFitness):  # ocr: the scan has the loop's NEXT inside this one-line IF
                BestFitness = M[p, Step]
        return BestFitness

    AtStepNumber = BestFitnessAt(StepNumber)
    AtStepNumberMinus1 = BestFitnessAt(StepNumber - 1)
    AtStepNumberMinus2 = BestFitnessAt(StepNumber - 2)
    Z = (AtStepNumber - AtStepNumberMinus1) / (AtStepNumberMinus1 - AtStepNumberMinus2)
    return Z


def TerminateNowForSaturation(g: Globals, j: int, Np: int, M: Array2) -> str:
    FitnessTOL, NumStepsForAveraging = g.pb.EXT("0.00001"), 10
    A = "NO"
    if j >= NumStepsForAveraging + 10:
        AvgFitness = g.pb.ZERO
        for i in TO(j - NumStepsForAveraging + 1, j):
            BestFitness = M[1, i]
            for p in TO(1, Np):
                if ge(M[p, i], BestFitness):
                    BestFitness = M[p, i]
            AvgFitness = AvgFitness + BestFitness
        AvgFitness = AvgFitness / NumStepsForAveraging
        if lt(abs(AvgFitness - BestFitness), FitnessTOL):
            A = "YES"
    return A
