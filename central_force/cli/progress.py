"""Prints notes on standard error, and a progress bar too if that is a terminal."""

import sys
import time

from rich.console import Console
from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn

from verification.jobs import Watcher

from ..wording import duration, plural

_LONG_JOB_SECONDS = 1800  # of processor time


class _Progress(Progress):
    def stop(self) -> None:
        if not self.disable:  # older versions of rich would print an empty line
            super().stop()


def progress_bar() -> Progress:
    return _Progress(
        BarColumn(bar_width=24),
        TaskProgressColumn(),
        TimeElapsedColumn(),
        TextColumn("{task.description}", markup=False),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
        disable=not sys.stderr.isatty(),
    )


class TerminalWatcher(Watcher):
    def __init__(self, how_to_narrow: str, why_slow: str | None, keeps_work: bool) -> None:
        self._advice = f"To narrow it, {how_to_narrow}."
        if not keeps_work:
            self._advice += " Add --resume DIR to make stopping safe."
        self._why_slow = why_slow

    def note(self, message: str) -> None:
        print(f"cfo: {message}", file=sys.stderr, flush=True)

    def start(self, label: str, tasks: int, seconds: float, jobs: int) -> None:
        self._expected = seconds / max(1, min(jobs, tasks))
        if self._why_slow and tasks:
            self.note(f"{label}: about {duration(self._expected)}. {self._why_slow}.")
            self._why_slow = None
        if seconds > _LONG_JOB_SECONDS:
            self.note(
                f"{label}: a long job, roughly {duration(seconds)} of processor time "
                f"shared among {plural(jobs, 'job')}. {self._advice}"
            )
        self._tasks, self._total, self._tasks_done, self._done = tasks, seconds, 0, 0.0
        self._label, self._began = label, time.monotonic()
        self._progress = progress_bar()
        self._bar = self._progress.add_task(self._status(), total=seconds)
        self._progress.start()

    def _status(self) -> str:
        """Describe the progress. The first estimate gives way to the measured pace over a twentieth of the work."""
        share = self._done / self._total if self._total else 1
        whole = (time.monotonic() - self._began + 0.05 * self._expected) / (share + 0.05)
        return f"{self._label}: {self._tasks_done}/{self._tasks}, about {duration(whole * (1 - share))} left"

    def advance(self, seconds: float) -> None:
        self._tasks_done += 1
        self._done += seconds
        self._progress.update(self._bar, completed=self._done, description=self._status())

    def stop(self) -> None:
        self._progress.stop()
