"""Graphs."""

from __future__ import annotations

import ctypes
from collections.abc import Callable, Hashable, Sequence
from ctypes import byref
from typing import Any

import numpy as np

from . import _c as c
from . import _labels
from ._abi import bare, bare_size
from ._arrays import Array, pointer
from ._calls import Cause, check, explained, made, sized, truth
from ._edges import from_array, from_pairs, one_way
from ._libraries import to_networkx
from ._matrices import dense_entries, sparse_entries, titled
from ._names import Nodes, given_names
from ._sources import parts

_new, _new_with_error = bare(c.rankle_graph_new), bare(c.rankle_graph_new_with_error)
_edge_count = bare(c.rankle_graph_edge_count)
_PLAIN: dict[type, Callable[[Any, Any, bool], tuple[Any, bytes]]] = {list: from_pairs, np.ndarray: from_array}
_DIRECTED, _MERGE = c.RANKLE_GRAPH_DIRECTED, c.RANKLE_GRAPH_MERGE_REPEATS


def _made(node_count: int, ends: bytes, of_nodes: Array | None, of_edges: Array | None, flags: int) -> c.rankle_graph:
    if node_count >> 32:
        raise OverflowError(f"a graph cannot have {node_count} nodes")
    handle = c.rankle_graph()
    arguments = (
        node_count,
        ends,
        bare_size(len(ends) // 8),
        None if of_nodes is None else of_nodes.tobytes(),
        None if of_edges is None else of_edges.tobytes(),
        flags,
        byref(handle),
    )
    if _new(*arguments):
        check(_new_with_error(*arguments, byref(cause := Cause())), cause)
    return handle


class Graph:
    """A graph that may have direction, loops, parallel edges and labels. It never changes, so threads may share it.

    Every question takes one, or anything that one can be made from:

    - Pairs of nodes, or an array of shape (m, 2). The nodes are those that the pairs name: integers in ascending order,
      and other names as they come. To have a node that is in no edge, give `nodes`: their number, or their names.
    - A table of two columns. With direction, titles such as "source" and "target" say which is which, as in a CSV file.
    - A mapping from each node to its neighbours.
    - A graph of NetworkX or igraph. `node_label` and `edge_label` name an attribute, or are a list of names.
    - A SciPy sparse matrix, which is read as `from_adjacency` reads a dense one.

    Without direction, an edge that is listed once each way is one edge, and one that is repeated the same way round is
    a parallel edge. With `multigraph=True` every pair is an edge of its own, and with False all repeats are merged.

    `node_label` and `edge_label` otherwise list a label for each node or pair, and the first may be a mapping or a
    pandas series. Labels are numbers, text, None or tuples of those. An isomorphism keeps them, but not names.

    >>> water = rankle.Graph([("h1", "o"), ("o", "h2")], node_label={"o": "O", "h1": "H", "h2": "H"})
    >>> water.nodes, water.node_labels, water.edges.tolist()
    (('h1', 'o', 'h2'), ['H', 'O', 'H'], [[0, 1], [1, 2]])
    """

    __slots__ = ("__weakref__", "_edge_count", "_handle", "_label_bytes", "_nodes")
    _handle: c.rankle_graph
    _nodes: Sequence[Hashable]
    _edge_count: int
    _label_bytes: int

    def __init__(
        self,
        source: Any,
        nodes: Nodes | None = None,
        *,
        directed: bool | None = None,
        multigraph: bool | None = None,
        node_label: Any = None,
        edge_label: Any = None,
    ) -> None:
        if node_label is None and edge_label is None and (read := _PLAIN.get(type(source))):
            # What `parts` would do, sooner: a small graph takes only a few microseconds in all.
            directed = bool(directed)
            names, ends = read(source, None if nodes is None else given_names(nodes), directed)
            self._build(names, ends, directed, multigraph, None, None)
            return
        found, multigraph = parts(source, nodes, directed, multigraph, node_label, edge_label)
        names, ends, directed, node_labels, edge_labels = found
        node_colors = None if node_labels is None else _labels.colors(node_labels, len(names), "nodes")
        edge_colors = None if edge_labels is None else _labels.colors(edge_labels, len(ends) // 8, "edges")
        self._build(names, ends, directed, multigraph, node_colors, edge_colors)

    def _build(
        self,
        nodes: Sequence[Hashable],
        ends: bytes,
        directed: bool,
        multigraph: bool | None,
        node_colors: tuple[Array, list[bytes]] | None,
        edge_colors: tuple[Array, list[bytes]] | None,
    ) -> None:
        of_nodes, of_edges = node_colors[0] if node_colors else None, edge_colors[0] if edge_colors else None
        merges = multigraph is False or multigraph is None and not directed
        handle = _made(len(nodes), ends, of_nodes, of_edges, directed * _DIRECTED | merges * _MERGE)
        edge_count, self._label_bytes = len(ends) // 8, 0
        if merges and (merged := _edge_count(handle)) < edge_count:
            # What was merged may include true repeats. Only those merge as arcs too.
            if (
                multigraph is None
                and _edge_count(_made(len(nodes), ends, None, of_edges, _DIRECTED | _MERGE)) < edge_count
            ):
                kept = one_way(ends, of_edges, nodes)
                ends = np.frombuffer(ends, np.uint64)[kept].tobytes()
                handle = _made(len(nodes), ends, of_nodes, None if of_edges is None else of_edges[kept], 0)
                merged = len(ends) // 8
            edge_count = merged
        if node_colors or edge_colors:
            vertices, edges = (each[1] if each else [] for each in (node_colors, edge_colors))
            lists = [part for each in (vertices, edges) for part in ((ctypes.c_char_p * len(each))(*each), len(each))]
            handle = explained(c.rankle_graph, c.rankle_graph_label_colors, handle, *lists)
            self._label_bytes = sum(len(label) + 32 for label in vertices + edges)
        self._handle, self._nodes, self._edge_count = handle, nodes, edge_count

    @classmethod
    def _adopt(cls, handle: c.rankle_graph, nodes: Sequence[Hashable] | None = None) -> Graph:
        graph = cls.__new__(cls)
        graph._handle, graph._nodes = handle, range(c.rankle_graph_vertex_count(handle)) if nodes is None else nodes
        graph._edge_count, graph._label_bytes = c.rankle_graph_edge_count(handle), 1024
        return graph

    @classmethod
    def from_certificate(cls, certificate: bytes) -> Graph:
        """The canonical graph that a certificate holds, whichever version made it.

        >>> rankle.Graph.from_certificate(rankle.certificate([(5, 7)]))
        <rankle.Graph: undirected, 2 nodes, 1 edges>
        """
        data = np.frombuffer(bytes(memoryview(certificate)), np.uint8)
        return cls._adopt(made(c.rankle_graph, c.rankle_graph_from_certificate, pointer(data), len(data)))

    @classmethod
    def from_adjacency(
        cls,
        matrix: Any,
        nodes: Nodes | None = None,
        *,
        directed: bool | None = None,
        multigraph: bool | None = None,
        node_label: Any = None,
        edge_label: Any = None,
    ) -> Graph:
        """The graph with an edge for each entry of a square matrix that is not 0. A pandas table names its nodes.

        Unless the matrix is symmetric, `directed` must be given. `edge_label="weight"` takes the entries as labels, and
        `multigraph=True` as numbers of parallel edges.

        >>> rankle.Graph.from_adjacency([[0, 1, 1], [1, 0, 0], [1, 0, 0]]).edges.tolist()
        [[0, 1], [0, 2]]
        """
        if hasattr(matrix, "columns") and hasattr(matrix, "index"):
            matrix, nodes = titled(matrix, None if nodes is None else given_names(nodes))
        entries = sparse_entries(matrix) if hasattr(matrix, "tocoo") else dense_entries(matrix)
        return cls(
            entries, nodes, directed=directed, multigraph=multigraph, node_label=node_label, edge_label=edge_label
        )

    def to_networkx(self, *, node_label: Hashable = None, edge_label: Hashable = None) -> Any:
        """A NetworkX graph with the same nodes and direction; a multigraph if some edges are parallel.

        `node_label` and `edge_label` name the attributes that get the labels. By default any labels go to "label".

        >>> list(rankle.Graph([("a", "b")], edge_label=[2]).to_networkx(edge_label="bond").edges(data=True))
        [('a', 'b', {'bond': 2})]
        """
        attributes = _attributes(self.node_labels, node_label), _attributes(self.edge_labels, edge_label)
        return to_networkx(self._nodes, self.edges.tolist(), self.directed, *attributes)

    @property
    def nodes(self) -> Sequence[Hashable]:
        """The names of the nodes. Arrays give a node by its index here."""
        return self._nodes

    @property
    def directed(self) -> bool:
        """Whether edges have direction."""
        return c.rankle_graph_is_directed(self._handle)

    @property
    def edges(self) -> Array:
        """The edges in ascending order, as (m, 2) indexes of `nodes`. Without direction, the lower end is first."""
        return self._filled(c.rankle_graph_edges, self._edge_count, 2).astype(np.int64)

    @property
    def node_labels(self) -> list[Hashable]:
        """The label of each node; 0 if none was given."""
        return _values(*self._node_colors())

    @property
    def edge_labels(self) -> list[Hashable]:
        """The label of each edge, in the order of `edges`; 0 if none was given."""
        return _values(*self._edge_colors())

    def _filled(self, call: Any, *shape: int) -> Array:
        array = np.empty(shape, np.uint32)
        check(call(self._handle, pointer(array), array.size))
        return array

    def _node_colors(self) -> tuple[Array, list[bytes]]:
        colors = self._filled(c.rankle_graph_vertex_colors, len(self._nodes))
        return self._with_labels(colors, c.rankle_graph_vertex_color_label)

    def _edge_colors(self) -> tuple[Array, list[bytes]]:
        colors = self._filled(c.rankle_graph_edge_colors, c.rankle_graph_edge_count(self._handle))
        return self._with_labels(colors, c.rankle_graph_edge_color_label)

    def _with_labels(self, colors: Array, call: Any) -> tuple[Array, list[bytes]]:
        distinct, indexes = np.unique(colors, return_inverse=True)
        return indexes.astype(np.uint32), [sized(call, self._handle, color)[:-1] for color in distinct.tolist()]

    def __getstate__(self) -> dict[str, Any]:
        state = {"nodes": self._nodes, "directed": self.directed, "edges": self.edges.astype("<u4").tobytes()}
        for kind, (colors, labels) in [("node", self._node_colors()), ("edge", self._edge_colors())]:
            if labels not in ([], [b"0"]):
                state[f"{kind}_labels"] = colors.astype("<u4").tobytes(), labels
        return state

    def __setstate__(self, state: dict[str, Any]) -> None:
        def numbers(data: bytes, count: int) -> Array:
            return np.frombuffer(data, "<u4").astype(np.uint32).reshape(count)

        nodes, count = state["nodes"], len(state["edges"]) // 8
        node_colors, edge_colors = (
            (numbers(state[key][0], size), state[key][1]) if key in state else None
            for key, size in [("node_labels", len(nodes)), ("edge_labels", count)]
        )
        self._build(
            nodes, numbers(state["edges"], 2 * count).tobytes(), state["directed"], True, node_colors, edge_colors
        )

    def __copy__(self) -> Graph:
        return self

    def __eq__(self, other: object) -> bool:
        """Whether edges and labels agree as the nodes are numbered now, whatever their names."""
        return truth(c.rankle_graph_equal, self._handle, other._handle) if isinstance(other, Graph) else NotImplemented

    def __hash__(self) -> int:
        return hash((len(self._nodes), self.edges.tobytes()))

    def __repr__(self) -> str:
        kind, edges = "directed" if self.directed else "undirected", c.rankle_graph_edge_count(self._handle)
        return f"<rankle.Graph: {kind}, {len(self._nodes)} nodes, {edges} edges>"


def _values(colors: Array, labels: list[bytes]) -> list[Hashable]:
    values = [_labels.value(label) for label in labels]
    return [values[color] for color in colors.tolist()]


def _attributes(labels: list[Hashable], name: Hashable) -> list[dict[Hashable, Any]]:
    if name is None and all(label == 0 for label in labels):
        return [{}] * len(labels)
    return [{"label" if name is None else name: label} for label in labels]


def as_graph(source: Any, node_label: Any, edge_label: Any) -> Graph:
    if node_label is None and edge_label is None:
        return source if isinstance(source, Graph) else Graph(source)
    if isinstance(source, Graph):
        raise TypeError("a rankle.Graph gets its labels when it is made or read")
    return Graph(source, node_label=node_label, edge_label=edge_label)
