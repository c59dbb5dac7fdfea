"""Grids of named parameters, costs and weights, beside Python's own filters and sorts."""

import base64
import copy
import itertools
import math
import pickle
from collections import Counter
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import rankle

VALUES = {"block": [64, 32, 128], "tile": range(1, 5), "cache": ["on", "off"], "rate": [0.5, 2], "fast": [True, False]}
CONDITIONS = ["block * tile <= 256 and (cache == 'on' or tile < 4)", "rate < 1 or fast", "block % (16 * tile) == 0"]
ALL = [dict(zip(VALUES, row)) for row in itertools.product(*VALUES.values())]
KEPT = [row for row in ALL if all(eval(text, {}, row) for text in CONDITIONS)]


@pytest.fixture(name="grid")
def _grid():
    return rankle.grid(VALUES).where(*CONDITIONS)


def test_a_grid_is_the_filtered_product(grid):
    assert list(grid) == [grid[rank] for rank in range(grid.size)] == KEPT
    assert [grid.index(row) for row in KEPT] == list(range(len(KEPT)))
    assert [row for row in ALL if row in grid] == KEPT and 3 not in grid
    assert list(grid[3::5]) == KEPT[3::5] and list(reversed(grid)) == list(grid.reversed()) == KEPT[::-1]
    assert [row for index in range(3) for row in grid.shard(index, 3)] == KEPT
    assert grid.successor(KEPT[4]) == KEPT[5] and type(grid[0]["fast"]) is bool
    assert sorted(map(grid.index, grid.shuffled(1))) == sorted(map(grid.index, grid.sample(len(KEPT), distinct=True)))
    grid[0]["block"] = 0
    assert grid[0] == KEPT[0]


def test_columns_go_to_pandas_and_back(grid):
    frame = pd.DataFrame(grid.columns())
    assert frame.to_dict("records") == KEPT and [frame[name].dtype.kind for name in ("tile", "rate", "fast")] == [
        *"ifb"
    ]
    assert pd.DataFrame(grid).equals(frame)
    assert pd.concat(map(pd.DataFrame, grid.batches(7)), ignore_index=True).equals(frame)
    assert grid.rank(frame.assign(seconds=1.5)[::-1]).tolist() == list(range(len(KEPT)))[::-1]
    assert pd.DataFrame(grid.unrank([5, 2])).to_dict("records") == [KEPT[5], KEPT[2]]
    assert pd.DataFrame(grid.sampler(3).columns(20)).to_dict("records") == grid.sample(20, seed=3)
    assert grid.index(frame.iloc[4]) == 4 and grid[2:2].columns()["tile"].shape == (0,)
    assert rankle.grid(x=[1, "1"], y=[2**60 + 1, 0.5]).columns()["y"][0] == 2**60 + 1
    assert rankle.grid(x=np.arange(2), y=np.array([0.5]), z=np.array(["a"]))[1] == {"x": 1, "y": 0.5, "z": "a"}


def test_copies_and_pickles(grid):
    for each in grid, grid[2:9], grid.reversed().shuffled(4).where("fast"), grid.where(order="auto"):
        for other in pickle.loads(pickle.dumps(each)), copy.deepcopy(each), eval(repr(each)):
            assert other == each and hash(other) == hash(each) and list(other) == list(each)
        assert b"rankle._" not in pickle.dumps(each)
    assert rankle.Grid(grid.json.encode("utf-16")) == grid != grid.reversed()
    assert rankle.grid(x=[1, 2]) != rankle.grid(x=[3, 4]) != rankle.space("tuples:2") != rankle.grid(x=[1, 2])


def test_a_stored_pickle_opens():
    stored = (
        "gASVvAAAAAAAAACMCG9wZXJhdG9ylIwMbWV0aG9kY2FsbGVylJOUjAhyZXZlcnNlZJSFlFKUjAZyYW5rbGWUjARHcmlklJOUjHN7"
        "CiAgInBhcmFtZXRlcnMiOiB7CiAgICAieCI6IFsyLCA0XSwKICAgICJ5IjogWyJhIiwgImIiXQogIH0sCiAgImNvbmRpdGlvbnMi"
        "OiBbCiAgICAiKHggPT0gMikgPT0gKHkgPT0gJ2InKSIKICBdCn0KlIWUUpSFlFKULg=="
    )
    assert list(pickle.loads(base64.b64decode(stored))) == [{"x": 4, "y": "a"}, {"x": 2, "y": "b"}]


def test_orbits_of_a_grid():
    tiles = rankle.grid(x=[8, 16, 32], y=[8, 16, 32]).where("x * y <= 256")
    swapped = rankle.orbits(tiles, "symmetric:2", on="positions")
    assert [(row["x"], row["y"]) for row in swapped] == [(8, 8), (8, 16), (8, 32), (16, 16)]
    assert swapped.least({"x": 32, "y": 8}) == swapped[2] and pickle.loads(pickle.dumps(swapped)) == swapped
    assert rankle.orbits(tiles, "(0 1)") == rankle.Orbits(tiles, rankle.Group("(0 1)")) == swapped
    assert rankle.orbits(tiles, "(0 1)").least({"x": 16, "y": 16}) == {"x": 16, "y": 16}


def test_a_group_may_name_parameters_or_their_values():
    boxes = rankle.grid(x=[8, 16], mode=["a", "b"], y=[8, 16])
    for group in "(0 2)", rankle.automorphisms([("x", "mode"), ("mode", "y")]), [["y", "mode", "x"]]:
        assert rankle.orbits(boxes, group).least({"x": 16, "mode": "b", "y": 8}) == {"x": 8, "mode": "b", "y": 16}
    by_name = rankle.orbits(rankle.grid(x=[1, 2], y=[1, 2], z=[1, 2]), rankle.automorphisms([("x", "z"), ("x", "y")]))
    assert by_name.least({"x": 2, "y": 2, "z": 1}) == {"x": 2, "y": 1, "z": 2}
    renamed = rankle.orbits(rankle.grid(x=[1, 2, 3], y=[1, 2, 3]), "(1 2)", on="values")
    assert renamed.least({"x": 2, "y": 3}) == {"x": 1, "y": 3}


def test_a_parameter_may_have_the_name_of_a_key():
    assert list(rankle.grid({"order": [1], "conditions": ["x>1"]})) == [{"order": 1, "conditions": "x>1"}]


SWAPS = rankle.Group("cyclic:2").on_cells("symmetric:2")


@pytest.mark.parametrize(
    ("call", "kind", "words"),
    [
        (lambda _: rankle.grid(x="abc"), TypeError, "needs a list"),
        (lambda _: rankle.grid(x={1, 2}), TypeError, "sort it"),
        (lambda _: rankle.grid(x=[None]), TypeError, "use a word"),
        (lambda _: rankle.grid(x=[math.nan]), ValueError, "^the parameter .* finite"),
        (lambda _: rankle.grid(x=range(10**12)), ValueError, "more than"),
        (lambda _: rankle.grid(x=[1, True]), ValueError, "twice"),
        (lambda grid: grid.where("1 < blok"), ValueError, "^column 5 of the condition .* the names are block, tile"),
        (lambda grid: grid.index(KEPT[0] | {"tile": 3}), ValueError, r"breaks the condition block % \(16"),
        (lambda grid: grid.index(KEPT[0] | {"tile": 9}), ValueError, "its values are 1, 2, 3, 4"),
        (lambda grid: grid.index(KEPT[0] | {"til": 1}), ValueError, "no parameter 'til'"),
        (lambda grid: grid.index({"block": 64}), ValueError, "'tile' is missing"),
        (lambda grid: grid.rank(pd.DataFrame([KEPT[0], ALL[3]])), ValueError, "in row 1, .* condition rate < 1"),
        (lambda grid: grid.array(), ValueError, r"columns\(\)"),
        (lambda _: rankle.orbits(rankle.grid(x=[8, 16], y=[8, 16]), "(0 1)").array(), ValueError, r"use list\("),
        (lambda _: rankle.orbits(rankle.grid(x=[8, 16], y=[1, 2]), "(0 1)"), ValueError, "exchanges 'x' and 'y'"),
        (lambda _: rankle.orbits(rankle.grid(x=[8, 16], y=[16, 8]), "(0 1)"), ValueError, "in one order"),
        (lambda _: rankle.orbits(rankle.grid(x=[8, 9], y=[1, 2]), "(0 1)", on="values"), ValueError, "renames"),
        (lambda _: rankle.orbits(rankle.grid(x=[8, 9], y=[1, 2]), SWAPS, on="cells"), ValueError, "exchanges"),
        (lambda _: rankle.grid(x=[1, 2], conditions=["x>1"]), TypeError, r"where\(\*conditions\)"),
        (lambda _: rankle.grid(x=[1, 2], order=["x"]), TypeError, r"where\(order="),
        (lambda _: rankle.grid(x=[1, 2], **{"table-mib": [1]}), TypeError, r"where\(table_mib="),
        (lambda _: rankle.grid(parameters={"x": [1]}), TypeError, "with no keyword"),
        (lambda _: rankle.grid({"parameters": {"x": [1]}}), TypeError, "rankle.Grid"),
        (lambda grid: grid.best({"tile": [1, 2]}), ValueError, "each of its 4 values"),
        (lambda grid: grid.best({"cache": {"on": 1}}), ValueError, "'cache' has no number for 'off'"),
        (lambda grid: grid.sample(1, distinct=True, weights={}), ValueError, "cannot be distinct"),
        (lambda _: rankle.subsets(1).best([[0, 2**53 + 1]]), OverflowError, "rounded"),
        (lambda _: rankle.subsets(1).best([["1", "2"]]), TypeError, "numbers"),
        (lambda _: rankle.subsets(2).best([[1, 2]]), ValueError, "each of 2 positions"),
    ],
)
def test_refusals(grid, call, kind, words):
    with pytest.raises(kind, match=words):
        call(grid)


def test_the_best_are_sorted_by_exact_cost():
    space, costs = rankle.permutations(5), np.random.default_rng(1).normal(size=(5, 5))
    exact = {row: sum(Fraction(str(costs[at, value])) for at, value in enumerate(row)) for row in space}
    assert list(space.best(costs)) == [(row, float(exact[row])) for row in sorted(space, key=exact.get)]
    assert list(space.best(pd.DataFrame(costs))) == list(space.best(costs.tolist()))


def test_a_grid_takes_costs_and_weights_by_name(grid):
    best = [row for row, _ in grid.best({"tile": [3, 2, 1, 0], "cache": {"off": 0, "on": 0.5}})]
    assert best == sorted(KEPT, key=lambda row: (row["cache"] == "on") / 2 - row["tile"])
    assert {row["block"] for row in grid.sample(50, seed=1, weights={"block": [0, 1, 2]})} == {32, 128}
    counted = grid.count_by_position()
    assert all(Counter(counted[name]) == Counter(row[name] for row in KEPT) for name in VALUES)
    assert rankle.subsets(66).count_by_position() == [[2**65] * 2] * 66
