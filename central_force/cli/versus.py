"""Defines --versus, which makes a second problem out of the first."""

from argparse import ArgumentParser
from dataclasses import replace
from typing import Any

from reference.errors import InputError
from verification.problems.alterations import CONSTANTS, checked_constants
from verification.problems.problem import Problem

from . import options

_FIELDS = ("precision", "edition", "fpu", "seed")  # what --versus can change, besides the constants


def add_flag(parser: ArgumentParser, purpose: str) -> None:
    parser.add_argument(
        "--versus",
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help=f"{purpose} that differs in {', '.join(_FIELDS)} or a constant of --set",
    )


def _value(problem: Problem, key: str) -> object:
    if key in _FIELDS:
        return getattr(problem, key)
    return dict(problem.constants).get(key, CONSTANTS[key].papers)


def compared(problem: Problem, changes: list[str]) -> dict[str, Problem]:
    """Return the problem and the one that --versus makes of it, each under a label that says how it differs."""
    keys = {key.lower(): key for key in (*_FIELDS, *CONSTANTS)}
    values: dict[str, Any] = {}
    for name, value in (options.key_and_value(text, "--versus") for text in changes):
        key = keys.get(name.lower().replace("-", "_"))
        if key is None:
            raise InputError(f"--versus cannot change {name!r}: choose from {', '.join(keys.values())}")
        if key in values:
            raise InputError(f"--versus gives {key} twice, but it compares only two")
        values[key] = value.lower()
    if "seed" in values:
        if not values["seed"].isdecimal() or len(values["seed"]) > 20:
            raise InputError(f"the seed must be from 0 to 2**64 - 1, not {values['seed']}")
        values["seed"] = int(values["seed"])

    constants = dict(problem.constants) | {key: values[key] for key in values if key in CONSTANTS}
    fields = {key: values[key] for key in values if key in _FIELDS}
    other = replace(problem, constants=checked_constants(constants.items()), **fields)
    if other == problem:
        raise InputError(f"--versus {' '.join(changes)} changes nothing: the first has that already")
    return {", ".join(f"{key}={_value(each, key)}" for key in values): each for each in (problem, other)}
