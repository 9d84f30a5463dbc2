"""Reads what a caller or a command line gives, and turns it into a problem."""

from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from functools import partial
from typing import Any, TypeAlias

import numpy as np

from reference import checks
from reference.errors import InputError
from verification.problems.alterations import Constants
from verification.problems.problem import OwnProblem, Problem, Run

Real: TypeAlias = float | str | Decimal  # a float stands for the decimal that it prints as
Bounds: TypeAlias = str | Iterable[Any]
Changes: TypeAlias = Mapping[str, Any] | Iterable[tuple[str, Any]]
Function: TypeAlias = str | Callable[..., Any]


def word(name: str, value: Any) -> str:
    """Read the name of a choice, in any letter case."""
    checks.require(isinstance(value, str), name, "a string", value)
    return str(value).strip().lower()


def words(name: str, value: Any) -> list[str]:
    """Read one name, or several: in a list, or with commas between."""
    checks.require(isinstance(value, Iterable), name, "a string or a list of them", value)
    items = value.split(",") if isinstance(value, str) else list(value)
    checks.require(all(isinstance(item, str) for item in items), name, "a string or a list of them", value)
    return [item.strip() for item in items]


def whole_or_none(name: str, value: Any) -> int | None:
    return None if value is None else checks.whole_number(name, value)


def changes(name: str, value: Changes | None) -> Constants:
    """Read a dictionary, or pairs of a key and its value, as text."""
    pairs = list(value.items()) if isinstance(value, Mapping) else value or ()
    shape = np.array(pairs, dtype=object).shape
    checks.require(shape == (0,) or shape[1:] == (2,), name, "a dictionary", value)
    return tuple((str(key), str(setting)) for key, setting in pairs)


def parse_bounds(text: str) -> tuple[tuple[str, str], ...]:
    sides = [tuple(wall.strip() for wall in side.split(":")) for side in text.split(",")]
    if any(len(side) != 2 for side in sides):
        raise InputError(f"bounds are LO:HI, or one LO:HI for each coordinate with commas between, not {text!r}")
    return tuple((lower, upper) for lower, upper in sides)


def _sides(bounds: Bounds) -> tuple[tuple[str, str], ...]:
    if isinstance(bounds, str):
        return parse_bounds(bounds)
    table = np.array(bounds, dtype=object, ndmin=2)
    are_pairs = table.shape[1:] == (2,) and all(np.ndim(wall) == 0 for wall in table.flat)
    checks.require(are_pairs, "bounds", "a (lower, upper) pair, or one for each coordinate", bounds)
    return tuple((str(lower), str(upper)) for lower, upper in table)


def problem_fields(
    *,
    edition: str,
    fpu: str,
    seed: int,
    constants: Changes | None,
    bounds: Bounds | None = None,
    max_steps: int | None = None,
    noise: bool = False,
    elements: int | None = None,
) -> dict[str, Any]:
    """Return the fields of a Problem, but for its function and precision."""
    return {
        "edition": word("edition", edition),
        "fpu": word("fpu", fpu),
        "seed": checks.whole_number("seed", seed),
        "constants": changes("constants", constants),
        "bounds": None if bounds is None else _sides(bounds),
        "max_steps": whole_or_none("max_steps", max_steps),
        "noise": checks.switch("noise", noise),
        "elements": whole_or_none("elements", elements),
    }


def benchmark_problem(name: str, precision: str, fields: Mapping[str, Any]) -> Problem:
    checks.require(isinstance(name, str), "the function", 'the name of a benchmark, such as "F18"', name)
    return Problem(name, word("precision", precision), **fields)


def any_problem(function: Function, precision: str | None, minimize: bool, fields: Mapping[str, Any]) -> Problem:
    """Return a benchmark's problem, in x87 by default, or that of the user's own function, in float64."""
    names_a_file = isinstance(function, str) and (":" in function or function.lower().endswith(".py"))
    if not (names_a_file or callable(function)):
        return benchmark_problem(function, precision or "x87", fields)
    # These load the optimiser, and few commands need it.
    from ..optimizer.calling import call_on_a_copy
    from .user_file import UserFormula, UserFunction

    if isinstance(function, str):
        name = function
        formula = UserFormula(UserFunction.parse(function), minimize)
    else:
        name = getattr(function, "__name__", "the function")
        formula = UserFormula(partial(call_on_a_copy, function), minimize)
    return OwnProblem(name, word("precision", precision or "float64"), formula=formula, **fields)


def one_run(problem: Problem, probes_per_dim: int, gamma: Real, minimize: bool) -> Run:
    if checks.switch("minimize", minimize) and not isinstance(problem, OwnProblem):
        raise InputError(
            f"--minimize is for a function of your own: {problem.function} is already signed so that higher is better"
        )
    return Run(problem, checks.whole_number("probes_per_dim", probes_per_dim), str(gamma))
