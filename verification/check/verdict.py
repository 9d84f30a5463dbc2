"""The verdict on a log: identical, equivalent or different."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from reference.errors import InputError
from reference.kernel import kernel_name

from ..environment import FORMAT_VERSION, environment
from ..floating_point import require_standard_mode
from ..problem import Problem
from .equivalence import Following, follow
from .explanations import to_make_equivalent, to_make_identical
from .identity import is_identical
from .log import Log
from .rules import Rules

LARGEST_LOG_GIB = 8
FEWEST_DIGITS, MOST_LOOSE = 6, 0.25
TESTABLE = ("pull", "retrieval", "shrink", "stop", "coincident-probes", "nan-is-below", "swapped-index")


@contextmanager
def _readable_twice(path: Path) -> Iterator[Path]:
    """A pipe is copied to a file."""
    limit, too_large = LARGEST_LOG_GIB << 30, f"it is over the limit of {LARGEST_LOG_GIB} GiB"
    if path.is_file():
        if path.stat().st_size > limit:
            raise InputError(too_large)
        yield path
        return
    with path.open("rb") as pipe, TemporaryDirectory(prefix="cfo-") as folder:
        with Path(folder, "log").open("wb") as copy:
            while chunk := pipe.read(2**20):
                if copy.tell() + copy.write(chunk) > limit:
                    raise InputError(too_large)
        yield Path(folder, "log")


def _difference(found: Following) -> dict[str, Any] | None:
    if not (breach := found.breach):
        return None
    in_a_run = breach.rule != "start"
    return {
        "run": len(found.runs) + (not in_a_run),
        "probes_per_dim": found.runs[-1].run.probes_per_dim if in_a_run else None,
        "gamma": found.runs[-1].run.gamma if in_a_run else None,
        "step": breach.step,
        "probe": breach.probe + 1,
        "coordinate": None if breach.column in (None, -1) else int(breach.column or 0) + 1,
        "line": breach.row.line,
        "rule": breach.rule,
        "logged": None if breach.column is None else breach.row.texts[breach.column],
        "expected": breach.expected,
    }


def _judge(log: Log, rules: Rules) -> dict[str, Any]:
    found = follow(log, rules)
    loose = found.evidence.loose_coordinates / max(1, found.evidence.coordinates)
    digits = log.position_digits.significant
    explained_by: list[str] = []
    helped_by: dict[str, Any] | None = None

    if found.breach:
        if found.breach.row.line == log.unfinished_line and found.breach.rule == "objective":
            raise InputError(
                f"line {log.unfinished_line} is unfinished and does not fit: if it was cut short, remove it"
            )
        verdict, (changes, line) = "different", to_make_equivalent(log, rules, found)
        explained_by, helped_by = (
            ([], {"changes": changes, "until_line": line} if changes else None) if line else (changes, None)
        )
    elif sum(run.rows for run in found.runs) < 2:
        raise InputError("it has only one row, which is too little to judge")
    elif is_identical(log, rules, found.runs):
        verdict = "identical"
    elif digits < FEWEST_DIGITS or loose > MOST_LOOSE:
        raise InputError(
            f"it has too few digits to judge: {digits} for coordinates and {log.fitness_digits.significant} "
            f"for fitnesses, which leaves {loose:.0%} of the moves open. Print 17, as with %.17g"
        )
    else:
        verdict, explained_by = "equivalent", to_make_identical(log, rules, found.runs)

    unchecked = ["objective"] * (bool(rules.benchmark.solver_range) and verdict != "identical")
    return {
        "verdict": verdict,
        "first_difference": _difference(found),
        "explained_by": explained_by,
        "helped_by": helped_by,
        "never_tested": unchecked + [name for name in TESTABLE if name not in found.evidence.met],
        "digits": {"coordinates": digits, "fitness": log.fitness_digits.significant},
        "loose_share": loose,
        "runs": [
            {"probes_per_dim": each.run.probes_per_dim, "gamma": each.run.gamma, "evaluations": each.rows}
            for each in found.runs
        ],
    }


def check(problem: Problem, path: Path, on_progress: Callable[[float], None] = lambda share: None) -> dict[str, Any]:
    """The document that `cfo check --json` prints."""
    require_standard_mode()
    rules = Rules(problem)
    if (rules.walls[0].centre == rules.walls[1].centre).any():
        raise InputError("a check needs a box with some width in every coordinate")
    try:
        with _readable_twice(path) as readable:
            findings = _judge(Log(readable, problem.benchmark.dimensions, on_progress), rules)
    except OSError as error:
        raise OSError(f"cannot read {path}: {error.strerror}") from error
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    return {
        "format_version": FORMAT_VERSION,
        "kind": "check",
        "function": problem.function,
        "settings": problem.as_json(),
        **findings,
        "environment": environment([kernel_name(problem.numbers)]),
    }
