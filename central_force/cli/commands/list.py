"""Show the benchmarks, with their boxes and known maxima."""

from argparse import ArgumentParser, Namespace
from itertools import groupby

from central_force.terminal.output import print_json, print_table
from functions import CATALOGUE, Benchmark
from verification.results.documents.list import ListedBenchmark

from .. import options


def configure(parser: ArgumentParser) -> None:
    options.add_json(parser)


def _box(benchmark: Benchmark) -> str:
    """Write a box as its one side if all are alike, and otherwise side by side, as in [78, 102] [27, 45]^3."""
    groups = [(f"[{lower}, {upper}]", len(list(same))) for (lower, upper), same in groupby(benchmark.sides)]
    if len(groups) == 1:
        return groups[0][0]
    return " ".join(side if count == 1 else f"{side}^{count}" for side, count in groups)


def _as_json(benchmark: Benchmark) -> ListedBenchmark:
    return {
        "function": benchmark.name,
        "title": benchmark.title,
        "dimensions": benchmark.dimensions,
        "bounds": benchmark.sides,
        "maximum": benchmark.maximum,
    }


def _cells(benchmark: Benchmark) -> list[str]:
    return [benchmark.name, benchmark.title, str(benchmark.dimensions), _box(benchmark), benchmark.maximum or "unknown"]


def run(arguments: Namespace) -> int:
    benchmarks = CATALOGUE.values()
    if arguments.json:
        print_json([_as_json(benchmark) for benchmark in benchmarks])
    else:
        print_table(["name", "function", "dims", "box", "maximum"], map(_cells, benchmarks), left=(0, 1, 3))
    return 0
