"""Defines FSIN, FCOS and F2XM1 as Intel's processors compute them, one rounding at a time.

Each chooses its method by the size of its argument. A tiny argument needs almost no work. Below 1/4, a long series is
summed as two chains: U and V over the coefficients K, or a and b over E. From 1/4, the value at the nearest node of a
table (S and C, or T) is corrected by a short series in the offset. micro.py defines the five operators.
"""

from .. import libmp as mp
from ..exact import Raw
from . import constants
from .micro import Micro

ONE = Micro(mp.fone)


def sine(remainder: Raw) -> Raw:
    """Return the sine of an argument that is already reduced to at most an eighth of a turn, either way."""
    magnitude = _sine(Micro(mp.mpf_abs(remainder)))
    return (-magnitude if remainder[0] else magnitude).raw


def cosine(remainder: Raw) -> Raw:
    return _cosine(Micro(mp.mpf_abs(remainder))).raw


def exp2_minus_one(x: Raw) -> Raw:
    """Return 2**x - 1, for x from 0 up to 1."""
    return _exp2_minus_one(Micro(x)).raw


def _sine(r: Micro) -> Micro:
    if r.is_below_power_of_two(-32):
        return r
    if r.is_below_power_of_two(-2):
        U, V = _long_series(r, constants.LONG_SINE)
        return r + r @ (U + V)
    S, C, v, w = _about_node(r)
    return S + ((C @ v) | (S @ w))


def _cosine(r: Micro) -> Micro:
    if r.is_below_power_of_two(-32):
        return ONE
    if r.is_below_power_of_two(-2):
        U, V = _long_series(r, constants.LONG_COSINE)
        return ONE + (U | V)
    S, C, v, w = _about_node(r)
    return C + (-(S @ v) | (C @ w))


def _long_series(r: Micro, row: tuple[Micro, ...]) -> tuple[Micro, Micro]:
    K1, K2, K3, K4, K5, K6 = row
    s = r @ r
    f = s @ s
    U = s @ (K1 + f @ (K3 + f @ K5))
    V = f @ (K2 + f @ (K4 + f @ K6))
    return U, V


def _about_node(r: Micro) -> tuple[Micro, Micro, Micro, Micro]:
    P1, P2, P3, P4 = constants.SHORT_SINE
    Q1, Q2, Q3, Q4 = constants.SHORT_COSINE
    node = 4 * r.floor_times(16) + 2 if r.is_below_power_of_two(-1) else 8 * r.floor_times(8) + 4
    S, C = constants.SINE_AND_COSINE_AT[node]
    d = r.exactly_less(node, 64)
    s = d @ d
    p = P1 + s @ (P2 + s @ (P3 + s @ P4))
    q = Q1 + s @ (Q2 + s @ (Q3 + s @ Q4))
    v = d + (s @ p) @ d
    w = s * q
    return S, C, v, w


def _exp2_minus_one(x: Micro) -> Micro:
    L = constants.LN_2
    if x.is_below_power_of_two(-68):
        return L * x

    if x.is_below_power_of_two(-2):
        E1, E2, E3, E4, E5, E6, E7, E8, E9, E10, E11 = constants.LONG_EXPONENTIAL
        z = L & x
        u = z & (L * x)
        a = E2 + (u & (E4 + (u & (E6 + (u & (E8 + (u & E10)))))))
        b = E3 + (u & (E5 + (u & (E7 + (u & (E9 + (u & E11)))))))
        return z + ((u & E1) + ((z & (u * a)) + (u & (u * b))))

    G1, G2, G3, G4, G5, G6 = constants.SHORT_EXPONENTIAL
    k = 2 * x.floor_times(64) + 1 if x.is_below_power_of_two(-1) else 4 * x.floor_times(32) + 2
    T = constants.POWER_LESS_ONE_AT[k]
    z = L * x.exactly_less(k, 128)
    u = z & z
    a = z + (u & (G1 + (u & (G3 + (u & G5)))))
    b = z & (u & (G2 + (u & (G4 + (u & G6)))))
    return T + ((T + ONE) & (a + b))
