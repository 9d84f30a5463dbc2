"""Tells where two runs part, for `cfo trace --versus`."""

from collections.abc import Iterator, Mapping

from reference.precision.exact import to_text
from reference.search import Step
from verification.engines import causes
from verification.engines.differences import Difference
from verification.engines.parting import Contrast, Parting
from verification.engines.runs import EngineRun
from verification.engines.sources import source_of

from .wording import short, where_computed

_CAUSES = {
    causes.START: "the start: they are that far apart before any probe has moved",
    causes.FREP: (
        "Frep. At step {step} a stray probe is put back, and with B's Frep, A's probe would land where B's does"
    ),
    causes.PULL: "the pull, which differs in the move of step {step}",
    causes.BOX: "the box, whose walls differ from step {step}",
    causes.DRIFT: "rounding errors, which grew step by step, with no sudden jump",
    causes.OVERFLOW: "overflow, by step {step}: a fitness is too large for one run's numbers",
    causes.UNDERFLOW: (
        "underflow, by step {step}: in one run's numbers the square of a distance is zero, though the probes are apart"
    ),
}


def _values(difference: Difference, digits: int | None = None) -> Iterator[str]:
    for name, text in zip("AB", difference.values, strict=True):
        yield f"    {name}: {short(text, digits) if digits else text}"


def _frep(wraps: tuple[bool, bool]) -> str:
    if wraps == (True, False):
        return "Frep wraps round in A, and not in B."
    return "Frep wraps round in B, and not in A." if wraps == (False, True) else "Frep takes different values."


def _cause(parting: Parting) -> str:
    if parting.cause is None:
        return "The two runs do not show why."
    if parting.cause in causes.BRANCHES:
        branch = causes.BRANCHES[parting.cause]
        return f"The cause is a branch that rounding decided, by step {parting.cause_step}: {branch}."
    return f"The cause is {_CAUSES[parting.cause].format(step=parting.cause_step)}."


def _ending(name: str, end: Step) -> str:
    reason = "by the stop test" if end.saturated else "at the step limit"
    best = short(to_text(end.best.fitness, end.box.precision.bits))
    return f"{name} ends at step {end.number}, {reason}, with a best fitness of {best}."


def account(runs: Mapping[str, EngineRun], contrast: Contrast, is_a_cost: bool = False) -> Iterator[str]:
    """Yield the lines of the account. Each of the two runs comes under a label that says how it differs."""
    (first_label, first), (second_label, _) = runs.items()
    first_bit = contrast.first_bit
    parting = contrast.parting
    yield f"{first.run}. Run A has {first_label}, and run B has {second_label}."
    if is_a_cost:
        yield "Fitness is minus the cost, so higher is better."
    yield ""
    if not first_bit:
        yield "No bit differs in any step."
    else:
        yield f"Step {first_bit.step}: the first bit differs, in {first_bit.subject}."
        yield from _values(first_bit)
        source = source_of(first_bit, first.run.problem)
        yield where_computed(source.letter, source.port, source.reference)
    if parting.frep:
        yield f"Step {parting.frep.step}: {_frep(parting.wraps)}"
        yield from _values(parting.frep, digits=10)
    if parting.visible:
        yield (
            f"Step {parting.visible.step}: the runs visibly part, by over a millionth of the box's width. "
            f"Farthest apart is {parting.visible.subject}."
        )
        yield from _values(parting.visible, digits=10)
        yield _cause(parting)
    elif parting.has_followed:
        yield "The runs never visibly part: while both last, they stay within a millionth of the box's width."
    yield ""
    for name, end in zip("AB", contrast.ends, strict=True):
        yield _ending(name, end)
