"""SIN, COS and EXP of hardware x87 numbers, as transcendental.py and intel.py define them, with MPFR's rounding.

Each returns None for an argument that is very large, very small or not finite, and leaves that to the definition.
"""

from typing import Any

import gmpy2
import numpy as np

from . import intel_rom as rom
from .intel import Dyadic
from .numbers import Ext
from .transcendental import LOG2_E, PI_66, SQRT_2

_nearest = gmpy2.context(precision=64)
_exact = gmpy2.context(precision=200)
add, mul = _nearest.add, _nearest.mul
add67 = gmpy2.context(precision=67, round=gmpy2.RoundToZero).add
mul67 = gmpy2.context(precision=67, round=gmpy2.RoundToZero).mul
cut = gmpy2.context(precision=64, round=gmpy2.RoundToZero).plus  # ⊗ is ⊠ with its second operand cut to 64 bits


def _number(x: Dyadic) -> Any:
    return _exact.mul(gmpy2.mpfr(x[0], 200), gmpy2.mpfr(2.0 ** x[1], 53))


ONE, L = _number((1, 0)), _number(rom.L)
P1, P2, P3, P4 = map(_number, rom.SHORT_SINE.values())
Q1, Q2, Q3, Q4 = map(_number, rom.SHORT_COSINE.values())
P4, Q4 = cut(P4), cut(Q4)
G1, G2, G3, G4, G5, G6 = map(_number, rom.SHORT_EXPONENTIAL.values())
E1, E2, E3, E4, E5, E6, E7, E8, E9, E10, E11 = map(_number, rom.LONG_EXPONENTIAL.values())
LONG = [list(map(_number, series.values())) for series in (rom.LONG_SINE, rom.LONG_COSINE)]
T = {k: _number(rom.T(k)) for k in range(32, 128)}

# Arguments are counted in units of 2^-96, of which any 64-bit number from 2^-32 up is a whole number.
_UNIT = _number((1, -96))
_RIGHT_ANGLE = PI_66 << 31
_POWERS = {n: np.ldexp(np.longdouble(1), n) for n in range(-1100, 1100)}
_LOG2_E, _SQRT_2 = (np.uint64(int(x[1])) * _POWERS[x[2]] for x in (LOG2_E, SQRT_2))
_LEAST, _MOST_ANGLE, _MOST_EXPONENT = _POWERS[-32], _POWERS[62], 700


def _cell(sixty_fourths: int) -> tuple[int, Any, Any, Any]:
    _, node, S, C = max(cell for cell in rom.CELLS if cell[0] <= sixty_fourths)
    return node << 90, _number(S), _number(C), _number((-S[0], S[1]))


_CELLS = {sixty_fourths: _cell(sixty_fourths) for sixty_fourths in range(16, 51)}


def _in_hardware(x: Any) -> Ext:
    """Of a 64-bit number that is not negative."""
    mantissa, power = x.as_mantissa_exp()
    return _POWERS[power] * np.uint64(int(mantissa))


def _sine_or_cosine(units: int, cosine: int) -> Any:
    if units >> 94 == 0:
        if units >> 64 == 0:
            return cut(ONE) if cosine else mul(_UNIT, units)
        r = _exact.mul(_UNIT, units)
        K1, K2, K3, K4, K5, K6 = LONG[cosine]
        s = mul67(r, cut(r))
        f = mul67(s, cut(s))
        U = mul67(s, add(K1, mul67(f, add(K3, mul67(f, cut(K5))))))
        V = mul67(f, add(K2, mul67(f, add(K4, mul67(f, cut(K6))))))
        return add(ONE, add67(U, V)) if cosine else add(r, mul67(r, add(U, V)))

    node, S, C, minus_S = _CELLS[units >> 90]
    d = mul(_UNIT, units - node)
    s = mul67(d, d)
    p = add(P1, mul67(s, add(P2, mul67(s, add(P3, mul67(s, P4))))))
    q = add(Q1, mul67(s, add(Q2, mul67(s, add(Q3, mul67(s, Q4))))))
    v = add(d, mul67(mul67(s, p), d))
    w = mul(s, q)
    if cosine:
        return add(C, add67(mul67(minus_S, v), mul67(C, w)))
    return add(S, add67(mul67(C, v), mul67(S, w)))


def SIN(x: Ext, quadrant: int = 0) -> Ext | None:
    if not _LEAST <= abs(x) < _MOST_ANGLE:
        return None
    turns, remainder = divmod(int(x * _POWERS[96]) + _RIGHT_ANGLE // 2, _RIGHT_ANGLE)
    remainder -= _RIGHT_ANGLE // 2
    quadrant += turns
    value = _in_hardware(_sine_or_cosine(abs(remainder), quadrant & 1))
    return -value if bool(quadrant & 2) != (remainder < 0 and not quadrant & 1) else value


def COS(x: Ext) -> Ext | None:
    return SIN(x, quadrant=1)


def _F2XM1(units: int) -> Any:
    if units >> 94 == 0:
        x = _exact.mul(_UNIT, units)
        z = mul67(L, x)
        u = mul67(z, mul(L, x))
        a = add(E2, mul67(u, add(E4, mul67(u, add(E6, mul67(u, add(E8, mul67(u, E10))))))))
        b = add(E3, mul67(u, add(E5, mul67(u, add(E7, mul67(u, add(E9, mul67(u, E11))))))))
        return add(z, add(mul67(u, E1), add(mul67(z, mul(u, a)), mul67(u, mul(u, b)))))

    k = 2 * (units >> 90) + 1 if units >> 95 == 0 else 4 * (units >> 91) + 2
    z = mul(L, _exact.mul(_UNIT, units - (k << 89)))
    u = mul67(z, z)
    a = add(z, mul67(u, add(G1, mul67(u, add(G3, mul67(u, G5))))))
    b = mul67(z, mul67(u, add(G2, mul67(u, add(G4, mul67(u, G6))))))
    return add(T[k], mul67(add(T[k], ONE), add(a, b)))


def EXP(x: Ext) -> Ext | None:
    if not _LEAST <= abs(x) < _MOST_EXPONENT:
        return None
    t = int(abs(x * _LOG2_E) * _POWERS[96])
    n = 0 if t <= 1 << 95 else t >> 95
    y = _in_hardware(add(_F2XM1(t - (n << 95)), ONE))
    if n % 2:
        y = y * _SQRT_2
    y = y * _POWERS[n // 2]
    return 1 / y if x < 0 else y
