from verification.table1.published import TABLE_1


def test_only_f7s_count_is_that_of_runs_that_all_reach_their_cap():
    assert [name for name, row in TABLE_1.items() if row.count_is_capped] == ["F7"]


def test_the_table_and_its_rerun_have_1232_runs():
    assert (TABLE_1["F1"].runs, TABLE_1["F18"].runs, sum(row.runs for row in TABLE_1.values())) == (33, 77, 1232)
