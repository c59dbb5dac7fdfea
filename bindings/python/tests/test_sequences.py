"""A space behaves as the list of its objects does."""

import itertools
import math
import random
from collections import Counter

import numpy as np
import pytest

import rankle

WORDS = list(itertools.product(range(3), repeat=4))


def rotations(word):
    return [word[at:] + word[:at] for at in range(1, len(word))]


def growth_strings(n):
    words = itertools.product(range(n), repeat=n)
    return [word for word in words if all(x <= max(word[:at], default=-1) + 1 for at, x in enumerate(word))]


def padded_compositions(n):
    words = itertools.product(range(n + 1), repeat=n)
    return [word for word in words if sum(word) == n and 0 not in word[: n - word.count(0)]]


def descends(word):
    return list(word) == sorted(word, reverse=True)


CASES = [
    (rankle.combinations(7, 3), itertools.combinations(range(7), 3)),
    (rankle.combinations(300, 1), [(x,) for x in range(300)]),
    (rankle.combinations(3, 5), []),
    (rankle.combinations(3, 0), [()]),
    (rankle.combinations("ABCDE", 2), itertools.combinations("ABCDE", 2)),
    (rankle.combinations([[1], [2], [3]], 1), [([1],), ([2],), ([3],)]),
    (rankle.combinations(5, 2, order="colex"), sorted(itertools.combinations(range(5), 2), key=lambda c: c[::-1])),
    (rankle.permutations(4), itertools.permutations(range(4))),
    (rankle.permutations(iter("wxyz"), 2), itertools.permutations("wxyz", 2)),
    (rankle.permutations(4).reversed(), list(itertools.permutations(range(4)))[::-1]),
    (rankle.multicombinations("abc", 3), itertools.combinations_with_replacement("abc", 3)),
    (rankle.subsets(4), itertools.product(range(2), repeat=4)),
    (rankle.subsets("ab"), [(), ("b",), ("a",), ("a", "b")]),
    (rankle.subsets([]), [()]),
    (rankle.tuples([2, 1, 3]), itertools.product(range(2), range(1), range(3))),
    (
        rankle.tuples([3] * 4).where("sum=4", "avoid(2,2)"),
        [w for w in WORDS if sum(w) == 4 and (2, 2) not in itertools.pairwise(w)],
    ),
    (
        rankle.tuples([3] * 4).where_automaton([[0, 1, -1], [1, 0, 1]], [1], start=1),
        [w for w in WORDS if w.count(1) % 2 == 0 and all(w[:at].count(1) % 2 == 0 for at, x in enumerate(w) if x == 2)],
    ),
    (
        rankle.signed_permutations(2),
        [p + s[::-1] for p in [(0, 1), (1, 0)] for s in itertools.product((0, 1), repeat=2)],
    ),
    (rankle.multiset_permutations(Counter("aabc")), sorted(set(itertools.permutations("aabc")))),
    (rankle.multiset_combinations([2, 1, 2], 3), sorted(set(itertools.combinations([0, 0, 1, 2, 2], 3)))),
    (rankle.compositions(4), padded_compositions(4)),
    (rankle.compositions(5, 2), [(1, 4), (2, 3), (3, 2), (4, 1)]),
    (rankle.weak_compositions(2, 4), [word for word in WORDS if sum(word) == 2]),
    (rankle.partitions(5), filter(descends, padded_compositions(5))),
    (rankle.partitions(7, 3), [(3, 2, 2), (3, 3, 1), (4, 2, 1), (5, 1, 1)]),
    (rankle.set_partitions(4), growth_strings(4)),
    (rankle.set_partitions(4, 2), [word for word in growth_strings(4) if max(word) == 1]),
    (rankle.derangements(4), [p for p in itertools.permutations(range(4)) if all(x != i for i, x in enumerate(p))]),
    (rankle.dyck_words(2), [(0, 0, 1, 1), (0, 1, 0, 1)]),
    (rankle.deals("abcd", [1, 2]), [p for p in itertools.permutations("abcd", 3) if p[1] < p[2]]),
    (rankle.necklaces(3, 4), [word for word in WORDS if word <= min(rotations(word))]),
    (rankle.lyndon_words(3, 4), [word for word in WORDS if word < min(rotations(word))]),
    (
        rankle.product(rankle.subsets(1), rankle.permutations(2), order="colex"),
        [(0, 0, 1), (1, 0, 1), (0, 1, 0), (1, 1, 0)],
    ),
    (rankle.product(), [()]),
]


@pytest.mark.parametrize(
    "space, listed", [(space, list(listed)) for space, listed in CASES], ids=lambda x: getattr(x, "name", "")
)
def test_a_space_is_like_its_list(space, listed):
    size = len(listed)
    assert (list(space), list(reversed(space)), len(space), space.size) == (listed, listed[::-1], size, size)
    assert bool(space) == bool(listed)
    assert [space[index] for index in range(-size, size)] == 2 * listed
    assert [space.index(each) for each in listed] == list(range(size))
    assert all(each in space and space.count(each) == 1 for each in listed)
    assert [space.successor(each) for each in listed] == [*listed, None][1:]
    assert [space.predecessor(each) for each in listed] == [None, *listed][:-1]
    assert [each for index in range(3) for each in space.shard(index, 3)] == listed
    for index in size, -size - 1, 2**64, -(10**5000):
        with pytest.raises(IndexError, match="no index"):
            space[index]
    dice = random.Random(size)
    for _ in range(30):
        part, expected = space, listed
        for _ in range(2):
            ends = [dice.choice([None, dice.randint(-size - 2, size + 2)]) for _ in range(2)]
            cut = slice(*ends, dice.choice([None, 1, -1, 2, -3, 10**30]))
            part, expected = part[cut], expected[cut]
            assert (list(part), list(reversed(part)), len(part)) == (expected, expected[::-1], len(expected))
            assert [part.index(each) for each in expected] == list(range(len(expected)))
            assert [each in part for each in listed] == [each in expected for each in listed]
            assert part.array().tolist() == space.unrank(list(part.ranks)).tolist()
            assert eval(repr(part)) == part


def test_long_loops_cross_batches_and_rows_may_be_kept():
    assert list(rankle.permutations(8)) == list(itertools.permutations(range(8)))
    assert list(rankle.combinations(400, 2)[::-7]) == list(itertools.combinations(range(400), 2))[::-7]


def test_items_that_are_numbers_or_arrays():
    assert rankle.combinations(range(49), 6).where("sum=144").size == 165772
    assert sum(rankle.combinations(50, 6).where("each=1..49", "sum=150").sample(1)[0]) == 150
    assert list(rankle.combinations([2, 3, 5, 6], 2).where("cost(2,3,5,6)=8")) == [(2, 6), (3, 5)]
    assert list(rankle.space("subsets:3:sum(3,5,8)=8", [3, 5, 8])) == [(8,), (3, 5)]
    assert list(rankle.subsets([3, 5]).where("count(1)=2")) == [(3, 5)]
    assert rankle.subsets("abc").index({"c", "a"}) == 5
    axes = rankle.combinations(np.eye(3), 2)
    assert axes[0] in axes and axes.index([[0, 1, 0], [0, 0, 1]]) == 2
    assert rankle.multiset_permutations(Counter("BANANA")).index("BANANA") == 34


def test_ranks_of_any_size():
    flags, rank = rankle.subsets(200_000), 7**70_000
    assert flags[rank] == tuple(map(int, f"{rank:0200000b}"))
    assert flags.index(flags[rank]) == rank
    decks = rankle.permutations(52)
    assert decks.size == math.factorial(52) and decks[-1] == tuple(range(51, -1, -1)) == next(reversed(decks))
    for middle in 2**63, 2**64, 10**60:
        expected = [decks[rank] for rank in range(middle - 2, middle + 2)]
        assert list(decks[middle - 2 : middle + 2]) == expected
        assert list(decks[middle - 2 : middle + 2 : 2]) == expected[::2]
    with pytest.raises(OverflowError, match="use .size"):
        len(decks)
    assert decks and decks[::2].size == math.factorial(52) // 2


@pytest.mark.parametrize(
    "value, error, detail",
    [
        ((1, 77), ValueError, "77"),
        ((3, 2), ValueError, "whose elements increase"),
        ((1, 2**32 + 2), ValueError, "4294967298"),
        ((-1, 2), ValueError, "-1"),
        ((1, 2, 3), ValueError, "2 elements, and not 3"),
        ((1, 2.5), TypeError, "float"),
        ("ab", TypeError, "str"),
        (7, TypeError, "int"),
    ],
)
def test_an_object_is_refused_with_the_reason(value, error, detail):
    pairs = rankle.combinations(52, 2)
    for call in pairs.index, pairs.successor:
        with pytest.raises(error, match=detail):
            call(value)
    assert value not in pairs


@pytest.mark.parametrize(
    "make, error, detail",
    [
        (lambda: rankle.combinations(-1, 2), ValueError, "negative"),
        (lambda: rankle.combinations(2**32 + 5, 2), OverflowError, "2\\*\\*32"),
        (lambda: rankle.combinations(5.0, 2), TypeError, "float"),
        (lambda: rankle.combinations(5, None), TypeError, "NoneType"),
        (lambda: rankle.combinations({"a", "b"}, 1), TypeError, "sorted"),
        (lambda: rankle.combinations(5, 2, order="gray"), ValueError, "gray"),
        (lambda: rankle.combinations(5, 2, order="lex:sum=3"), ValueError, "an order"),
        (lambda: rankle.space("subsets:3\0:gray"), ValueError, "NUL"),
        (lambda: rankle.space("subsets:x"), ValueError, "column 9"),
        (lambda: rankle.space("permutations:3", "ab"), ValueError, "3 items"),
        (lambda: rankle.space("partitions:2", "abc"), ValueError, "amounts"),
        (lambda: rankle.space("subsets:3", "abcd"), ValueError, "each flag"),
        (lambda: rankle.space("subsets:3", "HT"), ValueError, "use tuples"),
        (lambda: rankle.combinations(range(1, 50), 6).where("sum=144"), ValueError, "rules see indexes"),
        (lambda: rankle.subsets([0, 1, 2]).where("sum=2"), ValueError, "rules see indexes"),
        (lambda: rankle.combinations(range(1, 50), 6).rank((1, 2, 3, 4, 5, 6)), ValueError, "indexes of items"),
        (lambda: rankle.combinations(range(1, 50), 6)[:9].array(), ValueError, "indexes of items"),
        (lambda: rankle.space("combinations:49,6:sum=150", range(1, 50)), ValueError, "rules see indexes"),
        (lambda: rankle.space("permutations:3:at(0)=1", [1, 2, 3]), ValueError, "rules see indexes"),
        (lambda: rankle.space("subsets:3:sum=2", [2, 3, 5]), ValueError, "rules see indexes"),
        (lambda: rankle.combinations([1, 2, 3], 1).rank_masks([1 << 2]), ValueError, "indexes of items"),
        (lambda: rankle.combinations([1, 2, 3], 1).masks(), ValueError, "indexes of items"),
        (lambda: rankle.combinations([1, 2, 3], 2, order="revolving-door").changes(), ValueError, "indexes"),
        (lambda: rankle.permutations("abc").index(set("abc")), TypeError, "order"),
        (lambda: rankle.permutations(2).successor({0: 1, 1: 0}), TypeError, "order"),
        (lambda: frozenset((0, 1)) in rankle.combinations(3, 2), TypeError, "order"),
        (lambda: rankle.permutations(Counter("aab")), TypeError, "multiset_permutations"),
        (lambda: rankle.combinations({"a": 2, "b": 1}, 2), TypeError, "multiset_combinations"),
        (lambda: rankle.tuples({2: 3}), TypeError, "mapping"),
        (lambda: rankle.subsets(3)[True], TypeError, "bool"),
        (lambda: rankle.subsets(3).sample(2, True), TypeError, "bool"),
        (lambda: rankle.subsets(3).where_automaton([[0, 1], [0, -1]], [False, True]), TypeError, "bool"),
        (lambda: rankle.subsets(3).where_automaton([[0, 1], [0, -1]], {0: False, 1: True}), TypeError, "mapping"),
        (lambda: rankle.subsets(3).where("total=2"), ValueError, "total"),
        (lambda: rankle.subsets(3).where_automaton([[0, -2]], [0]), ValueError, "-2"),
        (lambda: rankle.subsets(3).shard(2, 2), ValueError, "count from 0"),
        (lambda: rankle.subsets(3)[1.0], TypeError, "float"),
        (lambda: rankle.subsets(3).changes(), ValueError, "minimal-change"),
        (lambda: rankle.subsets(3).shuffled(-1), ValueError, "negative"),
        (lambda: rankle.subsets(3).sample(9, distinct=True), ValueError, "too few"),
        (lambda: rankle.subsets("ab").index("aa"), ValueError, "twice"),
        (lambda: rankle.permutations("ab").index("ac"), ValueError, "'c' is not one"),
        (lambda: ("a", "b") in rankle.combinations("aab", 2), ValueError, "multiset"),
        (lambda: rankle.multiset_permutations("aab"), TypeError, "Counter"),
        (lambda: rankle.product(rankle.subsets("ab")), TypeError, "numbers"),
        (lambda: rankle.Slice(rankle.subsets(2), range(5)), IndexError, "no rank 4"),
    ],
)
def test_a_bad_request_says_why(make, error, detail):
    with pytest.raises(error, match=detail):
        make()


def test_an_empty_space_may_be_of_any_width():
    none = rankle.combinations(3, 2**32 - 1)
    assert (list(none), none.array().shape, list(none.sampler(1)), none.sample(0)) == ([], (0, 2**32 - 1), [], [])


def test_objects_of_no_elements_are_drawn_at_once():
    none = rankle.permutations(0)
    assert none.sample(3) == [()] * 3 and none.sampler().array(2**40).shape == (2**40, 0)
    assert none.sampler(distinct=True).array(2**40).shape == (1, 0)
    with pytest.raises(MemoryError):
        none.sample(2**59)


def test_changes_lead_from_each_object_to_the_next():
    for part in rankle.permutations(7, order="plain-changes"), rankle.permutations(7, order="plain-changes")[90:9:-1]:
        row, seen = list(part[0]), [part[0]]
        for left, right in part.changes():
            row[left], row[right] = row[right], row[left]
            seen.append(tuple(row))
        assert seen == list(part)


def test_a_seed_gives_the_released_objects():
    digits = rankle.tuples([10])
    assert [x for (x,) in digits.sample(10, seed=0)] == [4, 0, 9, 8, 1, 4, 5, 8, 0, 5]
    assert [x for (x,) in digits.sampler(0, distinct=True)] == [4, 0, 9, 1, 2, 8, 3, 6, 5, 7]
    assert [x for (x,) in digits.shuffled(0)] == [2, 8, 0, 3, 9, 4, 7, 5, 1, 6]
    mixed = digits.sampler(0)
    assert [*next(mixed), *mixed.array(3).flat, *next(mixed)] == [4, 0, 9, 8, 1]
    unseeded = rankle.permutations(30).sampler()
    assert next(unseeded) == rankle.permutations(30).sample(1, unseeded.seed)[0] != rankle.permutations(30).sample(1)[0]


def test_gray_codes():
    for rank in 0, 5, 3**1000:
        assert rankle.gray_encode(rank) == rank ^ rank >> 1 and rankle.gray_decode(rank ^ rank >> 1) == rank


@pytest.mark.parametrize(
    ("call", "advice"),
    [
        (lambda names: rankle.permutations(names).where("at(0)=bob"), "so write 1 for 'bob'$"),
        (lambda names: rankle.permutations(names).where("count(ann,bob)=1"), "0 for 'ann', and 1 for 'bob'$"),
        (lambda names: rankle.space("permutations:3:at(0)=bob", names), "so write 1 for 'bob'$"),
        (lambda names: rankle.subsets(names).where("count(bob)=1"), r"at\(1\)=1 to have 'bob' in"),
        (lambda names: rankle.permutations(names).where("at(0)=rob"), "write it like"),
    ],
)
def test_a_rule_that_names_an_item_is_told_what_to_write(call, advice):
    with pytest.raises(ValueError, match=advice):
        call(["ann", "bob", "at"])
