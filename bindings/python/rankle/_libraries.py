"""The graphs of NetworkX and igraph. They are known by their methods, so neither library is needed."""

from collections.abc import Hashable, Mapping
from itertools import starmap
from typing import Any

from ._edges import Parts, numbered, pack_edge
from ._names import Names, numbering


def from_networkx(graph: Any, node_label: Any, edge_label: Any) -> Parts:
    """Its adjacency is far quicker to walk than its view of the edges, so that is used where it says enough."""
    directed, node_labels, edge_labels = graph.is_directed(), None, None
    if edge_label is not None:
        nodes, edges = tuple(graph), list(graph.edges(data=True))
        edge_labels = [_attribute(data, edge_label, "edge", (tail, head)) for tail, head, data in edges]
        ends = numbered([edge[:2] for edge in edges], nodes)
    elif graph.is_multigraph():
        ends = numbered(graph.edges(), nodes := tuple(graph))
    elif directed:
        ends = numbered(
            [(node, other) for node, others in graph.adjacency() for other in others], nodes := tuple(graph)
        )
    else:
        seen: dict[Hashable, int] = {}
        packed = []
        for node, others in graph.adjacency():
            seen[node] = index = len(seen)
            for other in others:
                if other in seen:
                    packed.append(pack_edge(seen[other], index))
        nodes, ends = tuple(seen), b"".join(packed)
    if node_label is not None:
        attributes = dict(graph.nodes(data=True))
        node_labels = [_attribute(attributes[node], node_label, "node", node) for node in nodes]
    return nodes, ends, directed, node_labels, edge_labels


def _attribute(data: Mapping[Any, Any], name: Any, kind: str, owner: Any) -> Any:
    if isinstance(name, list):
        return tuple(_attribute(data, each, kind, owner) for each in name)
    if name not in data:
        raise ValueError(f"{kind} {owner!r} has no attribute {name!r}; if it is to have no label, set that to None")
    return data[name]


def from_igraph(graph: Any, node_label: Any, edge_label: Any) -> Parts:
    nodes: Names = range(graph.vcount())
    if "name" in graph.vertex_attributes() and None not in (names := graph.vs["name"]) and numbering(names):
        nodes = tuple(names)
    ends = b"".join(starmap(pack_edge, graph.get_edgelist()))
    return (
        nodes,
        ends,
        graph.is_directed(),
        _column(graph.vs, node_label, "node"),
        _column(graph.es, edge_label, "edge"),
    )


def _column(members: Any, name: Any, kind: str) -> list[Any] | None:
    if name is None or not len(members):
        return None
    if isinstance(name, list):
        return list(zip(*(_column(members, each, kind) or () for each in name)))
    if name not in members.attributes():
        raise ValueError(f"the {kind}s have no attribute {name!r}")
    return members[name]  # type: ignore[no-any-return]


def to_networkx(
    nodes: Names,
    edges: list[list[int]],
    directed: bool,
    node_attributes: list[dict[Hashable, Any]],
    edge_attributes: list[dict[Hashable, Any]],
) -> Any:
    import networkx  # type: ignore[import-untyped, unused-ignore]

    kinds: Any = [[networkx.Graph, networkx.DiGraph], [networkx.MultiGraph, networkx.MultiDiGraph]]
    graph = kinds[len(set(map(tuple, edges))) < len(edges)][directed]()
    graph.add_nodes_from(zip(nodes, node_attributes))
    graph.add_edges_from((nodes[tail], nodes[head], data) for (tail, head), data in zip(edges, edge_attributes))
    return graph
