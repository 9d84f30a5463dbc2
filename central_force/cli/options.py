"""Defines the flags that several commands share."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterable
from typing import Any

from reference.errors import InputError
from verification.problems.alterations import CONSTANTS, Constants
from verification.problems.problem import LOGGED, OwnProblem, Problem, cannot_be_run

from ..harness import values


def add_arithmetic(
    parser: ArgumentParser, precision: str | None, edition: str | None = "v1", default_in_words: str = "%(default)s"
) -> None:
    parser.add_argument(
        "--precision",
        type=str.lower,
        default=precision,
        metavar="P",
        help=f"compute in float64, x87, or mpN for N bits (default: {default_in_words}). "
        "mpN runs on gmpy2 where that is installed, and on mpmath otherwise or with CFO_KERNEL=mpmath",
    )
    parser.add_argument(
        "--edition",
        type=str.lower,
        default=edition,
        metavar="E",
        help=f"choose the program: v1 made Table 1, and v2 is the printed listing (default: {edition or 'either'})",
    )


def add_literal(parser: ArgumentParser) -> None:
    parser.add_argument("--literal", action="store_true", help="make the port run the listing's slow loops throughout")


def add_engine(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--engine", type=str.lower, default="reference", metavar="E", help="run on the reference (default) or the port"
    )
    add_literal(parser)


def add_fpu(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--fpu",
        type=str.lower,
        default="intel",
        metavar="F",
        help="choose how SIN, COS and EXP round at 64 bits. intel: as Intel's processors do, which made Table 1. "
        "rounded: the true value, correctly rounded (default: intel)",
    )


def add_seed(
    parser: ArgumentParser, purpose: str = "the noise in F7 and PBM_2, and the coin of --set pull=coin"
) -> None:
    parser.add_argument("--seed", type=int, default=0, metavar="S", help=f"seed {purpose} (default: 0)")


def add_problem(parser: ArgumentParser, takes_own: bool = False, takes_logs: bool = False) -> None:
    """Add the flags that `problem_from` reads. With `takes_own`, NAME may also be a function of the user's."""
    names = "name a benchmark from `cfo list`"
    cost = "the function of your own returns a cost"
    if takes_own:
        names += ", or give a function of your own as FILE.py:FUNCTION, with --bounds"
    if takes_logs:
        names += f"; `{LOGGED}`, also with --bounds, takes the fitnesses on trust"
        cost = "the log holds a cost, and a function of your own returns one"
    parser.add_argument("name", metavar="NAME", help=names)
    if takes_own:
        edition = None if takes_logs else "v1"  # a log may be of either
        add_arithmetic(parser, None, edition, "x87, but float64 for a function of your own")
        parser.add_argument("--minimize", action="store_true", help=cost)
    else:
        add_arithmetic(parser, "x87")
    parser.set_defaults(takes_own=takes_own, takes_logs=takes_logs)
    add_fpu(parser)
    add_seed(parser)
    parser.add_argument(
        "--bounds", metavar="LO:HI", help="search another box: give one pair for all coordinates, or one for each"
    )
    parser.add_argument("--max-steps", type=int, metavar="N", help="stop each run after this many steps")
    parser.add_argument("--noise", action="store_true", help="add Gaussian noise to PBM_2")
    parser.add_argument("--elements", type=int, metavar="N", help="give PBM_5 this many dipoles (default: 6)")


def add_choice_of_runs(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--probes-per-dim", type=int, metavar="N", help="make only the runs with this many probes per dimension"
    )
    parser.add_argument(
        "--gamma", metavar="G", help="make only the runs whose probe lines cross at this share of the diagonal, 0 to 1"
    )


def add_constants(parser: ArgumentParser, keys: Iterable[str] = tuple(CONSTANTS)) -> None:
    papers = ", ".join(f"{key}={CONSTANTS[key].papers}" for key in keys)
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help=f"change one of the paper's constants; repeat the flag for more (the paper has {papers})",
    )


def key_and_value(text: str, flag: str) -> tuple[str, str]:
    key, equals, value = text.partition("=")
    if not equals:
        raise InputError(f"{flag} takes KEY=VALUE, such as G=0, not {text!r}")
    return key.strip(), value.strip()


def add_versus(parser: ArgumentParser, purpose: str, keys: str = "precision, edition, fpu, seed") -> None:
    parser.add_argument(
        "--versus",
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help=f"{purpose} that differs in {keys} or a constant of --set",
    )


def constants_from(arguments: Namespace) -> Constants:
    return tuple(key_and_value(text, "--set") for text in getattr(arguments, "set", ()))


def versus_from(arguments: Namespace) -> Constants:
    return tuple(key_and_value(text, "--versus") for text in arguments.versus)


def problem_keywords(arguments: Namespace) -> dict[str, Any]:
    """Return the flags of `add_problem` as the harness's keywords, but for the name and the precision."""
    return {
        "edition": "v1" if arguments.edition is None else arguments.edition,
        "fpu": arguments.fpu,
        "seed": arguments.seed,
        "constants": constants_from(arguments),
        "bounds": arguments.bounds,
        "max_steps": arguments.max_steps,
        "noise": arguments.noise,
        "elements": arguments.elements,
    }


def problem_from(arguments: Namespace) -> Problem:
    fields = values.problem_fields(**problem_keywords(arguments))
    if arguments.takes_logs and arguments.name.lower() == LOGGED:
        return OwnProblem(LOGGED, arguments.precision or "float64", formula=cannot_be_run, **fields)
    if arguments.takes_own:
        return values.any_problem(arguments.name, arguments.precision, arguments.minimize, fields)
    return values.benchmark_problem(arguments.name, arguments.precision, fields)


def add_json(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print the result as JSON")


def add_json_or_csv(parser: ArgumentParser, each: str) -> None:
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--json", action="store_true", help="print the result as JSON")
    form.add_argument("--csv", action="store_true", help=f"print a line of CSV for each {each}")
