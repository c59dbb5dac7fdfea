#!/usr/bin/env python3
"""Matches and motifs agree with NetworkX and igraph on seeded random graphs.

Run this with a Python that has rankle, NetworkX and igraph, as target/python/bin/python does after `make wheel`.
"""

import random
import sys
from collections import Counter
from typing import Any

import igraph  # type: ignore[import-untyped, import-not-found, unused-ignore]
import networkx as nx
from networkx.algorithms import isomorphism

import rankle

rng = random.Random(1)


def expect(what: str, found: object, wanted: object) -> None:
    if found != wanted:
        sys.exit(f"{what}: found {found!r}, not {wanted!r}")


def draw(order: int, density: float, directed: bool, words: str) -> Any:
    graph = nx.gnp_random_graph(order, density, seed=rng.randrange(1 << 30), directed=directed)
    for data in [*graph.nodes.values(), *graph.edges.values()]:
        data["label"] = rng.choice(words)
    return graph


def beside_networkx(case: int) -> int:
    """Labels, loops and the matches themselves."""
    directed, words = case % 2 == 1, rng.choice(["a", "aaab"])
    pattern, target = draw(rng.randint(2, 5), 0.45, directed, words), draw(11, rng.uniform(0.2, 0.6), directed, words)
    for graph, loops in [(pattern, case % 5 == 0), (target, 3)]:
        graph.add_edges_from([(node, node) for node in range(loops)], label="a")
    matcher = isomorphism.DiGraphMatcher if directed else isomorphism.GraphMatcher
    total = 0
    for induced in (False, True):
        peer = matcher(target, pattern, node_match=lambda a, b: a == b, edge_match=lambda a, b: a == b)
        wanted = list(peer.subgraph_isomorphisms_iter() if induced else peer.subgraph_monomorphisms_iter())
        found = rankle.matches(pattern, target, induced=induced, node_label="label", edge_label="label")
        expect(
            f"NetworkX, case {case}",
            Counter(frozenset(mapping.items()) for mapping in found),
            Counter(frozenset(zip(mapping.values(), mapping)) for mapping in wanted),
        )
        total += len(wanted)
    return total


def beside_igraph(case: int) -> int:
    """Larger targets, counts and motifs."""
    directed, order = case % 2 == 1, rng.choice([25, 70, 300])
    pattern = draw(rng.randint(3, 6), 0.45 if directed else 0.6, directed, "a")
    pattern.add_edges_from((node, node + 1) for node in range(len(pattern) - 1))
    target = nx.powerlaw_cluster_graph(order, 2 if order > 25 else 6, 0.6, seed=case)
    if directed:
        target = nx.DiGraph([arc for arc in target.to_directed().edges if rng.random() < 0.7])
    small, large = (igraph.Graph(list(each.edges), directed=directed) for each in (pattern, target))
    count = large.count_subisomorphisms_vf2(small)
    expect(f"VF2, case {case}", rankle.match_count(pattern, target), count)
    classes = count // small.count_automorphisms()
    expect(f"distinct, case {case}", rankle.match_count(pattern, target, distinct=True), classes)
    induced = len(large.get_subisomorphisms_lad(small, induced=True))
    expect(f"LAD, case {case}", rankle.match_count(pattern, target, induced=True), induced)

    size, wanted = rng.randint(3, 4 if directed or order > 25 else 5), {}
    for number, times in enumerate(large.motifs_randesu(size)):
        if times > 0:
            edges = igraph.Graph.Isoclass(size, number, directed=directed).get_edgelist()
            wanted[rankle.canonical_graph(rankle.Graph(edges, directed=directed))] = times
    expect(f"motifs, case {case}", rankle.motifs(target, size), wanted)
    return int(count + induced)


for peer, check, cases in [("NetworkX", beside_networkx, 60), ("igraph", beside_igraph, 24)]:
    total = sum(map(check, range(cases)))
    expect(f"{peer} found matches", total > 1000, True)
    print(f"{total} matches in {cases} cases agree with {peer}")
