"""A CFO in another language: no false alarm when it is right, and each planted mistake caught where it first shows."""

import pytest

RUNS = "6 0.4 2 0.0"
PROBES = {"F16": 12, "F17": 12, "F21": 24}


def first_changed_row(one, other):
    pairs = zip(one.splitlines(), other.splitlines(), strict=False)
    return next(row for row, (left, right) in enumerate(pairs) if left != right)


@pytest.mark.parametrize("function", PROBES)
def test_a_correct_program_is_equivalent_on_every_run_of_a_sweep(student, judge, function):
    report = judge(function, student(function))
    assert (report["verdict"], report["explained_by"], report["loose_share"]) == ("equivalent", [], 0)
    sweep = [(probes, f"{tenths / 10}") for probes in range(2, 15, 2) for tenths in range(11)]
    assert [(run["probes_per_dim"], run["gamma"]) for run in report["runs"]] == sweep


@pytest.mark.parametrize(
    ("mistake", "rule", "explained_by"),
    [
        ("short-lines", "start", []),
        ("short-pi", "objective", []),
        ("logs-the-cost", "objective", ["sign=reversed"]),
        ("maximises-the-cost", "objective", ["objective=negated"]),
        ("pulls-at-once", "pull", []),
        ("half-the-pull", "pull", []),
        ("slightly-strong", "pull", []),
        ("pushes", "pull", []),
        ("inverse-square", "pull", []),
        ("no-unit-step", "pull", []),
        ("keeps-velocity", "pull", []),
        ("has-the-guard", "pull", ["edition=v2"]),
        ("nan-escapes", "pull", ["nan-is-below"]),
        ("clamps", "retrieval", []),
        ("no-upper-wall", "retrieval", []),
        ("fixed-frep", "Frep", []),
        ("wraps-to-a-tenth", "Frep", []),
        ("shrinks-early", "shrink", []),
        ("never-shrinks", "shrink", []),
        ("no-late-retrieval", "shrink", []),
        ("long-window", "stop", ["saturation-window"]),
        ("loose-tolerance", "stop", ["max-steps=75"]),
    ],
)
def test_a_mistake_is_caught_at_the_first_row_that_it_changes(student, judge, mistake, rule, explained_by):
    wrong, right = (student("F17", each, RUNS) for each in (mistake, "none"))
    row = first_changed_row(wrong, right)
    report = judge("F17", wrong)
    first = report["first_difference"]
    assert (report["verdict"], first["rule"], report["explained_by"]) == ("different", rule, explained_by)
    assert first["step"] == row // PROBES["F17"]
    if mistake != "short-lines":  # which looks like the start of a longer line, until that line should end
        assert (first["line"], first["probe"]) == (row + 1, row % PROBES["F17"] + 1)


def test_the_report_gives_both_values_the_rule_and_the_cure(student, cfo, saved):
    status, out, _ = cfo("check", "F17", saved(student("F17", "has-the-guard", RUNS)))
    assert status == 1
    assert out.startswith(
        "DIFFERENT: line 27 does not follow: run 1 (6 probes per dimension, gamma 0.4), step 2, probe 3,"
    )
    assert all(f"  {label} " in out for label in ("logged", "expected", "rule"))
    assert "would agree with edition=v2" in out
    assert "No other edition" in cfo("check", "F17", saved(student("F17", "clamps", RUNS)))[1]


@pytest.mark.parametrize("digits", [7, 10, 15])
@pytest.mark.parametrize("function", PROBES)
def test_fewer_digits_raise_no_false_alarm_and_still_catch_a_mistake(student, judge, function, digits):
    assert judge(function, student(function, runs="6 0.4 4 0.3 2 1", digits=digits))["verdict"] == "equivalent"
    wrong, right = (student(function, each, RUNS, digits) for each in ("inverse-square", "none"))
    assert judge(function, wrong)["first_difference"]["line"] == first_changed_row(wrong, right) + 1


def test_too_few_digits_get_no_verdict(student, refused, saved):
    assert "too few digits to judge: 3 for" in refused("check", "F16", saved(student("F16", runs=RUNS, digits=3)))
