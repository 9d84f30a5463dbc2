"""Pairs each row of Table 1 with the problem that reproduces it, and judges a result against the paper's figures."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from ..problems.alterations import Constants
from ..problems.problem import Problem, Run
from ..results.documents.verify import JudgedFigures, Judgement, RangeJudgement
from .published import TABLE_1, PublishedRow, published_row, rounds_to

# This says in words which runs `Row.sample` chooses.
SAMPLE = (
    "the run with 2 probes per dimension and gamma 0.3, and in up to 6 dimensions "
    "also that with gamma 0.5 and the one with the most probes and gamma 0.8"
)

# These are the ways in which a row's settings can differ from the paper's, so that it may miss without failing.
DEPARTURES = ("constants", "edition", "precision", "last-bit", "seed")


@dataclass(frozen=True)
class Row:
    """Holds a problem to verify, with its published values if it has any."""

    problem: Problem
    published: PublishedRow | None

    @classmethod
    def named(
        cls,
        name: str,
        precision: str,
        edition: str = "v1",
        seed: int = 0,
        fpu: str = "intel",
        constants: Constants = (),
    ) -> "Row":
        if row := published_row(name):
            return cls(Problem(row.benchmark, precision, edition, row.bounds, seed, fpu=fpu, constants=constants), row)
        return cls(Problem(name, precision, edition, seed=seed, fpu=fpu, constants=constants), None)

    @property
    def name(self) -> str:
        return self.published.function if self.published else self.problem.function

    @property
    def departures(self) -> list[str]:
        """List those of DEPARTURES that can change this row's figures."""
        problem = self.problem
        applies = {
            "constants": bool(problem.constants),
            "edition": problem.edition != "v1",
            "precision": problem.numbers.bits != 64,
            "last-bit": problem.fpu != "intel" and problem.benchmark.uses_fpu and problem.numbers.bits == 64,
            "seed": problem.seed != 0 and problem.benchmark.noise is not None,
        }
        return [departure for departure in DEPARTURES if applies[departure]]

    @property
    def may_miss_because(self) -> str | None:
        """Return every reason, with commas between, or None for a row that has to match."""
        reasons = self.departures
        if self.problem.benchmark.noise:
            reasons.append("noise")
        return ", ".join(reasons) or None

    def runs(self) -> list[Run]:
        return self.problem.runs()

    def sample(self) -> list[Run]:
        runs = self.runs()
        wanted = {(2, "0.3")}
        if self.problem.benchmark.dimensions <= 6:
            wanted |= {(2, "0.5"), (runs[-1].probes_per_dim, "0.8")}
        return [run for run in runs if (run.probes_per_dim, run.gamma) in wanted]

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
        """Tell whether the row misses a figure that it has to match."""
        return misses_what_can_be_repeated({**judged, "function": self.name}) and not self.departures


def rows_named(names: Sequence[str], *settings: Any, **keywords: Any) -> list[Row]:
    """Return each row once. The settings are those of `Row.named`."""
    return list(dict.fromkeys(Row.named(name, *settings, **keywords) for name in names))


def figures(judged: Mapping[str, Any]) -> list[bool]:
    """Tell, for each of a row's published figures, whether it is matched."""
    matches = [judged["fitness_matches"], judged["evaluations_match"], *(judged.get("range_matches") or ())]
    return [match for match in matches if match is not None]


def is_noisy(judged: Mapping[str, Any]) -> bool:
    return judged["function"] in TABLE_1 and TABLE_1[judged["function"]].is_noisy


def misses_what_can_be_repeated(judged: Mapping[str, Any]) -> bool:
    """Tell whether a row misses a published figure, other than a fitness that the original's noise decided."""
    if is_noisy(judged):
        return judged["evaluations_match"] is False
    return not all(figures(judged))


def has_capped_count(judged: Mapping[str, Any]) -> bool:
    """Tell whether a row's published count is only its cap on steps, as F7's is, so that a match says little."""
    return judged["function"] in TABLE_1 and TABLE_1[judged["function"]].count_is_capped
