"""Copies and pickles, in this process and in others."""

import ast
import base64
import copy
import gc
import itertools
import multiprocessing
import pickle
import re
from pathlib import Path

import dask.bag
import networkx as nx
import pytest

import rankle


def values():
    """Everything that pickles. Each is made anew, so that a copy can outlive it."""
    molecule = rankle.Graph(
        [("o", "c"), ("c", "n")], directed=True, node_label=["O", ("C", 13), 7], edge_label=[2, 1.5]
    )
    rings = rankle.orbits(
        rankle.combinations("abcdefgh", 4), "dihedral:8", solver=rankle.Solver(600, 2**30, ["degree"])
    )
    tiles = rankle.grid(x=[8, 16, 32], y=[8, 16, 32], mode=["a", True, 0.5]).where(
        "x * y <= 256", order=["mode", "y", "x"]
    )
    momentum = rankle.orbits(rankle.combinations(6, 3), "cyclic:6", phases=["1/6"])
    return {
        "space": rankle.combinations(9, 4),
        "items": rankle.subsets("abcde").where("sum=2").shuffled(3),
        "automaton": rankle.subsets(6).where_automaton([[0, 1], [0, -1]], [0, 1]).reversed(),
        "shard": rankle.permutations(30).shard(1, 7)[:90:4],
        "named group": rankle.Group("dihedral:5").on_cells("symmetric:2"),
        "group": rankle.Group([[1, 0, 2, 3], [0, 1, 3, 2]]),
        "automorphisms": rankle.automorphisms(nx.cycle_graph("wxyz")),
        "stabilizer": rings.stabilizer("aceg"),
        "graph": rankle.Graph(nx.petersen_graph()),
        "labelled graph": molecule,
        "read graph": rankle.parse_graph("a b 0.1000000000000000000001\nb c 7", edge_label="weight"),
        "orbits": rings,
        "aligned orbits": rankle.orbits(rankle.combinations([2, 0, 1], 1), "(0 1)"),
        "orbits of numbers": rankle.orbits(rankle.combinations([1, 2, 3, 4], 1), "(1 2)"),
        "named cells": rankle.automorphisms(nx.path_graph([1, 0, 2])).on_cells("symmetric:2"),
        "stabilizer of numbers": rankle.orbits(rankle.combinations([1, 2, 3, 4], 2), "dihedral:4").stabilizer((1, 3)),
        "parallel edges": rankle.Graph([(0, 1), (1, 0)], multigraph=True),
        "orbit shard": rings.shard(1, 2).starting_at(9),
        "grid": tiles,
        "shuffled grid": tiles.reversed().shuffled(5),
        "grid slice": tiles.shuffled(2).shard(1, 2)[::3],
        "grid orbits": rankle.orbits(tiles, "(0 1)"),
        "orbits of values": rankle.orbits(rankle.grid(x=[1, 2, 3], y=[1, 2, 3]), "(1 2)", on="values"),
        "sector": momentum,
        "sector shard": momentum.shard(0, 1).starting_at(1),
        "fermions": rankle.orbits(
            rankle.combinations(6, 2), "cyclic:6", fermions=True, solver=rankle.Solver(threads=2)
        ),
        "sector of a graph": rankle.orbits(
            rankle.subsets("abcd"), rankle.automorphisms(nx.path_graph("bacd")), phases=["1/2"]
        ),
        "sector of cells": rankle.orbits(
            rankle.space("subsets:6:sum=3"),
            rankle.Group("cyclic:6").on_cells("symmetric:2"),
            on="cells",
            phases=["1/3", "1/2"],
        ),
        "graphs": rankle.graphs(6, connected=True, edges=(None, 7), degrees=range(1, 4), girth=4, bipartite=True),
        "trees": rankle.graphs(6, trees=True, test=bool, solver=rankle.Solver(600)),
        "motifs": rankle.motifs(rankle.Graph([(0, 1), (1, 2), (1, 3)], directed=True, node_label=[*"OCNN"]), 3),
    }


def contents(value):
    if isinstance(value, rankle.Graph):
        return value.nodes, value.edges.tolist(), value.node_labels, rankle.certificate(value)
    if isinstance(value, rankle.Group):
        return value.points, value.order, value.orbits()
    if isinstance(value, rankle.Graphs):
        return sorted(map(rankle.certificate, value))
    if isinstance(value, rankle.Motifs):
        return {rankle.certificate(motif): value[motif] for motif in value}
    return list(value)


def meaning(value):
    """As a literal, in terms that no version may change."""
    if isinstance(value, rankle.Graph):
        return list(value.nodes), value.edges.tolist()
    if isinstance(value, rankle.Group):
        return list(value.points), value.order
    if isinstance(value, rankle.Graphs):
        return sorted(sorted(degree for _, degree in graph.to_networkx().degree) for graph in value)
    if isinstance(value, rankle.Motifs):
        labelled = ((motif.node_labels, motif.edges.tolist(), count) for motif, count in value.items())
        return sorted((sorted(labels[a] + labels[b] for a, b in edges), count) for labels, edges, count in labelled)
    if isinstance(value, rankle.Orbits) and value.denominator > 1:
        return [(each, found[0], str(found[1])) for each in value.space if (found := value.locate(each))]
    return list(value)


@pytest.mark.parametrize("duplicate", [copy.copy, copy.deepcopy, lambda value: pickle.loads(pickle.dumps(value))])
def test_a_copy_outlives_its_original(duplicate):
    copies = {name: duplicate(value) for name, value in values().items()}
    gc.collect()
    for name, value in values().items():
        assert contents(copies[name]) == contents(value), name
        assert copies[name] == value, name
        assert isinstance(value, rankle.Motifs) or hash(copies[name]) == hash(value), name


@pytest.mark.parametrize("method", sorted({"spawn", "fork"} & {*multiprocessing.get_all_start_methods()}))
@pytest.mark.filterwarnings("ignore:.*multi-threaded.*:DeprecationWarning")
def test_multiprocessing(method):
    sent = list(values().values())
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert pool.map(contents, sent) == list(map(contents, sent))
        shards = pool.map(list, [rankle.combinations(20, 4).shard(index, 5) for index in range(5)])
    assert list(itertools.chain(*shards)) == list(itertools.combinations(range(20), 4))


@pytest.mark.parametrize("scheduler", ["threads", "processes"])
def test_dask(scheduler):
    sent = list(values().values())
    assert dask.bag.from_sequence(sent, npartitions=2).map(contents).compute(scheduler=scheduler) == list(
        map(contents, sent)
    )
    hands = rankle.combinations(52, 5)
    flushes = dask.delayed(
        lambda shard: sum(int((rows[:, 0] // 13 == rows[:, 4] // 13).sum()) for rows in shard.batches())
    )
    assert sum(dask.compute(*(flushes(hands.shard(index, 4)) for index in range(4)), scheduler=scheduler)) == 5148


def test_pickles_name_only_what_is_public():
    assert re.findall(rb"rankle\.\w+|numpy", pickle.dumps(values())) == []


@pytest.mark.parametrize("path", sorted(Path(__file__).parent.glob("pickles/*.txt")), ids=lambda path: path.stem)
def test_the_pickles_of_each_release_open(path):
    expected = values()
    for line in path.read_text().splitlines():
        name, data = line.split("\t")
        assert contents(pickle.loads(base64.b64decode(data))) == contents(expected[name]), name


@pytest.mark.parametrize("path", sorted(Path(__file__).parent.glob("pickles/*.tsv")), ids=lambda path: path.stem)
def test_a_pickle_keeps_its_meaning_where_the_call_that_made_it_has_another(path):
    """Each line has what that release itself gave for the value."""
    for line in path.read_text().splitlines():
        name, data, expected = line.split("\t")
        value = pickle.loads(base64.b64decode(data))
        for each in value, pickle.loads(pickle.dumps(value)):
            assert meaning(each) == ast.literal_eval(expected), name
