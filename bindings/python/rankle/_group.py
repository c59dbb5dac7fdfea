"""Groups of permutations."""

from __future__ import annotations

import ctypes
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import product
from operator import methodcaller
from typing import Any, SupportsIndex

import numpy as np
from numpy.typing import ArrayLike

from . import _c as c
from ._abi import c_text
from ._arrays import Array, naturals, pointer
from ._calls import check, explained, made, sized, truth
from ._elements import drawn_elements, listed_elements
from ._integers import integer, natural, show
from ._names import are_indexes, are_out_of_order, numbering


class Group:
    """A group of permutations of the points 0, 1, 2, ... It never changes, and threads may share it.

    Give it generators as rows of images, or as text: "cyclic:n", "dihedral:n", "symmetric:n", "alternating:n", or cycles
    such as "(0 1 2)(3 4),(0 1)". `degree` is the number of points, if that is more than the text shows.

    >>> square = rankle.Group([[1, 2, 3, 0], [0, 3, 2, 1]])
    >>> square.order, [1, 0, 3, 2] in square, square == rankle.Group("dihedral:4")
    (8, True, True)
    """

    _handle: c.rankle_group
    _points: Sequence[Hashable]
    _has_names: bool  # or else the points only count
    _is_renamed = False
    _cycles: str | None = None  # the text that made it, in which numbers may be a space's items
    _is_degree_guessed = False  # from the largest point in those cycles
    _factors: tuple[Group, Group] | None = None  # of positions and of values
    # A pickle repeats what made the group, since proving its order from generators alone can be out of reach.
    _recipe: tuple[Callable[..., Group], tuple[Any, ...]]

    def __init__(self, generators: str | ArrayLike, degree: SupportsIndex | None = None) -> None:
        count = None if degree is None else natural(degree, "a degree", 32)
        if isinstance(generators, str):
            handle = explained(c.rankle_group, c.rankle_group_parse, c_text(generators, "a group's text"), count or 0)
            self._adopt(handle, (Group, (generators, count)))
            self._cycles = generators if generators.lstrip().startswith("(") else None
            self._is_degree_guessed = bool(self._cycles) and not count
            return
        rows = naturals(generators, "the images of points")
        rows = rows.reshape(0, count or 0) if rows.shape == (0,) else rows
        if rows.ndim != 2 or count not in (None, rows.shape[1]):
            raise ValueError(f"generators are rows with an image for each point, but their shape is {rows.shape}")
        if (faulty := (np.sort(rows, axis=1) != np.arange(rows.shape[1])).any(axis=1)).any():
            raise ValueError(f"generator {faulty.argmax()} is not a permutation of the {rows.shape[1]} points from 0")
        count = natural(rows.shape[1], "a degree", 32)
        handle = made(c.rankle_group, c.rankle_group_new, count, pointer(rows), len(rows))
        self._adopt(handle, (Group, (rows.copy(), count)))

    def _adopt(self, handle: c.rankle_group, recipe: Any, points: Sequence[Hashable] | None = None) -> Group:
        self._handle, self._recipe, self._has_names = handle, recipe, points is not None
        self._points = range(c.rankle_group_vertex_count(handle)) if points is None else points
        return self

    def _renamed(self, points: Sequence[Hashable]) -> Group:
        group = Group.__new__(Group)._adopt(self._handle, self._recipe)
        group.__setstate__({"points": points})
        return group

    def _in_order_of(self, names: Sequence[Any]) -> Group:
        """The same permutations of the points, indexed as in `names`, if those are the points in another order."""
        index = numbering(names) if len(names) == self.degree else None
        if index is None or index.keys() != set(self._points) or list(index) == list(self._points):
            return self
        new = np.array([index[point] for point in self._points])
        return Group(new[self.generators[:, new.argsort()]], self.degree)._renamed(names)

    @property
    def points(self) -> Sequence[Hashable]:
        """The names of the points: a graph's nodes, or else a range. Arrays give a point by its index here."""
        return self._points

    @property
    def degree(self) -> int:
        """The number of points."""
        return len(self._points)

    @cached_property
    def order(self) -> int:
        """The exact number of elements."""
        return integer(c.rankle_group_order_big, self._handle)

    @property
    def generators(self) -> Array:
        """A row of images for each generator, as indexes of `points`. Which ones are chosen may change between versions."""
        rows = np.empty((c.rankle_group_generator_count(self._handle), len(self._points)), np.uint32)
        for index, row in enumerate(rows):
            check(c.rankle_group_generator(self._handle, index, pointer(row), row.size))
        return rows.astype(np.int64)

    def moves(self) -> list[dict[Hashable, Hashable]]:
        """Each generator as a mapping of just the points that it moves, which is small for a large graph.

        >>> rankle.automorphisms([("a", "b"), ("b", "c")]).moves()
        [{'a': 'c', 'c': 'a'}]
        """
        points, listed = self._points, (memoryview(pairs).cast("I") for pairs in self._generator_moves())
        return [{points[point]: points[image] for point, image in zip(pairs[::2], pairs[1::2])} for pairs in listed]

    def elements(self) -> Iterator[Array]:
        """Every element as a row of images, like `generators`. They come in lexicographic order, the identity first.

        >>> [row.tolist() for row in rankle.Group("cyclic:3").elements()]
        [[0, 1, 2], [1, 2, 0], [2, 0, 1]]
        """
        return listed_elements(self._handle)

    def sample(self, count: SupportsIndex, seed: SupportsIndex | None = None) -> Array:
        """Rows of images of random elements, each drawn with the same probability. A seed gives the same in every version.

        >>> rankle.Group("alternating:1000").sample(5, seed=1).shape
        (5, 1000)
        """
        return drawn_elements(self._handle, count, seed)

    def orbits(self) -> list[tuple[Hashable, ...]]:
        """The classes of points that the group moves among themselves.

        >>> rankle.Group("(0 2)(1 3 4)", degree=6).orbits()
        [(0, 2), (1, 3, 4), (5,)]
        """
        least = np.empty(len(self._points), np.uint32)
        check(c.rankle_group_orbits(self._handle, pointer(least), least.size))
        return classes(self._points, least)

    def on_cells(self, values: Group | str) -> Group:
        """The group for `on="cells"` in which this one moves positions, and another renames values independently.

        Where either has names for its points, a cell is named (position, value).

        >>> rankle.Group("dihedral:8").on_cells("symmetric:2").order
        32
        """
        values = values if isinstance(values, Group) else Group(values)
        handle = made(c.rankle_group, c.rankle_group_on_cells, self._handle, values._handle)
        is_plain = are_indexes(self._points) and are_indexes(values._points)
        cells = None if is_plain else tuple(product(self._points, values._points))
        group = Group.__new__(Group)._adopt(handle, (methodcaller("on_cells", values), (self,)), cells)
        group._factors = self, values
        return group

    def __contains__(self, permutation: object) -> bool:
        """For the images of `points` in a list, their indexes in an array, or a mapping of those that move."""
        if isinstance(permutation, list | tuple) and numbering(permutation) and {*permutation} == {*self._points}:
            if are_out_of_order(self._points):
                raise ValueError("the points do not ascend, so a list could be in either order; give a mapping")
            permutation = dict(zip(self._points, permutation))
        try:
            return self._holds(permutation)
        except (TypeError, ValueError):
            return False

    def _holds(self, given: Any) -> bool:
        if isinstance(given, Mapping):
            number = {point: index for index, point in enumerate(self._points)}
            if not given.keys() <= number.keys():
                return False
            given = [number.get(given.get(point, point), -1) for point in self._points]
        images = naturals(given, "the images of points")
        return images.ndim == 1 and truth(c.rankle_group_contains, self._handle, pointer(images), images.size)

    def __eq__(self, other: object) -> bool:
        """Whether two groups have the same elements. Points are matched by name if all can be, and else in order."""
        if not isinstance(other, Group):
            return NotImplemented
        if (len(self._points), self.order) != (len(other._points), other.order):
            return False
        other = other._in_order_of(self._points)
        if self is other or self._generator_moves() == other._generator_moves():
            return True
        return all(row in self for row in other.generators)

    def _generator_moves(self) -> list[bytes]:
        count = c.rankle_group_generator_count(self._handle)
        return [
            sized(c.rankle_group_generator_moves, self._handle, index, kind=ctypes.c_uint32) for index in range(count)
        ]

    def __hash__(self) -> int:
        return hash((len(self._points), self.order))

    def __reduce__(self) -> tuple[Any, ...]:
        make, arguments = self._recipe
        listed = tuple(each.tolist() if isinstance(each, np.ndarray) else each for each in arguments)
        return make, listed, {"points": self._points} if self._is_renamed else None

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._points, self._has_names, self._is_renamed = state["points"], True, True
        self._cycles = self._factors = None
        self._is_degree_guessed = False

    def __copy__(self) -> Group:
        return self

    def __repr__(self) -> str:
        return f"<rankle.Group: order {show(self.order)}, on {len(self._points)} points>"


def classes(members: Sequence[Any], keys: Array) -> list[tuple[Any, ...]]:
    """The members that share a key, in the order of the keys."""
    found: dict[int, list[Any]] = {}
    for member, key in zip(members, keys.tolist()):
        found.setdefault(key, []).append(member)
    return [tuple(found[key]) for key in sorted(found)]
