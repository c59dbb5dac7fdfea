"""Random objects."""

import ctypes
import os
import threading
from collections.abc import Iterator
from typing import Any, NoReturn, SupportsIndex, TypeVar

from numpy.typing import DTypeLike

from . import _c as c
from ._arrays import Array, pointer, written
from ._calls import check, explained, made
from ._core import Core
from ._integers import natural
from ._weights import Table, packed

T_co = TypeVar("T_co", covariant=True)


def seed_or_fresh(seed: SupportsIndex | None) -> int:
    return int.from_bytes(os.urandom(8), "little") if seed is None else natural(seed, "a seed")


class Sampler(Iterator[tuple[T_co, ...]]):
    """Draws random objects; `Space.sampler` makes one. It is not cryptographic.

    A seed gives the same objects in every version and language, however they are split among `next` and `array`.
    """

    def __init__(self, core: Core, seed: SupportsIndex | None, distinct: bool, weights: Table | None = None) -> None:
        self._seed = seed_or_fresh(seed)
        if weights is None:
            flags = c.RANKLE_SAMPLE_DISTINCT if distinct else 0
            self._handle = made(c.rankle_sampler, c.rankle_sampler_new, core.handle, self._seed, flags)
        elif distinct:
            raise ValueError("weighted draws are independent, and so cannot be distinct")
        else:
            table = packed(core, weights, "weights")
            self._handle = explained(c.rankle_sampler, c.rankle_sampler_new_weighted, core.handle, *table, self._seed)
        self._core, self._distinct, self._lock = core, distinct, threading.Lock()

    @property
    def seed(self) -> int:
        """The seed, also if it was chosen at random."""
        return self._seed

    def __next__(self) -> tuple[T_co, ...]:
        row = (ctypes.c_uint32 * (self._core.width if self._core.size else 0))()
        if not self._core.size or not self._fill(4, 1, row, len(row)):
            raise StopIteration
        return self._core.unpack(row)

    def array(self, count: SupportsIndex, dtype: DTypeLike | None = None) -> Array:
        """The next objects, as rows. There are fewer than `count` only if none is left to draw.

        >>> rankle.permutations(3).sampler(7, distinct=True).array(100).shape
        (6, 3)
        """
        self._core.allow_arrays()
        return self._rows(count, dtype)

    def _rows(self, count: SupportsIndex, dtype: DTypeLike | None) -> Array:
        drawn = []

        def write(out: Array) -> None:
            drawn.append(self._fill(out.itemsize, len(out), pointer(out), out.size))

        rows = natural(count, "a count")
        shape = (min(rows, self._core.size) if self._distinct or not self._core.size else rows, self._core.width)
        return written(write, shape, self._core.largest, dtype, None)[: drawn[0]]

    def _fill(self, itemsize: int, *arguments: Any) -> int:
        call: Any = c.rankle_sampler_fill_u8 if itemsize == 1 else c.rankle_sampler_fill_u32
        done = ctypes.c_size_t()
        with self._lock:
            check(call(self._handle, *arguments, done))
        return done.value

    def __reduce__(self) -> NoReturn:
        raise TypeError("a sampler cannot be copied; give each worker the space and a seed of its own")
