"""SUB GetFunctionRunParameters. Its 39 cases differ only in the values tabulated here."""

from dataclasses import dataclass

from .checks import require
from .constants import Globals
from .runtime import TO, Array1, Ext

_OF_ANY_DIMENSIONS = {
    "SCHWEFEL_226",
    "GRIEWANK",
    "ROSENBROCK",
    "SPHERE",
    "STEP",
    *(f"F{number}" for number in TO(1, 13)),
}


@dataclass(frozen=True)
class RunParameters:
    """The search uses only Nd, and the plots only Np. The rest is left over from earlier versions."""

    Nd: int
    Np: int
    Nt: int
    G: Ext
    DeltaT: Ext
    Alpha: Ext
    Beta: Ext
    Frep: Ext
    PlaceInitialProbes: str
    InitialAcceleration: str
    RepositionFactor: str


def GetFunctionRunParameters(g: Globals, FunctionName: str) -> RunParameters:
    EXT = g.pb.EXT

    def Side(Low: str, High: str) -> list[tuple[Ext, Ext]]:
        return [(EXT(Low), EXT(High))]

    # NumProbesPerDimension, Nt, and the (XiMin, XiMax) of each dimension
    Cases = {
        "ParrottF4": (3, 500, Side("0", "1")),
        "SGO": (4, 500, 2 * Side("-50", "50")),
        "GP": (4, 500, 2 * Side("-100", "100")),
        "STEP": (4, 500, 2 * Side("-100", "100")),
        "SCHWEFEL_226": (4, 500, 30 * Side("-500", "500")),
        "COLVILLE": (4, 500, 4 * Side("-10", "10")),
        "GRIEWANK": (4, 500, 2 * Side("-600", "600")),
        "HIMMELBLAU": (4, 500, 2 * Side("-6", "6")),
        "ROSENBROCK": (4, 250, 2 * Side("-2", "2")),
        "SPHERE": (4, 250, 2 * Side("-100", "100")),
        "HIMMELBLAUNLO": (4, 250, Side("78", "102") + Side("33", "45") + 3 * Side("27", "45")),
        "F1": (2, 1000, 30 * Side("-100", "100")),
        "F2": (2, 1000, 30 * Side("-10", "10")),
        "F3": (2, 1000, 30 * Side("-100", "100")),
        "F4": (2, 1000, 30 * Side("-100", "100")),
        "F5": (2, 1000, 30 * Side("-30", "30")),
        "F6": (2, 1000, 30 * Side("-100", "100")),
        "F7": (2, 100, 30 * Side("-1.28", "1.28")),
        "F8": (2, 1000, 30 * Side("-500", "500")),
        "F9": (2, 1000, 30 * Side("-5.12", "5.12")),
        "F10": (2, 1000, 30 * Side("-32", "32")),
        "F11": (2, 1000, 30 * Side("-600", "600")),
        "F12": (2, 1000, 30 * Side("-50", "50")),
        "F13": (2, 1000, 30 * Side("-50", "50")),
        "F14": (4, 1000, 2 * Side("-65.536", "65.536")),
        "F15": (4, 1000, 4 * Side("-5", "5")),
        "F16": (4, 1000, 2 * Side("-5", "5")),
        "F17": (4, 1000, Side("-5", "10") + Side("0", "15")),
        "F18": (4, 1000, 2 * Side("-2", "2")),
        "F19": (4, 1000, 3 * Side("0", "1")),
        "F20": (4, 1000, 6 * Side("0", "1")),
        "F21": (4, 1000, 4 * Side("0", "10")),
        "F22": (4, 1000, 4 * Side("0", "10")),
        "F23": (4, 1000, 4 * Side("0", "10")),
        "PBM_1": (2, 100, [*Side("0.5", "3"), (EXT("0"), g.Pi2)]),
        "PBM_2": (4, 100, [*Side("5", "15"), (EXT("0"), g.Pi)]),
        "PBM_3": (4, 100, [*Side("0", "4"), (EXT("0"), g.Pi)]),
        "PBM_4": (4, 100, [*Side("0.5", "1.5"), (g.Pi / 18, g.Pi / 2)]),
        "PBM_5": (4, 100, (g.options.NumCollinearElements - 1) * Side("0.5", "1.5")),  # harness source-edits
    }
    require(FunctionName in Cases, "FunctionName", "a name that `cfo list` shows, in its letter case", FunctionName)
    NumProbesPerDimension, Nt, Sides = Cases[FunctionName]
    if g.options.Bounds:  # harness source-edits
        Fits = len(g.options.Bounds) == len(Sides) or FunctionName in _OF_ANY_DIMENSIONS
        require(Fits, "Bounds", f"{len(Sides)} pairs for {FunctionName}", g.options.Bounds)  # harness source-edits
        Sides = [(g.pb.VAL(Low), g.pb.VAL(High)) for Low, High in g.options.Bounds]
    Nd = len(Sides)
    Np = NumProbesPerDimension * Nd

    G, DeltaT, Alpha, Beta = EXT("2"), EXT("1"), EXT("2"), EXT("2")
    Frep, RepositionFactor = (EXT("0.9"), "FIXED") if FunctionName == "ParrottF4" else (EXT("0.5"), "VARIABLE")
    g.AddNoiseToPBM2 = "YES" if g.options.AddNoiseToPBM2 else "NO"  # harness source-edits

    Lows, Highs = zip(*Sides, strict=True)
    g.XiMin, g.XiMax = Array1(*Lows), Array1(*Highs)
    g.StartingXiMin, g.StartingXiMax = Array1(*Lows), Array1(*Highs)

    if "PBM_" in FunctionName:
        with g.os.OPEN("INFILE.DAT") as NN:
            NN.PRINT(f"PBM{FunctionName[-1]}.NEC")
            NN.PRINT(f"PBM{FunctionName[-1]}.OUT")

    if Nd > 100:
        Nt = min(Nt, 200)

    g.DiagLength = g.pb.ZERO
    for i in TO(1, Nd):
        g.DiagLength = g.DiagLength + g.pb.POW(g.XiMax[i] - g.XiMin[i], 2)
    g.DiagLength = g.pb.SQR(g.DiagLength)

    # ocr: in PBM_5's case, the scan adds an s to InitialAcceleration
    return RunParameters(Nd, Np, Nt, G, DeltaT, Alpha, Beta, Frep, "UNIFORM ON-AXIS", "ZERO", RepositionFactor)
