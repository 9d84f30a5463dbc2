"""Checks for optional dependencies, and says how to install them."""

import sys
from importlib.util import find_spec
from pathlib import Path

from reference.errors import InputError

_MODULES = {
    "plot": ("matplotlib",),
    "peers": ("scipy", "cma"),
    "bbob": ("scipy", "cma", "cocoex"),
    "cluster": ("distributed",),
}


def has_extra(extra: str) -> bool:
    return all(find_spec(module) for module in _MODULES[extra])


def _command(extra: str, python: str) -> str:
    """Return the command that adds an extra to this very environment, whichever tool made it."""
    # COCO is in the peers extra only where it has wheels, so the command names it as well.
    needs_coco = extra == "bbob"
    wanted = "peers" if needs_coco else extra
    if Path(sys.prefix, "uv-receipt.toml").exists():
        # uv removes whatever the command does not name.
        kept = [name for name in ("plot", "peers", "cluster") if name == wanted or has_extra(name)]
        coco = " --with coco-experiment" if needs_coco or has_extra("bbob") else ""
        return f'uv tool install ".[{",".join(kept)}]"{coco}'
    requirements = f'".[{wanted}]" coco-experiment' if needs_coco else f'".[{wanted}]"'
    if Path(sys.prefix, "pipx_metadata.json").exists():
        return f"pipx runpip {Path(sys.prefix).name} install {requirements}"
    if not find_spec("pip"):  # as in an environment that uv made
        return f"uv pip install {requirements} --python {python}"
    return f"{python} -m pip install {requirements}"


def install_hint(extra: str, python: str = "python") -> str:
    """Say how to get an extra. By default this gives no path, because an audit's page quotes it and may be shared."""
    return f"needs {' and '.join(_MODULES[extra])}: in a clone of the project, run `{_command(extra, python)}`"


def require_extra(extra: str, purpose: str) -> None:
    if not has_extra(extra):
        python = f'"{sys.executable}"' if " " in sys.executable else sys.executable
        raise InputError(f"{purpose} {install_hint(extra, python)}")
