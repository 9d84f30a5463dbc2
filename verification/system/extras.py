"""Checks for optional dependencies, and says how to install them."""

from importlib.util import find_spec

from reference.errors import InputError

_MODULES = {
    "plot": ("matplotlib",),
    "peers": ("scipy", "cma"),
    "bbob": ("scipy", "cma", "cocoex"),
    "cluster": ("distributed",),
}


def has_extra(extra: str) -> bool:
    return all(find_spec(module) for module in _MODULES[extra])


def install_hint(extra: str) -> str:
    # COCO is in the peers extra only where it has wheels, so its hint names it as well.
    wanted = '".[peers]" coco-experiment' if extra == "bbob" else f'".[{extra}]"'
    return f"needs {' and '.join(_MODULES[extra])}: in a clone of the project, run `pip install {wanted}`"


def require_extra(extra: str, purpose: str) -> None:
    if not has_extra(extra):
        raise InputError(f"{purpose} {install_hint(extra)}")
