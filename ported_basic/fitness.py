"""Finding the best fitness, deciding when it has settled, and keeping the best run."""

from .constants import Globals
from .fast_forms import with_a_fast_form
from .runtime import TO, Array2, Array3, Ext, SearchArray, ge, le


def GetBestFitness(
    M: SearchArray, Np: int, StepNumber: int, BestProbeNumber: int, BestTimeStep: int
) -> tuple[Ext, int, int]:
    BestFitness = M[1, 0]
    for i in TO(0, StepNumber):
        for p in TO(1, Np):
            if ge(M[p, i], BestFitness):  # quirk latest-wins
                BestFitness, BestProbeNumber, BestTimeStep = M[p, i], p, i
    return BestFitness, BestProbeNumber, BestTimeStep


def HasFITNESSsaturated(g: Globals, Nsteps: int, j: int, Np: int, M: SearchArray) -> str:
    A = "NO"
    FitnessSatTOL = g.pb.EXT("0.000001")
    if j < Nsteps + 10:  # quirk saturation-window
        return A

    SumOfBestFitnesses = g.pb.ZERO
    for k in TO(j - Nsteps + 1, j):
        BestFitness = M[k, 1]  # quirk swapped-index: M[1, k] was meant
        for p in TO(1, Np):
            if ge(M[p, k], BestFitness):
                BestFitness = M[p, k]
        if k == j:
            BestFitnessStepJ = BestFitness
        SumOfBestFitnesses = SumOfBestFitnesses + BestFitness

    if le(abs(SumOfBestFitnesses / Nsteps - BestFitnessStepJ), FitnessSatTOL):  # quirk nan-is-below
        A = "YES"
    return A


@with_a_fast_form  # harness fast-form
def CopyBestMatrices(g: Globals, Np: int, Nd: int, Nt: int, R: SearchArray, M: SearchArray) -> tuple[Array3, Array2]:
    Rbest, Mbest = Array3(g.pb.ZERO, Np, Nd), Array2(g.pb.ZERO, Np)
    for p in TO(1, Np):
        for i in TO(1, Nd):
            for j in TO(0, Nt):
                Rbest[p, i, j] = R[p, i, j]
                Mbest[p, j] = M[p, j]
    return Rbest, Mbest
