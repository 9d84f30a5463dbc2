"""Which rows move when something else is done in place of each quirk?"""

from ..problems.alterations import ODD_FORMULAS, SWITCHES
from ..results.documents.audit import Record
from .plan import Plan
from .variants import VariantSweep


def survey(plan: Plan) -> list[Record]:
    cases = [
        (row, VariantSweep(row.problem, switched_off=switch))
        for row in plan.rows
        for switch in (None, *SWITCHES)
        if switch != ODD_FORMULAS.name or row.problem.benchmark.textbook
    ]
    results = plan.compute([task for _, task in cases], "quirks")
    records = []
    for row, task in cases:
        result = results[task]
        unchanged = results[VariantSweep(row.problem)]
        records.append(
            row.judge(result["best_fitness"], result["evaluations"])
            | {
                "switched_off": task.switched_off,
                "fitness_moved": result["best_fitness"] != unchanged["best_fitness"],
                "evaluations_moved": result["evaluations"] != unchanged["evaluations"],
                "runs_lost": result["runs_lost"],
            }
        )
    return records
