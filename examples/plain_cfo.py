"""Central Force Optimization in plain Python. The numbers and letters are those of docs/algorithm.md.

It prints a log of 11 runs on F17, for `cfo check F17 - --strict`. An argument such as 0:8,1:9 gives it another box.
"""
# ruff: noqa: N806 (R, M and A are the paper's letters)

import sys
from collections.abc import Callable
from math import cos, dist, inf, pi

Point = list[float]


def f17(x: Point) -> float:
    valley = x[1] - 5.1 * x[0] ** 2 / (4 * pi**2) + 5 * x[0] / pi - 6
    return -(valley**2) - 10 * (1 - 1 / (8 * pi)) * cos(x[0]) - 10


def run(f: Callable[[Point], float], box: list[Point], n: int, gamma: float) -> tuple[float, Point]:
    """Fly one run, and return its best fitness and position. `box` has a pair of walls for each coordinate."""
    lo, hi = [side[0] for side in box], [side[1] for side in box]
    axes, probes = range(len(box)), range(n * len(box))
    best_fitness, best = -inf, list(lo)

    def evaluate() -> None:
        nonlocal best_fitness, best
        for p in probes:
            M[p] = f(R[p])
            print(*R[p], M[p])
            if M[p] >= best_fitness:
                best_fitness, best = M[p], list(R[p])

    def retrieve() -> None:
        for p in probes:
            for i in axes:
                if R[p][i] < lo[i]:
                    R[p][i] = max(lo[i] + frep * (old[p][i] - lo[i]), lo[i])
                if R[p][i] > hi[i]:
                    R[p][i] = min(hi[i] - frep * (hi[i] - old[p][i]), hi[i])

    def pull(p: int) -> Point:
        total = [0.0 for i in axes]
        for k in probes:
            lead, distance = M[k] - M[p], dist(R[k], R[p])
            if lead > 0 and distance > 0:
                total = [total[i] + (R[k][i] - R[p][i]) * lead / distance for i in axes]
        return total

    R = [[lo[i] + gamma * (hi[i] - lo[i]) for i in axes] for p in probes]  # 1 (a.2)
    for axis in axes:
        for m in range(n):
            R[axis * n + m][axis] = lo[axis] + m * ((hi[axis] - lo[axis]) / (n - 1))
    M = [0.0 for p in probes]
    evaluate()  # 2 (a.3)
    A = [[0.0 for i in axes] for p in probes]  # 3 (a.1)
    frep, top = 0.5, []  # 4 (a.4)

    for step in range(1, 1001):
        old, R = R, [[R[p][i] + A[p][i] for i in axes] for p in probes]  # 5 (b)
        retrieve()  # 6 (c)
        evaluate()  # 7 (d)
        A = [pull(p) for p in probes]  # 8 (e)
        frep = frep + 0.1  # 9 (f)
        if frep > 1:
            frep = 0.05
        if step >= 20 and step % 10 == 0:  # 10 (g)
            lo = [lo[i] + (best[i] - lo[i]) / 2 for i in axes]
            hi = [hi[i] - (hi[i] - best[i]) / 2 for i in axes]
            retrieve()
        top.append(max(M))  # 11
        if step >= 35 and abs(top[-1] - sum(top[-25:]) / 25) <= 0.000001:
            break
    return best_fitness, best


if __name__ == "__main__":
    sides = sys.argv[1] if len(sys.argv) > 1 else "-5:10,0:15"
    box = [[float(wall) for wall in side.split(":")] for side in sides.split(",")]
    for tenths in range(11):
        run(f17, box, n=4, gamma=tenths / 10)
