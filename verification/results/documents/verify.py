"""Describes what `cfo verify --json` prints. A judgement is null where the paper has no figure."""

from typing import Literal, TypedDict

from .shared import Environment, RunRecord


class Judgement(TypedDict):
    function: str  # the row's name; the paper's second search of F12 is "F12-rerun"
    published_fitness: str | None
    published_evaluations: int | None
    best_fitness: str
    evaluations: int
    fitness_matches: bool | None
    evaluations_match: bool | None


class RangeJudgement(TypedDict):
    """Each field is a pair, for the least and the greatest coordinate of F12's best point. Other rows have nulls."""

    published_range: list[str] | None
    coordinate_range: list[str] | None
    range_matches: list[bool] | None


class JudgedFigures(Judgement, RangeJudgement):
    pass


class FirstDifference(TypedDict):
    """Holds the first quantity in which the engines differ, in the order in which the listing computes them."""

    probes_per_dim: int
    gamma: str
    step: int
    quantity: str  # "start", "position", "fitness", "pull", "best", "Frep", "box" or "stop"
    probe: int | None
    coordinate: int | None
    wall: str | None  # "lower" or "upper"
    values: list[str]  # the reference's and the port's: decimals, but words for "best" and "stop"
    letter: str  # of the listing's step
    in_the_reference: str  # this and the next name the procedures that compute it, each with its file
    in_the_port: str


class VerifiedRow(JudgedFigures):
    failed: bool  # it missed a figure that it has to match
    # Those that apply, with ", " between: "constants", "edition", "precision", "last-bit" for the FPU, "seed", "noise".
    may_miss_because: str | None
    engine: str  # whose figures these are: "port" where it ran its own sweep, and otherwise "reference"
    literal: bool  # that sweep went through the listing's literal loops
    reference_best_fitness: str  # this and the next are the reference's, whoever's the row's own figures are
    reference_evaluations: int
    runs_cross_checked: int  # how many whole runs both engines made
    evaluations_cross_checked: int  # how many evaluations those runs made
    engines_agree: bool  # all of those were identical, and so were any spot checks of this row
    difference: str | None  # where the engines first differ, in words
    first_difference: FirstDifference | None  # null too if they differ outside any run, as in a total
    best_position: list[str]
    digest: str
    runs: list[RunRecord]


class VerifySettings(TypedDict):
    precision: str
    edition: str
    fpu: str
    seed: int
    constants: dict[str, str]  # those that --set changed
    full: bool
    engine: str  # "port" if `full`
    literal: bool


class VerifyDocument(TypedDict):
    format_version: int
    kind: Literal["verify"]
    settings: VerifySettings
    passed: bool  # at every precision
    sample: str | None  # which runs the port made of the rows that it did not sweep, in words; null for all
    spot_checks: list[str]  # the short checks that were made besides, in words
    fast_form_held: bool  # if not, as after an edit of the port, it ran the listing's loops throughout
    dimensions_as_written: list[int]  # in each, a short run went through the loops that people read
    first_wrap: int | None  # the step at which Frep first wraps
    rows_left_out: list[str]
    rows: list[VerifiedRow]
    other_precisions: list["VerifyDocument"]  # one for each after the first, if several were asked for
    environment: Environment
