"""Defines what each elementary function returns, on mpmath's raw numbers. See docs/arithmetic.md.

At 64 bits, sine, cosine and the exponential follow the x87 and the PowerBASIC runtime, and `fpu` says how
the x87's own instructions round. Everything else is the true function, correctly rounded.
"""

from collections.abc import Callable
from importlib import import_module
from typing import TypeAlias

from .. import libmp as mp
from ..exact import Raw as Raw
from ..machine import compiled

Pair: TypeAlias = tuple[int, int]  # a mantissa and its power of two

intel = compiled or import_module("..intel.apply", __package__)  # the same code either way

X87_BITS = 64
X87_QUARTER_TURN = mp.mpf_shift(mp.mpf_pi(66, "d"), -1)
LOG2_E = mp.mpf_div(mp.fone, mp.ln2(200), X87_BITS, "n")
ROOT_TWO = mp.from_man_exp(0xB504F333F9DE6485, -63)

_NOT_FINITE = (mp.fnan, mp.finf, mp.fninf)
_MODELS_RANGE = 2**20  # mp64's exponents have no limit, but the model keeps them in small integers
EXP_LIMIT = 2**20  # far outside any hardware range; keeps exponents from growing without bound


def _magnitude(x: Raw) -> int:
    """Return the least n for which the size of a finite x is below 2**n."""
    _, _, exponent, length = x
    return exponent + length


def _is_negative(x: Raw) -> bool:
    return mp.mpf_lt(x, mp.fzero)


def _pair(x: Raw) -> Pair:
    negative, mantissa, exponent, _ = x
    return int(-mantissa if negative else mantissa), exponent


def _on_intel(name: str, x: Raw) -> Raw:
    if abs(_magnitude(x)) > _MODELS_RANGE:  # the instructions have no work to do there
        return mp.fone if name == "cos" and _magnitude(x) < 0 else x
    return mp.from_man_exp(*intel.on_intel(name, _pair(x)))


def correctly_rounded(evaluate: Callable[[int], Raw], bits: int) -> Raw:
    """Add working bits until both ends of the error interval round alike, which is Ziv's method."""
    working = bits + 40
    while True:
        value = evaluate(working)
        error = mp.mpf_shift(value, 10 - working)
        rounded = mp.mpf_add(value, error, bits, "n")
        if rounded == mp.mpf_sub(value, error, bits, "n"):
            return rounded
        working *= 2


def sqrt(x: Raw, bits: int) -> Raw:
    return mp.fnan if _is_negative(x) else mp.mpf_sqrt(x, bits, "n")


def log(x: Raw, bits: int) -> Raw:
    if _is_negative(x):
        return mp.fnan
    if x == mp.fzero:
        return mp.fninf
    if x in _NOT_FINITE:
        return x
    return correctly_rounded(lambda working: mp.mpf_log(x, working), bits)


def sin(x: Raw, bits: int, fpu: str) -> Raw:
    return _sine(x, 0, bits, fpu)


def cos(x: Raw, bits: int, fpu: str) -> Raw:
    return _sine(x, 1, bits, fpu)


def _sine(x: Raw, quarter_turns: int, bits: int, fpu: str) -> Raw:
    if x in _NOT_FINITE:
        return mp.fnan
    if (bits, fpu) == (X87_BITS, "intel"):  # quirk intel-rounding
        return _on_intel("cos" if quarter_turns else "sin", x)
    if bits == X87_BITS:  # quirk x87-sine: the argument is reduced by a 66-bit pi
        enough = max(_magnitude(x), 0) + 140
        nearest = mp.to_int(mp.mpf_div(x, X87_QUARTER_TURN, enough), "n")
        x = mp.mpf_sub(x, mp.mpf_mul(mp.from_int(nearest), X87_QUARTER_TURN))
        quarter_turns += nearest
    function = mp.mpf_cos if quarter_turns % 2 else mp.mpf_sin
    value = correctly_rounded(lambda working: function(x, working), bits)
    return mp.mpf_neg(value) if quarter_turns % 4 >= 2 else value


def exp(x: Raw, bits: int, fpu: str) -> Raw:
    if x == mp.fnan:
        return x
    if mp.mpf_gt(mp.mpf_abs(x), mp.from_int(EXP_LIMIT)):
        return mp.fzero if _is_negative(x) else mp.finf
    if bits == X87_BITS:
        return _runtime_exp(x, fpu)
    return correctly_rounded(lambda working: mp.mpf_exp(x, working), bits)


def exp_with_subnormals(x: Raw, bits: int, least_exponent: int) -> Raw:
    """Compute `exp` for a type whose smallest step is 2**least_exponent: rounding twice could be off by a step."""
    value = exp(x, bits, "rounded")
    if value in (mp.fzero, *_NOT_FINITE) or _magnitude(value) > least_exponent + bits:
        return value
    steps = mp.to_int(mp.mpf_shift(mp.mpf_exp(x, 4 * bits), -least_exponent), "n")
    return mp.from_man_exp(steps, least_exponent)


def _runtime_exp(x: Raw, fpu: str) -> Raw:
    if _magnitude(x) < -_MODELS_RANGE:
        return mp.fone

    def instruction(rest: Pair) -> Pair:
        return _pair(exp2_minus_one(mp.from_man_exp(*rest), X87_BITS, fpu))

    return mp.from_man_exp(*intel.runtime_exp(_pair(x), instruction))


def exp2_minus_one(x: Raw, bits: int, fpu: str) -> Raw:
    if fpu == "intel":
        return _on_intel("exp2_minus_one", x)

    def evaluate(working: int) -> Raw:
        working -= min(_magnitude(x), 0)  # subtracting one cancels this many leading bits
        return mp.mpf_sub(mp.mpf_exp(mp.mpf_mul(x, mp.ln2(working), working), working), mp.fone)

    return correctly_rounded(evaluate, bits)
