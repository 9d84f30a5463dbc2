"""Message boxes that show the positions, accelerations and fitnesses."""

from ..constants import Globals
from ..runtime import BARE, CR, STR, TO, USING, Array2, Array3, Ext


def DisplayRmatrix(g: Globals, Np: int, Nd: int, Nt: int, R: Array3) -> None:
    A = "Position Vector Matrix R()" + CR
    for p in TO(1, Np):
        for i in TO(1, Nd):
            for j in TO(0, Nt):
                A = A + f"R({STR(p)}, {STR(i)}, {STR(j)} ) ={STR(R[p, i, j])}" + CR
    g.os.MSGBOX(A)


def DisplayRmatrixThisTimeStep(g: Globals, Np: int, Nd: int, j: int, R: Array3, Gamma: Ext) -> None:
    # ocr: the scan ends the heading with an opening bracket, and not a colon
    A = f"Position Vector Matrix R() at step {STR(j)}, Gamma ={STR(Gamma)}:" + CR + CR
    for p in TO(1, Np):
        A = A + f"Probe#{BARE(p)}: "
        B = ""
        for i in TO(1, Nd):
            B = B + "  " + USING("####.##", R[p, i, j])
        A = A + B + CR
    g.os.MSGBOX(A)


def DisplayAmatrix(g: Globals, Np: int, Nd: int, Nt: int, Amatrix: Array3) -> None:
    A = "Acceleration Vector Matrix A()" + CR
    for p in TO(1, Np):
        for i in TO(1, Nd):
            for j in TO(0, Nt):
                A = A + f"A({STR(p)}, {STR(i)}, {STR(j)} ) ={STR(Amatrix[p, i, j])}" + CR
    g.os.MSGBOX(A)


def DisplayAmatrixThisTimeStep(g: Globals, Np: int, Nd: int, j: int, Amatrix: Array3) -> None:
    A = f"Acceleration matrix A() at step {STR(j)}:" + CR
    for p in TO(1, Np):
        for i in TO(1, Nd):
            A = A + f"A({STR(p)}, {STR(i)}, {STR(j)} ) ={STR(Amatrix[p, i, j])}" + CR
    g.os.MSGBOX(A)


def DisplayMmatrix(g: Globals, Np: int, Nt: int, M: Array2) -> None:
    A = "Fitness Matrix M()" + CR
    for p in TO(1, Np):
        for j in TO(0, Nt):
            A = A + f"M({STR(p)}, {STR(j)} ) ={STR(M[p, j])}" + CR
    g.os.MSGBOX(A)


def DisplayMbestMatrix(g: Globals, Np: int, Nt: int, Mbest: Array2) -> None:
    A = f"Np= {STR(Np)}   Nt={STR(Nt)}" + CR + "Fitness Matrix Mbest()" + CR
    for p in TO(1, Np):
        for j in TO(0, Nt):
            A = A + f"Mbest({STR(p)}, {STR(j)} ) ={STR(Mbest[p, j])}" + CR
    g.os.MSGBOX(A)


def DisplayMmatrixThisTimeStep(g: Globals, Np: int, j: int, M: Array2) -> None:
    A = f"Fitness matrix M() at step {STR(j)}:" + CR
    for p in TO(1, Np):
        A = A + f"M({STR(p)}, {STR(j)} ) ={STR(M[p, j])}" + CR
    g.os.MSGBOX(A)
