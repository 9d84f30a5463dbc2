"""The arrays R, A and M of SUB CFO. They lay out their cells as those of arrays.py do, but NumPy finds the cells."""

from math import prod
from typing import Any, TypeAlias

import numpy as np

from .arrays import Array2, Array3
from .numbers import Ext


class SearchArray(np.ndarray[Any, Any]):
    """An array of fixed size, indexed as X[p, i, j] or X[p, j]."""

    zero: Ext
    cells: Any  # cells[j, i - 1, p - 1], or cells[j, p - 1]

    def step(self, j: int) -> Any:
        return self.cells[j]

    def up_to(self, j: int) -> Any:
        """Return an Array3 or an Array2 with the steps up to j, for whatever outlives the run."""
        kind = Array3 if self.ndim == 3 else Array2
        plain = kind(self.zero, *reversed(self.cells.shape[1:]))
        plain.cells = list(self.cells[: j + 1].ravel())
        return plain


Positions: TypeAlias = SearchArray | Array3  # an objective is given the search's R, or that of a plot


def search_array(zero: Ext, dtype: np.dtype[Any], *last: int) -> SearchArray:
    """REDIM X(1 TO Np, 1 TO Nd, 0 TO Nt), or X(1 TO Np, 0 TO Nt), given the last value of each index."""
    *sizes, Nt = last
    strides = [prod(sizes[:index]) for index in range(len(last))]
    before = sum(strides[:-1])
    size = strides[-1] * (Nt + 1)

    # The view starts early, so that index 1 is the first cell. Its first index may overrun (quirk swapped-index).
    memory = np.full(before + size + Nt, zero) if dtype.hasobject else np.zeros(before + size + Nt, dtype)
    shape = [sizes[0] + Nt + 1, *(each + 1 for each in last[1:])]
    view = np.lib.stride_tricks.as_strided(memory, shape, [each * dtype.itemsize for each in strides])
    made = view.view(SearchArray)
    made.zero = zero
    made.cells = memory[before : before + size].reshape(Nt + 1, *reversed(sizes))
    return made
