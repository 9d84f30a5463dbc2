"""Makes one short run through the two forms of the pull that people read, and holds each against the fast form."""

from dataclasses import dataclass
from typing import TypedDict

import numpy as np

from reference.kernel import by_definition
from reference.search import Step, fly

from ..problems.problem import Run
from . import costs
from .differences import WRONG_COPY, first_difference, in_words, unequal
from .runs import frames_of, kept_digest, one_run_of_the_port, reference_steps, result_of


class Finding(TypedDict):
    difference: str | None


@dataclass(frozen=True)
class AsWritten:
    """This task runs the listing's literal loops, the reference's gravity.py and the reference's kernel."""

    run: Run

    @property
    def seconds(self) -> float:
        return costs.port_seconds(self.run, literal=True)

    def compute(self) -> Finding:
        fast = list(reference_steps(self.run))
        return {"difference": self._in_the_port(fast) or self._in_the_reference(fast)}

    def _in_the_port(self, fast: list[Step]) -> str | None:
        run = self.run
        finished, overall = one_run_of_the_port(run, literal=True)
        where = f"{run}, by the listing's literal loops"
        if difference := first_difference(fast, frames_of(finished)):
            return f"{in_words(run, difference)}, by the listing's literal loops"
        # A move can hide a wrong pull, by ending in a retrieval. The last pulls have moved nothing yet.
        last_pulls = np.array(finished.LastAccelerations).reshape(-1, run.probes).T
        if unequal(fast[-1].acceleration, last_pulls).any():
            return f"{where}: the pulls of step {fast[-1].number} are not the reference's"
        expected = result_of(iter(fast), run.probes_per_dim, run.gamma, run.problem.numbers.bits, kernel="")
        if kept_digest(overall, finished.StepsTaken) != expected["digest"]:
            return f"{where}: {WRONG_COPY}"
        return None

    def _in_the_reference(self, fast: list[Step]) -> str | None:
        run = self.run
        box = run.problem.box()
        objective = run.objective(box.precision)
        plain = list(fly(objective, box, run.probes_per_dim, run.gamma, run.problem.settings, by_definition))
        if first_difference(fast, plain) or unequal(fast[-1].acceleration, plain[-1].acceleration).any():
            return f"{run}: the reference's plain force sum gives other bits than its kernel and the port"
        return None
