"""Rules on the four rules of motion, for a log that no known mistakes account for. It goes by `evidence` alone.

A rule is broken only if the log has cleared every other that could have put a probe where it is. Else all are suspects.
"""

from itertools import islice

from . import evidence
from .accounts import Account, account_of, programs_with
from .explained import MOTION_RULES, rulings_from, shares_shown
from .log import Log
from .move import Move
from .program import Program
from .replay import moves_of
from .ruling import Breach, Ruling, any_of, broken, holds_if, suspected
from .strays import Strays
from .trial import Trial, follow
from .variants import CLIPS, Mistake

_WITNESSES = 2  # one probe can agree with a rule by chance
_MOST_MISFITS = 60  # that are kept in memory


def _blamed(rules: list[str], breach: Breach) -> dict[str, Ruling]:
    if len(rules) == 1:
        return {rules[0]: broken(breach)}
    return {rule: suspected(breach) for rule in rules}


def _shows_another_frep(misfits: list[Move]) -> bool:
    """Tell whether another Frep would mend each of these moves, and more than one stray agrees on it."""
    is_witnessed = any(Strays.of(move).count_witnesses() >= _WITNESSES for move in misfits)
    return is_witnessed and all(map(evidence.is_another_frep, misfits))


def after_the_early_steps(log: Log, early: Log, accounts: list[Account], trial: Trial) -> dict[str, Ruling]:
    """Judge a log whose early steps are accounted for.

    Those steps clear no rule of a mistake that shows only later, as a guard does once probes have come close together.
    `trial` is that of the account which goes furthest in the whole log.
    """
    rulings = rulings_from(early, accounts)
    program = trial.program
    assert trial.misfit, "the whole log has no account"
    if _shows_another_frep([trial.misfit]):
        return rulings | {"Frep": broken(rulings["Frep"].breach or trial.misfit.breach(), shares_shown(log, program))}

    suspects = list(MOTION_RULES) if evidence.wrong_probes_met_a_wall(trial.misfit) else ["pull", "shrink"]
    for rule, ruling in _blamed(suspects, trial.misfit.breach()).items():
        if breach := rulings[rule].breach:  # its known mistake is not the whole story
            rulings[rule] = Ruling(rulings[rule].status, breach, rulings[rule].instead)
        else:
            rulings[rule] = ruling
    return rulings


def _misfits(early: Log, program: Program) -> list[Move]:
    return list(islice(filter(evidence.is_wrong, moves_of(early, program)), _MOST_MISFITS))


def _trial_with_a_right_pull(early: Log, mistakes: tuple[Mistake, ...], reach: float) -> Trial | None:
    """Among the forms of a program whose pull no probe refutes, try the one that leaves the least to explain.

    A form that goes wrong before the row `reach`, to which the required program gets, has faults of its own.
    """

    def unexplained(program: Program) -> tuple[bool, int]:
        misfits = _misfits(early, program)
        return not all(map(evidence.is_another_frep, misfits)), sum(int(move.wrong.sum()) for move in misfits)

    trials = (follow(early, each) for each in programs_with(early, mistakes))
    kept = [each for each in trials if each.reach[0] >= reach and not evidence.first_wrong_pull(early, each.program)]
    return min(kept, key=lambda trial: unexplained(trial.program), default=None)


def _pull_is_confirmed(log: Log, program: Program, from_row: int) -> bool:
    """Tell whether probes fly freely from this row on. A pull that keeps old numbers is right in a run's first move."""
    has_later_moves = any(run.last_step > run.last_still_step + 1 for run in log.runs)
    moves = (
        move
        for move in moves_of(log, program)
        if move.logged.rows.start >= from_row and not (move.is_first and has_later_moves)
    )
    return evidence.count_free_flights(moves, _WITNESSES) >= _WITNESSES


def _without_a_known_pull(log: Log, early: Log, program: Program, breach: Breach) -> dict[str, Ruling]:
    """With no way to tell which probes strayed, only clipping shows where the walls are."""
    rulings = {"pull": broken(breach)}
    if evidence.fittest_probe_moves(early, program):
        rulings["pull"] = broken(breach, "its motion is not CFO's force law at all: the fittest probe moves")
    if clip := evidence.first_clip(log):
        rulings["retrieval"] = broken(clip, CLIPS.instead)
    return rulings


def _with_a_known_pull(log: Log, early: Log, program: Program) -> dict[str, Ruling]:
    """Blame the wrong moves of a program whose pull no probe refutes."""
    misfits = _misfits(early, program)
    if not misfits:
        return {}
    breach = misfits[0].breach()
    pull_holds = (
        _pull_is_confirmed(log, program, misfits[0].logged.rows.start)
        and evidence.only_strays_are_wrong(misfits[0])
        and not all(map(evidence.wrong_probes_coincided, misfits))
    )

    if _shows_another_frep(misfits):
        frep = broken(breach, shares_shown(log, program))
        return {"pull": holds_if(pull_holds), "retrieval": Ruling("holds"), "Frep": frep}

    are_round = all(evidence.has_a_round_share(move)[move.wrong].all() for move in misfits)
    pull_holds = pull_holds and (are_round or not all(map(evidence.may_be_a_weaker_pull, misfits)))
    could_explain = {
        "pull": not pull_holds,
        "retrieval": True,
        "Frep": all(evidence.is_another_frep(move) or evidence.may_be_many_freps(move) for move in misfits),
        "shrink": not any(move.is_first for move in misfits),  # it may have come too soon
    }
    return {"pull": holds_if(pull_holds)} | _blamed([rule for rule in MOTION_RULES if could_explain[rule]], breach)


def within_the_early_steps(log: Log, early: Log, pulls: list[Mistake]) -> tuple[dict[str, Ruling], Trial]:
    """Judge a log that goes wrong in an unknown way before the first shrink is due. The pull is settled first."""
    rulings = dict.fromkeys(MOTION_RULES, Ruling("untested"))
    trial = account_of(early, ()).trial
    if right := _trial_with_a_right_pull(early, (), trial.reach[0]):
        return rulings | _with_a_known_pull(log, early, right.program), right

    breach = evidence.first_wrong_pull(early, trial.program)
    assert breach, "the pull is refuted in each form that goes furthest"
    fitting = {}
    for mistake in pulls:
        other = None if mistake.is_lenient else _trial_with_a_right_pull(early, (mistake,), trial.reach[0])
        if other and _pull_is_confirmed(early, other.program, breach.row - breach.probe):
            fitting[mistake] = other
    if not fitting:
        return rulings | _without_a_known_pull(log, early, trial.program, breach), trial

    mistake, trial = max(fitting.items(), key=lambda each: each[1].reach)
    pull = broken(breach, any_of([each.instead for each in fitting]), *mistake.changes)
    return rulings | _with_a_known_pull(log, early, trial.program) | {"pull": pull}, trial
