"""Calls a callback in whichever of SciPy's forms it has."""

import inspect
import sys
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from reference.precision.arrays import each

from .mpmath_precision import mpmath_at
from .result import IntermediateResult


def _parameters(callback: Callable[..., Any]) -> Mapping[str, inspect.Parameter]:
    options: dict[str, Any] = {}
    if sys.version_info >= (3, 14):  # or a name imported only for type checkers would raise
        from annotationlib import Format

        options["annotation_format"] = Format.FORWARDREF
    try:
        return inspect.signature(callback, **options).parameters
    except ValueError:  # some built-ins have no signature
        return {}


def takes_result(callback: Callable[..., Any]) -> bool:
    return "intermediate_result" in _parameters(callback)


def _caller(callback: Callable[..., Any]) -> Callable[[IntermediateResult], Any]:
    """Adapt a callback to take the result so far."""
    if takes_result(callback):
        return lambda result: callback(intermediate_result=result)
    parameters = list(_parameters(callback).values())
    if len(parameters) > 1:
        parameter = parameters[1]
        if parameter.name == "convergence" and parameter.kind is parameter.KEYWORD_ONLY:
            return lambda result: callback(result.x, convergence=result.convergence)
        is_positional = parameter.kind in (parameter.POSITIONAL_ONLY, parameter.POSITIONAL_OR_KEYWORD)
        if is_positional and (parameter.name == "convergence" or parameter.default is parameter.empty):
            return lambda result: callback(result.x, result.convergence)
    return lambda result: callback(result.x)


def _in_users_numbers(result: IntermediateResult) -> IntermediateResult:
    if result.x.dtype != object:
        return result
    from .mpmath_numbers import WholeMpf  # mpmath is slow to import

    return replace(result, x=each(WholeMpf, result.x), fun=WholeMpf(result.fun))


def stop_request(callback: Callable[..., Any], precision: str) -> Callable[[IntermediateResult], bool]:
    """Return a function that calls the callback, and tells whether that asked to stop."""
    call = _caller(callback)

    def should_stop(result: IntermediateResult) -> bool:
        try:
            with mpmath_at(precision):
                return bool(call(_in_users_numbers(result)))
        except StopIteration:
            return True

    return should_stop
