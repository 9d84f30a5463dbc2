"""Imports every C extension of the installed package, and fails if one was not built. It is the wheels' test."""

import platform
from importlib import import_module
from pathlib import Path

ROOT = Path(__file__).parents[2]
ONLY_ON_X86 = "verification.audit._x87"

for marker in sorted(ROOT.glob("*/py.typed")):
    for stub in sorted(marker.parent.rglob("_*.pyi")):
        name = ".".join(stub.relative_to(ROOT).with_suffix("").parts)
        if name != ONLY_ON_X86 or platform.machine() in ("x86_64", "AMD64"):
            print(import_module(name).__name__)
