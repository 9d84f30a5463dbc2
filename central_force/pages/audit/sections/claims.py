"""Holds each comparison in the paper's text against its own Table 1, and against our results."""

from decimal import Decimal
from statistics import mean

from central_force.pages.markup import details, table
from central_force.text.wording import listing, percent, short, some_of
from functions import benchmark_named
from verification.audit.measures import equals_the_papers_baselines
from verification.results.documents.verify import VerifyDocument
from verification.table1.published import TABLE_1, rounds_to

from ..section import Answer, Finding, Section, captioned, sourced

_METHOD = (
    "Table 1 quotes, from another paper, the best of the three rivals' mean results on each function. We did not run "
    "the rivals. A fitness is equal to a rival's if it rounds to the same printed digits, and near if it is at most "
    "0.01% below. As good means better, equal or near."
)
_OTHER_SOURCES = (
    "The rivals' figures are from the paper's Table 1, as listed below. The true maxima are those of cfo list. The "
    "mean run is taken over each sweep's runs in audit.json."
)
_ROWS = [name for name, row in TABLE_1.items() if not row.is_rerun]
_GROUPS = {
    "CFO is best on F1 to F7": _ROWS[:7],
    "Of F8 to F13, it is best on three, essentially equal on F8, and worse on two": _ROWS[7:13],
    "Of F14 to F23, it is best on four, equal on four, and very slightly lower on two": _ROWS[13:],
}
_PRINTED = {name: row.fitness for name, row in TABLE_1.items()}


def can_judge(report: VerifyDocument) -> bool:
    return {row["function"] for row in report["rows"]} >= TABLE_1.keys()


def _standing(name: str, fitness: str) -> str:
    published = TABLE_1[name]
    if rounds_to(fitness, published.rival_fitness):
        return "equal"
    if Decimal(fitness) > Decimal(published.rival_fitness):
        return "better"
    return "near" if equals_the_papers_baselines(published, fitness) else "worse"


def _standings(names: list[str], fitnesses: dict[str, str]) -> str:
    """Return a phrase such as "Better on 3; near on F8; worse on F12 and F13"."""
    phrases = []
    for standing in ("better", "equal", "near", "worse"):
        found = [name for name in names if _standing(name, fitnesses[name]) == standing]
        if found:
            phrases.append(f"{standing} on {listing(found) if len(found) <= 2 else len(found)}")
    sentence = "; ".join(phrases)
    return sentence[0].upper() + sentence[1:]


def _as_good(fitnesses: dict[str, str]) -> int:
    return sum(equals_the_papers_baselines(TABLE_1[name], fitnesses[name]) for name in _ROWS)


def _f15s_shortfall() -> str:
    published = TABLE_1["F15"]
    return percent(float(published.fitness) / float(published.rival_fitness) - 1)


def _against_the_rivals(standing: str) -> int:
    """Count the functions on which CFO's printed fitness has one standing."""
    return sum(_standing(name, _PRINTED[name]) == standing for name in _ROWS)


def _above_the_maximum() -> list[str]:
    """Name each figure of Table 1 that is above its function's true maximum, by more than its own rounding."""
    phrases = []
    for name in _ROWS:
        row = TABLE_1[name]
        maximum = str(benchmark_named(name).maximum)
        for whose, figure in {row.rival: row.rival_fitness, "CFO": row.fitness}.items():
            if Decimal(figure) > Decimal(maximum) and not rounds_to(maximum, figure):
                phrases.append(f"{whose}'s {figure} on {name} exceeds the true maximum, {maximum}")
    return phrases


def _lines(report: VerifyDocument, ours: dict[str, str]) -> list[list[str]]:
    """Return a line for each claim: the paper's words, what its table shows, and what we get."""
    groups = {**_GROUPS, "A second search of F12 beats GSO": ["F12-rerun"]}
    lines = []
    for claim, names in groups.items():
        theirs = _standings(names, _PRINTED)
        found = _standings(names, ours)
        lines.append([claim, theirs, "The same" if found == theirs else found])

    mean_runs = {
        row["function"]: str(mean(Decimal(run["best_fitness"]) for run in row["runs"])) for row in report["rows"]
    }
    return [
        *lines,
        [
            "CFO is essentially as good, or better, on 21",
            f"{_as_good(_PRINTED)}, since F15 is {_f15s_shortfall()} below GSO",
            str(_as_good(ours)),
        ],
        [
            "GSO is the best rival on fifteen",
            str(sum(TABLE_1[name].rival == "GSO" for name in _ROWS)),
            "Not run",
        ],
        [
            "CFO essentially equals GSO on F8",
            "Impossible figures: " + "; ".join(_above_the_maximum()),
            f"CFO has {short(ours['F8'], 9)} on F8",
        ],
        [
            "CFO is considerably better than GSO",
            f"Its best of 33 or 77 runs beats the rivals' means on {_against_the_rivals('better')}, "
            f"and trails on {_against_the_rivals('worse')}",
            "Unproven, as GSO's count is unknown. "
            f"CFO's average run is as good on {_as_good(mean_runs)} of {len(_ROWS)}",
        ],
    ]


def section(report: VerifyDocument) -> Section:
    ours = {row["function"]: row["best_fitness"] for row in report["rows"]}
    f15 = TABLE_1["F15"]
    tallies = (
        f"The paper counts 21 functions where we count {_as_good(ours)}. It accepts F15's {f15.fitness} as very "
        f"slightly lower than GSO's {f15.rival_fitness}. That is {_f15s_shortfall()} lower, and we allow 0.01%."
    )
    agreeing = sum(_standing(name, ours[name]) == _standing(name, _PRINTED[name]) for name in _ROWS)
    answer = Answer(
        f"On {some_of(agreeing, len(_ROWS), 'function')}, CFO ranks against the best rival just as it does in Table 1.",
        [
            tallies,
            "GSO's figure for F8 cannot be right, so CFO may be the better there. Nor can CFO's own for F10, which "
            "comes from the program's 18-digit π and e, but changes no ranking.",
            "A sweep is one deterministic search, and the paper counts all of its evaluations, so its best run is "
            "the fair figure for CFO. But Table 1 gives no rival's evaluations, so it cannot show that the costs were "
            "equal.",
        ],
    )
    rivals = ([name, TABLE_1[name].rival, TABLE_1[name].rival_fitness, TABLE_1[name].rival_runs] for name in _ROWS)
    claims = table(["The paper says", "Its figures show", "We get"], _lines(report, ours), "claims")
    claims = sourced(claims, "reproduction.csv", "published_fitness best_fitness", others=_OTHER_SOURCES)
    evidence = [
        captioned("Claims: the paper's text against its figures and ours", claims),
        details("Table 1's figures for the rivals", table(["Row", "Best rival", "Mean fitness", "Runs"], rivals)),
    ]
    return Section(answer, _METHOD, evidence, [Finding(tallies, "Claims")])
