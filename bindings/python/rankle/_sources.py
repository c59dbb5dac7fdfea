"""Telling apart the ways in which other code holds a graph."""

import os
from collections.abc import Mapping
from collections.abc import Set as AbstractSet
from typing import Any

import numpy as np

from ._edges import Parts, from_array, from_neighbors, from_pairs
from ._frames import ends_of_table
from ._libraries import from_igraph, from_networkx
from ._matrices import Entries, from_entries, sparse_entries
from ._names import Names, Nodes, are_out_of_order, given_names
from ._tables import column_titles


def parts(
    source: Any, nodes: Nodes | None, directed: bool | None, multigraph: bool | None, node_label: Any, edge_label: Any
) -> tuple[Parts, bool | None]:
    """Also whether each pair is an edge of its own, as `multigraph` says of a list of pairs."""
    names, weights = None if nodes is None else given_names(nodes), None
    if hasattr(source, "is_directed") and (hasattr(source, "is_multigraph") or hasattr(source, "get_edgelist")):
        if nodes is not None or directed is not None and directed != source.is_directed():
            raise ValueError("a graph of NetworkX or igraph has its own nodes and direction")
        read = from_networkx if hasattr(source, "is_multigraph") else from_igraph
        return read(source, node_label, edge_label), multigraph is not False
    elif type(source) is Entries or hasattr(source, "tocoo"):
        entries = source if type(source) is Entries else sparse_entries(source)
        names, ends, directed, _, weights = from_entries(entries, names, directed, multigraph, edge_label)
        edge_label, multigraph = None, True
    elif hasattr(source, "__array__"):
        titles = column_titles(source)
        table = ends_of_table(source, titles, bool(directed), edge_label) if titles else np.asanyarray(source)
        names, ends = from_array(table, names, bool(directed))
    elif isinstance(source, Mapping) and not _is_view(source):
        if edge_label is not None:
            raise TypeError("a mapping of neighbours has no edge labels; give a list of edges")
        names, ends = from_neighbors(source, names)
        if nodes is None and node_label is not None and not hasattr(node_label, "keys") and are_out_of_order(names):
            raise ValueError("the keys do not ascend, so a list of labels could be in either order; give a mapping")
        multigraph = multigraph and None  # a mapping lists an edge at both its ends
    else:
        _check_iterable(source, edge_label)
        pairs = sorted(source, key=repr) if isinstance(source, set | frozenset) else list(source)
        names, ends = from_pairs(pairs, names, bool(directed))
    if node_label is not None:
        node_label = _look_up(node_label, names) if hasattr(node_label, "keys") else _listed(node_label, "node")
    return (
        names,
        ends,
        bool(directed),
        node_label,
        weights if edge_label is None else _listed(edge_label, "edge"),
    ), multigraph


def has_direction(source: Any) -> bool:
    """Whether a source says itself if it is directed."""
    return hasattr(source, "is_directed")


def _is_view(source: Any) -> bool:
    return type(source).__module__.startswith("networkx.")


def _check_iterable(source: Any, edge_label: Any) -> None:
    """Refuses what can be iterated, but not for its edges."""
    if isinstance(source, str | bytes | os.PathLike) or hasattr(source, "read"):
        raise TypeError("to read a graph, give its file to rankle.read_graph, or its text to rankle.parse_graph")
    if _is_view(source):
        raise TypeError("a view of a NetworkX graph loses its direction or some of its nodes; give the graph itself")
    if hasattr(source, "edge_index") or hasattr(source, "edge_list"):
        raise TypeError(
            f"give the edges and the nodes of this {type(source).__name__}, as in rankle.Graph(edges, nodes)"
        )
    if isinstance(source, set | frozenset) and edge_label is not None:
        raise TypeError("a set of edges has no fixed order for edge_label to follow; give a list")


def _listed(labels: Any, what: str) -> Any:
    if isinstance(labels, str | Mapping | AbstractSet | np.ma.MaskedArray) or getattr(labels, "ndim", 1) != 1:
        raise TypeError(
            f"{what}_label must list a label for each {what} of this kind of graph, and not be {type(labels).__name__}"
        )
    return labels


def _look_up(labels: Any, nodes: Names) -> list[Any]:
    """In a mapping or a pandas series."""
    for node in nodes:
        if node not in labels:
            raise ValueError(f"node {node!r} has no label")
    return [labels[node] for node in nodes]
