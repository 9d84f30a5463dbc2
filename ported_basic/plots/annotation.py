"""The list of settings that is printed on a plot."""

from dataclasses import dataclass

from ..constants import Globals
from ..formatting import FormatFP, FormatInteger
from ..runtime import BARE, Ext


@dataclass(frozen=True)
class Caption:
    """Arguments that the plots take only to hand them on to GetPlotAnnotation."""

    G: Ext
    DeltaT: Ext
    Alpha: Ext
    Beta: Ext
    PlaceInitialProbes: str
    InitialAcceleration: str
    RepositionFactor: str
    FunctionName: str
    Gamma: Ext


def GetPlotAnnotation(g: Globals, Nd: int, Np: int, c: Caption) -> str:
    A = ""
    if c.PlaceInitialProbes == "UNIFORM ON-AXIS" and Nd > 1:
        A = f"({BARE(Np / Nd)}/axis)"
    PlotAnnotation = (
        rf"{g.RunID}\n"
        rf"{c.FunctionName} Function ({FormatInteger(Nd)}-D)  \n"
        rf"{FormatInteger(Np)} probes{A}\n"
        rf"G = {FormatFP(g, c.G, 2)}\n"
        rf"Alpha = {FormatFP(g, c.Alpha, 1)}\n"
        rf"Beta = {FormatFP(g, c.Beta, 1)}\n"
        rf"DelT = {FormatFP(g, c.DeltaT, 1)}\n"
        rf"Gamma = {FormatFP(g, c.Gamma, 3)}\n"
        rf"Init Probes {c.PlaceInitialProbes}\n"
        rf"Init Accel {c.InitialAcceleration}\n"
        rf"Frep {c.RepositionFactor}\n"
    )
    return PlotAnnotation
