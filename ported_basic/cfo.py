"""SUB CFO: the whole sweep. The step letters are the listing's."""

from dataclasses import dataclass

from .accelerations import HoistedAccelerations, LiteralAccelerations
from .constants import Globals
from .fitness import CopyBestMatrices, GetBestFitness, HasFITNESSsaturated
from .objectives import ObjectiveFunction
from .options import FinishedRun
from .probes import IPD, ResetDecisionSpaceBoundaries, RetrieveErrantProbes
from .runtime import TO, Array2, Array3, Ext, ge, gt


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


def MaxProbesPerDimension(Nd: int) -> int:
    for UpTo, Probes in ((6, 14), (10, 12), (15, 10), (20, 8), (30, 6)):
        if Nd <= UpTo:
            return Probes
    return 4


def CFO(g: Globals, FunctionName: str, Nd: int) -> Overall:
    options, EXT, ZERO = g.options, g.pb.EXT, g.pb.ZERO
    Accelerations = LiteralAccelerations if options.Literal else HoistedAccelerations  # harness hoisted

    Nt = 1000  # quirk fixed-step-limit
    if FunctionName == "F7":
        Nt = 100
    Nt = min(Nt, options.MaxSteps or Nt)  # harness narrow-sweep
    LastStep = options.LastStep or Nt  # harness narrow-sweep
    out = Overall(EXT("-1E4200"), ZERO, Array3(ZERO, 1, Nd), Array2(ZERO, 1))
    DeltaFrep = EXT("0.1")

    ProbeCounts = list(TO(2, MaxProbesPerDimension(Nd), 2))
    Gammas = [(NumGammas - 1) / EXT("10") for NumGammas in TO(1, 11)]
    if options.NumProbesPerDimension:  # harness narrow-sweep
        ProbeCounts = [options.NumProbesPerDimension]
    if options.Gamma:  # harness narrow-sweep
        Gammas = [g.pb.VAL(options.Gamma)]

    for NumProbesPerDimension in ProbeCounts:
        Np = NumProbesPerDimension * Nd

        for Gamma in Gammas:
            # ocr: M has three indices in the scan
            R, A, M = Array3(ZERO, Np, Nd), Array3(ZERO, Np, Nd), Array2(ZERO, Np)
            g.pb.RANDOMIZE(options.SeedOfRun(NumProbesPerDimension, Gamma))  # departure run-seed
            BestProbeNumber, BestTimeStep = BestProbeNumberThisRun, BestTimeStepThisRun = 1, 0  # departure first-best

            # (A1) place the probes
            IPD(g, Np, Nd, R, Gamma)

            # (A2) evaluate them
            for p in TO(1, Np):
                M[p, 0] = ObjectiveFunction(g, R, Nd, p, 0, FunctionName)
                out.Neval += 1

            # (A3) quirk idle-first-step: nothing pulls yet, so step 1 repeats step 0
            for p in TO(1, Np):
                for i in TO(1, Nd):
                    A[p, i, 0] = ZERO

            # (A4)
            Frep = EXT("0.5")

            BestFitnessThisRun = M[1, 0]
            for j in TO(1, Nt):
                # (B) move
                for p in TO(1, Np):
                    for i in TO(1, Nd):
                        R[p, i, j] = R[p, i, j - 1] + A[p, i, j - 1]

                # (C) bring back the strays
                RetrieveErrantProbes(g, Np, Nd, j, R, Frep)

                # (D) evaluate
                for p in TO(1, Np):
                    M[p, j] = ObjectiveFunction(g, R, Nd, p, j, FunctionName)
                    out.Neval += 1

                # (E) pull
                Accelerations(g, Np, Nd, j, R, A, M)

                BestFitness, BestProbeNumber, BestTimeStep = GetBestFitness(M, Np, j, BestProbeNumber, BestTimeStep)
                if ge(BestFitness, BestFitnessThisRun):
                    BestFitnessThisRun = BestFitness
                    BestProbeNumberThisRun, BestTimeStepThisRun = BestProbeNumber, BestTimeStep

                Frep = Frep + DeltaFrep
                if gt(Frep, 1):  # quirk frep-wrap: in 80-bit numbers, 0.5 plus five tenths is just over 1
                    Frep = EXT("0.05")

                if j % 10 == 0 and j >= 20:
                    for i in TO(1, Nd):
                        g.XiMin[i] = g.XiMin[i] + (R[BestProbeNumber, i, BestTimeStep] - g.XiMin[i]) / 2
                        g.XiMax[i] = g.XiMax[i] - (g.XiMax[i] - R[BestProbeNumber, i, BestTimeStep]) / 2
                    # quirk late-retrieval: uses the next step's Frep, and leaves M and A as they were
                    RetrieveErrantProbes(g, Np, Nd, j, R, Frep)

                # (F) stop early?
                if HasFITNESSsaturated(g, 25, j, Np, M) == "YES":  # quirk saturation-window: the last 25 steps
                    LastStep = j  # quirk stale-last-step: a run that never gets here keeps the last run's
                    break

            if options.OnRun:  # harness observers
                Best = BestFitnessThisRun, BestProbeNumberThisRun, BestTimeStepThisRun
                options.OnRun(FinishedRun(NumProbesPerDimension, Gamma, j, R, M, *Best))  # harness observers

            if ge(BestFitnessThisRun, out.BestFitnessOverall):  # quirk latest-wins
                out.BestFitnessOverall = BestFitnessThisRun  # ocr: the scan has BestFitnessThisRun twice
                out.BestProbeNumberOverall, out.BestTimeStepOverall = (
                    BestProbeNumberThisRun,
                    BestTimeStepThisRun,
                )
                out.BestNpNd, out.BestGamma, out.LastStepBestRun = NumProbesPerDimension, Gamma, LastStep
                out.Rbest, out.Mbest = CopyBestMatrices(g, Np, Nd, Nt, R, M)

            # (G)
            ResetDecisionSpaceBoundaries(g, Nd)

    return out
