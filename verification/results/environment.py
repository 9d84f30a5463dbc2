"""Records what a result was computed with."""

import platform
import warnings
from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import cache
from importlib import import_module, metadata
from pathlib import Path
from typing import Any, TypeAlias

from reference.errors import InputError
from reference.precision.machine import forced_kernel

from .documents.shared import Environment
from .provenance import code_fingerprint, commit
from .source import AS_LOADED

FORMAT_VERSION = 1

SOURCE_CHANGED = "the source of cfo changed while it was running, so this work is not kept: run the command again"

Software: TypeAlias = dict[str, Any]

_LIBRARIES = ("numpy", "mpmath", "gmpy2")  # which can do the engines' arithmetic
_MODULES = {"coco-experiment": "cocoex"}


@cache
def version_of(library: str) -> str | None:
    """Ask the module that is imported, or return None if there is none. What is installed may be another."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # cma remarks that it cannot plot without matplotlib
            module = import_module(_MODULES.get(library, library))
    except ImportError:
        return None
    return str(module.version() if library == "gmpy2" else module.__version__)


def package_versions(extras: Iterable[str] = ()) -> dict[str, str]:
    versions = {}
    with suppress(metadata.PackageNotFoundError):  # our own source is told by its hash, too
        versions["central-force"] = metadata.version("central-force")
    return versions | {name: version for name in (*_LIBRARIES, *extras) if (version := version_of(name))}


def require_unchanged_source() -> None:
    """Refuse to keep a result that cannot say which code made it."""
    if AS_LOADED.is_out_of_date():
        raise InputError(SOURCE_CHANGED)


def software() -> Software:
    """Describe the software that a stored result depends on.

    The extras are left out, because installing one midway must not cost a day's work. A task that uses one names it
    itself.
    """
    packages = {name: version_of(name) for name in _LIBRARIES}
    chosen = {"kernel": forced_kernel()} if forced_kernel() else {}  # whoever asks for one wants no other's work
    return {"code": code_fingerprint(), "python": platform.python_version(), "packages": packages, **chosen}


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


def environment(
    kernels: Iterable[str], libraries: Mapping[str, Iterable[str]], extras: Iterable[str] = ()
) -> Environment:
    """Describe this machine and its software. `libraries` says, for each engine, what did its arithmetic.

    `extras` are the optional packages that had a part in the result.
    """
    require_unchanged_source()
    return {
        "python": platform.python_version(),
        "system": f"{platform.system()} {platform.machine()}",
        "processor": processor(),
        "kernel": _joined(kernels),
        "libraries": {engine: _joined(names) for engine, names in libraries.items()},
        "packages": package_versions(extras),
        "code": code_fingerprint(),
        "commit": commit(),
    }
