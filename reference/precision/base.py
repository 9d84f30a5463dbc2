"""A precision says how arrays of numbers are made, and does every operation beyond + - * /."""

from decimal import MAX_EMAX, MIN_EMIN, ROUND_DOWN, Context, Decimal
from typing import Any

import numpy as np

from . import elementary
from .arrays import Array, Number

_EIGHTEEN_DIGITS = Context(18, ROUND_DOWN, MIN_EMIN, MAX_EMAX, traps=[])  # which takes nothing from the defaults


class Precision:
    """Computes in one of NumPy's own types. Subclasses keep their numbers in arrays of objects."""

    family = "hardware"  # tells the kernels what the numbers are

    def __init__(self, name: str, bits: int, dtype: type, fpu: str) -> None:
        self.name = name
        self.bits = bits
        self.dtype = np.dtype(dtype)
        self.fpu = fpu
        self._literals: dict[Any, Any] = {}

    def number(self, value: str | int) -> Number:
        """Return the number nearest to a decimal string."""
        return self.dtype.type(value)

    def array(self, values: Any) -> Array:
        """Make an array from decimal strings or integers, nested to any depth."""
        return np.asarray(np.frompyfunc(self.number, 1, 1)(np.array(values, dtype=object)), dtype=self.dtype)

    def literal(self, text: Any) -> Any:
        """Return a constant as the original's compiler reads it, or an array from nested tuples of them."""
        if text not in self._literals:
            if isinstance(text, tuple):
                self._literals[text] = np.array([self.literal(item) for item in text], dtype=self.dtype)
            else:
                self._literals[text] = self.number(self.as_compiled(str(text)))
        return self._literals[text]

    def as_compiled(self, text: str) -> str:
        return str(_EIGHTEEN_DIGITS.plus(Decimal(text)))  # quirk cut-literals

    @property
    def pi(self) -> Number:
        return self.literal("3.14159265358979323846264338327950288")

    @property
    def e(self) -> Number:
        return self.literal("2.71828182845904523536028747135266250")

    def zeros(self, shape: int | tuple[int, ...]) -> Array:
        return np.full(shape, self.number(0), object) if self.dtype == object else np.zeros(shape, self.dtype)

    def sqrt(self, x: Array) -> Array:
        return np.sqrt(x)

    def floor(self, x: Array) -> Array:
        return np.floor(x)

    def sin(self, x: Array) -> Array:
        return self.transcendental("sin", x)

    def cos(self, x: Array) -> Array:
        return self.transcendental("cos", x)

    def exp(self, x: Array) -> Array:
        return self.transcendental("exp", x)

    def transcendental(self, name: str, x: Array) -> Array:
        return elementary.evaluate(name, x, self.fpu)

    def log(self, x: Array) -> Array:
        return elementary.log(x)

    def power(self, x: Array, exponent: int) -> Array:
        """Square and multiply, from the exponent's leading bit down: quirk power-order."""
        result = x
        for bit in f"{exponent:b}"[1:]:
            result = result * result
            if bit == "1":
                result = result * x
        return result

    def raised(self, x: Array, exponent: str) -> Array:
        """Raise to a constant power that is not negative: by multiplying if it is whole, or else by a logarithm."""
        value = Decimal(exponent)
        if value == 0:
            return self.zeros(x.shape) + 1
        if value == int(value):
            return self.power(x, int(value))
        result = self.zeros(x.shape)
        nonzero = x != 0
        result[nonzero] = self.exp(self.log(x[nonzero]) * self.number(exponent))
        return result

    def real_power(self, base: Array, exponent: Array) -> Array:
        """Compute base ** exponent by way of a logarithm, unless the exponent is whole."""
        base, exponent = np.broadcast_arrays(base, exponent)
        result = np.where(base == 0, base, self.exp(exponent * self.log(base)))
        for index in np.flatnonzero(exponent == self.floor(exponent)):
            x = base.flat[index]
            whole = int(exponent.flat[index])
            magnitude = self.power(x, abs(whole)) if whole else self.number(1)
            result.flat[index] = 1 / magnitude if whole < 0 else magnitude
        return result
