"""`cfo check` on a class's logs and on one long log, in a fresh process, beside the time that writing them took."""

import os
import subprocess
import sys
from collections.abc import Iterator
from itertools import cycle
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter

_SUBMISSIONS = ("", "--edition v2", "", "--set beta=2", "--set frep_step=0", "--edition v2", "--set shrink_every=20")


def _cfo(*words: object) -> tuple[float, float]:
    """Return a command's seconds and peak megabytes."""
    began = perf_counter()
    process = subprocess.Popen([sys.executable, "-m", "central_force", *map(str, words)], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode > 1:
        raise subprocess.CalledProcessError(process.returncode, process.args)
    return perf_counter() - began, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 1024)


def measure() -> Iterator[str]:
    with TemporaryDirectory() as folder:
        logs, writing = [Path(folder, f"{number}.csv") for number in range(30)], 0.0
        for number, (log, flags) in enumerate(zip(logs, cycle(_SUBMISSIONS))):
            run = ("--probes-per-dim", 4, "--gamma", number % 11 / 10, "--precision", "float64")
            writing += _cfo("run", "F17", *run, *flags.split(), "--log", log)[0]
        seconds, _ = _cfo("check", "F17", *logs, "--strict", "--csv")
        yield f"30 logs of an F17 run, 12 wrong: {seconds / writing:.2f}x the time to write them ({seconds:.1f} s)"

        log, precision = Path(folder, "long.csv"), ("--precision", "float64")
        writing, writers_memory = _cfo("run", "F10", *precision, "--log", log)
        seconds, megabytes = _cfo("check", "F10", log, *precision)
        yield (
            f"F10's sweep, {log.stat().st_size / 1e6:.0f} MB: {seconds / writing:.2f}x the time to write it, and "
            f"{megabytes / writers_memory:.1f}x the peak memory ({seconds:.0f} s, {megabytes:.0f} MB)"
        )
