"""Identifies the running code, by its commit and by a hash of its source. setup.py uses this too."""

import json
import subprocess
from functools import cache

from .source import AS_LOADED, ROOT

STAMP = "verification/results/built_from.json"  # which only a built package has


def code_fingerprint() -> str:
    """Return the hash of the source as it was loaded, so that even an unreleased edit counts as a version."""
    return AS_LOADED.fingerprint


@cache
def commit() -> str | None:
    """Return the commit's hash, or None if it is unknown or the code has been edited since."""
    if (ROOT / ".git").exists():
        return _commit_of_the_clone()
    return _commit_in_the_stamp()


def stamp() -> str:
    """Return what a package that is built from this code has to remember of it."""
    return json.dumps({"commit": commit(), "code": code_fingerprint()})


def _commit_of_the_clone() -> str | None:
    def git(*words: str) -> str:
        return subprocess.run(["git", *words], cwd=ROOT, capture_output=True, text=True, check=True).stdout.strip()

    try:
        if git("--no-optional-locks", "status", "--porcelain", "--untracked-files=no"):
            return None
        return git("rev-parse", "HEAD")
    except (OSError, subprocess.CalledProcessError):
        return None


def _commit_in_the_stamp() -> str | None:
    try:
        built_from = json.loads((ROOT / STAMP).read_bytes())
    except (OSError, ValueError):
        return None
    return built_from["commit"] if built_from["code"] == code_fingerprint() else None
