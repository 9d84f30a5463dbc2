"""When does the same run, at different precisions, take different paths?"""

from dataclasses import dataclass, replace
from functools import cache

from reference.precision import fastest_form, precision_named
from reference.precision.exact import to_text
from reference.search import Step
from reference.settings import Settings

from ..engines import costs
from ..engines.parting import Parting
from ..engines.runs import reference_steps
from ..jobs import TaskResult
from ..problems.alterations import FREP_WRAP, altered_settings
from ..problems.problem import Run
from ..problems.wrap import first_wrap
from ..results.documents.audit import Record
from .plan import Plan
from .variants import VariantSweep

FINEST = "mp256"


@dataclass(frozen=True)
class PrecisionLadder:
    """This task flies one run at four precisions, with Frep's wrap left to rounding and then pinned to step 6."""

    run: Run

    @property
    def _names(self) -> tuple[str, ...]:
        return "float64", self.run.problem.precision, "mp113", FINEST

    @property
    def seconds(self) -> float:
        return sum(costs.reference_seconds(self.run.but(precision=name)) for name in self._names)

    def _flight(self, name: str, settings: Settings) -> list[Step]:
        run = self.run.but(precision=name)
        with fastest_form(run.problem.numbers) as numbers:
            return list(reference_steps(run, settings, numbers))

    def compute(self) -> TaskResult:
        natural = self.run.problem.settings
        pinned = altered_settings(natural, FREP_WRAP)
        flight = cache(self._flight)

        def flown(name: str, settings: Settings) -> list[Step]:
            precision = precision_named(name)
            if first_wrap(precision, settings) == first_wrap(precision, pinned):
                return flight(name, pinned)  # pinning changes nothing here, so one flight serves for both
            return flight(name, settings)

        def step_of_divergence(name: str, settings: Settings) -> int | None:
            pairs = zip(flown(name, settings), flown(FINEST, settings), strict=False)
            with fastest_form(self.run.but(precision=FINEST).problem.numbers) as numbers:
                parting = Parting(numbers, only_rounding_differs=True)
                for pair in pairs:
                    parting.follow(*pair)
            return parting.probes_part_at

        return {
            name: {
                "first_wrap": first_wrap(precision_named(name), natural),
                "last_step": flown(name, natural)[-1].number,
                "best_fitness": to_text(flown(name, natural)[-1].best.fitness, precision_named(name).bits),
                "parts_at": step_of_divergence(name, natural),
                "parts_at_same_wrap": step_of_divergence(name, pinned),
            }
            for name in self._names
        }


def survey(plan: Plan) -> list[Record]:
    """Return records of single runs, and then of whole sweeps in float64, which have no gamma."""
    rows = [row for row in plan.rows if plan.full or row.problem.benchmark.dimensions <= 6]
    if skipped := [row.name for row in plan.rows if row not in rows]:
        plan.left_out.append(f"single runs in mpmath for {', '.join(skipped)}, which take minutes each")
    ladders = [(row, PrecisionLadder(run)) for row in rows for run in row.sample() if run.gamma != "0.5"]
    sweeps = [(row, VariantSweep(replace(row.problem, precision="float64"))) for row in plan.rows]
    results = plan.compute([*(task for _, task in ladders), *(task for _, task in sweeps)], "precision")

    records = [
        {"function": row.name, "probes_per_dim": task.run.probes_per_dim, "gamma": task.run.gamma}
        | {"precision": name, **outcome}
        for row, task in ladders
        for name, outcome in results[task].items()
    ]
    return records + [
        row.judge(results[task]["best_fitness"], results[task]["evaluations"]) | {"precision": "float64", "gamma": None}
        for row, task in sweeps
    ]
