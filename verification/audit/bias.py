"""Does the result survive moving the optimum off the diagonal on which the probe lines cross?"""

from decimal import Decimal

from ..jobs import Result
from ..verify import Row
from .plan import Plan
from .variants import VariantSweep

SOLVED = 1e-6  # the tolerance of CFO's own stop test
AS_GOOD = Decimal("0.0001")  # of a published rival's fitness


def gap(row: Row, fitness: str) -> float:
    """How far below the known maximum, relative to it where it is larger than 1."""
    maximum = Decimal(str(row.problem.benchmark.maximum))
    return max(0.0, float((maximum - Decimal(fitness)) / max(Decimal(1), abs(maximum))))


def cases(plan: Plan) -> list[tuple[Row, int, VariantSweep]]:
    """Trial 0 is the problem as published."""
    return [
        (row, trial, VariantSweep(row.problem, shift_seed=plan.seed_of(trial) if trial else None))
        for row in plan.rows
        if row.problem.bounds is None
        for trial in (0, *plan.trials)
    ]


def survey(plan: Plan) -> list[Result]:
    results = plan.compute([task for _, _, task in cases(plan)], "bias")
    records = []
    for row, trial, task in cases(plan):
        assert row.published
        result, rival = results[task], Decimal(row.published.rival_fitness)
        records.append(
            {
                "function": row.name,
                "dimensions": row.problem.benchmark.dimensions,
                "trial": trial,
                "first_fitness": result["first_fitness"],
                "best_fitness": result["best_fitness"],
                "evaluations": result["evaluations"],
                "maximum": row.problem.benchmark.maximum,
                "first_gap": gap(row, result["first_fitness"]),
                "gap": gap(row, result["best_fitness"]),
                "rival_fitness": row.published.rival_fitness,
                "as_good_as_rival": Decimal(result["best_fitness"]) >= rival - AS_GOOD * abs(rival),
            }
        )
    return records
