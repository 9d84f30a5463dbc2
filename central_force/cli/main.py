"""Parses the command line, and turns failures into one line and an exit status."""

import argparse
import os
import re
import sys
import traceback
from collections.abc import Sequence
from contextlib import nullcontext
from importlib import import_module
from pathlib import Path
from typing import NoReturn

from ..neighbours import PACKAGES, why_hidden
from ..terminal.encoding import printable, tolerate_any_encoding
from .process import Terminated, stand_in_for_closed_streams, unwinding_when_terminated

BAD_INPUT = 2
INTERNAL_ERROR = 70
INTERRUPTED = 130
PIPE_CLOSED = 141
SIGNALLED = 128  # plus the signal's number, as a shell reports it

COMMANDS = {
    "verify": "reproduce Table 1, and check the two engines against each other",
    "run": "run one benchmark on one engine",
    "check": "judge another program's CFO by a log of its evaluations",
    "list": "show the benchmarks",
    "compare": "compare two saved results",
    "audit": "report what Table 1 depends on, and whether its claims hold",
    "plot": "draw a benchmark and its best run",
    "trace": "print a small run step by step",
    "explore": "write a page in which to step through a sweep",
    "optimize": "optimise a Python function of your own",
}
# These start in any floating-point mode: two compute nothing, and `minimize` has a rule of its own.
_START_IN_ANY_MODE = ("list", "compare", "optimize")


def _path(text: str) -> Path:
    """Read a file's name. Path alone would turn `./-`, which names a file, into `-`, which names a standard stream."""
    path = Path(text)
    return path.absolute() if str(path) == "-" and text != "-" else path


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        from reference.errors import InputError

        raise InputError(f"{message} (see `{self.prog} --help`)")


def _version() -> str:
    from reference.kernel import kernel_name
    from reference.precision import fastest_form, precision_named
    from verification.engines.libraries import library_of

    from .. import __version__

    ways = []
    for label, name in {"float64": "float64", "x87": "x87", "mpN": "mp64"}.items():
        with fastest_form(precision_named(name)) as numbers:
            ways.append(f"{label} {kernel_name(numbers)}/{library_of(numbers.number(0))}")
    return f"cfo {__version__} (kernel/library: {', '.join(ways)})"


def _with_negative_values_attached(words: Sequence[str]) -> list[str]:
    """Join `--bounds -5:5` into one word, since argparse would take its value for an option."""
    joined: list[str] = []
    for word in words:
        if joined and joined[-1] in ("--bounds", "--gamma") and re.match(r"-[^-]", word):
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    return joined


def _dispatch(words: Sequence[str]) -> int:
    if words and words[0] in COMMANDS:
        # Only the chosen command is imported, so that each starts quickly.
        command = import_module(f"{__package__}.commands.{words[0]}")
        parser = _Parser(prog=f"cfo {words[0]}", description=command.__doc__, allow_abbrev=False)
        parser.register("type", Path, _path)
        command.configure(parser)
        arguments = parser.parse_intermixed_args(_with_negative_values_attached(words[1:]))
        if words[0] not in _START_IN_ANY_MODE:
            from reference.precision.floating_point import require_standard_mode

            require_standard_mode()
        return int(command.run(arguments))

    parser = _Parser(prog="cfo", description="Central Force Optimization, bit for bit.", allow_abbrev=False)
    parser.add_argument("--version", action="store_true", help="show the version and which kernels are in use")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for name, summary in COMMANDS.items():
        commands.add_parser(name, help=summary)
    print(_version() if parser.parse_args(words).version else parser.format_help().rstrip())
    return 0


def _refuse(cause: object) -> int:
    print("cfo: error:", printable(" ".join(str(cause).splitlines())), file=sys.stderr)
    return BAD_INPUT


def main(argv: Sequence[str] | None = None) -> int:
    words = sys.argv[1:] if argv is None else argv
    stand_in_for_closed_streams()
    tolerate_any_encoding()
    if sys.stdout is None:
        return _refuse(f"standard output is closed: to discard it, redirect it to {os.devnull}")
    for name in PACKAGES:
        if cause := why_hidden(name):
            return _refuse(cause)
    if "optimize" not in words:  # the jobs are the parallelism; a user's own function may want its threads
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from reference.errors import InputError  # only now is it known to be ours, and may NumPy load

    try:
        # `optimize` writes no file, and a handler would have to wait for a user's compiled model to return.
        with nullcontext() if "optimize" in words else unwinding_when_terminated():
            status = _dispatch(words)
            sys.stdout.flush()
    except Terminated as request:
        return SIGNALLED + request.signal_number
    except KeyboardInterrupt:
        print("cfo: interrupted", file=sys.stderr)
        return INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or the flush at exit complains
        return PIPE_CLOSED
    except (InputError, OSError) as error:
        if os.environ.get("CFO_TRACEBACK"):
            traceback.print_exc()
        return _refuse(error)
    except Exception as error:
        if isinstance(error, ImportError) and error.name == "mpmath":  # whose message names the version to install
            return _refuse(error)
        traceback.print_exc()
        print("cfo: internal error: this is a fault in cfo, not in your input", file=sys.stderr)
        return INTERNAL_ERROR
    return status
