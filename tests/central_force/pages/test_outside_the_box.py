"""Wherever Frep grows past 1, the figures come with a warning."""

import pytest

from central_force.text.wording import outside_the_box


@pytest.mark.parametrize(("limit", "warns"), [("0.99", False), ("1.01", False), ("1.06", True), ("never", True)])
@pytest.mark.parametrize("arithmetic", ["float64", "mp113"])
def test_only_a_limit_that_lets_frep_pass_1_is_warned_of(arithmetic, limit, warns):
    assert bool(outside_the_box(arithmetic, (("frep_limit", limit),))) == warns


@pytest.mark.slow
def test_each_command_that_shows_such_figures_warns(cfo, tmp_path):
    words = ("F18", "--precision", "float64", "--set", "frep_limit=never")
    one_run = ("--probes-per-dim", 2, "--gamma", 0.3)
    cfo("explore", *words, *one_run, "--out", tmp_path / "page.html")
    for text in (
        cfo("run", *words, *one_run)[1],
        cfo("verify", *words)[1],
        (tmp_path / "page.html").read_text("utf-8"),
    ):
        assert "evaluated outside the box" in " ".join(text.split())
