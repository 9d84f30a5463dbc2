"""SIN, COS and EXP on EXT values: by their definitions, or by a faster way to the same bits where there is one."""

from collections.abc import Callable
from functools import cache, lru_cache, partial
from math import inf
from typing import TypeAlias

from . import libmp, transcendental
from .intel import Fpu
from .intel_operations import ON_INTEGERS, on_gmpy2
from .libmp import Binary
from .mpfr import MpfrNumbers, may_use_gmpy2
from .numbers import Ext, HardwareNumbers, Numbers, unpack

Function: TypeAlias = Callable[[Ext], Ext]

_MOST_EXPONENT = 2**20


def _periodic(function: Callable[..., Binary], numbers: Numbers, intel: Fpu | None, x: Ext) -> Ext:
    return numbers.pack(function(unpack(x), numbers.bits, intel) if abs(x) < inf else libmp.fnan)


def _exponential(numbers: Numbers, intel: Fpu | None, x: Ext) -> Ext:
    if not abs(x) <= _MOST_EXPONENT:
        return numbers.pack(libmp.fzero) if x < 0 else x * inf
    if numbers.bits == 64:
        return numbers.pack(transcendental.runtime_exponential(unpack(x), intel))
    value = transcendental.true_exponential(unpack(x), numbers.bits)
    if 0 < (bits := numbers.bits_at(value)) < numbers.bits:
        value = transcendental.true_exponential(unpack(x), bits)
    return numbers.pack(value)


def by_definition(numbers: Numbers, intel: Fpu | None) -> list[Function]:
    return [
        partial(_periodic, transcendental.sine, numbers, intel),
        partial(_periodic, transcendental.cosine, numbers, intel),
        partial(_exponential, numbers, intel),
    ]


def _by_mpfr(numbers: Numbers) -> list[Function] | None:
    """Each of these gives None for an argument that it leaves to the definition."""
    import gmpy2

    if numbers.bits == 64:
        return None

    def in_range(function: Function, kind: Function) -> Function:
        return lambda x: kind(function(x)) if 0 < abs(x) <= _MOST_EXPONENT else None

    if isinstance(numbers, HardwareNumbers):
        double = gmpy2.ieee(64)
        return [
            in_range(function, lambda y: numbers.kind(float(y))) for function in (double.sin, double.cos, double.exp)
        ]
    if isinstance(numbers, MpfrNumbers):
        return [in_range(function, gmpy2.mpfr) for function in (gmpy2.sin, gmpy2.cos, gmpy2.exp)]
    return None


def _either(fast: Function, plain: Function) -> Function:
    def function(x: Ext) -> Ext:
        value = fast(x)
        return plain(x) if value is None else value

    return function


@cache
def _remembering(numbers: Numbers, fpu: str, with_gmpy2: bool) -> list[Function]:
    """Probes share most of their coordinates, so the same arguments come up again and again."""
    operations = on_gmpy2() if with_gmpy2 else ON_INTEGERS
    functions = by_definition(numbers, Fpu(operations) if fpu == "intel" and numbers.bits == 64 else None)
    if with_gmpy2 and (faster := _by_mpfr(numbers)):
        functions = list(map(_either, faster, functions))
    return [lru_cache(maxsize=2**15)(function) for function in functions]


def SIN_COS_EXP(numbers: Numbers, fpu: str) -> list[Function]:
    return _remembering(numbers, fpu, may_use_gmpy2())
