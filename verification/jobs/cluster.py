"""Computes tasks on a Dask cluster. Dask itself reschedules the work of a worker that dies."""

import logging
import pickle
import warnings
from collections.abc import Callable, Generator, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from typing import Any
from uuid import uuid4

import distributed

from reference.errors import InputError

from ..results.environment import Software, software
from ..results.provenance import code_fingerprint
from .remote import RemoteCall, perform_for
from .task import Finished, OnProgress, Task

_CONNECT_SECONDS = 10
_ADVICE = "every worker needs the same central-force, extras and nec2c as this machine"

dask: Any = distributed  # most of its interface is untyped


@dataclass(frozen=True)
class Cluster:
    client: Any

    def other_software(self) -> list[Software]:
        """Return the software of the workers whose libraries are not this machine's."""
        answers = self.client.run(pickle.loads, pickle.dumps(RemoteCall(software)), on_error="ignore")
        return [theirs for theirs in answers.values() if theirs != software()]

    def compute(self, tasks: list[Task], on_progress: OnProgress) -> Generator[Finished, None, None]:
        topic = f"cfo-progress-{uuid4()}"

        def hear(event: tuple[float, tuple[int, float]]) -> None:
            _, (rank, share) = event
            on_progress(tasks[rank], share)

        def submit(rank: int, task: Task) -> Any:
            call = RemoteCall(perform_for, code_fingerprint(), pickle.dumps(task), topic, rank)
            return self.client.submit(pickle.loads, pickle.dumps(call), priority=-rank, pure=False)

        self.client.subscribe_topic(topic, hear)
        futures = [submit(rank, task) for rank, task in enumerate(tasks)]
        for future in dask.as_completed(futures, loop=self.client.loop):
            yield self._outcome(future)
            future.release()  # or a dying worker's finished runs would be computed again

    def _outcome(self, future: Any) -> Finished:
        error = future.exception() if future.status == "error" else None
        if error and not isinstance(error, dask.KilledWorker):
            raise ChildProcessError(f"a Dask worker could not do its task: {error}; {_ADVICE}")
        return future.result()


@contextmanager
def _quietly() -> Iterator[None]:
    """Silence Dask's tracebacks and tables of versions, since one line of ours says what matters."""
    before = logging.root.manager.disable
    logging.disable(logging.CRITICAL)
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="distributed")
            yield
    finally:
        logging.disable(before)


@contextmanager
def connect(address: str, note: Callable[[str], None]) -> Iterator[Cluster]:
    if not address.strip():
        raise InputError("the scheduler's address is empty")
    with _quietly():
        try:
            client = dask.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError) as error:
            raise ConnectionError(f"cannot reach a Dask scheduler at {address}: {error}") from error
        try:
            if not client.nthreads():
                note(f"the scheduler at {address} has no workers yet; waiting for one")
            yield Cluster(client)
        except dask.KilledWorker as error:
            raise ConnectionError(f"workers of the Dask cluster at {address} keep dying on one task") from error
        except Exception as error:
            # Dask has many exceptions for a lost scheduler, depending on what it was doing at the time.
            if client.status != "running" or isinstance(error, dask.CancelledError | dask.comm.CommClosedError):
                raise ConnectionError(f"lost the Dask scheduler at {address}") from error
            raise
        finally:
            with suppress(Exception):
                client.close(timeout=2)
