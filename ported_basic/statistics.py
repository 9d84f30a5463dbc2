"""Two loops that the listing repeats in its plots and its unused stop tests."""

from .constants import Globals
from .runtime import TO, Array2, Array3, Ext, ge


def BestOfStep(M: Array2, Np: int, j: int) -> tuple[Ext, int]:
    """The best fitness of step j and its probe, or probe 0 if probe 1 is NaN."""
    BestFitness, BestProbeNumber = M[1, j], 0
    for p in TO(1, Np):
        if ge(M[p, j], BestFitness):
            BestFitness, BestProbeNumber = M[p, j], p
    return BestFitness, BestProbeNumber


def AverageDistance(g: Globals, Np: int, Nd: int, j: int, R: Array3, BestProbe: int, BestStep: int) -> Ext:
    """From the other probes of step j to the best one, as a share of the box's diagonal."""
    TotalDistanceAllProbes = g.pb.ZERO
    for p in TO(1, Np):
        SumSQ = g.pb.ZERO
        for i in TO(1, Nd):
            SumSQ = SumSQ + g.pb.POW(R[BestProbe, i, BestStep] - R[p, i, j], 2)
        TotalDistanceAllProbes = TotalDistanceAllProbes + g.pb.SQR(SumSQ)
    return TotalDistanceAllProbes / (g.DiagLength * (Np - 1))
