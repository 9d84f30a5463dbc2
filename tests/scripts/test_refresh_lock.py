"""Every Python that the project supports can install with constraints.txt."""

import runpy
from importlib import metadata

import pytest
from packaging.requirements import Requirement

from support import ROOT

SCRIPT = runpy.run_path(str(ROOT / "scripts/refresh_lock.py"))


def test_a_pin_leaves_out_the_pythons_that_it_or_the_project_forbids():
    needs = ["old<2; python_version == '3.13'", "plain<1; extra == 'plot'"]
    packages = [
        {"name": "central-force", "version": "1", "requires_dist": needs},
        {"name": "plain", "version": "1.0"},
        {"name": "old", "version": "2.0", "requires_python": ">=3.10"},
        {"name": "new", "version": "3.0", "requires_python": ">=3.12"},
    ]
    assert SCRIPT["pins"](packages) == [
        'new==3.0; python_version != "3.10" and python_version != "3.11"\n',
        'old==2.0; python_version != "3.13"\n',
        "plain==1.0\n",
    ]


@pytest.mark.parametrize("python", SCRIPT["PYTHONS"])
def test_the_lock_satisfies_what_is_declared(python):
    def in_force(lines):
        place = {"python_version": python, "extra": ""}
        return [each for each in map(Requirement, lines) if not each.marker or each.marker.evaluate(place)]

    pins = [line for line in (ROOT / "constraints.txt").read_text().splitlines() if not line.startswith("#")]
    locked = {pin.name: str(pin.specifier).removeprefix("==") for pin in in_force(pins)}
    needed = in_force(metadata.requires("central-force"))
    assert [each for each in needed if each.name in locked and locked[each.name] not in each.specifier] == []
    assert {each.name for each in needed} <= {Requirement(pin).name for pin in pins}
