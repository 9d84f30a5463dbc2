import errno
import json
import math
import os
import re
import shutil
import subprocess
from functools import cache
from importlib import import_module

import pytest
from hypothesis import HealthCheck, settings

from central_force.cli.main import main
from ported_basic.runtime import mpfr
from ported_basic.runtime.numbers import EmulatedX87Numbers, MpmathNumbers, numbers_for
from reference.precision import machine, names, precision_named, x87_is_available
from reference.precision.machine import compiled
from reference.precision.multiprecision import Multiprecision
from support import CFO, ROOT, is_complete_machine

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=40, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

# Whoever holds the tests to some cores wants the same of the commands that they start.
if cores := os.environ.get("PYTEST_XDIST_AUTO_NUM_WORKERS"):
    os.environ.setdefault("LOKY_MAX_CPU_COUNT", cores)

EMULATED = EmulatedX87Numbers()

# These import an extra. The precisions' environments have none, so `tests` runs all of their tests.
NEED_EXTRAS = [
    ROOT / "tests" / path
    for path in (
        "central_force/cli/test_plot_and_trace.py",
        "central_force/optimizer/test_scipy.py",
        "central_force/pages",
        "verification/audit/test_baselines.py",
        "verification/jobs/test_cluster.py",
    )
]


def pytest_addoption(parser):
    parser.addoption("--precision", default="x87", help="list precisions with commas; soft is x87 in software")
    parser.addoption("--without-extras", action="store_true", help="leave out the files that import an extra")


def pytest_ignore_collect(collection_path, config):
    return True if config.getoption("--without-extras") and collection_path in NEED_EXTRAS else None


def pytest_generate_tests(metafunc):
    if "precision" in metafunc.fixturenames:
        metafunc.parametrize("precision", metafunc.config.getoption("--precision").split(","), indirect=True)


def is_plainly_in_mpmath(item):
    """Tell whether a test names an mpN precision among its parameters, or takes x87 away so that mpmath stands in."""
    parameters = getattr(getattr(item, "callspec", None), "params", {})
    return "without_hardware" in item.fixturenames or bool(re.search(r"\bmp\d+\b", repr(parameters)))


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "precision" in item.fixturenames:
            item.add_marker("per_precision")
        if any(item.path.is_relative_to(path) for path in NEED_EXTRAS):
            item.add_marker("extras")
        if "whole_report" in item.fixturenames:
            item.add_marker(pytest.mark.xdist_group("table"))  # so that only one process computes it
            item.add_marker("long")
        if is_plainly_in_mpmath(item):
            item.add_marker("mpmath")
        if item.get_closest_marker("x87") and not x87_is_available():
            item.add_marker(pytest.mark.skip(reason="needs an 80-bit long double"))
        if item.get_closest_marker("nec") and not shutil.which("nec2c") and not is_complete_machine():
            item.add_marker(pytest.mark.skip(reason="needs nec2c"))


@pytest.fixture(autouse=True)
def mpmath_only_where_marked(request, monkeypatch):
    """Keep mpmath's numbers to the tests that the mpN environments run, so that their faults turn only those red."""
    if request.node.get_closest_marker("mpmath") or request.node.get_closest_marker("long"):
        return
    parameters = getattr(getattr(request.node, "callspec", None), "params", {})
    if not x87_is_available() or not compiled or parameters.get("precision") == "soft":  # mpmath then stands in for x87
        return

    def refuse(*_):
        pytest.fail("this test computes in mpmath, so mark it with @pytest.mark.mpmath")

    monkeypatch.setattr(Multiprecision, "from_raw", refuse)
    monkeypatch.setattr(MpmathNumbers, "pack", refuse)
    monkeypatch.setattr(mpfr.MpfrNumbers, "pack", refuse)


@pytest.fixture(autouse=True)
def no_lines_of_progress(monkeypatch):
    """On a busy machine any job can last long enough to tell its progress, and tests read standard error."""
    monkeypatch.setattr("central_force.terminal.watcher.QUIET_SECONDS", math.inf)


@pytest.fixture
def precision(request, monkeypatch):
    if request.param == "soft":
        monkeypatch.setenv("CFO_KERNEL", "soft")
        return "x87"
    return request.param


@pytest.fixture(scope="session")
def whole_report():
    """What `cfo verify --json` prints."""
    done = subprocess.run([CFO, "verify", "--json"], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


@pytest.fixture
def whole_table(whole_report):
    """The rows of that, by name."""
    return {row["function"]: row for row in whole_report["rows"]}


@pytest.fixture
def users_precision(precision):
    """`minimize` hands its numbers to users' code, so it takes x87 only in hardware."""
    if precision == "x87" and precision_named(precision).family != "hardware":
        pytest.skip("needs an 80-bit long double")
    return precision


@pytest.fixture
def without_hardware(monkeypatch):
    """As on ARM or Windows, for this process."""
    monkeypatch.setattr(machine, "x87_is_available", lambda: False)
    monkeypatch.setattr(mpfr, "numbers_for", lambda name: EMULATED if name == "x87" else numbers_for(name))


@pytest.fixture
def without_compiler(without_hardware, monkeypatch):
    monkeypatch.setattr(names, "_x87_in_software", cache(lambda fpu: Multiprecision(64, fpu, in_x87_range=True)))


@pytest.fixture
def cfo(capsys):
    """The command, in this process: (exit status, standard output, standard error)."""

    def run(*words):
        status = main([str(word) for word in words])
        return status, *capsys.readouterr()

    return run


@pytest.fixture
def refused(cfo):
    """The one line with which the command turns down bad input."""

    def run(*words):
        status, out, err = cfo(*words)
        assert (status, out) == (2, "")
        assert err.startswith("cfo: error: ")
        assert err.count("\n") == 1
        return err

    return run


@pytest.fixture
def read_only_memory(monkeypatch):
    """Locks between processes fail as they do on a read-only /dev/shm."""

    def refuse(*_, **__):
        raise OSError(errno.EROFS, "Read-only file system")

    for module in ("multiprocessing.synchronize", "loky.backend.synchronize"):
        monkeypatch.setattr(import_module(module).SemLock, "__init__", refuse)
