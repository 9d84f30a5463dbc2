from typing import Any, Literal

from numpy.typing import NDArray

def apply(instruction: Literal["fsin", "fcos", "f2xm1"], values: NDArray[Any], /) -> None: ...
