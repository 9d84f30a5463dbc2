"""Judges whether each run ends when the stop test says so, and reads any other test from where the runs do end."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import product
from math import inf

from reference.settings import Settings

from ..structure.runs import LoggedRun
from .log import Log
from .ruling import UNKNOWN, Breach, Ruling, any_of, broken, holds_if
from .stop_test import StepBests, StopTest
from .variants import Mistake, stop_mistakes

_WINDOWS = range(2, 101)
_ROUND_TOLERANCES = [10.0**power for power in range(-13, 1)]


@dataclass(frozen=True)
class Stopping:
    ruling: Ruling
    unfinished: list[LoggedRun]  # those that end before the stop test is met
    shows_swapped_index: bool


def _first_breach(runs: list[StepBests], test: StopTest) -> Breach | None:
    return next(filter(None, (each.breach(test) for each in runs)), None)


def _with_window(test: StopTest, window: int) -> list[StopTest]:
    """List the tests with another window: made from the required step, from when it fills, or 10 steps after that."""
    first_steps = dict.fromkeys([test.first_step, window, window + Settings.saturation_delay])
    return [replace(test, window=window, first_step=step) for step in first_steps]


def _other_tolerances(fits: Callable[[StopTest], bool], forms: list[StopTest]) -> str | None:
    fitting = [f"{each:g}" for each in _ROUND_TOLERANCES if any(fits(replace(form, tolerance=each)) for form in forms)]
    return f"its tolerance is about {' or '.join(fitting)}" if fitting else None


def _other_windows(fits: Callable[[StopTest], bool], forms: list[StopTest]) -> str | None:
    windows = [
        window
        for window in _WINDOWS
        if window != forms[0].window and any(fits(test) for form in forms for test in _with_window(form, window))
    ]
    return f"its stop test has a window of {' or '.join(map(str, windows))} steps" if 0 < len(windows) <= 3 else None


def _other_tests(runs: list[StepBests], forms: list[StopTest]) -> list[Mistake]:
    """List the stop tests that end each run where it ends."""

    def fits(test: StopTest) -> bool:
        return not _first_breach(runs, test)

    known = stop_mistakes(forms[0].window, forms[0].first_step)
    found = [mistake for mistake in known if any(fits(replace(form, **mistake.fields)) for form in forms)]
    read = [_other_windows(fits, forms), _other_tolerances(fits, forms)]
    return found + [Mistake("stop", words) for words in read if words]


def _step_limits(runs: list[StepBests], forms: list[StopTest]) -> list[Mistake]:
    """List the limits on the number of steps that fit. Only a run that another one follows is known to have ended."""
    longest = max(each.run.last_step for each in runs)
    lengths = {each.run.last_step for each in runs if not each.run.is_cut}
    is_reached_again = sum(each.run.last_step == longest for each in runs) > 1
    limited = (replace(form, max_steps=longest + form.unlogged_steps) for form in forms)
    is_a_limit = is_reached_again and any(not _first_breach(runs, test) for test in limited)
    changes = (f"max-steps={longest}",) if is_a_limit else ()
    if lengths == {longest}:
        return [Mistake("stop", f"it flies a fixed number of steps: {longest}", changes=changes)]
    return [Mistake("stop", f"it also stops at step {longest}", changes=changes)] if is_a_limit else []


def _ruling(runs: list[StepBests], forms: list[StopTest], breach: Breach) -> Ruling:
    if all(each.run.is_cut for each in runs):
        return broken(breach, "it goes on after the stop test is met")
    mistakes = _other_tests(runs, forms) + _step_limits(runs, forms)
    instead = any_of([mistake.instead for mistake in mistakes]) or UNKNOWN
    return broken(breach, instead, *next((mistake.changes for mistake in mistakes if mistake.changes), ()))


def judge_stop(log: Log) -> Stopping:
    """Accept the test with the original's swapped indices or without, since the paper's text has none."""
    runs = [StepBests(log, run) for run in log.runs if run.last_whole_step >= 0]
    required = StopTest.as_set(log.standard.problem.settings)
    forms = [
        replace(required, swapped_index=swapped_index, unlogged_steps=unlogged_steps)
        for unlogged_steps, swapped_index in product(log.unlogged_steps, (True, False))
    ]

    def reach(test: StopTest) -> tuple[float, int]:
        breach = _first_breach(runs, test)
        return breach.row if breach else inf, sum(each.ends_by(test) for each in runs)

    reaches = {form: reach(form) for form in forms}
    test = max(forms, key=reaches.__getitem__)
    shows_swapped_index = reaches[test] != reaches[replace(test, swapped_index=not test.swapped_index)]
    if breach := _first_breach(runs, test):
        return Stopping(_ruling(runs, forms, breach), [], shows_swapped_index)

    unfinished = [run for run in log.runs if not any(each.run is run and each.ends_by(test) for each in runs)]
    limit = test.max_steps - test.unlogged_steps
    # A run that stops too soon looks just like a log that is cut between two steps.
    stopped = [each for each in runs if each.run.rows % each.run.probes == 0 and each.run.last_step < limit]
    has_gone_on = any(run.last_step + test.unlogged_steps > test.first_step for run in log.runs)
    is_tested = has_gone_on and bool(stopped) and all(each.has_settled(test) for each in stopped)
    return Stopping(holds_if(is_tested), unfinished, shows_swapped_index)
