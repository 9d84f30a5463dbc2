"""Rules on the four rules of motion, for a log that known mistakes account for, or that has no mistake.

A rule is broken if every account changes it, and a suspect if only some do. Any other rule holds if a small change to
it would have shown.
"""

from dataclasses import replace
from decimal import Decimal
from itertools import islice

from reference.settings import Settings

from ...problems.controls import SIGNS
from .accounts import LAST_EARLY_STEP, Account, account_of
from .log import Log
from .program import CONTROLS, Program, Timetable
from .replay import moves_of
from .ruling import Ruling, any_of, broken, holds_if, suspected
from .strays import Strays
from .trial import follow

MOTION_RULES = ("pull", "retrieval", "Frep", "shrink")
_NUDGE = Decimal("0.01")
_MOST_SHARES_TOLD = 6


def _nudged(program: Program, rule: str) -> Program:
    """Return a program that differs a little in one rule."""
    match rule:
        case "pull" if program.accelerate is CONTROLS[SIGNS]:
            return replace(program, pull=replace(program.pull, G=str(-Decimal(program.pull.G))))
        case "pull":
            return replace(program, pull=replace(program.pull, G=str(Decimal(program.pull.G) * (1 + _NUDGE) or _NUDGE)))
        case "retrieval":
            return replace(
                program, retrieve=lambda box, x, previous, frep: program.retrieve(box, x, previous, frep / 2)
            )
        case "Frep" if program.frep.first_wrap(program.wraps_at_one, LAST_EARLY_STEP):
            return replace(
                program, frep=replace(program.frep, restart=str(Decimal(program.frep.restart or 0) + _NUDGE))
            )
        case "Frep":
            return replace(program, frep=replace(program.frep, increment=str(Decimal(program.frep.increment) + _NUDGE)))
    return replace(program, shrinks_at=Timetable.as_set(0 if program.shrinks_at.every else Settings.shrink_every))


def _is_proved_kept(log: Log, program: Program, rule: str) -> bool:
    """Tell whether a log that follows a program could have shown one of its rules broken."""
    # Without an idle step, a Frep that is one step out looks like another count of the steps. Only a shrink fixes that.
    step_count_is_open = len(log.unlogged_steps) > 1
    if rule == "Frep" and step_count_is_open and not _is_proved_kept(log, program, "shrink"):
        return False
    return follow(log, _nudged(program, rule)).misfit is not None


def shares_shown(log: Log, program: Program) -> str:
    """Say how far back the strays were put, in the first few moves that do not follow a program."""
    shares = []
    for move in islice((move for move in moves_of(log, program) if move.wrong.any()), _MOST_SHARES_TOLD):
        share = Strays.of(move).common_share()
        if share is not None:
            shares.append(f"{float(share.shortest_decimal()):.10g} at step {move.logged_step}")
    return f"the log shows a share of {', '.join(shares)}" if shares else "the log shows no share clearly"


def _in_words(accounts: list[list[str]]) -> str:
    """Say once what every account says of a rule, and then what each of them adds."""
    shared = [words for words in accounts[0] if all(words in account for account in accounts)]
    added = [", and ".join(words for words in account if words not in shared) for account in accounts]
    return ", and ".join([*shared, any_of(added)] if all(added) else shared)


def _ruling_from(log: Log, accounts: list[Account], rule: str) -> Ruling:
    blaming = [account for account in accounts if rule in account.rules]
    if not blaming:
        return holds_if(all(_is_proved_kept(log, account.trial.program, rule) for account in accounts))

    mistakes = [[mistake for mistake in account.mistakes if mistake.rule == rule] for account in blaming]
    instead = _in_words([[mistake.instead for mistake in each] for each in mistakes])
    restored = account_of(log, blaming[0].without(rule)).trial
    misfit = restored.misfit
    assert misfit, "an account has no needless mistake"
    if len(blaming) < len(accounts):
        if rule == "Frep" and misfit.last_shrink is None:
            instead += f" ({shares_shown(log, restored.program)})"
        return suspected(misfit.breach(), instead)
    settable = [each for each in mistakes if all(mistake.changes for mistake in each)]
    changes = [change for mistake in settable[0] for change in mistake.changes] if settable else []
    return broken(misfit.breach(), instead, *changes)


def rulings_from(log: Log, accounts: list[Account]) -> dict[str, Ruling]:
    return {rule: _ruling_from(log, accounts, rule) for rule in MOTION_RULES}
