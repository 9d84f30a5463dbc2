"""Loads every extension of the installed package, and fails if one was not built. It is the wheels' test."""

import platform

from reference.precision.extension import SOURCES, load

ONLY_ON_X86 = "verification.audit._x87"

for name in SOURCES:
    if name != ONLY_ON_X86 or platform.machine() in ("x86_64", "AMD64"):
        print(load(name).__name__)
