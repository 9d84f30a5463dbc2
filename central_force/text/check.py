"""Puts a `check` result into plain words."""

from collections import Counter
from collections.abc import Iterator

from reference.settings import Settings
from verification.check.reading.digits import FULL_DIGITS
from verification.check.rules.explained import MOTION_RULES
from verification.check.rules.program import Timetable
from verification.check.rules.ruling import UNKNOWN
from verification.problems.alterations import CONSTANTS, SWITCHES, Constants, describe_constants, with_constants
from verification.results.documents.check import CheckDocument, FirstDifference, Status, Working

from .wording import listing, plural

_WHY_UNTESTED = {
    "start": "the log ends within step 0",
    "objective": "the fitnesses are taken on trust, or the coordinates have too few digits",
    "idle-step": "the log has no whole step 1",
    "pull": "no probe was seen to move freely",
    "retrieval": "no probe was seen to be retrieved",
    "Frep": "too few retrievals show it growing and wrapping",
    "shrink": "no move was seen to depend on it",
    "stop": "it was not seen to let a run go on, and then to end every run",
}
_EDITIONS = {
    "v1": "It is edition v1, the program that made Table 1, in which probes at the same point divide 0 by 0.",
    "v2": "It is edition v2, the program as the paper prints it, in which probes at the same point ignore each other.",
    None: "The log cannot show the edition, since no two probes surely coincided: the editions differ only there.",
}
_ON_HINTS = "A hint fits the log, which does not prove that the program has that mistake."
_MOST_GAMMAS_LISTED = 3


def _rules(constants: Constants) -> dict[str, str]:
    """State each rule, with the constants that the log was judged by."""
    settings = with_constants(Settings(), constants)
    pull = "(b) and (e), equation 1: a probe moves by the sum of its pulls"
    if changes := tuple((key, value) for key, value in constants if key in ("G", "alpha", "beta", "pull")):
        pull += f", with {describe_constants(changes)}"
    shrinks = Timetable.as_set(settings.shrink_every)
    shrink = (
        f"(g) every {plural(shrinks.every, 'step')} from step {shrinks.first}, "
        "each wall moves halfway to the best point, and strays are retrieved"
    )
    return {
        "start": "(a) probes start evenly spaced on one line along each axis, from wall to wall; "
        "the lines cross at gamma",
        "objective": "(d) the fitness is the function's value, signed so that higher is better",
        "idle-step": "(b) no pull has been computed before step 1, so it repeats step 0",
        "pull": pull,
        "retrieval": "(c) a stray coordinate goes Frep of the way from the wall it crossed to where it was",
        "Frep": f"(f) Frep starts at {settings.first_frep}, grows by {settings.frep_increment} a step, "
        f"and becomes {settings.frep_after_wrap} when it passes 1",
        "shrink": shrink if shrinks.every else "(g) the box never shrinks",
        "stop": f"from step {settings.saturation_window + settings.saturation_delay}, a run ends when the step's best "
        f"fitness is within {settings.saturation_tolerance} of the mean of the last {settings.saturation_window}",
    }


def _with_status(document: CheckDocument, status: Status) -> list[str]:
    return [rule for rule, report in document["rules"].items() if report["status"] == status]


def _place(first: FirstDifference) -> str:
    run = f" ({first['probes_per_dim']} probes per dimension, gamma {first['gamma']})" if first["gamma"] else ""
    place = f"run {first['run']}{run}, step {first['step']}, probe {first['probe']}"
    if first["coordinate"]:
        return f"{place}, coordinate {first['coordinate']}"
    return place if first["logged"] is None else f"{place}, fitness"


def _gammas(times: Counter[str]) -> str:
    """List the gammas of some runs, and say which come more than once."""
    gammas = sorted(times, key=float)
    tenths = [f"{count / 10:.1f}" for count in range(11)]
    is_unbroken = set(gammas) <= set(tenths) and len(gammas) == tenths.index(gammas[-1]) - tenths.index(gammas[0]) + 1
    if is_unbroken and len(gammas) > _MOST_GAMMAS_LISTED and max(times.values()) == 1:
        return f"gamma {gammas[0]} to {gammas[-1]}"
    return "gamma " + listing(
        gamma if times[gamma] == 1 else f"{gamma} (repeated: {times[gamma]} runs)" for gamma in gammas
    )


def _runs_held(document: CheckDocument) -> str:
    """Say which runs the log holds. Counts of probes that have the same gammas are named together."""
    gammas: dict[int, Counter[str]] = {}
    others = 0
    for run in document["runs"]:
        if run["probes_per_dim"] and run["gamma"]:
            gammas.setdefault(run["probes_per_dim"], Counter())[run["gamma"]] += 1
        else:
            others += 1
    counts: dict[str, list[str]] = {}
    for count, times in gammas.items():
        counts.setdefault(_gammas(times), []).append(str(count))
    groups = [f"{listing(each)} probes per dimension at {words}" for words, each in counts.items()]
    if others:
        groups.append(f"{plural(others, 'run')} with another start than the paper's")
    return f"The log holds {', and '.join(groups)}."


def _shortfalls(document: CheckDocument) -> list[str]:
    untested = _with_status(document, "untested")
    tested = _with_status(document, "holds")
    found = []
    if not tested:
        found.append("no rule was tested")
    elif len(untested) > len(tested):
        found.append(f"only {listing(tested)} {'was' if len(tested) == 1 else 'were'} tested")
    elif untested:
        found.append(f"{listing(untested)} {'is' if len(untested) == 1 else 'are'} untested")
    if unfinished := document["unfinished_runs"]:
        run = f"run {unfinished[0]['run']}" if len(document["runs"]) > 1 else "the run"
        found.append(f"{run} ends at step {unfinished[0]['step']}, before the stop test is met")
    return found


def _verdict(document: CheckDocument) -> str:
    if first := document["first_difference"]:
        return f"DIFFERENT: line {first['line']:,} does not follow: {_place(first)}."
    runs = document["runs"]
    size = f"{plural(sum(run['evaluations'] for run in runs), 'evaluation')} in {plural(len(runs), 'run')}"
    shortfalls = ", and ".join(_shortfalls(document))
    if document["verdict"] == "incomplete":
        return f"INCOMPLETE: {size} break no rule, but {shortfalls or 'a run is repeated'}."
    but = f" But {shortfalls}." if shortfalls else ""
    if document["verdict"] == "identical":
        settings = document["settings"]
        arithmetic = settings["precision"]
        if arithmetic in ("x87", "mp64"):
            arithmetic += f", FPU {settings['fpu']}"
        return f"IDENTICAL: all {size} are ours, to the digits logged ({arithmetic}).{but}"
    return f"EQUIVALENT: in all {size}, each step follows from the ones before it, to within rounding.{but}"


def headline(document: CheckDocument) -> str:
    return f"{_verdict(document)} {_runs_held(document)}"


def _suspects(document: CheckDocument) -> list[str]:
    suspects = document["suspects"]
    if len(suspects) == 1:
        return [f"The log cannot tell whether {suspects[0]} is broken as well."]
    return [f"The log cannot tell which of {listing(suspects)} is broken."] if suspects else []


def _hints(document: CheckDocument) -> dict[str, str]:
    hints = {rule: report["instead"] for rule, report in document["rules"].items()}
    return {rule: hint for rule, hint in hints.items() if hint and hint != UNKNOWN}


def summary(document: CheckDocument) -> str:
    """Return the gist in one line, for a list of many logs."""
    sentences = [headline(document).partition(": ")[2]]
    if broken := _with_status(document, "broken"):
        sentences.append(f"It breaks {listing(broken)}.")
    sentences += _suspects(document)
    if hints := _hints(document):
        sentences += [*(f"Hint for {rule}: {hint}." for rule, hint in hints.items()), _ON_HINTS]
    return " ".join([*sentences, *document["notes"]])


def _working(working: Working) -> Iterator[tuple[str, str]]:
    lower, upper = working["walls"]
    yield "it was at", working["position"]
    if working["best_point"]:
        yield "best point", f"({', '.join(working['best_point'])}), at the shrink of step {working['last_shrink']}"
    yield "the walls", f"{lower} and {upper}"
    if working["retrieved_to"]:
        yield "retrieved to", f"{working['retrieved_to']}, by that shrink"
    yield "its pull", working["pull"]
    flown = float(working["flew_to"])
    if flown > float(upper):
        side = "past the upper wall"
    else:
        side = "inside the walls" if flown >= float(lower) else "past the lower wall"
    yield "it flew to", f"{working['flew_to']}, {side}"
    yield "Frep", working["frep"]


def _difference(document: CheckDocument, first: FirstDifference) -> str:
    rules = document["suspects"] if first["rule"] in document["suspects"] else [first["rule"]]
    stated = _rules(tuple(document["settings"]["constants"].items()))
    lines = [("or rule" if index else "rule", f"{rule}: {stated[rule]}") for index, rule in enumerate(rules)]
    if first["working"] and "pull" in first["working"]:
        lines += _working(first["working"])
    lines.append(("expected", first["expected"]))
    if first["logged"] is not None:
        lines.append(("logged", first["logged"]))
    return "\n".join(f"  {label:<13} {text}" for label, text in lines)


def _remark_on(document: CheckDocument, rule: str) -> str:
    report = document["rules"][rule]
    if first := report["first"]:
        run = f"run {first['run']}, " if len(document["runs"]) > 1 else ""
        place = f"from {run}step {first['step']}"
        if report["status"] != "broken":
            place = f"a suspect, {place}"
        return f"{place}. Hint: {report['instead']}" if rule in _hints(document) else place
    if report["status"] == "holds":
        return ""
    if rule in MOTION_RULES and any(document["rules"][each]["first"] for each in MOTION_RULES):
        return "no move shows it apart from what is wrong"
    return _WHY_UNTESTED[rule]


def _advice(document: CheckDocument) -> Iterator[str]:
    names = document["explained_by"]
    if not names:
        return
    changes = listing(f"{name} ({SWITCHES[name].instead})" if name in SWITCHES else name for name in names)
    if not document["first_difference"]:
        yield f"It would be identical with {changes}."
        return
    yield f"The whole log would agree with {changes}."
    if constants := [f"--set {name}" for name in names if name.partition("=")[0] in CONSTANTS]:
        yield f"To judge it by those constants, give {' '.join(constants)}."


def _remarks(document: CheckDocument) -> Iterator[str]:
    yield from _suspects(document)
    if _hints(document):
        yield _ON_HINTS
    yield from document["notes"]
    yield from _advice(document)
    if document["edition"] or not document["first_difference"]:
        yield _EDITIONS[document["edition"]]
    digits = document["digits"]["coordinates"]
    if digits < FULL_DIGITS and document["rules"]["pull"]["status"] == "holds":
        yield f"Its coordinates show only {plural(digits, 'digit')}, too few to rule out a small mistake: print 17."


def paragraphs(document: CheckDocument) -> Iterator[str]:
    yield headline(document)
    if first := document["first_difference"]:
        yield _difference(document, first)
    yield "\n".join(
        f"  {rule:<10} {report['status']:<9} {_remark_on(document, rule)}".rstrip()
        for rule, report in document["rules"].items()
    )
    if remarks := "\n".join(_remarks(document)):
        yield remarks
