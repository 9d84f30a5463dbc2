"""Step (E) of SUB CFO twice over: as listed, and rearranged to give the same bits far sooner."""

import numpy as np

from .constants import Globals
from .runtime import TO, Array2, Array3, Ext, lt, ne
from .runtime.bulk import in_bulk


def UnitStep(X: Ext) -> int:
    if lt(X, 0):
        Z = 0
    else:
        Z = 1
    return Z


def LiteralAccelerations(g: Globals, Np: int, Nd: int, j: int, R: Array3, A: Array3, M: Array2) -> None:
    pb = g.pb
    for p in TO(1, Np):
        for i in TO(1, Nd):
            A[p, i, j] = pb.ZERO
            for k in TO(1, Np):
                if k != p:
                    SumSQ = pb.ZERO
                    for L in TO(1, Nd):
                        SumSQ = SumSQ + pb.POW(R[k, L, j] - R[p, L, j], 2)
                    # departure edition
                    if g.options.Edition == "v1" or ne(SumSQ, 0):  # quirk coincident-probes: v1 has no guard
                        Denom = pb.SQR(SumSQ)
                        Numerator = UnitStep(M[k, j] - M[p, j]) * (M[k, j] - M[p, j])
                        A[p, i, j] = A[p, i, j] + (R[k, i, j] - R[p, i, j]) * Numerator / Denom


def HoistedAccelerations(g: Globals, Np: int, Nd: int, j: int, R: Array3, A: Array3, M: Array2) -> None:
    """SumSQ, Denom and Numerator do not depend on i, so they move out of its loop.

    The loops over p and i become array operations. Those over L and k, which set the order of each sum, stay.
    """
    # harness hoisted
    with in_bulk(g.pb.numbers) as bulk:
        Rj = bulk.array(R.at_step(j)).reshape(Nd, Np)  # Rj[i, p], counted from 0
        Mj = bulk.array(M.at_step(j))
        [ZERO] = bulk.array([g.pb.ZERO])
        Aj = np.full((Nd, Np), ZERO)

        Earlier, Later = np.triu_indices(Np, 1)
        SumSQ = np.full(len(Earlier), ZERO)
        for L in range(Nd):
            Difference = Rj[L].take(Later) - Rj[L].take(Earlier)
            SumSQ = SumSQ + Difference * Difference
        Denom = np.full((Np, Np), ZERO)  # Denom[k, p]
        Denom[Earlier, Later] = Denom[Later, Earlier] = bulk.SQR(SumSQ)

        Difference = Mj[:, None] - Mj
        Numerator = np.where(Difference >= 0, Difference, Difference * 0)  # quirk no-traps: -inf * 0 is NaN
        Skip = np.eye(Np, dtype=bool) | ((Numerator == 0) & (Denom > 0) & (Denom < np.inf))
        if g.options.Edition != "v1":  # departure edition
            Skip |= ~(Denom > 0)

        for k in range(Np):
            p = np.flatnonzero(~Skip[k])
            Aj[:, p] = Aj[:, p] + (Rj[:, k : k + 1] - Rj[:, p]) * Numerator[k, p] / Denom[k, p]
        A.set_step(j, bulk.values(Aj.ravel()))
    A.set_step(j - 1, [g.pb.ZERO] * (Np * Nd))  # never read again, and half of a run's memory
