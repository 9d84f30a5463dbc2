"""A CFO in another language: no false alarm when it is right, and each planted mistake caught where it first shows."""

import numpy as np
import pytest

from verification.check.rules import accounts

RUNS = "6 0.4 2 0.0"
PROBES = {"F16": 12, "F17": 12, "F21": 24}
FROM_THE_PAPER = "has-the-guard+unswapped"


def first_changed_row(one, other):
    pairs = zip(one.splitlines(), other.splitlines(), strict=False)
    return next(row for row, (left, right) in enumerate(pairs) if left != right)


def with_status(report, status):
    return {rule for rule, finding in report["rules"].items() if finding["status"] == status}


@pytest.mark.long
@pytest.mark.parametrize(
    ("function", "program"),
    [("F17", FROM_THE_PAPER), ("F21", "none")],
)
def test_a_correct_program_is_equivalent_on_every_run_of_a_sweep(student, judge, function, program):
    report = judge(function, student(function, program), "--strict")
    assert (report["verdict"], report["explained_by"], report["loose_share"]) == ("equivalent", [], 0)
    sweep = [(probes, f"{tenths / 10}") for probes in range(2, 15, 2) for tenths in range(11)]
    assert [(run["probes_per_dim"], run["gamma"]) for run in report["runs"]] == sweep


@pytest.mark.parametrize(("program", "edition", "other"), [("none", "v1", "v2"), (FROM_THE_PAPER, "v2", "v1")])
def test_either_edition_passes_unless_the_other_is_asked_for(student, judge, program, edition, other):
    log = student("F17", program, RUNS)
    report = judge("F17", log, "--strict")
    assert (report["verdict"], report["edition"], report["fitted"]) == ("equivalent", edition, None)
    report = judge("F17", log, "--edition", other)
    assert (with_status(report, "broken"), report["explained_by"]) == ({"pull"}, [f"edition={edition}"])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("mistake", "rule", "instead", "explained_by"),
    [
        ("short-lines", "start", "to (7.5, 12.5), not from wall to wall", []),
        ("random-start", "start", "scattered", []),
        ("diagonal-start", "start", "along the diagonal", []),
        ("short-pi", "objective", "unknown", []),
        ("logs-the-cost", "objective", "--minimize", ["sign=reversed"]),
        ("maximises-the-cost", "objective", "the worst point", ["objective=negated"]),
        ("pulls-at-once", "idle-step", "no idle step", []),
        ("half-the-pull", "pull", "G=1, alpha=1, beta=1", ["G=1"]),
        ("slightly-strong", "pull", "G=2.000000002,", ["G=2.000000002"]),
        ("pushes", "pull", "G=-2,", ["G=-2"]),
        ("inverse-square", "pull", "beta=2", ["beta=2"]),
        ("squares-both", "pull", "alpha=2, beta=2", ["alpha=2", "beta=2"]),
        ("other-law", "pull", "G=0.1234, alpha=0.3, beta=1.4", ["G=0.1234", "alpha=0.3", "beta=1.4"]),
        pytest.param("no-gravity", "pull", "no gravity", ["G=0"], marks=pytest.mark.mpmath),
        ("softens", "pull", "added to each distance", []),
        ("no-unit-step", "pull", "less fit probes push", []),
        ("keeps-velocity", "pull", "added to the one before", []),
        ("drifts", "pull", "not CFO's force law", []),
        ("nan-escapes", "pull", "never retrieved", ["nan-is-below"]),
        ("clamps", "retrieval", "clips", []),
        ("no-upper-wall", "retrieval", "unknown", []),
        ("reflects", "retrieval", "unknown", []),
        ("respawns", "retrieval", "unknown", []),
        ("fixed-frep", "Frep", "fixed at 0.5", ["frep_step=0"]),
        ("slow-frep", "Frep", "0.05 at step 1 and changes by 0.005", []),
        ("wraps-to-a-tenth", "Frep", "becomes 0.1 when", []),
        ("shrinks-early", "shrink", "every 10 steps from step 10", []),
        ("never-shrinks", "shrink", "never shrinks", ["shrink_every=0"]),
        ("shrinks-every-20", "shrink", "every 20 steps", ["shrink_every=20"]),
        ("shrinks-first", "shrink", "before that step's evaluation", []),
        ("best-starts-at-zero", "shrink", "toward the origin", []),
        ("no-late-retrieval", "shrink", "without retrieving", []),
        ("long-window", "stop", "averages 50 steps", ["saturation-window"]),
        ("loose-tolerance", "stop", "tolerance is about 0.001", []),
        ("window-late", "stop", "leave out the present one", []),
        ("no-abs", "stop", "no absolute value", ["max-steps=35"]),
        ("window-20", "stop", "a window of 20 steps", []),
        ("whole-probe", "retrieval", "every coordinate of a probe", []),
        ("evaluates-first", "retrieval", "evaluates the probes before it retrieves", []),
        ("retrieves-first", "retrieval", "before the move", []),
        ("stale-fitness", "pull", "the last step's fitnesses", []),
        ("frep-early", "Frep", "grows before the move", []),
        ("frep-decays", "Frep", "0.45 at step 2, 0.405 at step 3", []),
        ("single-literals", "Frep", "single-precision literals", []),
        ("fixed-steps", "stop", "fixed number of steps: 100", []),
    ],
)
def test_a_mistake_is_caught_at_its_first_row_and_no_other_rule_is_blamed(
    student, judge, mistake, rule, instead, explained_by
):
    wrong, right = (student("F17", each, RUNS) for each in (mistake, "none"))
    report = judge("F17", wrong)
    assert (report["verdict"], with_status(report, "broken"), report["explained_by"]) == (
        "different",
        {rule},
        explained_by,
    )
    assert instead in report["rules"][rule]["instead"]
    assert (report["fitted"] is None) == (rule != "pull" or not explained_by or mistake == "nan-escapes")
    row, first = first_changed_row(wrong, right), report["first_difference"]
    assert (first["rule"], first["step"]) == (rule, row // PROBES["F17"])
    if not mistake.endswith(("lines", "start")):  # whose first rows may fit the paper's start with other settings
        assert (first["line"], first["probe"]) == (row + 1, row % PROBES["F17"] + 1)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("function", "mistake", "runs", "rule"),
    [
        ("F17", "wide-guard", "4 0.3", "pull"),
        ("F17", "guard-of-a-tenth", "4 0.3", "pull"),
        ("F17", "to-the-middle", "4 0", "retrieval"),
        ("F17", "limits-the-pull", "2 0.3", "pull"),
        ("F17", "frep-per-probe", "4 0", "Frep"),
        ("F16", "frep-not-reset", "4 0 4 0.1", "Frep"),
        ("F17", "shrinks-a-third", "4 0.3", "shrink"),
    ],
)
def test_an_unknown_mistake_is_placed_exactly_and_breaks_no_other_rule(student, judge, function, mistake, runs, rule):
    wrong, right = (student(function, f"{FROM_THE_PAPER}+{each}", runs) for each in (mistake, "none"))
    report = judge(function, wrong)
    assert with_status(report, "broken") <= {rule}
    assert rule in with_status(report, "broken") | set(report["suspects"])
    assert report["first_difference"]["line"] == first_changed_row(wrong, right) + 1
    assert report["first_difference"]["working"]["pull"] != "nan"


@pytest.mark.parametrize(
    ("mistake", "runs"), [("counts-from-one", "4 0.3 2 0.5"), ("integer-share", "4 0.3 4 0.5"), ("none", "4 0.3 4 2")]
)
def test_a_wrong_start_leaves_the_other_rules_holding(student, judge, mistake, runs):
    report = judge("F17", student("F17", f"{FROM_THE_PAPER}+{mistake}", runs))
    assert (with_status(report, "broken"), report["suspects"], len(report["runs"])) == ({"start"}, [], 2)


@pytest.mark.parametrize(("mistake", "broken"), [("counts-from-one", {"start"}), ("none", set())])
def test_a_start_that_is_too_short_to_recognise_is_not_blamed_on_the_run_before(student, judge, mistake, broken):
    first, second = (student("F17", f"{FROM_THE_PAPER}+{mistake}", run) for run in ("4 0.3", "4 2"))
    report = judge("F17", first + "".join(second.splitlines(keepends=True)[:9]))
    assert (with_status(report, "broken"), "stop" in report["suspects"]) == (broken, True)


@pytest.mark.mpmath
def test_a_start_that_hides_the_number_of_probes_breaks_no_other_rule(student, judge):
    second_row = student("F17", runs="4 0.3").splitlines(keepends=True)[1]
    report = judge("F17", second_row * 300)
    assert (with_status(report, "broken"), report["suspects"]) == ({"start"}, ["stop"])


@pytest.mark.parametrize(("most", "changes"), [(1, []), (2, ["beta=2", "frep_step=0"])])
def test_an_account_may_have_just_as_many_mistakes_as_the_limit(student, judge, monkeypatch, most, changes):
    monkeypatch.setattr(accounts, "_MOST_CHANGES", most)
    log = student("F17", f"{FROM_THE_PAPER}+inverse-square+fixed-frep", "4 0.3").splitlines(keepends=True)
    assert sorted(judge("F17", "".join(log[:100]))["explained_by"]) == changes


def test_a_mistake_that_fits_is_worded_as_a_hint_after_the_first_wrong_line(student, cfo, saved):
    log = saved(student("F17", "clamps", "2 0.3"))
    for flags in ((), ("--csv",)):
        out = cfo("check", "F17", log, *flags)[1]
        assert out.index("does not follow") < out.index("Hint") < out.index("it clips") < out.index("does not prove")


def test_a_box_that_stays_shrunk_is_a_fault_of_the_next_start(student, judge):
    report = judge("F17", student("F17", "stays-shrunk", "6 0.4 4 0.3"))
    assert (with_status(report, "broken"), report["first_difference"]["run"]) == ({"start"}, 2)
    assert "stayed shrunk" in report["rules"]["start"]["instead"]


def test_a_pull_after_the_shrink_is_a_fault_of_the_shrink(student, judge):
    report = judge("F17", student("F17", "has-the-guard+pull-after-shrink", "4 0.3"))
    assert with_status(report, "broken") == {"shrink"}
    assert "before it computes that step's pulls" in report["rules"]["shrink"]["instead"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("mistakes", "broken", "holding", "fitted"),
    [
        (
            "random-start+pulls-at-once+squares-both+clamps+never-shrinks+fixed-steps",
            {"start", "idle-step", "pull", "retrieval", "shrink", "stop"},
            {"objective"},
            {"G": "2", "alpha": "2", "beta": "2"},
        ),
        (
            "diagonal-start+inverse-square+fixed-frep",
            {"start", "pull", "Frep"},
            {"objective", "idle-step", "retrieval", "shrink", "stop"},
            {"G": "2", "alpha": "1", "beta": "2"},
        ),
        (
            "pulls-at-once+squares-both+slow-frep+shrinks-a-third",
            {"idle-step", "pull", "Frep"},
            {"start", "objective", "stop"},
            {"G": "2", "alpha": "2", "beta": "2"},
        ),
    ],
)
def test_a_broken_rule_does_not_hide_the_rest(student, judge, mistakes, broken, holding, fitted):
    report = judge("F17", student("F17", f"has-the-guard+{mistakes}", "12 0.4"))
    assert (with_status(report, "broken"), with_status(report, "holds"), report["fitted"]) == (broken, holding, fitted)


def test_the_number_of_probes_is_inferred_or_given(student, judge, refused, saved):
    log = student("F17", "has-the-guard+random-start+pulls-at-once", "7 0")
    inferred, given = judge("F17", log), judge("F17", log, "--probes", 14)
    assert "with 14 probes" in inferred["notes"][0]
    assert (inferred["rules"], given["notes"]) == (given["rules"], [])
    assert with_status(given, "broken") == {"start", "idle-step"}
    assert "--probes must be from 2" in refused("check", "F17", saved(log), "--probes", 1)


def test_the_report_shows_the_working(student, cfo, saved):
    status, out, _ = cfo("check", "F17", saved(student("F17", "no-late-retrieval", RUNS)))
    assert status == 1
    assert out.startswith("DIFFERENT: line ")
    labels = (
        "rule",
        "it was at",
        "best point",
        "the walls",
        "retrieved to",
        "its pull",
        "it flew to",
        "Frep",
        "expected",
        "logged",
    )
    assert [line[2:15].strip() for line in out.split("\n\n")[1].splitlines()] == list(labels)
    assert "at the shrink of step 40" in out


def test_the_working_adds_up(student, judge):
    first = judge("F17", student("F17", "has-the-guard+clamps", RUNS))["first_difference"]
    working = first["working"]
    was, pull, flown, frep = (float(working[key]) for key in ("position", "pull", "flew_to", "frep"))
    lower, upper = map(float, working["walls"])
    wall = lower if flown < lower else upper
    assert (flown, frep, float(first["logged"])) == (was + pull, 0.6, wall)
    assert float(working["expected_position"][first["coordinate"] - 1]) == pytest.approx(wall + frep * (was - wall))


def test_a_logged_cost_passes_with_minimize_and_a_fitness_does_not(student, judge):
    assert judge("F17", student("F17", "logs-the-cost", RUNS), "--minimize", "--strict")["verdict"] == "equivalent"
    report = judge("F17", student("F17", runs=RUNS), "--minimize")
    assert "leave out --minimize" in report["rules"]["objective"]["instead"]


@pytest.mark.parametrize(("function", "runs"), [("F17", RUNS), ("F21", "4 0.1")])
def test_a_log_that_skips_unmoved_probes_is_told_so(student, refused, saved, function, runs):
    assert "skips unmoved probes" in refused(
        "check", function, saved(student(function, "has-the-guard+skips-unmoved", runs))
    )


@pytest.mark.mpmath
@pytest.mark.parametrize("digits", [7, pytest.param(15, marks=pytest.mark.long)])
@pytest.mark.parametrize("function", PROBES)
def test_fewer_digits_raise_no_false_alarm_and_still_catch_a_mistake(student, judge, function, digits):
    assert judge(function, student(function, runs="6 0.4 4 0.3 2 1", digits=digits))["verdict"] == "equivalent"
    wrong, right = (student(function, each, RUNS, digits) for each in ("inverse-square", "none"))
    report = judge(function, wrong)
    assert (report["first_difference"]["line"], with_status(report, "broken")) == (
        first_changed_row(wrong, right) + 1,
        {"pull"},
    )


def test_too_few_digits_get_no_verdict(student, refused, saved):
    assert "too few digits to judge: 3 for" in refused("check", "F16", saved(student("F16", runs=RUNS, digits=3)))


def test_rows_with_no_steps_to_be_found_have_only_their_start_and_objective_judged(judge):
    points = np.random.default_rng(0).uniform(-5, 5, (3000, 2)).tolist()
    report = judge("logged", "".join(f"{a} {b} {a * b}\n" for a, b in points), "--bounds=-5:5")
    assert (with_status(report, "broken"), with_status(report, "holds")) == ({"start"}, set())
    assert "give --probes" in report["notes"][0]


@pytest.mark.parametrize(
    ("mistake", "suspects", "instead"),
    [
        ("one-minus-frep", ["retrieval", "Frep"], "a share of 0.4 at step 2, 0.3 at step 3"),
        ("frep-late", ["Frep", "shrink"], "grows after the shrink"),
    ],
)
def test_rules_that_no_log_can_tell_apart_are_both_suspects(student, judge, cfo, saved, mistake, suspects, instead):
    log = student("F17", f"{FROM_THE_PAPER}+{mistake}", "4 0.3")
    report = judge("F17", log)
    assert (report["verdict"], report["suspects"], with_status(report, "broken")) == ("different", suspects, set())
    assert set(suspects) <= with_status(report, "untested")
    assert instead in report["rules"]["Frep"]["instead"]
    assert f"cannot tell which of {' and '.join(suspects)} is broken" in cfo("check", "F17", saved(log), "--csv")[1]


def test_an_unknown_wall_rule_leaves_an_exact_pull_holding(student, judge):
    rules = judge("F17", student("F17", f"{FROM_THE_PAPER}+bounces", "4 0.3"))["rules"]
    assert [rules[rule]["status"] for rule in ("pull", "retrieval", "Frep")] == ["holds", "broken", "untested"]


def test_every_stop_test_that_fits_is_named(student, judge):
    instead = judge("F17", student("F17", "no-abs", "4 0.3 4 0.4"))["rules"]["stop"]["instead"]
    assert "no absolute value" in instead
    assert "a fixed number of steps: 35" in instead


def test_the_end_of_a_log_proves_no_fixed_length(student, judge):
    log = "".join(student("F17", "26-over-25", "4 0.3").splitlines(keepends=True)[: 8 * 150])
    instead = judge("F17", log)["rules"]["stop"]["instead"]
    assert instead.startswith("it goes on after the stop test is met")
    assert "fixed" not in instead


@pytest.mark.parametrize(("error", "status"), [(0, "holds"), (0.01, "untested")])
def test_round_coordinates_do_not_vouch_for_a_wrong_formula(student, judge, error, status):
    rows = np.loadtxt(student("F17", runs="4 0").splitlines()[:16])
    log = "".join(f"{a} {b} {fitness * (1 + error)!r}\n" for a, b, fitness in rows.tolist())
    assert judge("F17", log)["rules"]["objective"]["status"] == status


def test_a_pass_that_needs_short_numbers_to_be_rounded_does_not_hold(student, judge):
    log = "".join(student("F16", f"{FROM_THE_PAPER}+softens", "4 0.1").splitlines(keepends=True)[:27])
    report = judge("F16", log)
    assert (report["verdict"], report["rules"]["pull"]["status"]) == ("equivalent", "untested")
    assert "print 17 digits" in report["notes"][0]


def test_a_warm_up_before_each_run_is_passed_over(student, judge):
    runs = [student("F17", runs=run) for run in ("4 0.3", "4 0.6")]
    report = judge("F17", "".join(f"1 2 -21.62763539206238\n{run}" for run in runs))
    assert (report["verdict"], [run["gamma"] for run in report["runs"]]) == ("equivalent", ["0.3", "0.6"])
    assert "warm-up" in report["notes"][0]


def test_a_retrieval_from_the_wrong_walls_breaks_no_other_rule(student, judge):
    report = judge("F17", student("F17", f"{FROM_THE_PAPER}+same-walls+never-shrinks", "4 0.3 4 0.8"))
    assert (with_status(report, "broken"), "retrieval" in report["suspects"], len(report["runs"])) == (set(), True, 2)
