"""Shows how a job is going, on standard error."""

import sys
import time

from verification.jobs import Watcher
from verification.jobs.runner import LONG_JOB_SECONDS

from ..text.wording import duration, plural, ranges
from .encoding import printable
from .progress import progress_bar

QUIET_SECONDS = 30  # where no bar can be shown, a job keeps silent for no longer than this


class TerminalWatcher(Watcher):
    """Shows progress, by a bar on a terminal and elsewhere by lines, and warns of work that will take long."""

    def __init__(self, how_to_narrow: str, why_slow: str | None = None) -> None:
        self._advice = f"To narrow it, {how_to_narrow}."
        self._why_slow = why_slow
        self._job_began = time.monotonic()
        self._last_line = self._job_began

    def note(self, message: str) -> None:
        print(f"cfo: {printable(message)}", file=sys.stderr, flush=True)

    def start(self, label: str, tasks: int, seconds: float, workers: int) -> None:
        self._expected = seconds / max(1, min(workers, tasks))
        if self._why_slow and tasks:
            self.note(f"{label}: about {duration(self._expected)}. {self._why_slow}.")
            self._why_slow = None
        if seconds > LONG_JOB_SECONDS:
            self.note(
                f"{label}: a long job, roughly {duration(seconds)} of processor time "
                f"shared among {plural(workers, 'core')}. {self._advice}"
            )
        self._label = label
        self._tasks = tasks
        self._tasks_done = 0
        self._rows_to_tell: list[str] = []
        self._work = seconds  # by the tasks' own estimates
        self._work_done = 0.0
        self._work_begun = 0.0
        self._began = time.monotonic()
        self._progress = progress_bar()
        self._bar = self._progress.add_task(self._status(), total=seconds)
        self._progress.start()

    def _status(self) -> str:
        """Describe the progress. The first estimate gives way to the measured pace over a twentieth of the work."""
        share = min(1, (self._work_done + self._work_begun) / self._work) if self._work else 1
        elapsed = time.monotonic() - self._began
        whole = (elapsed + 0.05 * self._expected) / (share + 0.05)
        done = f"{self._label}: {self._tasks_done}/{self._tasks}"
        return done if self._tasks_done == self._tasks else f"{done}, about {duration(whole * (1 - share))} left"

    def advance(self, seconds: float) -> None:
        self._tasks_done += 1
        self._work_done += seconds
        self._show()

    def advance_within(self, seconds: float) -> None:
        self._work_begun = seconds
        self._show()

    def _show(self) -> None:
        self._progress.update(self._bar, completed=self._work_done + self._work_begun, description=self._status())
        if time.monotonic() - self._last_line > QUIET_SECONDS:
            self._tell_in_a_line()

    def finish_row(self, name: str) -> None:
        self._rows_to_tell.append(name)
        if time.monotonic() - self._job_began > QUIET_SECONDS:
            self._tell_in_a_line()

    def _tell_in_a_line(self) -> None:
        if not sys.stderr.isatty():
            finished = f"; finished {ranges(self._rows_to_tell)}" if self._rows_to_tell else ""
            self.note(self._status() + finished)
        self._rows_to_tell = []
        self._last_line = time.monotonic()

    def stop(self) -> None:
        self._progress.stop()
