"""A vector's length, and Fibonacci numbers."""

from ..constants import Globals
from ..runtime import STR, TO, Array1, Ext


def MagVector(g: Globals, V: Array1, N: int) -> Ext:
    SumSQ = g.pb.ZERO
    for i in TO(1, N):
        SumSQ = SumSQ + g.pb.POW(V[i], 2)
    return g.pb.SQR(SumSQ)


def Fibonacci(g: Globals, N: int) -> int:
    """1, 1, 2, 3, 5, ... from N = 0, as far as a 64-bit integer reaches."""
    Fn1 = 0
    if N > 91 or N < 0:
        g.os.MSGBOX(f"ERROR!  Fibonacci argument{STR(N)} > 91.  Out of range or < 0...")
        return 0
    if N == 0:
        Fn = 1
    else:
        Fn, Fn2, i = 0, 1, 0
        for i in TO(1, N):  # noqa: B007
            Fn = Fn1 + Fn2
            Fn1 = Fn2
            Fn2 = Fn
    return Fn
