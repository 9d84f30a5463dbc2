"""Defines precisions with other last bits in SIN, COS and EXP. The reference runs on them without knowing."""

from hashlib import sha256
from typing import Literal

import numpy as np

from reference.precision import Array, Precision, precision_named
from reference.precision.elementary.fast import runtime_exp
from reference.precision.extension import load

from ..problems.altered_precision import AlteredPrecision

NUDGED_ONE_IN = 8
_INSTRUCTIONS = "verification.audit._x87"


class Nudged(AlteredPrecision):
    """Imitates a processor that gets the last bit of SIN, COS and EXP wrong, always for the same arguments."""

    def __init__(self, base: Precision, seed: str) -> None:
        super().__init__(base)
        self._seed = seed

    def sin(self, x: Array) -> Array:
        return self._nudge("sin", abs(x), self.base.sin(x))

    def cos(self, x: Array) -> Array:
        return self._nudge("cos", abs(x), self.base.cos(x))

    def exp(self, x: Array) -> Array:
        return self._nudge("exp", x, self.base.exp(x))

    def _nudge(self, name: str, argument: Array, result: Array) -> Array:
        """Move some magnitudes by one ulp, chosen by a hash of |x|, so that the sine stays odd and the cosine even."""
        salt = np.frombuffer(sha256(f"{self._seed} {name}".encode()).digest(), "<u8")[0]
        bits = (argument.astype(np.float64) + 0.0).view(np.uint64)  # adding zero turns -0 into 0
        draw = _mix(bits ^ salt) % np.uint64(2 * NUDGED_ONE_IN)
        direction = (draw == 0).astype(float) - (draw == 1)

        magnitude = abs(result)
        rough = result.astype(np.float64)
        binade = np.ldexp(0.5, np.frexp(rough)[1])  # the power of two at or below the magnitude
        binade = np.where(magnitude < binade, binade / 2, binade)  # rounding to a double may have reached the next
        ulp = np.sign(rough) * np.ldexp(binade, 1 - self.bits)
        # Powers of two stay, so that cos(0) and exp(0) are still 1 and no sine passes 1.
        return result + np.where(magnitude == binade, 0, direction * ulp)


def _mix(bits: Array) -> Array:
    """Scramble bits with SplitMix64's finaliser."""
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB), (31, 1)):
        bits = (bits ^ (bits >> np.uint64(shift))) * np.uint64(factor)
    return bits


class ThisProcessor(AlteredPrecision):
    """Takes SIN, COS and EXP from this machine's x87 instructions, as the original did from its own."""

    @staticmethod
    def is_available() -> bool:
        return precision_named("x87").family == "hardware" and load(_INSTRUCTIONS) is not None

    @staticmethod
    def execute(instruction: Literal["fsin", "fcos", "f2xm1"], x: Array) -> Array:
        values = np.array(x, dtype=np.longdouble, order="C")
        load(_INSTRUCTIONS).apply(instruction, values)
        return values

    def sin(self, x: Array) -> Array:
        return self.execute("fsin", x)

    def cos(self, x: Array) -> Array:
        return self.execute("fcos", x)

    def exp(self, x: Array) -> Array:
        def f2xm1(rest: Array) -> tuple[Array, Array]:
            return self.execute("f2xm1", rest), np.array(True)  # the results, and that they need no second look

        result, _ = runtime_exp(x, f2xm1)
        return result


class SystemMaths(AlteredPrecision):
    """Uses NumPy's own functions, since the baselines need speed and not one particular last bit."""

    def sin(self, x: Array) -> Array:
        return np.sin(x)

    def cos(self, x: Array) -> Array:
        return np.cos(x)

    def exp(self, x: Array) -> Array:
        return np.exp(x)
