"""`scripts/cfo` sets up what it needs, and always runs the checkout that it is in."""

import os
import runpy
import shutil
import subprocess
import sys

import pytest

from support import ROOT, python

# A project of the same name and shape as ours, which pip can install in a moment and with no network.
TOY = {
    "pyproject.toml": '[build-system]\nrequires = []\nbuild-backend = "setup"\nbackend-path = ["."]\n',
    "constraints.txt": "# A remark.\ntoynumbers==1\n",
    "toy/__init__.py": "",
    "toy/kernel.py": "first",
    "reference/precision/extension.py": "SOURCES = {'compiled': ['toy/kernel.py']}",
    "toy/main.py": """
from importlib.util import find_spec
from pathlib import Path
def main():
    import compiled, toynumbers
    print(Path(__file__).parents[1].name, compiled.KERNEL, "with plots" if find_spec("toyplot") else "alone")
""",
    "setup.py": """
import os, zipfile
def wheel(folder, name, metadata, files, version=1):
    info = f"{name}-{version}.dist-info/"
    files |= {
        info + "METADATA": f"Metadata-Version: 2.1\\nName: {name}\\nVersion: {version}\\n{metadata}",
        info + "WHEEL": "Wheel-Version: 1.0\\nRoot-Is-Purelib: true\\nTag: py3-none-any\\n",
        info + "RECORD": "",
    }
    with zipfile.ZipFile(f"{folder}/{name}-{version}-py3-none-any.whl", "w") as archive:
        for path, text in files.items():
            archive.writestr(path, text)
    return f"{name}-1-py3-none-any.whl"
def build_editable(folder, *_, **__):
    extras = [("pip", "gmpy"), ("pip", "peers"), ("toyplot", "plot"), ("toydask", "cluster")]
    needs = 'Requires-Dist: toynumbers\\nRequires-Dist: toyfast<2; python_version > "3"\\n'
    needs += "".join(f'Requires-Dist: {a}; extra == "{b}"\\n' for a, b in extras)
    return wheel(folder, "central_force", needs, {
        "toy.pth": os.getcwd(),
        "compiled.py": f"KERNEL = {open('toy/kernel.py').read()!r}",
        "central_force-1.dist-info/entry_points.txt": "[console_scripts]\\ncfo = toy.main:main\\n",
    })
""",
}

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX's links and shell")
shares_one_installation = pytest.mark.xdist_group("launcher")


def make_checkout(parent):
    folder = parent / "original"
    shutil.copytree(ROOT / "scripts", folder / "scripts")
    for name, text in TOY.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    (parent / "index").mkdir()
    for name, version in (("toynumbers", 1), ("toyfast", 1), ("toyfast", 2)):
        publish(folder, name, version)
    return folder


def publish(checkout, name, version=1):
    wheel = runpy.run_path(str(checkout / "setup.py"))["wheel"]
    wheel(checkout.parent / "index", name, "", {f"{name}.py": ""}, version)


def version_of(checkout, name):
    [record] = checkout.glob(f".cfo-venv/**/{name}-*.dist-info")
    return record.stem.partition("-")[2]


def launch(checkout, command="verify", status=0, words=None, **variables):
    offline = {"PIP_NO_INDEX": "1", "PIP_FIND_LINKS": str(checkout.parent / "index"), "PYTHON": sys.executable}
    words = words or [sys.executable, checkout / "scripts/launch.py", "cfo"]
    done = subprocess.run([*words, command], capture_output=True, text=True, env=os.environ | offline | variables)
    assert done.returncode == status, done.stderr
    return done


@pytest.fixture
def checkout(tmp_path):
    return make_checkout(tmp_path)


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """A checkout that was first called on a cluster, by someone with a .venv and settings of their own."""
    parent = tmp_path_factory.mktemp("launcher")
    checkout = make_checkout(parent)
    (checkout / ".venv").mkdir()
    (checkout / ".venv/thesis.tex").write_text("mine")
    shutil.unpack_archive(next(parent.glob("index/toynumbers*")), parent / "module", "zip")
    publish(checkout, "toynumbers", version=2)
    launch(checkout, PYTHONPATH=str(parent / "module"), PIP_USER="1", PIP_TARGET=str(parent / "target"))
    return checkout


@pytest.mark.long
@shares_one_installation
def test_the_first_calls_surroundings_do_not_spoil_the_next(installed):
    done = launch(installed)
    assert (done.stdout.split()[0], done.stderr) == ("original", "")
    assert not (installed.parent / "target").exists()


@pytest.mark.long
@shares_one_installation
def test_the_users_venv_is_left_alone(installed):
    assert {path.name: path.read_text() for path in (installed / ".venv").iterdir()} == {"thesis.tex": "mine"}


@posix_only
@pytest.mark.long
@shares_one_installation
def test_the_script_can_be_called_through_a_link(installed, tmp_path):
    (tmp_path / "cfo").symlink_to(installed / "scripts/cfo")
    assert launch(installed, words=[tmp_path / "cfo"]).stdout.startswith("original")


@pytest.mark.long
@shares_one_installation
def test_a_copied_checkout_runs_its_own_code_with_the_newest_of_what_the_lock_cannot_give(installed):
    copy = shutil.copytree(installed, installed.with_name("copy"), symlinks=True)
    (copy / ".cfo-venv/notes.txt").write_text("mine")
    (copy / "constraints.txt").write_text("toynumbers==0.5\n")
    done = launch(copy)
    assert done.stdout.startswith("copy")
    assert (copy / ".cfo-venv/notes.txt").read_text() == "mine"
    assert "toynumbers==0.5, of which pip found no wheel for this Python" in done.stderr
    assert version_of(copy, "toynumbers") == "2"
    assert launch(installed).stdout.startswith("original")


@pytest.mark.long
@shares_one_installation
def test_source_is_compiled_again_even_if_its_date_is_old(installed, tmp_path):
    (installed / "toy/kernel.py").write_text("restored")
    os.utime(installed / "toy/kernel.py", (1e9, 1e9))
    (tmp_path / "pip.conf").write_text(f"[install]\nprefix = {tmp_path / 'prefix'}\n")
    refusal = launch(installed, status=2, PIP_CONFIG_FILE=str(tmp_path / "pip.conf")).stderr.splitlines()[-1]
    assert refusal.startswith("cfo: error: pip is configured to install elsewhere, by install.prefix")

    assert launch(installed).stdout.startswith("original restored")
    assert launch(installed).stderr == ""


@pytest.mark.long
@shares_one_installation
def test_an_extra_that_could_not_be_installed_is_tried_again(installed):
    offline = launch(installed, "plot")
    assert offline.stdout.endswith("alone\n")
    assert "Carrying on without toyplot" in offline.stderr

    publish(installed, "toyplot")
    assert launch(installed, "plot").stdout.endswith("with plots\n")
    assert launch(installed, "plot").stderr == ""


@pytest.mark.long
@shares_one_installation
def test_the_locked_version_is_installed_though_a_newer_one_is_out(installed):
    assert version_of(installed, "toynumbers") == "1"


@pytest.mark.long
@shares_one_installation
def test_a_requirement_with_a_marker_is_obeyed(installed):
    assert version_of(installed, "toyfast") == "1"


@pytest.mark.long
@shares_one_installation
def test_a_scheduler_brings_the_cluster_extra(installed):
    publish(installed, "toydask")
    launch(installed, "--scheduler=somewhere")
    assert version_of(installed, "toydask") == "1"


def test_a_folder_that_it_did_not_make_is_refused_and_left_alone(checkout):
    (checkout / ".cfo-venv/bin").mkdir(parents=True)
    (checkout / ".cfo-venv/bin/thesis.tex").write_text("mine")
    assert "it did not make that folder" in launch(checkout, status=2).stderr
    assert [path.name for path in (checkout / ".cfo-venv").rglob("*")] == ["bin", "thesis.tex"]


@posix_only
def test_a_link_in_the_environments_place_is_not_followed(checkout, tmp_path):
    (checkout / ".cfo-venv").symlink_to(tmp_path / "index")
    message = launch(checkout, status=2).stderr
    assert (message.count("\n"), "a link or a file has its name" in message) == (1, True)
    assert list((tmp_path / "index").iterdir())


@pytest.mark.parametrize(
    ("circumstance", "cause"),
    [
        ("sys.version_info = (3, 9)", "3.10 or later"),
        ("os.access = lambda *_, **__: False", "is read-only"),  # permissions would not hold root back
    ],
)
def test_what_cannot_work_is_refused_in_one_line_before_anything_is_made(checkout, circumstance, cause):
    start = "sys.argv[1:] = ['cfo']; runpy.run_path('scripts/launch.py', run_name='__main__')"
    done = python(f"import os, runpy, sys; {circumstance}; {start}", checkout)
    assert (done.returncode, done.stderr.count("\n"), cause in done.stderr) == (2, 1, True)
    assert not (checkout / ".cfo-venv").exists()
