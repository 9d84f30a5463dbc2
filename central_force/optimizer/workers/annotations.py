"""Makes cloudpickle copy annotations on Python 3.14, where they are evaluated only when something reads them.

cloudpickle drops a class's annotations there, and fails on a function's if they name something that does not exist at
run time, as under `TYPE_CHECKING`. Here both are evaluated before the copy, with a ForwardRef for each missing name.
"""

import sys
from functools import partial
from types import FunctionType
from typing import Any

import cloudpickle

if sys.version_info < (3, 14):
    CopyingPickler: Any = cloudpickle.CloudPickler
else:
    from annotationlib import Format, ForwardRef, get_annotations

    class CopyingPickler(cloudpickle.CloudPickler):  # type: ignore[misc]
        def reducer_override(self, thing: Any) -> Any:
            if isinstance(thing, ForwardRef):  # it holds the whole scope that it was written in
                return partial(ForwardRef, module=thing.__forward_module__), (thing.__forward_arg__,)
            try:
                reduced = super().reducer_override(thing)
            except (NameError, AttributeError):
                if not isinstance(thing, FunctionType):
                    raise
                return super().reducer_override(_with_annotations_evaluated(thing))
            is_copied_class = isinstance(thing, type) and reduced is not NotImplemented and len(reduced) > 2
            if is_copied_class and (annotations := get_annotations(thing, format=Format.FORWARDREF)):
                attributes, _ = reduced[2]
                attributes["__annotations__"] = annotations
            return reduced

    def _with_annotations_evaluated(function: FunctionType) -> FunctionType:
        """Return a twin of a function, since the user's own must not be changed."""
        twin = FunctionType(function.__code__, function.__globals__, closure=function.__closure__)
        for name in ("__name__", "__qualname__", "__module__", "__doc__", "__defaults__", "__kwdefaults__", "__dict__"):
            setattr(twin, name, getattr(function, name))
        twin.__annotations__ = get_annotations(function, format=Format.FORWARDREF)
        return twin
