"""Time for each evaluation of a 30-D sphere in float64, the optimiser's own work included."""

import warnings
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
from scipy.optimize import differential_evolution, direct

from central_force import minimize
from reference.precision import Array

from .timing import fastest

BOUNDS = [(-100, 100)] * 30
CENTRE = np.random.default_rng(0).uniform(-20, 20, 30)


class Sphere:
    evaluations = 0

    def __call__(self, x: Array) -> Array:
        self.evaluations += x.size // 30
        return ((x.T - CENTRE) ** 2).sum(axis=-1)


def _cma(sphere: Sphere) -> None:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        import cma

    strategy = cma.CMAEvolutionStrategy(np.zeros(30), 50, {"seed": 1, "verbose": -9})
    for _ in range(300):
        points = strategy.ask()
        strategy.tell(points, sphere(np.array(points).T).tolist())


def measure() -> Iterator[str]:
    optimisers: dict[str, Callable[[Sphere], object]] = {
        "CFO, vectorised": partial(minimize, bounds=BOUNDS, vectorized=True, refine=0),
        "CFO, point by point": partial(minimize, bounds=BOUNDS, refine=0),
        "differential_evolution, vectorised": partial(
            differential_evolution,
            bounds=BOUNDS,
            maxiter=150,
            polish=False,
            vectorized=True,
            updating="deferred",
            seed=0,
        ),
        "direct, point by point": partial(direct, bounds=BOUNDS, maxfun=50_000, vol_tol=0),
        "cma, vectorised": _cma,
    }
    spheres = {name: Sphere() for name in optimisers}
    rounds = 3
    seconds = fastest({name: partial(search, spheres[name]) for name, search in optimisers.items()}, rounds)
    cost = {name: seconds[name] / (spheres[name].evaluations / rounds) for name in optimisers}
    for name, each in cost.items():
        yield f"{name}: {each / cost['differential_evolution, vectorised']:.2f}x ({each * 1e6:.1f} microseconds)"
