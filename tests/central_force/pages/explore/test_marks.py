"""What is wrong in a log, and which of two runs stops, is plain wherever the reader is."""

import numpy as np
import pytest

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("browser")]

RUN = ("F17", "--probes-per-dim", "4", "--gamma", "0.3", "--precision", "float64")


@pytest.fixture
def with_one_change(cfo, explore, tmp_path):
    """Open the page of a right log in which one number of probe 4, in step 20, is changed by a billionth."""

    def load(column):
        log = tmp_path / "changed.log"
        assert cfo("run", *RUN, "--max-steps", 21, "--edition", "v2", "--log", log)[0] == 0
        rows = np.loadtxt(log, delimiter=",", skiprows=1)[:, 2:]
        rows[20 * 8 + 3, column] *= 1 - 1e-9
        np.savetxt(log, rows)
        return explore("F17", "--from-log", log)

    return load


def test_a_slightly_wrong_move_shows_other_digits_and_stays_marked_through_a_shrink(with_one_change, shown):
    tab = with_one_change(0)
    assert tab.count("#legend .expected") == 1
    for line in ("retrieve", "shrink", "settle", "stop"):
        page = shown(f"step=20&line={line}&probe=4")
        logged, expected = page["move"]["the log has"], page["move"]["expected"]
        assert (logged[0] != expected[0], logged[1] == expected[1]) == (True, True)
        assert "the log breaks the rules for probe 4" in page["story"]
        assert tab.count("#stage .expected") == 1


def test_a_wrong_fitness_is_marked_in_the_picture_the_story_and_the_working(with_one_change, shown):
    with_one_change(2)
    for line, is_marked in {"retrieve": False, "evaluate": True, "stop": True}.items():
        page = shown(f"step=20&line={line}&probe=4")
        assert ("(wrong fitness)" in " ".join(page["labels"])) == is_marked
        assert ("first wrong fitness" in page["story"]) == is_marked
        assert ("not what the function gives" in page["working"]) == is_marked


def test_the_run_that_stops_first_is_named(explore, shown):
    tab = explore(*RUN, "--versus", "saturation_window=10")
    tab.click_button("Jump to where they diverge")
    assert "when only ◇ saturation_window=10 stops" in tab.text("#comparison")
    assert shown()["story"].endswith("The run goes on. But with ◇ saturation_window=10, it stops here.")
    tab.click_button("Swap them")
    assert "when only ● saturation_window=10 stops" in tab.text("#comparison")
    assert shown()["story"].endswith("With ◇ saturation_window=25, it goes on.")
