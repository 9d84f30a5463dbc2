"""A fast form of step (E) of SUB CFO, which is tested to give the bits of the listing's loops.

It differs from them in three ways. SumSQ, Denom and Numerator do not depend on i, so each is computed once for a pair
of probes. The probes are ranked by fitness, so that the terms which must be zero can be skipped. And the loops over p
and i become array operations, in which each sum keeps its order.
"""

from functools import lru_cache
from typing import Any

import numpy as np

from .numbers import Numbers

_pairs = lru_cache(maxsize=1)(np.tril_indices)


def _sums_of_squares(Rows: Any) -> Any:
    if Rows.dtype == np.float64:  # whose matrix product would add in another order
        return np.add.accumulate(Rows * Rows, axis=1)[:, -1]
    return (Rows[:, None, :] @ Rows[:, :, None]).ravel()


def FastPull(numbers: Numbers, Edition: str, Rj: Any, Mj: Any) -> tuple[Any, Any, Any]:
    """Return the pulls, the probes from the weakest up, and the probes that meet a 0/0, an infinity or a NaN.

    Rj[p, i] and Mj[p] are one step's positions and fitnesses. All indices are counted from 0.
    """
    SQR = np.frompyfunc(numbers.sqrt, 1, 1) if Rj.dtype == object else np.sqrt
    Ranked = np.argsort(np.where(Mj == Mj, Mj, -np.inf), kind="stable")
    Rank = np.argsort(Ranked)
    Rj, Mj = np.ascontiguousarray(Rj[Ranked]), Mj[Ranked]

    Fitter, Weaker = _pairs(len(Mj), -1)
    Numerators = (Mj[Fitter] - Mj[Weaker])[:, None]
    Denoms = np.empty_like(Numerators)
    Aj = np.full(Rj.shape, numbers.parse("0"))
    Scratch = Aj.copy()  # gmpy2 is faster when each new number replaces an old one

    for k in Rank.tolist():
        Pairs = slice(k * (k - 1) // 2, k * (k + 1) // 2)
        Pulls, Pulled, Denom = Scratch[:k], Aj[:k], Denoms[Pairs]
        np.subtract(Rj[k], Rj[:k], Pulls)
        SQR(_sums_of_squares(Pulls), Denom[:, 0])
        Pulls *= Numerators[Pairs]
        Pulls /= Denom
        np.add(Pulled, Pulls, Pulled, where=True if Edition == "v1" else Denom > 0)  # departure edition

    # The weaker probe of a pair pulls with a Numerator of zero. That adds nothing, unless it makes a NaN, whose place
    # in the sum does not matter (quirk no-traps, quirk coincident-probes).
    Irregular = ~((Numerators < np.inf) & (Denoms > 0) & (Denoms < np.inf))
    Odd = np.flatnonzero(Irregular if Edition == "v1" else Irregular & (Denoms > 0))
    if len(Odd):
        np.add.at(Aj, Fitter[Odd], (Rj[Weaker[Odd]] - Rj[Fitter[Odd]]) * (Numerators[Odd] * 0) / Denoms[Odd])
    return Aj[Rank], Ranked, Ranked[Fitter[Irregular[:, 0]]]
