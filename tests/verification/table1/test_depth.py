"""The port makes as many runs as fit in its time, and `full` only adds to them."""

import pytest

from verification.table1.comparisons import LoopComparison
from verification.table1.depth import PORT_SECONDS, depths_of
from verification.table1.published import TABLE_1
from verification.table1.rows import rows_named


def chosen(names=TABLE_1, precision="float64", full=False, literal=False):
    return {row.name: depth for row, depth in depths_of(rows_named(names, precision), full, literal).items()}


def swept(depths):
    return {name: depth.sweep.literal for name, depth in depths.items() if depth.sweep}


def test_the_whole_table_has_one_literal_sweep_and_a_sample_of_each_row_that_is_not_swept():
    depths = chosen()
    assert swept(depths) == {"F14": False, "F16": False, "F17": False, "F18": True}
    assert all(depth.sweep or depth.sample for depth in depths.values())


@pytest.mark.parametrize(
    ("names", "dimensions"), [(TABLE_1, [2, 3, 4, 6, 30]), (["F18", "F19"], [2, 3]), (["F1", "F2"], [30])]
)
@pytest.mark.parametrize("full", [False, True])
def test_each_number_of_dimensions_has_a_short_run_as_written(names, dimensions, full):
    comparisons = [each for depth in chosen(names, full=full).values() for each in depth.comparisons]
    runs = [each.run for each in comparisons if isinstance(each, LoopComparison)]
    assert sorted(run.problem.benchmark.dimensions for run in runs) == dimensions


def test_full_sweeps_every_row_and_keeps_the_literal_one():
    assert swept(chosen(full=True)) == {name: name == "F18" for name in TABLE_1}
    assert swept(chosen(full=True, literal=True)) == dict.fromkeys(TABLE_1, True)


def test_fewer_rows_leave_time_for_more_of_each():
    assert swept(chosen(["F21"])) == {"F21": False}
    assert swept(chosen(["F18", "F19"])) == {"F18": True, "F19": False}


@pytest.mark.parametrize("numbers", ["float64", "mp256", "mp4096"])
def test_the_ports_time_is_kept_and_no_row_is_left_out(numbers):
    depths = chosen(precision=numbers).values()
    mains = [each for depth in depths for each in ([depth.sweep] if depth.sweep else depth.sample)]
    assert sum(each.on_the_port.seconds for each in mains) <= PORT_SECONDS
    assert all(depth.comparisons for depth in depths)


def test_a_longer_stop_test_leaves_time_for_less():
    [depth] = depths_of(
        rows_named(["F17"], "float64", constants=(("saturation_window", "991"),)), False, False
    ).values()
    assert depth.sweep is None
    assert len(depth.sample) == 3
