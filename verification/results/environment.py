"""Records what a result was computed with."""

import hashlib
import platform
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any, TypeAlias

from .documents.shared import Environment

FORMAT_VERSION = 1

Software: TypeAlias = dict[str, Any]

_PACKAGES = ("central-force", "numpy", "mpmath", "gmpy2", "scipy", "cma", "coco-experiment")
_COMPUTING_PACKAGES = ("ported_basic", "reference", "functions", "verification")


@cache
def package_versions() -> dict[str, str]:
    versions = {}
    for name in _PACKAGES:
        with suppress(metadata.PackageNotFoundError):
            versions[name] = metadata.version(name)
    return versions


@cache
def source_fingerprint(*packages: str) -> str:
    digest = hashlib.sha256()
    for package in packages:
        root = Path(__file__).parents[2] / package  # not imported, since the port is slow to load
        sources = (path for path in root.rglob("*") if path.suffix in (".py", ".c", ".h", ".csv"))
        for name in sorted(path.relative_to(root).as_posix() for path in sources):
            digest.update(f"{package}/{name}\0".encode() + (root / name).read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()


def code_fingerprint() -> str:
    """Hash all the source that can affect a result, so that even an unreleased edit counts as a version."""
    return source_fingerprint(*_COMPUTING_PACKAGES)


def software() -> Software:
    """Describe the software that a stored result depends on.

    The extras are left out, because installing one midway must not cost a day's work. A task that uses one names it
    itself.
    """
    packages = {name: package_versions().get(name) for name in ("central-force", "numpy", "mpmath")}
    return {"code": code_fingerprint(), "packages": packages}


@cache
def processor() -> str:
    with suppress(OSError, KeyError):
        first = Path("/proc/cpuinfo").read_text().split("\n\n")[0]
        cpu = {}
        for line in first.splitlines():
            key, _, value = line.partition(":")
            cpu[key.strip()] = value.strip()
        return f"{cpu['model name']} (family {cpu['cpu family']}, model {cpu['model']}, stepping {cpu['stepping']})"
    return platform.processor() or platform.machine()


def environment(kernels: Iterable[str]) -> Environment:
    return {
        "python": platform.python_version(),
        "system": f"{platform.system()} {platform.machine()}",
        "processor": processor(),
        "kernel": ", ".join(sorted({name for names in kernels for name in names.split(", ")})),
        "packages": package_versions(),
        "code": code_fingerprint(),
    }
