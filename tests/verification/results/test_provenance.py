import shutil
import subprocess
import sys

import pytest

from support import ROOT
from verification.results import provenance

IDENTITY = ("-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false")


@pytest.fixture
def root(tmp_path, monkeypatch):
    monkeypatch.setattr(provenance, "ROOT", tmp_path)
    monkeypatch.setattr(provenance, "commit", provenance.commit.__wrapped__)  # which forgets
    monkeypatch.setattr(provenance, "code_fingerprint", lambda: "code")
    return tmp_path


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
def test_a_clone_names_its_commit_only_until_it_is_edited(root):
    def git(*words):
        return subprocess.run(["git", *IDENTITY, *words], cwd=root, check=True, capture_output=True, text=True).stdout

    git("init")
    assert provenance.commit() is None
    (root / "code.py").write_text("1")
    git("add", "code.py")
    git("commit", "-m", "First")
    (root / "report.html").write_text("An audit's own output is no edit.")
    assert provenance.commit() == git("log", "--format=%H").strip()
    (root / "code.py").write_text("22")
    assert provenance.commit() is None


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
        code = "import runpy; print(runpy.run_path('verification/results/provenance.py')['commit']())"
        return run(folder / "built", sys.executable, "-c", code)

    clone = tmp_path / "clone"
    shutil.copytree(ROOT, clone, ignore=shutil.ignore_patterns(".*", "tests", "node_modules", "build", "*.egg-info"))
    run(clone, "git", "init")
    run(clone, "git", "add", ".")
    run(clone, "git", *IDENTITY, "commit", "-m", "First")
    run(clone, sys.executable, "setup.py", "sdist", "--dist-dir", tmp_path)
    [archive] = tmp_path.glob("*.tar.gz")
    run(tmp_path, sys.executable, "-m", "tarfile", "--extract", archive)
    unpacked = tmp_path / archive.name.removesuffix(".tar.gz")
    assert commit_when_built_from(clone) == commit_when_built_from(unpacked) == run(clone, "git", "rev-parse", "HEAD")
