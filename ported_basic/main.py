"""The program's entry point."""

import numpy as np

from .cfo import CFO, Overall
from .constants import Globals
from .objectives.nec import CheckNECFiles
from .options import Options
from .plots.landscape import Plot1Dfunction, Plot2Dfunction
from .plots.results import PlotResults
from .run_parameters import GetFunctionRunParameters, RunParameters
from .runtime import CR, STR, Array3


@np.errstate(all="ignore")  # quirk no-traps
def PBMAIN(FunctionName: str, options: Options) -> tuple[Globals, RunParameters, Overall]:
    """Run the original program on one of its benchmarks.

    It plots and writes files only if `options` has a Desktop to receive them. Otherwise it only searches.

    Args:
        FunctionName: The benchmark, such as "F18". It is a key of `objectives.CASES`, in the same letter case.
        options: The arithmetic, the edition, the runs to make and where the output goes.

    Returns:
        The program's global variables, what GetFunctionRunParameters returned, and the best run of the sweep.
    """
    g = Globals(options)  # makes the six calls that set the constants

    # departure run-seed: RND is seeded in CFO, not here
    # departure no-gnuplot-check: the program goes on without gnuplot
    # departure no-dialog: FunctionName is an argument
    # ocr: the scan ends the program here, by a debugging exit that has lost its comment mark
    Parameters = GetFunctionRunParameters(g, FunctionName)
    Nd, Np = Parameters.Nd, Parameters.Np
    R = Array3(g.pb.ZERO, Np, Nd)

    if Nd == 2 and "PBM_" in FunctionName:
        CheckNECFiles(g)
        g.os.MSGBOX("Begin computing plot of function " + FunctionName + "?  May take a while - be patient...")

    if options.Desktop and Nd == 1:  # harness search-only
        Plot1Dfunction(g, FunctionName, R)
    if options.Desktop and Nd == 2:  # harness search-only
        Plot2Dfunction(g, FunctionName, R)

    g.os.MSGBOX("RUN CFO ON FUNCTION " + FunctionName + "?")  # departure no-questions

    StartTime = g.os.TIMER()
    Best = CFO(g, FunctionName, Nd)
    StopTime = g.os.TIMER()

    if options.Desktop:  # harness search-only
        # quirk plot-probe-count: Np is still that of GetFunctionRunParameters, not the best run's
        # harness all-probes
        PlotResults(g, FunctionName, Nd, Best.BestNpNd * Nd if options.PlotAllProbes else Np, Best)

    Hours = g.pb.ROUND(g.pb.ONE * (StopTime - StartTime) / 3600, 2)
    g.os.MSGBOX(f"{FunctionName}{CR}Total Function Evaluations = {STR(Best.Neval)}{CR}Runtime = {STR(Hours)} hrs")
    return g, Parameters, Best  # harness results
