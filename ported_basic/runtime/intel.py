"""FSIN, FCOS and F2XM1 as Intel's processors round them (quirk intel-rounding). See docs/arithmetic.md."""

from . import intel_rom as rom
from .arrays import Array1
from .intel_operations import ON_INTEGERS, Dyadic, Operations, exact_sum

ONE = (1, 0)


def _floor(x: Dyadic, doublings: int) -> int:
    """Of x * 2^doublings."""
    places = x[1] + doublings
    return x[0] << places if places >= 0 else x[0] >> -places


class Fpu:
    def __init__(self, operations: Operations) -> None:
        self.operations = operations
        number = operations.number
        self.ONE, self.L = number(ONE), number(rom.L)
        self.LONG_SINE, self.LONG_COSINE = self._row(rom.LONG_SINE), self._row(rom.LONG_COSINE)
        self.P, self.Q = self._row(rom.SHORT_SINE), self._row(rom.SHORT_COSINE)
        self.E, self.G = self._row(rom.LONG_EXPONENTIAL), self._row(rom.SHORT_EXPONENTIAL)
        self.T = {k: number(rom.T(k)) for k in range(32, 128)}
        self.CELLS = {}  # by the argument, in 64ths
        for start, node, S, C in rom.CELLS:
            cell = (node, number(S), number(C), number((-S[0], S[1])))
            self.CELLS.update(dict.fromkeys(range(start, 64), cell))

    def _row(self, row: Array1) -> Array1:
        return Array1(*map(self.operations.number, row.values()))

    def sine_or_cosine(self, size: Dyadic, cosine: bool) -> Dyadic:
        """Of the remainder's size. Each mul67 here is the processor's `by`, which finds nothing to cut in 64 bits."""
        add, mul, add67, mul67, by, number, dyadic = self.operations
        if _floor(size, 32) == 0:
            return ONE if cosine else size

        sixty_fourths = _floor(size, 6)
        if sixty_fourths < 16:
            K = self.LONG_COSINE if cosine else self.LONG_SINE
            r = number(size)
            s = by(r, r)
            f = by(s, s)
            U = mul67(s, add(K[1], mul67(f, add(K[3], by(f, K[5])))))
            V = mul67(f, add(K[2], mul67(f, add(K[4], by(f, K[6])))))
            return dyadic(add(self.ONE, add67(U, V)) if cosine else add(r, mul67(r, add(U, V))))

        P, Q = self.P, self.Q
        node, S, C, minus_S = self.CELLS[sixty_fourths]
        d = number(exact_sum(size, (-node, -6)))
        s = by(d, d)
        p = add(P[1], mul67(s, add(P[2], mul67(s, add(P[3], by(s, P[4]))))))
        q = add(Q[1], mul67(s, add(Q[2], mul67(s, add(Q[3], by(s, Q[4]))))))
        v = add(d, by(mul67(s, p), d))
        w = mul(s, q)
        if cosine:
            return dyadic(add(C, add67(mul67(minus_S, v), mul67(C, w))))
        return dyadic(add(S, add67(mul67(C, v), mul67(S, w))))

    def F2XM1(self, x: Dyadic) -> Dyadic:
        """2^x - 1, for x from 0 up to 1."""
        add, mul, _, mul67, _, number, dyadic = self.operations
        L, E, G = self.L, self.E, self.G
        if _floor(x, 68) == 0:
            return ON_INTEGERS.mul(rom.L, x)  # since x may be too small for any other numbers

        if _floor(x, 2) == 0:
            z = mul67(L, number(x))
            u = mul67(z, mul(L, number(x)))
            a = add(E[2], mul67(u, add(E[4], mul67(u, add(E[6], mul67(u, add(E[8], mul67(u, E[10]))))))))
            b = add(E[3], mul67(u, add(E[5], mul67(u, add(E[7], mul67(u, add(E[9], mul67(u, E[11]))))))))
            return dyadic(add(z, add(mul67(u, E[1]), add(mul67(z, mul(u, a)), mul67(u, mul(u, b))))))

        k = 2 * _floor(x, 6) + 1 if _floor(x, 1) == 0 else 4 * _floor(x, 5) + 2
        T = self.T[k]
        z = mul(L, number(exact_sum(x, (-k, -7))))
        u = mul67(z, z)
        a = add(z, mul67(u, add(G[1], mul67(u, add(G[3], mul67(u, G[5]))))))
        b = mul67(z, mul67(u, add(G[2], mul67(u, add(G[4], mul67(u, G[6]))))))
        return dyadic(add(T, mul67(add(T, self.ONE), add(a, b))))
