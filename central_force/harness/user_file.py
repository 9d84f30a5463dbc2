"""Loads `model.py:f`, letting the file import its neighbours even if they share a name with our packages."""

import sys
from collections.abc import Callable, Sequence
from contextlib import redirect_stdout
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from pathlib import Path
from traceback import extract_tb
from types import ModuleType
from typing import Any

import numpy as np

from reference.errors import InputError
from reference.precision import Array, Precision
from reference.precision.floating_point import require_standard_mode
from verification.system.files import read_at_most

from ..neighbours import PACKAGES
from ..optimizer.calling import call_on_a_copy
from ..optimizer.mpmath_precision import mpmath_at
from ..optimizer.reals import as_fitness

LARGEST_FILE_MIB = 100


@dataclass(frozen=True)
class _Neighbours:
    """Finds modules as a first entry in sys.path would, except that worker processes do not start with it."""

    folder: Path

    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, [str(self.folder)]) if path is None else None
        # A plain folder is a package only if nothing installed has the name.
        is_plain_folder = spec is not None and spec.loader is None
        if is_plain_folder and name not in PACKAGES and PathFinder.find_spec(name):
            return None
        return spec


def _give_way_to(neighbours: _Neighbours) -> None:
    """Let the user's modules be imported, even those that have the name of one of our packages."""
    import_module("reference.precision.multiprecision")  # the last of our modules that is loaded on demand from the top
    for name in PACKAGES:
        if neighbours.find_spec(name, None):
            sys.modules.pop(name, None)
    sys.meta_path.insert(sys.meta_path.index(PathFinder), neighbours)


def _failure(error: BaseException, path: Path) -> InputError:
    """Describe an exception in one line, which names the last of the user's own lines that it passed through."""
    where = path.name
    for frame in extract_tb(error.__traceback__):
        is_beside_the_file = Path(frame.filename).is_relative_to(path.parent)
        is_installed = frame.filename == __file__ or "site-packages" in frame.filename
        if is_beside_the_file and not is_installed:
            where = f"{Path(frame.filename).name}, line {frame.lineno}"
    return InputError(f"{where}: {type(error).__name__}: {error}")


@cache
def _load(path: Path, name: str) -> Callable[..., Any]:
    source = read_at_most(path, LARGEST_FILE_MIB)
    try:
        code = compile(source, path, "exec")
    except (SyntaxError, ValueError) as error:
        raise InputError(f"{path.name} cannot be read as Python in UTF-8: {type(error).__name__}: {error}") from error
    _give_way_to(_Neighbours(path.parent))
    module = ModuleType(path.stem if path.stem not in sys.modules else f"_cfo_{path.stem}")
    module.__file__ = str(path)
    sys.modules[module.__name__] = module
    sys.argv = [str(path)]  # a model that parses its arguments must not see ours
    try:
        exec(code, vars(module))
    except (Exception, SystemExit) as error:
        raise _failure(error, path) from error
    function = getattr(module, name, None)
    if not callable(function):
        raise InputError(f"{path} has no function named {name!r}")
    return function


@dataclass(frozen=True)
class UserFunction:
    """Calls a function in a user's file. What the file prints goes to standard error.

    It can be sent to a worker, which loads the file for itself.
    """

    path: Path
    name: str

    @classmethod
    def parse(cls, text: str) -> "UserFunction":
        path, _, name = text.rpartition(":")
        if not path or not name.isidentifier():
            raise InputError(f"name the function as FILE.py:FUNCTION, not {text!r}")
        return cls(Path(path).resolve(), name)

    def __call__(self, x: Array) -> Any:
        with redirect_stdout(sys.stderr):
            function = _load(self.path, self.name)
            try:
                return call_on_a_copy(function, x)
            except (Exception, SystemExit) as error:
                raise _failure(error, self.path) from error


@dataclass(frozen=True)
class UserFormula:
    """Makes a user's function of one point look like a benchmark's formula."""

    function: Callable[[Array], Any]
    is_a_cost: bool = False

    def __call__(self, points: Array, precision: Precision) -> Array:
        try:
            with mpmath_at(precision.name):
                values = np.concatenate([as_fitness(self.function(x), 1, precision) for x in points])
        except TypeError as error:
            raise InputError(error) from error
        require_standard_mode()  # a library that the user's file loads may have changed it
        return -values if self.is_a_cost else values
