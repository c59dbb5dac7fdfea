"""Ranking and unranking whole arrays."""

import ctypes
import math
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike, DTypeLike

from . import _c as c
from ._arrays import Array, integers, place, pointer, unsigned, written
from ._core import Core

LARGEST_WORD = 2**64 - 1


def unrank(core: Core, ranks: ArrayLike, dtype: DTypeLike | None, out: Array | None) -> Array:
    core.allow_arrays()
    given = integers(ranks, "ranks")
    return written(
        lambda objects: unrank_into(core, given, objects),
        (*given.shape, core.width),
        core.largest,
        dtype,
        out,
        source=given,
    )


def unrank_masks(core: Core, ranks: ArrayLike, out: Array | None) -> Array:
    core.allow_arrays()
    given = integers(ranks, "ranks")
    return written(
        lambda masks: unrank_into(core, given, masks),
        given.shape,
        largest_mask(core),
        None,
        out,
        words=True,
        source=given,
    )


def largest_mask(core: Core) -> int:
    """A bound: the points are the flags of a subset, or the elements of a combination."""
    return (1 << min(64, max(core.width, core.largest + 1))) - 1


def unrank_into(core: Core, ranks: Array, out: Array) -> None:
    """Writes objects, or masks if `out` is of words."""

    def refusal(index: int) -> Exception:
        return core.out_of_range(int(ranks.flat[index]), place(index, ranks.shape))

    are_masks = out.itemsize == 8
    if ranks.dtype.kind == "O" and core.size >> 64 and not are_masks:
        for index, (rank, row) in enumerate(zip(ranks.flat, out.reshape(-1, core.width))):
            if not 0 <= rank < core.size:
                raise refusal(index)
            row[:] = core.elements(rank)
        return
    words, done = unsigned(ranks, np.uint64, refusal, unused_sign=core.size <= 2**63), ctypes.c_size_t()
    if are_masks:
        status = c.rankle_unrank_masks(core.handle, pointer(words), pointer(out), words.size, done)
    else:
        call = c.rankle_unrank_batch_u8 if out.itemsize == 1 else c.rankle_unrank_batch_u32
        status = call(core.handle, pointer(words), words.size, pointer(out), out.size, done)
    if status == c.RANKLE_BAD_RANK:
        raise refusal(done.value)
    core.judge_batch(status, out, done.value, are_masks)


def rank(core: Core, objects: ArrayLike, out: Array | None) -> Array:
    rows = core.rows(objects)
    if core.size <= 2**64:
        call = c.rankle_rank_batch_u8 if rows.itemsize == 1 else c.rankle_rank_batch_u32
        return number(core, rows, lambda *rest: call(core.handle, *rest), core.size, out)
    if out is not None:
        raise ValueError(f"the ranks of {core.name} pass 64 bits, so they cannot go into `out`")
    ranks = np.empty(math.prod(rows.shape[:-1]), object)
    for index, row in enumerate(rows.reshape(-1, core.width)):
        try:
            ranks[index] = core.rank(row.astype(np.uint32).tobytes())
        except ValueError as error:
            raise ValueError(f"{place(index, rows.shape[:-1])}{error}") from None
    return ranks.reshape(rows.shape[:-1])


def rank_masks(core: Core, masks: ArrayLike, out: Array | None) -> Array:
    words = core.masks(masks)
    return number(core, words, lambda *rest: c.rankle_rank_masks(core.handle, *rest), core.size, out)


def number(core: Core, batch: Array, call: Callable[..., int], size: int, out: Array | None) -> Array:
    """A number below `size` for each object of a packed batch, or for each mask if it is of words."""
    are_masks = batch.itemsize == 8

    def write(numbers: Array) -> None:
        given = [pointer(batch)] if are_masks else [pointer(batch), batch.size]
        done = ctypes.c_size_t()
        status = call(*given, pointer(numbers), numbers.size, done)
        core.judge_batch(status, batch, done.value, are_masks)

    shape = batch.shape if are_masks else batch.shape[:-1]
    return written(write, shape, min(max(size - 1, 0), LARGEST_WORD), None, out, words=True, source=batch)
