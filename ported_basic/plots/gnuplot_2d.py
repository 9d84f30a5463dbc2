"""The drivers that write gnuplot's commands for a flat plot. Blank arguments of the listing are defaults here."""

from dataclasses import dataclass

from ..constants import Globals
from ..runtime import BARE, Ext
from ..runtime.desktop import File


@dataclass(frozen=True)
class Axes:
    """Ten arguments that every driver in this file takes."""

    XaxisLabel: str
    YaxisLabel: str
    LogXaxis: str = ""
    LogYaxis: str = ""
    xMin: str = ""
    xMax: str = ""
    yMin: str = ""
    yMax: str = ""
    xTics: str = ""
    yTics: str = ""


def Scales(N: File, a: Axes) -> None:
    """The five statements that every driver in this file starts with."""
    if a.LogXaxis == "YES" and a.LogYaxis == "NO":
        N.PRINT("set logscale x")
    if a.LogXaxis == "NO" and a.LogYaxis == "YES":
        N.PRINT("set logscale y")
    if a.LogXaxis == "YES" and a.LogYaxis == "YES":
        N.PRINT("set logscale xy")
    if a.xMin and a.xMax:
        N.PRINT(f"set xrange [{a.xMin}:{a.xMax}]")
    if a.yMin and a.yMax:
        N.PRINT(f"set yrange [{a.yMin}:{a.yMax}]")


def GridAndLabels(N: File, PlotTitle: str, Annotation: str, xCoord: str, yCoord: str, a: Axes) -> None:
    """The ten that follow them, in all but TwoDplot."""
    N.PRINT(f'set label "{Annotation}" at graph {xCoord},{yCoord}')
    N.PRINT("set grid xtics")
    N.PRINT("set grid ytics")
    N.PRINT(f"set xtics {a.xTics}")
    N.PRINT(f"set ytics {a.yTics}")
    N.PRINT("set grid mxtics")
    N.PRINT("set grid mytics")
    N.PRINT(f'set title "{PlotTitle}"')
    N.PRINT(f'set xlabel "{a.XaxisLabel}"')
    N.PRINT(f'set ylabel "{a.YaxisLabel}"')


def TwoDplot(
    g: Globals, PlotFileName: str, PlotTitle: str, xCoord: str, yCoord: str, a: Axes, LineType: str, Annotation: str
) -> None:
    with g.os.OPEN("cmd2d.gp") as N:
        Scales(N, a)
        N.PRINT(f'set label "{Annotation}" at graph {xCoord},{yCoord}')
        N.PRINT("set grid xtics " + (a.xTics and f"lt {a.xTics}"))  # departure grid-style
        N.PRINT("set grid ytics " + (a.yTics and f"lt {a.yTics}"))  # departure grid-style
        N.PRINT("set grid mxtics")
        N.PRINT("set grid mytics")
        N.PRINT("show grid")
        N.PRINT(f'set title "{PlotTitle}"')
        N.PRINT(f'set xlabel "{a.XaxisLabel}"')
        N.PRINT(f'set ylabel "{a.YaxisLabel}"')
        N.PRINT(f'plot "{PlotFileName}" notitle {LineType}')
    g.os.GNUPLOT("cmd2d.gp")


def TwoDplot2Curves(
    g: Globals,
    PlotFileNames: tuple[str, str],
    PlotTitle: str,
    Annotation: str,
    xCoord: str,
    yCoord: str,
    a: Axes,
    LineSize: Ext,
) -> None:
    with g.os.OPEN("cmd2d.gp") as N:
        Scales(N, a)
        GridAndLabels(N, PlotTitle, Annotation, xCoord, yCoord, a)
        N.PRINT(
            f'plot "{PlotFileNames[0]}" with lines linewidth {BARE(LineSize)},'
            f'"{PlotFileNames[1]}" with points pointsize 0.05{BARE(LineSize)}'
        )
    g.os.GNUPLOT("cmd2d.gp")


def TwoDplot3curves(
    g: Globals, PlotFileNames: list[str], PlotTitle: str, Annotation: str, xCoord: str, yCoord: str, a: Axes
) -> None:
    LineSize = "2"
    with g.os.OPEN("cmd2d.gp") as N:
        Scales(N, a)
        GridAndLabels(N, PlotTitle, Annotation, xCoord, yCoord, a)
        N.PRINT("plot " + ", ".join(f'"{Name}" with lines linewidth {LineSize}' for Name in PlotFileNames))
    g.os.GNUPLOT("cmd2d.gp")


def Probe2Dplots(
    g: Globals, ProbePlotsFileList: str, PlotTitle: str, Annotation: str, xCoord: str, yCoord: str, a: Axes
) -> None:
    with g.os.OPEN("cmd2d.gp") as N:
        Scales(N, a)
        GridAndLabels(N, PlotTitle, Annotation, xCoord, yCoord, a)
        N.PRINT(ProbePlotsFileList)
    g.os.GNUPLOT("cmd2d.gp")
