"""Which columns hold the coordinates and the fitness."""

import re

from reference.errors import InputError

_COUNTERS = re.compile(r"(time_?)?steps?|iter(ation)?|gen(eration)?|probes?|eval\w*|n?fev|run|index|id|row|[jknpt]")
_FITNESS = re.compile(r"fit(ness)?|f|f_?x|f_?val(ue)?|val(ue)?|obj(ective)?|cost|mass|m")
_COORDINATE = re.compile(r"x_?(\d+)")
MOST_COUNTERS = 2  # with no header to name them


def _from_header(names: list[str], dimensions: int) -> list[int] | None:
    kept = [index for index, name in enumerate(names) if not _COUNTERS.fullmatch(name)]
    fitness = [index for index in kept if _FITNESS.fullmatch(names[index])]
    if len(kept) != dimensions + 1:
        return None
    numbered = {index: int(match[1]) for index in kept if (match := _COORDINATE.fullmatch(names[index]))}
    if len(numbered) == dimensions:
        return sorted(numbered, key=numbered.__getitem__) + [index for index in kept if index not in numbered]
    return [index for index in kept if index not in fitness] + fitness if len(fitness) == 1 else kept


def choose(header: list[str], rows: dict[int, list[str]], dimensions: int) -> list[int]:
    """Their indices, with the fitness last. `rows` are the first few, by line number."""
    line, first = next(iter(rows.items()))
    names = [name.lower().strip("#%") for name in header]
    if len(names) == len(first) and (named := _from_header(names, dimensions)):
        return named

    extra = len(first) - dimensions - 1
    wanted = f"{dimensions} coordinate{'s' * (dimensions > 1)} and a fitness"
    if not 0 <= extra <= MOST_COUNTERS:
        raise InputError(f"line {line} has {len(first)} numbers, but needs {wanted}, after an optional step and probe")
    counters = [name for name in names if len(name) > 1 and _COUNTERS.fullmatch(name)]
    is_a_header = all(any(kind.fullmatch(name) for kind in (_COUNTERS, _FITNESS, _COORDINATE)) for name in names)
    if is_a_header and len(counters) > extra:
        raise InputError(f"line {line} has {len(first)} numbers, but needs {', '.join(counters)}, then {wanted}")
    for number, row in rows.items():
        if not all(float(count) >= 0 and float(count).is_integer() for count in row[:extra]):
            raise InputError(
                f"line {number} has {len(row)} numbers, but those before the {wanted} are not a step or probe number: "
                "check the function's name, or name the columns in a header"
            )
    if any(float(count) > 1 for count in first[:extra]):
        raise InputError(f"line {line} is not the first probe of the first step: a log must begin where a run does")
    return list(range(extra, len(first)))
