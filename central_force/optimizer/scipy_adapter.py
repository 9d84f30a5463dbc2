"""Makes CFO a method of `scipy.optimize.minimize`."""

import inspect
import warnings
from collections.abc import Callable
from copy import copy
from functools import partial
from typing import Any

import numpy as np

from reference.errors import InputError

from .bounds import pairs_in
from .callbacks import takes_result
from .interface import minimize
from .result import Result, RunSummary


class _Runs(tuple[RunSummary, ...]):
    """Holds the runs and prints only their number, because SciPy prints every field of a result."""

    def __repr__(self) -> str:
        return f"({len(self)} runs)"


def _for_scipy(result: Result) -> Any:
    from scipy.optimize import OptimizeResult

    return OptimizeResult(result, runs=_Runs(result.runs))


def _value_alone(remembering: Callable[..., Any], x: Any, *args: Any) -> Any:
    """With jac=True, SciPy wraps `fun` to remember its last point. That suits neither columns of points nor threads."""
    return copy(remembering)(x, *args)


def scipy_method(
    fun: Callable[..., Any],
    x0: Any,
    args: Any = (),
    *,
    bounds: Any = None,
    constraints: Any = (),
    callback: Callable[..., Any] | None = None,
    **options: Any,
) -> Any:
    """Run CFO when passed as `scipy.optimize.minimize(fun, x0, method=scipy_method, bounds=...)`.

    `x0` gives only the dimension. `options` takes the keywords of `minimize`, and warns of any other.
    """
    from scipy.optimize import OptimizeWarning

    if constraints:
        raise InputError("CFO takes bounds but no constraints: return NaN from fun where they are broken")
    if getattr(options.get("jac"), "__self__", None) is fun:
        fun = partial(_value_alone, fun)
    for unused in ("jac", "hess", "hessp", "tol", "disp"):
        if options.pop(unused, None):
            warnings.warn(f"CFO does not use {unused}", RuntimeWarning, stacklevel=3)
    keywords = inspect.signature(minimize).parameters.keys() - {"func"}
    if unknown := sorted(options.keys() - keywords):
        hint = " (maxfev limits the evaluations)" if any(name.startswith("max") for name in unknown) else ""
        warnings.warn(f"Unknown solver options: {', '.join(unknown)}{hint}", OptimizeWarning, stacklevel=3)

    pairs = pairs_in(bounds)
    if len(pairs) == 1:
        pairs *= np.size(x0)
    if len(pairs) != np.size(x0):
        raise InputError(f"x0 has {np.size(x0)} coordinates, but bounds has {len(pairs)}")

    def with_scipys_result(intermediate_result: Result) -> Any:
        assert callback is not None
        return callback(intermediate_result=_for_scipy(intermediate_result))

    watcher = with_scipys_result if callable(callback) and takes_result(callback) else callback
    known = {name: options[name] for name in options.keys() & keywords}
    return _for_scipy(minimize(fun, pairs, args=args, callback=watcher, **known))
