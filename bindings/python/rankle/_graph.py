"""Graphs."""

from __future__ import annotations

import ctypes
from collections.abc import Hashable, Sequence
from ctypes import byref
from typing import Any

import numpy as np

from . import _c as c
from . import _labels
from ._abi import bare, bare_size, bare_u32
from ._arrays import Array, pointer
from ._calls import Cause, check, explained, made, sized, truth
from ._sources import Nodes, parts

_new, _new_with_error = bare(c.rankle_graph_new), bare(c.rankle_graph_new_with_error)
_DIRECTED, _MERGE = c.RANKLE_GRAPH_DIRECTED, c.RANKLE_GRAPH_MERGE_REPEATS


class Graph:
    """A graph that may have direction, loops, parallel edges and labels. It never changes, so threads may share it.

    Every question takes one, or anything that one can be made from:

    - Pairs of nodes, or an array of shape (m, 2). Numbers are the nodes from 0 up to the largest, and any other names are
      taken as they come, unless `nodes` gives their number or their names. A repeated pair is a parallel edge.
      A dense array is never read as an adjacency matrix.
    - A mapping from each node to its neighbours.
    - A NetworkX graph. `node_label` and `edge_label` name an attribute, or are a list of names.
    - A SciPy sparse matrix, with an edge for each entry that is not 0. `edge_label="weight"` takes the entries as labels.
      Unless it is symmetric, `directed` must be given.

    Elsewhere `node_label` and `edge_label` list a label for each node or edge, and the first may be a mapping or a
    pandas series. Labels are
    numbers, text, None or tuples of those, and an isomorphism keeps them. The names of nodes do not count.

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
        nodes: Nodes = None,
        *,
        directed: bool | None = None,
        node_label: Any = None,
        edge_label: Any = None,
    ) -> None:
        names, ends, directed, node_labels, edge_labels, merge = parts(source, nodes, directed, node_label, edge_label)
        flags = directed * _DIRECTED | merge * _MERGE
        edge_count = (len(ends) if isinstance(ends, bytes) else ends.nbytes) // 8
        node_colors = None if node_labels is None else _labels.colors(node_labels, len(names), "nodes")
        edge_colors = None if edge_labels is None else _labels.colors(edge_labels, edge_count, "edges")
        self._build(names, ends, edge_count, flags, node_colors, edge_colors)

    def _build(
        self,
        nodes: Sequence[Hashable],
        ends: bytes | Array,
        edge_count: int,
        flags: int,
        node_colors: tuple[Array, list[bytes]] | None,
        edge_colors: tuple[Array, list[bytes]] | None,
    ) -> None:
        if len(nodes) >> 32:
            raise OverflowError(f"a graph cannot have {len(nodes)} nodes")
        arguments = (
            bare_u32(len(nodes)),
            ends if isinstance(ends, bytes) else ends.ctypes,
            bare_size(edge_count),
            node_colors and node_colors[0].tobytes(),
            edge_colors and edge_colors[0].tobytes(),
            bare_u32(flags),
        )
        handle, self._label_bytes = c.rankle_graph(), 0
        if _new(*arguments, byref(handle)):
            cause = Cause()
            check(_new_with_error(*arguments, byref(handle), byref(cause)), cause)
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
        <rankle.Graph: undirected, 8 nodes, 1 edges>
        """
        data = np.frombuffer(bytes(memoryview(certificate)), np.uint8)
        return cls._adopt(made(c.rankle_graph, c.rankle_graph_from_certificate, pointer(data), len(data)))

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
        """The edges in ascending order, as an array of shape (m, 2). Without direction, the lower end is first."""
        return self._filled(c.rankle_graph_edges, c.rankle_graph_edge_count(self._handle), 2)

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
        flags = state["directed"] * _DIRECTED
        self._build(nodes, numbers(state["edges"], 2 * count), count, flags, node_colors, edge_colors)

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


def as_graph(source: Any, node_label: Any, edge_label: Any) -> Graph:
    if node_label is None and edge_label is None:
        return source if isinstance(source, Graph) else Graph(source)
    if isinstance(source, Graph):
        raise TypeError("a rankle.Graph gets its labels when it is made or read")
    return Graph(source, node_label=node_label, edge_label=edge_label)
