"""The constants in Intel's FPU, and in the runtime's EXP. NOTICE credits those who found them."""

from math import isqrt

from ..c_types import Wide, cfunc
from .micro import cut_67


@cfunc
def parsed(text: str) -> Wide:
    """Read text such as 0x12p-3, which is hexadecimal 12 times 2**-3."""
    magnitude, exponent = text.split("p")
    return cut_67(Wide(abs(int(magnitude, 16)), int(exponent), text.startswith("-")))


def row(*texts: str) -> list[Wide]:
    return [parsed(text) for text in texts]


def power_less_one(node: int) -> str:
    """Return 2**(node / 128) - 1 to the nearest 67 bits, by seven square roots, as text for `parsed`."""
    unit: int = 1 << 100
    power = unit << node
    for _ in range(7):
        power = isqrt(power * unit)
    fine = power - unit
    spare = fine.bit_length() - 67
    return f"{((fine >> (spare - 1)) + 1) >> 1:x}p{spare - 100}"


ONE = parsed("0x1p0")
QUARTER_TURN = int("3243f6a8885a308d3", 16)  # in units of 2**-65, from pi cut to 66 bits
LONG_SINE = row(
    "-0x55555555555555555p-69",
    "0x44444444444443e35p-73",
    "-0x6806806806773c774p-79",
    "0x5c778e94f50956d70p-85",
    "-0x6b991122efa0532f0p-92",
    "0x58303f02614d5e4d8p-99",
)
LONG_COSINE = row(
    "-0x7fffffffffffffffep-68",
    "0x55555555555554277p-71",
    "-0x5b05b05b05a18a1bap-76",
    "0x680680675b559f2cfp-82",
    "-0x49f93af61f5349300p-88",
    "0x47a4f2483514c1af8p-95",
)
SHORT_SINE = row(
    "-0x55555555555555445p-69", "0x44444444443a3fdb6p-73", "-0x68068060b2044e9aep-79", "0x5c75716e60f321240p-85"
)
SHORT_COSINE = row(
    "-0x7fffffffffffffa28p-68", "0x555555555539cfae6p-71", "-0x5b05b050f31b2e713p-76", "0x6803988d56e3bff10p-82"
)
LONG_EXPONENTIAL = row(
    "0x40000000000000000p-67",
    "0x5555555555555558ep-69",
    "0x5555555555555558bp-71",
    "0x444444444443db621p-73",
    "0x5b05b05b05afd42f4p-76",
    "0x68068068163b44194p-79",
    "0x6806806815d1b6d8ap-82",
    "0x5c778d8e0384c73abp-85",
    "0x49f93e0ef41d6086bp-88",
    "0x6ba8b65b40f9c0ce8p-92",
    "0x47c5b695d0d1289a8p-95",
)
SHORT_EXPONENTIAL = row(
    "0x40000000000000000p-67",
    "0x5555555555555584fp-69",
    "0x555555555397fffd4p-71",
    "0x444444444250ced0cp-73",
    "0x5b05c3dd3901cea50p-76",
    "0x6806988938f4f2318p-79",
)
LN_2 = parsed("0x58b90bfbe8e7bcd5ep-67")

LOG2_E = parsed("0xb8aa3b295c17f0bcp-63")
ROOT_TWO = parsed("0xb504f333f9de6485p-63")

# From 1/4 up, each octave is divided into equal cells, and a table has the value at the middle of each: its node.
# For the sine and the cosine there are 4 cells in an octave, and for the power of two there are 16.
SINE_AT_NODE = row(
    "0x470df5931ae1d9460p-68",
    "0x5646f27e8bd65cbe4p-68",
    "0x6529afa7d51b12963p-68",
    "0x73a74b8f52947b682p-68",
    "0x44434312da70edd92p-67",
    "0x513ace073ce1aac13p-67",
    "0x5cedda037a95df6eep-67",
)
COSINE_AT_NODE = row(
    "0x7af8853ddbbe9efd0p-67",
    "0x7882fd26b35b03d34p-67",
    "0x7594fc1cf900fe89ep-67",
    "0x72316fe3386a10d5ap-67",
    "0x6c4741058a93188efp-67",
    "0x62ec4169772401864p-67",
    "0x5806149bd58f7d46dp-67",
)
POWER_LESS_ONE_AT_NODE = row(*map(power_less_one, [*range(33, 64, 2), *range(66, 128, 4)]))
