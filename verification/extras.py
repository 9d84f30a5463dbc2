"""Optional dependencies."""

from importlib.util import find_spec

_MODULES = {"plot": ("matplotlib",), "peers": ("scipy", "cma"), "cluster": ("distributed",)}


def has_extra(extra: str) -> bool:
    return all(find_spec(module) for module in _MODULES[extra])


def install_hint(extra: str) -> str:
    return f'needs {" and ".join(_MODULES[extra])}: in a clone of the project, run `pip install ".[{extra}]"`'


def require_extra(extra: str, purpose: str) -> None:
    if not has_extra(extra):
        raise ValueError(f"{purpose} {install_hint(extra)}")
