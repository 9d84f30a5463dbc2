import os
import signal
import subprocess
from contextlib import suppress

import psutil
import pytest

from processes import SWEEP, wait_until
from support import CFO, command

# A stand-in for nec2c, which holds a sweep midway so that a test never races it. Where GATE names a folder, it answers
# each process eight times, and then waits for a file `open` there.
SOLVER = """#!/bin/sh
if [ -n "$GATE" ]; then
    echo >> "$GATE/$PPID.calls"
    if [ "$(wc -l < "$GATE/$PPID.calls")" -gt 8 ]; then
        : > "$GATE/$PPID.held"
        until [ -e "$GATE/open" ]; do sleep 0.05; done
    fi
fi
sum=$(cksum < model)
printf ' DEGREES DEGREES\\n 0 0 0 0 1.%s\\n' "${sum%% *}" > report
"""


@pytest.fixture
def solver(tmp_path, monkeypatch):
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin/nec2c").write_text(SOLVER)
    (tmp_path / "bin/nec2c").chmod(0o755)
    monkeypatch.setenv("PATH", f"{tmp_path / 'bin'}{os.pathsep}{os.environ['PATH']}")


@pytest.fixture
def undisturbed(solver):
    return command(*SWEEP, "--jobs", 1).stdout


@pytest.fixture
def launch(tmp_path):
    launched = []
    temporary = tmp_path / "temporary"
    temporary.mkdir()

    def start(*words, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True} | options
        options["env"] = os.environ | {"GATE": str(tmp_path), "TMPDIR": str(temporary), "XDG_CACHE_HOME": str(tmp_path)}
        # A suite started in the background ignores SIGINT, and its children would too.
        options["preexec_fn"] = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
        launched.append(psutil.Popen(list(map(str, words)), cwd=tmp_path, start_new_session=True, **options))
        return launched[-1]

    yield start
    for process in launched:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.communicate()


@pytest.fixture
def midway(solver, launch, tmp_path):
    """Starts a sweep, and returns once it has kept some runs and every worker is held at the gate."""

    def start(*more, workers=2):
        process = launch(CFO, *SWEEP, "--jobs", workers, "--resume", "kept", *more)
        wait_until(lambda: any(tmp_path.glob("kept/*.json")) and len(list(tmp_path.glob("*.held"))) == workers)
        return process

    return start
