"""Says what a log proves about each of the four rules of motion: pull, retrieval, Frep and shrink."""

from dataclasses import dataclass, replace

from ..bounds.pulls import PAPERS_LAW, Law
from .accounts import LAST_EARLY_STEP, Account, account_of, pull_mistakes, whole_accounts
from .arrangement import refuse_if_rearranged
from .explained import rulings_from
from .fitting import fitted_laws
from .log import Log
from .ruling import Breach, Ruling, suspected
from .trial import Trial, follow
from .unexplained import after_the_early_steps, within_the_early_steps


@dataclass(frozen=True)
class Motion:
    rulings: dict[str, Ruling]
    trial: Trial  # of the program that is known to be most like the log's
    edition: str | None  # None if the log does not show which
    fitted: Law | None  # the law that the moves obey, if the pull is broken and that law is not the paper's


def _edition_shown(log: Log, trial: Trial) -> str | None:
    edition = trial.program.edition
    if edition == "v1" and not trial.nan_may_have_arisen:
        return None
    other = follow(log, replace(trial.program, edition="v1" if edition == "v2" else "v2"))
    return edition if other.reach[0] < trial.reach[0] else None


def _rulings(log: Log, faultless: Account) -> tuple[dict[str, Ruling], Trial]:
    """Account for the early steps, which no shrink touches, and then for the rest."""
    early = log.up_to_step(LAST_EARLY_STEP)
    early_faultless = account_of(early, ())
    pulls = pull_mistakes(log, fitted_laws(log) if early_faultless.trial.misfit else [])
    early_accounts = whole_accounts(early, [early_faultless], pulls)
    if not early_accounts:
        return within_the_early_steps(log, early, pulls)

    continued = [account_of(log, account.mistakes) if account.mistakes else faultless for account in early_accounts]
    sharp_pulls = [mistake for mistake in pulls if not mistake.is_lenient]  # late on, a lenient one excuses any move
    if accounts := whole_accounts(log, continued, sharp_pulls):
        return rulings_from(log, accounts), accounts[0].trial
    trial = max((account.trial for account in continued), key=lambda trial: trial.reach)
    return after_the_early_steps(log, early, early_accounts, trial), trial


def _first_wrong(faultless: Account) -> Breach:
    """Return the first number that no form explains. If both editions stop there, give the working without a NaN."""
    breaches = [(trial.misfit.breach(), trial.program.edition == "v2") for trial in faultless.trials if trial.misfit]
    return max(breaches, key=lambda each: (each[0].row, each[0].column, each[1]))[0]


def diagnose(log: Log, faultless: Account) -> Motion:
    """Judge the moves. `faultless` says how far the log follows the required program."""
    misfit = faultless.trial.misfit
    if not misfit:
        return Motion(rulings_from(log, [faultless]), faultless.trial, _edition_shown(log, faultless.trial), None)
    refuse_if_rearranged(log, misfit)
    rulings, trial = _rulings(log, faultless)

    # The first wrong number is certain, whichever rule it is laid to, and no rule goes wrong before it.
    first = _first_wrong(faultless)
    places = {rule: ruling.breach.order for rule, ruling in rulings.items() if ruling.breach}
    if not places:
        rulings |= {rule: suspected(first) for rule in ("pull", "retrieval")}
    for rule, place in places.items():
        if place <= max(first.order, min(places.values())):
            rulings[rule] = replace(rulings[rule], breach=first)

    law = trial.program.pull
    is_fitted = rulings["pull"].status == "broken" and law.constants != PAPERS_LAW.constants
    return Motion(rulings, trial, _edition_shown(log, trial), law if is_fitted else None)
