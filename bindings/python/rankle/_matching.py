"""Matches of a pattern in a target. Each takes a `Graph`, or anything that one can be made from."""

import ctypes
import threading
from collections import deque
from collections.abc import Hashable, Iterable, Iterator
from typing import Any, NoReturn, SupportsIndex

import numpy as np

from . import _c as c
from ._arrays import Array, pointer
from ._calls import Cause, check
from ._graph import Graph, as_graph
from ._integers import batch_size, from_big, to_big
from ._solver import UNLIMITED, Solver

# The most nodes of matches that an iterator asks for at once.
_AHEAD = 4096


def _flags(induced: bool, distinct: bool) -> int:
    return bool(induced) * c.RANKLE_MATCH_INDUCED | bool(distinct) * c.RANKLE_MATCH_DISTINCT


def _ask(solver: Solver | None, call: Any, graphs: Iterable[Graph], *rest: Any) -> None:
    cause = Cause()
    check((solver or UNLIMITED)._ask(call, [graph._handle for graph in graphs], (*rest, cause)), cause)


def _named(graphs: list[Graph], images: list[int]) -> dict[Hashable, Hashable]:
    return dict(zip(graphs[0]._nodes, map(graphs[1]._nodes.__getitem__, images)))


def match(
    pattern: Any,
    target: Any,
    *,
    induced: bool = False,
    node_label: Any = None,
    edge_label: Any = None,
    solver: Solver | None = None,
) -> dict[Hashable, Hashable] | None:
    """A mapping from the pattern's nodes to distinct nodes of the target, or None.

    It keeps the labels of nodes, and gives each edge an edge of its own with the same direction and label. An `induced`
    match leaves no other edge among those nodes. It is a `ValueError` if only one graph is directed, or has labels.

    >>> sorted(rankle.match([(0, 1), (1, 2), (2, 0)], [("a", "b"), ("b", "c"), ("c", "d"), ("d", "b")]).values())
    ['b', 'c', 'd']
    """
    graphs, found = [as_graph(each, node_label, edge_label) for each in (pattern, target)], ctypes.c_bool()
    images = np.empty(len(graphs[0]._nodes), np.uint32)
    _ask(solver, c.rankle_graph_match, graphs, _flags(induced, False), pointer(images), images.size, found)
    return _named(graphs, images.tolist()) if found else None


def match_count(
    pattern: Any,
    target: Any,
    *,
    induced: bool = False,
    distinct: bool = False,
    node_label: Any = None,
    edge_label: Any = None,
    solver: Solver | None = None,
) -> int:
    """The number of matches. `distinct` counts one for each class under the pattern's automorphisms.

    >>> path, ring = [(0, 1), (1, 2)], [(0, 1), (1, 2), (2, 3), (3, 0)]
    >>> rankle.match_count(path, ring), rankle.match_count(path, ring, distinct=True)
    (8, 4)
    """
    graphs, count = [as_graph(each, node_label, edge_label) for each in (pattern, target)], to_big()
    _ask(solver, c.rankle_graph_match_count_big, graphs, _flags(induced, distinct), count)
    return from_big(count)


class Matches(Iterator[dict[Hashable, Hashable]]):
    """An iterator over the matches of a pattern; `matches` makes one.

    The solver's limits are for each step. After one raises, or after Ctrl-C, the iterator can go on.
    """

    def __init__(self, handle: c.rankle_matches, graphs: list[Graph], solver: Solver) -> None:
        self._handle, self._graphs, self._solver, self._lock = handle, graphs, solver, threading.Lock()
        self._width, self._ahead = len(graphs[0]._nodes), 1
        self._found: deque[list[int]] = deque()

    def _search(self, count: int) -> Array:
        """Up to `count` more. If the search is stopped, what it had found is kept for later."""
        rows, done = np.empty((count, self._width), np.uint32), ctypes.c_size_t()
        try:
            check(self._solver._ask(c.rankle_matches_fill, [self._handle], (count, pointer(rows), rows.size, done)))
        except BaseException:
            self._found.extend(rows[: done.value].tolist())
            raise
        return rows[: done.value]

    def __next__(self) -> dict[Hashable, Hashable]:
        with self._lock:
            if not self._found:
                try:
                    self._found.extend(self._search(self._ahead).tolist())
                    self._ahead = min(2 * self._ahead, _AHEAD // max(self._width, 1) + 1)
                except TimeoutError:
                    self._ahead = 1
                    if not self._found:
                        raise
            if not self._found:
                raise StopIteration
            return _named(self._graphs, self._found.popleft())

    def batches(self, size: SupportsIndex = 65536) -> Iterator[Array]:
        """The rest, as `int64` arrays of up to `size` rows. Column `i` has the index in the target of the pattern's node `i`.

        >>> [batch.shape for batch in rankle.matches([(0, 1)], [(0, 1), (1, 2), (2, 3)]).batches(4)]
        [(4, 2), (2, 2)]
        """
        count = batch_size(size)

        def batch() -> Array:
            with self._lock:
                kept = [self._found.popleft() for _ in range(min(count, len(self._found)))]
                return np.array(kept, np.int64) if kept else self._search(count).astype(np.int64)

        def rest() -> Iterator[Array]:
            while len(rows := batch()):
                yield rows

        return rest()

    def __reduce__(self) -> NoReturn:
        raise TypeError("an iterator over matches cannot be copied")


def matches(
    pattern: Any,
    target: Any,
    *,
    induced: bool = False,
    distinct: bool = False,
    node_label: Any = None,
    edge_label: Any = None,
    solver: Solver | None = None,
) -> Matches:
    """Every match. The search goes on only as they are asked for, and their order may change between versions.

    >>> sorted(found["x"] for found in rankle.matches([("x", "y"), ("x", "z")], [(0, 1), (1, 2), (2, 3)], distinct=True))
    [1, 2]
    """
    graphs, handle = [as_graph(each, node_label, edge_label) for each in (pattern, target)], c.rankle_matches()
    _ask(solver, c.rankle_graph_matches, graphs, _flags(induced, distinct), handle)
    return Matches(handle, graphs, solver or UNLIMITED)


def _ask_many(
    call: Any,
    kind: Any,
    pattern: Any,
    targets: Iterable[Any],
    flags: int,
    labels: tuple[Any, Any],
    solver: Solver | None,
) -> Array:
    own, graphs = as_graph(pattern, *labels), list[Graph]()
    for target in targets:
        try:
            graphs.append(as_graph(target, *labels))
        except (TypeError, ValueError, OverflowError) as error:
            raise type(error)(f"target {len(graphs)}: {error}") from None
    handles = (ctypes.c_void_p * len(graphs)).from_buffer_copy(b"".join([graph._handle for graph in graphs]))
    answers, done, cause = (kind * len(graphs))(), ctypes.c_size_t(), Cause()
    status = (solver or UNLIMITED)._ask(call, (own._handle, handles, len(graphs)), (flags, answers, done, cause))
    check(status, f"target {done.value}: {cause}" if status else "")
    return np.frombuffer(answers, kind)


def match_many(
    pattern: Any,
    targets: Iterable[Any],
    *,
    induced: bool = False,
    node_label: Any = None,
    edge_label: Any = None,
    solver: Solver | None = None,
) -> Array:
    """For each target, whether it holds the pattern. To search them more than once, make each a `Graph` first.

    >>> rankle.match_many([(0, 1), (1, 2)], [[(0, 1)], [(0, 1), (0, 2)]]).tolist()
    [False, True]
    """
    flags, labels = _flags(induced, False), (node_label, edge_label)
    return _ask_many(c.rankle_graph_match_many, ctypes.c_bool, pattern, targets, flags, labels, solver)


def match_count_many(
    pattern: Any,
    targets: Iterable[Any],
    *,
    induced: bool = False,
    distinct: bool = False,
    node_label: Any = None,
    edge_label: Any = None,
    solver: Solver | None = None,
) -> Array:
    """For each target, its number of matches, as uint64.

    >>> rankle.match_count_many([(0, 1)], [[(0, 1)], [(0, 1), (0, 2)]], distinct=True).tolist()
    [1, 2]
    """
    flags, labels = _flags(induced, distinct), (node_label, edge_label)
    return _ask_many(c.rankle_graph_match_count_many, ctypes.c_uint64, pattern, targets, flags, labels, solver)
