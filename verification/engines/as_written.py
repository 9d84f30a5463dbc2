"""Makes one short run through the two forms of the pull that people read, and holds each against the fast form."""

from dataclasses import dataclass

from reference.kernel import by_definition
from reference.search import Step, fly

from ..problems.problem import Run
from . import costs
from .differences import first_difference
from .digest import Digest
from .disagreement import WRONG_COPY, Disagreement, outside_any_run, within_a_run
from .port_steps import watch_one_run
from .runs import kept_digest, reference_steps


@dataclass(frozen=True)
class AsWritten:
    """This task runs the listing's literal loops, the reference's gravity.py and the reference's kernel."""

    run: Run

    @property
    def seconds(self) -> float:
        return costs.port_seconds(self.run, literal=True)

    def compute(self) -> dict[str, Disagreement | None]:
        fast = list(reference_steps(self.run))
        return {"disagreement": self._in_the_port(fast) or self._in_the_reference(fast)}

    def _in_the_port(self, fast: list[Step]) -> Disagreement | None:
        run = self.run
        steps, overall = watch_one_run(run, literal=True)
        if found := within_a_run(run, fast, steps):
            return found
        digest = Digest()
        for step in fast:
            digest.add_step(step.positions, step.fitness)
        if kept_digest(overall, fast[-1].number) != digest.hex():
            return outside_any_run(f"{run}, on the port: {WRONG_COPY}")
        return None

    def _in_the_reference(self, fast: list[Step]) -> Disagreement | None:
        run = self.run
        box = run.problem.box()
        objective = run.objective(box.precision)
        plain = fly(objective, box, run.probes_per_dim, run.gamma, run.problem.settings, by_definition)
        if first_difference(fast, plain):
            words = "the reference's plain force sum gives other bits than its kernel and the port"
            return outside_any_run(f"{run}: {words} (see gravity in reference/gravity.py)")
        return None
