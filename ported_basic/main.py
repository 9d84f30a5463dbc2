"""The program's entry point."""

from .arithmetic import in_its_arithmetic
from .cfo import CFO, Overall
from .constants import (
    AlphabetAndDigits,
    ConversionFactors,
    EMconstants,
    FillArrayAij,
    Globals,
    MathematicalConstants,
    SpecialSymbols,
)
from .objectives.nec import NO_SOLVER, CheckNECFiles
from .options import DEFAULTS, Options
from .plots.landscape import Plot1Dfunction, Plot2Dfunction
from .plots.results import PlotResults
from .run_parameters import GetFunctionRunParameters, RunParameters
from .runtime import CR, IDYES, STR, Array2, Array3


@in_its_arithmetic  # harness arithmetic
def PBMAIN(FunctionName: str, options: Options = DEFAULTS) -> tuple[Globals, RunParameters, Overall]:
    """Run the original program on one of its benchmarks.

    It plots and writes files only if `options` has a Desktop to receive them. Otherwise it only searches.

    Args:
        FunctionName: The benchmark, such as "F18". It is a key of `objectives.CASES`, in the same letter case.
        options: The arithmetic, the edition, the runs to make and where the output goes.

    Returns:
        The program's global variables, what GetFunctionRunParameters returned, and the best run of the sweep. Their
        numbers are NumPy's, or mpmath's where the processor lacks the precision.

    Raises:
        ValueError: The name or the box is wrong; or something has changed how this process rounds the chosen precision;
            or the loops of step (E) have been edited, and `options` does not ask for them throughout.
    """
    g = Globals(options)  # harness arithmetic
    ZERO = g.pb.ZERO

    g.Aij = {}
    FillArrayAij(g)
    MathematicalConstants(g)  # first, because the others use Pi
    AlphabetAndDigits(g)
    SpecialSymbols(g)
    EMconstants(g)
    ConversionFactors(g)

    CFOversion = "CFO Ver. 02-27-2010"  # noqa: F841
    g.pb.RANDOMIZE(0)  # departure run-seed: not from the clock, and CFO seeds each run again
    g.ScreenWidth, g.ScreenHeight = g.os.WIDTH, g.os.HEIGHT  # departure fixed-screen
    # departure no-gnuplot-check: the program goes on without gnuplot

    # departure no-dialog: FunctionName is an argument
    # ocr: the scan ends the program here, by a debugging exit that has lost its comment mark
    Parameters = GetFunctionRunParameters(g, FunctionName)
    Nd, Np = Parameters.Nd, Parameters.Np
    R, A, M = Array3(ZERO, Np, Nd), Array3(ZERO, Np, Nd), Array2(ZERO, Np)  # noqa: F841
    Rbest, Mbest = Array3(ZERO, Np, Nd), Array2(ZERO, Np)

    if Nd == 2 and "PBM_" in FunctionName:
        NECfileError = CheckNECFiles(g)
        if NECfileError == "YES":
            raise FileNotFoundError(NO_SOLVER)  # departure solver-errors
        else:
            g.os.MSGBOX("Begin computing plot of function " + FunctionName + "?  May take a while - be patient...")

    if options.Desktop:  # harness search-only
        if Nd == 1:
            Plot1Dfunction(g, FunctionName, R)
            R = Array3(ZERO, Np, Nd)
        elif Nd == 2:
            Plot2Dfunction(g, FunctionName, R)
            R = Array3(ZERO, Np, Nd)

    YN = g.os.MSGBOX("RUN CFO ON FUNCTION " + FunctionName + "?")  # departure no-questions
    if YN == IDYES:
        RunCFO = "YES"

    if RunCFO == "YES":
        StartTime = g.os.TIMER()
        Best = CFO(g, FunctionName, Nd, Rbest, Mbest)
        StopTime = g.os.TIMER()

        Np = Best.BestNpNd * Nd if options.PlotAllProbes else Np  # harness all-probes
        if options.Desktop:  # harness search-only
            # quirk plot-probe-count: Np is still that of GetFunctionRunParameters, not the best run's
            PlotResults(g, FunctionName, Nd, Np, Best)

        g.os.MSGBOX(
            f"{FunctionName}{CR}Total Function Evaluations = {STR(Best.Neval)}{CR}"
            f"Runtime = {STR(g.pb.ROUND(g.pb.ONE * (StopTime - StartTime) / 3600, 2))} hrs"
        )

    return g, Parameters, Best  # harness results
