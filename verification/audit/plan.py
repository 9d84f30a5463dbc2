"""Says how much an audit covers, and keeps the work that its sections share."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from ..engines.runs import EngineRun
from ..engines.sweep import summarise
from ..jobs import Runner, Task, TaskResult
from ..table1.rows import Row
from .variants import VariantSweep

DEFAULT_ROWS = ("F1", "F15", "F16", "F17", "F18", "F19")
DEFAULT_ROWS_IN_MPMATH = ("F18",)


@dataclass
class Plan:
    """Holds what an audit was asked for, and the results so far."""

    reproduced: Sequence[Row]  # for the reproduction
    rows: Sequence[Row]  # for the other sections
    full: bool
    seed: int
    runner: Runner
    maximize: Callable[..., object]  # the public one, which this package may not import
    left_out: list[str] = field(default_factory=list)
    _done: dict[Task, TaskResult] = field(default_factory=dict)

    @property
    def ensemble(self) -> range:
        """Number the variants of the last bit, and the other seeds of F7's noise."""
        return range(1, 17 if self.full else 5)

    @property
    def trials(self) -> range:
        """Number the random shifts of the optimum."""
        return range(1, 6 if self.full else 3)

    @property
    def few_trials(self) -> range:
        """Return the first three trials, or by default only the first, for the sections that are slow."""
        return self.trials[:3] if self.full else self.trials[:1]

    def seed_of(self, member: int) -> str:
        return f"{self.seed}/{member}"

    def compute_rows(self, rows: Mapping[str, Sequence[Task]]) -> dict[Task, TaskResult]:
        """Compute the reproduction, which comes first, and keep its results for the other sections."""
        self._done |= self.runner.compute_rows(rows, "reproduction")
        return self._done

    def compute(self, tasks: Sequence[Task], label: str = "runs") -> dict[Task, TaskResult]:
        """Compute the tasks not yet done, and return every result so far.

        A sweep with nothing changed is put together from its runs, which the reproduction has usually flown already.
        """
        runs_of: dict[Task, list[Task]] = {}
        for task in tasks:
            if isinstance(task, VariantSweep) and task == VariantSweep(replace(task.problem, constants=())):
                runs_of[task] = [EngineRun(run) for run in task.problem.runs()]
        parts = [part for task in tasks for part in runs_of.get(task, [task])]
        self._done |= self.runner.compute([part for part in parts if part not in self._done], label)
        for task, runs in runs_of.items():
            self._done[task] = summarise([self._done[run] for run in runs]) | {"runs_lost": 0}
        return self._done
