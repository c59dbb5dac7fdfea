"""Ranking and unranking whole arrays."""

import ctypes
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike, DTypeLike

from . import _c as c
from ._arrays import Array, from_words, integers, naturals, place, pointer, to_words, unsigned, written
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
        try:
            spelled = to_words(ranks, core.words)
        except OverflowError:
            raise refusal(next(index for index, rank in enumerate(ranks.flat) if not 0 <= rank < core.size)) from None
        return _unrank_words_into(core, spelled, out)
    words, done = unsigned(ranks, np.uint64, refusal, unused_sign=core.size <= 2**63), ctypes.c_size_t()
    if are_masks:
        status = c.rankle_unrank_masks(core.handle, pointer(words), pointer(out), words.size, done)
    else:
        call = c.rankle_unrank_batch_u8 if out.itemsize == 1 else c.rankle_unrank_batch_u32
        status = call(core.handle, pointer(words), words.size, pointer(out), out.size, done)
    if status == c.RANKLE_BAD_RANK:
        raise refusal(done.value)
    core.judge_batch(status, out, done.value, are_masks)


def unrank_words(core: Core, ranks: ArrayLike, dtype: DTypeLike | None, out: Array | None) -> Array:
    core.allow_arrays()
    given = naturals(ranks, "the words of ranks", np.uint64)
    if given.shape == (0,):
        given = given.reshape(0, core.words)
    if given.shape[-1:] != (core.words,):
        raise ValueError(f"the ranks of {core.name} have shape (..., {core.words}) in words, and not {given.shape}")
    shape = (*given.shape[:-1], core.width)
    return written(lambda rows: _unrank_words_into(core, given, rows), shape, core.largest, dtype, out, source=given)


def _unrank_words_into(core: Core, ranks: Array, out: Array) -> None:
    call, done = c.rankle_unrank_words_u8 if out.itemsize == 1 else c.rankle_unrank_words_u32, ctypes.c_size_t()
    status = call(core.handle, pointer(ranks), ranks.size // core.words, core.words, pointer(out), out.size, done)
    if status == c.RANKLE_BAD_RANK:
        rank = from_words(ranks.reshape(-1, core.words)[done.value]).item()
        raise core.out_of_range(rank, place(done.value, ranks.shape[:-1]))
    core.judge_batch(status, out, done.value)


def rank(core: Core, objects: ArrayLike, out: Array | None) -> Array:
    rows = core.rows(objects)
    if core.size <= 2**64:
        call = c.rankle_rank_batch_u8 if rows.itemsize == 1 else c.rankle_rank_batch_u32
        return number(core, rows, lambda *rest: call(core.handle, *rest), core.size, out)
    if out is not None:
        raise ValueError(f"the ranks of {core.name} pass 64 bits, so they cannot go into `out`; use rank_words")
    return from_words(rank_words(core, rows, None))


def rank_words(core: Core, objects: ArrayLike, out: Array | None) -> Array:
    rows, done = core.rows(objects), ctypes.c_size_t()
    call = c.rankle_rank_words_u8 if rows.itemsize == 1 else c.rankle_rank_words_u32

    def write(ranks: Array) -> None:
        status = call(core.handle, pointer(rows), rows.size, pointer(ranks), ranks.size // core.words, core.words, done)
        core.judge_batch(status, rows, done.value)

    largest = min(max(core.size - 1, 0), LARGEST_WORD)
    return written(write, (*rows.shape[:-1], core.words), largest, None, out, words=True, source=rows)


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
