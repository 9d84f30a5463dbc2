"""Marks tests as slow by their measured time. `pytest --record-times` measures them again."""

from collections import Counter
from pathlib import Path

RECORD = Path(__file__).with_name("slow.txt")
SLOW_SECONDS = 0.7  # for all the cases of one test function together


def function_of(node_id):
    return node_id.partition("[")[0].partition("@")[0]


def recorded():
    """Return the seconds that each slow test function took."""
    rows = (line.split() for line in RECORD.read_text().splitlines())
    return {name: float(seconds) for seconds, name in rows}


class Recorder:
    """This plugin updates the record for the tests that ran, and keeps it for the others."""

    def __init__(self):
        self._seconds = Counter()

    def pytest_runtest_logreport(self, report):
        self._seconds[function_of(report.nodeid)] += report.duration

    def pytest_sessionfinish(self):
        times = {name: seconds for name, seconds in recorded().items() if exists(name)} | self._seconds
        RECORD.write_text(
            "".join(f"{times[name]:6.1f} {name}\n" for name in sorted(times) if times[name] > SLOW_SECONDS)
        )


def exists(name):
    path, _, function = name.partition("::")
    source = RECORD.parent.parent / path
    return source.exists() and f"def {function}(" in source.read_text("utf-8")
