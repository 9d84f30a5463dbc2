"""PowerBASIC's literals and numeric intrinsics, at one precision."""

from decimal import Decimal
from functools import cache, partial

import numpy as np

from . import libmp, transcendental
from .arrays import Array1
from .elementary import SIN_COS_EXP
from .mpfr import chosen_numbers
from .numbers import Ext, exact_value, unpack
from .search_arrays import search_array


class Machine:
    def __init__(self, precision: str, fpu: str = "intel", with_gmpy2: bool = False) -> None:
        self.numbers = chosen_numbers(precision, with_gmpy2)
        self.SIN, self.COS, self.EXP = SIN_COS_EXP(self.numbers, fpu)
        self.INT = self.numbers.floor
        self.VAL = self.numbers.parse
        self.EXT = cache(self._literal)
        self.DATA = cache(self._literals)
        self.TABLE = cache(self._rows_of_literals)
        self.ZERO, self.ONE = self.EXT("0"), self.EXT("1")
        self.REDIM = partial(search_array, self.ZERO, self.numbers.dtype)
        self.NAN, self.INF = self.numbers.pack(libmp.fnan), self.numbers.pack(libmp.finf)
        self._rnd_state = 0

    def _literal(self, text: str) -> Ext:
        sign, digits, _ = (value := Decimal(text)).as_tuple()
        kept = digits[:18]  # quirk cut-literals
        return self.VAL(str(Decimal((sign, kept, value.adjusted() - len(kept) + 1))))

    def SINGLE(self, text: str) -> Ext:
        """A literal with no suffix."""
        return self.ONE * float(np.float32(text))

    def _literals(self, text: str) -> Array1:
        """A row of literals, which the listing assigns one by one."""
        return Array1(*map(self.EXT, text.split()))

    def _rows_of_literals(self, *rows: str) -> dict[tuple[int, int], Ext]:
        return {(j, i): value for j, row in enumerate(rows, start=1) for i, value in self.DATA(row).items()}

    def LOG(self, x: Ext) -> Ext:
        if x == 0:
            return -self.INF
        if not 0 < x < self.INF:
            return x if x > 0 else self.NAN
        return self.numbers.pack(transcendental.logarithm(unpack(x), self.numbers.bits))

    def SQR(self, x: Ext) -> Ext:
        return self.numbers.sqrt(self.ONE * x)

    def ROUND(self, x: Ext, places: int) -> Ext:
        """Half to even, judged on the exact value."""
        if not abs(x) < self.INF:
            return x
        return self.VAL(f"{round(exact_value(x) * 10**places)}E{-places}")

    def POW(self, x: Ext, y: Ext) -> Ext:
        """The ^ operator."""
        if y == 2:
            return x * x
        if not isinstance(y, int):
            if y != self.INT(y):
                return self.ZERO if x == 0 else self.EXP(y * self.LOG(x))
            y = int(y)
        if y <= 1:
            return x if y == 1 else self.ONE if y == 0 else 1 / self.POW(x, -y)
        half = self.POW(x, y // 2)  # quirk power-order
        return half * half * x if y % 2 else half * half

    def RANDOMIZE(self, seed: int) -> None:
        self._rnd_state = seed

    def RND(self) -> Ext:
        self._rnd_state = (134775813 * self._rnd_state + 1) % 2**32
        return self.VAL(str(self._rnd_state >> 1)) / 2**31  # departure rnd-bits
