"""Batches: any integer array goes in, and no value is changed on the way."""

import itertools
import threading
import tracemalloc

import numpy as np
import pytest

import rankle

TRIPLES = rankle.combinations(9, 3)
LISTED = np.array(list(itertools.combinations(range(9), 3)))
TYPES = ["u1", "i1", "u2", "i2", "u4", "i4", "u8", "i8", ">u4", ">i8"]


def misaligned(array):
    moved = np.frombuffer(bytearray(array.nbytes + 1), array.dtype, offset=1).reshape(array.shape)
    moved[...] = array
    return moved


@pytest.mark.parametrize("layout", [np.copy, np.asfortranarray, misaligned, lambda array: np.repeat(array, 2, 0)[::2]])
@pytest.mark.parametrize("dtype", [*TYPES, object])
def test_every_integer_type_and_layout(dtype, layout):
    if dtype is object and layout is misaligned:
        layout = list
    ranks = np.arange(84)
    assert (TRIPLES.unrank(layout(ranks.astype(dtype))) == LISTED).all()
    assert (TRIPLES.rank(layout(LISTED.astype(dtype))) == ranks).all()
    if dtype is not object:
        assert TRIPLES.array(dtype).dtype == dtype and (TRIPLES.array(dtype) == LISTED).all()
        out = layout(np.zeros((84, 3), dtype))
        assert TRIPLES.unrank(ranks, out=out) is out and (out == LISTED).all()
        out = layout(np.zeros(84, dtype))
        assert TRIPLES.rank(LISTED, out=out) is out and (out == ranks).all()


def test_shapes():
    ranks = np.arange(84).reshape(2, 6, 7)
    assert (TRIPLES.unrank(ranks) == LISTED[ranks]).all() and (TRIPLES.rank(LISTED[ranks]) == ranks).all()
    assert TRIPLES.unrank(1).tolist() == [0, 1, 3] and type(TRIPLES.rank((0, 1, 3))) is int
    assert TRIPLES.unrank([]).shape == (0, 3) and TRIPLES.rank([]).shape == (0,)
    none = rankle.permutations(0)
    assert none.unrank([0, 0]).shape == (2, 0) and none.rank(np.empty((2, 0))).tolist() == [0, 0]
    assert rankle.subsets(3).rank(rankle.subsets(3).array(bool)).tolist() == list(range(8))
    assert (np.concatenate(list(TRIPLES.batches(25))) == LISTED).all() and (np.asarray(TRIPLES) == LISTED).all()
    assert (np.array(TRIPLES, float) == LISTED).all()
    assert np.array(rankle.permutations("ab")).tolist() == [["a", "b"], ["b", "a"]]


def test_rows_are_of_a_type_that_arithmetic_does_not_wrap():
    flags = rankle.subsets(3)
    assert (2 * flags.array() - 1).tolist() == [list(signs) for signs in itertools.product((-1, 1), repeat=3)]
    turns = rankle.orbits(flags, "cyclic:3", on="positions")
    for rows in (
        *(flags.unrank([1]), np.array(flags), next(flags.batches()), flags[::2].array(), flags.sampler().array(2)),
        *(turns.array(), next(turns.batches()), turns.least_array(flags.array(np.uint8))),
        *(turns.group.generators, rankle.Graph([(0, 1)]).edges),
    ):
        assert rows.dtype == np.int64
    assert turns.array(np.uint8).dtype == turns.least_array([[1, 0, 0]], np.uint8).dtype == np.uint8


def test_wide_elements():
    pairs = rankle.combinations(70_000, 2)
    assert pairs.unrank([pairs.size - 1]).tolist() == [[69_998, 69_999]]
    assert pairs.rank(np.array([[0, 2]], np.uint8)).tolist() == [1]


def test_big_ranks():
    decks, ranks = rankle.permutations(30), [[0, 2**63], [2**64, 10**32]]
    rows = decks.unrank(ranks)
    assert rows.tolist() == [[list(decks[rank]) for rank in pair] for pair in ranks]
    assert decks.rank(rows).tolist() == ranks
    words = rankle.subsets(64)
    assert words.rank(words.unrank([1, 2**64 - 1])).tolist() == [1, 2**64 - 1]


@pytest.mark.parametrize(
    "call, error, detail",
    [
        (lambda: TRIPLES.unrank([0, 84]), IndexError, r"at \[1\]: .* no rank 84"),
        (lambda: TRIPLES.unrank(np.array([[0], [-1]])), IndexError, r"at \[1, 0\]: .* no rank -1"),
        (lambda: TRIPLES.unrank(np.array([-1], "i1")), IndexError, "no rank -1"),
        (lambda: TRIPLES.unrank([2**64 + 1]), IndexError, "no rank 18446744073709551617"),
        (lambda: TRIPLES.unrank([2**63, -1]), IndexError, "no rank"),
        (lambda: rankle.subsets(64).unrank(np.array([-1])), IndexError, "no rank -1"),
        (lambda: rankle.subsets(70).unrank([2**69, -1]), IndexError, "no rank -1"),
        (lambda: TRIPLES.unrank([1.5]), TypeError, "float"),
        (lambda: TRIPLES.unrank(np.ones(2)), TypeError, "float64"),
        (lambda: TRIPLES.unrank(np.arange(84) > 5), TypeError, "flatnonzero"),
        (lambda: TRIPLES.unrank([True, 2]), TypeError, "booleans"),
        (lambda: TRIPLES.unrank_masks([True]), TypeError, "booleans"),
        (lambda: rankle.subsets(3).rank_masks([True, False, True]), TypeError, "booleans"),
        (lambda: rankle.combinations(9, 2).rank([[False, True]]), TypeError, "booleans"),
        (lambda: TRIPLES.unrank(["1"]), TypeError, "str"),
        (lambda: TRIPLES.unrank(np.ma.array([1, 2], mask=[0, 1])), ValueError, "masked"),
        (lambda: TRIPLES.rank([[0, 1, 2], [0, 1, 258]]), ValueError, r"at \[1\]: .* 258"),
        (lambda: TRIPLES.rank([[0, 1, 2], [0, 2, 2]]), ValueError, r"at \[1\]: .* whose elements increase"),
        (lambda: rankle.combinations(256, 1).rank(np.array([[-1]], "i1")), ValueError, "-1"),
        (lambda: rankle.permutations(30).rank([[0] * 30]), ValueError, r"at \[0\]: .* not in"),
        (lambda: TRIPLES.rank(np.zeros((3, 2), int)), ValueError, "shape"),
        (lambda: TRIPLES.rank(5), ValueError, "shape"),
        (lambda: TRIPLES.array(float), TypeError, "float64"),
        (lambda: TRIPLES.array(bool), OverflowError, "8"),
        (lambda: rankle.combinations(200, 1).array(np.int8), OverflowError, "199"),
        (lambda: rankle.subsets(64).rank([[1] * 64], out=np.empty(1, np.int64)), OverflowError, "int64"),
        (lambda: TRIPLES.unrank([0], out=np.empty((2, 3), "u1")), ValueError, "shape"),
        (lambda: TRIPLES.unrank([0], out=np.frombuffer(b"abc", "u1").reshape(1, 3)), ValueError, "read-only"),
        (lambda: TRIPLES.rank_masks([0b111, 0b11]), ValueError, r"at \[1\]: the mask 0x3"),
        (lambda: TRIPLES.rank_masks([-1]), ValueError, "-1"),
        (lambda: TRIPLES.unrank_masks([84]), IndexError, "no rank 84"),
        (lambda: rankle.permutations(3).masks(), ValueError, "only subsets and combinations"),
        (lambda: rankle.permutations(30).array(), OverflowError, "too many"),
    ],
)
def test_nothing_is_truncated_or_wrapped(call, error, detail):
    with pytest.raises(error, match=detail):
        call()


def test_masks():
    masks = (1 << LISTED).sum(axis=1)
    assert (TRIPLES.masks() == masks).all() and (TRIPLES[::-5].masks() == masks[::-5]).all()
    assert (TRIPLES.rank_masks(masks) == np.arange(84)).all()
    shared = np.arange(84)
    assert (TRIPLES.unrank_masks(shared, out=shared) == masks).all()
    assert (TRIPLES.rank_masks(shared, out=shared) == np.arange(84)).all()
    assert rankle.subsets(64, order="colex").unrank_masks([2**64 - 1]).tolist() == [2**64 - 1]


@pytest.mark.parametrize("rank_type, element_type", [("u8", "u1"), ("i8", "u4"), ("i8", "i4")])
def test_native_types_are_not_copied(rank_type, element_type):
    hands, ranks = rankle.combinations(52, 5), np.arange(10**6, dtype=rank_type)
    rows, back = np.empty((10**6, 5), element_type), np.empty_like(ranks)
    tracemalloc.start()
    hands.rank(hands.unrank(ranks, out=rows), out=back)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 10**5 and (back == ranks).all()


def test_a_batch_releases_the_gil():
    words = rankle.necklaces(2, 60)
    out = np.full((1000, 60), 9, np.uint8)
    worker = threading.Thread(target=words.unrank, args=[np.arange(1000) * 10**13], kwargs={"out": out})
    worker.start()
    seen_half_done = False
    while worker.is_alive():
        seen_half_done |= out[0, 0] != 9 and out[-1, -1] == 9
    assert seen_half_done


def test_rows_and_indexes_are_int64():
    rings, path = rankle.orbits(rankle.combinations(6, 3), "dihedral:6"), [(0, 1), (1, 2), (2, 3)]
    begun, data = rankle.matches([(0, 1)], path), rankle.DataSet.from_graphs([path])
    next(begun), next(begun)
    arrays = [
        *begun.batches(2),
        *rankle.matches([(0, 1)], path).batches(),
        rings.unrank([0]),
        rings.sampler(1).array(2),
        *rings.least_array([[1, 2, 3]], return_permutations=True),
        *rings.locate_array([[1, 2, 3]], phases_as="numerators"),
        next(rings.group.elements()),
        rings.group.sample(1),
        rings.space.sampler(weights=np.ones((3, 6))).array(1),
        rankle.grid(x=[1, 2]).columns()["x"],
        data.classes(),
        data.orbits(),
    ]
    assert [array.dtype for array in arrays] == [np.int64] * len(arrays)
