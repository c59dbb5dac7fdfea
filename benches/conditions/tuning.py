"""Search spaces of the kind that GPU kernels are tuned over: parameters with their values, and conditions."""

from collections.abc import Sequence
from typing import NamedTuple


class Tuning(NamedTuple):
    name: str
    parameters: dict[str, Sequence[int]]
    conditions: list[str]


def powers(low: int, high: int) -> list[int]:
    return [2**exponent for exponent in range(31) if low <= 2**exponent <= high]


def each(names: str, values: Sequence[int]) -> dict[str, Sequence[int]]:
    return dict.fromkeys(names.split(), values)


FLAG = [0, 1]
TILED = [
    "kwg % kwi == 0",
    "mwg % (mdimc * vwm) == 0",
    "nwg % (ndimc * vwn) == 0",
    "mwg % (mdima * vwm) == 0",
    "nwg % (ndimb * vwn) == 0",
    "kwg % ((mdimc * ndimc) // mdima) == 0",
    "kwg % ((mdimc * ndimc) // ndimb) == 0",
]

SPACES = [
    Tuning(
        "matrix product",
        each("mwg nwg", powers(16, 128))
        | each("kwg", [16, 32])
        | each("mdimc ndimc mdima ndimb", [8, 16, 32])
        | each("kwi", [2])
        | each("vwm vwn", powers(1, 8))
        | each("strm strn sa sb", FLAG)
        | each("precision", [32])
        | each("unroll", [1]),
        TILED,
    ),
    Tuning(
        "matrix product, wide",
        each("mwg nwg", powers(16, 256))
        | each("kwg", powers(16, 64))
        | each("mdimc ndimc mdima ndimb", powers(8, 32))
        | each("kwi", [2, 8])
        | each("vwm vwn", powers(1, 8))
        | each("strm strn sa sb prefetch", FLAG)
        | each("precision", [32])
        | each("unroll", [1]),
        [*TILED, "mdimc * ndimc <= 1024", "(sa * mwg + sb * nwg) * kwg * 4 <= 49152"],
    ),
    Tuning(
        "dedispersion",
        each("bx", [1, 2, 4, 8, *range(16, 257, 16)])
        | each("by", range(8, 257, 8))
        | each("tx", range(1, 5))
        | each("ty", range(1, 9))
        | each("sx sy", FLAG)
        | each("blocks", range(5))
        | each("unroll", [1]),
        ["32 <= bx * by <= 1024", "tx > 1 or sx == 0", "ty > 1 or sy == 0"],
    ),
    Tuning(
        "heat stencil",
        each("bx", [1, 2, 4, 8, 16, *range(32, 1025, 32)])
        | each("by", powers(1, 32))
        | each("tx ty steps unroll", range(1, 11))
        | each("shared", FLAG)
        | each("blocks", range(5)),
        [
            "32 <= bx * by <= 1024",
            "steps % unroll == 0",
            "(bx * tx + steps * 2) * (by * ty + steps * 2) * (2 + shared) * 4 <= 49152",
            "blocks == 0 or (bx * tx + steps * 2) * (by * ty + steps * 2) * (2 + shared) * 4 * blocks <= 49152",
        ],
    ),
    Tuning(
        "convolution",
        each("bx", range(16, 257, 16))
        | each("by", powers(1, 16))
        | each("tx ty", range(1, 9))
        | each("cached padded shared", FLAG)
        | each("fx fy", [7, 15]),
        [
            "bx * by <= 1024",
            "padded == 0 or bx % 32 != 0",
            "padded == 0 or shared != 0",
            "shared == 0 or (bx * tx + fx - 1) * (by * ty + fy - 1) < 12288",
            "tx * ty <= 32",
        ],
    ),
    Tuning(
        "stencil in three dimensions",
        each("bx by bz", powers(1, 256))
        | each("tx ty tz", range(1, 9))
        | each("ux uy uz", range(1, 7))
        | each("vector", [1, 2, 4])
        | each("shared swap", FLAG),
        [
            "64 <= bx * by * bz <= 1024",
            "bx >= 16",
            "tx % ux == 0",
            "ty % uy == 0",
            "tz % uz == 0",
            "tx % vector == 0",
            "tx * ty * tz <= 32",
            "384 % (bx * tx) == 0",
            "384 % (by * ty) == 0",
            "shared == 0 or (bx * tx + 2) * (by * ty + 2) * (bz * tz + 2) <= 12288",
        ],
    ),
    Tuning(
        "pair distances",
        each("bx", powers(32, 1024))
        | each("by", powers(1, 32))
        | each("tx ty", range(1, 9))
        | each("shared", range(3))
        | each("ux uy", range(1, 9))
        | each("column", FLAG)
        | each("blocks", powers(1, 1024)),
        ["32 <= bx * by <= 1024", "tx % ux == 0", "ty % uy == 0", "column == 1 or blocks == 1"],
    ),
]
