"""Calls the user's objective, and carries its exceptions back unchanged."""

import pickle
import traceback
from collections.abc import Callable, Iterable
from contextlib import suppress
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

    def __init__(self, original: Exception) -> None:
        self.original = original

    def __reduce__(self) -> tuple[Any, ...]:
        error, where = self.original, "".join(traceback.format_exception(self.original))
        with suppress(Exception):
            if pickle.loads(whole := pickled(error)).args == error.args:
                return _arrived, (whole, where)
        return _arrived, (pickled((type(error), error.args, vars(error))), where)


def pickled(value: Any) -> bytes:
    """Pickle a value by name if that works, and otherwise as a copy."""
    import cloudpickle

    with suppress(Exception):
        return pickle.dumps(value)
    return cloudpickle.dumps(value)


def _arrived(content: bytes, where: str) -> ObjectiveError:
    error = pickle.loads(content)
    if isinstance(error, tuple):  # its constructor takes other arguments than it stores, which pickle gets wrong
        kind, args, state = error
        error = kind.__new__(kind)
        error.args = args
        vars(error).update(state)
    error.__cause__ = ChildProcessError(f"raised in a worker:\n{where}")
    return ObjectiveError(error)


@dataclass(frozen=True)
class Call:
    """Calls `func` on a private copy of one point, or of several as columns."""

    func: Callable[..., Any]
    args: tuple[Any, ...]
    precision: str
    error_state: dict[str, Any] = field(default_factory=lambda: dict(np.geterr()))  # the caller's, not the engine's

    def each(self, xs: Iterable[Array]) -> Array:
        precision, values = native_precision(self.precision), []
        with np.errstate(**self.error_state), mpmath_at(self.precision):
            for x in xs:
                try:
                    returned = self.func(x.copy(), *self.args)
                except Exception as error:
                    raise ObjectiveError(error) from None
                values.append(as_fitness(returned, 1 if x.ndim == 1 else x.shape[1], precision))
        return np.concatenate(values)

    def __call__(self, x: Array) -> Array:
        return self.each([x])
