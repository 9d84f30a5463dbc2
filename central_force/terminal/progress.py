"""Shows a progress bar on standard error, if that is a terminal."""

import sys

from rich.console import Console
from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn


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
