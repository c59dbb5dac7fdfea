"""Each way of giving a graph means what its author meant, or is refused."""

import random
from collections import Counter

import igraph
import networkx as nx
import numpy as np
import pandas
import pytest
import scipy.sparse

import rankle

KINDS = [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph]


def named_edges(graph):
    return Counter((graph.nodes[tail], graph.nodes[head]) for tail, head in graph.edges.tolist())


def drawn(kind, seed):
    dice, graph = random.Random(seed), kind()
    graph.add_nodes_from((node, {"element": dice.choice("CO")}) for node in "fedcba")
    for _ in range(9):
        graph.add_edge(*dice.choices("abcde", k=2), bond=dice.choice([1, 2.5]))
    return graph


def test_the_nodes_are_those_named():
    assert rankle.is_isomorphic([(1, 2), (2, 3)], nx.path_graph(3))
    assert rankle.automorphisms([(10, 20), (20, 30)]).order == 2
    assert rankle.Graph([(3, 2), (2, 1)], node_label=["a", "b", "c"]).to_networkx().nodes[1] == {"label": "a"}
    assert rankle.Graph([(0, 2)], 3).nodes == range(3)


@pytest.mark.parametrize("count", [3, 150, 3000])
@pytest.mark.parametrize("low, step", [(0, 1), (1, 1), (5, 3), (0, 10**5), (-9, 2), (2**32 - 2, 1), (2**62, 7)])
def test_lists_and_arrays_name_the_same_nodes(low, step, count):
    dice = random.Random(count)
    edges = [(low + step * dice.randrange(count), low + step * dice.randrange(count)) for _ in range(count)]
    names, array = sorted({end for edge in edges for end in edge}), np.array(edges)
    narrow = [array.astype(kind) for kind in ("i4", "u4", ">i8", "u8") if (array.astype(kind) == array).all()]
    for source in edges, array, np.asfortranarray(array), array.astype(object), pandas.DataFrame(array), *narrow:
        graph = rankle.Graph(source, directed=True)
        assert list(graph.nodes) == names and named_edges(graph) == Counter(edges)
        assert named_edges(rankle.Graph(source, ["x", *names[::-1]], directed=True)) == Counter(edges)


@pytest.mark.parametrize("form", [list, np.array, lambda edges: [(str(a), str(b)) for a, b in edges]])
@pytest.mark.parametrize(
    "edges, by_default, merged",
    [
        ([(0, 1), (1, 0), (1, 2), (2, 1)], 2, 2),
        ([(0, 1), (1, 0), (1, 2)], 2, 2),
        ([(0, 1), (0, 1)], 2, 1),
        ([(1, 0), (1, 0), (1, 2), (2, 1)], 3, 2),
        ([(0, 1), (1, 0), (0, 1), (1, 0)], 2, 1),
        ([(0, 0), (0, 0), (0, 1), (1, 0)], 3, 2),
    ],
)
def test_once_each_way_is_one_edge(form, edges, by_default, merged):
    counts = [len(rankle.Graph(form(edges), multigraph=asked).edges) for asked in (None, False, True)]
    assert counts == [by_default, merged, len(edges)]
    assert len(rankle.Graph(form(edges), directed=True).edges) == len(edges)


def test_edges_with_different_labels_stay_apart():
    assert rankle.Graph([(0, 1), (1, 0)], edge_label=["a", "a"]).edge_labels == ["a"]
    assert rankle.Graph([(0, 1), (1, 0)], edge_label=["a", "b"]).edge_labels == ["a", "b"]
    assert rankle.Graph([(0, 1), (1, 0), (1, 2), (1, 2)], edge_label=[5, 5, 7, 7]).edge_labels == [5, 7, 7]


def test_a_mapping_keeps_its_repeats():
    assert len(rankle.Graph({0: [1, 1], 1: [0, 0]}).edges) == 2
    assert len(rankle.Graph({0: [1], 1: [0]}, multigraph=True).edges) == 1
    assert len(rankle.Graph({0: [1, 1]}, directed=True).edges) == 2
    grid = nx.grid_2d_graph(2, 3)
    assert rankle.is_isomorphic(nx.to_dict_of_lists(grid), grid) and rankle.is_isomorphic(
        nx.to_dict_of_dicts(grid), grid
    )


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("kind", KINDS)
def test_other_libraries_and_matrices(kind, seed):
    graph, labels = drawn(kind, seed), {"node_label": "element", "edge_label": "bond"}
    own, directed = rankle.Graph(graph, **labels), graph.is_directed()
    assert rankle.Graph(igraph.Graph.from_networkx(graph), **labels) == own
    back = own.to_networkx(**labels)
    assert list(back.nodes(data=True)) == list(graph.nodes(data=True)) and back.is_directed() == directed
    assert rankle.Graph(back, **labels) == own and back.number_of_edges() == graph.number_of_edges()
    counts, plain = nx.to_numpy_array(graph), rankle.Graph(graph)
    for matrix in counts, counts.astype(int).tolist(), scipy.sparse.csr_array(counts):
        assert rankle.Graph.from_adjacency(matrix, directed=directed, multigraph=True) == plain
    assert rankle.Graph.from_adjacency(counts > 0, directed=directed) == rankle.Graph(graph, multigraph=False)
    if not graph.is_multigraph():
        table = nx.to_pandas_adjacency(graph, weight="bond")[list("abcdef")]
        read = rankle.Graph.from_adjacency(table, directed=directed, edge_label="weight")
        assert read == rankle.Graph(graph, edge_label="bond") and read.nodes == tuple(graph)
        assert type(back) is kind and nx.utils.graphs_equal(back, graph)


def test_the_nodes_of_igraph():
    assert rankle.automorphisms(igraph.Graph.Famous("Petersen")).order == 120
    assert rankle.automorphisms(igraph.Graph.Formula("a-b-c")).orbits() == [("a", "c"), ("b",)]
    twins = igraph.Graph([(0, 1)], vertex_attrs={"name": ["H", "H"], "mass": [1, 2]})
    graph = rankle.Graph(twins, node_label=["name", "mass"])
    assert (graph.nodes, graph.node_labels) == (range(2), [("H", 1), ("H", 2)])


def test_a_matrix_may_be_read_without_its_direction():
    assert rankle.Graph.from_adjacency([[0, 1, 0], [5, 0, 0], [1, 0, 0]], directed=False).edges.tolist() == [
        [0, 1],
        [0, 2],
    ]
    assert rankle.Graph.from_adjacency([]).nodes == range(0)
    assert list(rankle.Graph([(0, 1)]).to_networkx().edges(data=True)) == [(0, 1, {})]


@pytest.mark.parametrize(
    "call, error, detail",
    [
        (lambda: rankle.Graph([{"source": 0, "target": 1}]), TypeError, "mapping"),
        (lambda: rankle.Graph([{0: "a", 1: "b"}]), TypeError, "mapping"),
        (lambda: rankle.Graph({"source": ["a"], "target": ["b"]}), ValueError, "titles"),
        (lambda: rankle.Graph(nx.node_link_data(nx.path_graph(3))), TypeError, "pairs"),
        (lambda: rankle.Graph({0: [(1, 5)], 1: [(0, 5)]}), TypeError, "weight"),
        (lambda: rankle.Graph({0: [[1, 5]], 1: [[0, 5]]}), TypeError, "weight"),
        (lambda: rankle.Graph(nx.to_dict_of_dicts(nx.MultiGraph([(0, 1)] * 2))), TypeError, "multigraph"),
        (lambda: rankle.Graph({1: [0], 0: [1]}, node_label=[5, 6]), ValueError, "either order"),
        (lambda: rankle.Graph([(0, 1), {2, 1}], directed=True), TypeError, "direction"),
        (lambda: rankle.Graph({(0, 1), (1, 2)}, edge_label=[1, 2]), TypeError, "order"),
        (lambda: rankle.Graph([(0, 1), (1, 0), (0, 1)]), ValueError, "2 times one way and 1"),
        (lambda: rankle.Graph([(0, 2)], node_label=[1, 2, 3]), ValueError, "in no edge"),
        (lambda: rankle.Graph([("a", None)]), ValueError, "None"),
        (lambda: rankle.Graph(pandas.DataFrame([("a", "b"), ("c", None)])), ValueError, "NaN"),
        (lambda: rankle.Graph([(False, True)]), TypeError, "boolean"),
        (lambda: rankle.Graph(np.eye(2, dtype=bool)), TypeError, "boolean"),
        (lambda: rankle.Graph(np.array([[0, 1, 2], [1, 2, 0]])), ValueError, "transpose"),
        (lambda: rankle.is_isomorphic([(0, 1)], nx.DiGraph([(0, 1)])), ValueError, "directed=True"),
        (lambda: rankle.Graph(scipy.sparse.csr_array([[0, 1], [5, 0]])), ValueError, "not symmetric"),
        (lambda: rankle.Graph.from_adjacency([[0, 1], [5, 0]]), ValueError, "not symmetric"),
        (lambda: rankle.Graph.from_adjacency([[0, np.inf], [np.inf, 0]]), ValueError, "infinite"),
        (lambda: rankle.Graph.from_adjacency([[0.5]], multigraph=True), ValueError, "whole"),
        (lambda: rankle.Graph.from_adjacency([[-1]], multigraph=True), ValueError, "-1"),
        (lambda: rankle.Graph.from_adjacency([["0"]]), TypeError, "numbers"),
        (lambda: rankle.Graph.from_adjacency([[0, 1]]), ValueError, "shape"),
        (lambda: rankle.Graph.from_adjacency(pandas.DataFrame([[0]], ["a"], ["b"])), ValueError, "different names"),
        (lambda: rankle.Graph(igraph.Graph([(0, 1)]), edge_label="bond"), ValueError, "bond"),
    ],
)
def test_what_could_be_misread_is_refused(call, error, detail):
    with pytest.raises(error, match=detail):
        call()
