"""Spaces and their slices: sequences that hold none of their objects."""

from __future__ import annotations

import operator
from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, SupportsIndex, TypeVar, overload

import numpy as np
from numpy.typing import ArrayLike, DTypeLike

from . import _batches, _cursors, _weights
from . import _c as c
from ._abi import c_text
from ._arrays import Array, integers, naturals, pointer, written
from ._calls import explained, made
from ._core import Core
from ._integers import batch_size, checked_shard, length, natural, show
from ._items import Flagged, RepeatedItems, Unordered, advising, ordered
from ._loops import loop
from ._sampler import Sampler
from ._weights import Table

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)


class Listing(Sequence[tuple[T_co, ...]]):
    """A sequence of a space's objects: a `Space`, or a `Slice` of one.

    An object is a tuple. Where objects are made of your own items, arrays hold the items' indexes. A call that takes
    `threads` uses up to so many, or one for each core if that is 0, and gives the same result with any number.
    """

    _core: Core
    _ranks: range
    _size: int

    @property
    @abstractmethod
    def space(self) -> Space[T_co]:
        """The space that the objects belong to."""

    @property
    def ranks(self) -> range:
        """The objects' ranks in that space."""
        return self._ranks

    @property
    def size(self) -> int:
        """The number of objects. Unlike `len`, it may be of any size."""
        return self._size

    def __len__(self) -> int:
        return length(self._size)

    def __bool__(self) -> bool:
        return self._size > 0

    @overload
    def __getitem__(self, index: SupportsIndex) -> tuple[T_co, ...]: ...
    @overload
    def __getitem__(self, index: slice) -> Slice[T_co]: ...
    def __getitem__(self, index: SupportsIndex | slice) -> tuple[Any, ...] | Slice[T_co]:
        if index is True or index is False:
            raise TypeError("an index is an integer, and not a bool")
        try:
            rank = self._ranks[index]
        except IndexError:
            position = show(operator.index(index))  # type: ignore[arg-type]
            raise IndexError(f"{self!r} has {show(self._size)} objects, and so no index {position}") from None
        except TypeError:
            kind = type(index).__name__
            raise TypeError(f"an index is an integer or a slice of integers, not {kind}; unrank takes arrays") from None
        if type(rank) is not int:
            return Slice(self.space, rank)  # type: ignore[arg-type]
        return self._core.object(rank)

    def index(self, value: Iterable[Any], start: SupportsIndex = 0, stop: SupportsIndex | None = None) -> int:
        """Where an object stands; in a space, that is its rank. A `ValueError` says why it is not there.

        >>> rankle.combinations(52, 5).index((0, 1, 2, 3, 9))
        5
        """
        rank = self._core.rank(self._core.pack(value))
        if rank not in (self._ranks if start == 0 and stop is None else self._ranks[start:stop]):
            raise ValueError(f"the object has rank {show(rank)}, which is outside the slice")
        return self._ranks.index(rank)

    def __contains__(self, value: object) -> bool:
        try:
            self.index(value)  # type: ignore[arg-type]
        except (RepeatedItems, Unordered):
            raise
        except (TypeError, ValueError):
            return False
        return True

    def count(self, value: Any) -> int:
        """How often an object is there, as for any sequence: 0 or 1. The number of objects is `size`."""
        return int(value in self)

    def __iter__(self) -> Iterator[tuple[T_co, ...]]:
        core = self._core
        return self._loop(lambda ranks: core.lists(core.growing(_cursors.filler(core, ranks))))

    def _loop(self, lists: Callable[[range], Iterator[list[T]]], stride: int = 1) -> Iterator[T]:
        """A loop in which an item takes `stride` ranks. After Ctrl-C it goes on from where it was."""
        return loop(lists(self._ranks), lambda given: lists(self._ranks[given * stride :]))

    def __reversed__(self) -> Iterator[tuple[T_co, ...]]:
        return iter(self[::-1])

    def shard(self, index: SupportsIndex, shards: SupportsIndex) -> Slice[T_co]:
        """One of several slices that tile the whole, and differ in size by at most 1. They count from 0.

        >>> [list(rankle.combinations(4, 2).shard(index, 3)) for index in range(3)]
        [[(0, 1), (0, 2)], [(0, 3), (1, 2)], [(1, 3), (2, 3)]]
        """
        index, shards = checked_shard(index, shards)
        return self[index * self._size // shards : (index + 1) * self._size // shards]

    def array(self, dtype: DTypeLike | None = None, *, out: Array | None = None, threads: SupportsIndex = 1) -> Array:
        """Every object, as a row of an array. It is of `int64`, unless `dtype` or `out` has another type.

        >>> rankle.combinations(5, 2)[3:6].array()
        array([[0, 4],
               [1, 2],
               [1, 3]])
        """
        self._core.allow_arrays()
        return written(
            _cursors.filler(self._core.on(threads), self._ranks),
            (length(self._size), self._core.width),
            self._core.largest,
            dtype,
            out,
        )

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> Array:
        if copy is False:
            raise ValueError("a space holds no array, so one has to be made")
        if self._core.items:
            return np.array(list(self), dtype)
        is_integer = dtype is None or np.dtype(dtype).kind in "iu"
        return self.array(dtype) if is_integer else self.array(self._core.compact).astype(dtype)

    def batches(
        self, size: SupportsIndex = 65536, dtype: DTypeLike | None = None, *, threads: SupportsIndex = 1
    ) -> Iterator[Array]:
        """Every object, in new arrays of up to `size` rows.

        >>> sum(int((hands[:, 0] // 13 == hands[:, 4] // 13).sum()) for hands in rankle.combinations(52, 5).batches())
        5148
        """
        self._core.allow_arrays()
        core, count = self._core.on(threads), batch_size(size)

        def arrays(ranks: range) -> Iterator[list[Array]]:
            fill, total = _cursors.filler(core, ranks), _cursors.size_of(ranks)
            for start in range(0, total, count):
                yield [written(fill, (min(count, total - start), core.width), core.largest, dtype, None)]

        return self._loop(arrays, count)

    def masks(self, *, out: Array | None = None, threads: SupportsIndex = 1) -> Array:
        """Every subset or combination of up to 64 points, as a `uint64` with bit i for element i.

        >>> rankle.space("subsets:4:colex:sum=2").masks()
        array([ 3,  5,  6,  9, 10, 12], dtype=uint64)
        """
        self._core.allow_arrays()
        return written(
            _cursors.filler(self._core.on(threads), self._ranks),
            (length(self._size),),
            _batches.largest_mask(self._core),
            None,
            out,
            words=True,
        )

    def changes(self) -> Iterator[tuple[int, int]]:
        """The step to each object after the first, in a minimal-change order.

        A Gray code gives a position and its new value; plain changes the two positions that swap; and combinations the
        element that leaves and the one that enters.

        >>> list(rankle.combinations(4, 2, order="revolving-door").changes())
        [(0, 2), (1, 0), (0, 3), (2, 1), (1, 0)]
        """
        if abs(self._ranks.step) != 1 or not c.rankle_space_has_changes(self._core.handle):
            raise ValueError(f"{self!r} is in no minimal-change order")
        if self._core.items and self._core.items.may_mislead and "plain-changes" not in self._core.name:
            raise ValueError(
                f"changes hold indexes, which could be taken for these items; use rankle.space({self._core.name!r})"
            )
        return self._loop(lambda ranks: _cursors.changes(self._core, ranks))


class Space(Listing[T_co]):
    """The objects of a family in an order, as a sequence of tuples. It never changes, and threads may share it.

    `rankle.space` makes one from its name, and each family has a function.

    >>> hands = rankle.combinations(52, 5)
    >>> hands.size, hands[1_000_000], hands[-1]
    (2598960, (4, 15, 17, 35, 40), (47, 48, 49, 50, 51))
    >>> (0, 1, 2, 3, 9) in hands, list(hands[10:12])
    (True, [(0, 1, 2, 3, 14), (0, 1, 2, 3, 15)])
    """

    def __init__(self, name: str, items: Iterable[T_co] | None = None) -> None:
        text, items = c_text(name, "a space's name"), None if items is None else ordered(items)
        with advising(name, items, name.startswith("subsets")):
            handle = explained(c.rankle_space, c.rankle_space_parse, text)
        self._adopt(handle, items)

    def _adopt(self, handle: c.rankle_space, items: Iterable[T_co] | None) -> Space[T_co]:
        self._core = Core(handle, None if items is None else ordered(items))
        self._size = self._core.size
        self._ranks = range(self._size)
        return self

    def _derived(self, handle: c.rankle_space) -> Space[T_co]:
        return Space.__new__(Space)._adopt(handle, self.items)

    @property
    def space(self) -> Space[T_co]:
        """The space itself, as a slice has one too."""
        return self

    @property
    def name(self) -> str:
        """The name, which gives the same space in every later version."""
        return self._core.name

    @property
    def items(self) -> tuple[T_co, ...] | None:
        """Your own items, if the objects are made of those."""
        return self._core.items.items if self._core.items else None

    @property
    def width(self) -> int:
        """The number of elements in a row of an array."""
        return self._core.width

    @property
    def max_element(self) -> int:
        """The largest number in any object."""
        return self._core.largest

    @property
    def words_per_rank(self) -> int:
        """The number of 64-bit words that hold any rank."""
        return self._core.words

    def __reduce__(self) -> tuple[Any, ...]:
        return Space, (self.name, self.items)

    def __copy__(self) -> Space[T_co]:
        return self

    def __eq__(self, other: object) -> bool:
        return (self.name, self.items) == (other.name, other.items) if isinstance(other, Space) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.name)

    def __repr__(self) -> str:
        return f"rankle.space({self.name!r})" if self.items is None else f"rankle.Space({self.name!r}, {self.items!r})"

    def unrank(
        self, ranks: ArrayLike, dtype: DTypeLike | None = None, *, out: Array | None = None, threads: SupportsIndex = 1
    ) -> Array:
        """The objects of an array of ranks, along a new last axis. A negative rank is refused.

        >>> rankle.combinations(52, 5).unrank([0, 1_000_000])
        array([[ 0,  1,  2,  3,  4],
               [ 4, 15, 17, 35, 40]])
        """
        return _batches.unrank(self._core.on(threads), ranks, dtype, out)

    @overload
    def rank(self, objects: Sequence[int]) -> int: ...  # type: ignore[overload-overlap]
    @overload
    def rank(self, objects: ArrayLike, *, out: Array | None = None, threads: SupportsIndex = 1) -> Array: ...
    def rank(self, objects: ArrayLike, *, out: Array | None = None, threads: SupportsIndex = 1) -> Array | int:
        """The ranks of the objects along the last axis: `uint64`, or Python's integers in a space too large for that.

        >>> rankle.combinations(52, 5).rank([[0, 1, 2, 3, 9], [4, 15, 17, 35, 40]])
        array([      5, 1000000], dtype=uint64)
        """
        ranks = _batches.rank(self._core.on(threads), objects, out)
        return ranks if ranks.ndim else int(ranks.item())

    def unrank_words(
        self, ranks: ArrayLike, dtype: DTypeLike | None = None, *, out: Array | None = None, threads: SupportsIndex = 1
    ) -> Array:
        """Like `unrank`, for ranks as `rank_words` gives them."""
        return _batches.unrank_words(self._core.on(threads), ranks, dtype, out)

    def rank_words(self, objects: ArrayLike, *, out: Array | None = None, threads: SupportsIndex = 1) -> Array:
        """Like `rank`, with each rank as `words_per_rank` numbers of `uint64`, least significant first.

        Past 2**64 objects this is faster, since it makes none of Python's integers.

        >>> tours = rankle.permutations(25)
        >>> tours.rank_words(tours.unrank([7, 3 * 2**64 + 5]))
        array([[7, 0],
               [5, 3]], dtype=uint64)
        """
        return _batches.rank_words(self._core.on(threads), objects, out)

    def unrank_masks(self, ranks: ArrayLike, *, out: Array | None = None, threads: SupportsIndex = 1) -> Array:
        """Like `unrank`, giving subsets or combinations of up to 64 points as masks, with bit i for element i.

        >>> rankle.combinations(36, 18, order="colex").unrank_masks([0, 1])
        array([262143, 393215], dtype=uint64)
        """
        return _batches.unrank_masks(self._core.on(threads), ranks, out)

    def rank_masks(self, masks: ArrayLike, *, out: Array | None = None, threads: SupportsIndex = 1) -> Array:
        """The inverse of `unrank_masks`."""
        return _batches.rank_masks(self._core.on(threads), masks, out)

    def successor(self, value: Iterable[Any]) -> tuple[T_co, ...] | None:
        """The object after this one, or None after the last.

        >>> rankle.permutations("abc").successor("acb")
        ('b', 'a', 'c')
        """
        return self._step(c.rankle_next, value)

    def predecessor(self, value: Iterable[Any]) -> tuple[T_co, ...] | None:
        """The object before this one, or None before the first."""
        return self._step(c.rankle_previous, value)

    def _step(self, call: Any, value: Iterable[Any]) -> tuple[T_co, ...] | None:
        row = self._core.row(value)
        if (status := call(self._core.handle, row, len(row))) == c.RANKLE_END:
            return None
        self._core.judge(status, row)
        return self._core.unpack(row)

    def sample(
        self,
        count: SupportsIndex,
        seed: SupportsIndex | None = None,
        *,
        distinct: bool = False,
        weights: Table | None = None,
        threads: SupportsIndex = 1,
    ) -> list[tuple[T_co, ...]]:
        """Random objects, which may repeat unless `distinct`. For an array, use `sampler`.

        They are uniform, or in proportion to the product of `weights[position][element]` over their positions.

        >>> rankle.combinations(49, 6).sample(2, seed=2024)
        [(6, 8, 10, 13, 36, 42), (4, 15, 42, 43, 45, 48)]
        """
        count = natural(count, "a count")
        if count > self._size and (distinct or not self._size):
            raise ValueError(f"{self.name} has {show(self._size)} objects, too few to draw {count}")
        return self._core.tuples(
            self.sampler(seed, distinct=distinct, weights=weights, threads=threads)._rows(count, self._core.compact)
        )

    def sampler(
        self,
        seed: SupportsIndex | None = None,
        *,
        distinct: bool = False,
        weights: Table | None = None,
        threads: SupportsIndex = 1,
    ) -> Sampler[T_co]:
        """An iterator of random objects, which also fills arrays. With `distinct`, its memory grows."""
        return Sampler(self._core.on(threads), seed, distinct, weights)

    def best(self, costs: Table) -> Iterator[tuple[tuple[T_co, ...], float]]:
        """The objects with their costs, from the cheapest up, and by rank among equals. They are found on demand.

        An object costs the sum of `costs[position][element]`, added exactly as decimals. Infinity forbids an element.
        A DataFrame's labels are matched with the items: its columns, or in subsets its rows. Other labels are refused.

        >>> list(rankle.permutations("ab").best([[5, 0.1], [0.2, 1]]))
        [(('b', 'a'), 0.3), (('a', 'b'), 6.0)]
        """
        return _weights.best(self._core, costs)

    def count_by_position(self) -> list[list[int]]:
        """How many objects have each element, up to `max_element`, at each position.

        >>> rankle.combinations(4, 2).count_by_position()
        [[3, 2, 1, 0], [0, 1, 2, 3]]
        """
        return _weights.count_by_position(self._core)

    def where(self, *rules: str) -> Space[T_co]:
        """The objects that obey more rules, in the same order. Rules see indexes and flags, not your own items.

        >>> list(rankle.subsets("abcd").where("sum=2", "avoid(1,1)"))
        [('b', 'd'), ('a', 'd'), ('a', 'c')]
        """
        text = b":".join(c_text(rule, "a rule") for rule in rules)
        self._allow_rules(text.decode())
        if not rules:
            return self
        with advising(text.decode(), self.items, isinstance(self._core.items, Flagged)):
            return self._derived(explained(c.rankle_space, c.rankle_space_where, self._core.handle, text))

    def _allow_rules(self, rules: str) -> None:
        if self._core.items:
            self._core.items.check_rules(rules)

    def where_automaton(
        self, transitions: ArrayLike, accepting: Iterable[int], start: SupportsIndex = 0
    ) -> Space[T_co]:
        """The objects that take an automaton, reading from the left, to an accepting state.

        `transitions[state][value]` is the next state, or -1 to reject.

        >>> rankle.subsets(10).where_automaton([[0, 1], [0, -1]], accepting=[0, 1]).size
        144
        """
        self._allow_rules("automaton(...)")
        if isinstance(accepting, Mapping):
            raise TypeError("accepting lists the states that accept, and is not a mapping")
        table, ends = integers(transitions, "transitions"), naturals(list(accepting), "accepting states")
        if table.ndim != 2 or ends.ndim != 1:
            raise ValueError("transitions have a row for each state, and accepting states are a flat list")
        table = naturals(np.where(table == -1, c.RANKLE_REJECT, table.astype(object)), "states")
        automaton = pointer(table), table.size, natural(table.shape[1], "the number of values", 32)
        states = natural(start, "the start", 32), pointer(ends), ends.size
        return self._derived(
            explained(c.rankle_space, c.rankle_space_where_automaton, self._core.handle, *automaton, *states)
        )

    def reversed(self) -> Space[T_co]:
        """The space in the opposite order."""
        return self._derived(made(c.rankle_space, c.rankle_space_reverse, self._core.handle))

    def shuffled(self, seed: SupportsIndex) -> Space[T_co]:
        """The space in a scattered order that depends on the seed alone. It takes no memory for the objects.

        >>> sorted(rankle.permutations(4).shuffled(1)) == list(rankle.permutations(4))
        True
        """
        return self._derived(made(c.rankle_space, c.rankle_space_shuffle, self._core.handle, natural(seed, "a seed")))


class Slice(Listing[T_co]):
    """The objects of a space at a range of ranks. Slicing and `shard` make one, in constant time.

    >>> some = rankle.permutations(20)[10**18 :: 10**17]
    >>> some.size, some.ranks[1], some[0][:5]
    (15, 1100000000000000000, (8, 4, 3, 10, 16))
    """

    def __init__(self, space: Space[T_co], ranks: range) -> None:
        for rank in (ranks[0], ranks[-1]) if ranks else ():
            if not 0 <= rank < space.size:
                raise space._core.out_of_range(rank)
        self._space, self._core, self._ranks = space, space._core, ranks
        self._size = _cursors.size_of(ranks)

    @property
    def space(self) -> Space[T_co]:
        """The space that was sliced."""
        return self._space

    def __reduce__(self) -> tuple[Any, ...]:
        return Slice, (self._space, self._ranks)

    def __eq__(self, other: object) -> bool:
        return (
            (self._space, self._ranks) == (other._space, other._ranks) if isinstance(other, Slice) else NotImplemented
        )

    def __hash__(self) -> int:
        return hash((self._space, self._ranks))

    def __repr__(self) -> str:
        ranks = self._ranks if self._size else range(0)
        step = f":{show(ranks.step)}" if ranks.step != 1 else ""
        return f"{self._space!r}[{show(ranks.start)}:{show(ranks.stop) if ranks.stop >= 0 else ''}{step}]"
