"""What every command does with `-`, links, closed streams, signals, and names that hold control characters."""

import os
import re
import signal
import subprocess
import sys

import pytest

from processes import wait_until
from support import CFO, command
from verification.system.extras import has_extra

RUN = ("run", "F17", "--precision", "float64", "--probes-per-dim", 2, "--gamma", "0.3")
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX's links, terminals and file names")


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.slow
def test_a_log_can_be_piped_to_check(cfo, tmp_path):
    log = command(*RUN, "--log", "-").stdout
    assert not list(tmp_path.iterdir())
    assert command("check", "F17", "-", input=log).returncode == 0
    cfo(*RUN, "--log", "./-")
    assert (tmp_path / "-").read_text() == log


@pytest.mark.slow
def test_a_saved_result_can_be_piped_to_compare(cfo, tmp_path):
    (tmp_path / "a.json").write_text(saved := cfo(*RUN, "--json")[1])
    assert command("compare", "a.json", "-", input=saved).stdout.startswith("Identical")


@pytest.mark.parametrize(
    "words",
    [
        (*RUN, "--log", "-", "--json"),
        (*RUN, "--resume", "-"),
        pytest.param(
            ("plot", "F17", "--out", "-"), marks=pytest.mark.skipif(not has_extra("plot"), reason="needs plot")
        ),
        ("audit", "F17", "--out", "-"),
        ("explore", "F17", "--out", "-"),
    ],
)
def test_no_file_is_named_dash_by_accident(refused, tmp_path, words):
    assert re.search("standard output|must end in .html", refused(*words))
    assert not list(tmp_path.iterdir())


@posix_only
@pytest.mark.parametrize("exists", [True, False])
def test_output_goes_through_a_symbolic_link(cfo, tmp_path, exists):
    target = tmp_path / "elsewhere" / "real.log"
    target.parent.mkdir()
    if exists:
        target.write_text("stale")
        target.chmod(0o600)
    (tmp_path / "link.log").symlink_to("elsewhere/real.log")
    cfo(*RUN, "--log", "link.log")
    assert (tmp_path / "link.log").is_symlink()
    assert target.read_text().startswith("step,probe")
    assert not exists or target.stat().st_mode & 0o777 == 0o600


@posix_only
def test_what_is_no_ordinary_file_is_not_replaced(refused, tmp_path):
    os.mkfifo(tmp_path / "pipe.html")
    (tmp_path / "loop.log").symlink_to("loop.log")
    assert "not an ordinary file" in refused("explore", *RUN[1:], "--out", "pipe.html")
    assert "not an ordinary file" in refused(*RUN, "--log", "loop.log")
    assert (tmp_path / "pipe.html").is_fifo()


def in_a_shell(words, redirection):
    line = ["sh", "-c", f'"$@" {redirection}', "sh", CFO, *map(str, words)]
    return subprocess.run(line, capture_output=True, text=True, timeout=240)


@posix_only
@pytest.mark.slow
def test_a_file_that_a_stream_is_appended_to_is_not_replaced(tmp_path):
    (tmp_path / "out.txt").write_text("mine\n")
    assert in_a_shell([*RUN, "--log", "/dev/stdout"], ">> out.txt").returncode == 0
    whole = (tmp_path / "out.txt").read_text()
    assert whole.startswith("mine\nstep,probe")
    assert "streams is redirected" in in_a_shell([*RUN, "--log", "/dev/fd/3"], "3>> out.txt").stderr
    assert (tmp_path / "out.txt").read_text() == whole


@pytest.mark.parametrize("words", [(*RUN, "--log"), ("explore", *RUN[1:], "--out")])
def test_a_read_only_file_is_not_replaced(refused, tmp_path, words):
    (tmp_path / "kept.html").write_text("mine")
    (tmp_path / "kept.html").chmod(0o444)
    assert "kept.html: it is read-only" in refused(*words, "kept.html")
    assert (tmp_path / "kept.html").read_text() == "mine"


@posix_only
@pytest.mark.parametrize("out", ["input.html", "symbolic.html", "hard.html"])
@pytest.mark.parametrize("words", [("F17", "--from-log", "input.html"), ("input.html:f", "--bounds", "0:1")])
def test_a_page_does_not_replace_its_own_input(refused, tmp_path, words, out):
    (tmp_path / "input.html").write_text("def f(x): return 0")
    (tmp_path / "symbolic.html").symlink_to("input.html")
    (tmp_path / "hard.html").hardlink_to("input.html")
    assert "would overwrite the input input.html" in refused("explore", *words, "--out", out)
    assert (tmp_path / "input.html").read_text() == "def f(x): return 0"


@posix_only
@pytest.mark.slow
@pytest.mark.parametrize(
    ("words", "redirection", "status", "message"),
    [
        (["list"], ">&-", 2, "standard output is closed"),
        (["check", "F17", "-"], "<&-", 2, "it is empty"),
        ([*RUN, "--json"], "<&- 2>&-", 0, ""),
    ],
)
def test_a_closed_stream_is_no_fault_of_ours(words, redirection, status, message):
    done = in_a_shell(words, redirection)
    assert (done.returncode, done.stderr.count("\n"), message in done.stderr) == (status, bool(message), True)


@posix_only
@pytest.mark.slow
def test_a_terminated_command_leaves_the_old_file_and_no_draft(tmp_path):
    (tmp_path / "run.log").write_text("earlier")
    with subprocess.Popen([CFO, "run", "F1", "--log", "run.log"]) as process:
        wait_until(lambda: any(draft.stat().st_size for draft in tmp_path.glob(".*.partial")))
        process.terminate()
    assert process.returncode == 128 + signal.SIGTERM
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"run.log": "earlier"}


@pytest.mark.parametrize("bounds", ["0:1,5:2", "0:1,x:2", "0:1,-1e300:1e300"])
def test_optimize_counts_coordinates_from_one_as_every_command_does(refused, tmp_path, bounds):
    (tmp_path / "model.py").write_text("def f(x): return 0")
    message = refused("optimize", "model.py:f", f"--bounds={bounds}", "--no-rescale")
    assert "coordinate 2" in message
    assert "bounds[" not in message


HOSTILE = "a\x1b]0;title\x07\x9b2J\u202eb"


@posix_only
@pytest.mark.parametrize(
    "words",
    [
        ("compare", HOSTILE, HOSTILE),
        ("check", "F17", HOSTILE),
        ("explore", *RUN[1:], "--out", f"{HOSTILE}.html"),
        ("verify", f"--{HOSTILE}"),
    ],
)
def test_control_characters_in_a_name_are_shown_and_not_sent(cfo, words):
    _, out, err = cfo(*words)
    assert r"a\x1b]0;title\x07\x9b2J\u202eb" in out + err


@posix_only
@pytest.mark.slow
def test_nor_does_the_progress_bar_send_them(cfo):
    cfo(*RUN, "--log", HOSTILE)
    ours, theirs = os.openpty()
    environment = os.environ | {"TERM": "xterm", "COLUMNS": "200"}
    subprocess.run([CFO, "check", "F17", HOSTILE], stdout=subprocess.DEVNULL, stderr=theirs, env=environment)
    shown = os.read(ours, 1 << 20)
    os.close(ours)
    os.close(theirs)
    assert b"title" in shown
    assert b"\x1b]0" not in shown
