import pytest

from central_force.text.wording import percent, ranges, some_of


def test_some_of():
    assert [some_of(count, 6, "row") for count in (0, 3, 6)] == ["none of the 6 rows", "3 of 6 rows", "all 6 rows"]
    assert [some_of(count, count, "row") for count in (1, 2)] == ["1 of 1 row", "both rows"]


def test_only_the_whole_is_a_hundred_percent():
    assert list(map(percent, [0.69, 0.994, 0.998, 0.99999, 1])) == ["69%", "99%", "99.8%", "99.9%", "100%"]


@pytest.mark.parametrize(
    ("names", "phrase"),
    [
        ("F3 F1 F2 F5 F6 F12-rerun F10", "F1 to F3, F5, F6, F10 and F12-rerun"),
        ("F9 F10 F11", "F9 to F11"),
        ("SGO", "SGO"),
    ],
)
def test_rows_are_listed_in_ranges(names, phrase):
    assert ranges(names.split()) == phrase
