"""Lists the ways to depart from the program that made Table 1: what --set changes, and the audit's switches."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any, TypeAlias

from functions import Benchmark
from reference.errors import InputError
from reference.precision import Precision
from reference.settings import NEVER, Settings

from .altered_precision import PlainPowers, WholeLiterals
from .controls import GRAVITY, PULLS
from .decimals import decimal_in

Constants: TypeAlias = tuple[tuple[str, str], ...]  # pairs of a key and its value


@dataclass(frozen=True)
class Constant:
    """Describes a number that the paper fixes, and that --set changes."""

    field: str  # of Settings
    allowed: str
    allows: Callable[[Decimal], bool]
    word: str | None = None  # which may be given in place of a number

    @property
    def papers(self) -> str:
        return str(getattr(Settings, self.field))

    def checked(self, key: str, text: str) -> str:
        """Return the value in its shortest spelling without an exponent, or refuse it."""
        if text.lower() == self.word:
            return self.word
        value = decimal_in(text, key, self.allowed if self.word else "a number")
        if not self.allows(value):
            raise InputError(f"{key} must be {self.allowed}, not {text}")
        if value == 0:
            return "0"
        whole, _, fraction = f"{value:f}".partition(".")
        return f"{whole}.{fraction}".rstrip("0").rstrip(".")


@dataclass(frozen=True)
class Choice:
    """Describes a rule that the paper fixes, and that --set replaces by name."""

    papers: str
    names: tuple[str, ...]

    def checked(self, key: str, text: str) -> str:
        if text.lower() not in self.names:
            raise InputError(f"{key} must be one of {', '.join(self.names)}, not {text!r}")
        return text.lower()


CONSTANTS: dict[str, Constant | Choice] = {
    "G": Constant("G", "a number", lambda value: True),
    "alpha": Constant("alpha", "above 0 and at most 10", lambda value: 0 < value <= 10),
    "beta": Constant("beta", "from 0 to 10", lambda value: 0 <= value <= 10),
    "shrink_every": Constant("shrink_every", "a whole number from 0 to 1000", lambda value: value in range(1001)),
    "frep_step": Constant("frep_increment", "from 0 to 1", lambda value: 0 <= value <= 1),
    "saturation_window": Constant(
        "saturation_window", "a whole number from 1 to 1000", lambda value: value in range(1, 1001)
    ),
    "frep_limit": Constant("frep_limit", f"from 0 to 1000, or {NEVER}", lambda value: 0 <= value <= 1000, NEVER),
    "pull": Choice(GRAVITY, PULLS),
}
ON_BOTH_ENGINES = ("saturation_window", "frep_limit")  # the listing has no place for the others


def checked_constants(pairs: Iterable[tuple[str, str]], offered: Iterable[str] = tuple(CONSTANTS)) -> Constants:
    """Check some constants, and return those that are not the paper's, in one order and spelling.

    For a name that is unknown, the error lists those that are `offered`.
    """
    keys = {key.lower(): key for key in CONSTANTS}
    values: dict[str, str] = {}
    for name, text in pairs:
        key = keys.get(name.lower().replace("-", "_"))
        if key is None:
            raise InputError(f"unknown constant {name!r}: choose from {', '.join(offered)}")
        value = CONSTANTS[key].checked(key, text)
        if key in values and values[key] != value:
            raise InputError(f"{key} is set twice, to {values[key]} and to {value}")
        values[key] = value
    return tuple((key, values[key]) for key in CONSTANTS if key in values and values[key] != CONSTANTS[key].papers)


def with_constants(settings: Settings, constants: Constants) -> Settings:
    """Return the settings with these numbers changed. The kind of pull is no setting: `Problem.fly` applies it."""
    changes: dict[str, Any] = {}
    for key, value in constants:
        constant = CONSTANTS[key]
        if isinstance(constant, Constant):
            is_whole = isinstance(getattr(Settings, constant.field), int)
            changes[constant.field] = int(value) if is_whole else value
    return replace(settings, **changes)


def describe_constants(constants: Constants) -> str:
    return ", ".join(f"{key}={value}" for key, value in constants)


@dataclass(frozen=True)
class Switch:
    """Does something else in place of one quirk, by changing the settings, the arithmetic or the formula."""

    name: str  # as in docs/arithmetic.md
    quirk: str  # what the original does
    instead: str  # what is done in its place
    settings: Mapping[str, Any] = field(default_factory=dict, compare=False)
    precision: Callable[[Precision], Precision] | None = None


EDITION = Switch(
    "edition",
    "Coincident probes divide 0 by 0, which the printed program no longer does",
    "The printed program, whose guard makes coincident probes ignore each other",
    {"edition": "v2"},
)
NAN_IS_BELOW = Switch(
    "nan-is-below",
    "NaN, the result of 0/0, compares as less than any number",
    "Comparisons with NaN are false, as in most languages",
    {"nan_is_below": False},
)
SWAPPED_INDEX = Switch(
    "swapped-index",
    "The stop test reads one fitness with its two array indices swapped",
    "Two swapped array indices in the stop test are put right",
    {"swapped_index": False},
)
FREP_WRAP = Switch(
    "frep-wrap",
    "Frep is a running sum of tenths, which rounds past 1 at step 5",
    "Frep still wraps, but at step 6, as in exact arithmetic, and not at step 5",
    {"frep_wraps_by_rounding": False},
)
NO_WRAP = Switch(
    "no-wrap",
    "Frep wraps to 0.05 when it passes 1",
    "Frep never wraps, and grows past 1, so probes are evaluated outside the box",
    {"frep_limit": NEVER},
)
CUT_LITERALS = Switch(
    "cut-literals",
    "Pi and e are cut to 18 digits",
    "Pi and e are correctly rounded, not cut to 18 digits",
    precision=WholeLiterals,
)
POWER_ORDER = Switch(
    "power-order",
    "Whole powers are formed by repeated squaring",
    "Whole powers are multiplied one factor at a time",
    precision=PlainPowers,
)
ODD_FORMULAS = Switch(
    "odd-formulas", "F5, F9, F11 and F20 differ from the textbook", "The textbook formula replaces the listing's"
)
SATURATION_WINDOW = Switch(
    "saturation-window",
    "The stop test averages 25 steps",
    "The stop test averages 50 steps, not 25",
    {"saturation_window": 50},
)
_ALL_SWITCHES = (
    EDITION,
    NAN_IS_BELOW,
    SWAPPED_INDEX,
    FREP_WRAP,
    NO_WRAP,
    CUT_LITERALS,
    POWER_ORDER,
    ODD_FORMULAS,
    SATURATION_WINDOW,
)
SWITCHES = {switch.name: switch for switch in _ALL_SWITCHES}


def altered_settings(settings: Settings, *switches: Switch) -> Settings:
    for switch in switches:
        settings = replace(settings, **switch.settings)
    return settings


def altered_precision(precision: Precision, *switches: Switch) -> Precision:
    for switch in switches:
        if switch.precision:
            precision = switch.precision(precision)
    return precision


def altered_benchmark(benchmark: Benchmark, *switches: Switch) -> Benchmark:
    if ODD_FORMULAS in switches and benchmark.textbook:
        return replace(benchmark, formula=benchmark.textbook)
    return benchmark
