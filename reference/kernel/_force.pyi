from typing import Any

from numpy.typing import NDArray

def instruction_sets() -> tuple[str, ...]: ...
def accelerate(
    positions: NDArray[Any],
    fitness: NDArray[Any],
    out: NDArray[Any],
    skip_coincident: bool,
    unit: str,
    alpha: int,
    beta: int,
    /,
) -> None: ...
