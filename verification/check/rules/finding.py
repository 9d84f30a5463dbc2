"""Defines what is found out about one rule."""

from dataclasses import dataclass
from typing import Any

RULES = ("start", "objective", "idle-step", "pull", "retrieval", "Frep", "shrink", "stop")
FITNESS = -1  # as a column
UNKNOWN = "unknown"


@dataclass(frozen=True)
class Breach:
    """Locates the first number that breaks a rule."""

    run: int
    step: int
    probe: int
    row: int
    column: int | None  # a coordinate or FITNESS, or None if the row should not be there at all
    expected: str
    working: dict[str, Any] | None = None

    @property
    def order(self) -> tuple[int, bool]:
        """A wrong coordinate comes before the fitness of the same row."""
        return self.row, self.column == FITNESS


@dataclass(frozen=True)
class Finding:
    status: str  # holds, broken or untested
    breach: Breach | None = None
    instead: str | None = None  # what the program does, in words
    changes: tuple[str, ...] = ()  # the settings or quirk switches that do the same, if there are any


def broken(breach: Breach, instead: str = UNKNOWN, *changes: str) -> Finding:
    return Finding("broken", breach, instead, changes)


def holds_if(was_tested: object) -> Finding:
    return Finding("holds" if was_tested else "untested")
