"""Says where each engine computes each quantity, so that a difference leads back to the lines that made it."""

from dataclasses import dataclass
from functools import partial
from typing import Any

from ported_basic.objectives import CASES

from ..problems.problem import OwnProblem, Problem
from .differences import Difference

SUB_CFO = "CFO in ported_basic/cfo.py"
COPY = "CopyBestMatrices in ported_basic/fitness.py"
_FLY = "fly in reference/search.py"


@dataclass(frozen=True)
class Source:
    letter: str  # of the listing's step
    port: str  # the procedures, each with its file
    reference: str


_FREP = "frep_schedule in reference/frep.py"
_WHOLE_BOX = (
    "GetFunctionRunParameters in ported_basic/run_parameters.py and "
    "ResetDecisionSpaceBoundaries in ported_basic/probes.py"
)
_AT_STEP_0 = {
    "start": Source(
        "(A1)", f"IPD in ported_basic/probes.py, with the box from {_WHOLE_BOX}", "probe_lines in reference/box.py"
    ),
    "pull": Source("(A3)", SUB_CFO, _FLY),
    "Frep": Source("(A4)", SUB_CFO, _FREP),
    "box": Source("(G) of the run before, or ahead of (A1)", _WHOLE_BOX, "box in functions/benchmark.py"),
}
_LATER = {
    "position": Source(
        "(B) and (C), and again after a shrink",
        f"{SUB_CFO} and RetrieveErrantProbes in ported_basic/probes.py",
        f"{_FLY} and retrieve in reference/box.py",
    ),
    "pull": Source("(E)", "CFO and UnitStep in ported_basic/cfo.py", "gravity in reference/gravity.py"),
    "best": Source(
        "after (E)", f"GetBestFitness in ported_basic/fitness.py and {SUB_CFO}", "updated in reference/best.py"
    ),
    "Frep": Source("after (E), where Frep grows", SUB_CFO, _FREP),
    "box": Source("after (E), where the box shrinks", SUB_CFO, "shrunk_toward in reference/box.py"),
    "stop": Source(
        "(F)", f"HasFITNESSsaturated in ported_basic/fitness.py and {SUB_CFO}", "drift in reference/saturation.py"
    ),
}


def _place_of(function: Any) -> str:
    if isinstance(function, partial):
        function = function.func
    return f"{function.__name__} in {function.__module__.replace('.', '/')}.py"


def source_of(difference: Difference, problem: Problem) -> Source:
    if difference.quantity == "fitness":
        letter = "(D)" if difference.step else "(A2)"
        if isinstance(problem, OwnProblem):
            return Source(letter, problem.function, problem.function)
        in_the_port = f"{_place_of(CASES[problem.function])}, as called by {SUB_CFO}"
        return Source(letter, in_the_port, _place_of(problem.benchmark.formula))
    return (_LATER if difference.step else _LATER | _AT_STEP_0)[difference.quantity]
