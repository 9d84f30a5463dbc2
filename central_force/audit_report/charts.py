"""The page's one kind of chart: a row of dots for each function, on a shared axis. Inline SVG needs no extra."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import ceil, floor, log10
from typing import TypeAlias

from .markup import Html, tag

Dots: TypeAlias = dict[str, dict[str, Sequence[float]]]  # row, then series, then values

_WIDTH, _LEFT, _RIGHT, _TOP, _ROW = 880, 130, 40, 34, 24
_COLOURS = ("#111111", "#d55e00", "#0072b2", "#009e73", "#cc79a7")  # told apart with any colour vision
_SMALLEST_GAP = -8


@dataclass(frozen=True)
class Axis:
    title: str
    ticks: dict[float, str]
    place: Callable[[float], float] = float


def _values(dots: Dots) -> list[float]:
    return [value for row in dots.values() for values in row.values() for value in values]


def linear_axis(title: str, dots: Dots, label: str = "{:g}") -> Axis:
    low, high = min([0.0, *_values(dots)]), max([0.0, *_values(dots)])
    rough = (high - low or 1) / 8
    step = next(size for factor in (1, 2, 5, 10) if (size := factor * 10.0 ** floor(log10(rough))) >= rough)
    ticks = range(floor(low / step), floor(high / step) + 2)
    return Axis(title, {n * step: label.format(n * step) if n else "0" for n in ticks})


def gap_axis(dots: Dots) -> Axis:
    def place(gap: float) -> float:
        return log10(max(gap, 10.0**_SMALLEST_GAP))

    top = 2 * ceil(max(0, *map(place, _values(dots))) / 2)
    ticks = {float(n): f"1e{n}" if n else "1" for n in range(_SMALLEST_GAP, top + 1, 2)}
    return Axis("Distance below the known maximum (left is better)", ticks | {_SMALLEST_GAP: "≤ 1e-8"}, place)


def _dot(x: float, y: float, series: int, *inside: Html) -> Html:
    colour = _COLOURS[series]
    if series == 0:
        return tag("circle", *inside, cx=f"{x:.1f}", cy=y, r=6.5, fill="none", stroke=colour, stroke_width=1.6)
    return tag("circle", *inside, cx=f"{x:.1f}", cy=y, r=3.6, fill=colour, fill_opacity=0.7)


def dot_chart(caption: str, dots: Dots, axis: Axis) -> Html:
    """The first series is drawn as rings, and the others as dots a little apart in height."""
    series = list(dict.fromkeys(name for row in dots.values() for name in row))
    low, high, bottom = min(axis.ticks), max(axis.ticks), _TOP + _ROW * len(dots)

    def across(place: float) -> float:
        return round(_LEFT + (place - low) / (high - low) * (_WIDTH - _LEFT - _RIGHT), 1)

    parts, legend_at = [], _LEFT
    for index, name in enumerate(series):
        parts += [_dot(legend_at, 13, index), tag("text", name, x=legend_at + 12, y=17)]
        legend_at += 38 + 7 * len(name)
    for place, label in axis.ticks.items():
        parts.append(tag("line", x1=across(place), x2=across(place), y1=_TOP, y2=bottom, stroke="#ccc"))
        parts.append(tag("text", label, x=across(place), y=bottom + 16, text_anchor="middle"))
    for number, (name, row) in enumerate(dots.items()):
        y = _TOP + _ROW * number + _ROW / 2
        parts.append(tag("line", x1=_LEFT, x2=_WIDTH - _RIGHT, y1=y, y2=y, stroke="#eee"))
        parts.append(tag("text", name, x=_LEFT - 14, y=y + 4, text_anchor="end"))
        for index, kind in enumerate(series):
            height = y + (4 * (index - len(series) / 2) if index else 0)
            for value in row.get(kind, ()):
                parts.append(
                    _dot(across(axis.place(value)), height, index, tag("title", f"{name}, {kind}: {value:.4g}"))
                )
    parts.append(tag("text", axis.title, x=(_LEFT + _WIDTH - _RIGHT) / 2, y=bottom + 38, text_anchor="middle"))

    chart = tag("svg", *parts, viewBox=f"0 0 {_WIDTH} {bottom + 46}", role="img", aria_label=caption)
    return tag("figure", tag("figcaption", caption), tag("div", chart, class_="scroll"))
