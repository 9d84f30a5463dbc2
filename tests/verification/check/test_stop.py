"""The stop rule holds only if some run was seen to go on, and every run that may have stopped did so by the test."""

import pytest

IN_DOUBLES = ("--precision", "float64")
PROBES = 8


@pytest.fixture
def run_at(ours):
    """The rows of one run, without the header."""

    def rows(gamma, *words):
        return ours("F17", "--probes-per-dim", 4, "--gamma", gamma, *IN_DOUBLES, *words).splitlines(keepends=True)[1:]

    return rows


@pytest.fixture
def stop_rule(judge):
    """The rule's status, and the numbers of the runs that are unfinished."""

    def of(rows, *words):
        report = judge("F17", "".join(rows), *IN_DOUBLES, *words)
        assert report["verdict"] == "identical"
        return report["rules"]["stop"]["status"], [each["run"] for each in report["unfinished_runs"]]

    return of


def test_a_run_that_goes_on_and_then_settles_shows_the_rule(run_at, stop_rule):
    assert stop_rule(run_at(0.3)) == ("holds", [])


def test_a_log_that_is_cut_within_a_step_does_not_count_against_it(run_at, stop_rule):
    assert stop_rule(run_at(0.3) + run_at(0.4)[: 10 * PROBES + 3]) == ("holds", [2])


def test_one_that_is_cut_between_steps_may_have_stopped_too_soon(run_at, stop_rule):
    assert stop_rule(run_at(0.3) + run_at(0.4)[: 10 * PROBES]) == ("untested", [2])


def test_a_run_that_ends_at_the_step_limit_neither_counts_against_it_nor_shows_it(run_at, stop_rule):
    shorter, longer = sorted([0.3, 0.4], key=lambda gamma: len(run_at(gamma)))
    limit = ("--max-steps", len(run_at(shorter)) // PROBES)
    cut_off = run_at(longer, *limit)
    assert len(cut_off) < len(run_at(longer))
    assert stop_rule(run_at(shorter) + cut_off, *limit) == ("holds", [])
    assert stop_rule(cut_off, *limit) == ("untested", [])


def test_a_run_that_stops_at_the_first_chance_does_not_show_it(ours, judge):
    log = ours("F17", "--probes-per-dim", 2, "--gamma", 0.3, "--set", "G=0", "--set", "shrink_every=0", *IN_DOUBLES)
    report = judge("F17", log, "--set", "G=0", "--set", "shrink_every=0", *IN_DOUBLES)
    assert log.splitlines()[-1].startswith("35,")
    assert (report["rules"]["stop"]["status"], report["unfinished_runs"]) == ("untested", [])
