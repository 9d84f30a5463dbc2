"""Fits and designs in SI units, with wide boxes: how far `minimize`'s default ends above differential evolution."""

from collections.abc import Callable, Iterator
from typing import TypeAlias

import numpy as np
from scipy.optimize import differential_evolution

from central_force import minimize
from reference.precision import Array

Cost: TypeAlias = Callable[[Array], Array]  # points as columns in, their costs out
Bounds: TypeAlias = list[tuple[float, float]]

GAS_CONSTANT = 8.314
STEEL_DENSITY = 7850
STEEL_MODULUS = 2.1e11


def _fit(model: Callable[..., Array], inputs: Array, truth: tuple[float, ...]) -> Cost:
    """Return the sum of squared errors of a model, on its own values with 2% of noise."""
    noise = np.random.default_rng(0).normal(0, 0.02, len(inputs))
    measured = model(inputs, *truth) * (1 + noise)
    return lambda x: ((model(inputs[:, None], *x) - measured[:, None]) ** 2).sum(axis=0)


def discharge(seconds: Array, volts: Array, farads: Array) -> Array:
    return volts * np.exp(-seconds / (4.7e3 * farads))


def enzyme(concentration: Array, top_rate: Array, michaelis_constant: Array) -> Array:
    return top_rate * concentration / (michaelis_constant + concentration)


def spectral_line(metres: Array, height: Array, centre: Array, width: Array, background: Array) -> Array:
    return height / (1 + ((metres - centre) / width) ** 2) + background


def cooling(seconds: Array, room: Array, start: Array, time_constant: Array) -> Array:
    return room + (start - room) * np.exp(-seconds / time_constant)


def reaction_rate(kelvins: Array, factor: Array, activation_energy: Array) -> Array:
    return factor * np.exp(-activation_energy / (GAS_CONSTANT * kelvins))


def resonance(hertz: Array, ohms: Array, henries: Array, farads: Array) -> Array:
    """Return the current that one volt drives through a series circuit."""
    omega = 2 * np.pi * hertz
    return 1 / np.hypot(ohms, omega * henries - 1 / (omega * farads))


def diode(volts: Array, leakage: Array, ideality: Array) -> Array:
    """Return the logarithm of the current."""
    return np.log(leakage * np.expm1(volts / (ideality * 0.02585)))


def growth(seconds: Array, capacity: Array, rate: Array, midpoint: Array) -> Array:
    return capacity / (1 + np.exp(-rate * (seconds - midpoint)))


def lifetimes(x: Array) -> Array:
    """Return minus the log-likelihood of a Weibull distribution, for 40 lifetimes in seconds."""
    shape, scale = x
    ratios = 3e6 * np.random.default_rng(0).weibull(2.2, (40, 1)) / scale
    return -(np.log(shape / scale) + (shape - 1) * np.log(ratios) - ratios**shape).sum(axis=0)


def can(x: Array) -> Array:
    """Return the area of a can that holds at least 330 ml."""
    radius, height = x
    return np.where(np.pi * radius**2 * height >= 330e-6, 2 * np.pi * radius * (radius + height), np.inf)


def cantilever(x: Array) -> Array:
    """Return the mass of a steel bar 2 m long, which 5 kN at its tip must not overstress or bend by over 10 mm."""
    width, depth = x
    stress = 6 * 5e3 * 2 / (width * depth**2)
    deflection = 4 * 5e3 * 2**3 / (STEEL_MODULUS * width * depth**3)
    is_sound = (stress <= 1.6e8) & (deflection <= 0.01) & (depth <= 4 * width)
    return np.where(is_sound, STEEL_DENSITY * 2 * width * depth, np.inf)


def steam_main(x: Array) -> Array:
    """Return the yearly cost of a metre of lagged pipe: its materials, the pumping and the lost heat."""
    bore, lagging = x
    materials = 90 * bore**1.3 + 150 * np.pi * lagging * (bore + lagging)
    pumping_watts = 8 * 0.02 * 5 * 0.4**3 / (np.pi**2 * bore**5)
    lost_watts = 2 * np.pi * 0.04 * 160 / np.log(1 + 2 * lagging / bore)
    return materials + 0.9 * pumping_watts + 0.3 * lost_watts


PROBLEMS: dict[str, tuple[Cost, Bounds]] = {
    "capacitor's discharge": (_fit(discharge, np.linspace(0, 5e-3, 40), (4.8, 2.2e-7)), [(0, 100), (1e-12, 1e-3)]),
    "enzyme kinetics": (_fit(enzyme, np.geomspace(1e-6, 1e-3, 30), (3.1e-7, 4.5e-5)), [(0, 1e-3), (1e-9, 1)]),
    "spectral line": (
        _fit(spectral_line, np.linspace(4e-7, 7e-7, 120), (3e-12, 5.89e-7, 8e-9, 2e-13)),
        [(0, 1e-10), (4e-7, 7e-7), (1e-10, 1e-7), (0, 1e-10)],
    ),
    "cooling": (_fit(cooling, np.linspace(0, 7200, 40), (293, 363, 1500)), [(0, 1000), (0, 1000), (1, 1e5)]),
    "Arrhenius's law": (_fit(reaction_rate, np.linspace(300, 400, 20), (2e7, 5.5e4)), [(1, 1e10), (1e3, 3e5)]),
    "series resonance": (
        _fit(resonance, np.geomspace(1e3, 1e5, 60), (47, 2.2e-3, 1e-7)),
        [(1, 1e3), (1e-6, 0.1), (1e-10, 1e-5)],
    ),
    "diode": (_fit(diode, np.linspace(0.3, 0.7, 30), (2e-9, 1.7)), [(1e-15, 1e-3), (0.5, 5)]),
    "logistic growth": (_fit(growth, np.linspace(0, 8e4, 40), (2e9, 2e-4, 3e4)), [(1, 1e11), (1e-7, 0.1), (0, 1e6)]),
    "Weibull lifetimes": (lifetimes, [(0.1, 20), (1, 1e9)]),
    "drink can": (can, [(1e-3, 1), (1e-3, 10)]),
    "cantilever": (cantilever, [(1e-3, 1), (1e-3, 2)]),
    "steam main": (steam_main, [(1e-3, 10), (1e-4, 5)]),
}


@np.errstate(all="ignore")
def evolved(cost: Cost, bounds: Bounds) -> float:
    """Return the best of three runs of differential evolution, with a far tighter tolerance than its default."""
    options = {"tol": 1e-9, "maxiter": 3000, "polish": False, "vectorized": True, "updating": "deferred"}
    return min(differential_evolution(cost, bounds, seed=seed, **options).fun for seed in range(3))


@np.errstate(all="ignore")
def excess(name: str, **options: bool) -> float:
    """Return how far `minimize` ends above differential evolution, as a share of that one's cost."""
    cost, bounds = PROBLEMS[name]
    target = evolved(cost, bounds)
    return (minimize(cost, bounds, vectorized=True, **options).fun - target) / abs(target)  # type: ignore[arg-type]


def measure() -> Iterator[str]:
    for name in PROBLEMS:
        yield f"{name}: default {100 * excess(name):.2g}%; rescale=False {100 * excess(name, rescale=False):.2g}%"
