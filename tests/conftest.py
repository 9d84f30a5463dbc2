import os
import shutil

import pytest
from hypothesis import HealthCheck, settings

from central_force.cli.main import main
from reference.precision import x87_is_available

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=40, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
pytest.register_assert_rewrite("support")


def pytest_addoption(parser):
    parser.addoption("--precision", default="x87" if x87_is_available() else "mp64", help="for tests that take one")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "precision" in item.fixturenames:
            item.add_marker("per_precision")
        if item.get_closest_marker("x87") and not x87_is_available():
            item.add_marker(pytest.mark.skip(reason="needs an 80-bit long double"))
        if item.get_closest_marker("nec") and not shutil.which("nec2c") and not os.environ.get("CI"):
            item.add_marker(pytest.mark.skip(reason="needs nec2c"))


@pytest.fixture(scope="session")
def precision(request):
    name = request.config.getoption("--precision")
    if name == "x87" and not x87_is_available():
        pytest.skip("needs an 80-bit long double")
    return name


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
