"""Reports which rows move when something else is done in place of each quirk."""

from central_force.pages.markup import Html, details, marked, table, tag
from central_force.text.wording import some_of
from verification.problems.alterations import SWITCHES
from verification.results.documents.audit import Record
from verification.table1.published import TABLE_1

from ..records import MATCHES, grouped, informative, matches, tally, where
from ..section import Answer, Finding, Section, captioned, sourced

_METHOD = (
    "A quirk is something the original program does that a rewrite could easily do otherwise. The paper states a few, "
    "such as the stop test's 25 steps and the wrap of Frep, the factor that puts stray probes back. Each is changed "
    "alone, as the table says, and every sweep is run again. A run is lost if a probe's "
    "position becomes NaN for good. It is cut short there, so its sweep's count is not that of a finished search."
)
_KEY = (
    "A number is the change in the count. A dot means nothing changed, and “fitness” that only the best "
    "fitness did. “Lost” counts the lost runs. A blank means the listing already has the textbook formula."
)


def _counts_moved(records: list[Record]) -> int:
    return len(where(informative(records), evaluations_moved=True))


def _runs_lost(records: list[Record]) -> str:
    """Return a phrase such as "588 of 1,232", which is empty if no run was lost."""
    lost = sum(record["runs_lost"] for record in records)
    runs = sum(TABLE_1[record["function"]].runs for record in records)
    return f"{lost:,} of {runs:,}" if lost else ""


def _answer(records: list[Record]) -> Answer:
    switches = {name: group for name, group in grouped(records, "switched_off").items() if name}
    deciding = [name for name, group in switches.items() if _counts_moved(group)]
    deciding.sort(key=lambda name: _counts_moved(switches[name]), reverse=True)
    if not informative(records):
        return Answer("Only F7 was tried, and its count says little about the quirks.", [])
    facts = []
    for name in deciding[:3]:
        counts = some_of(_counts_moved(switches[name]), len(informative(switches[name])), "count")
        facts.append(f"{SWITCHES[name].quirk}. That decides {counts}.")
    return Answer(f"The counts move under {some_of(len(deciding), len(switches), 'change')} to the quirks.", facts)


def _summary(records: list[Record]) -> Html:
    lines = []
    for name, group in grouped(records, "switched_off").items():
        words = [name, SWITCHES[name].quirk, SWITCHES[name].instead] if name else ["none", "", "Nothing"]
        moved = tally(informative(group), "evaluations_moved") if name else ""
        lines.append([*words, moved, *matches(group), _runs_lost(group)])
    headings = ["Quirk", "What the original does", "What was done instead", "Counts that move", *MATCHES, "Runs lost"]
    summary = table(headings, lines, "prose")
    return sourced(summary, "quirks.csv", "switched_off evaluations_moved evaluations_match fitness_matches runs_lost")


def _movement(record: Record | None, unchanged: Record) -> str:
    if record is None:
        return ""
    if record["runs_lost"]:
        return marked(f"{record['runs_lost']} lost", False)
    if not record["evaluations_moved"]:
        return "fitness" if record["fitness_moved"] else "·"
    return marked(f"{record['evaluations'] - unchanged['evaluations']:+,}", False)


def _each_row(records: list[Record]) -> Html:
    switches = [name for name in grouped(records, "switched_off") if name]
    switches.sort(key=list(SWITCHES).index)
    lines = []
    for name, group in grouped(records).items():
        by_switch = {record["switched_off"]: record for record in group}
        lines.append([name, *(_movement(by_switch.get(switch), by_switch[None]) for switch in switches)])
    each_row = table(["Row", *(SWITCHES[switch].instead for switch in switches)], lines)
    return sourced(each_row, "quirks.csv", "switched_off evaluations fitness_moved runs_lost")


def section(records: list[Record]) -> Section:
    answer = _answer(records)
    evidence = [
        captioned("Quirks: what becomes of Table 1 when one is changed", _summary(records)),
        details("Each row", tag("p", _KEY), _each_row(records)),
    ]
    findings = [Finding(answer.sentence, "Quirks")] if informative(records) else []
    return Section(answer, _METHOD, evidence, findings, _counts_moved(records) > 0)
