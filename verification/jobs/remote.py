"""A cluster's worker runs this. It computes a task only if the task describes what would compute it there."""

import pickle
from collections.abc import Callable
from dataclasses import fields, is_dataclass, replace
from typing import Any

from reference.errors import InputError

from ..results.provenance import code_fingerprint
from .task import Finished, perform


class RemoteCall:
    """Stands for a call that is made by unpickling it.

    Sent as bytes for `pickle.loads`, it needs nothing of ours on the scheduler, and a worker that lacks this package
    reports an ordinary error. Dask would otherwise drop its connection and wait for ever.
    """

    def __init__(self, function: Callable[..., Any], *arguments: Any) -> None:
        self._call = function, arguments

    def __reduce__(self) -> tuple[Any, ...]:
        return self._call


def _made_again(value: Any) -> Any:
    """Copy a task, filling in afresh the fields that describe the machine, such as the solver's hash."""
    if not is_dataclass(value) or isinstance(value, type):
        return value
    return replace(value, **{each.name: _made_again(getattr(value, each.name)) for each in fields(value) if each.init})


def _changed_fields(sent: Any, here: Any) -> list[str]:
    names = []
    for each in fields(sent):
        theirs = getattr(sent, each.name)
        ours = getattr(here, each.name)
        if theirs != ours:
            names += _changed_fields(theirs, ours) if is_dataclass(theirs) else [each.name]
    return names


def perform_for(client_code: str, pickled_task: bytes, topic: str, number: int) -> Finished:
    from distributed import get_worker

    if code_fingerprint() != client_code:
        raise InputError("it has a different version of central-force")
    task = pickle.loads(pickled_task)
    if changed := _changed_fields(task, _made_again(task)):
        raise InputError(f"it differs from this machine in its {' and '.join(changed).replace('_', ' ')}")
    return perform(task, lambda share: get_worker().log_event(topic, [number, share]))
