"""`python -m ported_basic NAME --out DIR`: the original program from start to finish, with flags for its dialog."""

import argparse
import os
import re
import signal
import sys
from collections.abc import Callable, Iterator
from datetime import datetime
from pathlib import Path
from tempfile import TemporaryFile
from typing import NoReturn

from .main import PBMAIN
from .objectives import CASES
from .options import Options
from .runtime import Desktop
from .saving import earlier_plot_files, save


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise ValueError(message)


def _function(text: str) -> str:
    for name in CASES:
        if name.lower() == text.lower():
            return name
    raise argparse.ArgumentTypeError(f"unknown function {text!r}: `cfo list` shows the names")


def _between(least: int, most: int) -> Callable[[str], int]:
    def whole_number(text: str) -> int:
        if not least <= int(text) <= most:
            raise argparse.ArgumentTypeError(f"must be from {least} to {most}, not {text}")
        return int(text)

    return whole_number


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="python -m ported_basic", description="Formato's program, translated.", allow_abbrev=False)
    flag = parser.add_argument
    flag("name", type=_function, metavar="NAME", help="a benchmark from `cfo list`")
    flag("--out", type=Path, required=True, metavar="DIR", help="for the data files and gnuplot's command files")
    flag("--precision", type=str.lower, default="x87", metavar="P", help="float64, x87 (default) or mpN")
    flag("--edition", type=str.lower, choices=("v1", "v2"), default="v1", help="default: v1, which made Table 1")
    flag("--fpu", type=str.lower, choices=("intel", "rounded"), default="intel", help="default: intel")
    flag("--seed", type=_between(0, 2**64 - 1), default=0, metavar="S", help="for the noise in F7 (default: 0)")
    flag("--probes-per-dim", type=_between(2, 16), metavar="N", help="only this many probes per dimension")
    flag("--gamma", metavar="G", help="only this crossing point of the probe lines")
    flag("--max-steps", type=_between(1, 1000), metavar="N", help="stop each run after this many steps")
    flag("--literal", action="store_true", help="run the listing's slow loops throughout, and not just on a sample")
    flag("--all-probes", action="store_true", help="plot the best run's probes, not the original's fixed number")
    flag("--keep-nec", action="store_true", help="keep every antenna deck and its output, in DIR/nec")
    return parser


def _notes_on_the_plots(desktop: Desktop, dimensions: int, read: int, flown: int) -> Iterator[str]:
    """Say where the plots differ from a picture of all the best run's probes."""
    if read < flown:
        yield (
            f"like the original, the plots read only {read} of the best run's {flown} probes: "
            "give --all-probes to read them all"
        )
    if read > flown:
        yield (
            f"like the original, the plots read {read} probes where the best run has {flown}, "
            "so the rest are other cells of its arrays: give --all-probes to read only the real ones"
        )
    paths = sum(1 for name in desktop.Files if re.fullmatch(r"[pP][0-9]+", name))
    if dimensions <= 2 and paths < read:
        yield f"the original's limit on curves leaves the paths of {paths} of the {read} probes in the plots"


def _printable(thing: object) -> str:
    """Write control characters as escapes, so that a terminal does not obey those in a folder's name."""
    return "".join(each if each.isprintable() else ascii(each)[1:-1] for each in str(thing))


def _run(flags: argparse.Namespace) -> None:
    if sys.stdout is None:
        raise ValueError(f"standard output is closed: to discard it, redirect it to {os.devnull}")
    desktop = Desktop(
        Show=lambda message: print(message.rstrip(), end="\n\n", flush=True),
        Now=datetime.now,
        NECfolder=flags.out / "nec" if flags.keep_nec else None,
    )
    options = Options(
        Precision=flags.precision,
        Edition=flags.edition,
        Literal=flags.literal,
        Seed=flags.seed,
        NumProbesPerDimension=flags.probes_per_dim,
        Gamma=flags.gamma,
        MaxSteps=flags.max_steps,
        Fpu=flags.fpu,
        Desktop=desktop,
        PlotAllProbes=flags.all_probes,
    )
    flags.out.mkdir(parents=True, exist_ok=True)
    TemporaryFile(dir=flags.out).close()  # fail before the search, not after it

    _, parameters, best = PBMAIN(flags.name, options)
    save({name: file.Text() for name, file in desktop.Files.items()}, flags.out)

    flown = best.BestNpNd * parameters.Nd
    read = flown if flags.all_probes else parameters.Np
    for note in _notes_on_the_plots(desktop, parameters.Nd, read, flown):
        print("ported_basic: note:", note, file=sys.stderr)
    if earlier := earlier_plot_files(desktop.Files, flags.out):
        note = f"these files are not from this run, so do not read them with its own: {' '.join(earlier)}"
        print("ported_basic: note:", _printable(note), file=sys.stderr)
    plots = " ".join(name for name in desktop.Files if name.endswith(".gp"))
    print(
        f"To see a plot, run `gnuplot -persist FILE` in {_printable(flags.out)}, with one of: {plots}", file=sys.stderr
    )


def main(words: list[str] | None = None) -> int:
    try:
        _run(_parser().parse_args(words))
    except KeyboardInterrupt:
        print("ported_basic: interrupted", file=sys.stderr)
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or the flush at exit complains
        return 141
    except (ValueError, OSError) as error:
        print("ported_basic: error:", _printable(error), file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))  # so that temporary folders are removed
    sys.exit(main())
