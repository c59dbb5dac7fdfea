"""Tables with labels, as costs, as weights and as edges: a label is followed or refused, and never ignored."""

import itertools
import math

import numpy as np
import pandas as pd
import pytest

import rankle

PAIR, TEAMS = rankle.permutations(["ann", "bob"]), rankle.subsets(["ann", "bob", "cy"])
PLANS = rankle.grid(cores=[2, 4, 8], disk=["hdd", "ssd"])
PRICES = {"cores": {2: 10, 4: 19, 8: 36}, "disk": {"hdd": 2, "ssd": 7.5}}


def shuffles(frame, rows=True):
    for columns in itertools.permutations(frame.columns):
        for index in itertools.permutations(frame.index) if rows else [frame.index]:
            yield frame.loc[list(index), list(columns)]


def test_columns_are_matched_with_items():
    assert next(PAIR.best(pd.DataFrame({"bob": [1, 9], "ann": [9, 1]}))) == (("bob", "ann"), 2.0)
    for items in "abc", [30, 10, 20], [1, 2, 3], [0, 1, 2]:
        space, costs = rankle.permutations(items, 2), [[1, 20, 300], [4000, 5, 60]]
        for frame in shuffles(pd.DataFrame(costs, columns=list(items)), rows=False):
            for table in frame, [frame.iloc[0], frame.iloc[1]]:
                assert list(space.best(table)) == list(space.best(costs))
                assert space.sample(20, 1, weights=table) == space.sample(20, 1, weights=costs)
        assert list(space.best(pd.DataFrame(costs))) == list(space.best(costs))
    assert next(PAIR.best(np.array([(1, 9), (9, 1)], [("bob", int), ("ann", int)])))[0] == ("bob", "ann")


def test_values_without_items_are_their_own_labels():
    space = rankle.combinations(4, 1).where("each=1..3")
    assert list(space.best(pd.DataFrame({3: [1], 1: [2], 2: [3]}))) == [((3,), 1), ((1,), 2), ((2,), 3)]


def test_rows_are_matched_with_the_items_of_subsets_and_derangements():
    costs = [[0, -1], [20, 0], [300, 4000]]
    for frame in shuffles(pd.DataFrame(costs, TEAMS.items)):
        for table in frame, frame.T, frame.rename(columns=bool):
            assert list(TEAMS.best(table)) == list(TEAMS.best(costs))
    assert next(TEAMS.best(pd.Series(costs, TEAMS.items)[::-1])) == (("ann", "bob"), 299)
    gifts, costs = rankle.derangements("abc"), [[0, 1, 20], [300, 0, 4000], [5, 60, 0]]
    for frame in shuffles(pd.DataFrame(costs, [*"abc"], [*"abc"])):
        assert list(gifts.best(frame)) == [(tuple("cab"), 380), (tuple("bca"), 4006)]


def test_a_grid_takes_a_table_either_way_round():
    expected = sorted(((plan, sum(PRICES[name][plan[name]] for name in plan)) for plan in PLANS), key=lambda it: it[1])
    by_place = pd.DataFrame({"disk": [2, 7.5, math.nan], "cores": [10, 19, 36]})
    by_value = pd.DataFrame(PRICES)[::-1]
    series = {name: pd.Series(each)[::-1] for name, each in PRICES.items()}
    for table in by_place, by_place.T, by_value, by_value.T, series, by_place[["cores", "disk"]].to_numpy().T:
        assert list(PLANS.best(table)) == expected
        assert PLANS.sample(20, 1, weights=table) == PLANS.sample(20, 1, weights=PRICES)
    assert next(PLANS.best(pd.DataFrame({"disk": [5, 1]}))) == ({"cores": 2, "disk": "ssd"}, 1)
    flags = rankle.grid(fast=[True, False])
    assert next(flags.best({"fast": pd.Series({False: 1, True: 2})})) == ({"fast": False}, 1)


def test_a_row_may_have_the_values_that_rules_or_its_position_exclude():
    assert next(rankle.permutations(4, 1).where("each=0..1").best([[3, 2, 1, 0]])) == ((1,), 2)
    assert next(rankle.tuples([2, 3]).best([[2, 1, 0], [2, 1, 0]])) == ((1, 2), 1)
    assert list(rankle.combinations(3, 4).best(np.ones((4, 3)))) == []


@pytest.mark.parametrize(
    ("space", "table", "words"),
    [
        (PAIR, pd.DataFrame({"ann": [1, 2], "rob": [3, 4]}), "'rob' is none of the items"),
        (PAIR, pd.DataFrame({"bob": [1, 2]}), "lack 'ann'"),
        (PAIR, pd.DataFrame(np.ones((2, 3)), columns=["ann", "bob", "ann"]), "twice"),
        (PAIR, pd.DataFrame(np.ones((2, 2)), ["bob", "ann"]), "transpose"),
        (PAIR, pd.DataFrame(np.ones((2, 2)))[::-1], "reset_index"),
        (rankle.permutations("aa"), pd.DataFrame(np.ones((2, 2)), columns=[*"aa"]), "cannot tell apart"),
        (rankle.permutations([1, 0]), pd.DataFrame(np.ones((2, 2))), "could count or could name"),
        (rankle.permutations(2), pd.DataFrame({1: [1, 2], 2: [3, 4]}), "2 is none of the values"),
        (rankle.permutations(2), pd.DataFrame({"a": [1, 2], "b": [3, 4]}), "'a' is none of the values"),
        (TEAMS, pd.DataFrame(np.ones((3, 2)), TEAMS.items, ["in", "out"]), "'in' is none of the values"),
        (TEAMS, pd.DataFrame(np.ones((3, 2)), ["ann", "bob", "di"]), "'di' is none of the items"),
        (PLANS, pd.DataFrame({"disc": [1, 2], "cores": [3, 4]}), "'disc' is none"),
        (PLANS, pd.DataFrame([[1, 2]], ["disc"]), "no parameter 'disc'"),
        (PLANS, pd.DataFrame({"disk": [1, 2, 3]}), "each of its 2 values, but has 3"),
        (PLANS, [[1, 2, 3], [1, 2, 3]], "each of its 2 values, but has 3"),
        (PLANS, [[1, 2, 3]], "each of 2 parameters"),
        (rankle.permutations([1, 2, 3], 2), [[0, 9, 5, 1], [0, 1, 5, 9]], "row 0 has 4 .* too many for 3 values"),
        (rankle.permutations(3, 2), np.ones((2, 4)), "too many for 3 values"),
        (TEAMS, [[1, 1], [1, 1], [1, 1, 1]], "row 2 has 3 .* too many for 2 values"),
    ],
)
def test_costs_and_weights_in_doubt_are_refused(space, table, words):
    for call in space.best, lambda table: space.sample(1, weights=table):
        with pytest.raises(ValueError, match=words):
            call(table)


def arcs(graph):
    return [(graph.nodes[tail], graph.nodes[head]) for tail, head in graph.edges.tolist()]


@pytest.mark.parametrize("titles", ["source,target", "From,To", "src,dst", "FromNodeId,ToNodeId"])
def test_titles_say_which_way_an_edge_leads(titles):
    for rows in [("a", "b"), ("a", "c")], [(5, 7), (5, 9)]:
        for frame in shuffles(pd.DataFrame(rows, columns=titles.split(",")), rows=False):
            for table in frame, frame.to_records(index=False):
                assert sorted(arcs(rankle.Graph(table, directed=True))) == rows
            assert arcs(rankle.parse_graph(frame.to_csv(index=False), directed=True)) == rows


@pytest.mark.parametrize("titles", [["y", "x"], [1, 0], ['# a "b",\nc', "é;\t"], ["", ""], ["1", "2"]])
def test_other_columns_are_taken_in_order(titles):
    assert arcs(rankle.Graph(pd.DataFrame([("a", "b")], columns=titles), directed=True)) == [("a", "b")]


def test_the_nodes_of_a_matrix_are_matched_with_its_titles():
    matrix = pd.DataFrame([[0, 1], [0, 0]], [*"ab"], [*"ab"])
    assert arcs(rankle.Graph.from_adjacency(matrix, "ba", directed=True)) == [("a", "b")]
    assert arcs(rankle.Graph.from_adjacency(matrix, "yx", directed=True)) == [("y", "x")]


EDGES = pd.DataFrame({"source": [*"ab"], "target": [*"bc"], "weight": [2, 3]})


@pytest.mark.parametrize(
    ("table", "options", "words"),
    [
        (EDGES, {}, "choose the ends"),
        (EDGES[["source", "weight"]], {}, "'weight' would be taken for an end"),
        (pd.DataFrame({"Edge_Weight": [1], "to": [2]}), {}, "would be taken for an end"),
        (pd.DataFrame({"head": [1], "tail": [2]}), {"directed": True}, "direction .* in doubt"),
        (pd.DataFrame([[0, 1], [1, 0]], [*"ab"], [*"ab"]), {}, "from_adjacency"),
        (EDGES[["source", "target"]][::-1], {"edge_label": EDGES["weight"]}, "another order"),
    ],
)
def test_edges_in_doubt_are_refused(table, options, words):
    with pytest.raises(ValueError, match=words):
        rankle.Graph(table, **options)
