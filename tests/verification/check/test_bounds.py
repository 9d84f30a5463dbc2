"""The error bounds are as tight as their derivation says, so that a small mistake is not taken for rounding."""

import pytest

ONE_RUN = ("--probes-per-dim", 4, "--gamma", 0.3, "--precision", "float64")


def changed(log, line, column, change):
    rows = [row.split(",") for row in log.splitlines()]
    rows[line - 1][column] = repr(change(float(rows[line - 1][column])))
    return "".join(",".join(row) + "\n" for row in rows)


@pytest.mark.parametrize(("ulps", "verdict"), [(8, "equivalent"), (400, "different")])
def test_the_slack_is_a_few_dozen_roundings(ours, judge, ulps, verdict):
    log = ours("F1", "--probes-per-dim", 2, "--gamma", 0.3141592653589793, "--precision", "float64", "--max-steps", 5)
    log = changed(log, 6 * 60, -1, lambda fitness: fitness * (1 + ulps * 2.0**-52))
    assert judge("F1", log, "--max-steps", 5)["verdict"] == verdict


@pytest.mark.mpmath
@pytest.mark.parametrize("shift", [1.001, -1.001])
def test_noise_explains_no_more_than_its_range(ours, judge, shift):
    log = ours("F7", "--probes-per-dim", 2, "--gamma", 0.3, "--max-steps", 1, "--precision", "float64")
    first = judge("F7", changed(log, 5, -1, lambda fitness: fitness + shift))["first_difference"]
    assert (first["rule"], first["line"]) == ("objective", 5)


def test_a_log_whose_moves_are_mostly_open_gets_no_verdict_however_long_its_fitnesses(ours, refused, saved):
    rows = (row.split(",")[2:] for row in ours("F18", *ONE_RUN, "--max-steps", 20).splitlines()[1:])
    log = "".join(f"{float(a):.1f} {float(b):.1f} {f}\n" for a, b, f in rows)
    assert "too few digits" in refused("check", "F18", saved(log))
