"""The package beside C, more-itertools, itertools and pynauty. Prints a Markdown table; exits 1 if the sides disagree.

Each time is the least CPU time of several runs, in which the two sides take turns.
"""

import ctypes
import itertools
import random
import string
import sys
import time
from collections import deque
from collections.abc import Callable, Sequence
from typing import Any

import networkx as nx
import numpy as np
import pynauty  # type: ignore[import-untyped, import-not-found, unused-ignore]
from more_itertools import nth_combination

import rankle

ROUNDS = 9
BATCH = 10**6


def race(job: str, case: str, beside: str, theirs: Callable[[], Any], ours: Callable[[], Any], count: int) -> None:
    best = [float("inf")] * 2
    for _ in range(ROUNDS):
        for side, run in enumerate([theirs, ours]):
            start = time.process_time()
            run()
            best[side] = min(best[side], time.process_time() - start)
    their_time, our_time = (1e9 * seconds / count for seconds in best)
    print(
        f"| {job} | {case} | {beside} | {their_time:.1f} | {our_time:.1f} | {their_time / our_time:.2f} |", flush=True
    )


def agree(holds: Any) -> None:
    if not holds:
        sys.exit("the two sides disagree")


def batches(c: ctypes.CDLL, name: str) -> None:
    space = rankle.space(name)
    ranks = np.random.default_rng(1).integers(space.size, size=BATCH)
    rows, back = np.ones((BATCH, space.width), np.uint8), np.ones(BATCH, np.uint64)
    c.open_space.restype = ctypes.c_void_p
    handle, count = ctypes.c_void_p(c.open_space(name.encode())), ctypes.c_size_t(BATCH)

    def unrank() -> None:
        agree(c.unrank_all(handle, ranks.ctypes, rows.ctypes, count) == 0)

    def rank() -> None:
        agree(c.rank_all(handle, back.ctypes, rows.ctypes, count) == 0)

    race("`unrank`", f"`{name}`", "C", unrank, lambda: space.unrank(ranks), BATCH)
    race("`unrank(dtype=uint8)`", f"`{name}`", "C", unrank, lambda: space.unrank(ranks, np.uint8), BATCH)
    race("`unrank(out=)`", f"`{name}`", "C", unrank, lambda: space.unrank(ranks, out=rows), BATCH)
    race("`rank`", f"`{name}`", "C", rank, lambda: space.rank(rows), BATCH)
    race("`rank(out=)`", f"`{name}`", "C", rank, lambda: space.rank(rows, out=back), BATCH)
    agree((back == ranks).all() and (space.rank(space.unrank(ranks)) == ranks).all())


def indexing(pool: Sequence[Any], k: int) -> None:
    space = rankle.combinations(len(pool), k) if isinstance(pool, range) else rankle.combinations(pool, k)
    dice = random.Random(1)
    ranks = [dice.randrange(space.size) for _ in range(10_000)]

    def theirs() -> list[Any]:
        return [nth_combination(pool, k, rank) for rank in ranks]

    def ours() -> list[Any]:
        return [space[rank] for rank in ranks]

    agree(theirs() == ours())
    race("`space[i]`", f"{k} of `{pool!r}`", "`nth_combination`", theirs, ours, len(ranks))


def listing(name: str, objects: Callable[[], Any]) -> None:
    space = rankle.space(name)
    agree((np.array(list(objects())) == space.array()).all())
    job = "`np.array(list(itertools…))`"
    race("`array`", f"`{name}`", job, lambda: np.array(list(objects())), lambda: rankle.space(name).array(), space.size)
    race("`array(uint8)`", f"`{name}`", job, lambda: np.array(list(objects())), lambda: space.array("u1"), space.size)
    race("`list`", f"`{name}`", "`list(itertools…)`", lambda: list(objects()), lambda: list(space), space.size)
    race("a loop", f"`{name}`", "`itertools`", lambda: deque(objects(), 0), lambda: deque(space, 0), space.size)


def certificates(n: int, density: float) -> None:
    graphs = [nx.gnp_random_graph(n, density, seed) for seed in range(1000)]
    edge_lists = [list(graph.edges) for graph in graphs]

    def from_edges(edges: list[tuple[int, int]]) -> Any:
        neighbors: dict[int, list[int]] = {node: [] for node in range(n)}
        for tail, head in edges:
            neighbors[tail].append(head)
        return pynauty.certificate(pynauty.Graph(n, adjacency_dict=neighbors))

    def from_networkx(graph: Any) -> Any:
        neighbors = {node: list(others) for node, others in graph.adjacency()}
        return pynauty.certificate(pynauty.Graph(n, adjacency_dict=neighbors))

    def compare(kind: str, inputs: list[Any], theirs: Callable[[Any], Any], ours: Callable[[Any], Any]) -> None:
        pairs = {(theirs(each), ours(each)) for each in inputs}
        agree(len(pairs) == len(dict(pairs)) == len({second for _, second in pairs}))
        case = f"{n} nodes, as {kind}"
        race(
            "`certificate`", case, "pynauty", lambda: [*map(theirs, inputs)], lambda: [*map(ours, inputs)], len(inputs)
        )

    compare("NetworkX", graphs, from_networkx, rankle.certificate)
    compare("edges", edge_lists, from_edges, lambda edges: rankle.certificate(rankle.Graph(edges, n)))
    arrays = [np.array(edges, np.int64).reshape(-1, 2) for edges in edge_lists]
    compare(
        "an array",
        arrays,
        lambda pairs: from_edges(pairs.tolist()),
        lambda pairs: rankle.certificate(rankle.Graph(pairs, n)),
    )


def main() -> None:
    print(f"rankle {rankle.__version__} on {rankle.cpu_path()}, Python {sys.version.split()[0]}\n")
    print("| job | case | beside | theirs, ns | ours, ns | ratio |\n|---|---|---|--:|--:|--:|")
    c = ctypes.CDLL(sys.argv[1])
    for name in "combinations:52,5", "permutations:12", "subsets:36:sum=18":
        batches(c, name)
    for pool, k in (
        (range(52), 5),
        (range(10), 3),
        ("ABCDE", 2),
        (range(24), 4),
        (string.ascii_lowercase, 4),
        (range(100), 50),
    ):
        indexing(pool, k)
    listing("combinations:40,5", lambda: itertools.combinations(range(40), 5))
    listing("permutations:9", lambda: itertools.permutations(range(9)))
    for n, density in (5, 0.5), (8, 0.5), (16, 0.3), (40, 0.1):
        certificates(n, density)


if __name__ == "__main__":
    main()
