"""Takes a log through the three stages, and gives the verdict: identical, equivalent, incomplete or different."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryFile

import numpy as np

from reference.errors import InputError
from reference.precision.floating_point import require_standard_mode

from ..problems.problem import MOST_DIMENSIONS, OwnProblem
from ..results.documents.check import CheckDocument
from .document import document_of
from .identity import is_identical, to_make_identical
from .reading.form import dimensions_of
from .reading.rows import Rows
from .reading.source import as_a_file
from .reading.table import read_table
from .rules.judge import Assessment, judge
from .rules.objective import refuse_if_fitness_is_first
from .standard import Standard
from .structure.runs import find_runs
from .structure.tidying import tidied

FEWEST_DIGITS = 6
MOST_LOOSE = 0.25


@dataclass(frozen=True)
class Examined:
    assessment: Assessment
    document: CheckDocument


def _refuse_if_cut_short(assessment: Assessment) -> None:
    table = assessment.log.table
    rule, breach = assessment.breaches()[0]
    if rule == "objective" and not table.last_line.is_finished and table.line_of(breach.row) == table.last_line.number:
        raise InputError(
            f"line {table.last_line.number} is unfinished and does not fit: if it was cut short, remove it"
        )


def _refuse_if_too_vague(document: CheckDocument) -> None:
    coordinates = document["digits"]["coordinates"]
    fitness = document["digits"]["fitness"]
    loose = document["loose_share"]
    if loose > MOST_LOOSE or (loose and max(coordinates, fitness) < FEWEST_DIGITS):
        raise InputError(
            f"it has too few digits to judge: {coordinates} for coordinates and {fitness} "
            f"for fitnesses, which leaves {loose:.0%} of the moves open. Print 17, as with %.17g"
        )


def _is_incomplete(document: CheckDocument, standard: Standard) -> bool:
    untested = {rule for rule, report in document["rules"].items() if report["status"] == "untested"}
    if standard.trusts_fitness:
        untested.discard("objective")
    starts = {(run["probes_per_dim"], run["gamma"]) for run in document["runs"]}
    repeats_a_run = len(starts) < len(document["runs"]) and standard.dimensions > 1  # in one, gamma has no effect
    return bool(untested or document["unfinished_runs"] or repeats_a_run)


def _with_verdict(path: Path, standard: Standard, assessment: Assessment) -> CheckDocument:
    table = assessment.log.table
    runs = assessment.log.runs
    standard = standard.but(edition=standard.edition or assessment.motion.edition or standard.problem.edition)
    document = document_of(path, standard, assessment)
    if assessment.breaches():
        _refuse_if_cut_short(assessment)
        return document
    if len(table) < 2:
        raise InputError("it has only one row, which is too little to judge")

    if is_identical(table, runs, standard):
        document["verdict"] = "identical"
        document["rules"]["objective"]["status"] = "holds"  # even for an antenna
        document["never_tested"] = [name for name in document["never_tested"] if name != "objective"]
    else:
        _refuse_if_too_vague(document)
        document["explained_by"] = to_make_identical(table, runs, standard)
    if standard.strict and _is_incomplete(document, standard):
        document["verdict"] = "incomplete"
    return document


def _for_every_coordinate(standard: Standard, file: Path) -> Standard:
    """Let one pair of bounds serve for as many coordinates as the log has, if the function does not say how many."""
    problem = standard.problem
    if isinstance(problem, OwnProblem) and problem.bounds and len(problem.bounds) == 1:
        return standard.but(bounds=problem.bounds * dimensions_of(file, MOST_DIMENSIONS))
    return standard


@contextmanager
def examined(
    standard: Standard, path: Path, on_progress: Callable[[float], None] = lambda share: None
) -> Iterator[Examined]:
    """Judge a log. Its table can be read until the block ends. `on_progress` hears the share of the file just read."""
    require_standard_mode()
    with ExitStack() as stack:
        stack.enter_context(np.errstate(all="ignore"))
        try:
            file = stack.enter_context(as_a_file(path))
            standard = _for_every_coordinate(standard, file)
            size = max(1, file.stat().st_size)
            rows = Rows(file, standard.dimensions, lambda read: on_progress(read / size))
            table = read_table(rows, standard.dimensions, standard.slack, stack.enter_context(TemporaryFile()))
            refuse_if_fitness_is_first(table, standard)

            table = tidied(table, standard)
            assessment = judge(table, find_runs(table, standard), standard)
            document = _with_verdict(path, standard, assessment)
        except OSError as error:
            raise OSError(f"cannot read {path}: {error.strerror}") from error
        except InputError as error:
            raise InputError(f"{path}: {error}") from None
        yield Examined(assessment, document)
