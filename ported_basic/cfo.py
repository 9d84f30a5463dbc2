"""SUB CFO: the whole sweep.

The step letters are the listing's. Its (F) and (G) are the early stop and the reset of the box, whereas the paper's
Fig. 1 and the reference give those letters to Frep's growth and the shrink.

A line marked `harness` is not in the listing. A line marked `option` is, but `Options` can replace one part of it.
"""

from dataclasses import dataclass

from .constants import Globals
from .fitness import CopyBestMatrices, GetBestFitness, HasFITNESSsaturated
from .objectives import ObjectiveFunction
from .options import FinishedRun, FinishedStep
from .probes import IPD, ResetDecisionSpaceBoundaries, RetrieveErrantProbes
from .runtime import TO, Array2, Array3, Ext, ge, gt, lt, ne


@dataclass
class Overall:
    """What SUB CFO returns through its arguments."""

    BestFitnessOverall: Ext
    BestGamma: Ext
    Rbest: Array3
    Mbest: Array2
    Neval: int = 0
    BestNpNd: int = 0
    BestProbeNumberOverall: int = 0
    BestTimeStepOverall: int = 0
    LastStepBestRun: int = 0


def CFO(g: Globals, FunctionName: str, Nd: int, Rbest: Array3, Mbest: Array2) -> Overall:
    options, XiMin, XiMax = g.options, g.XiMin, g.XiMax
    EXT, POW, REDIM, SQR, ZERO = g.pb.EXT, g.pb.POW, g.pb.REDIM, g.pb.SQR, g.pb.ZERO
    BestGamma, BestNpNd, BestProbeNumberOverall, BestTimeStepOverall, LastStepBestRun = ZERO, 0, 0, 0, 0  # LOCAL

    Nt = 1000  # quirk fixed-step-limit
    if FunctionName == "F7":
        Nt = 100
    Nt = min(Nt, options.MaxSteps or Nt)  # harness narrow-sweep
    LastStep = Nt if not options.LastStep else options.LastStep  # option narrow-sweep
    BestFitnessOverall = EXT("-1E4200")
    Neval = 0
    DeltaFrep = EXT("0.1")

    if Nd in TO(1, 6):
        MaxProbesPerDimension = 14
    elif Nd in TO(7, 10):
        MaxProbesPerDimension = 12
    elif Nd in TO(11, 15):
        MaxProbesPerDimension = 10
    elif Nd in TO(16, 20):
        MaxProbesPerDimension = 8
    elif Nd in TO(21, 30):
        MaxProbesPerDimension = 6
    else:
        MaxProbesPerDimension = 4

    for NumProbesPerDimension in options.ProbesAmong(TO(2, MaxProbesPerDimension, 2)):  # option narrow-sweep
        Np = NumProbesPerDimension * Nd

        for NumGammas in options.GammasAmong(TO(1, 11)):  # option narrow-sweep
            Gamma = (NumGammas - 1) / EXT("10") if not options.Gamma else g.pb.VAL(options.Gamma)  # option narrow-sweep
            R, A, M = REDIM(Np, Nd, Nt), REDIM(Np, Nd, Nt), REDIM(Np, Nt)  # ocr: M has three indices in the scan
            g.pb.RANDOMIZE(options.SeedOfRun(NumProbesPerDimension, Gamma))  # departure run-seed
            BestProbeNumber, BestTimeStep = BestProbeNumberThisRun, BestTimeStepThisRun = 1, 0  # departure first-best

            # (A1) place the probes
            IPD(g, Np, Nd, R, Gamma)

            # (A2) evaluate them
            for p in TO(1, Np):
                M[p, 0] = ObjectiveFunction(g, R, Nd, p, 0, FunctionName)
                Neval += 1

            # (A3) quirk idle-first-step: nothing pulls yet, so step 1 repeats step 0
            for p in TO(1, Np):
                for i in TO(1, Nd):
                    A[p, i, 0] = ZERO

            # (A4)
            Frep = EXT("0.5")

            BestFitnessThisRun = M[1, 0]
            for j in TO(1, Nt):
                if options.OnStep:  # harness observers
                    Best = BestFitnessThisRun, BestProbeNumberThisRun, BestTimeStepThisRun
                    options.OnStep(FinishedStep.of(j - 1, R, A, M, Frep, XiMin, XiMax, Best))

                # (B) move. General CFO adds half of G times the pull. The paper fixes G at 2, so both drop out.
                for p in TO(1, Np):
                    for i in TO(1, Nd):
                        R[p, i, j] = R[p, i, j - 1] + A[p, i, j - 1]

                # (C) bring back the strays
                RetrieveErrantProbes(g, Np, Nd, j, R, Frep)

                # (D) evaluate
                for p in TO(1, Np):
                    M[p, j] = ObjectiveFunction(g, R, Nd, p, j, FunctionName)
                    Neval += 1

                # (E) pull
                for p in g.fast.ProbesLeftToPull(TO(1, Np), j, R, A, M):  # option fast-form: all, or a sample
                    for i in TO(1, Nd):
                        A[p, i, j] = ZERO
                        for k in TO(1, Np):
                            if k != p:
                                SumSQ = ZERO
                                for L in TO(1, Nd):
                                    SumSQ = SumSQ + POW(R[k, L, j] - R[p, L, j], 2)
                                # quirk coincident-probes: this guard against 0/0 dates from 20 March 2010, and
                                # Table 1 from 4 March. So v1 goes without it: departure edition
                                if ne(SumSQ, 0) or options.Edition == "v1":
                                    Denom = SQR(SumSQ)
                                    Numerator = UnitStep(M[k, j] - M[p, j]) * (M[k, j] - M[p, j])
                                    A[p, i, j] = A[p, i, j] + (R[k, i, j] - R[p, i, j]) * Numerator / Denom

                # Find the best point so far
                BestFitness, BestProbeNumber, BestTimeStep = GetBestFitness(M, Np, j, BestProbeNumber, BestTimeStep)
                if ge(BestFitness, BestFitnessThisRun):
                    BestFitnessThisRun = BestFitness
                    BestProbeNumberThisRun = BestProbeNumber
                    BestTimeStepThisRun = BestTimeStep

                # Frep grows, and wraps round
                Frep = Frep + DeltaFrep
                # quirk frep-wrap: in 80-bit numbers, 0.5 plus five tenths is just over 1
                if gt(Frep, g.FrepLimit):  # option frep-limit: the listing has 1
                    Frep = EXT("0.05")

                # The box shrinks halfway to the best point
                if j % 10 == 0 and j >= 20:
                    for i in TO(1, Nd):
                        XiMin[i] = XiMin[i] + (R[BestProbeNumber, i, BestTimeStep] - XiMin[i]) / 2
                        XiMax[i] = XiMax[i] - (XiMax[i] - R[BestProbeNumber, i, BestTimeStep]) / 2
                    # quirk late-retrieval: uses the next step's Frep, and leaves M and A as they were
                    RetrieveErrantProbes(g, Np, Nd, j, R, Frep)

                # (F) stop early? quirk saturation-window: the test averages the last 25 steps
                if HasFITNESSsaturated(g, options.SaturationWindow, j, Np, M) == "YES":  # option window
                    LastStep = j  # quirk stale-last-step: a run that never gets here keeps the last run's
                    break

            if options.OnRun:  # harness observers
                Best = BestFitnessThisRun, BestProbeNumberThisRun, BestTimeStepThisRun
                Last = FinishedStep.of(j, R, A, M, Frep, XiMin, XiMax, Best)
                options.OnRun(FinishedRun(NumProbesPerDimension, Gamma, j, R.up_to(j), M.up_to(j), *Best, Last))

            if ge(BestFitnessThisRun, BestFitnessOverall):  # quirk latest-wins
                BestFitnessOverall = BestFitnessThisRun  # ocr: the scan has BestFitnessThisRun twice
                BestProbeNumberOverall = BestProbeNumberThisRun
                BestTimeStepOverall = BestTimeStepThisRun
                BestNpNd = NumProbesPerDimension
                BestGamma = Gamma
                LastStepBestRun = LastStep
                Rbest, Mbest = CopyBestMatrices(g, Np, Nd, Nt, R, M)

            # (G) undo the shrinks
            ResetDecisionSpaceBoundaries(g, Nd)

    return Overall(
        BestFitnessOverall,
        BestGamma,
        Rbest,
        Mbest,
        Neval,
        BestNpNd,
        BestProbeNumberOverall,
        BestTimeStepOverall,
        LastStepBestRun,
    )


def UnitStep(X: Ext) -> int:
    if lt(X, 0):
        Z = 0
    else:
        Z = 1
    return Z
