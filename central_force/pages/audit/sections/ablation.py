"""Reports what becomes of the results when gravity is replaced by a control, or another part of CFO is changed."""

from collections import Counter
from statistics import median

from central_force.pages.markup import Html, details, table, tag
from central_force.text.wording import plural, short, some_of
from verification.audit.ablation import BETA_2, COIN, CONTROLS, NO_GRAVITY, SIGNS
from verification.audit.measures import outcome
from verification.problems.alterations import Constants, describe_constants
from verification.results.documents.audit import Record

from ..charts import ratio_chart
from ..comparisons import Comparison, Conclusion, comparisons, differing, gap_ratio
from ..records import AS_PUBLISHED, MOVED, by_shift, by_size, grouped, two_digits, where
from ..section import Answer, Finding, Section, anchored, sourced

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
    "does not prove that there is none. Wins and losses are always the change's, against the paper's CFO, and count "
    "single trials: gaps within 1% of each other, or both under a millionth, tie. The outcome column of ablation.csv "
    "is the change's too, but at each sweep's own stop, so its totals can differ."
)
_AS_PUBLISHED = (
    "As published there is one trial for each function, and no test. The published fitness is reached if, at the "
    "sweep's own stop, it is equalled to its printed digits or bettered; F7's noise leaves it out. Cost is the median "
    "of the evaluations at that stop, as a multiple of the paper's."
)
_ON_BETA = (
    "The paper calls CFO parameter-free in that its user sets nothing. It says itself that its constants were chosen "
    "empirically, and that better ones are likely. With beta=2 a pull weakens with distance. That setting was picked "
    "from nine by a trial on one shift, which is not among those here. Earlier forms of CFO had alpha=2 and beta=2, "
    "and G=-2 makes the probes repel each other."
)
_COPIES = {
    COIN: "a copy whose pulls have random signs",
    NO_GRAVITY: "a copy with no pull",
    SIGNS: "a copy that keeps only its pulls' signs",
    BETA_2: "a copy with beta=2",
}
_FOR_THE_COPY = {
    Conclusion.WORSE: "and is significantly worse",
    Conclusion.BETTER: "and is significantly better",
    Conclusion.NO_DIFFERENCE: "with no significant difference",
    Conclusion.TOO_FEW: "but too few functions differ to test",
    Conclusion.UNTESTED: "with no test for want of SciPy",
}
_TALLY = "The change's wins–ties–losses"


def _tally(records: list[Record]) -> list[int]:
    """Count the trials in which the change wins, ties and loses."""
    outcomes = Counter(outcome(record["matched_gap"], record["papers_matched_gap"]) for record in records)
    return [outcomes["win"], outcomes["tie"], outcomes["loss"]]


def _clause(comparison: Comparison) -> str:
    wins, _, losses = _tally(comparison.records)
    trials = plural(len(comparison.records), "trial")
    conclusion = _FOR_THE_COPY[comparison.conclusion]
    return f"wins {wins} and loses {losses} of {trials} in {comparison.size}, {conclusion}"


def _of_one_change(constants: Constants, compared: list[Comparison]) -> list[Comparison]:
    return [each for each in compared if each.change == describe_constants(constants)]


def _against(constants: Constants, compared: list[Comparison]) -> str:
    """Say how one change fares against the paper's CFO, in a sentence for each size of function."""
    clauses = map(_clause, _of_one_change(constants, compared))
    return f"Against CFO, with the optimum moved, {_COPIES[constants]} {'. The copy '.join(clauses)}."


def _verdict(compared: list[Comparison]) -> str:
    """Say whether the direction of the pull matters, by the tests against random signs."""
    against_the_coin = _of_one_change(COIN, compared)
    conclusions = {each.conclusion for each in against_the_coin}
    if conclusions == {Conclusion.WORSE}:
        return "Yes"
    if Conclusion.WORSE in conclusions:
        return "Partly"
    return "No" if conclusions == {Conclusion.BETTER} else "This audit cannot tell"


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
            each.change,
            len(grouped(each.records, "trial")),
            "–".join(map(str, _tally(each.records))),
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
    tests = table([f"Change, in {size}", *headings, "Verdict on the change"], lines)
    return sourced(tests, "ablation.csv", "constants trial matched_gap papers_matched_gap", "where shifted is True")


def _as_published(records: list[Record]) -> Html:
    lines = []
    for change, group in grouped(records, "constants").items():
        tallies = ["–".join(map(str, _tally(part))) if change else "" for part in by_size(group).values()]
        cost = median(record["relative_evaluations"] for record in group)
        lines.append([change or "none", "{} of {}".format(*_reached(group)), f"{cost:.2f}", *tallies])
    sizes = [f"{_TALLY} in {size}" for size in by_size(records)]
    summary = table(["Change, with no shift", "Published fitness reached", "Cost", *sizes], lines)
    columns = "constants reaches_published relative_evaluations matched_gap papers_matched_gap"
    return sourced(summary, "ablation.csv", columns, "where shifted is False")


def _chart(moved: list[Record]) -> Html:
    dots = {}
    for name, group in grouped(moved).items():
        changes = map(describe_constants, CONTROLS)
        dots[name] = {change: list(map(gap_ratio, where(group, constants=change))) for change in changes}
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
    each_row = table(["Row", *(change or "The paper's" for change in changes)], lines, "wide")
    return sourced(each_row, "ablation.csv", "shifted constants best_fitness")


def section(records: list[Record]) -> Section:
    sets = by_shift(records)
    compared = comparisons(sets[MOVED])
    tests = (_tests(size, compared) for size in by_size(sets[MOVED]))
    evidence = [anchored("ablation-table", *tests), tag("p", _TEST), _chart(sets[MOVED])]
    if where(records, constants=describe_constants(BETA_2)):
        evidence.append(tag("p", _ON_BETA))
    evidence += [anchored("no-shift-table", _as_published(sets[AS_PUBLISHED])), tag("p", _AS_PUBLISHED)]
    for caption, in_set in sets.items():
        evidence.append(details(f"Each row's best fitness at the sweeps' own stops, {caption}", _each_row(in_set)))
    answer = _answer(records, compared)
    findings = [Finding(answer.sentence, "ablation-table"), Finding(_against(NO_GRAVITY, compared), "ablation-table")]
    findings += [Finding(words, "no-shift-table") for words in _with_no_pull(records)]
    return Section(answer, _METHOD, evidence, findings)
