"""FOR loops, and PowerBASIC's arrays: zeroed, column-major and without bounds checks.

These grow as they are written to. They serve everything but the search itself, which has search_arrays.py for speed.
"""

from .numbers import Ext


def TO(first: int, last: int, STEP: int = 1) -> range:
    return range(first, last + 1, STEP)


class Array:
    def __init__(self, zero: Ext, step_size: int) -> None:
        self.zero = zero
        self.step_size = step_size
        self.cells: list[Ext] = []

    def grow_to(self, offset: int) -> None:
        self.cells += [self.zero] * (offset + self.step_size - len(self.cells))

    def at_step(self, j: int) -> list[Ext]:
        """Every cell whose last index is j, in memory order."""
        return self.cells[j * self.step_size : (j + 1) * self.step_size]


class Array1(dict[int, Ext]):
    """X(1 TO n), filled from its values."""

    def __init__(self, *values: Ext) -> None:
        super().__init__(enumerate(values, start=1))


class Array2(Array):
    """M(1 TO Np, 0 TO Nt)."""

    def __init__(self, zero: Ext, Np: int) -> None:
        super().__init__(zero, Np)

    def __getitem__(self, index: tuple[int, int]) -> Ext:
        p, j = index
        try:
            return self.cells[p - 1 + self.step_size * j]
        except IndexError:
            return self.zero  # departure zero-past-end

    def __setitem__(self, index: tuple[int, int], value: Ext) -> None:
        p, j = index
        offset = p - 1 + self.step_size * j
        if offset >= len(self.cells):
            self.grow_to(offset)
        self.cells[offset] = value


class Array3(Array):
    """R(1 TO Np, 1 TO Nd, 0 TO Nt)."""

    def __init__(self, zero: Ext, Np: int, Nd: int) -> None:
        super().__init__(zero, Np * Nd)
        self.Np = Np

    def __getitem__(self, index: tuple[int, int, int]) -> Ext:
        p, i, j = index
        try:
            return self.cells[p - 1 + self.Np * (i - 1) + self.step_size * j]
        except IndexError:
            return self.zero  # departure zero-past-end

    def __setitem__(self, index: tuple[int, int, int], value: Ext) -> None:
        p, i, j = index
        offset = p - 1 + self.Np * (i - 1) + self.step_size * j
        if offset >= len(self.cells):
            self.grow_to(offset)
        self.cells[offset] = value
