"""Makes copies of the project's code with an edit planted in them."""

import inspect
import shutil
import sys

from support import ROOT


def copy_of_the_source(folder):
    not_source = shutil.ignore_patterns(".*", "tests", "node_modules", "build", "*.egg-info", "docs")
    return shutil.copytree(ROOT, folder / "clone", ignore=not_source)


def edit_the_port(monkeypatch, procedure, old, new):
    """Have the port call a copy of one of its procedures, in which `old` is replaced."""
    written = inspect.unwrap(procedure)
    source = inspect.getsource(written)
    assert source.count(old) == 1
    names = dict(written.__globals__)
    exec(source.replace(old, new), names)
    for name, module in list(sys.modules.items()):
        if name.startswith("ported_basic.") and getattr(module, procedure.__name__, None) is procedure:
            monkeypatch.setattr(module, procedure.__name__, names[procedure.__name__])
