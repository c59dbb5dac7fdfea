"""The number of threads changes no result, and ranks past 64 bits cross exactly."""

import math
import pickle
import random

import numpy as np
import pytest

import rankle


def test_threads_change_no_result():
    sets, ranks = rankle.combinations(20, 10), np.arange(0, 184756, 2)
    rows, masks = sets.unrank(ranks), sets.unrank_masks(ranks)
    for threads in (0, 3):
        assert (sets.unrank(ranks, threads=threads) == rows).all()
        assert (sets.rank(rows, threads=threads) == ranks).all()
        assert (sets.unrank_masks(ranks, threads=threads) == masks).all()
        assert (sets.rank_masks(masks, threads=threads) == ranks).all()
        assert (sets.array(threads=threads)[::2] == rows).all()
        assert (sets[::-1].masks(threads=threads)[::-2] == masks).all()
        assert (np.concatenate(list(sets[::2].batches(threads=threads))) == rows).all()
        assert (sets.sampler(4, threads=threads).array(30000) == sets.sampler(4).array(30000)).all()
        assert sets.sample(5000, 4, distinct=True, threads=threads) == sets.sample(5000, 4, distinct=True)
    assert pickle.dumps(sets) == pickle.dumps(rankle.combinations(20, 10))
    ranks[[70000, 90000]] = sets.size
    with pytest.raises(IndexError, match=r"at \[70000\]"):
        sets.unrank(ranks, threads=3)


def test_grids_take_threads():
    grid = rankle.grid(x=range(100), y=range(100))
    assert (grid.rank(grid.unrank(np.arange(10000), threads=2), threads=2) == np.arange(10000)).all()
    assert grid.sample(3, 1, threads=2) == grid.sample(3, 1)


def test_a_grids_words_go_by_name():
    grid = rankle.grid(a=[0, 1, 2], b=[0, 1, 2]).where("a != b")
    assert grid.rank_words({"b": [2], "a": [0]}).tolist() == [[1]]
    assert {name: column.tolist() for name, column in grid.unrank_words([[1]]).items()} == {"a": [0], "b": [2]}
    with pytest.raises(ValueError, match="in row 1"):
        grid.rank_words({"b": [2, 1], "a": [0, 1]})


@pytest.mark.parametrize(
    "threads, refusal", [(-1, ValueError), (2**20, ValueError), (True, TypeError), (1.0, TypeError)]
)
def test_a_bad_number_of_threads(threads, refusal):
    for call in (lambda: rankle.subsets(3).array(threads=threads), lambda: rankle.Solver(threads=threads)):
        with pytest.raises(refusal):
            call()


def permutation(n, rank):
    left, chosen = list(range(n)), []
    for place in reversed(range(n)):
        digit, rank = divmod(rank, math.factorial(place))
        chosen.append(left.pop(digit))
    return chosen


@pytest.mark.parametrize("n, words", [(5, 1), (21, 2), (34, 2), (35, 3)])
def test_ranks_of_any_size(n, words):
    space, dice = rankle.permutations(n), random.Random(n)
    edges = [rank for rank in (0, 2**63, 2**64 - 1, 2**64, 2**127, space.size - 1) if rank < space.size]
    ranks = (edges + [dice.randrange(space.size) for _ in range(300)])[:300]
    rows = np.array([permutation(n, rank) for rank in ranks]).reshape(3, 100, n)
    spelled = [[rank >> 64 * word & 2**64 - 1 for word in range(words)] for rank in ranks]
    assert space.words_per_rank == words and space.rank(rows).ravel().tolist() == ranks
    assert (space.unrank(np.array(ranks, object).reshape(3, 100)) == rows).all()
    found = space.rank_words(rows)
    assert (found.shape, found.dtype) == ((3, 100, words), np.uint64) and found.reshape(-1, words).tolist() == spelled
    assert (space.unrank_words(found, np.uint8) == rows).all() and (space.unrank_words(spelled)[:100] == rows[0]).all()
    assert space.rank(rows[0, 5]) == ranks[5] and space.unrank(ranks[5]).tolist() == rows[0, 5].tolist()
    assert space.rank(rows[:0]).shape == (0, 100) and space.unrank_words(found[:0]).shape == (0, 100, n)


def test_big_ranks_are_never_changed_on_the_way():
    space = rankle.permutations(25)
    for ranks, place in [([1, space.size], 1), ([-1, 2**70], 0), ([0, 2**70, 2**128], 2), ([space.size, 2**200], 0)]:
        with pytest.raises(IndexError, match=rf"at \[{place}\].*no rank {ranks[place]}$"):
            space.unrank(ranks)
    with pytest.raises(IndexError, match=rf"at \[1\].*no rank {2**84 + 3}$"):
        space.unrank_words([[0, 0], [3, 2**20]])
    for ranks in ([2**70, 1.0], np.array([2.0**70]), [2**70, True]):
        with pytest.raises(TypeError):
            space.unrank(ranks)
    for words in ([1, 2, 3], [[1], [2]], 5, [[0, -1]], [[2**64, 0]]):
        with pytest.raises(ValueError):
            space.unrank_words(words)
    rows = space.unrank([0, 2**70])
    with pytest.raises(OverflowError):
        space.rank_words(rows, out=np.empty((2, 2), np.int64))
    rows[1, 0] = rows[1, 1]
    for rank in (space.rank, space.rank_words):
        with pytest.raises(ValueError, match=r"at \[1\]: the object is not in"):
            rank(rows)
