"""Has what the harness's results share: their text, and the form of their records."""

from abc import ABC, abstractmethod
from typing import Any, TypeAlias

from verification.results.documents.shared import RunRecord

from ..terminal.output import Output, printed_by

Record: TypeAlias = dict[str, Any]  # flat: each value is a number, a string, a boolean or None


class Printable(ABC):
    """Gives the command's text to `print`, and to a notebook."""

    @abstractmethod
    def show(self, output: Output) -> None:
        """Print the command's text."""

    def __str__(self) -> str:
        return printed_by(self.show)

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))


def fitness_fields(name: str, digits: str) -> Record:
    """Return a fitness as a float, with its exact digits beside it."""
    return {name: float(digits), f"{name}_exact": digits}


def run_record(function: str, precision: str, engine: str, run: RunRecord) -> Record:
    return {
        "function": function,
        "precision": precision,
        "engine": engine,
        "probes_per_dim": run["probes_per_dim"],
        "gamma": float(run["gamma"]),
        "last_step": run["last_step"],
        "evaluations": run["evaluations"],
        **fitness_fields("best_fitness", run["best_fitness"]),
        "best_probe": run["best_probe"],
        "best_step": run["best_step"],
        "digest": run["digest"],
    }
