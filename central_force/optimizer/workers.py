"""Evaluates a user's objective on worker processes, which start afresh and get a copy of it.

The copy has what the user's own modules hold, but not a library's state. So `confirm` checks a few of the values.
"""

import io
import os
import pickle
import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, suppress
from functools import cached_property, lru_cache
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any

import cloudpickle
import loky
import numpy as np
import psutil

from reference.errors import InputError
from reference.precision import Array

from .calling import Call, Evaluator, ObjectiveError
from .mpmath_pickles import PrecisionOnLoading, exact_reduction

_CHECKED_STEPS = (1, 10, 100, 1000)
_REPEATS = 10  # of a point, before func is believed to have no noise
_ADVICE = "Pass the values that func reads in args, make any lock or open file inside func, or use workers=1"
_OUR_FOLDERS = [Path(__file__).parents[2] / package for package in ("central_force", "functions", "reference")]
_registry_lock = threading.Lock()
first_copy = b""  # in a worker: the call that it was started with


def _is_the_users(module: ModuleType | None) -> bool:
    if type(module) is not ModuleType or (file := Path(vars(module).get("__file__") or "")).suffix != ".py":
        return False
    if "site-packages" in file.parts or "dist-packages" in file.parts:
        return False
    if any(map(file.is_relative_to, [Path(os.__file__).parent, *_OUR_FOLDERS])):
        return False
    depth = module.__name__.count(".") + (file.stem == "__init__")
    return not any(file.parent.glob("../" * depth + "*.dist-info"))  # as `pip install --target` leaves


class _Pickler(cloudpickle.Pickler):  # type: ignore[misc]
    def reducer_override(self, thing: Any) -> Any:
        if isinstance(thing, ModuleType) and type(thing) is not ModuleType:  # as mpmath is, which cloudpickle refuses
            return import_module, (thing.__name__,)
        if type(thing) is cached_property:  # which holds a lock before Python 3.12
            return cached_property, (thing.func,), {"attrname": thing.attrname}
        is_cached = type(thing) is type(_call_in)  # such a function would go by its name, and leave its globals behind
        if is_cached and (thing.__module__ == "__main__" or _is_the_users(sys.modules.get(thing.__module__))):
            return lru_cache(**thing.cache_parameters()), (thing.__wrapped__,)
        return exact_reduction(thing) or super().reducer_override(thing)


def _copy_of(call: Call, modules: list[ModuleType]) -> bytes:
    with _registry_lock, ExitStack() as registered, io.BytesIO() as file:
        for module in modules:
            if module.__name__ not in cloudpickle.list_registry_pickle_by_value():
                cloudpickle.register_pickle_by_value(module)
                registered.callback(cloudpickle.unregister_pickle_by_value, module)
        try:
            _Pickler(file).dump((PrecisionOnLoading(call.precision), call))
        except Exception as error:
            raise InputError(f"workers needs func and args that can be pickled ({error}). {_ADVICE}") from error
        return file.getvalue()


def _end_with(parent: psutil.Process) -> None:
    with suppress(psutil.NoSuchProcess):
        while parent.is_running() and parent.status() != psutil.STATUS_ZOMBIE:
            time.sleep(0.2)
    for process in (*psutil.Process().children(recursive=True), psutil.Process()):
        with suppress(psutil.NoSuchProcess):
            process.kill()


def _start(parent: int, copy: bytes) -> None:
    global first_copy
    first_copy = copy
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what Ctrl-C means
    threading.Thread(target=_end_with, args=(psutil.Process(parent),), daemon=True).start()


@lru_cache(maxsize=1)
def _call_in(copy: bytes) -> Call:
    try:
        _, call = pickle.loads(copy)
    except Exception as error:
        raise InputError(f"a worker cannot load its copy of func and args ({error}). {_ADVICE}") from error
    return call


def _evaluate(newer_copy: bytes | None, points: Array) -> Array:
    return np.concatenate(list(_call_in(newer_copy or first_copy).each(points)))


def _is_same(first: Array, second: Array) -> bool:
    return bool(first == second or (first != first and second != second))


class Workers(Evaluator):
    def __init__(self, call: Call, count: int, has_callback: bool) -> None:
        super().__init__(call)
        self._count = loky.cpu_count() if count == -1 else count
        self._has_callback = has_callback  # which may change what func reads
        imported = sys.modules.copy().items()
        self._modules = [module for name, module in imported if _is_the_users(module) and module.__name__ == name]
        self._copy = _copy_of(call, self._modules)
        self._pool = loky.ProcessPoolExecutor(self._count, initializer=_start, initargs=(os.getpid(), self._copy))
        self._steps = 0

    def _on_workers(self, points: Array) -> Iterator[Array]:
        copy = _copy_of(self.call, self._modules) if self._has_callback else self._copy
        chunks = np.array_split(points, min(len(points), 2 * self._count))
        futures = [self._pool.submit(_evaluate, None if copy == self._copy else copy, chunk) for chunk in chunks]
        for future in futures:
            if isinstance(failure := future.exception(), ObjectiveError):
                self.call(failure.x)  # so that the caller gets the exception itself, if it happens again
            yield future.result()

    def values(self, points: Array) -> Iterator[Array]:
        self._steps += 1
        for chunk in self._on_workers(points):
            yield chunk
        if self._steps in _CHECKED_STEPS:
            self.confirm(points[-1], chunk[-1:])

    def confirm(self, x: Array, there: Array) -> None:
        here = self.call(x)
        if _is_same(here, there):
            return
        for _ in range(_REPEATS):
            if not (_is_same(self.call(x), here) and _is_same(next(self._on_workers(x[None])), there)):
                return  # func is noisy
        raise InputError(f"func({x}) is {here[0]} here but {there[0]} in a worker, which lacks some state. {_ADVICE}")

    def close(self, has_failed: bool) -> None:
        self._pool.shutdown(kill_workers=has_failed)
