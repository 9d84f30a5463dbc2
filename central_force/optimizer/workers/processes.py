"""Evaluates a user's objective on worker processes, wherever it was defined.

Workers are forked where that is usual and safe, and so inherit everything. Otherwise they start afresh, and get a
snapshot of the user's code. Objects are sent again at every step, because a callback may change them.
"""

import io
import pickle
import warnings
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from functools import cache, partial
from types import FunctionType
from typing import Any

import numpy as np

from cfo_pool import NoWorkersError, TerminatedError, available_cores, can_fork, is_safe_to_fork, is_worker, pool
from reference.errors import InputError
from reference.precision import Array

from ..calling import Call, Evaluate, ObjectiveError
from ..rounding_mode import check_rounding_mode
from . import snapshot
from .annotations import CopyingPickler

_CALLER = 5  # the stack level of whoever called `minimize`

_resident: Callable[[], list[Any]]  # in a worker: gives the functions and classes that it was started with


def _keep(definitions: Callable[[], list[Any]]) -> None:
    global _resident
    _resident = cache(definitions)


class _WorkersUnpickler(pickle.Unpickler):
    def persistent_load(self, index: int) -> Any:
        return _resident()[index]


def _cannot_be_copied(cause: Exception) -> InputError:
    return InputError(
        "workers needs func and args that can be pickled: make any open file, lock or the like inside func, define "
        f"their types and helpers in a module and not in your script, or pass a thread pool's map as workers ({cause})"
    )


def _evaluate(pickled_call: bytes, points: Array) -> Array:
    try:
        _resident()  # a snapshot has to be in place even if the call names nothing in it
        call: Call = _WorkersUnpickler(io.BytesIO(pickled_call)).load()
    except Exception as error:
        raise _cannot_be_copied(error) from error
    try:
        values = call.each(points)
    except (Exception, TerminatedError):
        raise
    except BaseException as error:  # such as SystemExit, which may hold anything too
        raise ObjectiveError(error) from None
    check_rounding_mode(call.precision)  # the objective may have loaded a library in this worker
    return values


@dataclass(frozen=True)
class _Route:
    """Says how the objective gets to the workers."""

    fork: bool
    definitions: list[Any]  # the functions and classes that workers have from the start
    load_definitions: Callable[[], list[Any]]  # what gives them there
    doubt: str | None = None  # why the result might not be that of one worker

    def pickled(self, call: Call) -> bytes:
        if self.fork:  # the workers already have every class and function, so names will do
            with suppress(Exception):
                return self._pickled_by(pickle.Pickler, call)
        return self._pickled_by(CopyingPickler, call)

    def _pickled_by(self, base: Any, call: Call) -> bytes:
        indices = {id(definition): index for index, definition in enumerate(self.definitions)}

        class Pickler(base):  # type: ignore[misc]
            def persistent_id(self, thing: Any) -> int | None:
                return indices.get(id(thing))

        file = io.BytesIO()
        Pickler(file).dump(call)
        return file.getvalue()


def _forked(call: Call) -> _Route:
    definitions = [call.func] if isinstance(call.func, FunctionType) else []
    return _Route(True, definitions, lambda: definitions)


def _copied(call: Call) -> _Route:
    taken = snapshot.take(call)
    doubt = None
    if taken.left_out:
        doubt = (
            f"func reads globals by a computed name, and these cannot be copied to the workers: "
            f"{', '.join(taken.left_out)}. The result may be wrong if it reads one that an import would not give"
        )
    return _Route(False, taken.definitions, partial(snapshot.restore, taken.content), doubt)


def _imported(why_not_copied: Exception) -> _Route:
    doubt = (
        f"func reads a global that cannot be copied to the workers ({why_not_copied}). They import its modules afresh "
        "instead, so the result may be wrong if you have changed a global or a class since import, or if your script "
        "defines an enum: pass such values in args"
    )
    return _Route(False, [], list, doubt)


def _routes(call: Call) -> Iterator[_Route]:
    """Yield the ways in which the objective could get to the workers, the best first."""
    if is_safe_to_fork():
        yield _forked(call)
        return
    try:
        yield _copied(call)
    except InputError:
        if not can_fork():
            raise
    except Exception as error:
        yield _imported(error)
    if can_fork():
        yield _forked(call)


def _route_for(call: Call) -> _Route:
    for route in _routes(call):
        try:
            route.pickled(call)
            return route
        except Exception as error:
            failure = error
    raise _cannot_be_copied(failure)


@contextmanager
def on_processes(call: Call, workers: int) -> Iterator[Evaluate]:
    if is_worker():  # a search within a search: the outer one has the cores
        yield call.each
        return
    if workers == -1:
        workers = available_cores()
    route = _route_for(call)
    if route.doubt:
        warnings.warn(route.doubt, stacklevel=_CALLER)

    def spread(points: Array) -> Array:
        content = route.pickled(call)
        chunks = np.array_split(points, min(len(points), 2 * workers))
        futures = [processes.submit(_evaluate, content, chunk) for chunk in chunks]
        return np.concatenate([future.result() for future in futures])

    with ExitStack() as stack:
        evaluate: Evaluate = spread
        try:
            processes = stack.enter_context(pool(workers, route.fork, partial(_keep, route.load_definitions)))
        except NoWorkersError as error:
            warnings.warn(str(error), stacklevel=_CALLER)
            evaluate = call.each
        yield evaluate
