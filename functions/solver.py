"""Solves wire antennas with the NEC-2 program nec2c."""

import re
import subprocess
from dataclasses import dataclass
from decimal import MAX_EMAX, MIN_EMIN, ROUND_HALF_EVEN, Context, Decimal
from functools import lru_cache
from pathlib import Path
from shutil import which
from tempfile import TemporaryDirectory

from reference.precision import Number
from reference.precision.exact import to_fraction

TIMEOUT_SECONDS = 300
_PATTERN_LINE = re.compile(r"^ *DEGREES +DEGREES.*\n(.*)", re.MULTILINE)


@dataclass(frozen=True)
class Wire:
    segments: int
    start: tuple[Number, Number, Number]
    end: tuple[Number, Number, Number]
    voltage: tuple[Number, Number] | None = None  # real and imaginary, applied at the middle segment


@dataclass(frozen=True)
class Antenna:
    wires: list[Wire]
    theta: Number  # the direction of interest, in degrees
    phi: Number = 0


def _card(name: str, *fields: Number) -> str:
    """Write one line of the solver's input, with 16 significant digits as the original does."""
    sixteen = Context(16, ROUND_HALF_EVEN, MIN_EMIN, MAX_EMAX, traps=[])  # which takes nothing from the defaults
    exact = (to_fraction(field) for field in fields)
    texts = (f"{sixteen.divide(value.numerator, value.denominator).normalize(sixteen):f}" for value in exact)
    return f"{name} {','.join(texts)}\n"


def deck(antenna: Antenna) -> str:
    tagged = list(enumerate(antenna.wires, start=1))
    cards = ["CE\n"]
    cards += [_card("GW", tag, wire.segments, *wire.start, *wire.end, Decimal("1e-5")) for tag, wire in tagged]
    cards += ["GE\n"]
    cards += [_card("EX", 0, tag, wire.segments // 2 + 1, 0, *wire.voltage) for tag, wire in tagged if wire.voltage]
    cards += ["FR 0,1,0,0,299.79564,0\n"]  # megahertz: a wavelength of one metre
    cards += [_card("RP", 0, 1, 1, 1001, antenna.theta, antenna.phi, 0, 0, 1000), "XQ\n", "EN\n"]
    return "".join(cards)


def find_solver() -> str:
    if path := which("nec2c"):
        return path
    raise FileNotFoundError("the antenna benchmarks need nec2c: install it with `sudo apt-get install nec2c`")


def gain_in_decibels(antenna: Antenna) -> str:
    return _solve(deck(antenna))


@lru_cache(maxsize=50_000)
def _solve(cards: str) -> str:
    with TemporaryDirectory(prefix="cfo-") as folder:
        Path(folder, "model").write_text(cards)
        report = Path(folder, "report")
        report.touch()
        command = [find_solver(), "-imodel", "-oreport"]
        try:
            solver = subprocess.run(
                command, cwd=folder, capture_output=True, text=True, errors="replace", timeout=TIMEOUT_SECONDS
            )
        except subprocess.TimeoutExpired:
            raise TimeoutError(f"nec2c did not finish within {TIMEOUT_SECONDS} s") from None
        text = report.read_text(errors="replace")

    line = _PATTERN_LINE.search(text)
    fields = line[1].split() if line else []
    if solver.returncode == 0 and len(fields) > 4 and re.fullmatch(r"-?\d+\.\d+", fields[4]):
        return fields[4]
    last_lines = " ".join(text.strip().splitlines()[-2:])
    said = solver.stderr.split() or fields or last_lines.split()
    raise ChildProcessError(f"nec2c gave no gain (exit status {solver.returncode}): {' '.join(said)}")
