"""The 39 objectives, all to be maximised."""

from ..constants import Globals
from ..runtime import TO, Ext, Positions
from . import analytic, antennas, low_dimensional, multimodal, unimodal

CASES = {
    "ParrottF4": analytic.ParrottF4,
    "SGO": analytic.SGO,
    "GP": analytic.GoldsteinPrice,
    "STEP": analytic.StepFunction,
    "SCHWEFEL_226": analytic.Schwefel226,
    "COLVILLE": analytic.Colville,
    "GRIEWANK": analytic.Griewank,
    "HIMMELBLAU": analytic.Himmelblau,
    "ROSENBROCK": analytic.Rosenbrock,
    "SPHERE": analytic.Sphere,
    "HIMMELBLAUNLO": analytic.HimmelblauNLO,
    "F1": unimodal.F1,
    "F2": unimodal.F2,
    "F3": unimodal.F3,
    "F4": unimodal.F4,
    "F5": unimodal.F5,
    "F6": unimodal.F6,
    "F7": unimodal.F7,
    "F8": multimodal.F8,
    "F9": multimodal.F9,
    "F10": multimodal.F10,
    "F11": multimodal.F11,
    "F12": multimodal.F12,
    "F13": multimodal.F13,
    "F14": low_dimensional.F14,
    "F15": low_dimensional.F15,
    "F16": low_dimensional.F16,
    "F17": low_dimensional.F17,
    "F18": low_dimensional.F18,
    "F19": low_dimensional.F19,
    "F20": low_dimensional.F20,
    "F21": low_dimensional.F21,
    "F22": low_dimensional.F22,
    "F23": low_dimensional.F23,
    "PBM_1": antennas.PBM_1,
    "PBM_2": antennas.PBM_2,
    "PBM_3": antennas.PBM_3,
    "PBM_4": antennas.PBM_4,
    "PBM_5": antennas.PBM_5,
}


def ObjectiveFunction(g: Globals, R: Positions, Nd: int, p: int, j: int, FunctionName: str) -> Ext:
    Fitness = CASES[FunctionName](g, R, Nd, p, j)  # ocr: the scan leaves p out of the call to Sphere
    if g.options.OnEvaluation:  # harness observers
        g.options.OnEvaluation(j, p, [R[p, i, j] for i in TO(1, Nd)], Fitness)
    return Fitness
