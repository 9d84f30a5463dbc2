"""The checker says only what a log proves, whatever mistakes a program makes and wherever its log is cut.

To count the outcomes of many cases: SOUNDNESS_CASES=2000 pytest -n 0 -s tests/verification/check/test_soundness.py
"""

import os
import random
from collections import Counter

import pytest

from reference.errors import InputError
from verification.check.examine import examined
from verification.check.standard import Standard
from verification.problems.problem import Problem

# The mistakes of student.c, by rule. Two of them are shared by two rules, between which no log can decide.
KNOWN = {
    "start": "short-lines random-start diagonal-start",
    "objective": "logs-the-cost maximises-the-cost",
    "idle-step": "pulls-at-once",
    "pull": "half-the-pull slightly-strong pushes inverse-square squares-both other-law no-gravity softens "
    "no-unit-step keeps-velocity stale-fitness",
    "retrieval": "clamps whole-probe evaluates-first retrieves-first",
    "retrieval Frep": "one-minus-frep",
    "Frep": "fixed-frep slow-frep wraps-to-a-tenth single-literals frep-early",
    "Frep shrink": "frep-late",
    "shrink": "shrinks-early never-shrinks shrinks-every-20 shrinks-first best-starts-at-zero no-late-retrieval "
    "pull-after-shrink",
    "stop": "long-window loose-tolerance window-late window-20 26-over-25 no-abs fixed-steps",
}
NOT_IN_THE_CATALOGUE = {
    "objective": "short-pi",
    "pull": "drifts city-blocks saturates",
    "retrieval": "bounces reflects respawns no-upper-wall to-the-middle",
    "Frep": "frep-decays frep-stays-high",
    "shrink": "shrinks-a-third shrinks-from-below",
    "stop": "compares-two",
}
RULES_OF = {
    mistake: set(rules.split())
    for table in (KNOWN, NOT_IN_THE_CATALOGUE)
    for rules, mistakes in table.items()
    for mistake in mistakes.split()
}
MOST_ROWS = 1500
UNSOUND = ("a kept rule is broken", "a changed rule holds", "a correct log is different", "a correct log is refused")


def random_case(seed, student):
    """Return a function's name, a program's mistakes, those that changed its log, the log, and whether it is right."""
    choose = random.Random(seed)
    function = choose.choice(["F17", "F17", "F16", "F21"])
    gammas = choose.sample(range(11), choose.randint(1, 3))
    runs = " ".join(f"{choose.choice([2, 4, 4, 6])} {gamma / 10}" for gamma in gammas)
    form = choose.choice([[], ["has-the-guard", "unswapped"], ["has-the-guard", "unswapped"]])
    mistakes = []
    for mistake in choose.sample(sorted(RULES_OF), choose.choice([1, 1, 2, 3])):
        if not any(RULES_OF[mistake] & RULES_OF[other] for other in mistakes):
            mistakes.append(mistake)

    def rows(made):
        return student(function, "+".join(form + made), runs).splitlines(keepends=True)[:MOST_ROWS]

    whole = rows(mistakes)
    cut = choose.choice([len(whole), choose.randint(2, len(whole)), choose.randint(2, min(len(whole), 200))])
    log = whole[:cut]
    shown = [each for each in mistakes if rows([other for other in mistakes if other != each])[:cut] != log]
    return function, mistakes, shown, "".join(log), rows([])[:cut] == log


def with_status(document, status):
    return {rule for rule, report in document["rules"].items() if report["status"] == status}


def outcomes(seed, student, folder):
    """List what is true of one case, in words."""
    function, mistakes, shown, log, is_correct = random_case(seed, student)
    (folder / "log").write_text(log)
    try:
        with examined(Standard(Problem(function)), folder / "log") as found:
            document = found.document
    except InputError:
        return ["refused", "a correct log is refused"] if is_correct else ["refused"]

    changed = {rule for mistake in mistakes for rule in RULES_OF[mistake]}
    broken = with_status(document, "broken")
    is_single = len(mistakes) == len(shown) == 1
    is_exact = is_single and changed == broken | set(document["suspects"])
    kind = "known" if mistakes[0] in " ".join(KNOWN.values()).split() else "unknown"
    facts = {
        "a kept rule is broken": broken - changed,
        "a changed rule holds": any(RULES_OF[mistake] <= with_status(document, "holds") for mistake in shown),
        "a correct log is different": is_correct and document["verdict"] == "different",
        "a correct log": is_correct,
        "several mistakes": len(shown) > 1,
        f"a single {kind} mistake": is_single,
        f"a single {kind} mistake, named exactly": is_exact,
    }
    return [fact for fact, is_true in facts.items() if is_true]


@pytest.mark.parametrize(
    "cases",
    [
        pytest.param([0, 1, 1590, 1657, 1719, 1775, 1836], marks=pytest.mark.slow),
        pytest.param(range(int(os.environ.get("SOUNDNESS_CASES", "20"))), marks=pytest.mark.long),
    ],
    ids=["few", "many"],
)
@pytest.mark.timeout(7200)
def test_no_statement_is_false_and_most_logs_are_judged(student, tmp_path, cases):
    by_seed = {seed: outcomes(seed, student, tmp_path) for seed in cases}
    counts = Counter(fact for facts in by_seed.values() for fact in facts)
    print(counts)
    assert not {seed: facts for seed, facts in by_seed.items() if set(facts) & set(UNSOUND)}
    # A checker that says nothing says nothing false, so it also has to judge the logs, and to name the rules.
    assert counts["refused"] <= len(cases) / 20
    assert counts["a single known mistake, named exactly"] > counts["a single known mistake"] / 2
