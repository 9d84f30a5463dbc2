"""The public functions: they check their arguments, and hand over to `Search`."""

import inspect
import warnings
from collections.abc import Callable
from numbers import Real
from typing import Any

import numpy as np

from reference.precision import precision_named
from reference.settings import Settings

from .bounds import box_from
from .calling import Call, Map, ObjectiveError, evaluator, mpmath_at
from .result import Result
from .search import Search

MOST_REFINEMENTS, MOST_WORKERS = 100, 1024


def minimize(
    func: Callable[..., Any],
    bounds: Any,
    *,
    args: Any = (),
    vectorized: bool = False,
    workers: int | Map = 1,
    callback: Callable[..., Any] | None = None,
    maxfev: int | None = None,
    precision: str = "float64",
    edition: str = "v2",
    refine: int = 0,
) -> Result:
    """Search a box for the lowest value of `func`. The same call always gives the same result.

    Parameters
    ----------
    func
        `func(x, *args)` returns one real number. NaN and +inf rank worst.
    bounds
        (lower, upper) pairs, an (N, 2) array or `scipy.optimize.Bounds`, for up to 500 coordinates.
        Equal bounds hold a coordinate fixed.
    args
        Further arguments for `func`.
    vectorized
        If true, `x` has shape (N, S), and `func` returns S values.
    workers
        A number of processes, -1 for every core, or a function like `map`.
    callback
        Called after every step as `callback(intermediate_result)` if its parameter has that name, and
        otherwise with the best `x`. It stops the search by returning True or raising StopIteration.
    maxfev
        The most points to evaluate, over all runs and refinements.
    precision
        "float64", "x87", or "mpN" for N bits in mpmath.
    edition
        "v2" is the algorithm as printed; "v1" made the paper's Table 1.
    refine
        How many more sweeps to make, each in a box ten times narrower around the best point.

    Returns
    -------
    Result
        `success` says that the search ran to its end and found a finite value, not that this is the optimum.
    """
    return _optimize(-1, func, bounds, args, vectorized, workers, callback, maxfev, precision, edition, refine)


def maximize(
    func: Callable[..., Any],
    bounds: Any,
    *,
    args: Any = (),
    vectorized: bool = False,
    workers: int | Map = 1,
    callback: Callable[..., Any] | None = None,
    maxfev: int | None = None,
    precision: str = "float64",
    edition: str = "v2",
    refine: int = 0,
) -> Result:
    """Like `minimize`, for the highest value. NaN and -inf rank worst."""
    return _optimize(1, func, bounds, args, vectorized, workers, callback, maxfev, precision, edition, refine)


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
    """For `scipy.optimize.minimize(fun, x0, method=scipy_method, bounds=...)`.

    `x0` gives only the dimension. `options` takes the keywords of `minimize`.
    """
    from scipy.optimize import OptimizeResult

    if constraints:
        raise ValueError("CFO takes bounds but no constraints: return NaN from fun where they are broken")
    for unused in ("jac", "hess", "hessp", "tol", "disp"):
        if options.pop(unused, None):
            warnings.warn(f"CFO does not use {unused}", RuntimeWarning, stacklevel=3)
    if hasattr(bounds, "lb") and np.size(bounds.lb) == np.size(bounds.ub) == 1:
        bounds = [(np.ravel(bounds.lb)[0], np.ravel(bounds.ub)[0])] * np.size(x0)
    if (dimensions := box_from(bounds, precision_named("float64")).dimensions) != np.size(x0):
        raise ValueError(f"x0 has {np.size(x0)} coordinates, but bounds has {dimensions}")
    return OptimizeResult(vars(minimize(fun, bounds, args=args, callback=callback, **options)))


def _whole_number(name: str, value: Any, least: int, most: float = np.inf) -> int:
    if not isinstance(value, Real) or not least <= float(value) <= most or value % 1:
        span = f"at least {least}" if most == np.inf else f"from {least} to {most}"
        raise ValueError(f"{name} must be a whole number, {span}, not {value!r}")
    return int(float(value))


def _stop_test(callback: Callable[..., Any]) -> Callable[[Result], bool]:
    try:
        wants_result = "intermediate_result" in inspect.signature(callback).parameters
    except ValueError:  # some built-ins have no signature
        wants_result = False

    def should_stop(result: Result) -> bool:
        try:
            answer = callback(intermediate_result=result) if wants_result else callback(result.x)
        except StopIteration:
            return True
        return answer is True or answer is np.True_

    return should_stop


def _optimize(
    sign: int,
    func: Callable[..., Any],
    bounds: Any,
    args: Any,
    vectorized: bool,
    workers: int | Map,
    callback: Callable[..., Any] | None,
    maxfev: int | None,
    precision: str,
    edition: str,
    refine: int,
) -> Result:
    if not callable(func):
        raise TypeError(f"func must be callable, not {func!r}")
    if callback is not None and not callable(callback):
        raise TypeError(f"callback must be callable, not {callback!r}")
    box, settings = box_from(bounds, precision_named(str(precision))), Settings(edition=edition)
    maxfev = None if maxfev is None else _whole_number("maxfev", maxfev, 1)
    refine = _whole_number("refine", refine, 0, MOST_REFINEMENTS)
    if not callable(workers) and (workers := _whole_number("workers", workers, -1, MOST_WORKERS)) == 0:
        raise ValueError("workers cannot be 0: give a number of processes, -1 for every core, or a map")
    if vectorized and workers != 1:
        warnings.warn("workers overrides vectorized, as in SciPy", UserWarning, stacklevel=3)
        vectorized = False

    call = Call(func, tuple(args) if isinstance(args, tuple | list) else (args,), precision)
    should_stop = None if callback is None else _stop_test(callback)
    try:
        with mpmath_at(precision), evaluator(call, vectorized, workers) as evaluate:
            return Search(evaluate, sign, box, settings, maxfev, should_stop).run(refine)
    except ObjectiveError as carrier:
        original = carrier.original
    raise original  # outside the handler, so that its context is left as it was
