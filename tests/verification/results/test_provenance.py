import json
import os
import shutil
import subprocess
import sys
import zipfile

import pytest

from edits import copy_of_the_source
from support import ROOT
from verification.results import environment, provenance, source

IDENTITY = ("-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false")


@pytest.fixture
def root(tmp_path, monkeypatch):
    monkeypatch.setattr(provenance, "ROOT", tmp_path)
    monkeypatch.setattr(provenance, "commit", provenance.commit.__wrapped__)  # which forgets
    monkeypatch.setattr(provenance, "code_fingerprint", lambda: "code")
    return tmp_path


@pytest.fixture
def git(root, monkeypatch):
    """Makes the root a clone with one package, and gives a way to run git there."""
    if not shutil.which("git"):
        pytest.skip("needs git")

    def run(*words):
        done = subprocess.run(["git", *IDENTITY, *words], cwd=root, check=True, capture_output=True, text=True)
        return done.stdout.strip()

    monkeypatch.setattr(source, "ROOT", root)
    (root / "package").mkdir()
    (root / "package/code.py").write_text("1")
    (root / "package/more.py").write_text("2")
    (root / "pyproject.toml").write_text('[project]\nname = "central-force"\n')
    (root / ".gitignore").write_text("ignored.py\n")
    run("init")
    run("add", ".")
    run("commit", "-m", "First")
    return run


@pytest.fixture
def commit_once_loaded(monkeypatch):
    def load():
        monkeypatch.setattr(provenance, "AS_LOADED", source.Snapshot("package"))
        return provenance.commit()

    return load


def test_a_clone_names_its_commit_whatever_gits_variables_say(root, git, commit_once_loaded, monkeypatch):
    head = git("rev-parse", "HEAD")
    (root / "report.html").write_text("An audit's own output is no edit.")
    git("clone", ".", "other")
    git("-C", "other", "commit", "--allow-empty", "-m", "Second")
    monkeypatch.setenv("GIT_DIR", str(root / "other/.git"))
    assert commit_once_loaded() == head


@pytest.mark.parametrize("name", ["code.py", "untracked.py", "ignored.py", "more.py"])
def test_source_that_the_commit_lacks_names_none(root, git, commit_once_loaded, name):
    git("update-index", "--assume-unchanged", "package/more.py")
    (root / "package" / name).write_text("33")
    assert commit_once_loaded() is None


def test_a_copy_in_another_projects_repository_names_none(root, git, commit_once_loaded):
    (root / "pyproject.toml").write_text('[project]\nname = "my-thesis"\n')
    git("commit", "-am", "Mine")
    assert commit_once_loaded() is None


def test_a_clone_that_has_moved_on_since_loading_names_none(root, git, commit_once_loaded):
    assert commit_once_loaded()
    (root / "package/code.py").write_text("33")
    git("commit", "-am", "Second")
    assert provenance.commit() is None


def test_the_hash_covers_every_package():
    assert set(source.AS_LOADED.packages) == {path.parent.name for path in ROOT.glob("*/py.typed")}


@pytest.mark.parametrize("library", ["numpy", "mpmath", "gmpy2"])
def test_work_is_not_resumed_under_another_version_of_a_library(cfo, tmp_path, monkeypatch, library):
    words = ("run", "F18", "--precision", "float64", "--gamma", 0, "--max-steps", 1, "--resume", tmp_path, "--json")
    cfo(*words)
    assert "resuming" in cfo(*words)[2]
    monkeypatch.setattr(environment, "version_of", environment.version_of.__wrapped__)
    name, newer = ("version", lambda: "99") if library == "gmpy2" else ("__version__", "99")
    monkeypatch.setattr(pytest.importorskip(library), name, newer)
    _, out, err = cfo(*words)
    assert (json.loads(out)["environment"]["packages"][library], err) == ("99", "")


def test_an_installed_copy_names_its_commit_only_until_it_is_edited(root):
    assert provenance.commit() is None
    stamp = root / provenance.STAMP
    stamp.parent.mkdir(parents=True)
    for text, commit in [('"code"}', "abc"), ('"edited"}', None), ("", None)]:
        stamp.write_text('{"commit": "abc", "code": ' + text)
        assert provenance.commit() == commit


@pytest.mark.long
@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
def test_a_package_built_from_a_clone_or_its_sdist_knows_the_commit(tmp_path):
    def run(folder, *words):
        return subprocess.run(words, cwd=folder, check=True, capture_output=True, text=True).stdout.strip()

    def commit_when_built_from(folder):
        run(folder, sys.executable, "setup.py", "build_py", "--build-lib", "built")
        code = "from verification.results import provenance; print(provenance.commit())"
        return run(folder / "built", sys.executable, "-c", code)

    clone = copy_of_the_source(tmp_path)
    run(clone, "git", "init")
    run(clone, "git", "add", ".")
    run(clone, "git", *IDENTITY, "commit", "-m", "First")
    (clone / "reference/.#search.py").symlink_to("someone@somewhere.123")
    (clone / "reference/kernel/.#force.py").symlink_to("someone@somewhere.123")
    run(clone, sys.executable, "setup.py", "sdist", "--dist-dir", tmp_path)
    [archive] = tmp_path.glob("*.tar.gz")
    run(tmp_path, sys.executable, "-m", "tarfile", "--extract", archive)
    unpacked = tmp_path / archive.name.removesuffix(".tar.gz")
    assert commit_when_built_from(clone) == commit_when_built_from(unpacked) == run(clone, "git", "rev-parse", "HEAD")


@pytest.mark.long
def test_an_old_build_folder_puts_nothing_into_a_new_wheel(tmp_path):
    clone = copy_of_the_source(tmp_path)
    (clone / "reference/deleted_later.py").write_text("")

    def wheel_has_it(folder):
        build = f"from setuptools import build_meta; build_meta.build_wheel('../{folder}')"
        subprocess.run([sys.executable, "-c", build], cwd=clone, env=os.environ | {"CC": "none"}, capture_output=True)
        with zipfile.ZipFile(next((tmp_path / folder).glob("*.whl"))) as wheel:
            return "reference/deleted_later.py" in wheel.namelist()

    assert wheel_has_it("first")
    (clone / "reference/deleted_later.py").unlink()
    assert not wheel_has_it("second")


@pytest.fixture
def package(tmp_path, monkeypatch):
    monkeypatch.setattr(source, "ROOT", tmp_path)
    (tmp_path / "package").mkdir()
    (tmp_path / "package/search.py").write_text("one")
    return tmp_path / "package"


@pytest.mark.skipif(sys.platform == "win32", reason="needs links")
def test_what_editors_and_notebooks_leave_behind_is_not_source(package):
    before = source.Snapshot("package").fingerprint
    (package / ".#search.py").symlink_to("someone@somewhere.123")
    (package / ".ipynb_checkpoints").mkdir()
    for name in (".ipynb_checkpoints/search.py", "._search.py", "search (copy).py", "search.py~", "search.BACKUP.py"):
        (package / name).write_text("two")
    assert source.Snapshot("package").fingerprint == before
    (package / "more.py").write_text("")
    assert source.Snapshot("package").fingerprint != before


def test_a_snapshot_notices_an_edit_but_not_a_file_that_was_only_saved_again(package):
    snapshot = source.Snapshot("package")
    os.utime(package / "search.py", (1e9, 1e9))
    assert not snapshot.is_out_of_date()
    (package / "search.py").write_text("two")
    assert snapshot.is_out_of_date()
    (package / "search.py").unlink()
    assert snapshot.is_out_of_date()


EDITING_THE_PORT = """
import sys
from pathlib import Path
from central_force.cli.main import main
from central_force.terminal.watcher import TerminalWatcher
from verification.jobs import runner

def edit(*_):
    port = Path("ported_basic/cfo.py")
    port.write_text(port.read_text().replace("TO(1, 11)", "TO(1, 10)"))

runner._WORTH_A_POOL_SECONDS = 0
TerminalWatcher.start = TerminalWatcher.stop = edit
sys.exit(main("run F18 --engine port --precision float64 --gamma 0 --max-steps 2 --json".split() + sys.argv[1:]))
"""


@pytest.mark.slow
@pytest.mark.parametrize("flags", ["--jobs 1", "--jobs 1 --resume kept", "--jobs 2 --resume kept"])
def test_nothing_is_kept_if_the_source_changes_during_the_work(tmp_path, flags):
    clone = copy_of_the_source(tmp_path)
    words = [sys.executable, "-c", EDITING_THE_PORT, *flags.split()]
    done = subprocess.run(words, cwd=clone, capture_output=True, text=True, env=os.environ | {"PYTHONPATH": str(clone)})
    assert (done.returncode, done.stdout, list(clone.glob("kept/*"))) == (2, "", [])
    assert "the source of cfo changed while it was running" in done.stderr
