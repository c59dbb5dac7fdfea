"""A space up to symmetry."""

from __future__ import annotations

import ctypes
import math
import operator
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, Literal, SupportsIndex, TypeVar, overload

import numpy as np
from numpy.typing import ArrayLike, DTypeLike

from . import _batches
from . import _c as c
from ._actions import Action, acting_group, action_code, aligned
from ._arrays import Array, pointer, written
from ._calls import check
from ._group import Group
from ._integers import from_big, length, show, to_big
from ._loops import one_by_one
from ._names import may_mislead
from ._representatives import Representatives
from ._solver import UNLIMITED, Solver
from ._space import Space
from ._symmetry import Symmetry

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)


def orbits(
    space: Space[T], group: Group | str | ArrayLike, *, on: Action = "values", solver: Solver | None = None
) -> Orbits[T]:
    """The classes of a space's objects that are the same up to a group, which may be given as a `Group` takes it.

    The group's points are the values of elements, as in combinations; or positions, as in subsets and tuples; or cells,
    numbered `position * q + value`. Where the space's items are numbers, cycles name those, and so do the nodes of a
    graph. A group without names for its points takes the space's in order. The solver's limits hold for each later call.

    >>> rankle.orbits(rankle.combinations(40, 20), "dihedral:40").size
    1723176308
    """
    if not isinstance(space, Space):
        raise TypeError(f"a group acts on a Space, not on {type(space).__name__}; shard the orbits instead")
    return Orbits(space, acting_group(group, space, on), on, solver)


class Orbits(Representatives[T_co], Sequence[tuple[T_co, ...]]):
    """The orbits of a space, as a sequence of the lowest-ranked object of each; `orbits` makes one.

    `size`, loops and least images need no table. The first use of an orbit's index lists them all, at 9 bytes each.

    >>> rings = rankle.orbits(rankle.combinations(6, 3), "dihedral:6")
    >>> list(rings), rings[-1]
    ([(0, 1, 2), (0, 1, 3), (0, 2, 4)], (0, 2, 4))
    >>> rings.least((1, 4, 5)), rings.index((1, 4, 5)), rings.orbit_size((1, 4, 5))
    ((0, 1, 3), 1, 12)
    """

    def __init__(self, space: Space[T_co], group: Group, on: Action = "values", solver: Solver | None = None) -> None:
        self._space, self._group, self._on, self._core = space, group, on, space._core
        self._symmetry = Symmetry(space, aligned(group, space, on), action_code(on), solver or UNLIMITED)
        self._shard, self._start = (0, 1), 0
        self._count: int | None = None
        self._table: c.rankle_orbits | None = None

    @property
    def _whole(self) -> Orbits[T_co]:
        return self

    @property
    def space(self) -> Space[T_co]:
        """The space that the group acts on."""
        return self._space

    @property
    def group(self) -> Group:
        """The group that acts."""
        return self._group

    @property
    def on(self) -> Action:
        """What it acts on."""
        return self._on

    @property
    def size(self) -> int:
        """The number of orbits, by Burnside's lemma where that applies, and otherwise by listing them."""
        if self._count is None:
            big = to_big()
            self._symmetry.explain(c.rankle_symmetry_count_big, big)
            self._count = from_big(big)
        return self._count

    def __len__(self) -> int:
        return length(self.size)

    def __bool__(self) -> bool:
        return bool(self._space)

    def __reduce__(self) -> tuple[Any, ...]:
        return Orbits, (self._space, self._group, self._on, self._symmetry.solver)

    def __copy__(self) -> Orbits[T_co]:
        return self

    def __repr__(self) -> str:
        return f"rankle.orbits({self._space!r}, {self._group!r}, on={self._on!r})"

    def shard(self, index: SupportsIndex, shards: SupportsIndex) -> Representatives[T_co]:
        """One of several parts, from 0, that join to the whole listing and hold about as many orbits each.

        They are the same on every machine, but may change between versions.
        """
        return Representatives(self, index, shards)

    def least(self, value: Iterable[Any]) -> tuple[T_co, ...]:
        """The representative of an object's orbit."""
        return self._core.unpack(self._symmetry.least(value, None, 0, None))

    def least_permutation(self, value: Iterable[Any]) -> tuple[Any, ...]:
        """A member of the group that takes an object to its representative, as the images of the space's points."""
        images = (ctypes.c_uint32 * self._group.degree)()
        self._symmetry.least(value, images, len(images), None)
        points = self._symmetry.group.points
        return tuple(map(points.__getitem__, images) if may_mislead(points) else images)

    def orbit_size(self, value: Iterable[Any]) -> int:
        """The number of objects in this one's orbit."""
        return self._symmetry.orbit_size(value)

    def stabilizer(self, value: Iterable[Any]) -> Group:
        """The subgroup that leaves an object as it is."""
        row, handle, group = self._core.row(value), c.rankle_group(), self._symmetry.group
        status = self._symmetry.ask(c.rankle_symmetry_stabilizer, row, len(row), handle)
        self._core.judge(status, row)
        return Group.__new__(Group)._adopt(
            handle,
            (operator.methodcaller("stabilizer", self._core.unpack(row)), (self,)),
            group.points if group._has_names else None,
        )

    @overload
    def least_array(
        self, objects: ArrayLike, dtype: DTypeLike | None = None, *, return_sizes: Literal[False] = False
    ) -> Array: ...
    @overload
    def least_array(
        self, objects: ArrayLike, dtype: DTypeLike | None = None, *, return_sizes: Literal[True]
    ) -> tuple[Array, Array]: ...
    def least_array(
        self, objects: ArrayLike, dtype: DTypeLike | None = None, *, return_sizes: bool = False
    ) -> Array | tuple[Array, Array]:
        """Like `least` and `orbit_size`, for the objects along an array's last axis."""
        rows = self._core.rows(objects)
        sizes = np.empty(rows.shape[:-1], np.uint64) if return_sizes else None

        def write(out: Array) -> None:
            least = rows.astype(np.promote_types(rows.dtype, self._core.compact))
            self._replace(least, math.prod(rows.shape[:-1]), sizes)
            out[...] = least

        found = written(write, rows.shape, self._core.largest, dtype, None)
        return found if sizes is None else (found, sizes)

    @overload
    def least_masks(self, masks: ArrayLike, *, return_sizes: Literal[False] = False) -> Array: ...
    @overload
    def least_masks(self, masks: ArrayLike, *, return_sizes: Literal[True]) -> tuple[Array, Array]: ...
    def least_masks(self, masks: ArrayLike, *, return_sizes: bool = False) -> Array | tuple[Array, Array]:
        """Like `least_array`, for masks.

        >>> rankle.orbits(rankle.combinations(6, 3), "dihedral:6").least_masks([0b110010, 0b101010])
        array([11, 21], dtype=uint64)
        """
        words = self._core.masks(masks).copy()
        sizes = np.empty_like(words) if return_sizes else None
        self._replace(words, words.size, sizes)
        return words if sizes is None else (words, sizes)

    def _replace(self, batch: Array, count: int, sizes: Array | None) -> None:
        call: Callable[..., int]
        if batch.itemsize == 8:
            call, given = c.rankle_symmetry_least_masks, [pointer(batch)]
        else:
            call = c.rankle_symmetry_least_batch_u8 if batch.itemsize == 1 else c.rankle_symmetry_least_batch_u32
            given = [pointer(batch), batch.size]
        self._symmetry.batch(
            call, self._symmetry.handle, batch, *given, None if sizes is None else pointer(sizes), count
        )

    @overload
    def __getitem__(self, index: SupportsIndex) -> tuple[T_co, ...]: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[tuple[T_co, ...]]: ...
    def __getitem__(self, index: SupportsIndex | slice) -> tuple[T_co, ...] | Sequence[tuple[T_co, ...]]:
        table = self._numbered()
        indexes, rank = range(c.rankle_orbits_count(table)), ctypes.c_uint64()
        if isinstance(index, slice):
            return [self[each] for each in indexes[index]]
        if isinstance(index, bool):
            raise TypeError("an index is an integer, and not a bool")
        if not -len(indexes) <= operator.index(index) < len(indexes):
            raise IndexError(f"there are {len(indexes)} orbits, and so no index {show(operator.index(index))}")
        check(c.rankle_orbits_get(table, indexes[index], rank, None))
        return self._space[rank.value]

    def __reversed__(self) -> Iterator[tuple[T_co, ...]]:
        return one_by_one(map(self.__getitem__, reversed(range(c.rankle_orbits_count(self._numbered())))))

    def index(self, value: Iterable[Any], start: SupportsIndex = 0, stop: SupportsIndex | None = None) -> int:
        """The index of the orbit that holds an object, which need not be its representative."""
        rank, index, table = self._space.index(value), ctypes.c_uint64(), self._numbered()
        check(c.rankle_orbits_find(table, rank, index))
        if index.value not in range(c.rankle_orbits_count(table))[start:stop]:
            raise ValueError(f"the orbit has index {index.value}, which is outside the slice")
        return index.value

    def __contains__(self, value: object) -> bool:
        """Whether an object is the representative of its orbit."""
        given: Any = tuple(value) if isinstance(value, Iterator) else value
        if given not in self._space:
            return False
        return self._core.pack(given) == bytes(self._symmetry.least(given, None, 0, None))

    def count(self, value: Any) -> int:
        """How often an object is there, as for any sequence: 0 or 1. The number of orbits is `size`."""
        return int(value in self)

    @overload
    def rank(self, objects: Sequence[int]) -> int: ...  # type: ignore[overload-overlap]
    @overload
    def rank(self, objects: ArrayLike, *, out: Array | None = None) -> Array: ...
    def rank(self, objects: ArrayLike, *, out: Array | None = None) -> Array | int:
        """Like `index`, for the objects along an array's last axis."""
        rows = self._core.rows(objects)
        call = c.rankle_orbits_find_batch_u8 if rows.itemsize == 1 else c.rankle_orbits_find_batch_u32
        indexes = self._find(call, rows, out)
        return indexes if indexes.ndim else int(indexes)

    def rank_masks(self, masks: ArrayLike, *, out: Array | None = None) -> Array:
        """Like `rank`, for masks.

        >>> rankle.orbits(rankle.combinations(6, 3), "dihedral:6").rank_masks([0b110010, 0b101010])
        array([1, 2], dtype=uint64)
        """
        return self._find(c.rankle_orbits_find_masks, self._core.masks(masks), out)

    def _find(self, call: Any, batch: Array, out: Array | None) -> Array:
        table = self._numbered()
        return _batches.number(self._core, batch, lambda *rest: call(table, *rest), c.rankle_orbits_count(table), out)

    def _numbered(self) -> c.rankle_orbits:
        if self._table is None:
            table = c.rankle_orbits()
            self._symmetry.explain(c.rankle_symmetry_orbits, table)
            self._table = table
        return self._table
