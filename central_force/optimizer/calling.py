"""Calls the user's objective: point by point, vectorised, or on workers."""

import os
import pickle
import traceback
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import numpy as np

from reference.precision import Array, precision_named

from .reals import as_fitness

Map: TypeAlias = Callable[[Callable[[Any], Any], Iterable[Any]], Iterable[Any]]


class ObjectiveError(Exception):
    """Carries the objective's exception, even a StopIteration, past iterators and between processes."""

    def __init__(self, original: Exception) -> None:
        self.original = original

    def __reduce__(self) -> tuple[Any, ...]:
        error, where = self.original, "".join(traceback.format_exception(self.original))
        try:
            if pickle.loads(pickle.dumps(error)).args == error.args:
                return _arrived, (error, where)
        except Exception:
            pass
        return _rebuilt, (type(error), error.args, vars(error), where)


def _arrived(error: Exception, where: str) -> ObjectiveError:
    error.__cause__ = ChildProcessError(f"raised in a worker:\n{where}")
    return ObjectiveError(error)


def _rebuilt(kind: type[Exception], args: tuple[Any, ...], state: dict[str, Any], where: str) -> ObjectiveError:
    """For an exception whose constructor takes other arguments than it stores, which pickle gets wrong."""
    error = kind.__new__(kind)
    error.args = args
    vars(error).update(state)
    return _arrived(error, where)


def mpmath_at(precision: str) -> AbstractContextManager[Any]:
    """So that an objective's calls to mpmath.sin and the like keep the working precision."""
    if not precision.startswith("mp"):
        return nullcontext()
    import mpmath

    return mpmath.workprec(precision_named(precision).bits)


@dataclass(frozen=True)
class Call:
    """`func` on a private copy of one point, or of several as columns."""

    func: Callable[..., Any]
    args: tuple[Any, ...]
    precision: str
    error_state: dict[str, Any] = field(default_factory=lambda: dict(np.geterr()))  # the caller's, not the engine's

    def __call__(self, x: Array) -> Array:
        try:
            with np.errstate(**self.error_state), mpmath_at(self.precision):
                returned = self.func(x.copy(), *self.args)
        except Exception as error:
            raise ObjectiveError(error) from None
        return as_fitness(returned, 1 if x.ndim == 1 else x.shape[1], precision_named(self.precision))


def _process_map(call: Call, workers: int, stack: ExitStack) -> Map:
    from concurrent.futures import ProcessPoolExecutor

    try:
        pickle.dumps(call)
    except Exception as error:
        raise ValueError(
            "workers needs func and args that can be pickled, so no lambda or nested function: "
            f"define func at the top level of a module, or pass a thread pool's map as workers ({error})"
        ) from None
    pool = ProcessPoolExecutor(workers)
    stack.callback(pool.shutdown, cancel_futures=True)

    def spread(function: Callable[[Any], Any], points: Iterable[Any]) -> Iterable[Any]:
        points = list(points)
        return pool.map(function, points, chunksize=max(1, len(points) // (2 * workers)))

    return spread


@contextmanager
def evaluator(call: Call, vectorized: bool, workers: int | Map) -> Iterator[Callable[[Array], Array]]:
    """A function from rows of points to their values."""
    with ExitStack() as stack:
        apply: Map = map
        if callable(workers):
            apply = workers
        elif workers != 1:
            apply = _process_map(call, (os.cpu_count() or 1) if workers == -1 else workers, stack)

        def one_by_one(points: Array) -> Array:
            values = list(apply(call, list(points)))
            if len(values) != len(points):
                raise ValueError(f"workers must act like map, but gave {len(values)} results for {len(points)} points")
            return np.concatenate(values)

        yield (lambda points: call(points.T)) if vectorized else one_by_one
