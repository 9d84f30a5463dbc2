"""Sets up the process to compute as PowerBASIC does, for as long as PBMAIN runs. This is not in the original.

gmpy2's numbers stand in for mpmath's where they can, since they give the same bits far sooner. They round rightly only
in here, so every number that leaves is turned into mpmath's.
"""

from collections.abc import Callable
from copy import copy
from dataclasses import is_dataclass, replace
from functools import wraps
from typing import Any, TypeVar, cast

import numpy as np

from .constants import Globals
from .options import DEFAULTS, OBSERVERS, Options
from .runtime import Array, Array1, Machine
from .runtime.mpfr import chosen_numbers
from .runtime.numbers import unpack

Program = TypeVar("Program", bound=Callable[..., object])


class _WayOut:
    """Turns gmpy2's numbers into mpmath's, wherever they are in what the program hands out."""

    def __init__(self, options: Options) -> None:
        self._options = options
        self._machine = Machine(options.Precision, options.Fpu)  # harness arithmetic

    def converted(self, value: Any) -> Any:
        if hasattr(value, "as_mantissa_exp"):
            return self._machine.numbers.pack(unpack(value))
        if isinstance(value, list | tuple):
            return type(value)(map(self.converted, value))
        if isinstance(value, Array1):
            return Array1(*map(self.converted, value.values()))
        if isinstance(value, dict):
            return {key: self.converted(each) for key, each in value.items()}
        if isinstance(value, Globals):
            kept = {"pb": self._machine, "options": self._options, "os": value.os}
            return self._with_converted_attributes(value, kept)
        if isinstance(value, Array) or is_dataclass(value):
            return self._with_converted_attributes(value, kept={})
        return value

    def _with_converted_attributes(self, value: Any, kept: dict[str, Any]) -> Any:
        result = copy(value)
        for name, attribute in vars(value).items():
            vars(result)[name] = kept[name] if name in kept else self.converted(attribute)
        return result

    def observer(self, observe: Callable[..., None] | None) -> Any:
        return observe and (lambda *arguments: observe(*self.converted(arguments)))


def in_its_arithmetic(program: Program) -> Program:
    @wraps(program)
    def run(FunctionName: str, options: Options = DEFAULTS) -> object:
        if not isinstance(options, Options):
            raise TypeError(f"options must be an Options, not {options!r}")
        numbers = chosen_numbers(options.Precision, with_gmpy2=True)  # harness arithmetic
        with numbers.rounding(), np.errstate(all="ignore"):  # quirk no-traps
            if numbers is chosen_numbers(options.Precision, with_gmpy2=False):  # harness arithmetic
                return program(FunctionName, options)
            way_out = _WayOut(options)
            observers = {name: way_out.observer(getattr(options, name)) for name in OBSERVERS}
            return way_out.converted(program(FunctionName, replace(options, **observers)))

    return cast(Program, run)
