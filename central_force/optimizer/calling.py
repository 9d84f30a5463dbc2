"""Calls the user's objective, and carries its exceptions back unchanged."""

import pickle
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pkgutil import resolve_name
from traceback import format_exception
from typing import Any

import numpy as np

from reference.precision import Array
from reference.precision.names import native_precision

from .mpmath_pickles import PrecisionOnLoading, swap_precision
from .mpmath_precision import mpmath_at
from .reals import as_fitness


class ObjectiveError(Exception):
    """Carries the objective's exception at `x`, even a StopIteration, past iterators and between processes."""

    def __init__(self, original: BaseException, x: Array) -> None:
        self.original = original
        self.x = x

    def __reduce__(self) -> tuple[Any, ...]:
        """Send the exception in parts, since pickle would call its constructor, which may take other arguments."""
        error = self.original
        try:
            state = pickle.dumps((error.args, vars(error)))
        except Exception:
            state = pickle.dumps(((str(error),), {}))
        name = f"{type(error).__module__}:{type(error).__qualname__}"
        return _arrived, (name, state, "".join(format_exception(error)), self.x)


def _arrived(name: str, state: bytes, traceback: str, x: Array) -> ObjectiveError:
    report = ChildProcessError(f"func raised this in a worker. If it lacked a value, pass that in args.\n{traceback}")
    with suppress(Exception):
        kind = resolve_name(name)
        args, attributes = pickle.loads(state)
        copy = kind.__new__(kind, *args)
        copy.args = args
        vars(copy).update(attributes)
        copy.__cause__ = report
        return ObjectiveError(copy, x)
    return ObjectiveError(report, x)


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

    def each(self, xs: Iterable[Array]) -> Iterator[Array]:
        precision = native_precision(self.precision)
        with np.errstate(**self.error_state), mpmath_at(self.precision):
            for x in xs:
                try:
                    returned = call_on_a_copy(self.func, x, self.args)
                except BaseException as error:
                    raise ObjectiveError(error, x) from None
                count = 1 if x.ndim == 1 else x.shape[1]
                yield as_fitness(returned, count, precision)

    def __call__(self, x: Array) -> Array:
        [values] = self.each([x])
        return values

    def __reduce__(self) -> tuple[Any, ...]:
        """Have any pool, the user's too, take on mpmath's precision while it loads `func` and `args`."""
        return _loaded, (PrecisionOnLoading(self.precision), vars(self))


def _loaded(bits_before: int | None, fields: dict[str, Any]) -> Call:
    swap_precision(bits_before)
    return Call(**fields)


class Evaluator:
    """Evaluates points one by one in this process. Its subclasses have other ways."""

    def __init__(self, call: Call) -> None:
        self.call = call

    def values(self, points: Array) -> Iterator[Array]:
        """Yield the values of the rows of `points` in order, one or more at a time."""
        return self.call.each(points)

    def confirm(self, x: Array, there: Array) -> None:
        """Raise InputError if the value that `values` gave for `x` is not the one that this process computes."""

    def close(self, has_failed: bool) -> None:
        """Stop whatever was started."""
