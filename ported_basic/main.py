"""The program's entry point."""

import numpy as np

from .cfo import CFO, Overall
from .constants import Globals
from .objectives.nec import CheckNECFiles
from .options import Options
from .run_parameters import GetFunctionRunParameters, RunParameters


@np.errstate(all="ignore")  # quirk no-traps
def PBMAIN(FunctionName: str, options: Options) -> tuple[Globals, RunParameters, Overall]:
    """Set up and search. The result is what the listing hands to PlotResults."""
    g = Globals(options)
    Parameters = GetFunctionRunParameters(g, FunctionName)
    if "PBM_" in FunctionName:
        CheckNECFiles()
    return g, Parameters, CFO(g, FunctionName, Parameters.Nd)
