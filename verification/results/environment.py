"""Records what a result was computed with."""

import platform
from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any, TypeAlias

from reference.errors import InputError
from reference.precision.machine import forced_kernel

from .documents.shared import Environment
from .provenance import code_fingerprint, commit
from .source import AS_LOADED, Snapshot

FORMAT_VERSION = 1

SOURCE_CHANGED = "the source of cfo changed while it was running, so this work is not kept: run the command again"

Software: TypeAlias = dict[str, Any]

_PACKAGES = ("central-force", "numpy", "mpmath", "gmpy2", "scipy", "cma", "coco-experiment")


@cache
def package_versions() -> dict[str, str]:
    versions = {}
    for name in _PACKAGES:
        with suppress(metadata.PackageNotFoundError):
            versions[name] = metadata.version(name)
    return versions


def require_unchanged_source(snapshot: Snapshot = AS_LOADED) -> None:
    """Refuse to keep a result that cannot say which code made it."""
    if snapshot.is_out_of_date():
        raise InputError(SOURCE_CHANGED)


def software() -> Software:
    """Describe the software that a stored result depends on.

    The extras are left out, because installing one midway must not cost a day's work. A task that uses one names it
    itself.
    """
    packages = {name: package_versions().get(name) for name in ("central-force", "numpy", "mpmath")}
    chosen = {"kernel": forced_kernel()} if forced_kernel() else {}  # whoever asks for one wants no other's work
    return {"code": code_fingerprint(), "packages": packages, **chosen}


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


def _joined(names: Iterable[str]) -> str:
    return ", ".join(sorted({name for several in names for name in several.split(", ")}))


def environment(kernels: Iterable[str], libraries: Mapping[str, Iterable[str]]) -> Environment:
    """Describe this machine and its software. `libraries` says, for each engine, what did its arithmetic."""
    require_unchanged_source()
    return {
        "python": platform.python_version(),
        "system": f"{platform.system()} {platform.machine()}",
        "processor": processor(),
        "kernel": _joined(kernels),
        "libraries": {engine: _joined(names) for engine, names in libraries.items()},
        "packages": package_versions(),
        "code": code_fingerprint(),
        "commit": commit(),
    }
