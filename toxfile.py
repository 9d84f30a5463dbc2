"""Tells tox the few things that tox.ini cannot. Each function here is one of tox's hooks, or helps one."""

import os
import re
import shutil
import sys
import threading

from tox.config.sets import ConfigSet, EnvConfigSet
from tox.plugin import impl
from tox.session.state import State
from tox.tox_env.api import ToxEnv
from tox.tox_env.errors import Fail, Recreate, Skip

# For each environment, the programs that it needs and the Debian packages that hold them.
TOOLS = {
    "arm": {"apt-get": "apt", "qemu-aarch64": "qemu-user", "aarch64-linux-gnu-gcc": "gcc-aarch64-linux-gnu"},
    "windows": {"apt-get": "apt", "wine": "wine wine64"},
}
PRECISION = re.compile(r"float64|x87|soft|mp\d+")
NEEDS_EVERY_TOOL = bool(os.environ.get("CFO_EVERY_TOOL"))

_state: State
_installing = threading.Lock()  # `tox -p` runs each environment in a thread
_installed: dict[str, bool] = {}  # whether each installation that was tried succeeded


@impl
def tox_extend_envs() -> list[str]:
    """Make an environment of each mpN that was asked for, such as mp113."""
    return re.findall(r"(?:\b|(?<=-e))mp\d+\b", " ".join([*sys.argv[1:], os.environ.get("TOXENV", "")]))


@impl
def tox_add_core_config(core_conf: ConfigSet, state: State) -> None:
    global _state
    _state = state
    if NEEDS_EVERY_TOOL:
        state.conf.options.skip_missing_interpreters = "false"


@impl
def tox_add_env_config(env_conf: EnvConfigSet, state: State) -> None:
    env_conf.add_config("borrows_from", str, "", "the environment whose installation this one uses")


@impl
def tox_on_install(tox_env: ToxEnv, arguments: object, section: str, of_type: str) -> None:
    missing = [package for tool, package in TOOLS.get(tox_env.name, {}).items() if not shutil.which(tool)]
    if missing:
        outcome = Fail if NEEDS_EVERY_TOOL else Skip
        raise outcome(f"it needs Debian, with: {' '.join(missing)}")
    recreate_if_made_elsewhere(tox_env)


def recreate_if_made_elsewhere(tox_env: ToxEnv) -> None:
    """Have tox remake an environment that came with a copied or moved checkout. Its programs name the old path."""
    record = tox_env.env_dir / "location"
    here = bytes(tox_env.env_dir.resolve())
    if not record.exists():
        record.write_bytes(here)
    elif record.read_bytes() != here:
        raise Recreate("it was made in another folder")


@impl
def tox_before_run_commands(tox_env: ToxEnv) -> None:
    if tox_env.name == "table":
        asked = [name for name in _state.envs.iter() if PRECISION.fullmatch(name)]
        tox_env.conf["set_env"].update({"CFO_PRECISIONS": " ".join(asked)})
    borrow_installation(tox_env)


def borrow_installation(tox_env: ToxEnv) -> None:
    """Set up the installation that an environment borrows, once however many environments borrow it."""
    lender = tox_env.conf["borrows_from"]
    if not lender:
        return
    with _installing:
        if lender not in _installed:
            _installed[lender] = False
            _state.envs[lender].setup()
            _installed[lender] = True
    if not _installed[lender]:
        raise Fail(f"the {lender} environment could not be set up")
