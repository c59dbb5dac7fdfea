"""Matches and motifs."""

import networkx as nx
import pytest

import rankle


def test_the_karate_club():
    club = nx.karate_club_graph()
    assert rankle.match_count(nx.cycle_graph(5), club) == 3740
    assert list(rankle.motifs(club, 4).values()) == [1098, 681, 452, 85, 36, 11]
    assert rankle.motifs(club, 3)[rankle.canonical_graph(nx.complete_graph(3))] == 45


def test_names_and_labels():
    def chain(names, elements):
        graph = nx.path_graph(names)
        nx.set_node_attributes(graph, dict(zip(names, elements)), "element")
        return graph

    pattern, target = chain("xy", "NO"), chain("abcd", "CNOC")
    assert rankle.match(pattern, target, node_label="element") == {"x": "b", "y": "c"}
    assert rankle.match(chain("xy", "CC"), target, node_label="element") is None
    assert rankle.match_many(pattern, (chain("ab", it) for it in ["ON", "NN"]), node_label="element").tolist() == [1, 0]
    with pytest.raises(ValueError, match="the target has vertex labels and the pattern has none"):
        rankle.match(pattern, rankle.Graph(target, node_label="element"))


def test_a_bad_target_is_named():
    edge = [(0, 1)]
    with pytest.raises(ValueError, match="target 1: the target is directed"):
        rankle.match_count_many(edge, [edge, nx.DiGraph(edge)])
    with pytest.raises(ValueError, match="target 2: edge 0 is not a pair"):
        rankle.match_many(edge, [edge, edge, [(0, 1, 2)]])
    assert rankle.match_many(edge, []).shape == (0,)


def test_an_iterator_loses_nothing():
    solver = rankle.Solver()
    found = rankle.matches(nx.path_graph(3), nx.complete_graph(6), solver=solver)
    rows = [tuple(next(found).values()) for _ in range(4)]
    solver.cancel()
    with pytest.raises(rankle.Cancelled):
        for mapping in found:
            rows += [tuple(mapping.values())]
    solver.clear_cancel()
    rows += [tuple(next(found).values())]
    rows += [tuple(row) for batch in found.batches(9) for row in batch.tolist()]
    assert sorted(rows) == list(rankle.permutations(6, 3))
    assert list(rankle.matches([], [(0, 1)])) == [{}]


def test_large_counts_and_limits():
    assert rankle.match_count(nx.star_graph(30), nx.star_graph(99)) == rankle.permutations(99, 30).size
    with pytest.raises(TimeoutError):
        rankle.match(nx.cycle_graph(61), nx.grid_2d_graph(30, 30), solver=rankle.Solver(time_limit=0.02))
    with pytest.raises(ValueError, match="at least one vertex"):
        rankle.motifs([(0, 1)], 0)


def test_any_isomorphic_graph_looks_up_a_motif():
    club = nx.karate_club_graph()
    triangles = sum(nx.triangles(club).values()) // 3
    paths = sum(degree * (degree - 1) // 2 for _, degree in club.degree) - 3 * triangles
    for solver in None, rankle.Solver(invariants=["degree"]):
        census = rankle.motifs(club, 3, solver=solver)
        for path in map(nx.path_graph, rankle.permutations(3)):
            assert census[path] == census.get(rankle.Graph(sorted(path.edges)), 0) == paths and path in census
        assert census.get(nx.empty_graph(3), 0) == 0 and nx.empty_graph(3) not in census
    assert rankle.motifs(club, 3) == {
        rankle.canonical_graph(nx.path_graph(3)): paths,
        rankle.canonical_graph(nx.complete_graph(3)): triangles,
    }


def test_a_graph_of_another_kind_is_not_a_missing_motif():
    edge = [(0, 1)]
    labelled = rankle.motifs(edge, 2, node_label=["C", "O"])
    assert [labelled.get(rankle.Graph(edge, node_label=[*labels])) for labels in ("OC", "CO", "CC")] == [1, 1, None]
    for census, words in [
        (rankle.motifs(nx.path_graph(4), 3), "have 3 nodes"),
        (rankle.motifs(nx.DiGraph(edge), 2), "directed=True"),
        (labelled, "node_label"),
        (rankle.motifs(edge, 2, edge_label=[2]), "edge_label"),
    ]:
        with pytest.raises(ValueError, match=words):
            census.get(edge, 0)
