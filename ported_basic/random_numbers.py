"""The noise in F7 and PBM_2."""

from .constants import Globals
from .runtime import Ext


def RandomNum(g: Globals, a: Ext, b: Ext) -> Ext:
    return a + (b - a) * g.pb.RND()


def GaussianDeviate(g: Globals, Mu: Ext, Sigma: Ext) -> Ext:
    pb = g.pb
    s = pb.RND()
    t = pb.RND()
    Z = Mu + Sigma * pb.SQR(-2 * pb.LOG(s)) * pb.COS(g.TwoPi * t)
    return Z
