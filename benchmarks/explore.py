"""The size of `cfo explore`'s page, and its time as a multiple of that of `cfo run`: whole commands, on one core."""

import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from .timing import fastest


def _cfo(*words: str) -> None:
    subprocess.run([sys.executable, "-m", "central_force", *words, "--jobs", "1"], check=True, capture_output=True)


def measure() -> Iterator[str]:
    with TemporaryDirectory() as folder:
        page = Path(folder, "page.html")
        for name in ("F18", "F21"):
            contestants = {
                "run": partial(_cfo, "run", name),
                "explore": partial(_cfo, "explore", name, f"--out={page}"),
            }
            seconds = fastest(contestants, rounds=5)
            ratio = seconds["explore"] / seconds["run"]
            yield f"{name}: {page.stat().st_size / 1e6:.1f} MB, in {ratio:.1f}x the time of `cfo run`"
