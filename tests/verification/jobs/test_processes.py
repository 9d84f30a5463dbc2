"""Real processes: interrupted and killed."""

import json
import os
import signal
import sys
import time

import pytest

from processes import SWEEP, is_gone, wait_until, workers_of
from support import CFO, command

pytestmark = [pytest.mark.versions, pytest.mark.skipif(sys.platform == "win32", reason="uses POSIX signals")]


@pytest.mark.slow
def test_any_number_of_jobs_prints_the_same(midway, undisturbed, tmp_path):
    assert json.loads(undisturbed)["evaluations"] > 0
    process = midway(workers=3)
    (tmp_path / "open").touch()
    assert process.communicate(timeout=60) == (undisturbed, "")


@pytest.mark.long
@pytest.mark.parametrize(
    ("kill", "status"),
    [
        (lambda process: os.killpg(process.pid, signal.SIGINT), 130),
        (lambda process: process.send_signal(signal.SIGINT), 130),
        (lambda process: process.terminate(), 143),
        (lambda process: process.kill(), -9),
    ],
    ids=["ctrl-c", "sigint to the parent alone", "sigterm", "kill -9"],
)
def test_a_stopped_job_leaves_no_process_and_continues(midway, undisturbed, tmp_path, kill, status):
    process = midway()
    children = process.children(recursive=True)  # with the solvers
    kill(process)
    out, err = process.communicate(timeout=60)
    assert (process.returncode, out) == (status, "")
    assert "Traceback" not in err
    wait_until(lambda: all(map(is_gone, children)))
    wait_until(lambda: not any((tmp_path / "temporary").iterdir()))
    resumed = command(*SWEEP, "--resume", tmp_path / "kept")
    assert resumed.stdout == undisturbed
    assert "resuming" in resumed.stderr


def test_ctrl_c_does_not_wait_for_runs_of_hours(launch, tmp_path):
    process = launch(CFO, "run", "F1", "--engine", "port", "--literal", "--precision", "mp256", "--jobs", 2)
    assert f"finished work is kept in {tmp_path}" in process.stderr.readline()
    warning = process.stderr.readline()
    assert "long job" in warning
    assert "--probes-per-dim" in warning
    wait_until(lambda: len(workers_of(process)) == 2)
    children = process.children()
    os.killpg(process.pid, signal.SIGINT)
    assert process.communicate(timeout=60) == ("", "cfo: interrupted\n")
    wait_until(lambda: all(map(is_gone, children)))


@pytest.mark.slow
@pytest.mark.parametrize("delay", [0, 0.03, 0.3])
@pytest.mark.parametrize(("stop", "outcome"), [("SIGINT", (130, "cfo: interrupted\n")), ("SIGTERM", (143, ""))])
def test_a_signal_while_workers_start_leaves_no_traceback_and_no_leak(launch, delay, stop, outcome):
    process = launch(CFO, "run", "F1", "--engine", "port", "--jobs", 4)
    wait_until(process.children)
    time.sleep(delay)
    os.killpg(process.pid, getattr(signal, stop))
    _, err = process.communicate(timeout=60)  # which waits for the trackers of leaks too, since they share the pipe
    assert (process.returncode, err) == outcome


@pytest.mark.slow
def test_a_dead_worker_is_replaced(midway, undisturbed, tmp_path):
    process = midway()
    workers_of(process)[0].kill()
    (tmp_path / "open").touch()
    out, err = process.communicate(timeout=200)
    assert (process.returncode, out) == (0, undisturbed)
    assert "worker process died" in err


@pytest.mark.slow
@pytest.mark.parametrize("stop", [signal.SIGTERM, getattr(signal, "SIGKILL", None), signal.SIGINT])
def test_a_stopped_optimize_leaves_no_worker(launch, tmp_path, stop):
    (tmp_path / "model.py").write_text(
        "import os, time\ndef f(x):\n    open(f'{os.getpid()}.pid', 'w').close()\n    time.sleep(600)\n"
    )
    process = launch(CFO, "optimize", "model.py:f", "--bounds=0:1", "--jobs", 2)
    wait_until(lambda: len(list(tmp_path.glob("*.pid"))) == 2)
    children = process.children()
    process.send_signal(stop)
    assert "Traceback" not in process.communicate(timeout=60)[1]
    wait_until(lambda: all(map(is_gone, children)))
