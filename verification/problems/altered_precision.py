"""Defines precisions with a quirk changed. The reference runs on them without knowing."""

from reference.precision import Array, Precision


class AlteredPrecision(Precision):
    """Leaves to `base`, which may be an mpmath precision, whatever a subclass does not override."""

    def __init__(self, base: Precision) -> None:
        super().__init__(base.name, base.bits, base.dtype.type, base.fpu)
        self.base = base
        self.family = base.family
        self.from_raw = getattr(base, "from_raw", None)
        for operation in ("number", "sqrt", "floor", "log", "sin", "cos", "exp"):
            is_overridden = getattr(type(self), operation) is not getattr(Precision, operation)
            if not is_overridden:
                setattr(self, operation, getattr(base, operation))


class WholeLiterals(AlteredPrecision):
    """Keeps every digit of a constant, which the original's compiler cut to 18."""

    def as_compiled(self, text: str) -> str:
        return text


class PlainPowers(AlteredPrecision):
    """Forms a whole power one factor at a time, and not by repeated squaring."""

    def power(self, x: Array, exponent: int) -> Array:
        result = x
        for _ in range(exponent - 1):
            result = result * x
        return result
