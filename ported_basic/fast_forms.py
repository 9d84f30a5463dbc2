"""Lets fast forms stand in for step (E) and CopyBestMatrices, and holds them to the listing's loops.

The loops are what people read and edit, so they run in every run, on a sample. None of this is in the original.
"""

from collections.abc import Callable, Iterator
from functools import wraps
from typing import Any, TypeVar, cast

import numpy as np

from .options import Options
from .runtime import TO, Array2, Array3, FastPull, SearchArray
from .runtime.numbers import Numbers

_FIRST_MOVE = 2  # step 1 repeats step 0, so a wrong step index cannot show before this

Copier = TypeVar("Copier", bound=Callable[..., tuple[Array3, Array2]])


class LoopsDifferError(ValueError):
    """The listing's loops for step (E) gave other bits than their fast form."""


def _same(first: Any, second: Any) -> bool:
    first, second = np.asarray(first), np.asarray(second)
    return first.shape == second.shape and bool(np.all((first == second) | ((first != first) & (second != second))))


class FastForms:
    def __init__(self, options: Options, numbers: Numbers) -> None:
        self.Literal = options.Literal  # harness fast-form
        self.LatestStep = 0
        self._edition = options.Edition  # departure edition
        self._numbers = numbers
        self._next_sample = 1  # the step from which a probe that is pulled is wanted again
        self._has_seen_an_odd_probe = False

    def ProbesLeftToPull(self, Listed: range, j: int, R: SearchArray, A: SearchArray, M: SearchArray) -> Iterator[int]:
        """Yield the probes whose pulls the listing's loops have to compute, and then fill in the others."""
        self.LatestStep = j
        if self.Literal:
            yield from Listed
            return
        Pulls, Ranked, Odd = FastPull(self._numbers, self._edition, R.step(j).T, M.step(j))
        is_right = Listed == TO(1, len(Pulls))
        for probe in self._sample(j, Pulls, Ranked, Odd):
            yield probe + 1
            is_right = is_right and _same(A.step(j)[:, probe], Pulls[probe])
        if not is_right:
            raise LoopsDifferError(
                f"at step {j}, the port's loops for step (E) give other pulls than their fast form, as they do after "
                "an edit of ported_basic/cfo.py: to run the loops throughout, set Literal or give --literal"
            )
        A.step(j)[:] = Pulls.T

    def _sample(self, j: int, Pulls: Any, Ranked: Any, Odd: Any) -> set[int]:
        """Choose probes, counted from 0. `Ranked` starts with the weakest, and those in `Odd` meet a 0/0 or NaN."""
        if j == 1:
            self._next_sample = 1
            self._has_seen_an_odd_probe = False
        sample = set()
        if j >= self._next_sample:
            pulled = Ranked[(abs(Pulls[Ranked]) > 0).any(axis=1)]
            if len(pulled):
                # The weakest has a term from every other probe, and the fittest has the most terms that must be zero.
                turns = {1: 0, _FIRST_MOVE: -1}
                sample.add(int(pulled[turns.get(j, j % len(pulled))]))
                # The loops' cost grows with the square of the dimensions, so this keeps their share of the time small.
                self._next_sample = j + 1 if j < _FIRST_MOVE else j + 1 + Pulls.shape[1] ** 2 // 2
            elif j == 1:
                sample.add(int(Ranked[0]))
        if len(Odd) and not self._has_seen_an_odd_probe:
            self._has_seen_an_odd_probe = True
            sample.add(int(Odd[0]))
        return sample


def with_a_fast_form(copy: Copier) -> Copier:
    """Copy the steps of a run all at once, if the listing's loops copy its first steps in just that way."""

    @wraps(copy)
    def either(g: Any, Np: int, Nd: int, Nt: int, R: SearchArray, M: SearchArray) -> tuple[Array3, Array2]:
        LastStep = min(Nt, g.fast.LatestStep)  # the later cells are zero, as they are when read past an array's end
        FirstSteps = min(_FIRST_MOVE, LastStep)
        if not g.fast.Literal:
            Rbest, Mbest = copy(g, Np, Nd, FirstSteps, R, M)
            if _same(Rbest.cells, R.up_to(FirstSteps).cells) and _same(Mbest.cells, M.up_to(FirstSteps).cells):
                return R.up_to(LastStep), M.up_to(LastStep)
        return copy(g, Np, Nd, Nt, R, M)

    return cast(Copier, either)
