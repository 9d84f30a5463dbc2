"""Estimates run times to a factor of about three, for ordering work, choosing what fits and warning of long jobs."""

from reference.force_law import kernel_for
from reference.precision import machine
from reference.settings import Settings

from ..problems.problem import Problem, Run

_STEPS_AFTER_THE_WINDOW = 65  # a typical run takes this many more than its stop test averages
_PAPERS = Settings()
_SOLVER_MICROSECONDS = 20_000
_LOGARITHM_MICROSECONDS = 15


def typical_steps(settings: Settings) -> int:
    return min(settings.saturation_window + _STEPS_AFTER_THE_WINDOW, settings.max_steps)


def _seconds(run: Run, per_term: float, per_coordinate: float, per_step: float) -> float:
    """Add up a run from the microseconds for each term of the force sum, each coordinate evaluated and each step."""
    problem = run.problem
    dimensions = problem.benchmark.dimensions
    probes = run.probes
    if problem.benchmark.transcendental:
        per_coordinate *= 2
    evaluation = per_term * probes * dimensions + per_coordinate * dimensions
    if problem.benchmark.solver_range:
        evaluation += _SOLVER_MICROSECONDS
    for exponent in (problem.settings.alpha, problem.settings.beta):
        if "." in exponent:
            evaluation += _LOGARITHM_MICROSECONDS * probes
    steps = typical_steps(problem.settings) + 1
    cost_of_width = 1 + (problem.numbers.bits / 1500) ** 1.6
    return float(steps * (probes * evaluation + per_step) * cost_of_width / 1e6)


def reference_seconds(run: Run) -> float:
    precision = run.problem.numbers
    kernel = kernel_for(precision, run.problem.settings)
    if kernel == "none":
        return _seconds(run, per_term=0, per_coordinate=0.2 if precision.family == "hardware" else 3, per_step=150)
    if precision.family == "mpmath":
        if not machine.HAS_GMPY2 or machine.forced_kernel() in ("numpy", "mpmath"):
            return _seconds(run, per_term=2 if kernel == "compiled" else 7, per_coordinate=50, per_step=500)
        per_term = 0.2 + min(precision.bits, 1500) / 2300
        return _seconds(run, per_term if kernel == "compiled" else 4 * per_term, per_coordinate=3, per_step=200)
    if precision.family == "soft":
        return _seconds(run, per_term=0.022 if kernel == "compiled" else 0.3, per_coordinate=0.4, per_step=150)
    per_term = 0.01 if kernel == "numpy" else 0.0005
    slowdown = 6 if precision.name == "x87" else 1
    per_step = 150 + 25 * run.probes if kernel == "numpy" else 150
    return _seconds(run, per_term * slowdown, per_coordinate=0.06 * slowdown, per_step=per_step)


def port_seconds(run: Run, literal: bool) -> float:
    if not run.problem.precision.startswith("mp") and not port_emulates_x87(run.problem):
        per_term, per_literal_term, per_coordinate = 0.012, 0.4, 2.5
    elif machine.HAS_GMPY2 and machine.forced_kernel() != "mpmath":
        per_term, per_literal_term, per_coordinate = 0.2, 0.6, 6
    else:
        per_term, per_literal_term, per_coordinate = 4.0, 5.0, 40
    if literal:
        per_term = per_literal_term * (run.problem.benchmark.dimensions + 3)
    # At each step, the listing looks for the best through every earlier step. The other figures cover a usual run's.
    further_steps = max(0, typical_steps(run.problem.settings) - typical_steps(_PAPERS))
    return _seconds(run, per_term, per_coordinate, per_step=(30 + further_steps * per_coordinate / 20) * run.probes)


def port_emulates_x87(problem: Problem) -> bool:
    return problem.precision == "x87" and problem.numbers.family != "hardware"
