"""A report states the constants that the log was judged by, which --set may have changed."""

import pytest

from verification.check.rules.program import Ramp
from verification.check.rules.variants import ramp_mistakes, stop_mistakes

IN_DOUBLES = ("--precision", "float64")
ONE_RUN = ("F17", "--probes-per-dim", 4, "--gamma", 0.3, *IN_DOUBLES)


@pytest.mark.parametrize(
    ("constant", "rule"),
    [
        ("frep_step=0.2", "Frep: (f) Frep starts at 0.5, grows by 0.2 a step, and becomes 0.05 when it passes 1"),
        ("shrink_every=7", "shrink: (g) every 7 steps from step 21, each wall"),
        ("shrink_every=0", "shrink: (g) the box never shrinks"),
        ("beta=2", "a probe moves by the sum of its pulls, with beta=2"),
        (
            "saturation_window=5",
            "from step 15, a run ends when the step's best fitness is within 0.000001 of the mean of the last 5\n",
        ),
    ],
)
def test_the_broken_rule_is_stated_as_it_was_set(cfo, ours, saved, constant, rule):
    status, out, _ = cfo("check", "F17", saved(ours(*ONE_RUN)), *IN_DOUBLES, "--set", constant)
    assert status == 1
    assert rule in out


def test_a_log_with_the_papers_step_gets_no_hint_that_assumes_it(ours, judge):
    report = judge("F17", ours(*ONE_RUN, "--max-steps", 4), *IN_DOUBLES, "--set", "frep_step=0.2")
    assert report["rules"]["Frep"]["instead"] == "Frep is 0.5 at step 1 and changes by 0.1 a step (frep_step=0.1)"


def test_the_known_mistakes_are_made_in_the_numbers_that_were_set():
    endless, *literals = ramp_mistakes(Ramp(increment="0.2"))
    assert endless.fields == {"frep": Ramp(increment="0.2", restart=None)}
    for mistake in literals:
        assert mistake.fields["frep"].increment == "0.20000000298023223876953125"
        assert ("0.2f" in mistake.instead, "0.1" in mistake.instead) == (True, False)

    stops = {mistake.instead: mistake.fields for mistake in stop_mistakes(7, 17)}
    assert stops["it adds up 8 steps and divides by 7"] == {"window": 8, "divisor": 7}
    assert stops["it makes the stop test from step 18 on"] == {"first_step": 18}
    assert "25" not in "".join(stops)


@pytest.mark.slow
@pytest.mark.parametrize("window", [1, 5, pytest.param(50, marks=pytest.mark.long)])
def test_a_log_with_another_window_passes_only_under_that_window(ours, judge, window):
    other = ("--set", f"saturation_window={window}")
    log = ours("F17", "--probes-per-dim", 4, *IN_DOUBLES, *other)
    report = judge("F17", log, *IN_DOUBLES, *other)
    assert (report["verdict"], len(report["runs"]), report["unfinished_runs"]) == ("identical", 11, [])
    assert judge("F17", log, *IN_DOUBLES)["rules"]["stop"]["status"] == "broken"


@pytest.mark.slow
def test_the_papers_window_is_named_when_another_was_set(ours, judge):
    report = judge("F17", ours("F17", "--probes-per-dim", 4, *IN_DOUBLES), *IN_DOUBLES, "--set", "saturation_window=50")
    assert report["rules"]["stop"]["instead"] == "its stop test has a window of 25 steps"


def test_another_limit_for_frep_is_refused(refused):
    assert "cannot take frep_limit" in refused("check", "F17", "unread.log", "--set", "frep_limit=never")
