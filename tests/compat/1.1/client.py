"""What the manual and the docstrings of 1.1 show. Messages may change, and so only an exception's type is printed."""

import copy
import io
import pickle
from collections import Counter
from collections.abc import Callable
from typing import Any

import networkx as nx
import numpy as np
import scipy.sparse  # type: ignore[import-untyped, import-not-found, unused-ignore]

import rankle


def show(what: str, *values: Any) -> None:
    print(f"{what}:", *(value.tolist() if isinstance(value, np.ndarray) else value for value in values))


def refused(what: str, call: Callable[[], object]) -> None:
    kinds = TypeError, ValueError, IndexError, OverflowError, rankle.Cancelled
    try:
        call()
    except kinds as error:
        show(what, *(kind.__name__ for kind in kinds if isinstance(error, kind)))
    else:
        show(what, "accepted")


def families() -> None:
    spaces: list[rankle.Space[Any]] = [
        rankle.subsets(5, order="gray"),
        rankle.subsets("abcde"),
        rankle.tuples([2, 3, 10]),
        rankle.combinations("ABCDE", 2),
        rankle.combinations(9, 4, order="revolving-door"),
        rankle.permutations("abcd", 3),
        rankle.signed_permutations(3),
        rankle.multicombinations("abc", 3),
        rankle.multiset_permutations(Counter("MISSISSIPPI")),
        rankle.multiset_combinations([2, 1, 3], 3),
        rankle.compositions(7, 3),
        rankle.weak_compositions(4, 3),
        rankle.partitions(7),
        rankle.set_partitions(5, 2),
        rankle.derangements(5),
        rankle.dyck_words(4),
        rankle.deals(52, [13, 13, 13, 13]),
        rankle.necklaces("ab", 6),
        rankle.lyndon_words(2, 6),
        rankle.hands(13, 4, [2]),
        rankle.product(rankle.permutations(3), rankle.subsets(2)),
        rankle.space("dyck-words:3", "()"),
    ]
    for space in spaces:
        show(space.name, space.size, space.width, space.max_element, space[3], space.index(space[-1]))


def sequences() -> None:
    hands = rankle.combinations(52, 5)
    show("index", len(hands), hands[1_000_000], hands.index((0, 1, 2, 3, 9)), (5, 4, 3, 2, 1) in hands)
    show("slices", list(hands[10:12]), hands[::-1000].size, hands[5:].ranks, list(hands.shard(3, 10**6)))
    show("steps", hands.successor((0, 1, 2, 3, 51)), hands.predecessor((0, 1, 2, 3, 4)), next(reversed(hands)))
    show("changes", list(rankle.combinations(4, 2, order="revolving-door").changes()))
    show("big ranks", rankle.permutations(52)[10**60][:6], rankle.gray_decode(rankle.gray_encode(3**50)))
    show("reordered", hands.reversed()[0], hands.shuffled(1)[0])
    show("rules", rankle.combinations(49, 6).where("sum=144").sample(1, seed=1))
    show("automaton", rankle.subsets(10).where_automaton([[0, 1], [0, -1]], accepting=[0, 1]).size)
    sampler = rankle.permutations(3).sampler(7, distinct=True)
    show("sampler", sampler.seed, next(sampler), sampler.array(100))
    refused("len", lambda: len(rankle.permutations(52)))
    refused("a rank too large", lambda: hands[hands.size])
    refused("a bad object", lambda: hands.index((0, 0, 0, 0, 0)))
    refused("equal items", lambda: rankle.combinations("aab", 2).index("ab"))
    refused("a rule on other numbers", lambda: rankle.combinations(range(1, 50), 6).where("sum=144"))


def arrays() -> None:
    basis = rankle.space("subsets:8:colex:sum=4")
    states = basis.unrank(np.arange(3))
    show("unrank", states, states.shape)
    show("the type of rows", states.dtype, basis.array().dtype, rankle.combinations(300, 1).array().dtype)
    show("rank", basis.rank(states), basis.rank(states).dtype, basis.rank([1, 1, 1, 0, 1, 0, 0, 0]))
    show("masks", basis[:3].masks(), basis.unrank_masks([69]), basis.rank_masks([0b11110000]), basis.masks().dtype)
    out = np.zeros((2, 8), np.uint8)
    show("out", basis.unrank([5, 6], out=out) is out, out, basis.array(np.int16).dtype)
    show("batches", [batch.shape for batch in basis.batches(32)])
    decks = rankle.permutations(30)
    show("big ranks", decks.rank(decks.unrank([10**30])))
    flushes = (rows[:, 0] // 13 == rows[:, 4] // 13 for rows in rankle.combinations(52, 5).batches())
    show("flushes", sum(int(each.sum()) for each in flushes))
    refused("a negative rank", lambda: basis.unrank([5, -1]))
    refused("a float", lambda: basis.unrank([1.5]))
    refused("a narrow type", lambda: rankle.combinations(300, 1).array(np.uint8))


def symmetry() -> None:
    square = rankle.Group([[1, 2, 3, 0], [0, 3, 2, 1]])
    show("group", square.order, square.degree, [1, 0, 3, 2] in square, square == rankle.Group("dihedral:4"))
    show("orbits of points", rankle.Group("(0 2)(1 3 4)", degree=6).orbits())
    rings = rankle.orbits(rankle.combinations(6, 3), "dihedral:6")
    show("orbits", rings.size, list(rings.with_sizes()), rings[-1], rings.array())
    show("one object", rings.least((1, 4, 5)), rings.index((1, 4, 5)), rings.orbit_size((1, 4, 5)))
    show("stabilizer", rings.stabilizer((0, 2, 4)).order)
    show("batches", rings.least_array([[1, 4, 5]]), rings.rank([[1, 4, 5]]), rings.least_masks([0b110010]))
    show("parts", [each for index in range(2) for each in rings.shard(index, 2)], list(rings.starting_at(2)))
    turns_and_flips = rankle.Group("dihedral:8").on_cells("symmetric:2")
    spins = rankle.orbits(rankle.space("subsets:8:colex:sum=4"), turns_and_flips, on="cells")
    show("cells", spins.size, spins.masks()[:3], spins.rank_masks([0b11110000, 0b01010101]))
    show("by name", list(rankle.orbits(rankle.combinations("abc", 1), rankle.automorphisms([("b", "a"), ("b", "c")]))))
    show("counted", rankle.orbits(rankle.combinations(40, 20), "dihedral:40").size)


def graphs() -> None:
    water = nx.path_graph(["h1", "o", "h2"])
    nx.set_node_attributes(water, {"h1": "H", "o": "O", "h2": "H"}, "element")
    certificate = rankle.certificate(water, node_label="element")
    show("certificate", rankle.CANONICAL_SCHEME, certificate.hex())
    show("labels", certificate == rankle.certificate([(0, 1), (0, 2)], node_label=["O", "H", "H"]))
    show("from a certificate", rankle.Graph.from_certificate(certificate).node_labels)
    show("automorphisms", rankle.automorphisms(water).orbits(), rankle.automorphisms(water).moves())
    show("isomorphism", (rankle.isomorphism(water, rankle.parse_graph("graph { x -- y -- z }")) or {})["o"])
    path = [(0, 1), (1, 2), (2, 3)]
    show("canonical", rankle.canonical_labeling(path), rankle.canonical_graph(path).edges)
    show("classes", rankle.edge_orbits(path), rankle.node_partition(path, solver=rankle.Solver(invariants=["degree"])))
    show("isomorphisms", rankle.isomorphisms(path, path).size, len(list(rankle.isomorphisms(path, path))))
    matrix = scipy.sparse.csr_array([[0, 2, 0], [2, 0, 1], [0, 1, 0]])
    sources = [np.array([[0, 1], [1, 2]]), {"a": ["b"], "b": ["a", "c"]}, matrix]
    show("sources", [rankle.is_isomorphic(source, water) for source in sources])
    show("weights", rankle.Graph(matrix, edge_label="weight").edge_labels)
    show("nodes given", list(rankle.Graph([(1, 2)], 4).nodes), list(rankle.Graph([(1, 2)], [2, 1]).nodes))
    show("nodes of pairs from 1", list(rankle.Graph([(1, 2), (2, 3)]).nodes))
    show("a repeated pair", rankle.Graph([(0, 1), (0, 1)]).edges, rankle.Graph([(1, 0)], directed=True).edges)
    show("text", repr(rankle.graph_text(path, "graph6")), rankle.parse_graph("IheA@GUAo").edges.shape)
    show("attributes", rankle.parse_graph("graph { a -- b [bond=2]; b -- c [bond=1] }", edge_label="bond").edge_labels)
    show("several", len({rankle.certificate(each) for each in rankle.read_graphs(io.StringIO("Bg\nBW\nBw\n"))}))
    show("one", rankle.read_graph(io.BytesIO(b"p edge 3 1\ne 1 3\n")).nodes)
    refused("a missing attribute", lambda: rankle.certificate(water, node_label="charge"))
    refused("a matrix that is not symmetric", lambda: rankle.Graph(scipy.sparse.csr_array([[0, 1], [0, 0]])))
    solver = rankle.Solver(time_limit=60)
    solver.cancel()
    refused("cancelled", lambda: rankle.automorphisms(path, solver=solver))
    solver.clear_cancel()
    show("cleared", rankle.automorphisms(path, solver=solver).order)


def workers() -> None:
    rings = rankle.orbits(rankle.combinations(6, 3), "dihedral:6")
    values = [rings.space, rings.space.shard(1, 3), rings.group, rings, rings.shard(0, 2), rankle.Graph([("a", "b")])]
    show("pickles", [pickle.loads(pickle.dumps(value)) == copy.copy(value) for value in values])


for part in families, sequences, arrays, symmetry, graphs, workers:
    part()
