"""Arguments at and near every edge of the model of Intel's instructions."""

from random import Random

import numpy as np

from reference.precision import libmp
from reference.precision.elementary import definitions
from reference.precision.exact import from_raw


def long_doubles(raws):
    return np.array([from_raw(x, np.dtype(np.longdouble)) for x in raws])


def neighbours(x):
    """The 64-bit number nearest to x, and three on each side."""
    _, mantissa, exponent, length = libmp.rounded(x, 64, "n")
    finer = int(mantissa) << 65 - length  # below a power of two, the steps are half as wide
    return [libmp.from_man_exp(finer + step, exponent + length - 65, 64, "n") for step in range(-6, 7)]


def near(edges):
    return [x for edge in edges for x in neighbours(edge)]


def scattered(random, count, least, most):
    """Sizes from 2**least up to 2**most. Runs of zeros and ones make ties and long carries."""

    def mantissa():
        bits, run = random.getrandbits(64) | 1 << 63, (1 << random.randrange(64)) - 1
        return random.choice([bits, bits, bits | run, bits & ~run])

    return [libmp.from_man_exp(mantissa(), random.randrange(least, most) - 63) for _ in range(count)]


def arguments(name):
    random = Random(name)
    if name == "exp2_minus_one":
        edges = [libmp.from_man_exp(1, -68), *(libmp.from_man_exp(k, -7) for k in range(32, 128))]
        return [
            libmp.fzero,
            *near(edges),
            *scattered(random, 1500, -75, 0),
            *scattered(random, 3000, -4, 0),
        ]
    if name == "exp":
        edges = [libmp.mpf_div(libmp.from_man_exp(k, -6), definitions.LOG2_E, 99) for k in range(1, 200)]
        sizes = [*scattered(random, 1000, -75, 22), *scattered(random, 2000, -3, 7)]
        edges += [libmp.from_int(n) for n in (*range(11350, 11402, 3), 2**20)]  # where the 80-bit range ends
    else:
        cells = [libmp.fzero, libmp.from_man_exp(1, -32), *(libmp.from_man_exp(k, -6) for k in range(16, 52, 2))]
        cells += [libmp.mpf_shift(definitions.X87_QUARTER_TURN, -1)]
        turns = [libmp.mpf_mul(definitions.X87_QUARTER_TURN, libmp.from_int(k)) for k in (0, 1, 2, 3, 4, 10**6 + 1)]
        edges = [side(turn, cell) for turn in turns for cell in cells for side in (libmp.mpf_add, libmp.mpf_sub)]
        edges = [*(libmp.mpf_abs(edge) for edge in edges if edge[1]), libmp.from_int(2**63)]
        sizes = [*scattered(random, 1500, -40, 66), *scattered(random, 3000, -3, 9)]
    return [libmp.fzero, *(random.choice([x, libmp.mpf_neg(x)]) for x in [*near(edges), *sizes])]
