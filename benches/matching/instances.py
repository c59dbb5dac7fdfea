"""The graphs of the benchmark, from fixed seeds, in a form that belongs to no library."""

import math
import random
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path
from typing import Any

import networkx as nx


@dataclass
class Plain:
    order: int
    edges: list[tuple[int, int]]
    node_labels: list[int] | None = None
    edge_labels: list[int] | None = None


def plain(graph: Any) -> Plain:
    return Plain(len(graph), list(nx.convert_node_labels_to_integers(graph).edges()))


PATTERNS = {
    "triangle": plain(nx.complete_graph(3)),
    "3-path": plain(nx.path_graph(3)),
    "4-ring": plain(nx.cycle_graph(4)),
    "diamond": plain(nx.diamond_graph()),
    "4-path": plain(nx.path_graph(4)),
    "5-clique": plain(nx.complete_graph(5)),
    "house": plain(nx.house_graph()),
    "5-ring": plain(nx.cycle_graph(5)),
    "prism": plain(nx.circular_ladder_graph(3)),
    "6-ring": plain(nx.cycle_graph(6)),
}


def networks(folder: Path | None, scale: int = 1) -> Iterator[tuple[str, Plain]]:
    yield "clustered", plain(nx.powerlaw_cluster_graph(1000 * scale, 3, 0.5, seed=1))
    yield "small-world", plain(nx.watts_strogatz_graph(1000 * scale, 6, 0.1, seed=2))
    yield "random", plain(nx.gnm_random_graph(1000 * scale, 3000 * scale, seed=3))
    for file in sorted(folder.glob("*.dimacs")) if folder else []:
        rows = [line.split() for line in file.read_text().splitlines()]
        order = next(int(row[2]) for row in rows if row[:1] == ["p"])
        ends = (sorted(int(end) - 1 for end in row[1:3]) for row in rows if row[:1] == ["e"])
        yield file.stem, Plain(order, sorted({(a, b) for a, b in ends if a != b}))


def hard(count: int) -> Iterator[tuple[str, Plain, Plain, bool]]:
    """Random pairs whose target has the density at which about one match is expected.

    McCreesh, Prosser, Solnon and Trimble, "When subgraph isomorphism is really hard", 2018.
    """
    rng = random.Random(4)
    while count:
        k, n, induced = rng.randint(15, 30), rng.randint(100, 150), count % 3 == 0
        pairs = list(combinations(range(k), 2))
        edges = rng.sample(pairs, round(len(pairs) * rng.uniform(0.15, 0.9)))
        gaps = len(pairs) - len(edges) if induced else 0
        places = math.log(math.perm(n, k))
        densities = [step / 1000 for step in range(1, 1000)]
        enough = [p for p in densities if places + len(edges) * math.log(p) + gaps * math.log(1 - p) >= 0]
        # Most pairs at the threshold itself are beyond every solver, so the draws spread to both sides of it.
        if enough and (density := enough[0] * rng.uniform(0.6, 1.4)) < 0.9:
            target = plain(nx.gnp_random_graph(n, density, seed=rng.randrange(1 << 30)))
            yield f"{k} with {len(edges)} edges in {n} at {density:.2f}", Plain(k, edges), target, induced
            count -= 1


def molecules(count: int) -> list[Plain]:
    """Trees of valence at most 4 with a few rings closed, and with mostly one kind of atom and of bond."""
    rng, found = random.Random(5), []
    for _ in range(count):
        graph, order = nx.empty_graph(1), rng.randint(10, 60)
        for atom in range(1, order):
            graph.add_edge(rng.choice([it for it in range(max(0, atom - 3), atom) if graph.degree(it) < 3]), atom)
        for atom in rng.sample(range(order), order // 8):
            near = nx.single_source_shortest_path_length(graph, atom, 5)
            ends = [it for it, distance in near.items() if distance >= 4 and graph.degree(it) < 4]
            if ends and graph.degree(atom) < 4:
                graph.add_edge(atom, rng.choice(ends))
        atoms = rng.choices([6, 8, 7, 16, 9], [72, 13, 11, 2, 2], k=order)
        found.append(Plain(order, list(graph.edges()), atoms, rng.choices([1, 2, 3], [80, 18, 2], k=len(graph.edges))))
    return found


def fragment(molecule: Plain, size: int) -> Plain:
    """The first atoms of a molecule, which are connected."""
    assert molecule.node_labels and molecule.edge_labels
    bonds = [(edge, label) for edge, label in zip(molecule.edges, molecule.edge_labels) if max(edge) < size]
    return Plain(size, [edge for edge, _ in bonds], molecule.node_labels[:size], [label for _, label in bonds])
