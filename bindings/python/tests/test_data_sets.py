"""A data set's answers are those of its graphs one at a time."""

import networkx as nx
import numpy as np
import pytest

import rankle

GRAPHS = [nx.gnp_random_graph(seed % 6, 0.5, seed) for seed in range(60)]
PTR = np.cumsum([0, *map(len, GRAPHS)])
LOCAL = [np.array(graph.to_directed().edges, np.int64).reshape(-1, 2).T for graph in GRAPHS]
EDGE_INDEX = np.hstack([edges + start for edges, start in zip(LOCAL, PTR)])


def check(data, graphs):
    certificates, numbers = [rankle.certificate(graph) for graph in graphs], {}
    assert data.certificates() == certificates
    classes = data.classes(solver=rankle.Solver(threads=2))
    assert classes.tolist() == [numbers.setdefault(each, len(numbers)) for each in certificates]


def test_every_layout_of_edges():
    once = EDGE_INDEX[:, EDGE_INDEX[0] < EDGE_INDEX[1]]
    check(rankle.DataSet(EDGE_INDEX, PTR), GRAPHS)
    check(rankle.DataSet(EDGE_INDEX.astype(np.uint16), batch=np.repeat(range(60), np.diff(PTR))), GRAPHS)
    check(rankle.DataSet(np.hstack(LOCAL), PTR, np.cumsum([0, *(edges.shape[1] for edges in LOCAL)])), GRAPHS)
    check(rankle.DataSet(once, PTR, directed=False), GRAPHS)
    check(rankle.DataSet(np.repeat(EDGE_INDEX, 2, axis=1), PTR, multigraph=False), GRAPHS)
    check(rankle.DataSet(EDGE_INDEX, PTR, directed=True), [graph.to_directed() for graph in GRAPHS])
    check(rankle.DataSet.from_graphs(GRAPHS), GRAPHS)
    check(rankle.DataSet([[], []], [0]), [])


@pytest.mark.parametrize("options", [{}, {"multigraph": True}, {"edge_label": "weight"}])
@pytest.mark.parametrize("directed", [None, False, True])
def test_matrices_are_read_as_one_is(options, directed):
    stack = np.random.default_rng(1).integers(0, 3, (40, 3, 3))
    stack = stack if directed else np.triu(stack) + np.triu(stack, 1).swapaxes(1, 2) * (directed is None)
    graphs = [rankle.Graph.from_adjacency(matrix, directed=directed, **options) for matrix in stack]
    check(rankle.DataSet.from_adjacency(stack.astype(np.float32), directed=directed, **options), graphs)


def test_orbits():
    stack = np.array([nx.to_numpy_array(graph) for graph in (nx.path_graph(4), nx.star_graph(3))])
    assert rankle.DataSet.from_adjacency(stack).orbits().tolist() == [[0, 1, 1, 0], [0, 1, 1, 1]]


def test_labels_and_features():
    labels = np.random.default_rng(2).integers(1, 3, PTR[-1])
    graphs = [
        rankle.Graph([*graph.edges], len(graph), node_label=labels[at:][: len(graph)]) for graph, at in zip(GRAPHS, PTR)
    ]
    plain = rankle.DataSet(EDGE_INDEX, PTR, node_label=labels)
    check(plain, graphs)
    for same in np.eye(3)[labels], labels / 4, -labels, ["CNO"[label] for label in labels]:
        data = rankle.DataSet(EDGE_INDEX, PTR, node_label=same)
        assert data.classes().tolist() == plain.classes().tolist()
        with pytest.raises(ValueError, match="mean the same in every data set"):
            data.certificates()


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: rankle.DataSet([[0, 1, 2], [1, 0, 3]], [0, 2, 4]), "graph 1: .* no reverse; say directed=True"),
        (lambda: rankle.DataSet([[0, 1], [1, 2]], [0, 2, 4], directed=True), "graph 0: edge 1 .* into graph 1"),
        (lambda: rankle.DataSet([[0], [1]], [0, 3, 2]), "graph 1: its vertex offsets fall"),
        (lambda: rankle.DataSet([[0], [1]], [0, 2], [0, 2]), "cover 2 edges, but there are 1"),
        (lambda: rankle.DataSet([[0, 1]] * 3, [0, 2]), "transpose"),
        (lambda: rankle.DataSet([[], []], [0, 2], node_label=[1]), "labels of nodes have shape"),
        (lambda: rankle.DataSet.from_adjacency([np.eye(2), np.tri(2)]), "graph 1: .* say directed=True"),
        (lambda: rankle.DataSet.from_adjacency([[[0, 1], [2, 0]]]), "graph 0: .* mirror image"),
        (lambda: rankle.DataSet.from_adjacency([[[0.0]], [[np.nan]]]), "graph 1: .* NaN"),
        (lambda: rankle.DataSet.from_adjacency(np.eye(3)), "has shape"),
        (lambda: rankle.DataSet.from_graphs([[(0, 1)], [(0, 1, 2)]]), "graph 1: "),
    ],
)
def test_bad_input_is_named(make, cause):
    with pytest.raises(ValueError, match=cause):
        make().classes()
