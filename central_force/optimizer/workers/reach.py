"""Reads from a function's code which globals it could reach."""

import dis
import sys
from collections.abc import Iterator
from types import CodeType, FunctionType, ModuleType

_READ_OWN_MODULE = {"globals", "eval", "exec"}
_READ_ANY_OBJECT = {"getattr", "hasattr", "vars", "attrgetter"}


def _with_nested(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _with_nested(constant)


def words_in(function: FunctionType) -> set[str]:
    """Return every name and string by which a function could reach a module or one of its globals."""
    words: set[str] = set()
    for code in _with_nested(function.__code__):
        words.update(code.co_names)
        words.update(constant for constant in code.co_consts if isinstance(constant, str))
    return words


def modules_read_by_computed_name(function: FunctionType) -> set[str]:
    """Name the modules of which a function could read any global, as by `globals()[name]` or `getattr(model, name)`.

    All the globals of those modules are copied.
    """
    names_used = {
        instruction.argval
        for code in _with_nested(function.__code__)
        for instruction in dis.get_instructions(code)
        if instruction.opname == "LOAD_GLOBAL"
    }
    words = words_in(function)
    reads_an_object = bool(names_used & _READ_ANY_OBJECT) or "__dict__" in words

    modules = set()
    if names_used & _READ_OWN_MODULE or (reads_an_object and "__name__" in names_used):
        modules.add(function.__globals__.get("__name__", ""))
    if reads_an_object:
        values = [function.__globals__.get(name) for name in names_used]
        modules |= {value.__name__ for value in values if isinstance(value, ModuleType)}
        modules |= words & sys.modules.keys()  # those that it imports itself
    return modules
