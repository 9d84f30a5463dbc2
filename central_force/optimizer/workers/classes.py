"""Carries a user's class to a fresh worker, so that it exists there once and has the caller's attributes.

If the worker's import has made the class, that one is used. A second would be unequal to it, and so would its instances
and its enum members. Otherwise cloudpickle rebuilds the class. Either way the caller's attributes are then set on it.
"""

import inspect
import sys
from collections.abc import Callable
from enum import Enum
from types import ModuleType
from typing import Any, TypeAlias

from reference.errors import InputError

from .origins import Origin, origin_of

Reduction: TypeAlias = tuple[Any, ...]  # as `__reduce__` returns it

_imported: set[type] = set()  # in a worker: the classes of its own import that stand for the caller's


def reduce_class(cls: type, rebuilding: Reduction, is_importable: bool) -> Reduction:
    """Return the reduction of a class, given cloudpickle's."""
    if len(rebuilding) != 6:  # cloudpickle does not document how it reduces a class
        raise InputError('workers cannot copy a class with this cloudpickle: run `pip install "cloudpickle==3.1.3"`')
    make, arguments, state, _, _, set_state = rebuilding
    module = sys.modules[cls.__module__]
    name = _name_in(module, cls) if is_importable else None
    members = list(cls.__members__.values()) if issubclass(cls, Enum) else []
    if name is None and any(_differs_from_its_value(member) for member in members):
        raise InputError(f"workers cannot copy its own __new__, so define the enum {cls.__name__} in a module")

    identity = (module, name, cls.__qualname__, cls.__bases__)
    attributes = [(owner, _attributes(owner)) for owner in (cls, *members)]
    return _find_or_make, (identity, make, arguments), (state, set_state, attributes), None, None, _fill_in


def reduce_member(member: Enum) -> Reduction:
    """Find an enum's member by its name, since a copy of its value may not equal the original."""
    if any(member is named for named in type(member)):
        return getattr, (type(member), member.name)
    return type(member), (member.value,)  # a combination of flags


def reduce_marker(thing: Any) -> Reduction | None:
    """Find by its name a library's marker, such as `dataclasses.MISSING`, whose whole meaning is its identity."""
    module = sys.modules.get(type(thing).__module__)
    if module is None or origin_of(module) is Origin.USER or getattr(thing, "__dict__", None) != {}:
        return None
    for name, value in vars(module).items():
        if value is thing:
            return getattr, (module, name)
    return None


def _differs_from_its_value(member: Enum) -> bool:
    """Tell whether a member is also a number or the like, but another one than cloudpickle would make of its value."""
    return isinstance(member, int | float | str | bytes) and member != member.value


def _lookup(module: ModuleType, dotted_name: str) -> Any:
    found: Any = module
    for name in dotted_name.split("."):
        found = getattr(found, name, None)
    return found


def _name_in(module: ModuleType, cls: type) -> str | None:
    """Return a name by which a module has a class. One that a factory made has another name than its own."""
    if _lookup(module, cls.__qualname__) is cls:
        return cls.__qualname__
    return next((name for name, value in vars(module).items() if value is cls), None)


def _attributes(owner: Any) -> dict[str, Any]:
    """Return what a class or an enum's member holds, without the records that Python keeps there for itself."""
    return {name: value for name, value in vars(owner).items() if not _is_pythons_record(name, value)}


def _is_pythons_record(name: str, value: Any) -> bool:
    is_special = name.startswith("__") and name.endswith("__")
    is_method = callable(value) or inspect.ismethoddescriptor(value)
    is_slot = inspect.ismemberdescriptor(value)
    return (is_special and not is_method) or is_slot or name in ("_abc_impl", "__annotate_func__")


def _find_or_make(identity: tuple[Any, ...], make: Callable[..., type], arguments: tuple[Any, ...]) -> type:
    module, name, qualified_name, bases = identity
    found: Any = _lookup(module, name) if name else None
    is_the_same = isinstance(found, type) and (found.__qualname__, found.__bases__) == (qualified_name, bases)
    if is_the_same and found not in _imported:
        _imported.add(found)
        return found
    return make(*arguments)


def _fill_in(cls: Any, contents: tuple[Any, ...]) -> None:
    state, set_state, attributes = contents
    if cls in _imported:
        for subclass in state[0].get("_abc_impl", ()):  # cloudpickle's list of what was given to `register`
            cls.register(subclass)
    else:
        set_state(cls, state)

    for owner, callers in attributes:
        # An enum would refuse to have its members set, so its own methods are passed over.
        plain: Any = type if isinstance(owner, type) else object
        for name in _attributes(owner).keys() - callers.keys():
            plain.__delattr__(owner, name)
        for name, value in callers.items():
            plain.__setattr__(owner, name, value)
