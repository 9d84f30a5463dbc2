"""Real Dask clusters, on loopback."""

import json
import os
import socket
import subprocess
import sys

import pytest

from processes import SWEEP, wait_until, workers_of
from support import command
from verification.engines.port_sweep import PortSweep
from verification.jobs import cluster, remote
from verification.problems.problem import Problem

pytestmark = [pytest.mark.long, pytest.mark.skipif(sys.platform == "win32", reason="uses POSIX signals")]

SHORT = ("run", "F18", "--precision", "float64", "--probes-per-dim", 2, "--json")
WITHOUT_US = "sys.modules.update(dict.fromkeys(['verification', 'reference', 'functions']))"


@pytest.fixture
def start(launch, tmp_path):
    """Starts a scheduler and workers, each after a line of Python. Gives the address and the processes."""

    def node(role, prelude, *words):
        code = f"import sys; {prelude or 'pass'}; from distributed.cli.dask_{role} import main; main()"
        common = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        return launch(sys.executable, "-c", code, *common, "--scheduler-file", "scheduler.json", *words, **quiet)

    def start(*workers, scheduler=""):
        processes = [node("scheduler", scheduler, "--port", 0)]
        processes += [node("worker", prelude, "--nthreads", 1, "--no-nanny") for prelude in workers]
        announcement = tmp_path / "scheduler.json"
        wait_until(lambda: announcement.exists() and announcement.read_text().rstrip().endswith("}"))
        address = json.loads(announcement.read_text())["address"]
        with cluster.dask.Client(address, set_as_default=False) as client:
            client.wait_for_workers(len(workers), timeout=120)
        return address, *processes

    return start


def one_line(done):
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1), done.stderr
    return done.stderr


def test_a_cluster_that_loses_a_worker_gives_the_same_result(start, midway, undisturbed, tmp_path):
    address, _, victim, _ = start("", "", scheduler=WITHOUT_US)
    process = midway("--scheduler", address)
    assert not workers_of(process)
    victim.kill()
    assert len(list(tmp_path.glob("kept/*.json"))) < 11
    (tmp_path / "open").touch()
    assert process.communicate(timeout=200)[0] == undisturbed


def test_a_killed_scheduler_gets_one_line_and_finished_runs_are_kept(start, midway, undisturbed, tmp_path):
    address, scheduler, _ = start("")
    process = midway("--scheduler", address, workers=1)
    scheduler.kill()
    assert process.communicate(timeout=200) == ("", f"cfo: error: lost the Dask scheduler at {address}\n")
    assert process.returncode == 2
    resumed = command(*SWEEP, "--resume", tmp_path / "kept")
    assert (resumed.stdout, "resuming" in resumed.stderr) == (undisturbed, True)


def test_the_port_sweeps_a_row_on_a_worker_and_tells_its_progress(start):
    address, *_ = start("")
    task, shares = PortSweep(Problem("F18", "float64", max_steps=20)), []
    with cluster.connect(address, print) as connected:
        [finished] = connected.compute([task], lambda _, share: shares.append(share))
    assert len(finished.result["runs"]) == 77
    assert any(0 < share < 1 for share in shares)


def test_a_worker_without_the_package(start):
    assert "could not do its task: No module named" in one_line(command(*SHORT, "--scheduler", start(WITHOUT_US)[0]))


@pytest.mark.x87
def test_a_worker_without_cma(start, tmp_path):
    address = start("sys.modules['cma'] = None")[0]
    words = ("audit", "F18", "--section", "peers", "--out", tmp_path, "--resume", tmp_path / "kept")
    assert "cma version" in one_line(command(*words, "--scheduler", address))
    assert len(list(tmp_path.glob("kept/*.json"))) == 77 + 1  # CFO's own runs, and its shifted sweep


@pytest.mark.nec
def test_a_worker_with_another_solver_stores_nothing(start, tmp_path):
    (tmp_path / "nec2c").write_text("#!/bin/sh\nprintf ' DEGREES DEGREES\\n 0 0 0 0 7.77\\n' > report\n")
    (tmp_path / "nec2c").chmod(0o755)
    address = start(f"import os; os.environ['PATH'] = {f'{tmp_path}{os.pathsep}'!r} + os.environ['PATH']")[0]
    words = ("run", "PBM_1", *SHORT[2:], "--max-steps", 1, "--resume", tmp_path / "kept")
    assert "in its solver" in one_line(command(*words, "--scheduler", address))
    assert not list(tmp_path.glob("kept/*"))


@pytest.mark.versions
def test_results_are_kept_under_the_workers_libraries(start, tmp_path):
    address = start("import mpmath; mpmath.__version__ = '1.9'")[0]
    words = (*SHORT, "--resume", tmp_path / "kept")
    assert command(*words, "--scheduler", address).stderr == ""
    assert [json.loads(path.read_text())["key"]["packages"]["mpmath"] for path in tmp_path.glob("kept/*")] == [
        "1.9"
    ] * 11
    assert "11 of 11" in command(*words, "--scheduler", address).stderr
    assert command(*words).stderr == ""


def test_an_absent_scheduler_is_a_clear_error(refused, monkeypatch):
    monkeypatch.setattr(cluster, "_CONNECT_SECONDS", 0.3)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))  # held but not listening
        assert "cannot reach" in refused(*SWEEP, "--scheduler", f"tcp://127.0.0.1:{ours.getsockname()[1]}")


def test_a_worker_with_other_code_is_refused():
    with pytest.raises(ValueError, match="different version"):
        remote.perform_for("another fingerprint", b"", "topic", 0)
