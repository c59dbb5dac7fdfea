"""Generated graphs, beside NetworkX's atlas and published counts."""

import pickle

import networkx as nx
import numpy as np
import pytest

import rankle


def test_the_graphs_on_six_nodes_are_those_of_the_atlas():
    atlas = [rankle.certificate(graph) for graph in nx.graph_atlas_g() if len(graph) == 6]
    assert sorted(map(rankle.certificate, rankle.graphs(6))) == sorted(atlas)


def test_lines_are_the_graphs():
    trees = rankle.graphs(9, trees=True)
    assert [rankle.parse_graph(line) for line in trees.graph6()] == list(trees)
    assert all(nx.is_tree(nx.from_graph6_bytes(line.encode())) for line in trees.graph6())


@pytest.mark.parametrize("edges", [(2, 3), [2, 3], range(2, 4)])
def test_ranges(edges):
    assert rankle.graphs(4, edges=edges).size == 5
    assert rankle.graphs(4, edges=(None, 1)).size + rankle.graphs(4, edges=(4, None)).size == 6


def test_conditions_and_shards_cross_a_pickle():
    wanted = rankle.graphs(8, connected=True, bipartite=True)
    shards = [pickle.loads(pickle.dumps(wanted.shard(index, 3))) for index in range(3)]
    assert wanted.size == 182 and shards[1] == wanted.shard(1, 3) != wanted != rankle.graphs(8)
    assert sorted(line for shard in shards for line in shard.graph6()) == sorted(wanted.graph6())
    assert rankle.graphs(16).size == 64001015704527557894928


def test_a_test_prunes_and_may_keep_its_graphs():
    seen = []

    def is_planar(graph):
        seen.append(graph)
        return nx.is_planar(graph.to_networkx())

    assert rankle.graphs(6, test=is_planar).size == 142
    assert {len(graph.nodes) for graph in seen} == set(range(1, 7))
    assert max(len(graph.edges) for graph in seen) == 13


def test_a_loop_goes_on_after_its_test_raises():
    calls = iter(range(1000))
    lines, found = rankle.graphs(5, test=lambda _: 1 / (next(calls) - 30) != 0).graph6(), []
    with pytest.raises(ZeroDivisionError):
        found.extend(lines)
    assert found + list(lines) == list(rankle.graphs(5).graph6())


def test_limits_and_refusals():
    with pytest.raises(TimeoutError):
        assert rankle.graphs(30, girth=4, solver=rankle.Solver(time_limit=0.01)).size
    with pytest.raises(OverflowError, match="limit is 32"):
        rankle.graphs(33)
    with pytest.raises(ValueError, match="range of degrees is empty"):
        rankle.graphs(5, degrees=(3, 2))
    with pytest.raises(TypeError, match="not None"):
        list(rankle.graphs(3, test=lambda _: None))
    with pytest.raises(ValueError, match="^degrees are a number.* sequence of degrees"):
        rankle.graphs(4, degrees=[1, 1, 2, 2])


def test_a_test_returns_a_boolean():
    assert rankle.graphs(4, test=lambda graph: np.bool_(len(graph.edges) < 2)).size == 2
    for test in lambda graph: nx.check_planarity(graph.to_networkx()), lambda _: 1, lambda _: np.array([True]):
        with pytest.raises(TypeError, match="True or False, and not a value of type"):
            list(rankle.graphs(6, test=test))
