"""Orbits, beside applying every element of the group."""

import itertools
import math

import networkx as nx
import numpy as np
import pytest

import rankle


def dihedral(n):
    return [tuple((sign * point + turn) % n for point in range(n)) for turn in range(n) for sign in (1, -1)]


def on_values(element, chosen):
    return tuple(sorted(element[point] for point in chosen))


def on_positions(element, word):
    return tuple(word[element.index(place)] for place in range(len(word)))


def on_cells(element, word):
    return tuple(cell % 2 for cell in sorted(element[2 * place + value] for place, value in enumerate(word)))


FLIPS = [tuple(2 * g[cell // 2] + (cell + flip) % 2 for cell in range(12)) for g in dihedral(6) for flip in (0, 1)]
CASES = [
    (rankle.combinations(9, 4), "dihedral:9", "values", dihedral(9), on_values),
    (rankle.combinations(7, 3, order="revolving-door"), dihedral(7), "values", dihedral(7), on_values),
    (rankle.combinations(3, 0), "()", "values", [(0,)], on_values),
    (rankle.combinations(4, 2), "(0 1)", "values", [(0, 1, 2, 3), (1, 0, 2, 3)], on_values),
    (rankle.tuples([3] * 5), rankle.automorphisms(nx.cycle_graph(5)), "positions", dihedral(5), on_positions),
    (
        rankle.space("subsets:6:colex:sum=3"),
        rankle.Group("dihedral:6").on_cells("symmetric:2"),
        "cells",
        FLIPS,
        on_cells,
    ),
    (rankle.space("subsets:6:sum=7"), "dihedral:6", "positions", dihedral(6), on_positions),
]


@pytest.mark.parametrize("space, group, on, elements, act", CASES, ids=lambda x: getattr(x, "name", ""))
def test_every_question(space, group, on, elements, act):
    orbits = rankle.orbits(space, group, on=on)
    images = {each: {act(element, each) for element in elements} for each in space}
    least = {each: min(images[each], key=space.index) for each in space}
    listed = [each for each in space if least[each] == each]
    sizes = [len(images[each]) for each in listed]
    assert (list(orbits), orbits.size, list(reversed(orbits)), orbits[::2]) == (
        listed,
        len(listed),
        listed[::-1],
        listed[::2],
    )
    assert list(orbits.with_sizes()) == list(zip(listed, sizes))
    assert [part.tolist() for part in orbits.array(return_sizes=True)] == [list(map(list, listed)), sizes]
    assert [tuple(row) for batch in orbits.batches(2) for row in batch.tolist()] == listed
    for each in space:
        assert (orbits.least(each), orbits.orbit_size(each)) == (least[each], len(images[each]))
        assert act(orbits.least_permutation(each), each) == least[each] == orbits[orbits.index(each)]
        assert orbits.stabilizer(each).order * len(images[each]) == orbits.group.order
        assert (each in orbits) == (each in listed)
    rows = space.array()
    found, counts = orbits.least_array(rows, return_sizes=True)
    assert (found.tolist(), counts.tolist()) == ([list(least[x]) for x in space], [len(images[x]) for x in space])
    assert (rows == space.array()).all() and orbits.rank(rows).tolist() == [listed.index(least[x]) for x in space]
    if not space.name.startswith("tuples"):
        assert (orbits.masks() == space.unrank_masks(space.rank(orbits.array()))).all()
        assert (orbits.least_masks(space.masks()) == space.unrank_masks(space.rank(found))).all()
        assert (orbits.rank_masks(space.masks()) == orbits.rank(rows)).all()
    for start in range(0, space.size + 3, 3):
        resumed = [each for index in range(3) for each in orbits.shard(index, 3).starting_at(start)]
        assert resumed == [each for each in listed if space.index(each) >= start]


def test_long_batches():
    space = rankle.combinations(28, 14)
    orbits = rankle.orbits(space, "dihedral:28")
    masks, sizes = orbits.masks(return_sizes=True)
    assert len(masks) == len(set(masks.tolist())) == orbits.size == 718146 and sizes.sum() == space.size  # OEIS A005648
    turned = (masks << np.uint64(1) | masks >> np.uint64(27)) & np.uint64(2**28 - 1)
    assert (orbits.least_masks(turned) == masks).all()
    assert (orbits.rank_masks(turned) == np.arange(718146)).all()


def test_items_and_large_numbers():
    beads = rankle.orbits(rankle.multiset_permutations({"r": 2, "g": 2}), "cyclic:4", on="positions")
    assert list(beads) == [tuple("ggrr"), tuple("grgr")] and beads.least("grrg") == tuple("ggrr")
    sizes = [size for _, size in rankle.orbits(rankle.subsets(80), "symmetric:80", on="positions").with_sizes()]
    assert sizes == [math.comb(80, k) for k in range(81)]
    assert rankle.orbits(rankle.subsets(101), "cyclic:101", on="positions").size == (2**101 + 200) // 101


def test_points_are_matched_by_name():
    numbers, words = (rankle.automorphisms(nx.Graph(edges)) for edges in [[(1, 2), (1, 0)], ["bc", "ba"]])
    assert list(rankle.orbits(rankle.combinations(3, 1), numbers).with_sizes()) == [((0,), 2), ((1,), 1)]
    assert list(rankle.orbits(rankle.combinations("abc", 1), words).with_sizes()) == [(("a",), 2), (("b",), 1)]
    assert rankle.orbits(rankle.subsets(3), numbers, on="positions").least((1, 0, 0)) == (0, 0, 1)
    assert rankle.orbits(rankle.subsets("cab"), words, on="positions").orbit_size("b") == 1
    assert rankle.orbits(rankle.combinations(3, 1), words).orbit_size([words.points.index("b")]) == 1


def test_a_number_is_a_name_wherever_it_could_be_one():
    singles = rankle.combinations([1, 2, 3, 4], 1)
    for group in "(1 2)", rankle.Group("(1 2)"), [[2, 1, 3, 4]], np.array([[1, 0, 2, 3]]):
        orbits = rankle.orbits(singles, group)
        assert list(orbits.with_sizes()) == [((1,), 2), ((3,), 1), ((4,), 1)]
        assert orbits.least_permutation([2]) == (2, 1, 3, 4) and (2, 1, 3, 4) in orbits.group
        assert orbits.stabilizer([3]).orbits() == [(1, 2), (3,), (4,)]
    assert rankle.orbits(rankle.subsets([10**12, -5, 7]), "(-5 7)", on="positions").orbit_size([7]) == 2
    assert rankle.orbits(rankle.combinations([30, 10, 20, 40], 2), "cyclic:4").orbit_size([30, 20]) == 2
    assert list(rankle.orbits(rankle.combinations("abc", 1), "(1 2)")) == [("a",), ("b",)]
    words = rankle.space("tuples:3^2", [1, 2, 3])
    assert rankle.orbits(words, rankle.Group("cyclic:2").on_cells("(1 2)"), on="cells").orbit_size((3, 3)) == 1


RING = [(0, 1), (0, 5), (1, 2), (2, 3), (3, 4), (4, 5)]


def test_cells_keep_the_names_of_nodes():
    group = rankle.automorphisms(nx.Graph(RING)).on_cells("symmetric:2")
    assert group.points[4:6] == ((5, 0), (5, 1))
    found = rankle.orbits(rankle.subsets(6), group, on="cells")
    assert found.orbit_size((0, 1, 0, 1, 0, 1)) == 2
    assert list(found) == list(rankle.orbits(rankle.subsets(6), FLIPS, on="cells"))
    letters = rankle.automorphisms(nx.relabel_nodes(nx.Graph(RING), dict(enumerate("abcdef"))))
    assert rankle.orbits(rankle.subsets("abcdef"), letters.on_cells("symmetric:2"), on="cells").orbit_size("ace") == 2


def test_groups_are_compared_by_name():
    group = rankle.automorphisms(nx.Graph(RING))
    assert group == rankle.Group("dihedral:6") == group != rankle.Group(group.generators)
    assert {node: (node + 1) % 6 for node in range(6)} in group and [3, 2, 1] in rankle.automorphisms([(1, 2), (2, 3)])


def test_cycles_are_on_the_values_of_the_family():
    assert rankle.orbits(rankle.space("tuples:3^4:each=0..1"), "(0 1)").size == 8


def test_subsets_of_items_need_an_action_unless_the_group_names_them():
    path = rankle.automorphisms([("a", "b"), ("b", "c")])
    for items, group in [
        ("bac", path),
        ("bac", [["b", "c", "a"]]),
        ([2, 1, 3], "(1 3)"),
        ([2, 1, 3], rankle.Group("(1 3)")),
    ]:
        found = rankle.orbits(rankle.subsets(items), group)
        assert (found.on, [found.orbit_size([item]) for item in items]) == ("positions", [1, 2, 2])
    for items, group in [
        ("abc", "(0 1)"),
        ("ab", "cyclic:2"),
        ("ab", rankle.Group("(0 1)")),
        ("ab", np.array([[1, 0]])),
        ([0, 1, 2], "(0 1)"),
        ([0, 1], rankle.automorphisms([(0, 1)])),
        ("xyz", path),
    ]:
        with pytest.raises(ValueError, match='on="positions" for the items'):
            rankle.orbits(rankle.subsets(items), group)
    assert rankle.orbits(rankle.subsets("abc"), "(0 1)", on="values").least("ab") == ("c",)
    assert rankle.orbits(rankle.subsets("abc"), "(0 1)", on="positions").least("a") == ("b",)


def test_cycles_on_a_product_say_whether_they_move_each_factor():
    space, ring = rankle.space("subsets:4:sum=2*subsets:4:sum=2"), "(0 1 2 3)"

    def count(*parts):
        def turned(word, by):
            return word[by:] + word[:by]

        return len(
            {
                min(sum((turned(word[at : at + 4], by * (at in parts)) for at in (0, 4)), ()) for by in range(4))
                for word in space
            }
        )

    for group in ring, rankle.Group(ring, 8):
        assert rankle.orbits(space, group, on="positions").size == count(0) == 12
    for group in "cyclic:4", rankle.Group(ring, 4), rankle.Group(ring + "(4 5 6 7)"):
        assert rankle.orbits(space, group, on="positions").size == count(0, 4) == 10
    for group, on in (rankle.Group(ring), "positions"), (rankle.Group(ring).on_cells("symmetric:2"), "cells"):
        with pytest.raises(ValueError, match="show 4 points.* degree=8"):
            rankle.orbits(space, group, on=on)


def test_an_error_is_not_the_end_of_a_loop():
    solver = rankle.Solver()
    orbits = rankle.orbits(rankle.combinations(20, 10), "cyclic:20", solver=solver)
    for loop in iter(orbits), orbits.batches(100):
        next(loop)
        solver.cancel()
        with pytest.raises(rankle.Cancelled):
            list(loop)
        solver.clear_cancel()
        with pytest.raises(RuntimeError, match="earlier error"):
            next(loop)


def test_a_time_limit_holds_for_a_whole_array():
    with pytest.raises(TimeoutError):
        rankle.orbits(rankle.combinations(60, 30), "dihedral:60", solver=rankle.Solver(time_limit=0.3)).array()


def test_groups():
    group = rankle.Group("(0 1 2),(1 2 3)")
    even = [p for p in itertools.permutations(range(4)) if sum(a > b for a, b in itertools.combinations(p, 2)) % 2 == 0]
    assert [p for p in itertools.permutations(range(4)) if p in group] == even
    assert group == rankle.Group("alternating:4") == rankle.Group(group.generators) != rankle.Group("cyclic:4")
    assert rankle.Group("(0 1)", 4) != rankle.Group("(2 3)") and rankle.Group([], 3).orbits() == [(0,), (1,), (2,)]


PATH, BENT = (rankle.automorphisms(nx.path_graph(nodes)) for nodes in ([1, 2, 3], [1, 3, 2]))
RINGS = rankle.orbits(rankle.combinations(6, 3), "dihedral:6")


@pytest.mark.parametrize(
    "call, error, detail",
    [
        (lambda: rankle.Group([[0, 1], [1, 1]]), ValueError, "generator 1"),
        (lambda: rankle.Group([1, 0]), ValueError, "shape"),
        (lambda: rankle.Group("(0 1"), ValueError, "column"),
        (lambda: rankle.orbits(rankle.tuples([2, 3]), "(0 1)", on="positions"), ValueError, "out of the space"),
        (lambda: rankle.orbits(rankle.subsets(6), "cyclic:6"), ValueError, "6"),
        (lambda: rankle.orbits(rankle.subsets(6), "cyclic:6", on="places"), ValueError, "'positions'"),
        (lambda: rankle.orbits(rankle.hands(2, 2, [2]), "cyclic:4"), ValueError, "hands"),
        (lambda: rankle.orbits(rankle.subsets(6)[1:], "cyclic:6"), TypeError, "Slice"),
        (lambda: rankle.orbits(rankle.combinations([1, 2, 3], 1), "(0 1)"), ValueError, "0 is not"),
        (lambda: rankle.orbits(rankle.combinations(3, 1), PATH), ValueError, "point 3"),
        (lambda: rankle.orbits(rankle.combinations([2, 3, 4], 1), PATH), ValueError, "point 1"),
        (lambda: rankle.orbits(rankle.combinations("abc", 1), PATH), ValueError, "point 1"),
        (lambda: rankle.orbits(rankle.subsets(3), BENT, on="positions"), ValueError, "ascend"),
        (lambda: rankle.orbits(rankle.subsets(3), BENT.on_cells("symmetric:2"), on="cells"), ValueError, "ascend"),
        (lambda: [3, 2, 1] in BENT, ValueError, "ascend"),
        (lambda: RINGS.least({0, 1, 2}), TypeError, "order"),
        (lambda: RINGS.stabilizer({0, 1, 2}), TypeError, "order"),
        (lambda: {0, 1, 2} in RINGS, TypeError, "order"),
        (lambda: RINGS[True], TypeError, "bool"),
        (lambda: RINGS[3], IndexError, "3 orbits"),
        (lambda: RINGS.least((0, 1, 9)), ValueError, "9"),
        (lambda: RINGS.least_array([[0, 1, 2], [2, 1, 0]]), ValueError, r"at \[1\]"),
        (lambda: RINGS.rank([[0, 1, 2], [2, 1, 0]]), ValueError, r"at \[1\]"),
        (lambda: RINGS.least_masks([7, 1]), ValueError, r"at \[1\]: the mask 0x1"),
    ],
)
def test_a_bad_request_says_why(call, error, detail):
    with pytest.raises(error, match=detail):
        call()
