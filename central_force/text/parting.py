"""Tells where two runs part, for `cfo trace --versus`."""

from collections.abc import Iterator, Mapping

from reference.precision.exact import to_text
from reference.search import Step
from verification.audit.divergence import BRANCHES
from verification.audit.parting import BOX, DRIFT, FREP, PULL, Moment, Parting
from verification.problems.problem import Run

from .wording import short

_CAUSES = {
    FREP: "Frep. At step {step} a stray probe is put back, and with B's Frep, A's probe would land where B's does",
    PULL: "the pull, which differs in the move of step {step}",
    BOX: "the box, whose walls differ from step {step}",
    DRIFT: "rounding errors, which grew step by step, with no sudden jump",
}


def _subject(moment: Moment) -> str:
    if moment.quantity == "Frep":
        return "Frep"
    if moment.quantity == "fitness":
        return f"the fitness of probe {moment.probe}"
    if moment.quantity == "pull":
        return f"x{moment.coordinate} of the pull on probe {moment.probe}"
    if moment.quantity == "position":
        return f"x{moment.coordinate} of probe {moment.probe}"
    return f"the {moment.quantity} of x{moment.coordinate}"


def _values(moment: Moment, bits: int, digits: int | None = None) -> Iterator[str]:
    for name, value in zip("AB", moment.values, strict=True):
        text = to_text(value, bits)
        yield f"    {name}: {short(text, digits) if digits else text}"


def _frep(wraps: tuple[bool, bool]) -> str:
    if wraps == (True, False):
        return "Frep wraps round in A, and not in B."
    return "Frep wraps round in B, and not in A." if wraps == (False, True) else "Frep takes different values."


def _cause(parting: Parting) -> str:
    if parting.cause is None:
        return "The two runs do not show why."
    if parting.cause in BRANCHES:
        return f"The cause is a branch that rounding decided, by step {parting.cause_step}: {BRANCHES[parting.cause]}."
    return f"The cause is {_CAUSES[parting.cause].format(step=parting.cause_step)}."


def _ending(name: str, end: Step, bits: int) -> str:
    reason = "by the stop test" if end.saturated else "at the step limit"
    return (
        f"{name} ends at step {end.number}, {reason}, with a best fitness of {short(to_text(end.best.fitness, bits))}."
    )


def account(runs: Mapping[str, Run], parting: Parting, is_a_cost: bool = False) -> Iterator[str]:
    """Yield the lines of the account. Each of the two runs comes under a label that says how it differs."""
    (first_label, first), (second_label, second) = runs.items()
    bits = max(first.problem.numbers.bits, second.problem.numbers.bits)
    yield f"{first}. Run A has {first_label}, and run B has {second_label}."
    if is_a_cost:
        yield "Fitness is minus the cost, so higher is better."
    yield ""
    if not parting.first_bit:
        yield "No bit differs in any step that both runs take."
    else:
        yield f"Step {parting.first_bit.step}: the first bit differs, in {_subject(parting.first_bit)}."
        yield from _values(parting.first_bit, bits)
    if parting.frep_parts:
        yield f"Step {parting.frep_parts.step}: {_frep(parting.wraps)}"
        yield from _values(parting.frep_parts, bits, digits=10)
    if parting.probes_part:
        yield (
            f"Step {parting.probes_part.step}: the runs visibly part, by over a millionth of the box's width. "
            f"Farthest apart is {_subject(parting.probes_part)}."
        )
        yield from _values(parting.probes_part, bits, digits=10)
        yield _cause(parting)
    elif parting.first_bit:
        yield "The runs never visibly part: while both last, they stay within a millionth of the box's width."
    yield ""
    for name, end in zip("AB", parting.ends, strict=True):
        yield _ending(name, end, bits)
