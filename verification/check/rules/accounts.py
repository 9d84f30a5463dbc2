"""Searches for the fewest known mistakes with which a whole log follows.

It tries each mistake where the log first goes wrong, keeps the few that take the replay furthest, and goes on.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from reference.settings import Settings

from ..bounds.pulls import Law
from ..structure.runs import LoggedRun
from .evidence import count_free_flights
from .inferred import other_laws, other_ramps, other_timetables
from .log import Log
from .move import Move
from .program import Program, forms_of, required_program
from .replay import moves_of
from .trial import Trial, follow
from .variants import MOTION_MISTAKES, Mistake, ramp_mistakes

LAST_EARLY_STEP = Settings.first_shrink - 2  # no shrink at step 20 touches this, however a program counts its steps
_MOST_CHANGES = 6
_MOST_KEPT = 4  # of the accounts that explain a part of the log, to build on


@dataclass(frozen=True)
class Account:
    """Holds some mistakes, and how far the log follows a program that makes them."""

    mistakes: tuple[Mistake, ...]
    trials: list[Trial]  # of the program's forms

    @property
    def trial(self) -> Trial:
        """Return the trial of the form that goes furthest."""
        return max(self.trials, key=lambda trial: trial.reach)

    @property
    def rules(self) -> set[str]:
        return {mistake.rule for mistake in self.mistakes}

    def is_like(self, other: "Account") -> bool:
        """Tell whether two accounts go equally far by changing the same parts of the same rules."""

        def parts(account: Account) -> set[object]:
            return {(mistake.rule, mistake.moves_line, *mistake.fields) for mistake in account.mistakes}

        return self.trial.reach == other.trial.reach and parts(self) == parts(other)

    def without(self, rule: str) -> tuple[Mistake, ...]:
        return tuple(mistake for mistake in self.mistakes if mistake.rule != rule)


def programs_with(log: Log, mistakes: tuple[Mistake, ...]) -> list[Program]:
    """List the forms of the required program, with these mistakes made in it."""
    program = required_program(log)
    for mistake in mistakes:
        program = mistake.made_in(program)
    has_own_edition = any("edition" in mistake.fields for mistake in mistakes)
    return [form for form in forms_of(program, log) if form.edition == program.edition or not has_own_edition]


def account_of(log: Log, mistakes: tuple[Mistake, ...], runs: list[LoggedRun] | None = None) -> Account:
    """Try some mistakes on some runs, or on all, in each form of the program until one follows."""
    trials: list[Trial] = []
    for program in programs_with(log, mistakes):
        if not any(trial.speaks_for(program) for trial in trials):
            trials.append(follow(log, program, runs))
        if not trials[-1].misfit:
            break
    return Account(mistakes, trials)


def _mends(log: Log, program: Program, misfit: Move) -> bool:
    """Tell whether a program puts a wrong coordinate right, and not by leaving it open."""
    moves = (move for move in moves_of(log, program, [misfit.run]) if move.logged.rows == misfit.logged.rows)
    return any((misfit.wrong & ~move.wrong & ~move.loose()).any() for move in islice(moves, 1))


def _rests_on_strays(log: Log, account: Account) -> bool:
    """Tell whether a whole account changes both the pull and the retrieval, with no free flight to show the pull.

    Between them, two such changes can mimic one unknown retrieval.
    """
    if account.trial.misfit or not account.rules >= {"pull", "retrieval"}:
        return False
    return not count_free_flights(moves_of(log, account.trial.program), enough=1)


def _improvements(log: Log, account: Account, pulls: list[Mistake]) -> Iterator[Account]:
    """Yield the accounts that are better with one more mistake, or with one in place of another like it."""
    program = account.trial.program
    misfit = account.trial.misfit
    assert misfit
    listed = [mistake for mistake in MOTION_MISTAKES if mistake.rule != "pull"]
    listed += ramp_mistakes(required_program(log).frep)
    for mistake in pulls + listed + other_ramps(log, program, misfit) + other_timetables(log, program, misfit):
        kept = [each for each in account.mistakes if not each.fields.keys() & mistake.fields.keys()]
        mistakes = (*kept, mistake)
        # Most fail at once in the misfit's own run, which saves going through the runs before it.
        if misfit.run.number and not account_of(log, mistakes, [misfit.run]).trial.is_better_than(account.trial):
            continue
        changed = account_of(log, mistakes)
        helps = changed.trial.is_better_than(account.trial) and _mends(log, changed.trial.program, misfit)
        if helps and not _rests_on_strays(log, changed):
            yield changed


def pull_mistakes(log: Log, fitted: list[Law]) -> list[Mistake]:
    """List the known mistakes in the pull, with the laws that were fitted to the log's moves."""
    listed = [mistake for mistake in MOTION_MISTAKES if mistake.rule == "pull"]
    return other_laws(required_program(log).pull, fitted) + listed


def _most_promising(accounts: list[Account], tried: list[Account]) -> list[Account]:
    """Return a few of the accounts that go furthest. Of those that do equally well in the same way, one is enough."""
    promising: list[Account] = []
    for account in sorted(accounts, key=lambda account: account.trial.reach, reverse=True):
        if not any(account.is_like(other) for other in tried + promising):
            promising.append(account)
    return promising[:_MOST_KEPT]


def whole_accounts(log: Log, accounts: list[Account], pulls: list[Mistake]) -> list[Account]:
    """Add as few mistakes to some accounts as make the whole log follow. Return all that then do, which may be none."""
    tried: list[Account] = []
    for _ in range(_MOST_CHANGES):
        if any(not account.trial.misfit for account in accounts):
            break
        promising = _most_promising(accounts, tried)
        tried += promising
        accounts = [better for account in promising for better in _improvements(log, account, pulls)]
    return _simplest([_without_needless(log, account) for account in accounts if not account.trial.misfit])


def _without_needless(log: Log, account: Account) -> Account:
    """Drop any mistake that helped on the way, but that the later ones have made needless."""
    fewer = [tuple(each for each in account.mistakes if each is not mistake) for mistake in account.mistakes]
    for mistakes in dict.fromkeys(fewer + [account.without(rule) for rule in sorted(account.rules)]):
        simpler = account_of(log, mistakes)
        if not simpler.trial.misfit:
            return _without_needless(log, simpler)
    return account


def _simplest(accounts: list[Account]) -> list[Account]:
    """Drop the accounts that blame more rules than another does, and the lenient ones if others are sharp."""
    sharp = [account for account in accounts if not any(mistake.is_lenient for mistake in account.mistakes)]
    accounts = sharp or accounts
    return [account for account in accounts if not any(other.rules < account.rules for other in accounts)]
