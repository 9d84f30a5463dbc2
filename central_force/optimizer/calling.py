"""Calls the user's objective: point by point, vectorised, or on workers."""

import os
import pickle
import signal
import traceback
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import dataclass, field
from functools import partial
from typing import Any, TypeAlias

import numpy as np

from reference.precision import Array, precision_named

from .reals import as_fitness

Map: TypeAlias = Callable[[Callable[[Any], Any], Iterable[Any]], Iterable[Any]]
Evaluate: TypeAlias = Callable[[Array], Array]  # rows of points in, their values out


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

    def each(self, xs: Iterable[Array]) -> Array:
        precision, values = precision_named(self.precision), []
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


@contextmanager
def _on_processes(call: Call, workers: int) -> Iterator[Evaluate]:
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import active_children

    try:
        pickle.dumps(call)
    except Exception as error:
        raise ValueError(
            "workers needs func and args that can be pickled, so no lambda or nested function: "
            f"define func at the top level of a module, or pass a thread pool's map as workers ({error})"
        ) from None

    def spread(points: Array) -> Array:
        return np.concatenate(list(pool.map(call.each, np.array_split(points, min(len(points), 2 * workers)))))

    others, pool = set(active_children()), ProcessPoolExecutor(workers, initializer=_ignore_interrupts)
    try:
        yield spread
    except BaseException:
        for worker in set(active_children()) - others:
            worker.kill()  # a slow objective must not hold up Ctrl-C or an error
        raise
    finally:
        pool.shutdown()


def _ignore_interrupts() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def evaluator(call: Call, vectorized: bool, workers: int | Map) -> AbstractContextManager[Evaluate]:
    if callable(workers):
        return nullcontext(partial(_through_map, call, workers))
    if workers != 1:
        return _on_processes(call, (os.cpu_count() or 1) if workers == -1 else workers)
    return nullcontext((lambda points: call(points.T)) if vectorized else call.each)
