"""What the runner needs of a piece of work."""

from typing import Any, Protocol, TypeAlias

Result: TypeAlias = dict[str, Any]  # plain JSON values


class Task(Protocol):
    """A frozen dataclass whose fields, and so whose repr, hold everything that affects its result."""

    @property
    def seconds(self) -> float:
        """A rough cost."""

    def compute(self) -> Result: ...
