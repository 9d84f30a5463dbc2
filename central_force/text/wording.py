"""Writes numbers and lists as people read them."""

import re
from collections.abc import Iterable
from decimal import Decimal
from itertools import islice

from reference.frep import frep_schedule
from reference.precision import precision_named
from reference.settings import Settings
from verification.engines.libraries import GMPY2, MPMATH, NUMPY, OUR_OWN
from verification.problems.alterations import Constants, describe_constants, with_constants
from verification.problems.problem import Problem

_ROW = re.compile(r"F[1-9][0-9]?")
_LIBRARIES = {NUMPY: "NumPy", GMPY2: "gmpy2", MPMATH: "mpmath", OUR_OWN: "this project's own C code"}


def short(number: str, digits: int = 10) -> str:
    """Round a decimal string for reading."""
    value = Decimal(number)
    if not value.is_finite() or not value:
        return number.removesuffix(".0")
    style = f".{digits - 1}e" if value.adjusted() < -4 else f".{digits}g"
    mantissa, e, exponent = format(value, style).partition("e")
    if "." in mantissa:
        mantissa = mantissa.rstrip("0").rstrip(".")
    return mantissa + e + exponent


def describe_problem(problem: Problem) -> str:
    arithmetic = f"{problem.precision}, edition {problem.edition}"
    if problem.precision in ("x87", "mp64"):
        arithmetic += f", FPU {problem.fpu}"
    return f"{arithmetic}, with {describe_constants(problem.constants)}" if problem.constants else arithmetic


def listing(items: Iterable[str]) -> str:
    """Return a phrase such as "A, B and C", or "none"."""
    *most, last = list(items) or ["none"]
    return f"{', '.join(most)} and {last}" if most else last


def ranges(names: Iterable[str]) -> str:
    """List names in the table's order, with three or more in a row as a range: "F1 to F16, F18 and F12-rerun"."""
    names = list(names)
    numbers = sorted(int(name[1:]) for name in names if _ROW.fullmatch(name))
    spans: list[list[str]] = []
    for number in numbers:
        if number - 1 not in numbers:
            spans.append([])
        spans[-1].append(f"F{number}")
    phrases = []
    for span in spans:
        phrases += [f"{span[0]} to {span[-1]}"] if len(span) > 2 else span
    return listing([*phrases, *(name for name in names if not _ROW.fullmatch(name))])


def library_in_words(saved: str) -> str:
    """Name what did an engine's arithmetic. A cluster's workers may have used several libraries."""
    return listing(_LIBRARIES[name] for name in saved.split(", "))


def precision_in_words(precision: str) -> str:
    if precision == "x87":
        return "the original's 80-bit numbers (x87)"
    if precision == "float64":
        return "ordinary double precision (float64)"
    return f"numbers with {precision.removeprefix('mp')} significant bits ({precision})"


def departures(edition: str, fpu: str, constants: Constants) -> list[str]:
    """Return a phrase for each setting, other than the precision, that is not the one that made Table 1."""
    phrases = [describe_constants(constants)] if constants else []
    if edition != "v1":
        phrases.append(f"a guard against 0/0 (--edition {edition})")
    if fpu != "intel":
        phrases.append(f"correctly rounded sines (--fpu {fpu})")
    return phrases


def outside_the_box(precision: str, constants: Constants) -> list[str]:
    """Return a warning if these constants let Frep pass 1, by more than rounding."""
    if "frep_limit" not in dict(constants):
        return []
    freps = frep_schedule(precision_named(precision), with_constants(Settings(), constants))
    if all(float(frep) < 1 + 1e-9 for frep in islice(freps, Settings.max_steps)):
        return []
    return ["Frep grows past 1, so probes can be evaluated outside the box, and a fitness can exceed its maximum."]


def where_computed(letter: str, in_the_port: str, in_the_reference: str) -> str:
    """Say where the listing and each engine compute the quantity in which two runs first differ."""
    place = f"at {letter}" if letter.startswith("(") else letter
    return (
        f"The listing computes that {place}. In the port, see {in_the_port}. In the reference, see {in_the_reference}."
    )


def plural(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def some_of(count: int, total: int, noun: str) -> str:
    """Return a phrase such as "3 of 6 counts", "all 6 counts" or "none of the 6 counts"."""
    if count == total == 2:
        return f"both {noun}s"
    if total > 1 and count == total:
        return f"all {plural(total, noun)}"
    if total > 1 and count == 0:
        return f"none of the {plural(total, noun)}"
    return f"{count:,} of {plural(total, noun)}"


def percent(share: float) -> str:
    """Write a share in percent, never rounding up to 100%."""
    return f"{min(share, 0.999):.1%}" if 0.995 <= share < 1 else f"{share:.0%}"


def duration(seconds: float) -> str:
    for unit, size in (("day", 86400), ("hour", 3600), ("minute", 60)):
        if seconds >= 1.5 * size:
            return plural(round(seconds / size), unit)
    return plural(max(1, round(seconds)), "second")
