"""Makes a second run out of the first, as --versus asks."""

from dataclasses import replace
from typing import Any

from reference.errors import InputError
from verification.engines.runs import EngineRun, require_engine
from verification.problems.alterations import CONSTANTS, Constants, checked_constants
from verification.problems.problem import Run

FIELDS = ("precision", "edition", "fpu", "seed")  # of a problem
ON_ONE_ENGINE = (*FIELDS, *CONSTANTS)
_KEYS = ("engine", *ON_ONE_ENGINE)


def _value(task: EngineRun, key: str) -> object:
    if key == "engine":
        return task.engine
    problem = task.run.problem
    if key in FIELDS:
        return getattr(problem, key)
    return dict(problem.constants).get(key, CONSTANTS[key].papers)


def _by_key(changes: Constants, offered: tuple[str, ...]) -> dict[str, Any]:
    keys = {key.lower(): key for key in offered}
    values: dict[str, Any] = {}
    for name, value in changes:
        key = keys.get(name.lower().replace("-", "_"))
        if key is None:
            raise InputError(f"--versus cannot change {name!r}: choose from {', '.join(offered)}")
        if key in values:
            raise InputError(f"--versus gives {key} twice, but it compares only two")
        values[key] = value.lower()
    if "seed" in values:
        if not values["seed"].isdecimal() or len(values["seed"]) > 20:
            raise InputError(f"the seed must be from 0 to 2**64 - 1, not {values['seed']}")
        values["seed"] = int(values["seed"])
    return values


def compared(
    run: Run, changes: Constants, engine: str = "reference", literal: bool = False, offered: tuple[str, ...] = _KEYS
) -> dict[str, EngineRun]:
    """Return a run and the one that the changes make of it, each under a label that says how it differs."""
    values = _by_key(changes, offered)
    constants = dict(run.problem.constants) | {key: values[key] for key in values if key in CONSTANTS}
    fields = {key: values[key] for key in values if key in FIELDS}
    other = replace(run.problem, constants=checked_constants(constants.items()), **fields)
    other_engine = values.get("engine", engine)
    require_engine("port" if other_engine == "port" else engine, literal)

    first = EngineRun(run, engine, literal and engine == "port")
    second = EngineRun(replace(run, problem=other), other_engine, literal and other_engine == "port")
    if first == second:
        asked = " ".join(f"{key}={value}" for key, value in changes)
        raise InputError(f"--versus {asked} changes nothing: the first has that already")
    return {", ".join(f"{key}={_value(task, key)}" for key in values): task for task in (first, second)}
