import errno
import hashlib
import json
import os
from dataclasses import dataclass

import pytest

from support import DATA
from verification.engines.runs import EngineRun
from verification.jobs import Runner
from verification.jobs.store import Store
from verification.results import source

SWEEP = ("run", "F18", "--precision", "float64", "--probes-per-dim", 2, "--jobs", 1, "--json")


@pytest.fixture
def computed(monkeypatch):
    calls, compute = [], EngineRun.compute
    monkeypatch.setattr(EngineRun, "compute", lambda task: calls.append(task) or compute(task))
    return calls


def test_finished_runs_are_not_computed_again(cfo, computed, tmp_path):
    first = cfo(*SWEEP, "--resume", tmp_path)
    second = cfo(*SWEEP, "--resume", tmp_path)
    assert (second[1], len(computed)) == (first[1], 11)
    assert "11 of 11" in second[2]


@pytest.mark.slow
@pytest.mark.parametrize(
    "change",
    [
        ("--edition", "v2"),
        ("--fpu", "rounded"),
        ("--seed", 1),
        ("--bounds", "-1:1"),
        ("--max-steps", 9),
        ("--engine", "port"),
        ("--set", "G=1"),
    ],
)
def test_other_settings_never_reuse_an_entry(cfo, computed, tmp_path, change):
    cfo(*SWEEP, "--resume", tmp_path)
    cfo(*SWEEP, *change, "--resume", tmp_path)
    assert len(computed) == len(list(tmp_path.iterdir())) == 22


def test_other_code_neither_reuses_nor_removes_an_entry(cfo, computed, tmp_path, monkeypatch):
    cfo(*SWEEP, "--resume", tmp_path)
    monkeypatch.setattr(source.AS_LOADED, "fingerprint", "edited")
    cfo(*SWEEP, "--resume", tmp_path)
    assert len(computed) == len(list(tmp_path.iterdir())) == 22


@pytest.mark.parametrize("kernel", ["soft", "numpy", "mpmath"])
def test_a_kernel_that_is_asked_for_reuses_no_others_work(cfo, computed, tmp_path, monkeypatch, kernel):
    cfo(*SWEEP, "--max-steps", 1, "--resume", tmp_path)
    monkeypatch.setenv("CFO_KERNEL", kernel)
    cfo(*SWEEP, "--max-steps", 1, "--resume", tmp_path)
    assert len(computed) == 22


def test_an_entry_stored_by_the_first_release_opens_and_is_left_alone(cfo, computed, tmp_path):
    content = (DATA / "format-1" / "resume-entry.json").read_bytes()
    entry = json.loads(content)
    path = tmp_path / f"{hashlib.sha256(json.dumps(entry['key'], sort_keys=True).encode()).hexdigest()}.json"
    path.write_bytes(content)

    class OldTask:
        def __repr__(self):
            return entry["key"]["task"]

    old_software = {name: value for name, value in entry["key"].items() if name != "task"}
    assert list(Store(tmp_path).load([OldTask()], old_software, pytest.fail).values()) == [entry["result"]]
    assert cfo(*SWEEP, "--resume", tmp_path)[::2] == (0, "")
    assert (len(computed), path.read_bytes()) == (11, content)


def altered(content):
    entry = json.loads(content)
    entry["result"]["last_step"] += 1
    return json.dumps(entry).encode()


@pytest.mark.parametrize(
    "damage", [lambda old: old[:40], lambda old: b"", lambda old: b"\xff" * 9, lambda old: b"[]", altered]
)
def test_a_damaged_entry_is_reported_and_recomputed(cfo, computed, tmp_path, damage):
    _, expected, _ = cfo(*SWEEP, "--resume", tmp_path)
    victim = next(tmp_path.iterdir())
    victim.write_bytes(damage(victim.read_bytes()))
    status, out, err = cfo(*SWEEP, "--resume", tmp_path)
    assert (status, out, len(computed)) == (0, expected, 12)
    assert f"{victim} is damaged" in err


def test_a_full_disk_stops_cleanly_and_the_same_command_continues(cfo, refused, computed, tmp_path, monkeypatch):
    def fsync(descriptor):
        if len(computed) == 5:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(os, "fsync", fsync)
    assert "No space left" in refused(*SWEEP, "--resume", tmp_path)
    assert [path.suffix for path in tmp_path.iterdir()] == [".json"] * 4
    resumed = cfo(*SWEEP, "--resume", tmp_path)[1]
    assert len(computed) == 12
    assert resumed == cfo(*SWEEP)[1]


def test_the_longest_task_goes_first_and_results_keep_their_order():
    started = []

    @dataclass(frozen=True)
    class Chore:
        seconds: int

        def compute(self):
            started.append(self.seconds)
            return {}

    chores = [Chore(2), Chore(9), Chore(5)]
    assert list(Runner(workers=1).compute(chores)) == chores
    assert started == [9, 5, 2]
