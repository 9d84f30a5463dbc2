"""Rough run times, for ordering work and warning of long jobs. Good to a factor of about three."""

from reference.kernel import kernel_name
from reference.precision import precision_named

from .problem import Run

_TYPICAL_STEPS = 90
_SOLVER_MICROSECONDS = 20_000


def _seconds(run: Run, per_term: float, per_coordinate: float, per_step: float) -> float:
    """From microseconds for each term of the force sum, each coordinate evaluated and each step."""
    problem = run.problem
    dimensions, probes, bits = problem.benchmark.dimensions, run.probes, precision_named(problem.precision).bits
    evaluation = per_term * probes * dimensions + per_coordinate * dimensions * (1 + problem.benchmark.transcendental)
    if problem.benchmark.solver_range:
        evaluation += _SOLVER_MICROSECONDS
    steps = min(_TYPICAL_STEPS, problem.settings.max_steps) + 1
    return float(steps * (probes * evaluation + per_step) * (1 + (bits / 1500) ** 1.6) / 1e6)


def reference_seconds(run: Run) -> float:
    precision = precision_named(run.problem.precision)
    kernel = kernel_name(precision)
    if precision.dtype == object:
        return _seconds(run, 1.0 if kernel == "gmpy2" else 7.0, 50, 500)
    per_term = 0.01 if kernel == "numpy" else 0.0005
    slowdown = 4 if precision.name == "x87" else 1
    return _seconds(run, per_term * slowdown, 0.06 * slowdown, 150 + (kernel == "numpy") * 25 * run.probes)


def port_seconds(run: Run, literal: bool) -> float:
    in_mpmath = precision_named(run.problem.precision).dtype == object
    if literal:
        per_term = (6.0 if in_mpmath else 0.7) * (run.problem.benchmark.dimensions + 3)
    else:
        per_term = 4.0 if in_mpmath else 0.015
    return _seconds(run, per_term, 50 if in_mpmath else 4, 40 * run.probes)
