"""Costs and weights: a number for each value at each position."""

import ctypes
import math
from collections.abc import Iterable, Iterator, Mapping
from numbers import Integral
from typing import Any, TypeAlias

import numpy as np

from . import _c as c
from ._arrays import Array, pointer
from ._calls import Cause, check, explained
from ._core import Core
from ._integers import show
from ._loops import loop

Table: TypeAlias = Iterable[Iterable[float]] | Mapping[str, Any]


def _number(given: Any, what: str) -> float:
    if isinstance(given, str | bytes):
        raise TypeError(f"{what} are numbers, and not {given!r}")
    number = float(given)
    if isinstance(given, Integral) and abs(number) >= 2**53 and what == "costs":
        raise OverflowError(f"{show(int(given))} could be rounded; give a float, or use a larger unit")
    return number


def _row(given: Any, what: str) -> list[float]:
    if isinstance(given, Mapping | set | frozenset) or not isinstance(given, Iterable):
        raise TypeError(f"a row of {what} is a list with a number for each value, not {type(given).__name__}")
    return [_number(each, what) for each in given]


def packed(core: Core, table: Table, what: str) -> tuple[Any, int, int]:
    """A table as arguments: its numbers, how many there are, and the length of a row. Short rows end in NaN."""
    if isinstance(table, Mapping):
        raise TypeError(f"{what} have a row for each position; only a grid takes them by name")
    rows = [_row(row, what) for row in (np.asanyarray(table).tolist() if hasattr(table, "__array__") else table)]
    if len(rows) != core.width:
        raise ValueError(f"{what} need a row for each of {core.width} positions, but have {len(rows)}")
    array = np.full((len(rows), max(map(len, rows), default=0)), math.nan)
    for room, row in zip(array, rows):
        room[: len(row)] = row
    return pointer(array), array.size, array.shape[1]


def best(core: Core, costs: Table) -> Iterator[tuple[Any, float]]:
    handle = explained(c.rankle_best, c.rankle_best_new, core.handle, *packed(core, costs, "costs"))
    found, done = np.empty(0), ctypes.c_size_t()

    def fill(out: Array) -> int:
        nonlocal found
        found, call = np.empty(len(out)), c.rankle_best_fill_u8 if out.itemsize == 1 else c.rankle_best_fill_u32
        status = call(handle, len(out), pointer(out), out.size, pointer(found), done)
        if status == c.RANKLE_TOO_LARGE:
            raise OverflowError(f"too many objects have one cost to sort them in the order of {core.name}; use lex")
        check(status)
        return done.value

    return loop(list(zip(core.tuples(rows), found.tolist())) for rows in core.growing(fill))


def count_by_position(core: Core) -> list[list[int]]:
    shape, cause = (core.width, core.largest + 1, max(1, -(-core.size.bit_length() // 64))), Cause()
    if math.prod(shape) >> 27:
        raise OverflowError("the counts by position would pass 1024 MiB")
    words = np.empty(shape, np.uint64)
    check(c.rankle_count_by_position(core.handle, shape[1], shape[2], pointer(words), words.size, cause), cause)
    return [[int.from_bytes(count.tobytes(), "little") for count in row] for row in words.astype("<u8")]
