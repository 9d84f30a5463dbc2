"""Describes what `cfo check --json` prints for one log. Runs, probes and coordinates count from 1.

docs/check.md explains the verdicts, the rules and their statuses.
"""

from typing import Any, Literal, TypeAlias, TypedDict

from .shared import Environment

Status: TypeAlias = Literal["holds", "broken", "untested"]


class RunSettings(TypedDict):
    """Both are null for a run that does not have the paper's start."""

    probes_per_dim: int | None
    gamma: str | None


class RunInLog(RunSettings):
    evaluations: int


class RunAndStep(TypedDict):
    run: int
    step: int


class PlaceInLog(RunAndStep):
    probe: int


class Working(TypedDict, total=False):
    """The start and the idle step give only `expected_position`, and a move gives every field."""

    position: str  # of the coordinate that differs, before the move
    retrieved_to: str | None  # by a shrink
    pull: str
    flew_to: str
    walls: list[str]
    frep: str
    last_shrink: int | None  # its step
    best_point: list[str] | None  # toward which that shrink moved the walls
    expected_position: list[str]  # of the whole probe


class FirstDifference(PlaceInLog, RunSettings):
    coordinate: int | None
    line: int
    rule: str  # the broken rule, or else the first suspect
    logged: str | None
    expected: str
    working: Working | None


class RuleReport(TypedDict):
    status: Status
    instead: str | None  # a hint: what fits the log, in words; "unknown", or null for a suspect, if nothing does
    first: PlaceInLog | None  # where it first shows, if the rule is broken or a suspect


class PartialExplanation(TypedDict):
    changes: list[str]
    until_line: int


class DigitsLogged(TypedDict):
    coordinates: int
    fitness: int


class CheckDocument(TypedDict):
    log: str
    format_version: int
    kind: Literal["check"]
    function: str
    settings: dict[str, Any]
    verdict: Literal["identical", "equivalent", "incomplete", "different"]
    first_difference: FirstDifference | None
    explained_by: list[str]  # changes that together would make a wrong log pass, or an equivalent one identical
    helped_by: PartialExplanation | None  # changes that explain a wrong log only as far as some line
    rules: dict[str, RuleReport]
    suspects: list[str]  # if a line is wrong and its cause is unclear, the untested rules that may be at fault
    fitted: dict[str, str] | None  # the G, alpha and beta that the moves obey, unless they are the paper's
    edition: str | None  # null if the log does not show which
    never_tested: list[str]  # the rules and quirks that never came into play
    digits: DigitsLogged
    loose_share: float  # of the moves, which are known only to 1% of the box
    runs: list[RunInLog]
    unfinished_runs: list[RunAndStep]  # the last step of each run that ends before the stop test is met
    notes: list[str]  # what was passed over or inferred, in words
    environment: Environment


class UnreadableLog(TypedDict):
    """Stands in a list of several logs for one that cannot be judged."""

    log: str
    format_version: int
    verdict: Literal["unreadable"]
    message: str
