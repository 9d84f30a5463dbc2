"""How much an audit covers."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from ..jobs import Result, Runner, Task
from ..verify import Row

DEFAULT_ROWS = ("F1", "F15", "F16", "F17", "F18", "F19")
DEFAULT_ROWS_IN_MPMATH = ("F18",)


@dataclass
class Plan:
    rows: Sequence[Row]
    full: bool
    seed: int
    runner: Runner
    left_out: list[str] = field(default_factory=list)
    _done: dict[Task, Result] = field(default_factory=dict)

    @property
    def ensemble(self) -> range:
        return range(1, 17 if self.full else 5)

    @property
    def trials(self) -> range:
        return range(1, 6 if self.full else 3)

    def seed_of(self, member: int) -> str:
        return f"{self.seed}/{member}"

    def compute(self, tasks: Sequence[Task], label: str) -> dict[Task, Result]:
        """Sections share their baselines."""
        self._done |= self.runner.compute([task for task in tasks if task not in self._done], label)
        return self._done
