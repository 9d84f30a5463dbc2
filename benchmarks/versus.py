"""Times this checkout against another installed commit: python -m benchmarks.versus OTHER_PYTHON [JOB...].

Each side is a process that runs this file. They take turns run by run, so that a slow spell hits both, and every
digest is checked to be the same.
"""

import io
import json
import os
import subprocess
import sys
from contextlib import redirect_stdout
from time import process_time
from typing import Any, NamedTuple

from central_force.cli.main import main as cfo
from verification.engines.runs import EngineRun
from verification.problems.problem import Problem
from verification.results.environment import processor

IN_30_DIMENSIONS = [f"F{number}" for number in range(1, 14)]
IN_FEW = [f"F{number}" for number in range(14, 24)]


class Job(NamedTuple):
    rows: list[str]
    precision: str
    one_run_in: int = 1  # where whole sweeps would take hours
    kernel: str = ""
    engine: str = "reference"


JOBS = {
    "x87-30": Job(IN_30_DIMENSIONS, "x87"),
    "x87-few": Job(IN_FEW, "x87"),
    "soft-30": Job(IN_30_DIMENSIONS, "x87", one_run_in=12, kernel="soft"),
    "soft-few": Job(IN_FEW, "x87", one_run_in=4, kernel="soft"),
    "float64-30": Job(IN_30_DIMENSIONS, "float64"),
    "float64-few": Job(IN_FEW, "float64"),
    "mp256-30": Job(IN_30_DIMENSIONS, "mp256", one_run_in=33),
    "mp256-few": Job(IN_FEW, "mp256", one_run_in=26),
    "port": Job(IN_30_DIMENSIONS + IN_FEW, "x87", engine="port"),
}


def _processor_seconds() -> float:
    times = os.times()
    return process_time() + times.children_user + times.children_system


def _compute(name: str, row: str, index: int) -> Any:
    if name == "verify":
        with redirect_stdout(io.StringIO()) as output:
            cfo(["verify", "--jobs", "1", "--json"])
        return [row["digest"] for row in json.loads(output.getvalue())["rows"]]
    job = JOBS[name]
    os.environ["CFO_KERNEL"] = job.kernel
    return EngineRun(Problem(row, job.precision).runs()[index], job.engine).compute()["digest"]


def _serve() -> None:
    for line in sys.stdin:
        began = _processor_seconds()
        digest = _compute(*json.loads(line))
        print(json.dumps([_processor_seconds() - began, digest]), flush=True)


class Side:
    def __init__(self, python: str) -> None:
        command = [python, "-I", __file__, "--serve"]
        self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

    def ask(self, *request: object) -> tuple[float, Any]:
        """Return the processor time of one task, and its digest."""
        assert self._process.stdin
        assert self._process.stdout
        print(json.dumps(request), file=self._process.stdin, flush=True)
        return json.loads(self._process.stdout.readline())


def _compare(name: str, other_python: str) -> str:
    tasks = [("", 0)]
    if name in JOBS:
        step = JOBS[name].one_run_in
        tasks = [(row, index) for row in JOBS[name].rows for index in range(step // 4, len(Problem(row).runs()), step)]
    this, other = Side(sys.executable), Side(other_python)
    ours = dict.fromkeys((row for row, _ in tasks), 0.0)
    theirs = ours.copy()
    for row, index in tasks:
        our_seconds, our_digest = this.ask(name, row, index)
        their_seconds, their_digest = other.ask(name, row, index)
        assert our_digest == their_digest, (name, row, index)
        ours[row] += our_seconds
        theirs[row] += their_seconds
    line = f"{name}: {sum(ours.values()) / sum(theirs.values()):.2f}x of {sum(theirs.values()):.0f} s"
    by_row = ", ".join(f"{row} {ours[row] / theirs[row]:.2f}" for row in ours if row)
    return f"{line} ({by_row})" if by_row else line


if __name__ == "__main__":
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    known = [*JOBS, "verify"]
    if sys.argv[1:] == ["--serve"]:
        _serve()
    elif len(sys.argv) < 2 or not set(sys.argv[2:]) <= set(known):
        sys.exit(f"give the other installation's Python, and then any of: {', '.join(known)}")
    else:
        print(processor())
        for job_name in sys.argv[2:] or known:
            print(_compare(job_name, sys.argv[1]), flush=True)
