"""Judge another program's CFO by its log: one row for each evaluation, with the coordinates and then the fitness."""

import csv
import io
import re
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterator
from contextlib import nullcontext
from dataclasses import dataclass
from glob import glob
from pathlib import Path

from central_force.terminal.encoding import printable
from central_force.terminal.output import print_json, say
from central_force.terminal.progress import progress_bar
from central_force.text.check import paragraphs, summary
from reference.errors import InputError
from verification.check.examine import examined
from verification.check.rules.ruling import RULES
from verification.check.standard import Standard
from verification.problems.alterations import CONSTANTS, checked_constants
from verification.problems.problem import LOGGED, OwnProblem
from verification.results.documents.check import CheckDocument, UnreadableLog
from verification.results.environment import FORMAT_VERSION
from verification.system.files import STANDARD_STREAM

from .. import options
from ..diversion import output_diverted

_PASSES = ("identical", "equivalent")
_BYTES_A_SECOND = 1_000_000  # roughly, for a log with a mistake
# A spreadsheet may start a new cell at any semicolon, and an encoding may turn a dash into a minus sign.
_FORMULA_START = re.compile(r"""(^|;)(?=[\s"]*[-=+@\u2010-\u2015\u2212\uff0b\uff0d\uff1d\uff20])""")


def configure(parser: ArgumentParser) -> None:
    options.add_problem(parser, takes_own=True, takes_logs=True)
    parser.add_argument(
        "logs",
        type=Path,
        nargs="+",
        metavar="LOG",
        help="a whole sweep, one run or the start of one; - is standard input",
    )
    parser.add_argument(
        "--probes", type=int, metavar="N", help="say how many probes there are, if the log does not show it"
    )
    options.add_constants(parser, [key for key in CONSTANTS if key != "frep_limit"])
    parser.add_argument(
        "--strict", action="store_true", help="pass only whole runs, none repeated, that between them test every rule"
    )
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--json", action="store_true", help="print the result as JSON: a list, if there are several logs")
    form.add_argument("--csv", action="store_true", help="print a row for each log")


def _expanded(paths: list[Path]) -> list[Path]:
    """Expand wildcards, which the shells of Windows pass on as they are."""
    expanded = []
    for path in paths:
        matches = [] if path.exists() else sorted(glob(str(path)))  # noqa: PTH207
        expanded += [Path(match) for match in matches] or [path]
    return expanded


def _judged(
    standard: Standard, path: Path, goes_on: bool, on_progress: Callable[[float], None] = lambda share: None
) -> CheckDocument | UnreadableLog:
    """Judge one log. With `goes_on`, one that cannot be judged gets a document too, and so does not stop the rest."""
    try:
        with examined(standard, path, on_progress) as found:
            return found.document
    except (InputError, OSError) as error:
        if not goes_on:
            raise
        message = str(error).removeprefix(f"{path}: ")
        return UnreadableLog(log=str(path), format_version=FORMAT_VERSION, verdict="unreadable", message=message)


def _one_by_one(standard: Standard, paths: list[Path], goes_on: bool) -> Iterator[CheckDocument | UnreadableLog]:
    """Judge each log in this process, with a progress bar."""
    with progress_bar() as progress:
        bar = progress.add_task("", total=len(paths))
        for index, path in enumerate(paths):

            def show(share: float, done: int = index) -> None:
                progress.update(bar, completed=done + share)

            progress.update(bar, completed=index, description=printable(path.name))
            yield _judged(standard, path, goes_on, show)


@dataclass(frozen=True)
class _JudgeLog:
    """This task judges one log of a class, on whichever core is free."""

    standard: Standard
    path: Path

    @property
    def seconds(self) -> float:
        return self.path.stat().st_size / _BYTES_A_SECOND

    def compute(self) -> CheckDocument | UnreadableLog:
        return _judged(self.standard, self.path, goes_on=True)


def _on_every_core(standard: Standard, paths: list[Path]) -> list[CheckDocument | UnreadableLog]:
    # These are slow to import, and one log does not need them.
    from central_force.terminal.watcher import TerminalWatcher
    from verification.jobs import Runner

    tasks = [_JudgeLog(standard, path) for path in paths]
    watcher = TerminalWatcher("name fewer logs")
    documents = Runner(watcher=watcher).compute(tasks, "logs")
    return [documents[task] for task in tasks]


def _any_process_can_read(path: Path) -> bool:
    """Tell whether a path is an ordinary file, and not a pipe or a name for one of this process's own streams."""
    return path != STANDARD_STREAM and path.is_file() and not path.as_posix().startswith(("/dev/", "/proc/"))


def _as_text(cell: str) -> str:
    """Keep a spreadsheet from taking any part of a cell for a formula, and a terminal from taking it for a command."""
    cell = "".join(character if character.isprintable() else " " for character in cell)
    return _FORMULA_START.sub(r"\1'", cell)


def _message(document: CheckDocument | UnreadableLog) -> str:
    return document["message"] if document["verdict"] == "unreadable" else summary(document)


def _print_csv(documents: list[CheckDocument | UnreadableLog]) -> None:
    table = io.StringIO()
    plain = csv.writer(table, lineterminator="\n")
    # Quoted, for a spreadsheet that splits at semicolons.
    quoted = csv.writer(table, lineterminator="\n", quoting=csv.QUOTE_ALL)
    plain.writerow(["log", "verdict", *RULES, "message"])
    for document in documents:
        statuses = [""] * len(RULES)
        if document["verdict"] != "unreadable":
            statuses = [document["rules"][rule]["status"] for rule in RULES]
        cells = [_as_text(document["log"]), document["verdict"], *statuses, _as_text(_message(document))]
        writer = quoted if ";" in "".join(cells) else plain
        writer.writerow(cells)

    text = table.getvalue()
    if not text.isascii():  # Excel reads a file as UTF-8 only if it starts with a byte-order mark
        text = f"\ufeff{text}"
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8")
    sys.stdout.write(text)


def run(arguments: Namespace) -> int:
    if "frep_limit" in dict(checked_constants(options.constants_from(arguments))):
        raise InputError("check cannot take frep_limit: its rules for Frep know only the paper's limit of 1")
    problem = options.problem_from(arguments)
    paths = _expanded(arguments.logs)
    standard = Standard(problem, arguments.edition, arguments.minimize, arguments.probes, arguments.strict)
    runs_users_code = isinstance(problem, OwnProblem) and problem.function != LOGGED
    if len(paths) > 1 and not runs_users_code and all(map(_any_process_can_read, paths)):
        documents = _on_every_core(standard, paths)
    else:
        with output_diverted() if runs_users_code else nullcontext():
            documents = list(_one_by_one(standard, paths, goes_on=arguments.csv or len(paths) > 1))

    first = documents[0]
    if arguments.csv:
        _print_csv(documents)
    elif arguments.json:
        print_json(documents if len(documents) > 1 else first)
    elif len(documents) == 1 and first["verdict"] != "unreadable":
        say("\n\n".join(paragraphs(first)))
    else:
        for document in documents:
            say(f"{_as_text(document['log'])}: {document['verdict'].upper()}: {_message(document)}")
    return 0 if all(document["verdict"] in _PASSES for document in documents) else 1
