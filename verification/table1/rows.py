"""Pairs each row of Table 1 with the problem that reproduces it, and judges a result against the paper's figures."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from ..problems.problem import Problem, Run
from ..results.documents.verify import JudgedFigures, Judgement, RangeJudgement
from .published import TABLE_1, PublishedRow, published_row, rounds_to

# These say in words which runs `Row.sample` and `Row.small_sample` choose.
SAMPLE = (
    "the run with 2 probes per dimension and gamma 0.3, and in up to 6 dimensions "
    "also that with gamma 0.5 and the one with the most probes and gamma 0.8"
)
_FIRST_STEPS = 3
SMALL_SAMPLE = (
    f"the runs with 2 probes per dimension and gamma 0.3, and in 30 dimensions only their first {_FIRST_STEPS} steps: "
    "this machine has no x87 hardware, so the port computes slowly"
)

# These are the reasons for which a row may miss a published figure without failing.
REASONS = {
    "edition": "Table 1 was made by edition v1. The guard that v2 adds changes what coincident probes do.",
    "precision": "Table 1 was made with 80-bit numbers. A count adds up the evaluations of many runs, and any other "
    "rounding, even a finer one, can make some of them take another path and stop earlier or later.",
    "noise": "The original seeded this function's noise from the clock, so its fitness cannot be repeated.",
    "last-bit": "Table 1 needs SIN, COS and EXP rounded as Intel's processors round them, which --fpu intel does. "
    "One different last bit can move a count by whole percents.",
}


@dataclass(frozen=True)
class Row:
    """Holds a problem to verify, with its published values if it has any."""

    problem: Problem
    published: PublishedRow | None

    @classmethod
    def named(cls, name: str, precision: str, edition: str = "v1", seed: int = 0, fpu: str = "intel") -> "Row":
        if row := published_row(name):
            return cls(Problem(row.benchmark, precision, edition, row.bounds, seed, fpu=fpu), row)
        return cls(Problem(name, precision, edition, seed=seed, fpu=fpu), None)

    @property
    def name(self) -> str:
        return self.published.function if self.published else self.problem.function

    @property
    def may_miss_because(self) -> str | None:
        """Return a key of REASONS, or None for a row that has to match."""
        problem = self.problem
        applies = {
            "edition": problem.edition != "v1",
            "precision": problem.numbers.bits != 64,
            "noise": problem.benchmark.noise is not None,
            "last-bit": problem.fpu != "intel" and problem.benchmark.uses_fpu,
        }
        return next((reason for reason in REASONS if applies[reason]), None)

    def runs(self) -> list[Run]:
        return self.problem.runs()

    def sample(self) -> list[Run]:
        runs = self.runs()
        wanted = {(2, "0.3")}
        if self.problem.benchmark.dimensions <= 6:
            wanted |= {(2, "0.5"), (runs[-1].probes_per_dim, "0.8")}
        return [run for run in runs if (run.probes_per_dim, run.gamma) in wanted]

    def small_sample(self) -> list[Run]:
        run = Run(self.problem, 2, "0.3")
        return [run if self.problem.benchmark.dimensions <= 6 else run.but(max_steps=_FIRST_STEPS)]

    def judge(self, fitness: str, evaluations: int) -> Judgement:
        published = self.published
        return {
            "function": self.name,
            "published_fitness": published.fitness if published else None,
            "published_evaluations": published.evaluations if published else None,
            "best_fitness": fitness,
            "evaluations": evaluations,
            "fitness_matches": published.fitness_matches(fitness) if published else None,
            "evaluations_match": published.evaluations == evaluations if published else None,
        }

    def judge_range(self, position: Sequence[str]) -> RangeJudgement:
        """Judge the least and the greatest coordinate of the best point, which the paper gives for one row."""
        if not self.published or not self.published.coordinate_range:
            return {"published_range": None, "coordinate_range": None, "range_matches": None}
        published = list(self.published.coordinate_range)
        found = [min(position, key=Decimal), max(position, key=Decimal)]
        return {
            "published_range": published,
            "coordinate_range": found,
            "range_matches": list(map(rounds_to, found, published)),
        }

    def fails(self, judged: JudgedFigures) -> bool:
        """Tell whether the row misses a figure that it has to match. Of F7, that is the count under seed 0."""
        if self.may_miss_because == "noise":
            return self.problem.seed == 0 and judged["evaluations_match"] is False
        return is_miss(judged) and self.may_miss_because is None


def rows_named(
    names: Sequence[str], precision: str, edition: str = "v1", seed: int = 0, fpu: str = "intel"
) -> list[Row]:
    return list(dict.fromkeys(Row.named(name, precision, edition, seed, fpu) for name in names))


def figures(judged: Mapping[str, Any]) -> list[bool]:
    """Tell, for each of a row's published figures, whether it is matched."""
    matches = [judged["fitness_matches"], judged["evaluations_match"], *(judged.get("range_matches") or ())]
    return [match for match in matches if match is not None]


def is_miss(judged: Mapping[str, Any]) -> bool:
    return not all(figures(judged))


def has_capped_count(judged: Mapping[str, Any]) -> bool:
    """Tell whether a row's published count is only its cap on steps, as F7's is, so that a match says little."""
    return judged["function"] in TABLE_1 and TABLE_1[judged["function"]].count_is_capped


def score(rows: Sequence[Mapping[str, Any]]) -> tuple[list[bool], list[bool]]:
    """Tell which of the informative counts match, and which fitnesses, among the 23 rows of the table proper."""
    judged = [row for row in rows if row["function"] in TABLE_1 and not TABLE_1[row["function"]].is_rerun]
    counts = [row["evaluations_match"] for row in judged if not has_capped_count(row)]
    return counts, [row["fitness_matches"] for row in judged]
