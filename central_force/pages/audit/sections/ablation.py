"""Reports what becomes of the results when gravity is replaced by a control, or another part of CFO is changed."""

from statistics import median

from central_force.pages.markup import Html, details, table, tag
from central_force.text.wording import short, some_of
from verification.audit.ablation import BETA_2, COIN, CONTROLS, EARLIER_POWERS, NO_GRAVITY, NO_SHRINK, REPELLING, SIGNS
from verification.problems.alterations import Constants, describe_constants
from verification.results.documents.audit import Record

from ..charts import ratio_chart
from ..comparisons import Comparison, Conclusion, comparisons, differing, gap_ratio, outcome_for_cfo
from ..records import AS_PUBLISHED, MOVED, by_shift, by_size, grouped, score, score_in_words, two_digits, where
from ..section import Answer, Finding, Section, captioned, sourced

_METHOD = (
    "Besides gravity, CFO has a grid of starting points, a box that shrinks toward the best point, and retrieval. "
    "Three controls take gravity away, as cfo run --set does. With G=0 there is no pull, so only a shrink moves a "
    "probe. With pull=coin each component of a pull keeps its size and gets a random sign. With pull=signs it keeps "
    "its sign and becomes infinite, so that every move is a retrieval. Each sweep is run as published, and in double "
    "precision with the optimum moved by redrawn shifts. A redrawn shift moves each coordinate by its own random "
    "amount, up to a tenth of the box, and has its own seed for the coin. The shifts in “Moving the optimum” are other "
    "draws, so its fitnesses are not these. To make the "
    "evaluations equal, every changed run is paired with the paper's run from the same start, and the one that stops "
    "first flies on until the other has stopped too."
)
_TEST = (
    "A ratio is the change's gap over that of the paper's CFO, so above 1 the paper's is closer; gaps under a "
    "millionth count as a millionth. Each function's shifts are averaged geometrically, and the table gives the median "
    "and the range over the functions. A difference is called real if Wilcoxon's exact two-sided signed-rank test on "
    "those averages gives p below 0.05, after Holm's correction for the tests in both sizes together. The test sees "
    "only the functions that differ, whose average is not exactly 1. They are too few if it would have failed even "
    "with all of them leaning one way: with five, p is at least 0.0625 before any correction. “No difference shown” "
    "does not prove that there is none. Wins and losses are those of the paper's CFO, and count single trials: gaps "
    "within 1% of each other, or both under a millionth, tie."
)
_AS_PUBLISHED = (
    "As published there is one trial for each function, and no test. The published fitness is reached if, at the "
    "sweep's own stop, it is equalled to its printed digits or bettered; F7's noise leaves it out. Cost is the median "
    "of the evaluations at that stop, as a multiple of the paper's."
)
_ON_BETA = (
    "The paper calls CFO parameter-free in that its user sets nothing. It says itself that its constants were chosen "
    "empirically, and that better ones are likely. The setting beta=2 was picked from nine by a trial on one shift, "
    "which is not among those here."
)
_CHANGES = {
    describe_constants(COIN): "random signs on its pulls",
    describe_constants(NO_GRAVITY): "no pull",
    describe_constants(SIGNS): "pulls of infinite size",
    describe_constants(BETA_2): "pulls that fade with distance",
    describe_constants(NO_SHRINK): "a box that never shrinks",
    describe_constants(REPELLING): "a push in place of the pull",
    describe_constants(EARLIER_POWERS): "the powers of earlier CFO",
}
_FOR_CFO = {
    Conclusion.CFO_BETTER: "and is significantly better",
    Conclusion.CFO_WORSE: "and is significantly worse",
    Conclusion.NO_DIFFERENCE: "with no significant difference",
    Conclusion.TOO_FEW: "but too few functions differ to test",
    Conclusion.UNTESTED: "with no test for want of SciPy",
}
_TALLY = "CFO's wins–ties–losses"


def _named(change: str) -> str:
    return f"{_CHANGES[change]} ({change})" if change else "no change"


def _clause(comparison: Comparison) -> str:
    return f"{score_in_words(comparison.records)} in {comparison.size}, {_FOR_CFO[comparison.conclusion]}"


def _of_one_change(constants: Constants, compared: list[Comparison]) -> list[Comparison]:
    return [each for each in compared if each.change == describe_constants(constants)]


def _against(constants: Constants, compared: list[Comparison]) -> str:
    """Say how the paper's CFO fares against one change, in a sentence for each size of function."""
    clauses = map(_clause, _of_one_change(constants, compared))
    change = _CHANGES[describe_constants(constants)]
    return f"With the optimum moved, against a copy with {change}, CFO {'. It '.join(clauses)}."


def _verdict(compared: list[Comparison]) -> str:
    """Say whether the direction of the pull matters, by the tests against random signs."""
    against_the_coin = _of_one_change(COIN, compared)
    conclusions = {each.conclusion for each in against_the_coin}
    if conclusions == {Conclusion.CFO_BETTER}:
        return "Yes"
    if Conclusion.CFO_BETTER in conclusions:
        return "Partly"
    return "No" if conclusions == {Conclusion.CFO_WORSE} else "This audit cannot tell"


def _reached(records: list[Record]) -> tuple[int, int]:
    """Return how many records reach the published fitness, and how many could be judged."""
    judged = [record["reaches_published"] for record in records if record["reaches_published"] is not None]
    return sum(judged), len(judged)


def _with_no_pull(records: list[Record]) -> list[str]:
    reached, judged = _reached(where(records, constants=describe_constants(NO_GRAVITY)))
    if not judged:
        return []
    rows = some_of(reached, judged, "noiseless function")
    return [f"With the optimum where the paper has it, CFO with no pull still reaches its published fitness on {rows}."]


def _answer(records: list[Record], compared: list[Comparison]) -> Answer:
    facts = [_against(change, compared) for change in (NO_GRAVITY, SIGNS, BETA_2) if _of_one_change(change, compared)]
    return Answer(f"{_verdict(compared)}. {_against(COIN, compared)}", [*facts, *_with_no_pull(records)])


def _tests(size: str, compared: list[Comparison]) -> Html:
    lines = (
        [
            _named(each.change),
            len(grouped(each.records, "trial")),
            score(each.records),
            two_digits(median(each.ratios)),
            f"{two_digits(min(each.ratios))} to {two_digits(max(each.ratios))}",
            f"{differing(each.ratios)} of {len(each.ratios)}",
            "" if each.p_value is None else two_digits(each.p_value),
            tag("span", each.conclusion.value, class_="words"),
        ]
        for each in compared
        if each.size == size
    )
    headings = ["Shifts", _TALLY, "Median ratio", "Range", "Functions that differ", "p"]
    tests = table([f"In {size}, against a copy with", *headings, "Verdict on CFO"], lines)
    columns = "constants trial outcome_for_cfo matched_gap papers_matched_gap"
    return sourced(tests, "ablation.csv", columns, "where shifted is TRUE")


def _as_published(records: list[Record]) -> Html:
    lines = []
    for change, group in grouped(records, "constants").items():
        tallies = [score(part) if change else "" for part in by_size(group).values()]
        cost = median(record["relative_evaluations"] for record in group)
        lines.append([_named(change), "{} of {}".format(*_reached(group)), f"{cost:.2f}", *tallies])
    sizes = [f"{_TALLY} in {size}" for size in by_size(records)]
    summary = table(["A copy with", "Reaches the published fitness", "Its cost", *sizes], lines)
    columns = "constants reaches_published relative_evaluations outcome_for_cfo"
    return sourced(summary, "ablation.csv", columns, "where shifted is FALSE")


def _chart(moved: list[Record]) -> Html:
    dots = {}
    for name, group in grouped(moved).items():
        changes = map(describe_constants, CONTROLS)
        dots[name] = {_named(change): list(map(gap_ratio, where(group, constants=change))) for change in changes}
    return ratio_chart("The three controls on the moved functions, with a mark for each shift", dots)


def _each_row(records: list[Record]) -> Html:
    """Lay out each function's best fitnesses at the sweeps' own stops, from the least to the greatest."""
    changes = list(grouped(records, "constants"))
    lines = []
    for name, group in grouped(records).items():
        cells = [name]
        for change in changes:
            fitnesses = sorted((record["best_fitness"] for record in where(group, constants=change)), key=float)
            ends = dict.fromkeys([short(fitnesses[0], 6), short(fitnesses[-1], 6)])
            cells.append(" to ".join(ends).replace("-", "−"))  # a line may break at a hyphen, but not at a minus
        lines.append(cells)
    each_row = table(["Row", *map(_named, changes)], lines, "wide")
    return sourced(each_row, "ablation.csv", "shifted constants best_fitness")


def section(records: list[Record]) -> Section:
    sets = by_shift([record | {"outcome_for_cfo": outcome_for_cfo(record)} for record in records])
    compared = comparisons(sets[MOVED])
    tests = (_tests(size, compared) for size in by_size(sets[MOVED]))
    evidence = [captioned("Controls: with the optimum moved", *tests), tag("p", _TEST), _chart(sets[MOVED])]
    if where(records, constants=describe_constants(BETA_2)):
        evidence.append(tag("p", _ON_BETA))
    evidence += [captioned("No shift: as published", _as_published(sets[AS_PUBLISHED])), tag("p", _AS_PUBLISHED)]
    for caption, in_set in sets.items():
        evidence.append(details(f"Each row's best fitness at the sweeps' own stops, {caption}", _each_row(in_set)))
    answer = _answer(records, compared)
    findings = [Finding(answer.sentence, "Controls"), Finding(_against(NO_GRAVITY, compared), "Controls")]
    findings += [Finding(words, "No shift") for words in _with_no_pull(records)]
    return Section(answer, _METHOD, evidence, findings)
