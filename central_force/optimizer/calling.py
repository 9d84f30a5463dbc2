"""Calls the user's objective, and carries its exceptions back unchanged."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import numpy as np

from reference.precision import Array
from reference.precision.names import native_precision

from .mpmath_precision import mpmath_at
from .reals import as_fitness

Evaluate: TypeAlias = Callable[[Array], Array]  # rows of points in, their values out


class ObjectiveError(Exception):
    """Carries the objective's exception, even a StopIteration, past iterators and between processes."""

    def __init__(self, original: BaseException) -> None:
        self.original = original

    def __reduce__(self) -> tuple[Any, ...]:
        from .workers.exceptions import PackedException  # cloudpickle is slow to import

        return _arrived, (PackedException(self.original),)


def _arrived(packed: Any) -> ObjectiveError:
    return ObjectiveError(packed.unpack())


def call_on_a_copy(function: Callable[..., Any], x: Array, args: tuple[Any, ...] = ()) -> Any:
    if x.dtype != object:
        return function(x.copy(), *args)
    from .mpmath_numbers import call_in_mpmath  # mpmath is slow to import

    return call_in_mpmath(function, x, args)


@dataclass(frozen=True)
class Call:
    """Calls `func` on a private copy of one point, or of several as columns."""

    func: Callable[..., Any]
    args: tuple[Any, ...]
    precision: str
    error_state: dict[str, Any] = field(default_factory=lambda: dict(np.geterr()))  # the caller's, not the engine's

    def each(self, xs: Iterable[Array]) -> Array:
        precision = native_precision(self.precision)
        values = []
        with np.errstate(**self.error_state), mpmath_at(self.precision):
            for x in xs:
                try:
                    returned = call_on_a_copy(self.func, x, self.args)
                except Exception as error:
                    raise ObjectiveError(error) from None
                count = 1 if x.ndim == 1 else x.shape[1]
                values.append(as_fitness(returned, count, precision))
        return np.concatenate(values)

    def __call__(self, x: Array) -> Array:
        return self.each([x])
