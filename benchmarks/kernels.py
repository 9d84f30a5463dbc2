"""One force step, 180 probes in 30 dimensions. All kernels are first checked to give the same bits."""

import ctypes
import subprocess
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from reference.gravity import gravity
from reference.kernel import by_compiled_form
from reference.precision import Array, precision_named, x87_is_available
from reference.precision.machine import compiled

from .timing import fastest


def _plain_loop(real: str, sqrt: str, positions: Array, fitness: Array, *more_flags: str) -> Callable[[], Array]:
    """Build the plain C loop with the kernel's own flags."""
    flags = ["-O3", "-ffp-contract=off", "-fno-math-errno", "-shared", "-fPIC", f"-DREAL={real}", f"-DSQRT={sqrt}"]
    with TemporaryDirectory() as folder:
        source = Path(__file__).with_name("plain_loop.c")
        library = f"{folder}/plain.so"
        subprocess.run(["cc", *flags, *more_flags, str(source), "-o", library], check=True)
        loop = ctypes.CDLL(library).plain_loop

    def step() -> Array:
        out = np.empty_like(positions)
        loop(*(ctypes.c_void_p(array.ctypes.data) for array in (positions, fitness, out)), *positions.shape)
        return out

    return step


def _compare(name: str, real: str, sqrt: str) -> str:
    positions = np.random.default_rng(0).normal(size=(180, 30)).astype(precision_named(name).dtype) / 3
    fitness = -(positions * positions).sum(axis=1)
    contestants: dict[str, Callable[[], Array]] = {
        "native": _plain_loop(real, sqrt, positions, fitness, "-march=native"),
        "plain": _plain_loop(real, sqrt, positions, fitness),
        "numpy": partial(gravity, positions, fitness, "v1"),
        "compiled": partial(by_compiled_form, positions, fitness, precision_named(name), "v1"),
    }
    with np.errstate(all="ignore"):
        assert all((contestant() == contestants["numpy"]()).all() for contestant in contestants.values())
        seconds = fastest(contestants, rounds=40)
    plain, native, numpy = (seconds[rival] / seconds["compiled"] for rival in ("plain", "native", "numpy"))
    return (
        f"{name}: {plain:.1f}x as fast as the plain C loop, {native:.1f}x that loop with -march=native, "
        f"{numpy:.0f}x NumPy ({seconds['compiled'] * 1e3:.2f} ms)"
    )


def measure() -> Iterator[str]:
    if compiled is None:
        yield "skipped: the kernel is not compiled"
    else:
        yield _compare("float64", "double", "sqrt")
        if x87_is_available():
            yield _compare("x87", "long double", "sqrtl")
