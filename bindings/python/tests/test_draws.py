"""Uniform orbits, and a group's elements."""

import itertools
from collections import Counter

import numpy as np
import pytest

import rankle


def test_orbits_come_evenly_however_the_draws_are_split():
    rings = rankle.orbits(rankle.combinations(6, 3), "dihedral:6")
    drawn = rings.sample(3000, seed=5)
    assert sorted(Counter(drawn)) == list(rings)
    assert all(900 < times < 1100 for times in Counter(drawn).values())
    sampler = rings.sampler(5)
    assert [next(sampler), *map(tuple, sampler.array(9).tolist())] == drawn[:10]
    assert sampler.array(2, np.uint8).tolist() == [list(row) for row in drawn[10:12]]


def test_a_fresh_seed_can_be_read_and_used_again():
    rings = rankle.orbits(rankle.subsets(100), "dihedral:100", on="positions")
    sampler = rings.sampler()
    assert [next(sampler)] == rings.sample(1, sampler.seed)


def test_draws_hold_the_spaces_items():
    pairs = rankle.orbits(rankle.combinations("abcd", 2), "cyclic:4")
    assert set(pairs.sample(50, seed=0)) == {("a", "b"), ("a", "c")}


def test_a_sector_draws_only_its_states():
    states = rankle.orbits(rankle.combinations(6, 3), "cyclic:6", phases=["1/6"])
    assert sorted(set(states.sample(100, seed=0))) == list(states)
    nothing = rankle.orbits(rankle.combinations(6, 6), "cyclic:6", phases=["1/6"])
    assert list(nothing.sampler(0)) == []
    with pytest.raises(ValueError, match="no orbit"):
        nothing.sample(1)


def test_bad_arguments_are_refused():
    rings = rankle.orbits(rankle.combinations(6, 3), "dihedral:6")
    for call in rings.sample, rings.group.sample:
        with pytest.raises((ValueError, OverflowError), match="seed"):
            call(1, seed=-1)
        with pytest.raises(TypeError):
            call(1.5)


def test_elements_are_listed_in_order_and_drawn_evenly():
    assert [tuple(row) for row in rankle.Group("symmetric:7").elements()] == list(itertools.permutations(range(7)))
    square = rankle.Group("dihedral:4")
    drawn = square.sample(4000, seed=3)
    assert drawn.dtype == np.int64
    rows, times = np.unique(drawn, axis=0, return_counts=True)
    assert np.array_equal(rows, list(square.elements()))
    assert times.min() > 420
    assert np.array_equal(drawn, rankle.Group("(0 2),(0 1)(2 3)").sample(4000, seed=3))
