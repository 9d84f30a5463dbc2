"""Loads what was compiled at installation, but only if it was compiled from the source as it now stands.

The files in `JOINED` are ordinary Python. setup.py joins them into one module, so that the compiler can inline across
them, and has Cython compile that. So their top-level names must differ, and a relative import in one of them may only
take names from another, or from c_types.py. setup.py reads this file too, which therefore imports nothing of ours.
"""

import logging
import zlib
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

ROOT = Path(__file__).parents[2]

DECLARATIONS = "reference/precision/c_types.pxd"
JOINED = (
    "reference/precision/wide.py",
    "reference/precision/soft/arithmetic.py",
    "reference/precision/soft/extended.py",
    "reference/precision/soft/records.py",
    "reference/precision/intel/micro.py",
    "reference/precision/intel/constants.py",
    "reference/precision/intel/model.py",
    "reference/precision/intel/apply.py",
    "reference/kernel/operations.py",
    "reference/kernel/force.py",
)
SOURCES = {
    "reference._compiled": (DECLARATIONS, *JOINED),
    "verification.audit._x87": ("verification/audit/x87.c",),
}


def checksum(name: str) -> int:
    """Return the checksum of an extension's source, which the build stores in the extension."""
    text = "".join((ROOT / path).read_text("utf-8") for path in SOURCES[name])
    return zlib.crc32(text.encode()) >> 1  # which fits any C long


@cache
def load(name: str) -> Any:
    """Return an extension, or None if it was not built or is out of date."""
    try:
        extension = import_module(name)
    except ImportError:  # installed without a C compiler
        return None
    if getattr(extension, "source_checksum", None) == checksum(name):
        return extension
    logging.getLogger(__name__).warning(
        "%s was compiled from other source, so it is not used. To compile it afresh, install central-force again.", name
    )
    return None
