"""Questions about graphs, beside NetworkX's own matcher."""

import gzip
import io
import itertools
import math
import random
from decimal import Decimal

import networkx as nx
import numpy as np
import pandas
import pytest
import scipy.sparse

import rankle

KINDS = [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph]


def drawn(kind, dice, n=4):
    graph = kind()
    graph.add_nodes_from((f"v{node}", {"element": dice.choice("CCCO")}) for node in dice.sample(range(n), n))
    for _ in range(dice.randint(1, 3)):
        graph.add_edge(*dice.choices(list(graph), k=2), bond=dice.choice([1, 1, 1.5]))
    return graph


def same_bonds(first, second):
    bonds = lambda data: [data["bond"]] if "bond" in data else sorted(each["bond"] for each in data.values())
    return bonds(first) == bonds(second)


@pytest.mark.parametrize("labelled", [False, True])
@pytest.mark.parametrize("kind", KINDS)
def test_verdicts_agree_with_networkx(kind, labelled):
    dice = random.Random(1)
    graphs = [drawn(kind, dice, 3 + (not labelled)) for _ in range(45)]
    ours = {"node_label": "element", "edge_label": "bond"} if labelled else {}
    theirs = {"node_match": lambda a, b: a == b, "edge_match": same_bonds} if labelled else {}
    verdicts = set()
    for first, second in itertools.combinations(graphs, 2):
        expected = nx.is_isomorphic(first, second, **theirs)
        verdicts.add(expected)
        assert (rankle.certificate(first, **ours) == rankle.certificate(second, **ours)) == expected
        assert (rankle.canonical_graph(first, **ours) == rankle.canonical_graph(second, **ours)) == expected
        assert rankle.is_isomorphic(first, second, **ours) == expected
        mapping = rankle.isomorphism(first, second, **ours)
        assert (mapping is not None) == expected
        if mapping:
            assert nx.utils.edges_equal(nx.relabel_nodes(first, mapping).edges(), second.edges())
    assert verdicts == {False, True}


def test_the_atlas_has_no_two_alike():
    atlas = nx.graph_atlas_g()
    assert len({rankle.certificate(graph) for graph in atlas}) == len(atlas) == 1253


def test_every_source_gives_one_certificate(tmp_path):
    graph = nx.gnm_random_graph(12, 30, seed=3)
    edges, matrix = list(graph.edges), nx.to_scipy_sparse_array(graph)
    (tmp_path / "g.gz").write_bytes(gzip.compress(nx.to_graph6_bytes(graph)))
    sources = [
        edges,
        iter(edges),
        set(edges),
        [list(edge) for edge in edges],
        *(np.array(edges, dtype) for dtype in ["u1", "u4", "i8", object, str]),
        np.asfortranarray(edges),
        [(f"n{a}", f"n{b}") for a, b in edges],
        nx.to_dict_of_lists(graph),
        matrix,
        scipy.sparse.coo_matrix(matrix),
        rankle.Graph(scipy.sparse.triu(matrix), directed=False),
        rankle.Graph([(a + 1, b + 1) for a, b in edges], range(1, 13)),
        rankle.read_graph(tmp_path / "g.gz"),
        rankle.read_graph(io.StringIO("\n".join(nx.generate_gml(graph)))),
        *(rankle.parse_graph(rankle.graph_text(graph, format)) for format in ["sparse6", "dimacs", "csv", "graphml"]),
        rankle.Graph.from_certificate(rankle.certificate(graph)),
    ]
    assert {rankle.certificate(source) for source in sources} == {rankle.certificate(graph)}


def test_matrices():
    weights = scipy.sparse.coo_array(([1, 1, 2.0, 0, 0.5], ([0, 0, 1, 1, 2], [1, 1, 0, 2, 2])), shape=(3, 3))
    graph = rankle.Graph(weights, edge_label="weight")
    assert (graph.directed, graph.edges.tolist(), graph.edge_labels) == (False, [[0, 1], [2, 2]], [2, 0.5])
    assert weights.nnz == 5
    assert rankle.Graph(weights, directed=True).edges.tolist() == [[0, 1], [1, 0], [2, 2]]


LABELS = [0, 1, -1, 2**32, 10**30, 0.1, 1e-9, 1e300, math.inf, None, "", "1", "01", "1.0", "inf", "C", "C ", "\t", "\0"]
LABELS += ['\t"1"', "\x7f", "é", "\ud800", (), (1,), ("1",), (1, ("a", None)), "[1]", "\t[1]", "1e99999999999"]


def test_labels_are_equal_as_python_values_are():
    certificate = lambda label: rankle.certificate([(0, 1)], node_label=[label, 7])
    assert len(set(map(certificate, LABELS))) == len(LABELS)
    for same in [1, 1.0, True, np.int8(1), np.float32(1)], [(2, "a"), (2.0, np.str_("a"))], [0, -0.0]:
        assert len(set(map(certificate, same))) == 1
    assert rankle.Graph([], len(LABELS), node_label=LABELS).node_labels == LABELS
    for huge in 10**1200, -(10**1200) + 1, 10**5000:
        assert rankle.Graph([], 1, node_label=[huge]).node_labels == [huge]
    assert rankle.certificate([(0, 1)], node_label=np.array([7, -1])) == certificate(-1)


def test_labels_match_those_of_a_file():
    graph = drawn(nx.Graph, random.Random(2), 8)
    labels = {"node_label": "element", "edge_label": "bond"}
    read = rankle.parse_graph("\n".join(nx.generate_gml(graph)), **labels)
    assert rankle.certificate(read) == rankle.certificate(graph, **labels) != rankle.certificate(graph)
    assert dict(zip(read.nodes, read.node_labels)) == dict(graph.nodes(data="element"))
    long = rankle.parse_graph(f"graph {{ a [w={'x' * 9000}] }}", node_label="w")
    assert rankle.certificate(long) == rankle.certificate(rankle.Graph([], 1, node_label=["x" * 9000]))
    both = rankle.Graph(graph, node_label=["element", "element"])
    assert both.node_labels == [(element, element) for _, element in graph.nodes(data="element")]


@pytest.mark.parametrize("text", ["1e1200", "1e5000", "1e-400", "0.1000000000000000000001", "1e99999999999", "-25e-1"])
def test_no_number_of_a_file_is_rounded(text):
    read = rankle.parse_graph(f"a b {text}", edge_label="weight")
    assert read.edge_labels == [Decimal(text)]
    assert rankle.certificate([(0, 1)], edge_label=read.edge_labels) == rankle.certificate(read)


def test_tables_of_pandas():
    bonds = pandas.DataFrame({"a": ["o", "o"], "b": ["h1", "h2"], "bond": [1, 2]}, index=[1, 0])
    elements = pandas.Series({"h1": "H", "h2": "H", "o": "O"})
    graph = rankle.Graph(bonds[["a", "b"]], node_label=elements, edge_label=bonds["bond"])
    assert (graph.nodes, graph.node_labels, graph.edge_labels) == (("o", "h1", "h2"), ["O", "H", "H"], [1, 2])


def test_groups_and_mappings():
    cube = nx.hypercube_graph(3)
    expected = list(nx.isomorphism.GraphMatcher(cube, cube).isomorphisms_iter())
    group, found = rankle.automorphisms(cube), rankle.isomorphisms(cube, cube)
    assert group.order == found.size == len(expected) == 48
    assert sorted(sorted(each.items()) for each in found) == sorted(sorted(each.items()) for each in expected)
    assert all(each in group for each in [*expected, *group.moves(), *group.generators])
    assert {(0, 0, 0): (1, 1, 1), (1, 1, 1): (0, 0, 0)} not in group and {"x": "x"} not in group and [0] not in group
    assert group.orbits() == [tuple(cube)] and len(rankle.edge_orbits(cube)) == 1
    numbers = rankle.canonical_labeling(cube)
    assert rankle.Graph([(numbers[a], numbers[b]) for a, b in cube.edges]) == rankle.canonical_graph(cube)
    star = np.stack([np.zeros(60_000, int), np.arange(1, 60_001)], axis=1)
    assert rankle.automorphisms(star).order == math.factorial(60_000)


def test_graphs_without_nodes():
    assert rankle.isomorphism([], nx.Graph()) == {} and rankle.automorphisms([]).order == 1
    assert list(rankle.isomorphisms([], [])) == [{}] and rankle.Graph(np.empty((0, 2))).nodes == range(0)


@pytest.mark.parametrize("format", ["edge-list", "csv", "graphml", "dot"])
@pytest.mark.parametrize("names", [["zoe", "ann", "a b"], [30, 10, 20], [1, 2, 3], ["é", 'say "x"', "a,b"]], ids=str)
def test_text_keeps_the_names_of_nodes(format, names):
    path = nx.path_graph(names)
    read = rankle.parse_graph(rankle.graph_text(path, format), node_label="label" if format == "dot" else None)
    found = read.node_labels if format == "dot" else read.nodes
    assert nx.utils.graphs_equal(nx.Graph((found[a], found[b]) for a, b in read.edges.tolist()), path)


def test_a_repeat_in_a_file_is_merged_only_on_request():
    text = "a b\nb c\na b\n"
    assert [len(rankle.parse_graph(text, multigraph=asked).edges) for asked in (True, False)] == [3, 2]
    with pytest.raises(ValueError, match="line 3 repeats"):
        rankle.parse_graph(text)
    with pytest.warns(rankle.GraphWarning) as caught:
        list(rankle.read_graphs(io.StringIO("0 1 5\n1 2 2.5")))
    assert caught[0].filename == __file__


def test_reading():
    table = "kind,who,whom\nrival,ann,bob\nfriend,bob,cy\n"
    graph = rankle.parse_graph(table, ends=("who", "whom"), edge_label="kind", directed=True)
    assert (graph.nodes, graph.edge_labels, graph.directed) == (("ann", "bob", "cy"), ["rival", "friend"], True)
    assert rankle.parse_graph("p edge 3 1\ne 1 3").nodes == range(1, 4)
    assert rankle.parse_graph("0 1 5\n1 2 2.5", edge_label="weight").edge_labels == [5, 2.5]
    assert len(rankle.parse_graph("0 1\n0 1", multigraph=True, format="edge-list", first_line="edge").edges) == 2
    with pytest.warns(rankle.GraphWarning, match="line 1") as caught:
        rankle.parse_graph("0 1 5\n1 2 2.5")
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    "call, error, detail",
    [
        (lambda: rankle.Graph([(0, 5)], 3), ValueError, r"edge 0 \(0, 5\)"),
        (lambda: rankle.Graph([(0, -1)], 2), ValueError, "-1"),
        (lambda: rankle.Graph(np.array([(0, 2**32)]), 2), ValueError, "4294967296"),
        (lambda: rankle.Graph([], range(2**32)), OverflowError, "nodes"),
        (lambda: rankle.Graph([(0, 1.5)]), TypeError, "float"),
        (lambda: rankle.Graph([(0, 1), (1, 2, 3), (4,)]), ValueError, "edge 1"),
        (lambda: rankle.Graph(["ab", "cd"]), ValueError, "pair"),
        (lambda: rankle.Graph(np.eye(3, dtype=int)), ValueError, "from_adjacency"),
        (lambda: rankle.Graph({"ann": "bob"}), TypeError, "a list"),
        (lambda: rankle.Graph(nx.DiGraph([(0, 1)]).edges), TypeError, "the graph itself"),
        (lambda: rankle.Graph(nx.MultiGraph([(0, 1)]).adj), TypeError, "the graph itself"),
        (lambda: rankle.Graph([(0, 1)], node_label=frozenset("ab")), TypeError, "frozenset"),
        (lambda: rankle.Graph([(0, 1)], edge_label=pandas.DataFrame({"kind": [1]})), TypeError, "DataFrame"),
        (lambda: rankle.Graph([(0, 1)], node_label=np.ma.array([1, 2], mask=[0, 1])), TypeError, "Masked"),
        (lambda: rankle.Graph(scipy.sparse.csr_array([[0, 1], [np.nan, 0]]), edge_label="weight"), ValueError, "NaN"),
        (lambda: rankle.Graph(5), TypeError, "int"),
        (lambda: rankle.Graph([("a", "b")], "ac"), ValueError, "'b'"),
        (lambda: rankle.Graph([], "aa"), ValueError, "one name"),
        (lambda: rankle.Graph("graph.g6"), TypeError, "read_graph"),
        (lambda: rankle.Graph([(0, 1)], node_label=[1]), ValueError, "1 labels for 2"),
        (lambda: rankle.Graph([(0, 1)], node_label="ab"), TypeError, "must list"),
        (lambda: rankle.Graph([(0, 1)], node_label={0: 1}), ValueError, "node 1"),
        (lambda: rankle.Graph([(0, 1)], edge_label=[math.nan]), ValueError, "NaN"),
        (lambda: rankle.Graph([(0, 1)], edge_label=[object()]), TypeError, "object"),
        (lambda: rankle.Graph(nx.path_graph(2), node_label="elment"), ValueError, "node 0 has no attribute 'elment'"),
        (lambda: rankle.Graph(nx.path_graph(2), directed=True), ValueError, "direction"),
        (lambda: rankle.Graph(scipy.sparse.csr_array([[0, 1], [0, 0]])), ValueError, "directed=True"),
        (
            lambda: rankle.Graph.from_adjacency([[0, 1], [2, 0]], directed=False, edge_label="weight"),
            ValueError,
            "mirror",
        ),
        (lambda: rankle.Graph(scipy.sparse.csr_array([[0, 1]])), ValueError, "shape"),
        (lambda: rankle.certificate(rankle.Graph([]), node_label="x"), TypeError, "when it is made"),
        (lambda: rankle.Graph.from_certificate(b"\1"), ValueError, "malformed|syntax"),
        (lambda: rankle.parse_graph("p edge 2 1\ne 1 9"), ValueError, "line 2"),
        (lambda: rankle.parse_graph("3 2\n0 1\n1 2"), ValueError, "say which with first_line"),
        (lambda: rankle.parse_graph("Bg\nBW"), ValueError, "read_graphs"),
        (lambda: rankle.parse_graph("Bg", format="g7"), ValueError, "graph6"),
        (lambda: rankle.read_graph("no such file"), FileNotFoundError, "no such file"),
        (lambda: rankle.graph_text([(1, "1")], "csv"), ValueError, "two vertices"),
        (lambda: rankle.graph_text([("a\0b", "c")], "csv"), ValueError, "NUL"),
        (lambda: rankle.graph_text([(0, 0)], "graph6"), ValueError, "loop"),
    ],
)
def test_a_bad_graph_says_why(call, error, detail):
    with pytest.raises(error, match=detail):
        call()
