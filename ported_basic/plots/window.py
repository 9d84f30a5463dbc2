"""Where gnuplot's window opens."""

from ..constants import Globals

_BEFORE = ("[WGNUPLOT]", "TextOrigin=0 0", "TextSize=640 150", "TextFont=Terminal,9")
_AFTER = (
    *("GraphFont=Arial,10", "GraphColor=1", "GraphToTop=1", "GraphBackground=255 255 255"),
    *("Border=0 0 0 0", "Axis=192 192 192 2 2"),
    *("Line1=0 0 255 0 0", "Line2=0 255 0 0 1", "Line3=255 0 0 0 2", "Line4=255 0 255 0 3", "Line5=0 0 128 0 4"),
)


def CreateGNUplotINIfile(g: Globals, ULC_X: float, ULC_Y: float, Width: float, Height: float) -> None:
    # ocr: the scan splits this SUB's name in two
    with g.os.OPEN("wgnuplot.ini") as N:  # departure ini-folder
        Window = (f"GraphOrigin={round(ULC_X)} {round(ULC_Y)}", f"GraphSize={round(Width)} {round(Height)}")
        for Line in (*_BEFORE, *Window, *_AFTER):
            N.PRINT(Line)
