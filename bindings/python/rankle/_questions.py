"""Questions about graphs. Each takes a `Graph`, or anything that one can be made from."""

import ctypes
import threading
from collections.abc import Hashable, Iterator
from ctypes import byref
from functools import cache
from typing import Any, NoReturn

import numpy as np

from . import _c as c
from ._abi import bare, bare_size
from ._arrays import Array, pointer
from ._calls import check, failure
from ._graph import Graph, as_graph
from ._group import Group, classes
from ._integers import integer
from ._solver import UNLIMITED, Solver
from ._sources import has_direction

_certificate = bare(c.rankle_graph_certificate)


@cache
def _buffer(bits: int) -> tuple[Any, Any]:
    """A type and its length. One takes far longer to make than its instances, so there is one for each power of two."""
    return ctypes.c_char * (1 << bits), bare_size(1 << bits)


def _ask(solver: Solver | None, call: Any, graphs: tuple[Graph, ...], *results: Any) -> None:
    check((solver or UNLIMITED)._ask(call, [graph._handle for graph in graphs], results, graphs))


def _per_node(solver: Solver | None, call: Any, graphs: tuple[Graph, ...], *more: Any) -> Array:
    numbers = np.empty(len(graphs[0]._nodes), np.uint32)
    _ask(solver, call, graphs, pointer(numbers), numbers.size, *more)
    return numbers


def certificate(graph: Any, *, node_label: Any = None, edge_label: Any = None, solver: Solver | None = None) -> bytes:
    """Bytes that are equal exactly when graphs are isomorphic. They are the same in every language.

    >>> rankle.certificate([(0, 1), (1, 2)]) == rankle.certificate([("b", "a"), ("b", "c")])
    True
    """
    own, needed = as_graph(graph, node_label, edge_label), ctypes.c_size_t()
    room = 20 + 15 * (len(own._nodes) + own._edge_count) + own._label_bytes
    while True:
        kind, length = _buffer(room.bit_length())
        results = (buffer := kind()), length, byref(needed)
        status = (solver or UNLIMITED)._ask(_certificate, (own._handle,), results, (own,))
        if not status:
            return buffer[: needed.value]  # type: ignore[no-any-return]
        if status != c.RANKLE_BUFFER_TOO_SMALL:
            raise failure(status)
        room = needed.value


def canonical_labeling(
    graph: Any, *, node_label: Any = None, edge_label: Any = None, solver: Solver | None = None
) -> dict[Hashable, int]:
    """Each node's number in the canonical graph. Numbered so, isomorphic graphs become equal.

    >>> rankle.canonical_labeling([("a", "b"), ("b", "c")])["b"]
    0
    """
    own = as_graph(graph, node_label, edge_label)
    return dict(zip(own._nodes, _per_node(solver, c.rankle_graph_canonical_labeling, (own,)).tolist()))


def canonical_graph(
    graph: Any, *, node_label: Any = None, edge_label: Any = None, solver: Solver | None = None
) -> Graph:
    """The graph that stands for all those isomorphic to this one.

    >>> rankle.canonical_graph([(0, 1), (1, 2)]) == rankle.canonical_graph([(0, 1), (0, 2)])
    True
    """
    handle = c.rankle_graph()
    _ask(solver, c.rankle_graph_canonical_graph, (as_graph(graph, node_label, edge_label),), handle)
    return Graph._adopt(handle)


def automorphisms(graph: Any, *, node_label: Any = None, edge_label: Any = None, solver: Solver | None = None) -> Group:
    """The group of a graph's symmetries. Its points are the nodes.

    >>> rankle.automorphisms(rankle.parse_graph("IheA@GUAo")).order
    120
    """
    own, handle = as_graph(graph, node_label, edge_label), c.rankle_group()
    _ask(solver, c.rankle_graph_automorphisms, (own,), handle)
    return Group.__new__(Group)._adopt(handle, (automorphisms, (own,)), own._nodes)


def edge_orbits(
    graph: Any, *, node_label: Any = None, edge_label: Any = None, solver: Solver | None = None
) -> list[tuple[tuple[Hashable, Hashable], ...]]:
    """The classes of edges that a graph's symmetries move among themselves.

    >>> rankle.edge_orbits([(0, 1), (1, 2), (2, 3)])
    [((0, 1), (2, 3)), ((1, 2),)]
    """
    own = as_graph(graph, node_label, edge_label)
    edges, group = (
        [(own._nodes[tail], own._nodes[head]) for tail, head in own.edges.tolist()],
        automorphisms(own, solver=solver),
    )
    first = np.empty(len(edges), np.uint32)
    check(c.rankle_graph_edge_orbits(own._handle, group._handle, pointer(first), first.size))
    return classes(edges, first)


def node_partition(
    graph: Any, *, node_label: Any = None, edge_label: Any = None, solver: Solver | None = None
) -> list[tuple[Hashable, ...]]:
    """The nodes, split by label and then by the solver's invariants. The cells' order ignores how nodes are numbered."""
    own = as_graph(graph, node_label, edge_label)
    return classes(own._nodes, _per_node(solver, c.rankle_graph_partition, (own,), None))


def _pair(first: Any, second: Any, node_label: Any, edge_label: Any) -> tuple[Graph, Graph]:
    graphs = as_graph(first, node_label, edge_label), as_graph(second, node_label, edge_label)
    for source, other in (first, graphs[1]), (second, graphs[0]):
        if not (isinstance(source, Graph) or has_direction(source)) and other.directed:
            raise ValueError("one graph is directed, and the other does not say; give rankle.Graph(it, directed=True)")
    return graphs


def _mapping(graphs: tuple[Graph, Graph], images: Array) -> dict[Hashable, Hashable]:
    return dict(zip(graphs[0]._nodes, map(graphs[1]._nodes.__getitem__, images.tolist())))


def is_isomorphic(
    first: Any, second: Any, *, node_label: Any = None, edge_label: Any = None, solver: Solver | None = None
) -> bool:
    """Whether some mapping of the nodes keeps every edge and label. A directed graph never matches an undirected one.

    >>> rankle.is_isomorphic([(0, 1), (1, 2), (2, 3)], [(0, 1), (0, 2), (0, 3)])
    False
    """
    found = ctypes.c_bool()
    _ask(solver, c.rankle_graph_isomorphism, _pair(first, second, node_label, edge_label), None, 0, found)
    return found.value


def isomorphism(
    first: Any, second: Any, *, node_label: Any = None, edge_label: Any = None, solver: Solver | None = None
) -> dict[Hashable, Hashable] | None:
    """One such mapping, from the nodes of the first graph to those of the second, or None.

    >>> rankle.isomorphism([(0, 1), (1, 2)], [("b", "a"), ("b", "c")])[1]
    'b'
    """
    graphs, found = _pair(first, second, node_label, edge_label), ctypes.c_bool()
    images = _per_node(solver, c.rankle_graph_isomorphism, graphs, found)
    return _mapping(graphs, images) if found else None


class Isomorphisms(Iterator[dict[Hashable, Hashable]]):
    """An iterator over every isomorphism between two graphs; `isomorphisms` makes one."""

    def __init__(self, handle: c.rankle_isomorphisms, graphs: tuple[Graph, Graph]) -> None:
        self._handle, self._graphs, self._lock = handle, graphs, threading.Lock()

    @property
    def size(self) -> int:
        """How many there are in all, wherever the iterator stands."""
        with self._lock:
            return integer(c.rankle_isomorphisms_count_big, self._handle)

    def __next__(self) -> dict[Hashable, Hashable]:
        images = np.empty(len(self._graphs[0]._nodes), np.uint32)
        with self._lock:
            status = c.rankle_isomorphisms_next(self._handle, pointer(images), images.size)
        if status == c.RANKLE_END:
            raise StopIteration
        check(status)
        return _mapping(self._graphs, images)

    def __reduce__(self) -> NoReturn:
        raise TypeError("an iterator over isomorphisms cannot be copied")


def isomorphisms(
    first: Any, second: Any, *, node_label: Any = None, edge_label: Any = None, solver: Solver | None = None
) -> Isomorphisms:
    """Every isomorphism. The search is done here, and each mapping is made on demand, so their number does not matter.

    >>> star = [(0, leaf) for leaf in range(1, 21)]
    >>> rankle.isomorphisms(star, star).size
    2432902008176640000
    """
    graphs, handle = _pair(first, second, node_label, edge_label), c.rankle_isomorphisms()
    _ask(solver, c.rankle_graph_isomorphisms, graphs, handle)
    return Isomorphisms(handle, graphs)
