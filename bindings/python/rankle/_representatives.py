"""Listing one object of each orbit."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable, Iterator
from typing import Any, Literal, SupportsIndex, TypeVar, overload

import numpy as np
from numpy.typing import DTypeLike

from . import _c as c
from ._arrays import Array, pointer, written
from ._calls import check, failure
from ._core import LOOP_ELEMENTS
from ._integers import batch_size, checked_shard, natural, show, to_big
from ._loops import loop, one_by_one
from ._symmetry import Symmetry, maybe

T_co = TypeVar("T_co", covariant=True)
_CHUNK = 2**22


class Representatives(Iterable[tuple[T_co, ...]]):
    """The lowest-ranked object of each orbit, in order: all of an `Orbits`, or a part that its methods give.

    In lex and colex orders a loop mostly takes constant memory, and time in proportion to the orbits.
    """

    def __init__(
        self,
        orbits: Representatives[T_co],
        index: SupportsIndex = 0,
        shards: SupportsIndex = 1,
        start: SupportsIndex = 0,
    ) -> None:
        self._orbits: Representatives[T_co] = orbits._whole
        self._symmetry: Symmetry = orbits._symmetry
        self._shard, self._start = checked_shard(index, shards), natural(start, "a rank", None)

    @property
    def _whole(self) -> Representatives[T_co]:
        return self._orbits

    def __reduce__(self) -> tuple[Any, ...]:
        return Representatives, (self._whole, *self._shard, self._start)

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if isinstance(other, Representatives) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    def _key(self) -> tuple[Any, ...]:
        return *self._symmetry.key(), self._shard, self._start

    def __repr__(self) -> str:
        return f"{self._whole!r}.shard{self._shard}" + (f".starting_at({show(self._start)})" if self._start else "")

    def starting_at(self, rank: SupportsIndex) -> Representatives[T_co]:
        """Those whose rank in the space is at least this. A job resumes from one more than the last that it finished.

        >>> rings = rankle.orbits(rankle.combinations(6, 3), "dihedral:6")
        >>> list(rings.starting_at(rings.space.index((0, 1, 3)) + 1))
        [(0, 2, 4)]
        """
        return Representatives(self._whole, *self._shard, max(self._start, natural(rank, "a rank", None)))

    def __iter__(self) -> Iterator[tuple[T_co, ...]]:
        core = self._symmetry.core
        return loop(map(core.tuples, core.growing(self._filler())))

    def with_sizes(self) -> Iterator[tuple[tuple[T_co, ...], int]]:
        """Each representative with the number of objects in its orbit.

        >>> list(rankle.orbits(rankle.combinations(6, 3), "dihedral:6").with_sizes())
        [((0, 1, 2), 6), ((0, 1, 3), 12), ((0, 2, 4), 2)]
        """
        symmetry, core = self._symmetry, self._symmetry.core
        if symmetry.group.order >> 64:
            return one_by_one((each, symmetry.orbit_size(each)) for each in self)
        batches = self._batches(core.rows_within(LOOP_ELEMENTS), core.compact, False, True)
        return loop(list(zip(core.tuples(rows), sizes.tolist())) for rows, sizes in batches)

    def batches(self, size: SupportsIndex = 65536, dtype: DTypeLike | None = None) -> Iterator[Array]:
        """The representatives, in new arrays of up to `size` rows."""
        self._symmetry.core.allow_arrays()
        return one_by_one(rows for rows, _ in self._batches(batch_size(size), dtype, False, False) if len(rows))

    @overload
    def array(self, dtype: DTypeLike | None = None, *, return_sizes: Literal[False] = False) -> Array: ...
    @overload
    def array(self, dtype: DTypeLike | None = None, *, return_sizes: Literal[True]) -> tuple[Array, Array]: ...
    def array(self, dtype: DTypeLike | None = None, *, return_sizes: bool = False) -> Array | tuple[Array, Array]:
        """The representatives as the rows of an array; and with `return_sizes`, their orbits' sizes as `uint64`."""
        return self._joined(self._symmetry.core.rows_within(_CHUNK), dtype, False, return_sizes)

    @overload
    def masks(self, *, return_sizes: Literal[False] = False) -> Array: ...
    @overload
    def masks(self, *, return_sizes: Literal[True]) -> tuple[Array, Array]: ...
    def masks(self, *, return_sizes: bool = False) -> Array | tuple[Array, Array]:
        """Like `array`, as masks. Masks of more than 64 bits have a last axis of words, the lowest first.

        >>> rankle.orbits(rankle.space("subsets:6:colex:sum=3"), "dihedral:6", on="positions").masks(return_sizes=True)
        (array([ 7, 11, 21], dtype=uint64), array([ 6, 12,  2], dtype=uint64))
        """
        return self._joined(_CHUNK // 8, None, True, return_sizes)

    def _joined(self, count: int, dtype: DTypeLike | None, masks: bool, sized: bool) -> Array | tuple[Array, Array]:
        self._symmetry.core.allow_arrays()
        is_widened = dtype is None and not masks  # once, at the end
        deadline, batches = time.monotonic() + self._symmetry.solver._seconds, []
        for batch in self._batches(count, self._symmetry.core.compact if is_widened else dtype, masks, sized):
            if time.monotonic() > deadline:
                raise failure(c.RANKLE_TIME_LIMIT)
            batches.append(batch)
        rows, sizes = zip(*batches)
        joined = np.concatenate(rows, dtype=np.int64 if is_widened else None)
        return (joined, np.concatenate(sizes)) if sized else joined

    def _batches(self, count: int, dtype: DTypeLike | None, masks: bool, sized: bool) -> Iterator[tuple[Array, Array]]:
        """The last is short, and may be empty."""
        core, fill = self._symmetry.core, self._filler()
        count = min(count, core.size + 1) if core.size else 0
        shape, largest = (
            ((count, *self._symmetry.mask_shape()), 2**64 - 1) if masks else ((count, core.width), core.largest)
        )
        done, sizes = 0, np.empty(0, np.uint64)

        def write(out: Array) -> None:
            nonlocal done
            done = fill(out, sizes if sized else None)

        while True:
            sizes = np.empty(count if sized else 0, np.uint64)
            rows = written(write, shape, largest, dtype, None, words=masks)
            yield rows[:done], sizes[:done]
            if done < max(1, count):
                return

    def _filler(self) -> Callable[..., int]:
        """A function that writes the next objects, or masks if the array is of words, and says how many."""
        symmetry, cursor = self._symmetry, c.rankle_representatives()
        symmetry.explain(c.rankle_representatives_new, cursor)
        if self._shard != (0, 1):
            check(symmetry.solver._ask(c.rankle_representatives_set_shard, (cursor,), self._shard))
        status = c.rankle_representatives_seek_big(cursor, to_big(min(self._start, symmetry.core.size)))
        if not (is_over := status == c.RANKLE_BAD_RANK):
            check(status)

        calls: dict[int, Callable[..., int]] = {
            1: c.rankle_representatives_fill_u8,
            4: c.rankle_representatives_fill_u32,
            8: c.rankle_representatives_fill_wide_masks,
        }

        def fill(out: Array, sizes: Array | None = None) -> int:
            if is_over:
                return 0
            return symmetry.batch(calls[out.itemsize], cursor, out, len(out), pointer(out), out.size, maybe(sizes))

        return fill
