"""How far does a row move when the last bit of SIN, COS and EXP does, or F7's noise?"""

from dataclasses import replace

from ..environment import processor
from ..jobs import Result
from ..verify import Row
from .arithmetic import ThisProcessor
from .plan import Plan
from .variants import VariantSweep


def survey(plan: Plan) -> list[Result]:
    has_instructions = ThisProcessor.is_available() and plan.runner.scheduler is None
    if not has_instructions:
        plan.left_out.append("this processor's own FSIN, FCOS and F2XM1: they need x86, the C build and no --scheduler")

    cases: list[tuple[Row, str, int | None, VariantSweep]] = []
    for row in plan.rows:
        problem = row.problem
        if problem.benchmark.transcendental or problem.benchmark.noise:
            cases.append((row, "baseline", None, VariantSweep(problem)))
        if problem.benchmark.transcendental:
            cases += [(row, "nudged", n, VariantSweep(problem, nudge_seed=plan.seed_of(n))) for n in plan.ensemble]
            if has_instructions:
                cases.append((row, "processor", None, VariantSweep(problem, processor=processor())))
        if problem.benchmark.noise:
            reseeded = {n: replace(problem, seed=(problem.seed + n) % 2**64) for n in plan.ensemble}
            cases += [(row, "reseeded", n, VariantSweep(other)) for n, other in reseeded.items()]

    results = plan.compute([case[-1] for case in cases], "last bit")
    return [
        row.judge(results[task]["best_fitness"], results[task]["evaluations"])
        | {"variant": variant, "member": member, "processor": task.processor}
        for row, variant, member, task in cases
    ]
