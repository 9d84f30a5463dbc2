"""Identifies the running code, by its commit and by a hash of its source. setup.py uses this too."""

import json
import os
import subprocess
from functools import cache
from pathlib import PurePath

from .source import AS_LOADED, ROOT, is_source

STAMP = "verification/results/built_from.json"  # which only a built package has


def code_fingerprint() -> str:
    """Return the hash of the source as it was loaded, so that even an unreleased edit counts as a version."""
    return AS_LOADED.fingerprint


@cache
def commit() -> str | None:
    """Return the commit that has exactly the code that is running. In doubt, return None."""
    if AS_LOADED.is_out_of_date():
        return None
    return _commit_of_the_clone() or _commit_in_the_stamp()


def stamp() -> str:
    """Return what a package that is built from this code has to remember of it."""
    return json.dumps({"commit": commit(), "code": code_fingerprint()})


def _git(*words: str, given: str = "") -> str:
    # GIT_DIR and its like would point git at another repository.
    variables = {name: value for name, value in os.environ.items() if not name.startswith("GIT_")}
    done = subprocess.run(
        ["git", "--no-optional-locks", *words],
        cwd=ROOT,
        env=variables,
        input=given.encode(),
        capture_output=True,
        check=True,
    )
    return done.stdout.decode(errors="replace").strip()


def _has_this_source(revision: str) -> bool:
    """Compare the files themselves, since `git status` passes over those that are untracked, ignored or assumed."""
    committed = {}
    for line in _git("ls-tree", "-r", revision, "--", *AS_LOADED.packages).splitlines():
        _, _, blob, name = line.split(maxsplit=3)
        if is_source(PurePath(name)):
            committed[name] = blob
    names = [path.relative_to(ROOT).as_posix() for path in AS_LOADED.files]
    blobs = _git("hash-object", "--stdin-paths", given="\n".join(names)).split()
    return dict(zip(names, blobs, strict=True)) == committed


def _commit_of_the_clone() -> str | None:
    if not (ROOT / ".git").exists():
        return None
    try:
        head = _git("rev-parse", "HEAD")
        is_this_project = 'name = "central-force"' in _git("show", f"{head}:pyproject.toml").splitlines()
        is_edited = _git("status", "--porcelain", "--untracked-files=no")
        return head if is_this_project and not is_edited and _has_this_source(head) else None
    except (OSError, subprocess.CalledProcessError):
        return None


def _commit_in_the_stamp() -> str | None:
    try:
        built_from = json.loads((ROOT / STAMP).read_bytes())
    except (OSError, ValueError):
        return None
    return built_from["commit"] if built_from["code"] == code_fingerprint() else None
