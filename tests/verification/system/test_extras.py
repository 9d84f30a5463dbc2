"""The hint for a missing extra installs it where the command itself is installed."""

import sys

import pytest

from reference.errors import InputError
from verification.system import extras


@pytest.mark.parametrize(
    ("marker", "installed", "extra", "command"),
    [
        ("pyvenv.cfg", "pip", "plot", '"/my env/python" -m pip install ".[plot]"'),
        ("pyvenv.cfg", "pip", "bbob", '"/my env/python" -m pip install ".[peers]" coco-experiment'),
        ("pyvenv.cfg", "", "plot", 'uv pip install ".[plot]" --python "/my env/python"'),
        ("pipx_metadata.json", "pip", "cluster", 'pipx runpip central-force install ".[cluster]"'),
        ("uv-receipt.toml", "", "plot", 'uv tool install ".[plot]"'),
        ("uv-receipt.toml", "distributed", "plot", 'uv tool install ".[plot,cluster]"'),
        ("uv-receipt.toml", "matplotlib", "bbob", 'uv tool install ".[plot,peers]" --with coco-experiment'),
        ("uv-receipt.toml", "scipy cma cocoex", "plot", 'uv tool install ".[plot,peers]" --with coco-experiment'),
    ],
)
def test_the_hint_suits_the_installer(monkeypatch, tmp_path, marker, installed, extra, command):
    (tmp_path / "central-force").mkdir()
    (tmp_path / "central-force" / marker).touch()
    monkeypatch.setattr(sys, "prefix", str(tmp_path / "central-force"))
    monkeypatch.setattr(sys, "executable", "/my env/python")
    monkeypatch.setattr(extras, "find_spec", lambda name: name in installed.split())
    with pytest.raises(InputError) as refusal:
        extras.require_extra(extra, "this")
    assert str(refusal.value).endswith(f"run `{command}`")
    assert "my env" not in extras.install_hint(extra)
