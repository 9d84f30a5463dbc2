"""The constants in Intel's FPU. NOTICE credits those who found them."""

from .. import libmp as mp
from .micro import Micro


def _row(*texts: str) -> tuple[Micro, ...]:
    return tuple(map(Micro.parse, texts))


def _power_less_one(k: int) -> Micro:
    power = mp.mpf_exp(mp.mpf_mul(mp.ln2(200), mp.from_man_exp(k, -7)), 200)
    return Micro(mp.mpf_sub(power, mp.fone, 67, "n"))


LONG_SINE = _row(
    "-0x55555555555555555p-69",
    "0x44444444444443e35p-73",
    "-0x6806806806773c774p-79",
    "0x5c778e94f50956d70p-85",
    "-0x6b991122efa0532f0p-92",
    "0x58303f02614d5e4d8p-99",
)
LONG_COSINE = _row(
    "-0x7fffffffffffffffep-68",
    "0x55555555555554277p-71",
    "-0x5b05b05b05a18a1bap-76",
    "0x680680675b559f2cfp-82",
    "-0x49f93af61f5349300p-88",
    "0x47a4f2483514c1af8p-95",
)
SHORT_SINE = _row(
    "-0x55555555555555445p-69", "0x44444444443a3fdb6p-73", "-0x68068060b2044e9aep-79", "0x5c75716e60f321240p-85"
)
SHORT_COSINE = _row(
    "-0x7fffffffffffffa28p-68", "0x555555555539cfae6p-71", "-0x5b05b050f31b2e713p-76", "0x6803988d56e3bff10p-82"
)
LONG_EXPONENTIAL = _row(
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
SHORT_EXPONENTIAL = _row(
    "0x40000000000000000p-67",
    "0x5555555555555584fp-69",
    "0x555555555397fffd4p-71",
    "0x444444444250ced0cp-73",
    "0x5b05c3dd3901cea50p-76",
    "0x6806988938f4f2318p-79",
)
LN_2 = Micro.parse("0x58b90bfbe8e7bcd5ep-67")

# By the middle of each cell, in 64ths.
SINE_AND_COSINE_AT = {
    18: _row("0x470df5931ae1d9460p-68", "0x7af8853ddbbe9efd0p-67"),
    22: _row("0x5646f27e8bd65cbe4p-68", "0x7882fd26b35b03d34p-67"),
    26: _row("0x6529afa7d51b12963p-68", "0x7594fc1cf900fe89ep-67"),
    30: _row("0x73a74b8f52947b682p-68", "0x72316fe3386a10d5ap-67"),
    36: _row("0x44434312da70edd92p-67", "0x6c4741058a93188efp-67"),
    44: _row("0x513ace073ce1aac13p-67", "0x62ec4169772401864p-67"),
    52: _row("0x5cedda037a95df6eep-67", "0x5806149bd58f7d46dp-67"),
}
# Likewise in 128ths.
POWER_LESS_ONE_AT = {k: _power_less_one(k) for k in (*range(33, 64, 2), *range(66, 128, 4))}
