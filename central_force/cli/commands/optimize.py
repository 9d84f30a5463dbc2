"""Find the minimum or maximum of your own Python function, which takes an array x and returns a number."""

import sys
from argparse import ArgumentParser, BooleanOptionalAction, Namespace
from concurrent.futures import BrokenExecutor
from decimal import Decimal

from central_force.harness.user_file import UserFunction
from central_force.harness.values import parse_bounds
from central_force.optimizer import Result
from central_force.optimizer.bounds import box_from
from central_force.optimizer.interface import optimize
from central_force.optimizer.result import IntermediateResult
from central_force.terminal.output import print_json, say
from central_force.terminal.progress import progress_bar
from central_force.text.wording import plural, short
from functions.benchmark import Sides
from reference.errors import InputError
from reference.kernel import kernel_name
from reference.precision import Precision, is_finite
from reference.precision.exact import to_text
from reference.precision.names import native_precision
from verification.engines.libraries import of_the_reference
from verification.problems.decimals import decimal_in
from verification.results.documents.optimize import OptimizeDocument, OptimizeSettings
from verification.results.documents.shared import Environment
from verification.results.environment import FORMAT_VERSION, environment

from .. import options
from ..diversion import output_diverted


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("function", metavar="FILE.py:FUNCTION", help="name the file, and the function in it")
    parser.add_argument(
        "--bounds", required=True, metavar="LO:HI,...", help="give the box, with one pair for each coordinate"
    )
    goal = parser.add_mutually_exclusive_group()
    goal.add_argument("--minimize", action="store_true", help="find the lowest value (the default)")
    goal.add_argument("--maximize", action="store_true", help="find the highest value")
    parser.add_argument("--maxfev", metavar="N", help="evaluate at most this many points")
    parser.add_argument(
        "--refine", type=int, metavar="N", help="sweep N more times around the best point (default: as needed)"
    )
    parser.add_argument(
        "--rescale",
        action=BooleanOptionalAction,
        default=True,
        help="search independently of units, or else by the paper's algorithm",
    )
    parser.add_argument("--vectorized", action="store_true", help="pass many points at once, as the columns of x")
    parser.add_argument("--jobs", type=int, default=1, metavar="N", help="evaluate on this many processes (default: 1)")
    options.add_arithmetic(parser, "float64", edition="v2")
    options.add_json(parser)


def _budget(text: str) -> int | None:
    if text.lower() == "inf":
        return None
    budget = decimal_in(text, "--maxfev", "a whole number")
    if budget != int(budget):
        raise InputError(f"--maxfev must be a whole number, not {text!r}")
    return int(budget)


def _checked_bounds(sides: Sides, precision: Precision, rescale: bool) -> list[list[Decimal]]:
    """Check the bounds here, because commands count coordinates from 1 and `minimize` counts them from 0."""

    def name_of(index: int) -> str:
        return f"the range of coordinate {index + 1}"

    bounds = [[decimal_in(wall, f"an end of {name_of(index)}") for wall in side] for index, side in enumerate(sides)]
    box_from(bounds, precision, not rescale, name_of)
    return bounds


def _settings(arguments: Namespace) -> OptimizeSettings:
    return {
        "function": arguments.function,
        "bounds": parse_bounds(arguments.bounds),
        "goal": "maximize" if arguments.maximize else "minimize",
        "precision": arguments.precision,
        "edition": arguments.edition,
        "maxfev": None if arguments.maxfev is None else _budget(arguments.maxfev),
        "refine": arguments.refine if arguments.rescale else arguments.refine or 0,
        "vectorized": arguments.vectorized,
        "rescale": arguments.rescale,
    }


def _best_point(result: Result, settings: OptimizeSettings) -> list[str]:
    bits = native_precision(settings["precision"]).bits
    return [
        f"{'highest' if settings['goal'] == 'maximize' else 'lowest '} value  {to_text(result.fun, bits)}",
        f"at x           {', '.join(short(to_text(value, bits), 17) for value in result.x)}",
        f"cost           {plural(result.nfev, 'evaluation')}, {plural(result.nit, 'step')}",
    ]


def _search(function: UserFunction, bounds: list[list[Decimal]], settings: OptimizeSettings, jobs: int) -> Result:
    """Search under a progress bar. If that is cut short, print the best point so far."""
    with output_diverted(), progress_bar() as progress:
        bar = progress.add_task("starting")

        def show(intermediate_result: IntermediateResult) -> None:
            nfev = intermediate_result.nfev
            share = intermediate_result.convergence
            if settings["maxfev"]:
                share = max(share, nfev / settings["maxfev"])
            status = f"{nfev:,} evaluations, best {float(intermediate_result.fun):.8g}"
            progress.update(bar, completed=100 * share, description=status)

        def salvage(result: Result) -> None:
            progress.stop()
            if is_finite(result.fun):
                print("cfo: the best point so far:", *_best_point(result, settings), sep="\n", file=sys.stderr)

        try:
            return optimize(
                1 if settings["goal"] == "maximize" else -1,
                function,
                bounds,
                args=(),
                vectorized=settings["vectorized"],
                workers=jobs,
                callback=show,
                maxfev=settings["maxfev"],
                precision=settings["precision"],
                edition=settings["edition"],
                refine=settings["refine"],
                rescale=settings["rescale"],
                on_failure=salvage,
            )
        except (TypeError, BrokenExecutor) as error:  # no number returned, or a worker crashed
            raise InputError(error) from error


def _document(result: Result, settings: OptimizeSettings, made_with: Environment, bits: int) -> OptimizeDocument:
    return {
        "format_version": FORMAT_VERSION,
        "kind": "optimize",
        "settings": settings,
        "x": [to_text(value, bits) for value in result.x],
        "fun": to_text(result.fun, bits),
        "nfev": result.nfev,
        "nit": result.nit,
        "success": result.success,
        "message": result.message,
        "runs": [
            {
                "sweep": run.sweep,
                "probes_per_dim": run.probes_per_dim,
                "gamma": run.gamma,
                "last_step": run.last_step,
                "fun": to_text(run.fun, bits),
                "nfev": run.nfev,
            }
            for run in result.runs
        ],
        "status": result.status,
        "environment": made_with,
    }


def run(arguments: Namespace) -> int:
    function = UserFunction.parse(arguments.function)
    settings = _settings(arguments)
    precision = native_precision(arguments.precision)
    bounds = _checked_bounds(settings["bounds"], precision, arguments.rescale)
    if arguments.jobs < 1 or (arguments.vectorized and arguments.jobs > 1):
        raise InputError("--jobs must be at least 1, and exactly 1 with --vectorized")
    # This is asked before the user's modules can take our packages' names.
    made_with = environment([kernel_name(precision)], of_the_reference(precision))

    result = _search(function, bounds, settings, arguments.jobs)
    if arguments.json:
        print_json(_document(result, settings, made_with, precision.bits))
    else:
        for line in _best_point(result, settings):
            say(line)
        say(result.message)
    # Running out of a budget that the user set is no failure.
    return 0 if is_finite(result.fun) else 1
