"""How do other optimisers fare with as many evaluations as CFO used?"""

from ..extras import has_extra, install_hint
from ..jobs import Result
from . import bias
from .optimisers import OPTIMISERS, PeerRun
from .plan import Plan

MOST_TRIALS = 3  # a trial of the peers costs many times what one of CFO does


def outcome(cfo_gap: float, peer_gap: float) -> str:
    """For CFO. Gaps within a hundredth of each other, or both small enough to count as solved, are a tie."""
    if max(cfo_gap, peer_gap) <= bias.SOLVED or abs(cfo_gap - peer_gap) <= 0.01 * max(cfo_gap, peer_gap):
        return "tie"
    return "win" if cfo_gap < peer_gap else "loss"


def survey(plan: Plan) -> list[Result]:
    if not has_extra("peers"):
        plan.left_out.append(f"the peers section, which {install_hint('peers')}")
        return []
    trials = plan.trials[:MOST_TRIALS]
    problems = [case for case in bias.cases(plan) if case[1] in (0, *trials)]
    cfo = plan.compute([sweep for _, _, sweep in problems], "CFO's budgets")

    cases = []
    for row, trial, sweep in problems:
        for optimiser in OPTIMISERS:
            # Each shifted problem gets one seed, and the published problem all of them.
            for member in [trial] if trial else trials:
                deterministic = optimiser == "direct" and not row.problem.benchmark.noise
                seed = plan.seed_of(0 if deterministic else member)
                task = PeerRun(optimiser, row.problem, sweep.shift_seed, seed, cfo[sweep]["evaluations"])
                cases.append((row, bool(trial), member, sweep, task))
    results = plan.compute([case[-1] for case in cases], "peers")

    records = []
    for row, moved, member, sweep, task in cases:
        cfo_gap, gap = (bias.gap(row, results[each]["best_fitness"]) for each in (sweep, task))
        records.append(
            {
                "function": row.name,
                "shifted": moved,
                "trial": member,
                "optimiser": task.optimiser,
                "budget": task.budget,
                **results[task],
                "gap": gap,
                "cfo_fitness": cfo[sweep]["best_fitness"],
                "cfo_gap": cfo_gap,
                "outcome_for_cfo": outcome(cfo_gap, gap),
            }
        )
    return records
