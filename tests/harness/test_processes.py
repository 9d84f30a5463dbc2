"""Real processes: interrupted, killed, and spread over a cluster on loopback."""

import json
import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import suppress

import psutil
import pytest

from support import CFO, command
from verification.jobs import cluster

pytestmark = [pytest.mark.slow, pytest.mark.skipif(sys.platform == "win32", reason="uses POSIX signals")]

SWEEP = ("run", "F18", "--precision", "float64", "--engine", "port", "--json")


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def is_gone(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() == psutil.STATUS_ZOMBIE
    return True


def workers_of(process):
    return [child for child in process.children() if "spawn_main" in " ".join(child.cmdline())]


@pytest.fixture(scope="module")
def undisturbed():
    return command(*SWEEP, "--jobs", 1).stdout


@pytest.fixture
def launch(tmp_path):
    launched = []

    def start(*words, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True} | options
        launched.append(psutil.Popen(list(map(str, words)), cwd=tmp_path, start_new_session=True, **options))
        return launched[-1]

    yield start
    for process in launched:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.communicate()


@pytest.fixture
def midway(launch, tmp_path):
    def start(*more):
        process = launch(CFO, *SWEEP, "--jobs", 2, "--resume", tmp_path / "kept", *more)
        wait_until(lambda: len(list(tmp_path.glob("kept/*.json"))) >= 3)
        return process

    return start


def test_any_number_of_jobs_prints_the_same(undisturbed):
    assert json.loads(undisturbed)["evaluations"] > 0
    assert command(*SWEEP, "--jobs", 3).stdout == undisturbed


@pytest.mark.parametrize(
    ("kill", "status"),
    [
        (lambda process: os.killpg(process.pid, signal.SIGINT), 130),
        (lambda process: process.send_signal(signal.SIGINT), 130),
        (lambda process: process.kill(), -9),
    ],
    ids=["ctrl-c", "sigint to the parent alone", "kill -9"],
)
def test_a_stopped_job_leaves_no_process_and_continues(midway, undisturbed, tmp_path, kill, status):
    process = midway()
    children = process.children()
    kill(process)
    out, err = process.communicate(timeout=60)
    assert (process.returncode, out) == (status, "")
    assert "Traceback" not in err
    wait_until(lambda: all(map(is_gone, children)))
    resumed = command(*SWEEP, "--resume", tmp_path / "kept")
    assert resumed.stdout == undisturbed
    assert "resuming" in resumed.stderr


def test_ctrl_c_does_not_wait_for_runs_of_hours(launch):
    process = launch(CFO, "run", "F1", "--engine", "port", "--literal", "--precision", "mp256", "--jobs", 2)
    warning = process.stderr.readline()
    assert "long job" in warning
    assert "--probes-per-dim" in warning
    wait_until(lambda: len(workers_of(process)) == 2)
    children = process.children()
    os.killpg(process.pid, signal.SIGINT)
    assert process.communicate(timeout=60) == ("", "cfo: interrupted\n")
    wait_until(lambda: all(map(is_gone, children)))


def test_a_dead_worker_is_replaced(midway, undisturbed):
    process = midway()
    workers_of(process)[0].kill()
    out, err = process.communicate(timeout=200)
    assert (process.returncode, out) == (0, undisturbed)
    assert "worker process died" in err


def test_a_cluster_that_loses_a_worker_gives_the_same_result(launch, midway, undisturbed, tmp_path):
    quiet, local = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}, ("--host", "127.0.0.1")
    common = (*local, "--no-dashboard", "--dashboard-address", "127.0.0.1:0", "--scheduler-file", "scheduler.json")
    launch(sys.executable, "-m", "distributed.cli.dask_scheduler", "--port", 0, *common, **quiet)
    announcement = tmp_path / "scheduler.json"
    wait_until(lambda: announcement.exists() and announcement.read_text().rstrip().endswith("}"))
    address = json.loads(announcement.read_text())["address"]
    worker = (sys.executable, "-m", "distributed.cli.dask_worker", "--nthreads", 1, "--no-nanny", *common)
    victim, _ = (launch(*worker, **quiet) for _ in range(2))
    with cluster.dask.Client(address, set_as_default=False) as client:
        client.wait_for_workers(2, timeout=120)

    process = midway("--scheduler", address)
    assert not workers_of(process)
    victim.kill()
    assert len(list(tmp_path.glob("kept/*.json"))) < 77
    assert process.communicate(timeout=200)[0] == undisturbed


def test_an_absent_scheduler_is_a_clear_error(refused, monkeypatch):
    monkeypatch.setattr(cluster, "_CONNECT_SECONDS", 0.3)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))  # held but not listening
        assert "cannot reach" in refused(*SWEEP, "--scheduler", f"tcp://127.0.0.1:{ours.getsockname()[1]}")


def test_a_worker_with_other_code_is_refused():
    with pytest.raises(ValueError, match="different version"):
        cluster._compute(None, "another fingerprint")
