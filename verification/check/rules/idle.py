"""Judges whether step 1 repeats step 0. It does because no pull has been computed yet: quirk idle-first-step."""

import numpy as np

from .arrangement import out_of_order
from .finding import UNKNOWN, Breach, Finding, broken, holds_if
from .log import Log


def judge_idle_step(log: Log) -> Finding:
    for run in log.runs:
        if run.rows <= run.probes:
            continue
        after = log.step(run, 1).positions
        before = log.step(run, 0).positions[: len(after)] + 0
        is_inside = before.may_be_within(*log.standard.walls)  # any other is rightly retrieved
        moved = is_inside & ~before.meets(after)
        if moved.any():
            probe, axis = np.argwhere(moved)[0].tolist()
            row = run.rows_of(1)[probe]
            if sorted(log.table.keys[run.rows_of(0)]) == sorted(log.table.keys[run.rows_of(1)]):
                raise out_of_order(log, row)
            working = {"expected_position": [repr(x) for x in before.centre[probe].tolist()]}
            breach = Breach(run.number, 1, probe, row, axis, before[probe, axis].describe(), working)
            return broken(
                breach, UNKNOWN if run.idles else "it has no idle step: the probes move straight after step 0"
            )
    return holds_if(any(run.last_whole_step >= 1 for run in log.runs))
