"""What the manual shows of all that 1.2 added. Messages may change, and so only an exception's type is printed."""

import tempfile
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy as np

import rankle


def plain(value: Any) -> Any:
    if isinstance(value, np.ndarray):
        return value.tolist()
    return {key: plain(each) for key, each in value.items()} if isinstance(value, dict) else value


def show(what: str, *values: Any) -> None:
    print(f"{what}:", *map(plain, values))


def refused(what: str, call: Callable[[], object]) -> None:
    kinds = TypeError, ValueError, IndexError, OverflowError
    try:
        call()
    except kinds as error:
        show(what, *(kind.__name__ for kind in kinds if isinstance(error, kind)))
    else:
        show(what, "accepted")


def spaces() -> None:
    tours = rankle.permutations(25)
    rows = tours.unrank_words([[7, 0], [5, 3]], np.uint8, threads=2)
    show("words", tours.words_per_rank, rows, tours.rank_words(rows, threads=0), tours.rank(rows, threads=2))
    show("types", rows.dtype, tours.unrank([7]).dtype, tours.rank_words(rows).dtype, tours.rank(rows).dtype)
    show("threads", tours.sample(2, seed=1, threads=2) == tours.sample(2, seed=1), tours[:2].array(threads=2)[:, -2:])

    pairs = rankle.space("tuples:3^40").where("by(auto)", *(f"apart({i},{i + 20})" for i in range(20)))
    show("by(auto)", pairs.size == 6**20, "auto" in pairs.name, rankle.space(pairs.name) == pairs)
    schedules = rankle.permutations(["dig", "walls", "roof", "wire"]).where("before(0,1,2)", "before(1,3)")
    show("schedules", list(schedules))

    plans = rankle.permutations(3).where("before(0,1)")
    table: list[list[float]] = [[9, 2, 7], [6, 4, 3], [5, 8, 1.5]]
    show("best", list(plans.best(table)))
    show("weighted", plans.sample(4, seed=1, weights=table), plans.count_by_position())


def grids() -> None:
    grid = rankle.grid(block=[32, 64], cache=["on", "off"], rate=[0.5, True]).where("block > 32 or cache == 'on'")
    left_out: Any = {"block": 32, "cache": "off", "rate": 0.5}
    show("grid", grid.size, grid[4], grid.index(grid[4]), left_out in grid)
    show("stored", rankle.Grid(grid.json) == grid, rankle.space(grid.name)[4])
    show("columns", grid.shard(1, 3).columns(), grid.unrank([5, 0])["block"], grid.rank(grid[1:4].columns()))
    show("orders", grid.reversed()[0], [grid.index(row) for row in grid.shuffled(1)])
    show("draws", grid.rank(grid.sampler(seed=1, distinct=True).columns(6)), grid.sample(1, seed=1))
    table: dict[str, Any] = {"block": [3, 1], "cache": {"on": 2, "off": 0.5}}
    show("by name", next(grid.best(table)), [grid.index(row) for row in grid.sample(8, seed=1, weights=table)])
    tiles = rankle.grid({"x": [8, 16, 32], "y": [8, 16, 32]}).where("x * y <= 256", order=["y", "x"])
    show("tiles", tiles[1], list(rankle.orbits(tiles, "symmetric:2")))
    refused("a mistyped name", lambda: grid.where("blok > 32"))


def sectors(path: Path) -> None:
    space = rankle.space("subsets:6:sum=2")
    rankle.orbits(space, "cyclic:6", on="positions", phases=[Fraction(1, 3)], fermions=True).save(path)
    states = rankle.orbits(space, "cyclic:6", on="positions", phases=["1/3"], fermions=True, table=path)
    show("sector", states.size, states.denominator, states.fermions, *states.phases or ())
    show("locate", states.locate((0, 1, 0, 0, 0, 1)), *states.locate_array([[0, 1, 0, 0, 0, 1]]))
    indexes, phases = states.locate_masks([0x18, 0x09, 0x07], mark_outside=True, phases_as="numerators")
    show("masks", indexes, phases, rankle.NO_STATE, rankle.OUTSIDE_SPACE)
    show("factors", np.round(states.locate_masks([0x18], phases_as="factors")[1], 3))
    show("states", *states.unrank([1, 0], return_sizes=True), states.unrank_masks([1, 0]), states.masks())
    refused("another sector's table", lambda: rankle.orbits(space, "cyclic:6", on="positions", table=path).size)


def symmetries() -> None:
    beads = rankle.orbits(rankle.combinations(6, 3), "dihedral:6", solver=rankle.Solver(threads=2))
    objects = [[1, 4, 5], [2, 2, 3]]
    show("reduced", *beads.least_array(objects, return_sizes=True, return_permutations=True, mark_outside=True))
    pairs = rankle.orbits(rankle.combinations(70, 2), "cyclic:70")
    show("wide masks", pairs.least_masks([[1, 32]]), pairs.masks()[:2])
    show("orbits", beads.sample(4, seed=4), beads.sampler(seed=4).array(2, np.uint8))
    square = rankle.Group("dihedral:4")
    show("elements", list(square.elements())[1], square.sample(3, seed=1))
    show("cycles name items", list(rankle.orbits(rankle.combinations([1, 2, 3, 4], 1), "(1 2)")))


def graphs() -> None:
    path, paw = rankle.Graph([(0, 1), (1, 2)]), rankle.Graph([(0, 1), (1, 2), (2, 0), (2, 3)])
    middle = (rankle.match(path, paw, induced=True) or {})[1]
    show("match", middle, rankle.match_count(path, paw, distinct=True), len(list(rankle.matches(path, paw))))
    show("many", rankle.match_many(paw, [path, paw]), rankle.match_count_many(path, [path, paw], induced=True))
    census = rankle.motifs(paw, 3)
    show("motifs", [(len(shape.edges), count) for shape, count in census.items()], census[path])

    cubic = rankle.graphs(8, connected=True, degrees=3)
    sparse = rankle.graphs(5, bipartite=True, edges=(1, None), test=lambda graph: len(graph.edges) <= 2)
    show("graphs", len(list(cubic)), rankle.graphs(8, degrees=3, girth=4).size, sparse.size)
    show("trees", sum(len(list(rankle.graphs(7, trees=True).shard(index, 2).graph6())) for index in range(2)))

    ends = [[0, 1, 2], [1, 0, 3]]
    show("classes", rankle.DataSet(ends, [0, 2, 4], directed=False).classes())
    show("classes", rankle.DataSet(ends, batch=[0, 0, 1, 1], multigraph=True).classes())
    refused("an edge without its reverse", lambda: rankle.DataSet(ends, [0, 2, 4]).classes())
    stack = rankle.DataSet.from_adjacency([[[0, 1], [1, 0]], [[0, 0], [0, 0]], [[0, 1], [1, 0]]])
    made = rankle.DataSet.from_graphs([path, paw])
    show("data sets", stack.classes(), len(made), made.orbits(), made.certificates()[1] == rankle.certificate(paw))

    fork = rankle.Graph.from_adjacency([[0, 1, 1], [1, 0, 0], [1, 0, 0]], nodes="abc")
    show("adjacency", list(fork.to_networkx().edges), rankle.is_isomorphic(fork, path))
    show("pairs name nodes", list(rankle.Graph([(10, 20), (20, 30)]).nodes), len(rankle.Graph([(0, 1), (1, 0)]).edges))


spaces()
grids()
with tempfile.TemporaryDirectory() as folder:
    sectors(Path(folder) / "states.table")
symmetries()
graphs()
