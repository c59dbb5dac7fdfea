"""One graph of each isomorphism class."""

from __future__ import annotations

import ctypes
import operator
import threading
from collections import deque
from collections.abc import Callable, Iterator
from functools import cached_property, partial
from typing import Any, SupportsIndex, TypeAlias

import numpy as np

from . import _c as c
from ._abi import bare, bare_size
from ._calls import Cause, check, explained
from ._graph import Graph
from ._integers import checked_shard, from_big, natural, to_big
from ._solver import UNLIMITED, Solver

Bounds: TypeAlias = SupportsIndex | range | tuple[SupportsIndex | None, SupportsIndex | None] | None
Test: TypeAlias = Callable[[Graph], bool | np.bool_]

_FLAGS = {
    "connected": c.RANKLE_GENERATE_CONNECTED,
    "bipartite": c.RANKLE_GENERATE_BIPARTITE,
    "trees": c.RANKLE_GENERATE_TREES,
}
_MOST = 2**32 - 1
# The most lines that a loop fetches at once.
_LINES = 2**12
_IDENTITY = (ctypes.c_uint32 * 32)(*range(32))
_relabel, _vertex_count = bare(c.rankle_graph_relabel), bare(c.rankle_graph_vertex_count)


def _bounds(given: Bounds, what: str) -> tuple[int, int]:
    if isinstance(given, range):
        if given.step != 1 or not given:
            raise ValueError(f"a range of {what} has step 1 and is not empty, unlike {given}")
        given = given[0], given[-1]
    ends = tuple(given) if isinstance(given, tuple | list) else (given, given)
    if len(ends) != 2:
        advice = "; for one sequence of degrees, give its least and most, and filter the graphs" * (what == "degrees")
        raise ValueError(f"{what} are a number, a range or a pair (least, most), and not {given}{advice}")
    least = 0 if ends[0] is None else natural(ends[0], f"a lower bound on {what}", 32)
    return least, _MOST if ends[1] is None else min(natural(ends[1], f"an upper bound on {what}", None), _MOST)


class Graphs:
    """One `Graph` of each isomorphism class that meets some conditions; `graphs` makes one. Each loop starts afresh."""

    def __init__(self, nodes: int, options: dict[str, Any], shard: tuple[int, int] = (0, 1)) -> None:
        self._nodes, self._options, self._shard = nodes, options, shard  # the options are the keywords of `graphs`

    def __iter__(self) -> Iterator[Graph]:
        return _GraphCursor(self)

    def graph6(self) -> Iterator[str]:
        """The same graphs as lines of graph6, without newlines. These come far more quickly.

        >>> len(set(rankle.graphs(4).graph6()))
        11
        """
        return _LineCursor(self)

    @cached_property
    def size(self) -> int:
        """How many there are. Where Pólya's theorem does not say, they are generated and counted.

        >>> rankle.graphs(12).size
        165091172592
        """
        big = to_big()
        check(_Cursor(self).ask(c.rankle_generator_count_big, big))
        return from_big(big)

    def shard(self, index: SupportsIndex, shards: SupportsIndex) -> Graphs:
        """One of some parts, which are disjoint, of about equal size, and together hold every graph.

        >>> sum(rankle.graphs(6).shard(index, 3).size for index in range(3))
        156
        """
        if self._shard != (0, 1):
            raise ValueError("a shard of graphs cannot be split again; ask the whole for more shards")
        return Graphs(self._nodes, self._options, checked_shard(index, shards))

    def __reduce__(self) -> tuple[Any, ...]:
        if self._shard != (0, 1):
            return operator.methodcaller("shard", *self._shard), (Graphs(self._nodes, self._options),)
        return partial(graphs, **self._options), (self._nodes,)

    def _key(self) -> tuple[Any, ...]:
        return self._nodes, self._shard, *(value for name, value in self._options.items() if name != "solver")

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if isinstance(other, Graphs) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    def __repr__(self) -> str:
        return f"<rankle.Graphs on {self._nodes} nodes>"


class _Cursor:
    """A generator of the library's. After an exception it goes on from where it was."""

    def __init__(self, graphs: Graphs) -> None:
        options, cause = graphs._options, Cause()
        flags = sum(flag for name, flag in _FLAGS.items() if options[name])
        self.handle = explained(c.rankle_generator, c.rankle_generator_new, graphs._nodes, flags)
        for call, name in (c.rankle_generator_set_edges, "edges"), (c.rankle_generator_set_degrees, "degrees"):
            least, most = options[name]
            check(call(self.handle, least, most, cause), cause)
        check(c.rankle_generator_set_girth(self.handle, options["girth"]))
        check(c.rankle_generator_set_shard(self.handle, *graphs._shard, cause), cause)
        self._solver: Solver = options["solver"] or UNLIMITED
        self._lock, self._raised = threading.Lock(), list[BaseException]()
        self._callback = None if options["test"] is None else _callback(options["test"], self._raised)
        if self._callback is not None:
            check(c.rankle_generator_set_test(self.handle, self._callback, None))

    def ask(self, call: Callable[..., int], *results: Any) -> int:
        status = self._solver._ask(call, (self.handle,), results, calls_back=self._callback is not None)
        if self._raised:
            raise self._raised.pop()
        return status


class _GraphCursor(_Cursor, Iterator[Graph]):
    def __init__(self, graphs: Graphs) -> None:
        super().__init__(graphs)
        self._next = c.rankle_graph()  # it is not NULL if Ctrl-C came just as a graph was made

    def __next__(self) -> Graph:
        with self._lock:
            status = c.RANKLE_OK if self._next else self.ask(c.rankle_generator_next, self._next)
            if status == c.RANKLE_END:
                raise StopIteration
            check(status)
            graph, self._next = Graph._adopt(self._next), c.rankle_graph()
        return graph


class _LineCursor(_Cursor, Iterator[str]):
    def __init__(self, graphs: Graphs) -> None:
        super().__init__(graphs)
        self._length, self._count = c.rankle_generator_graph6_length(self.handle), 1
        self._buffer = ctypes.create_string_buffer(self._length * _LINES)
        self._lines: deque[str] = deque()

    def __next__(self) -> str:
        with self._lock:
            if not self._lines:
                self._fetch()
            if self._lines:
                return self._lines.popleft()
        raise StopIteration

    def _fetch(self) -> None:
        """The first batches are short, since a loop may end early and a graph may be slow to find."""
        done, room = ctypes.c_size_t(), self._count * self._length
        try:
            check(self.ask(c.rankle_generator_fill_graph6, self._buffer, room, done))
        finally:
            self._lines.extend(ctypes.string_at(self._buffer, done.value * self._length).decode().splitlines())
        self._count = min(2 * self._count, _LINES)


def _callback(test: Test, raised: list[BaseException]) -> Any:
    def call(_: None, borrowed: int, keep: Any) -> bool:
        try:
            graph, own = ctypes.c_void_p(borrowed), c.rankle_graph()
            check(_relabel(graph, _IDENTITY, bare_size(_vertex_count(graph)), ctypes.byref(own)))
            verdict = test(Graph._adopt(own))
            if not isinstance(verdict, bool | np.bool_):
                found = "None" if verdict is None else f"a value of type {type(verdict).__name__}"
                raise TypeError(f"a test of graphs returns True or False, and not {found}")
            keep[0] = bool(verdict)
        except BaseException as error:  # noqa: BLE001 - it must not unwind through C
            stopped = isinstance(error, StopIteration)  # it would end the caller's loop as if all were well
            raised.append(RuntimeError("a test of graphs raised StopIteration") if stopped else error)
            return False
        return True

    return c.rankle_graph_test(call)


def graphs(
    nodes: SupportsIndex,
    *,
    connected: bool = False,
    edges: Bounds = None,
    degrees: Bounds = None,
    girth: SupportsIndex = 0,
    bipartite: bool = False,
    trees: bool = False,
    test: Test | None = None,
    solver: Solver | None = None,
) -> Graphs:
    """One simple undirected graph of each isomorphism class, on up to 32 nodes.

    `edges` and `degrees` are a number, a `range`, or a pair (least, most) that includes its ends, either of which may be
    None. No cycle is shorter than `girth`. `test` returns True to keep a graph or False, for a property that deleting any
    node keeps; it also sees the smaller graphs from which these grow, on another thread.

    >>> [rankle.automorphisms(cubic).order for cubic in rankle.graphs(10, degrees=3, girth=5)]
    [120]
    """
    if test is not None and not callable(test):
        raise TypeError(f"a test is a function of a graph, and not {type(test).__name__}")
    options = {
        "connected": bool(connected),
        "edges": _bounds(edges, "edges"),
        "degrees": _bounds(degrees, "degrees"),
        "girth": natural(girth, "the girth", 32),
        "bipartite": bool(bipartite),
        "trees": bool(trees),
        "test": test,
        "solver": solver,
    }
    wanted = Graphs(natural(nodes, "the number of nodes", 32), options)
    _Cursor(wanted)  # refuses bad conditions now
    return wanted
