"""Placing probes in the decision space and keeping them there."""

from .constants import Globals
from .runtime import MAX, MIN, TO, Ext, SearchArray, gt, lt


def IPD(g: Globals, Np: int, Nd: int, R: SearchArray, Gamma: Ext) -> None:
    if Nd > 1:
        NumProbesPerDimension = Np // Nd
    else:
        NumProbesPerDimension = Np

    for i in TO(1, Nd):
        for p in TO(1, Np):  # ocr: the scan's NEXT names another variable
            R[p, i, 0] = g.XiMin[i] + Gamma * (g.XiMax[i] - g.XiMin[i])

    for i in TO(1, Nd):
        DeltaXi = (g.XiMax[i] - g.XiMin[i]) / (NumProbesPerDimension - 1)
        for k in TO(1, NumProbesPerDimension):
            p = k + NumProbesPerDimension * (i - 1)
            R[p, i, 0] = g.XiMin[i] + (k - 1) * DeltaXi


def RetrieveErrantProbes(g: Globals, Np: int, Nd: int, j: int, R: SearchArray, Frep: Ext) -> None:
    for p in TO(1, Np):
        for i in TO(1, Nd):
            if lt(R[p, i, j], g.XiMin[i]):  # quirk nan-is-below: also true of NaN
                R[p, i, j] = MAX(g.XiMin[i] + Frep * (R[p, i, j - 1] - g.XiMin[i]), g.XiMin[i])
            if gt(R[p, i, j], g.XiMax[i]):
                R[p, i, j] = MIN(g.XiMax[i] - Frep * (g.XiMax[i] - R[p, i, j - 1]), g.XiMax[i])


def ResetDecisionSpaceBoundaries(g: Globals, Nd: int) -> None:
    for i in TO(1, Nd):
        g.XiMin[i] = g.StartingXiMin[i]
        g.XiMax[i] = g.StartingXiMax[i]
