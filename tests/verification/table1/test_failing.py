"""Which misses make a row fail, and which are excused."""

import pytest

from verification.table1.rows import Row


def judged(fitness=True, count=True, ends=None):
    return {"fitness_matches": fitness, "evaluations_match": count, "range_matches": ends}


@pytest.mark.parametrize(
    ("figures", "fails"),
    [
        (judged(), False),
        (judged(ends=[True, True]), False),
        (judged(fitness=None, count=None), False),
        (judged(fitness=False), True),
        (judged(count=False), True),
        (judged(ends=[True, False]), True),
    ],
)
def test_a_row_with_no_excuse_fails_on_any_miss(figures, fails):
    assert Row.named("F17", "x87").fails(figures) is fails


@pytest.mark.parametrize(
    ("seed", "count", "fails"), [(0, True, False), (0, False, True), (1, True, False), (1, False, False)]
)
def test_the_noisy_row_fails_only_on_its_count_under_seed_0(seed, count, fails):
    assert Row.named("F7", "x87", seed=seed).fails(judged(fitness=False, count=count)) is fails


@pytest.mark.parametrize(
    ("name", "changes", "excuse"),
    [
        ("F18", {"edition": "v2"}, "edition"),
        ("F18", {"precision": "float64"}, "precision"),
        ("F17", {"fpu": "rounded"}, "last-bit"),
        ("F7", {"edition": "v2"}, "edition, noise"),
        ("F18", {"fpu": "rounded"}, None),  # it has no sine or exponential
        ("F18", {"seed": 1}, None),
    ],
)
def test_a_miss_is_excused_only_by_a_change_that_can_cause_it(name, changes, excuse):
    row = Row.named(name, **{"precision": "x87"} | changes)
    assert row.may_miss_because == excuse
    assert row.fails(judged(fitness=False, count=False)) is (excuse is None)
