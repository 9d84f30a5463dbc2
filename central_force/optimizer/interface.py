"""The public functions check their arguments, and hand over to `Search`."""

import warnings
from collections.abc import Callable
from numbers import Integral, Real
from typing import Any

import numpy as np

from reference.errors import InputError
from reference.precision.names import native_precision
from reference.settings import Settings

from .bounds import box_from
from .callbacks import stop_request
from .calling import Call, ObjectiveError
from .evaluators import Map, evaluator_for
from .result import IN_PROGRESS, Result
from .search import Search

MOST_REFINEMENTS = 100
MOST_WORKERS = 1024


def minimize(
    func: Callable[..., Any],
    bounds: Any,
    *,
    args: Any = (),
    vectorized: bool = False,
    workers: int | Map = 1,
    callback: Callable[..., Any] | None = None,
    maxfev: float | None = None,
    precision: str = "float64",
    edition: str = "v2",
    refine: int | None = None,
    rescale: bool = True,
) -> Result:
    """Search a box for the lowest value of `func`. The same call always gives the same result.

    Parameters
    ----------
    func
        `func(x, *args)` returns one real number, or an array of size 1. NaN and +inf rank worst.
    bounds
        (lower, upper) pairs, an (N, 2) array or `scipy.optimize.Bounds`, for up to 500 coordinates.
        They must be finite. Equal bounds hold a coordinate fixed.
    args
        Further arguments for `func`. A tuple or a list is unpacked; anything else is one argument.
    vectorized
        If true, `x` has shape (N, S), and `func` returns S values.
    workers
        A number of processes, -1 for every core, or a function like `map`. It overrides `vectorized`.
    callback
        Called after every step as `callback(intermediate_result)` if its parameter has that name, and
        otherwise as `callback(x)` or `callback(x, convergence)`, where `convergence` is the share of the runs that
        are done. It stops the search by returning a true value or raising StopIteration.
    maxfev
        The most points to evaluate, over all runs and refinements. None and inf set no limit.
    precision
        "float64", "x87", or "mpN" for N bits in mpmath.
    edition
        "v2" is the algorithm as printed; "v1" made the paper's Table 1.
    refine
        How many more sweeps to make, up to 100, each in a box ten times narrower around the best point.
        By default a rescaled search makes up to three, until two runs agree on the optimum, and the paper's makes none.
    rescale
        If true, the search does not depend on the units of `func` or of any coordinate.
        False gives the paper's algorithm, bit for bit, which needs values and widths of similar sizes.

    Returns
    -------
    Result
        `success` says that the search ran to its end and found a finite value, not that this is the optimum.
    """
    return optimize(-1, func, bounds, args, vectorized, workers, callback, maxfev, precision, edition, refine, rescale)


def maximize(
    func: Callable[..., Any],
    bounds: Any,
    *,
    args: Any = (),
    vectorized: bool = False,
    workers: int | Map = 1,
    callback: Callable[..., Any] | None = None,
    maxfev: float | None = None,
    precision: str = "float64",
    edition: str = "v2",
    refine: int | None = None,
    rescale: bool = True,
) -> Result:
    """Search a box for the highest value of `func`, with the arguments of `minimize`. NaN and -inf rank worst."""
    return optimize(1, func, bounds, args, vectorized, workers, callback, maxfev, precision, edition, refine, rescale)


def _whole_number(name: str, value: Any, least: int, most: float = np.inf) -> int:
    is_real = isinstance(value, Real)
    is_allowed = is_real and least <= value <= most and value % 1 == 0
    if not is_allowed:
        span = f"at least {least}" if most == np.inf else f"from {least} to {most}"
        raise InputError(f"{name} must be a whole number, {span}, not {value!r}")
    return int(value)


def optimize(
    sign: int,
    func: Callable[..., Any],
    bounds: Any,
    args: Any,
    vectorized: bool,
    workers: int | Map,
    callback: Callable[..., Any] | None,
    maxfev: float | None,
    precision: str,
    edition: str,
    refine: int | None,
    rescale: bool,
    on_failure: Callable[[Result], None] | None = None,
) -> Result:
    """Search for the highest value of sign * func. If an exception ends that, `on_failure` gets the best so far."""
    if not callable(func):
        raise TypeError(f"func must be callable, not {func!r}")
    if callback is not None and not callable(callback):
        raise TypeError(f"callback must be callable, not {callback!r}")
    for name, switch in (("vectorized", vectorized), ("rescale", rescale)):
        if not isinstance(switch, Integral | np.bool_):
            raise InputError(f"{name} must be True or False, not {switch!r}")
    box = box_from(bounds, native_precision(str(precision)), squares_distances=not rescale)
    settings = Settings(edition=edition)
    budget = None if maxfev is None or maxfev == np.inf else _whole_number("maxfev", maxfev, 1)
    if refine is not None:
        refine = _whole_number("refine", refine, 0, MOST_REFINEMENTS)
    elif not rescale:
        refine = 0
    if not callable(workers):
        workers = _whole_number("workers", workers, -1, MOST_WORKERS)
    if workers == 0:
        raise InputError("workers cannot be 0: give a number of processes, -1 for every core, or a map")
    if vectorized and workers != 1:
        warnings.warn("workers overrides vectorized, as in SciPy", UserWarning, stacklevel=3)
        vectorized = False

    call = Call(func, tuple(args) if isinstance(args, tuple | list) else (args,), precision)
    should_stop = None if callback is None else stop_request(callback, precision)
    evaluator = evaluator_for(call, vectorized, workers, has_callback=callback is not None)
    search = Search(evaluator, sign, box, settings, budget, should_stop, refine, bool(rescale))
    try:
        result = search.run()
    except BaseException as error:
        evaluator.close(has_failed=True)
        if on_failure:
            on_failure(search.result(IN_PROGRESS, "Stopped by an exception."))
        if not isinstance(error, ObjectiveError):
            raise
        original = error.original
    else:
        evaluator.close(has_failed=False)
        return result
    raise original  # outside the handler, so that its context is left as it was
