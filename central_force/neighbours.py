"""Notices when a user's file hides one of our packages, which have everyday names."""

from importlib.util import find_spec
from pathlib import Path

PACKAGES = ("functions", "ported_basic", "reference", "verification")
HOME = Path(__file__).resolve().parents[1]


def why_hidden(name: str) -> str | None:
    """Say what Python would import in place of one of our packages, or return None if it would import ours."""
    ours = HOME / name / "__init__.py"
    spec = find_spec(name)
    if spec is None or not ours.exists():
        return None
    found = Path(spec.origin or next(iter(spec.submodule_search_locations or ())))  # a plain folder has no origin
    if found.resolve() == ours.resolve():
        return None
    culprit = found.parent if found.name == "__init__.py" else found
    return f"{culprit} hides the `{name}` package that central_force needs: rename it, or work from another folder"
