"""Draws the page's charts as inline SVG, which needs no extra. Widths are in percent, so text keeps its size."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Mapping, Sequence
from math import ceil, floor, log10
from typing import TypeAlias

from verification.results.documents.audit import Record

from ..markup import Html, tag
from .records import count_error

Dots: TypeAlias = Mapping[str, Mapping[str, Sequence[float]]]  # row, then series, then values
Ticks: TypeAlias = dict[float, str]  # a place on an axis, and its label

SMALLEST_GAP = 1e-8
# With fewer rows or marks than these, the table beside a chart says it all.
_FEWEST_ROWS = 3
_FEWEST_MARKS = 12
_ROW = 24  # pixels high
_CURVE_HEIGHT = 300
_COLOURS = ("currentColor", "#d55e00", "#0072b2", "#009e73", "#cc79a7", "#e69f00")  # told apart with any colour vision
_BAR_COLOURS = ("#0072b2", "#e69f00", "#cc79a7", "#999")


def _across(place: float, ticks: Ticks) -> float:
    """Return how far along the axis a place is, in percent."""
    return round(100 * (place - min(ticks)) / (max(ticks) - min(ticks)), 2)


def _figure(
    caption: str, legend: Mapping[str, Html], axis: str, ticks: Ticks, rows: Ticks, height: int, marks: Iterable[Html]
) -> Html:
    """Frame the marks with a grid and a legend. `rows` are the labels on the left, by their distance from the top."""
    grid = []
    for place, label in ticks.items():
        x = f"{_across(place, ticks)}%"
        grid += [tag("line", x1=x, x2=x, y2=height), tag("text", label, x=x, y=height + 16, text_anchor="middle")]
    for y, label in rows.items():
        grid += [tag("line", x2="100%", y1=y, y2=y), tag("text", label, x=-12, y=y + 4, text_anchor="end")]
    keys = (tag("span", tag("svg", key, width=22, height=16), name) for name, key in legend.items())
    plot = tag(
        "svg", tag("g", *grid, class_="grid"), *marks, width="100%", height=height + 22, role="img", aria_label=caption
    )
    margin = 14 + 8 * max(map(len, rows.values()))
    return tag(
        "figure",
        tag("figcaption", caption),
        tag("div", *keys, class_="legend"),
        tag("div", plot, tag("div", axis, class_="axis"), class_="plot", style=f"margin-left: {margin}px"),
    )


def _dot(x: object, y: float, series: int, *inside: Html) -> Html:
    colour = _COLOURS[series]
    if series == 0:
        return tag("circle", *inside, cx=x, cy=y, r=6.5, fill="none", stroke=colour, stroke_width=1.6)
    return tag("circle", *inside, cx=x, cy=y, r=3.6, fill=colour, fill_opacity=0.9)


def _values(dots: Dots) -> list[float]:
    return [value for row in dots.values() for values in row.values() for value in values]


def _dot_chart(caption: str, dots: Dots, axis: str, ticks: Ticks, place: Callable[[float], float] = float) -> Html:
    """Draw a row of marks for each name: rings for the first series, and dots a little apart for the rest."""
    if len(dots) < _FEWEST_ROWS or len(set(map(place, _values(dots)))) < _FEWEST_MARKS:
        return Html("")
    series = list(dict.fromkeys(name for row in dots.values() for name in row if row[name]))
    rows = {_ROW * (number + 0.5): name for number, name in enumerate(dots)}
    marks = []
    for y, name in rows.items():
        for index, kind in enumerate(series):
            drop = 4 * (index - len(series) / 2) if index else 0
            for value in dots[name].get(kind, ()):
                tooltip = tag("title", f"{name}, {kind}: {value:.4g}")
                marks.append(_dot(f"{_across(place(value), ticks)}%", y + drop, index, tooltip))
    legend = {name: _dot(11, 8, index) for index, name in enumerate(series)}
    return _figure(caption, legend, axis, ticks, rows, _ROW * len(dots), marks)


def _round_step(least: float) -> float:
    """Return the first of 1, 2, 5, 10, 20 and so on, or of their tenths, that is at least so large."""
    unit = 10.0 ** floor(log10(least))
    return next(factor * unit for factor in (1, 2, 5, 10) if factor * unit >= least)


def _powers_of_ten(least: int, most: int, step: int = 1) -> Ticks:
    return {float(power): f"1e{power}" if power else "1" for power in range(least, most + 1, step)}


def count_chart(caption: str, records: Mapping[str, Mapping[str, list[Record]]]) -> Html:
    """Draw how far each count is from the published one."""
    dots = {name: {kind: list(map(count_error, same)) for kind, same in row.items()} for name, row in records.items()}
    low = min(0.0, *_values(dots))
    high = max(0.0, *_values(dots))
    step = _round_step((high - low or 1) / 4)
    ticks = {n * step: f"{n * step:+g}%" if n else "0" for n in range(floor(low / step), floor(high / step) + 2)}
    return _dot_chart(caption, dots, "Evaluations, relative to the published count", ticks)


def gap_chart(caption: str, dots: Dots) -> Html:
    def place(gap: float) -> float:
        return log10(max(gap, SMALLEST_GAP))

    least = round(place(0))
    most = max(0, *map(place, _values(dots)))
    step = 2 if most <= 2 else 4
    ticks = _powers_of_ten(least, step * ceil(most / step), step) | {least: "≤1e-8"}
    return _dot_chart(caption, dots, "Gap below the maximum (left is better)", ticks, place)


def ratio_chart(caption: str, dots: Dots) -> Html:
    powers = [log10(ratio) for ratio in _values(dots)]
    least = min(-1, *powers)
    most = max(1, *powers)
    ticks = _powers_of_ten(2 * floor(least / 2), 2 * ceil(most / 2), step=2)
    return _dot_chart(caption, dots, "Gap, as a multiple of gravity's (right of 1, gravity is better)", ticks, log10)


def bar_chart(caption: str, bars: Mapping[str, Mapping[str, float]], axis: str) -> Html:
    """Draw a bar for each name, divided into shares that add up to 1."""
    rows = {_ROW * (number + 0.5): name for number, name in enumerate(bars)}
    marks = []
    legend = {}
    for y, name in rows.items():
        left = 0.0
        for colour, (kind, share) in zip(_BAR_COLOURS, bars[name].items(), strict=True):
            tooltip = tag("title", f"{name}, {kind.lower()}: {share:.1%}")
            marks.append(tag("rect", tooltip, x=f"{left:.2%}", y=y - 8, width=f"{share:.2%}", height=16, fill=colour))
            legend[kind] = tag("rect", y=2, width=16, height=12, fill=colour)
            left += share
    ticks = {float(percent): f"{percent}%" for percent in range(0, 101, 20)}
    return _figure(caption, legend, axis, ticks, rows, _ROW * len(bars), marks)


def share_chart(caption: str, hits: Mapping[str, list[float]], ends: Mapping[str, float], targets: int) -> Html:
    """Draw, for each series, the share of the targets that were hit within each number of evaluations."""
    ticks = _powers_of_ten(0, max(1, ceil(log10(max(ends.values())))))
    curves: list[Html] = []
    legend = {}
    for colour, (name, times) in zip(_COLOURS, hits.items(), strict=True):
        ordered = sorted(times)
        stops = [*(10 ** (n / 20) for n in range(ceil(20 * log10(ends[name])))), ends[name]]  # 20 in each decade
        points = (f"{_across(log10(at), ticks)},{100 - 100 * bisect_right(ordered, at) / targets:.2f}" for at in stops)
        stroke = {"stroke": colour, "stroke_width": 3.5 if name.startswith("CFO") else 1.8}
        curves.append(tag("polyline", tag("title", name), points=" ".join(points), **stroke))
        legend[name] = tag("line", x2=18, y1=8, y2=8, **stroke)
    stretched = tag("svg", *curves, viewBox="0 0 100 100", preserveAspectRatio="none", height=_CURVE_HEIGHT)
    rows = {_CURVE_HEIGHT * (1 - percent / 100): f"{percent}%" for percent in range(0, 101, 20)}
    caption = f"{caption}. Share of the targets reached (higher is better)"
    return _figure(caption, legend, "Evaluations per dimension", ticks, rows, _CURVE_HEIGHT, [stretched])
