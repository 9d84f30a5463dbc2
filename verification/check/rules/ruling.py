"""Defines what is found out about one rule."""

from dataclasses import dataclass

from ...results.documents.check import Status, Working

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
    working: Working | None = None

    @property
    def order(self) -> tuple[int, bool]:
        """Sort by this to go in the log's order, in which a row's coordinates come before its fitness."""
        return self.row, self.column == FITNESS


@dataclass(frozen=True)
class Ruling:
    """Says what a log proves about one rule. An untested rule that has a breach is a suspect."""

    status: Status
    breach: Breach | None = None
    instead: str | None = None  # a hint at what the program does, in words
    changes: tuple[str, ...] = ()  # the settings or quirk switches that do the same, if there are any

    @property
    def is_suspect(self) -> bool:
        return self.status == "untested" and self.breach is not None


def broken(breach: Breach, instead: str = UNKNOWN, *changes: str) -> Ruling:
    return Ruling("broken", breach, instead, changes)


def suspected(breach: Breach, instead: str | None = None) -> Ruling:
    """Return the ruling on a rule that would explain a breach, where another rule would too."""
    return Ruling("untested", breach, instead)


def holds_if(was_tested: bool) -> Ruling:
    return Ruling("holds" if was_tested else "untested")


def any_of(explanations: list[str]) -> str:
    """Join the explanations that all fit a log."""
    return "; or ".join(dict.fromkeys(explanations))
