"""Calls the user's objective: point by point, vectorised, or on workers."""

import pickle
import traceback
from collections.abc import Callable, Iterable
from contextlib import AbstractContextManager, nullcontext, suppress
from dataclasses import dataclass, field
from functools import partial
from typing import Any, TypeAlias

import numpy as np

from reference.precision import Array
from reference.precision.names import native_precision

from .reals import as_fitness

Map: TypeAlias = Callable[[Callable[[Any], Any], Iterable[Any]], Iterable[Any]]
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


def mpmath_at(precision: str) -> AbstractContextManager[Any]:
    """So that an objective's calls to mpmath.sin and the like keep the working precision."""
    if not precision.startswith("mp"):
        return nullcontext()
    import mpmath

    return mpmath.workprec(native_precision(precision).bits)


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


def _through_map(call: Call, apply: Map, points: Array) -> Array:
    values = list(apply(call, list(points)))
    if len(values) != len(points):
        raise ValueError(f"workers must act like map, but gave {len(values)} results for {len(points)} points")
    return np.concatenate(values)


def evaluator(call: Call, vectorized: bool, workers: int | Map) -> AbstractContextManager[Evaluate]:
    if callable(workers):
        return nullcontext(partial(_through_map, call, workers))
    if workers != 1:
        from .processes import on_processes  # loky is slow to import

        return on_processes(call, workers)
    return nullcontext((lambda points: call(points.T)) if vectorized else call.each)
