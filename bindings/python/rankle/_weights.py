"""Costs and weights: a number for each value at each position."""

import ctypes
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from numbers import Integral
from typing import Any, TypeAlias

import numpy as np

from . import _c as c
from ._arrays import Array, pointer
from ._calls import Cause, check, explained
from ._core import Core
from ._integers import show
from ._items import Flagged
from ._loops import loop
from ._names import numbering
from ._tables import Labelled, are_default, in_order, labelled, labelled_rows, some

Table: TypeAlias = Iterable[Iterable[float]] | Mapping[str, Any]

_BY_PLACE = "to go by place, give to_numpy()"


def _number(given: Any, what: str) -> float:
    if isinstance(given, str | bytes):
        raise TypeError(f"{what} are numbers, and not {given!r}")
    number = float(given)
    if isinstance(given, Integral) and abs(number) >= 2**53 and what == "costs":
        raise OverflowError(f"{show(int(given))} could be rounded; give a float, or use a larger unit")
    return number


def entries_of(row: Any, what: str) -> Labelled:
    if isinstance(row, Mapping | set | frozenset | str | bytes) or not isinstance(row, Iterable):
        raise TypeError(f"a row of {what} is a list with a number for each value, not {type(row).__name__}")
    return labelled(row)


def _value_count(core: Core) -> int:
    """The most values that a position could have, were there no rules."""
    count = ctypes.c_uint32()
    if not core.size or c.rankle_space_degree(core.handle, c.RANKLE_ACTION_VALUES, count):
        return 2**32
    return count.value if isinstance(core.items, Flagged | None) else max(count.value, len(core.items.items))


def _by_position(core: Core, table: Table, what: str) -> list[Any]:
    """A position has a name in a subset, and in a derangement, where it is the place that an item must leave."""
    items = core.items.items if core.items else ()
    are_named = isinstance(core.items, Flagged) or core.name.startswith("derangements:") and len(items) == core.width
    rows = labelled_rows(table, isinstance(core.items, Flagged) and numbering(items) or ())
    if are_named:
        return in_order(rows, items, "items", _BY_PLACE)
    if rows.labels and not are_default(rows.labels):
        raise ValueError(
            f"the rows of {what} are the positions 0, 1, 2 and so on, but have the labels {some(rows.labels)}; "
            "to take them in order use reset_index(drop=True), or if they are the values, transpose the table"
        )
    return rows.entries


def _by_value(row: Labelled, items: Sequence[Any], count: int) -> list[Any]:
    """Values that have no items are their own names, and those that a rule excludes may be left out."""
    if items:
        return in_order(row, items, "items", _BY_PLACE)
    if not row.labels or are_default(row.labels):
        return row.entries
    for label in row.labels:
        if not isinstance(label, Integral) or not 0 <= int(label) < count:
            raise ValueError(f"the label {label!r} is none of the values, which are 0 to {count - 1}; {_BY_PLACE}")
    values = sorted(set(row.labels))
    found = dict(zip(values, in_order(row, values, "values", _BY_PLACE)))
    return [found.get(value, math.nan) for value in range(values[-1] + 1)]


def packed(core: Core, table: Table, what: str) -> tuple[Any, int, int]:
    """A table as arguments: its numbers, how many there are, and the length of a row. Short rows end in NaN."""
    if isinstance(table, Mapping):
        raise TypeError(f"{what} have a row for each position; only a grid takes a mapping of them")
    if isinstance(table, set | frozenset):
        raise TypeError(f"{what} have a row for each position in turn, and a set has no order")
    given = [entries_of(row, what) for row in _by_position(core, table, what)]
    if len(given) != core.width:
        raise ValueError(f"{what} need a row for each of {core.width} positions, but have {len(given)}")
    items, count = () if isinstance(core.items, Flagged | None) else core.items.items, _value_count(core)
    rows = [[_number(each, what) for each in _by_value(row, items, count)] for row in given]
    for position, row in enumerate(rows):
        if len(row) > count:
            raise ValueError(
                f"row {position} has {len(row)} {what}, which are too many for {count} values; "
                "there is a row for each position, and a column for each value from the first"
            )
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
