"""Copies a user's code, with the globals that it reads as they are now, into a process that starts afresh.

Pickle sends only a function's name, so a worker would import its module again and lose every change made since. Here
the worker imports the module too, for the sake of what that sets up, and then the copies are laid over it.
"""

import io
import pickle
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from enum import Enum
from functools import lru_cache
from importlib import import_module
from types import FunctionType, ModuleType
from typing import Any

import cloudpickle

from .annotations import CopyingPickler
from .classes import reduce_class, reduce_marker, reduce_member
from .origins import Origin, origin_of
from .reach import modules_read_by_computed_name, words_in

_CACHED_FUNCTION = type(lru_cache(len))
_REGISTRY_LOCK = threading.Lock()  # cloudpickle has one list of modules to copy, for all threads


@dataclass(frozen=True)
class Snapshot:
    content: bytes
    definitions: list[Any]  # the user's functions and classes that are in it
    left_out: list[str]  # globals that may be read by a computed name, and could not be copied


def take(root: Any) -> Snapshot:
    """Copy the code that `root` reaches, and then the globals that the copies reach, until there are no more."""
    modules = sys.modules.copy()
    users = {name for name, module in modules.items() if origin_of(module) is Origin.USER and module.__name__ == name}
    file = io.BytesIO()
    copier = _Copier(file)
    seen: set[tuple[str, str]] = set()
    left_out = []
    with _by_value(users):
        copier.dump(root)
        while reached := [place for place in copier.globals_reached(users) if place not in seen]:
            seen.update(reached)
            copies = []
            for name, key in reached:
                value = vars(modules[name])[key]
                if key in copier.words or _can_be_copied(value):
                    copies.append((modules[name], key, value))
                else:
                    left_out.append(f"{name}.{key}")
            copier.dump(copies)
        definitions = tuple(copier.definitions)
        copier.dump(definitions)
    return Snapshot(file.getvalue(), list(definitions), left_out)


def restore(content: bytes) -> list[Any]:
    """In the worker, lay a snapshot over the user's modules, and return its definitions."""
    reader = pickle.Unpickler(io.BytesIO(content))
    reader.load()
    while isinstance(part := reader.load(), list):
        for module, key, value in part:
            vars(module)[key] = value
    return list(part)


class _Copier(CopyingPickler):  # type: ignore[misc, unused-ignore]
    """Pickles the user's functions and classes by value, noting the modules and the names that they reach."""

    def __init__(self, file: io.BytesIO) -> None:
        super().__init__(file)
        self.definitions: list[Any] = []
        self.modules: set[str] = set()
        self.modules_read_whole: set[str] = set()
        self.words: set[str] = set()

    def reducer_override(self, thing: Any) -> Any:
        if isinstance(thing, ModuleType):
            return self._reduce_module(thing)
        if isinstance(thing, Enum):
            return reduce_member(thing)
        if not isinstance(thing, FunctionType | type | _CACHED_FUNCTION):
            return reduce_marker(thing) or super().reducer_override(thing)
        home = sys.modules.get(thing.__module__)
        if origin_of(home) is Origin.LIBRARY:
            self.modules.add(thing.__module__)
            if getattr(home, thing.__qualname__, None) is thing:
                return NotImplemented  # by name, even if it is a compiled part of the user's own package
        if origin_of(home) is Origin.USER:
            self.modules.add(thing.__module__)
            self.definitions.append(thing)
            self.words.add(thing.__qualname__)
            if isinstance(thing, _CACHED_FUNCTION):
                return _cached, (thing.__wrapped__, thing.cache_parameters())
            if isinstance(thing, type):
                return reduce_class(thing, super().reducer_override(thing), _may_be_imported(home))
        reduced = super().reducer_override(thing)
        if isinstance(thing, FunctionType) and reduced is not NotImplemented:
            return self._in_its_module(thing, *reduced)
        return reduced

    def _in_its_module(self, function: FunctionType, make: Any, arguments: Any, *rest: Any) -> tuple[Any, ...]:
        self.words |= words_in(function)
        home = sys.modules.get(function.__globals__.get("__name__", ""))
        if home and origin_of(home) is Origin.USER and vars(home) is function.__globals__:
            self.modules_read_whole |= modules_read_by_computed_name(function)
            code, _, *others = arguments  # those of FunctionType
            arguments = (code, _GlobalsOf(home), *others)
        return make, arguments, *rest

    def _reduce_module(self, module: ModuleType) -> Any:
        self.modules.add(module.__name__)
        if origin_of(module) is not Origin.USER:
            return (import_module, (module.__name__,)) if module.__name__ in sys.modules else NotImplemented
        basics = {key: vars(module)[key] for key in ("__file__", "__package__", "__path__") if key in vars(module)}
        return _module, (module.__name__, _may_be_imported(module), basics)

    def globals_reached(self, users: set[str]) -> Iterator[tuple[str, str]]:
        """Yield each global that the code copied so far may read, as the names of its module and of itself."""
        imported_inside = {name for name in users if not self.words.isdisjoint({name, *name.split(".")})}
        for name in sorted(self.modules | imported_inside):
            module = sys.modules.get(name)
            if origin_of(module) is Origin.FIXED:
                continue
            for key, value in list(vars(module).items()):
                is_setting = type(value) in (bool, int, float, complex, str) and not key.startswith("_")
                may_be_read = key in self.words or name in self.modules_read_whole
                if is_setting or (name in users and may_be_read and not key.startswith("__")):
                    yield name, key


def _can_be_copied(value: Any) -> bool:
    with suppress(Exception):
        _Copier(io.BytesIO()).dump(value)
        return True
    return False


def _may_be_imported(module: Any) -> bool:
    """Tell whether a worker may import a module. One that is still being imported is the one that called us."""
    return module.__name__ != "__main__" and not getattr(module.__spec__, "_initializing", False)


def _module(name: str, may_import: bool, basics: dict[str, Any]) -> ModuleType:
    """In the worker, return the user's module, or an empty one where it cannot be imported."""
    if may_import:
        with suppress(Exception, SystemExit):
            return import_module(name)
    module = sys.modules[name] = ModuleType(name)
    vars(module).update(basics)
    return module


def _cached(function: Callable[..., Any], parameters: dict[str, Any]) -> Callable[..., Any]:
    return lru_cache(**parameters)(function)


class _GlobalsOf:
    """Unpickles as a module's own dictionary, so that the worker's module and its functions share their globals."""

    def __init__(self, module: ModuleType) -> None:
        self.module = module

    def __reduce__(self) -> tuple[Any, ...]:
        return vars, (self.module,)


@contextmanager
def _by_value(modules: set[str]) -> Iterator[None]:
    """Have cloudpickle copy what these modules define, where it would send only a name."""
    with _REGISTRY_LOCK:
        added = [sys.modules[name] for name in modules - cloudpickle.list_registry_pickle_by_value()]
        for module in added:
            cloudpickle.register_pickle_by_value(module)
        try:
            yield
        finally:
            for module in added:
                cloudpickle.unregister_pickle_by_value(module)
