"""Where the probes were on a line."""

from contextlib import ExitStack

from ..constants import Globals
from ..formatting import NoSpaces
from ..runtime import BARE, CR, TO, USING, Array3
from .annotation import Caption, GetPlotAnnotation
from .window import CreateGNUplotINIfile


def Tabulate1DprobeCoordinates(g: Globals, Nd: int, Np: int, LastStep: int, R: Array3, c: Caption) -> None:
    FileHeader = GetPlotAnnotation(g, Nd, Np, c)
    FileHeader = FileHeader.replace(r"\n", ", ")  # ocr: the scan has a lone comma, though two characters are cut next
    FileHeader = FileHeader[:-2]
    FileHeader = "PROBE COORDINATES" + CR + "-----------------" + CR + FileHeader

    with g.os.OPEN("ProbeCoordinates.DAT") as N:
        A, B, C = "    Step #      ", "    ------     ", ""
        for ProbeNum in TO(1, Np):
            if ProbeNum <= 9:
                E, F, H = "", "    ", "        "
            elif ProbeNum <= 99:
                E, F, H = "-", "   ", "       "
            elif ProbeNum <= 999:
                E, F, H = "--", "  ", "      "
            A = A + "P" + NoSpaces(ProbeNum, 0) + F
            B = B + E + "--" + H
            C = C + "#######.###    "

        N.PRINT(FileHeader + CR)
        N.PRINT(A)
        N.PRINT(B)
        for StepNum in TO(0, LastStep):
            D = USING("######   ", StepNum)
            for ProbeNum in TO(1, Np):
                D = D + USING(C, R[ProbeNum, 1, StepNum])
            N.PRINT(D)


def Plot1DprobePositions(
    g: Globals, Max1DprobesPlotted: int, Nd: int, Np: int, LastStep: int, R: Array3, c: Caption
) -> None:
    if Np > Max1DprobesPlotted:  # ocr: the scan has the letter l for this name's 1
        return
    CLEANUP(g)

    with ExitStack() as CloseAll:
        n = {ProbeNum: CloseAll.enter_context(g.os.OPEN("P" + BARE(ProbeNum))) for ProbeNum in TO(1, Np)}
        for ProbeNum in TO(1, Np):
            for StepNum in TO(0, LastStep):
                n[ProbeNum].PRINT(USING("######  #####.########", StepNum, R[ProbeNum, 1, StepNum]))

    A = ""
    for ProbeNum in TO(1, Np):
        A = A + f'"P{BARE(ProbeNum)}" w l lw 2, '
    A = A[:-2]

    PlotAnnotation = GetPlotAnnotation(g, Nd, Np, c)
    with g.os.OPEN("cmd2d.gp") as N:
        N.PRINT(f'set label "{PlotAnnotation}" at graph 0.5,0.95')
        N.PRINT("set grid xtics")
        N.PRINT("set grid ytics")
        N.PRINT(rf'set title "Evolution of {c.FunctionName} Probe Positions\n{g.RunID}"')
        N.PRINT('set xlabel "Time Step"')
        N.PRINT('set ylabel "Probe Coordinate"')
        N.PRINT("plot " + A)

    CreateGNUplotINIfile(g, 0.2 * g.ScreenWidth, 0.2 * g.ScreenHeight, 0.6 * g.ScreenWidth, 0.6 * g.ScreenHeight)
    g.os.GNUPLOT("cmd2d.gp")


def CLEANUP(g: Globals) -> None:
    for ProbeNum in TO(1, 15):
        g.os.KILL(f"P{ProbeNum}")  # departure kept-files
