"""Warns a caller who left the FPU at its default, which does not reproduce Table 1, once that makes a difference."""

import logging
from functools import cache

from .elementary import Function
from .numbers import Ext


class UnchosenFpu(str):
    """The name of an FPU that the caller did not give."""


def with_one_warning(functions: list[Function]) -> list[Function]:
    """Return the same functions, of which the first to be called logs the warning."""

    @cache
    def warn_once() -> None:
        logging.getLogger("ported_basic").warning(
            'This search calls SIN, COS or EXP, and Options has no Fpu. The default, Fpu="rounded", does not '
            'reproduce Table 1, and Fpu="intel" does. Give either one to silence this warning.'
        )

    def with_warning(function: Function) -> Function:
        def call(x: Ext) -> Ext:
            warn_once()
            return function(x)

        return call

    return [with_warning(function) for function in functions]
