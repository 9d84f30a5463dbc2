"""Draws the pictures of `cfo plot` with matplotlib, and needs no screen.

`_drawings` below lists them. Each is drawn from a `Scene` (scene.py), by a function in one of the other modules.
"""

from collections.abc import Callable, Iterator
from io import BytesIO
from typing import Any

from matplotlib import style
from matplotlib.figure import Figure

from verification.engines.plot_data import PlotData

from . import evolution, landscape, space, trajectories
from .animation import animation
from .scene import Scene

# A user's matplotlibrc is set aside. Without a salt, the names inside an SVG file would be random.
_STYLE: list[Any] = ["default", {"svg.hashsalt": "cfo"}]
_WITHOUT_A_DATE: dict[str, dict[str, None]] = {"png": {}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}
_ANIMATION = "flight.gif"


def _drawings(dimensions: int, extension: str) -> dict[str, Callable[[Scene], Figure]]:
    drawings = {
        "function": landscape.function if dimensions <= 2 else None,
        "best-fitness": evolution.best_fitness,
        "average-distance": evolution.average_distance,
        "best-probe": evolution.best_probe,
        "probe-positions": trajectories.on_a_line if dimensions == 1 else None,
        "best-trajectories": trajectories.of_ranks if dimensions in (2, 3) else None,
        "probe-trajectories": trajectories.of_probes if dimensions in (2, 3) else None,
        "initial-probes": space.initial_probes,
        "shrinking-box": space.shrinking_box,
    }
    return {f"{name}.{extension}": draw for name, draw in drawings.items() if draw}


def picture_names(dimensions: int, extension: str, animate: bool) -> list[str]:
    names = list(_drawings(dimensions, extension))
    return [*names, _ANIMATION] if animate else names


def pictures(data: PlotData, extension: str, animate: bool) -> Iterator[tuple[str, bytes]]:
    """Yield the name and the content of each picture's file. The same data always give the same bytes."""
    scene = Scene.of(data)
    for name, draw in _drawings(scene.dimensions, extension).items():
        picture = BytesIO()
        with style.context(_STYLE):
            draw(scene).savefig(picture, format=extension, dpi=110, metadata=_WITHOUT_A_DATE[extension])
        yield name, picture.getvalue()
    if animate:
        with style.context(_STYLE):
            flight = animation(scene)
        yield _ANIMATION, flight
