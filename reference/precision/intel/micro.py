"""Models the numbers inside the FPU, whose five operations are each exact and then rounded once.

a + b,  a * b    ⊕ ⊙    to 64 bits, nearest even
a | b,  a & b    ⊞ ⊠    sum and product, cut toward zero at 67 bits
a @ b            ⊗      b is first cut to 64 bits, then a & b
"""

from ..libmp import Raw, from_int, from_man_exp, mpf_add, mpf_mul, mpf_neg, mpf_sub, rounded, to_int


class Micro:
    __slots__ = ("raw",)

    def __init__(self, raw: Raw) -> None:
        self.raw = raw

    @classmethod
    def parse(cls, text: str) -> "Micro":
        """Read text such as 0x12p-3, which is hexadecimal 12 times 2**-3."""
        mantissa, exponent = text.split("p")
        return cls(from_man_exp(int(mantissa, 16), int(exponent)))

    def __add__(self, other: "Micro") -> "Micro":
        return Micro(mpf_add(self.raw, other.raw, 64, "n"))

    def __mul__(self, other: "Micro") -> "Micro":
        return Micro(mpf_mul(self.raw, other.raw, 64, "n"))

    def __or__(self, other: "Micro") -> "Micro":
        return Micro(mpf_add(self.raw, other.raw, 67, "d"))

    def __and__(self, other: "Micro") -> "Micro":
        return Micro(mpf_mul(self.raw, other.raw, 67, "d"))

    def __matmul__(self, other: "Micro") -> "Micro":
        return Micro(mpf_mul(self.raw, rounded(other.raw, 64, "d"), 67, "d"))

    def __neg__(self) -> "Micro":
        return Micro(mpf_neg(self.raw))

    def is_below_power_of_two(self, power: int) -> bool:
        _, mantissa, exponent, length = self.raw
        return not mantissa or exponent + length <= power

    def floor_times(self, factor: int) -> int:
        return int(to_int(mpf_mul(self.raw, from_int(factor))))

    def exactly_less(self, numerator: int, power_of_two: int) -> "Micro":
        return Micro(mpf_sub(self.raw, from_man_exp(numerator, 1 - power_of_two.bit_length())))
