"""A space in the library, and its calls on plain numbers. `Space`, its slices and its orbits share one."""

import copy
import ctypes
import math
import operator
import struct
from collections.abc import Callable, Iterable, Iterator
from ctypes import byref
from functools import cache, cached_property
from itertools import islice, repeat
from typing import Any, SupportsIndex

import numpy as np
from numpy.typing import ArrayLike

from . import _c as c
from ._abi import bare, bare_size
from ._arrays import Array, element_type, integers, naturals, place, pointer, unsigned
from ._calls import Cause, check, check_threads, failure, text
from ._integers import from_big, integer, natural, show, to_big
from ._items import Flagged, Items, elements_of

_rank, _unrank, _word = bare(c.rankle_rank), bare(c.rankle_unrank), ctypes.c_uint64.from_param
# A call costs more than the work in a tiny space. So one of up to this many elements in all keeps the objects asked for.
_REMEMBERED = 2**14
# The most elements that a loop fetches at once.
LOOP_ELEMENTS = 2**14


def _unranker(
    handle: c.rankle_space, row_type: Any, layout: struct.Struct, items: Items | None
) -> Callable[[int], tuple[Any, ...]]:
    """A function from a rank that is in range to its object."""
    width, unpack = bare_size(row_type._length_), layout.unpack

    def unrank(rank: int) -> tuple[Any, ...]:
        row = row_type()
        if rank >> 64:
            check(c.rankle_unrank_big(handle, to_big(rank), row, len(row)))
        elif status := _unrank(handle, _word(rank), row, width):
            raise failure(status)
        return items.decode(unpack(row)) if items else unpack(row)

    return unrank


class Core:
    def __init__(self, handle: c.rankle_space, items: tuple[Any, ...] | None = None) -> None:
        self.handle = handle
        self.width: int = c.rankle_space_width(handle)
        self.largest: int = c.rankle_space_max_element(handle)
        self.compact = element_type(self.largest)
        self.size = integer(c.rankle_count_big, handle)
        self.words: int = c.rankle_space_words_per_rank(handle)
        self._threaded: dict[int, Core] = {}
        self.items = None if items is None else self._codec(items)
        self._row, self._layout = ctypes.c_uint32 * self.width, struct.Struct(f"{self.width}I")
        self._bare_width = bare_size(self.width)
        self.object = _unranker(handle, self._row, self._layout, self.items)
        if self.size * self.width <= _REMEMBERED:
            self.object = cache(self.object)

    @cached_property
    def name(self) -> str:
        return text(c.rankle_space_name, self.handle)

    def on(self, threads: SupportsIndex) -> "Core":
        """The same space, with so many threads for its batches, cursors and samplers."""
        if type(threads) is int and threads == 1:
            return self
        count = natural(threads, "the number of threads")
        if count not in self._threaded:
            twin = copy.copy(self)
            twin.handle, twin._threaded = c.rankle_space(), {}
            check_threads(c.rankle_space_with_threads(self.handle, count, twin.handle), count)
            self._threaded[count] = twin
        return self._threaded[count]

    def _codec(self, items: tuple[Any, ...]) -> Items:
        if self.size == 0 or self.width == 0:
            return Items(items)
        meanings = np.empty(self.width, np.uint32)
        check(c.rankle_space_meanings(self.handle, pointer(meanings), self.width))
        flags = np.count_nonzero(meanings == c.RANKLE_MEANS_FLAG)
        if flags == self.width == len(items):
            return Flagged(items)
        if flags:
            raise ValueError(
                f"{self.name} takes an item for each flag, and not {len(items)}; to spell flags, use tuples"
            )
        if (meanings == c.RANKLE_MEANS_SIZE).any():
            raise ValueError(f"the elements of {self.name} are amounts, which name no items")
        if self.largest >= len(items):
            raise ValueError(f"{self.name} needs {self.largest + 1} items, and not {len(items)}")
        return Items(items)

    def rank(self, packed: bytes) -> int:
        if self.size >> 64:
            big = to_big()
            self.judge(c.rankle_rank_big(self.handle, self._row.from_buffer_copy(packed), self.width, big), packed)
            return from_big(big)
        word = ctypes.c_uint64()
        if status := _rank(self.handle, packed, self._bare_width, byref(word)):
            self.judge(status, packed)
        return word.value

    def pack(self, chosen: Iterable[Any]) -> bytes:
        """The caller's object as `width` numbers of 32 bits."""
        elements = self.items.encode(chosen) if self.items else elements_of(chosen)
        try:
            return self._layout.pack(*elements)
        except struct.error:
            numbers = [operator.index(element) for element in elements]
        if len(numbers) != self.width:
            raise ValueError(f"an object of {self.name} has {self.width} elements, and not {len(numbers)}")
        raise self._stray(next(number for number in numbers if number >> 32))

    def unpack(self, row: Any) -> tuple[Any, ...]:
        elements = self._layout.unpack(row)
        return self.items.decode(elements) if self.items else elements

    def row(self, chosen: Iterable[Any]) -> Any:
        """Like `pack`, in a buffer that a call may change."""
        return self._row.from_buffer_copy(self.pack(chosen))

    def judge(self, status: int, packed: Any, prefix: str = "") -> None:
        """Raises for a failed call on one object, with the reason if the object is at fault."""
        if status == c.RANKLE_BAD_OBJECT:
            row, cause = self._row.from_buffer_copy(packed), Cause()
            if c.rankle_space_check(self.handle, row, self.width, cause):
                raise ValueError(f"{prefix}{cause}")
        check(status)

    def allow_arrays(self) -> None:
        if self.items and self.items.may_mislead:
            raise ValueError(
                "arrays and masks hold the indexes of items, which could be taken for these items themselves; "
                f"use rankle.space({self.name!r}) for the indexes, or numpy.array(space) for the items"
            )

    def rows(self, objects: ArrayLike) -> Array:
        """The caller's batch as packed elements of 8 or 32 bits."""
        self.allow_arrays()
        array = integers(objects, "objects", flags=self.largest <= 1)
        if array.shape == (0,) and self.width:
            array = array.reshape(0, self.width)
        if array.shape[-1:] != (self.width,):
            raise ValueError(f"objects of {self.name} have shape (..., {self.width}), and not {array.shape}")
        dtype = np.dtype(f"u{array.itemsize}") if array.itemsize in (1, 4) else self.compact

        def refusal(index: int) -> Exception:
            return self._stray(int(array.flat[index]), place(index // self.width, array.shape[:-1]))

        return unsigned(array, dtype, refusal)

    def masks(self, masks: ArrayLike) -> Array:
        """The caller's masks as packed words."""
        self.allow_arrays()
        return naturals(masks, "masks", np.uint64)

    def judge_batch(self, status: int, batch: Array, done: int, are_masks: bool = False) -> None:
        """Raises for a failed call on objects or masks, of which `done` succeeded."""
        if are_masks and status == c.RANKLE_UNSUPPORTED:
            raise ValueError(f"only subsets and combinations of up to 64 points have masks, and not {self.name}")
        if status == c.RANKLE_BAD_OBJECT and are_masks:
            raise ValueError(f"{place(done, batch.shape)}the mask {int(batch.flat[done]):#x} is not in {self.name}")
        if status == c.RANKLE_BAD_OBJECT:
            row = batch.reshape(math.prod(batch.shape[:-1]), self.width)[done]
            self.judge(status, row.astype(np.uint32).tobytes(), place(done, batch.shape[:-1]))
        check(status)

    def out_of_range(self, rank: int, prefix: str = "") -> Exception:
        return IndexError(f"{prefix}{self.name} has {show(self.size)} objects, and so no rank {show(rank)}")

    def _stray(self, element: int, prefix: str = "") -> Exception:
        return ValueError(f"{prefix}no object of {self.name} has the element {show(element)}")

    def tuples(self, batch: Array) -> list[tuple[Any, ...]]:
        """The rows of a packed array, as the caller sees objects."""
        return list(self._objects(batch)) if batch.size else [()] * len(batch)

    def lists(self, batches: Iterable[Array]) -> Iterator[list[tuple[Any, ...]]]:
        """Like `tuples`, for a loop. A list that is short enough reuses the last one's memory, and starts no collection."""
        for batch in batches:
            objects = self._objects(batch) if batch.size else repeat((), len(batch))
            while some := list(islice(objects, 640)):
                yield some

    def _objects(self, batch: Array) -> Iterator[tuple[Any, ...]]:
        rows = struct.iter_unpack(f"{self.width}{batch.dtype.char}", batch.data)
        return map(self.items.decode, rows) if self.items else rows

    def rows_within(self, elements: int) -> int:
        """How many objects make a batch of about so many elements; at least one."""
        return max(1, elements // max(1, self.width))

    def growing(self, fill: Callable[[Array], int]) -> Iterator[Array]:
        """Batches for a loop. The first are short, since a loop may end early and an object may be slow to find."""
        count, most = 1, self.rows_within(LOOP_ELEMENTS)
        while self.size:
            batch = np.empty((count, self.width), self.compact)
            if done := fill(batch):
                yield batch[:done]
            if done < count:
                return
            count = min(4 * count, most)
