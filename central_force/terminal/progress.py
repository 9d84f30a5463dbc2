"""Shows a progress bar on standard error, if that is a terminal."""

import sys

from rich.console import Console
from rich.progress import BarColumn, Progress, Task, TaskProgressColumn, TextColumn, TimeElapsedColumn
from rich.text import Text

from .encoding import printable


class _Progress(Progress):
    def stop(self) -> None:
        if not self.disable:  # older versions of rich would print an empty line
            super().stop()


class _Description(TextColumn):
    def render(self, task: Task) -> Text:
        return Text(printable(task.description).replace("\n", " "))


def progress_bar() -> Progress:
    return _Progress(
        BarColumn(bar_width=24),
        TaskProgressColumn(),
        TimeElapsedColumn(),
        _Description(""),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
        disable=not sys.stderr.isatty(),
    )
