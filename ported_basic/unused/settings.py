"""Message boxes that show the constants, the box and the run's parameters."""

from ..constants import Globals
from ..run_parameters import RunParameters
from ..runtime import CR, STR, TO


def ShowConstants(g: Globals) -> None:
    A = (
        f"Mathematical Constants:{CR}"
        f"Euler const={STR(g.EulerConst)}{CR}"
        f"Pi={STR(g.Pi)}{CR}"
        f"Pi/2={STR(g.Pi2)}{CR}"
        f"Pi/4={STR(g.Pi4)}{CR}"
        f"2Pi={STR(g.TwoPi)}{CR}"
        f"4Pi={STR(g.FourPi)}{CR}"
        f"e={STR(g.e)}{CR}"
        f"Sqr2={STR(g.Root2)}{CR}"
        f"{CR}Alphabet, Digits & Special Characters:{CR}"
        f"Alphabet={g.Alphabet}{CR}"
        f"Digits={g.Digits}{CR}"
        f"quote={g.Quote}{CR}"
        f"Spec chars={g.SpecialCharacters}{CR}"
        f"{CR}E&M Constants:{CR}"
        f"Mu0={STR(g.Mu0)}{CR}"
        f"Eps0={STR(g.Eps0)}{CR}"
        f"c={STR(g.c)}{CR}"
        f"Eta0={STR(g.eta0)}{CR}"
        f"{CR}Conversion Factors:{CR}"
        f"Rad2Deg={STR(g.Rad2Deg)}{CR}"
        f"Deg2Rad={STR(g.Deg2Rad)}{CR}"
        f"Ft2meters={STR(g.Feet2Meters)}{CR}"
        f"Meters2Ft={STR(g.Meters2Feet)}{CR}"
        f"Inches2Meters={STR(g.Inches2Meters)}{CR}"
        f"Meters2Inches={STR(g.Meters2Inches)}{CR}"
        f"Miles2Meters={STR(g.Miles2Meters)}{CR}"
        f"Meters2Miles={STR(g.Meters2Miles)}{CR}"
        f"NautMi2Meters={STR(g.NautMi2Meters)}{CR}"
        f"Meters2NautMi={STR(g.Meters2NautMi)}{CR}"
        f"{CR}"
    )
    g.os.MSGBOX(A)


def DisplayXiMinMax(g: Globals, Nd: int) -> None:
    A = ""
    for i in TO(1, Nd):
        A = A + f"XiMin({STR(i)} ) = {STR(g.XiMin[i])}    XiMax({STR(i)} ) = {STR(g.XiMax[i])}" + CR
    g.os.MSGBOX(A)


def DisplayRunParameters2(g: Globals, FunctionName: str, P: RunParameters) -> None:
    A = (
        f"Function = {FunctionName}{CR}"
        f"Nd  = {STR(P.Nd)}{CR}"
        f"Np  = {STR(P.Np)}{CR}"
        f"Nt  = {STR(P.Nt)}{CR}"
        f"G   = {STR(P.G)}{CR}"
        f"DeltaT  = {STR(P.DeltaT)}{CR}"
        f"Alpha  = {STR(P.Alpha)}{CR}"
        f"Beta   = {STR(P.Beta)}{CR}"
        f"Frep  = {STR(P.Frep)}{CR}"
        f"Init Probes: {P.PlaceInitialProbes}{CR}"
        f"Init Accel:  {P.InitialAcceleration}{CR}"
        f"Retrive Method: {P.RepositionFactor}{CR}"
    )
    g.os.MSGBOX(A)


def DisplayRunParameters(g: Globals, FunctionName: str) -> str:
    """The listing builds a summary of the parameters, and then overwrites it with this question."""
    g.os.MSGBOX(f"RUN CFO ON FUNCTION {FunctionName}?")
    RunCFO = "YES"
    return RunCFO
