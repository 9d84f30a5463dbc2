"""Sets up the process to compute as PowerBASIC does, for as long as PBMAIN runs. This is not in the original."""

from collections.abc import Callable
from functools import wraps
from typing import TypeVar, cast

import numpy as np

from .options import Options
from .runtime.mpfr import chosen_numbers

Program = TypeVar("Program", bound=Callable[..., object])


def in_its_arithmetic(program: Program) -> Program:
    @wraps(program)
    def run(FunctionName: str, options: Options) -> object:
        numbers = chosen_numbers(options.Precision, options.Gmpy2Numbers)  # harness arithmetic
        with numbers.rounding(), np.errstate(all="ignore"):  # quirk no-traps
            return program(FunctionName, options)

    return cast(Program, run)
