"""Walking a range of a space's ranks."""

import ctypes
from collections.abc import Callable, Iterator

import numpy as np

from . import _c as c
from ._arrays import Array, pointer
from ._batches import unrank_into
from ._calls import check, made
from ._core import Core
from ._integers import to_big


def size_of(ranks: range) -> int:
    """`len` stops at 63 bits."""
    return ranks.index(ranks[-1]) + 1 if ranks else 0


def _cursor(core: Core, ranks: range) -> c.rankle_cursor:
    """Over ranks that step by 1 or by -1."""
    space, start = core.handle, ranks.start
    if ranks.step < 0:
        space, start = made(c.rankle_space, c.rankle_space_reverse, space), core.size - 1 - start
    start = start if ranks else 0
    cursor = made(c.rankle_cursor, c.rankle_cursor_new, space)
    check(c.rankle_cursor_set_range_big(cursor, to_big(start), to_big(start + size_of(ranks))))
    return cursor


def filler(core: Core, left: range) -> Callable[[Array], int]:
    """A function that writes the next objects, or masks if the array is of words, and says how many."""
    done = ctypes.c_size_t()

    def by_unranking(out: Array) -> int:
        nonlocal left
        now, left = left[: len(out)], left[len(out) :]
        if now and core.size >> 63 == 0 and abs(now.step) < core.size:
            ranks = np.arange(len(now), dtype=np.int64) * now.step + now.start
        else:
            ranks = np.array(list(now), dtype=object)
        unrank_into(core, ranks, out[: len(now)])
        return len(now)

    def by_stepping(out: Array) -> int:
        if out.itemsize == 8:
            status = c.rankle_cursor_fill_masks(cursor, len(out), pointer(out), done)
        else:
            call = c.rankle_cursor_fill_u8 if out.itemsize == 1 else c.rankle_cursor_fill_u32
            status = call(cursor, len(out), pointer(out), out.size, done)
        core.judge_batch(status, out, done.value, are_masks=out.itemsize == 8)
        return done.value

    if abs(left.step) != 1:
        return by_unranking
    cursor = _cursor(core, left)
    return by_stepping


def changes(core: Core, ranks: range) -> Iterator[list[tuple[int, int]]]:
    """Lists of the steps from each rank to the next."""
    cursor, pairs, done = _cursor(core, ranks), np.empty((2048, 2), np.uint32), ctypes.c_size_t(1)
    while done.value:
        check(c.rankle_cursor_fill_changes(cursor, len(pairs), pointer(pairs), pairs.size, done))
        yield list(zip(*pairs[: done.value].T.tolist()))
