"""A long job keeps its finished work unasked, carries on from it, and removes it at the end."""

from dataclasses import dataclass

import pytest

from verification.jobs import Runner, Watcher, store

DONE = []


@dataclass(frozen=True)
class Chore:
    name: str
    seconds: float = 1000

    def compute(self):
        if self.name == "stopped" and "stopped" not in DONE:
            DONE.append(self.name)
            raise KeyboardInterrupt
        DONE.append(self.name)
        return {"name": self.name}


class Notes(Watcher):
    def __init__(self):
        self.said = []

    def note(self, message):
        self.said.append(message)


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    DONE.clear()
    monkeypatch.setattr(store, "user_cache_path", lambda *_, **__: tmp_path / "cache")
    return tmp_path / "cache"


def work(*parts, job="job", **more):
    notes = Notes()
    with Runner(1, watcher=notes, job=job, **more) as runner:
        for part in parts:
            runner.compute(part)
    return notes.said


def kept(cache):
    return len(list(cache.rglob("*.json")))


@pytest.mark.parametrize(
    ("parts", "more", "done_again"),
    [
        ([[Chore("a"), Chore("stopped", 900)]], {}, ["stopped"]),
        ([[Chore("a")], [Chore("b"), Chore("stopped", 1)]], {}, ["a", "stopped"]),
        ([[Chore("a", 1)], [Chore("stopped", 1)]], {"is_long": True}, ["stopped"]),
    ],
)
def test_a_long_job_carries_on_and_then_leaves_nothing(cache, parts, more, done_again):
    with pytest.raises(KeyboardInterrupt):
        work(*parts, **more)
    assert kept(cache) == 1
    work([Chore("a", 1)], job="another job")
    before = len(DONE)
    said = work(*parts, **more)
    assert DONE[before:] == done_again
    assert (str(cache) in said[0], any("resuming" in note for note in said)) == (True, True)
    assert list((cache / "unfinished").iterdir()) == []


@pytest.mark.parametrize(("seconds", "job"), [(900, "job"), (9000, None)])
def test_a_short_job_or_one_with_no_name_writes_nothing(cache, seconds, job):
    with pytest.raises(KeyboardInterrupt):
        work([Chore("a", seconds), Chore("stopped", 1)], job=job)
    assert not cache.exists()


def test_a_folder_that_was_asked_for_is_used_instead_and_stays(cache, tmp_path):
    work([Chore("a"), Chore("b")], resume=tmp_path / "mine")
    assert (kept(tmp_path / "mine"), cache.exists()) == (2, False)


def test_a_cache_that_cannot_be_written_is_refused_before_the_work(cache):
    cache.write_text("")
    with pytest.raises(OSError, match="give --resume DIR"):
        work([Chore("a"), Chore("b")])
    assert DONE == []
