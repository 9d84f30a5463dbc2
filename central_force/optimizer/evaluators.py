"""Chooses how a step's points are evaluated: one by one, vectorised, through a map, or on worker processes."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from typing import Any, TypeAlias

from reference.errors import InputError
from reference.precision import Array

from .calling import Call, Evaluator

Map: TypeAlias = Callable[[Callable[[Any], Any], Iterable[Any]], Iterable[Any]]


class _Vectorised(Evaluator):
    def values(self, points: Array) -> Iterator[Array]:
        if points.dtype == object:  # mpmath raises at a pole, which must not cost the other points their values
            return self.call.each(points[:, :, None])
        return self.call.each([points.T])


class _ThroughMap(Evaluator):
    def __init__(self, call: Call, apply: Map) -> None:
        super().__init__(call)
        self._apply = apply

    def values(self, points: Array) -> Iterator[Array]:
        values = list(self._apply(self.call, list(points)))
        if len(values) != len(points):
            raise InputError(f"workers must act like map, but gave {len(values)} results for {len(points)} points")
        return iter(values)


def evaluator_for(call: Call, vectorized: bool, workers: int | Map, has_callback: bool) -> Evaluator:
    if callable(workers):
        return _ThroughMap(call, workers)
    if workers != 1:
        from multiprocessing import current_process

        from .workers import Workers, first_copy  # loky is slow to import

        is_a_worker = first_copy or current_process().daemon  # and so the pool that it belongs to has the cores
        if not is_a_worker:
            with suppress(OSError, NotImplementedError):  # without shared memory, one core gives the same answer
                return Workers(call, workers, has_callback)
    return _Vectorised(call) if vectorized else Evaluator(call)
