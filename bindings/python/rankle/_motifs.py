"""A census of motifs."""

import ctypes
from collections.abc import Hashable, Iterator, Mapping
from functools import cached_property
from typing import Any, SupportsIndex

from . import _c as c
from ._calls import Cause, check
from ._graph import Graph, as_graph
from ._integers import natural
from ._questions import certificate
from ._solver import UNLIMITED, Solver


class Motifs(Mapping[Graph, int]):
    """The count of each motif that occurs, the commonest first; `motifs` makes one. The keys are canonical graphs.

    Any isomorphic graph looks one up. A graph that cannot be compared with them is a `ValueError`, also in `get` and `in`:
    one of another size or direction, or one without labels where they all have some.
    """

    def __init__(self, counts: dict[Graph, int], size: int, directed: bool) -> None:
        self._counts, self._size, self._directed = counts, size, directed

    @cached_property
    def _by_certificate(self) -> dict[bytes, int]:
        return {certificate(motif): count for motif, count in self._counts.items()}

    @cached_property
    def _are_labelled(self) -> tuple[bool, bool]:
        """Whether no motif has a node with the label 0, which stands for none; and likewise for edges."""
        of_nodes = {label for motif in self for label in motif.node_labels}
        of_edges = {label for motif in self for label in motif.edge_labels}
        return bool(of_nodes) and 0 not in of_nodes, bool(of_edges) and 0 not in of_edges

    def __getitem__(self, graph: Any) -> int:
        own = as_graph(graph, None, None)
        if count := self._counts.get(own):
            return count
        if len(own.nodes) != self._size:
            raise ValueError(f"these motifs have {self._size} nodes, and the graph has {len(own.nodes)}")
        if own.directed != self._directed:
            kind = "directed" if self._directed else "undirected"
            raise ValueError(
                f"these motifs are {kind}, and the graph is not; give a Graph with directed={self._directed}"
            )
        if count := self._by_certificate.get(certificate(own)):
            return count
        labels: tuple[list[Hashable], ...] = own.node_labels, own.edge_labels
        for kind, are_labelled, given in zip(("node", "edge"), self._are_labelled, labels):
            if are_labelled and set(given) == {0}:
                raise ValueError(
                    f"these motifs have {kind} labels, and the graph has none; give a Graph with {kind}_label"
                )
        raise KeyError(graph)

    def __iter__(self) -> Iterator[Graph]:
        return iter(self._counts)

    def __len__(self) -> int:
        return len(self._counts)

    def __getstate__(self) -> dict[str, Any]:
        return {"counts": list(self._counts.items()), "size": self._size, "directed": self._directed}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._counts, self._size, self._directed = dict(state["counts"]), state["size"], state["directed"]

    def __repr__(self) -> str:
        return f"<rankle.Motifs: {len(self)} on {self._size} nodes>"


def motifs(
    graph: Any, size: SupportsIndex, *, node_label: Any = None, edge_label: Any = None, solver: Solver | None = None
) -> Motifs:
    """How many sets of `size` nodes induce each connected graph.

    >>> census = rankle.motifs([(0, 1), (1, 2), (2, 0), (2, 3)], 3)
    >>> list(census.values()), census[[("a", "b"), ("b", "c")]]
    ([2, 1], 2)
    """
    own, nodes = as_graph(graph, node_label, edge_label), natural(size, "a motif's size", 32)
    handle, cause, count, counts = c.rankle_motifs(), Cause(), ctypes.c_uint64(), {}
    check((solver or UNLIMITED)._ask(c.rankle_graph_motifs, [own._handle], (nodes, handle, cause)), cause)
    for index in range(c.rankle_motifs_len(handle)):
        check(c.rankle_motifs_get(handle, index, motif := c.rankle_graph(), count))
        counts[Graph._adopt(motif)] = count.value
    return Motifs(counts, nodes, own.directed)
