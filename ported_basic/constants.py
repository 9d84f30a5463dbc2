"""The program's GLOBAL variables, and the SUBs that give them their first values."""

from .fast_forms import FastForms
from .options import Options
from .runtime import TO, Array1, Desktop, Ext, Machine


class Globals:
    XiMin: Array1
    XiMax: Array1
    StartingXiMin: Array1
    StartingXiMax: Array1
    DiagLength: Ext
    AddNoiseToPBM2: str
    Aij: dict[tuple[int, int], Ext]
    ScreenWidth: int
    ScreenHeight: int

    EulerConst: Ext
    Pi: Ext
    Pi2: Ext
    Pi4: Ext
    TwoPi: Ext
    FourPi: Ext
    e: Ext
    Root2: Ext

    Alphabet: str
    Digits: str
    RunID: str
    Quote: str
    SpecialCharacters: str

    Mu0: Ext
    Eps0: Ext
    c: Ext
    eta0: Ext

    Rad2Deg: Ext
    Deg2Rad: Ext
    Feet2Meters: Ext
    Meters2Feet: Ext
    Inches2Meters: Ext
    Meters2Inches: Ext
    Miles2Meters: Ext
    Meters2Miles: Ext
    NautMi2Meters: Ext
    Meters2NautMi: Ext

    def __init__(self, options: Options) -> None:
        self.options = options
        self.pb = Machine(options.Precision, options.Fpu, with_gmpy2=True)  # harness arithmetic
        self.fast = FastForms(options, self.pb.numbers)  # harness fast-form
        # harness frep-limit
        self.FrepLimit = self.pb.INF if options.FrepLimit == "never" else self.pb.VAL(str(options.FrepLimit))
        self.os = options.Desktop or Desktop()  # harness search-only


def FillArrayAij(g: Globals) -> None:
    Centres = g.pb.DATA("-32 -16 0 16 32")
    for jj in TO(1, 25):
        g.Aij[1, jj] = Centres[(jj - 1) % 5 + 1]
        g.Aij[2, jj] = Centres[(jj - 1) // 5 + 1]


def MathematicalConstants(g: Globals) -> None:
    EXT = g.pb.EXT
    # ocr: the scan has no suffix, and ends in 88 where the constant has 09. The 88 is taken for a misread ##, so this
    # is an EXT like its neighbours. No search reads it.
    g.EulerConst = EXT("0.57721566490153286060651288")
    g.Pi = EXT("3.14159265358979323846264384")
    g.Pi2 = g.Pi / 2
    g.Pi4 = g.Pi / 4
    g.TwoPi = 2 * g.Pi
    g.FourPi = 4 * g.Pi
    g.e = EXT("2.71828182845904523536028784")
    g.Root2 = EXT("1.41421356237309504884")


def AlphabetAndDigits(g: Globals) -> None:
    g.Alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
    g.Digits = "0123456789"
    g.RunID = g.os.DATE() + ", " + g.os.TIME()  # departure no-clock


def SpecialSymbols(g: Globals) -> None:
    g.Quote = chr(34)
    g.SpecialCharacters = "'(),#;:/_"


def EMconstants(g: Globals) -> None:
    EXT = g.pb.EXT
    g.Mu0 = EXT("4E-7") * g.Pi
    g.Eps0 = EXT("8.854") * g.pb.SINGLE("1E-12")
    g.c = EXT("2.998E8")
    g.eta0 = g.pb.SQR(g.Mu0 / g.Eps0)


def ConversionFactors(g: Globals) -> None:
    EXT = g.pb.EXT
    g.Rad2Deg = 180 / g.Pi
    g.Deg2Rad = 1 / g.Rad2Deg
    g.Feet2Meters = EXT("0.3048")
    g.Meters2Feet = 1 / g.Feet2Meters
    g.Inches2Meters = EXT("0.0254")
    g.Meters2Inches = 1 / g.Inches2Meters
    g.Miles2Meters = EXT("1609.344")
    g.Meters2Miles = 1 / g.Miles2Meters
    g.NautMi2Meters = EXT("1852")
    g.Meters2NautMi = 1 / g.NautMi2Meters
