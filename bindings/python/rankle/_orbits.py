"""A space up to symmetry."""

from __future__ import annotations

import ctypes
import operator
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Any, Literal, SupportsIndex, TypeVar, overload

import numpy as np
from numpy.typing import ArrayLike, DTypeLike

from . import _c as c
from ._actions import Action, acting_group, action_code, aligned, check_parameters, default_action
from ._arrays import Array, written
from ._calls import check
from ._group import Group
from ._index import Index, Path
from ._integers import from_big, length, natural, show, to_big
from ._loops import one_by_one
from ._names import may_mislead
from ._orbit_sampler import OrbitSampler
from ._phases import Phase, PhaseForm, fractions
from ._representatives import Representatives
from ._solver import UNLIMITED, Solver
from ._space import Space
from ._symmetry import Symmetry

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)


def orbits(
    space: Space[T],
    group: Group | str | ArrayLike,
    *,
    on: Action | None = None,
    phases: Iterable[Phase] | None = None,
    fermions: bool = False,
    table: Path | None = None,
    solver: Solver | None = None,
) -> Orbits[T]:
    """The classes of a space's objects that are the same up to a group, which is a `Group`, its text or its generators.

    `on` says what the group's points are: "values" of elements, as in combinations; "positions", as in subsets and tuples;
    or "cells", numbered `position * q + value`. The default is values, but in a grid positions. Subsets of items need
    `on`, unless the group names those items. Where the items are numbers, cycles name them, and so do the nodes of a
    graph. A group without names for its points takes the space's in order. The solver's limits hold for each later call.

    In a product, a group with the points of one factor acts on each factor at once, as "cyclic:4" and
    `Group("(0 1 2 3)", degree=4)` do. Cycles given as text always number the points of the whole space. A `Group` of cycles
    that shows fewer positions or cells than the whole space is refused unless it has a `degree`.

    `phases`, an exact fraction of a turn for each generator, keep only the orbits that survive in that sector. The parity
    -1 is "1/2", and the momentum k on n sites is `Fraction(k, n)`; an integer other than 0 is refused. With `fermions`,
    each pair of particles whose order a symmetry changes adds half a turn. `table` is a file that `save` wrote.

    >>> rankle.orbits(rankle.combinations(40, 20), "dihedral:40").size
    1723176308
    >>> rankle.orbits(rankle.combinations(20, 10), "cyclic:20", phases=[0], fermions=True).size
    9226
    """
    if not isinstance(space, Space):
        raise TypeError(f"a group acts on a Space, not on {type(space).__name__}; shard the orbits instead")
    on = default_action(group, space) if on is None else on
    found = Orbits(space, acting_group(group, space, on), on, solver, phases, fermions)
    if table is not None:
        found._table = Index(found._symmetry, table)
    return found


class Orbits(Representatives[T_co], Sequence[tuple[T_co, ...]]):
    """The orbits of a space, as a sequence of the lowest-ranked object of each; `orbits` makes one.

    `size`, loops and least images need no table. The first use of an orbit's index lists them all into one.

    >>> rings = rankle.orbits(rankle.combinations(6, 3), "dihedral:6")
    >>> list(rings), rings[-1]
    ([(0, 1, 2), (0, 1, 3), (0, 2, 4)], (0, 2, 4))
    >>> rings.least((1, 4, 5)), rings.index((1, 4, 5)), rings.orbit_size((1, 4, 5))
    ((0, 1, 3), 1, 12)
    """

    def __init__(
        self,
        space: Space[T_co],
        group: Group,
        on: Action | None = None,
        solver: Solver | None = None,
        phases: Iterable[Phase] | None = None,
        fermions: bool = False,
    ) -> None:
        on = default_action(group, space) if on is None else on
        self._space, self._group, self._on, self._core = space, group, on, space._core
        check_parameters(acting := aligned(group, space, on), space, on)
        sector = None if phases is None else fractions(phases), bool(fermions)
        self._symmetry = Symmetry(space, acting, action_code(on), solver or UNLIMITED, *sector)
        self._shard, self._start = (0, 1), 0
        self._count: int | None = None
        self._table: Index | None = None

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
    def phases(self) -> tuple[Fraction, ...]:
        """The sector's phase for each generator, from 0 up to a turn; outside a sector, each is 0."""
        return self._symmetry.phases or (Fraction(0),) * c.rankle_group_generator_count(self._group._handle)

    @property
    def fermions(self) -> bool:
        """Whether the particles are fermions."""
        return self._symmetry.fermions

    @property
    def denominator(self) -> int:
        """The number of equal parts of a turn that a sector's phases are counted in; outside a sector, 1."""
        return self._symmetry.denominator

    @property
    def size(self) -> int:
        """The number of orbits, by Burnside's lemma where that applies, and otherwise by listing them."""
        if self._table is not None:
            return self._table.size
        if self._count is None:
            big = to_big()
            self._symmetry.explain(c.rankle_symmetry_count_big, big)
            self._count = from_big(big)
        return self._count

    def __len__(self) -> int:
        return length(self.size)

    def __bool__(self) -> bool:
        return bool(self._space) and (self.denominator == 1 or self.size > 0)

    def __reduce__(self) -> tuple[Any, ...]:
        group, phases, fermions = self._group, self._symmetry.phases, self._symmetry.fermions
        if phases and group._recipe[0] is not Group and len(generators := group.generators) == len(phases):
            # A later version might find other generators for a graph, and the phases go with these.
            group = Group(generators)._renamed(group.points) if group._has_names else Group(generators)
        sector = (phases and [str(phase) for phase in phases], fermions) if phases or fermions else ()
        return Orbits, (self._space, group, self._on, self._symmetry.solver, *sector)

    def __copy__(self) -> Orbits[T_co]:
        return self

    def __repr__(self) -> str:
        phases = self._symmetry.phases
        sector = (
            f", phases={[str(phase) for phase in phases]}" if phases else ""
        ) + ", fermions=True" * self._symmetry.fermions
        return f"rankle.orbits({self._space!r}, {self._group!r}, on={self._on!r}{sector})"

    def shard(self, index: SupportsIndex, shards: SupportsIndex) -> Representatives[T_co]:
        """One of several parts, from 0, that join to the whole listing and hold about as many orbits each.

        They are the same on every machine, but may change between versions.
        """
        return Representatives(self, index, shards)

    def sample(self, count: SupportsIndex, seed: SupportsIndex | None = None) -> list[tuple[T_co, ...]]:
        """The representatives of random orbits, each drawn with the same probability. For an array, use `sampler`.

        >>> len(set(rankle.orbits(rankle.combinations(6, 3), "dihedral:6").sample(100, seed=1)))
        3
        """
        count = natural(count, "a count")
        rows = self.sampler(seed)._rows(count, self._core.compact)
        if len(rows) < count:
            raise ValueError("there is no orbit to draw")
        return self._core.tuples(rows)

    def sampler(self, seed: SupportsIndex | None = None) -> OrbitSampler[T_co]:
        """An iterator of uniform orbits, which also fills arrays. Where `size` has a formula, it needs no listing."""
        return OrbitSampler(self._symmetry, seed)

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
        self,
        objects: ArrayLike,
        dtype: DTypeLike | None = None,
        *,
        return_sizes: Literal[True],
        mark_outside: bool = False,
    ) -> tuple[Array, Array]: ...
    @overload
    def least_array(
        self,
        objects: ArrayLike,
        dtype: DTypeLike | None = None,
        *,
        return_sizes: bool = False,
        return_permutations: Literal[True],
        mark_outside: bool = False,
    ) -> tuple[Array, ...]: ...
    def least_array(
        self,
        objects: ArrayLike,
        dtype: DTypeLike | None = None,
        *,
        return_sizes: bool = False,
        return_permutations: bool = False,
        mark_outside: bool = False,
    ) -> Array | tuple[Array, ...]:
        """Like `least`, and if asked `orbit_size` and `least_permutation`, for the objects along an array's last axis.

        With `mark_outside`, an object that is not in the space is no error: it gets the size 0, and is given back.
        """
        rows, more = self._symmetry.rows(objects, mark_outside), list[Array]()

        def write(out: Array) -> None:
            least = rows.astype(np.promote_types(rows.dtype, self._core.compact))
            more.extend(self._symmetry.reduce(least, return_sizes, return_permutations, mark_outside))
            out[...] = least

        found = written(write, rows.shape, self._core.largest, dtype, None)
        if mark_outside and (outside := more[0] == 0).any():
            found[outside] = np.asarray(objects)[outside]
        return (found, *more) if more else found

    @overload
    def least_masks(self, masks: ArrayLike, *, return_sizes: Literal[False] = False) -> Array: ...
    @overload
    def least_masks(
        self, masks: ArrayLike, *, return_sizes: Literal[True], mark_outside: bool = False
    ) -> tuple[Array, Array]: ...
    @overload
    def least_masks(
        self,
        masks: ArrayLike,
        *,
        return_sizes: bool = False,
        return_permutations: Literal[True],
        mark_outside: bool = False,
    ) -> tuple[Array, ...]: ...
    def least_masks(
        self,
        masks: ArrayLike,
        *,
        return_sizes: bool = False,
        return_permutations: bool = False,
        mark_outside: bool = False,
    ) -> Array | tuple[Array, ...]:
        """Like `least_array`, for masks.

        >>> rankle.orbits(rankle.combinations(6, 3), "dihedral:6").least_masks([0b110010, 0b101010])
        array([11, 21], dtype=uint64)
        """
        words = self._symmetry.masks(masks).copy()
        more = self._symmetry.reduce(words, return_sizes, return_permutations, mark_outside)
        return (words, *more) if more else words

    @overload
    def __getitem__(self, index: SupportsIndex) -> tuple[T_co, ...]: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[tuple[T_co, ...]]: ...
    def __getitem__(self, index: SupportsIndex | slice) -> tuple[T_co, ...] | Sequence[tuple[T_co, ...]]:
        table = self._numbered()
        indexes, rank = range(table.size), ctypes.c_uint64()
        if isinstance(index, slice):
            return [self[each] for each in indexes[index]]
        if isinstance(index, bool):
            raise TypeError("an index is an integer, and not a bool")
        if not -len(indexes) <= operator.index(index) < len(indexes):
            raise IndexError(f"there are {len(indexes)} orbits, and so no index {show(operator.index(index))}")
        check(c.rankle_orbits_get(table.handle, indexes[index], rank, None))
        return self._space[rank.value]

    def __reversed__(self) -> Iterator[tuple[T_co, ...]]:
        return one_by_one(map(self.__getitem__, reversed(range(self._numbered().size))))

    def index(self, value: Iterable[Any], start: SupportsIndex = 0, stop: SupportsIndex | None = None) -> int:
        """The index of the orbit that holds an object, which need not be its representative."""
        row, table = self._core.row(value), self._numbered()
        if (found := table.locate_one(row)) is None:
            raise ValueError("the object has no state in the sector")
        if found[0] not in range(table.size)[start:stop]:
            raise ValueError(f"the orbit has index {found[0]}, which is outside the slice")
        return found[0]

    def __contains__(self, value: object) -> bool:
        """Whether an object is the representative of its orbit, and in a sector whether that survives."""
        given: Any = tuple(value) if isinstance(value, Iterator) else value
        if given not in self._space:
            return False
        if self._core.pack(given) != bytes(self._symmetry.least(given, None, 0, None)):
            return False
        if self.denominator == 1:
            return True
        first = next(iter(self.starting_at(self._space.index(given))), None)
        return first is not None and self._core.pack(first) == self._core.pack(given)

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
        indexes = self._numbered().rank(rows, out)
        return indexes if indexes.ndim else int(indexes)

    def rank_masks(self, masks: ArrayLike, *, out: Array | None = None) -> Array:
        """Like `rank`, for masks.

        >>> rankle.orbits(rankle.combinations(6, 3), "dihedral:6").rank_masks([0b110010, 0b101010])
        array([1, 2], dtype=uint64)
        """
        words = self._symmetry.masks(masks)
        return self._numbered().rank(words, out)

    def locate(self, value: Iterable[Any]) -> tuple[int, Fraction] | None:
        """The index of an object's state and its phase, or None if it has no state in the sector.

        The phase, in turns, is that of a symmetry which takes the representative to the object, with any fermions' sign.

        >>> states = rankle.orbits(rankle.combinations(6, 3), "cyclic:6", phases=["1/6"])
        >>> states.locate((2, 3, 4)), states.locate((0, 2, 4))
        ((0, Fraction(1, 3)), None)
        """
        row = self._core.row(value)
        found = self._numbered().locate_one(row)
        return found and (found[0], Fraction(found[1], self.denominator))

    def locate_array(
        self, objects: ArrayLike, *, mark_outside: bool = False, phases_as: PhaseForm = "turns"
    ) -> tuple[Array, Array]:
        """Like `locate`, for the objects along an array's last axis: their indexes as `int64`, and their phases.

        An object with no state has the index -1, `NO_STATE`. With `mark_outside`, one that is not in the space is no
        error, and has -2, `OUTSIDE_SPACE`. The phases are "turns" as floats; or the "factors" exp(2πi · phase), which are
        real if `denominator` is 1 or 2; or exact "numerators" over `denominator`.
        """
        rows = self._symmetry.rows(objects, mark_outside)
        return self._numbered().locate(rows, mark_outside, phases_as)

    def locate_masks(
        self, masks: ArrayLike, *, mark_outside: bool = False, phases_as: PhaseForm = "turns"
    ) -> tuple[Array, Array]:
        """Like `locate_array`, for masks.

        >>> rankle.orbits(rankle.combinations(4, 2), "cyclic:4", phases=["1/4"]).locate_masks([0b0110, 0b0101])
        (array([ 0, -1]), array([0.25, 0.  ]))
        """
        words = self._symmetry.masks(masks)
        return self._numbered().locate(words, mark_outside, phases_as)

    @overload
    def unrank(
        self,
        indexes: ArrayLike,
        dtype: DTypeLike | None = None,
        *,
        out: Array | None = None,
        return_sizes: Literal[False] = False,
    ) -> Array: ...
    @overload
    def unrank(
        self,
        indexes: ArrayLike,
        dtype: DTypeLike | None = None,
        *,
        out: Array | None = None,
        return_sizes: Literal[True],
    ) -> tuple[Array, Array]: ...
    def unrank(
        self,
        indexes: ArrayLike,
        dtype: DTypeLike | None = None,
        *,
        out: Array | None = None,
        return_sizes: bool = False,
    ) -> Array | tuple[Array, Array]:
        """The representative with each index, along a new last axis; and with `return_sizes`, the orbits' sizes.

        >>> rankle.orbits(rankle.combinations(6, 3), "dihedral:6").unrank([2, 0]).tolist()
        [[0, 2, 4], [0, 1, 2]]
        """
        return self._numbered().unrank(indexes, False, dtype, out, return_sizes)

    @overload
    def unrank_masks(
        self, indexes: ArrayLike, *, out: Array | None = None, return_sizes: Literal[False] = False
    ) -> Array: ...
    @overload
    def unrank_masks(
        self, indexes: ArrayLike, *, out: Array | None = None, return_sizes: Literal[True]
    ) -> tuple[Array, Array]: ...
    def unrank_masks(
        self, indexes: ArrayLike, *, out: Array | None = None, return_sizes: bool = False
    ) -> Array | tuple[Array, Array]:
        """Like `unrank`, as masks."""
        return self._numbered().unrank(indexes, True, None, out, return_sizes)

    def save(self, path: Path) -> None:
        """Writes the table of indexes to a file, which `orbits(..., table=path)` opens in place of listing them again."""
        self._numbered().save(path)

    def _numbered(self) -> Index:
        if self._table is None:
            self._table = Index(self._symmetry)
        return self._table
