"""Tasks on a Dask cluster. Dask itself reschedules the work of a worker that dies."""

from collections.abc import Callable, Generator
from typing import Any

import distributed

from ..environment import code_fingerprint
from .task import Result, Task

_CONNECT_SECONDS = 10

dask: Any = distributed  # most of its interface is untyped


def _compute(task: Task, fingerprint: str) -> Result:
    if code_fingerprint() != fingerprint:
        raise ValueError("a Dask worker has a different version of central-force: install the same one everywhere")
    return task.compute()


def on_cluster(
    tasks: list[Task], address: str, note: Callable[[str], None]
) -> Generator[tuple[Task, Result], None, None]:
    if not address.strip():
        raise ValueError("the scheduler's address is empty")
    try:
        client = dask.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise ConnectionError(f"cannot reach a Dask scheduler at {address}: {error}") from error
    with client:
        if not client.nthreads():
            note(f"the scheduler at {address} has no workers yet; waiting for one")
        futures = {
            client.submit(_compute, task, code_fingerprint(), priority=-rank, pure=False): task
            for rank, task in enumerate(tasks)
        }
        try:
            for future in dask.as_completed(futures, loop=client.loop):
                yield futures[future], future.result()
                future.release()  # or a dying worker's finished runs would be computed again
        except (dask.KilledWorker, dask.CancelledError) as error:
            raise ConnectionError(f"the Dask cluster at {address} lost a task: {error}") from error
