"""A function for each family. They spell names, so that a refusal comes with its reason."""

import ctypes
from collections.abc import Iterable, Mapping
from typing import Any, Literal, SupportsIndex, TypeAlias, TypeVar, get_args, overload

from . import _c as c
from ._abi import address
from ._calls import made
from ._integers import natural
from ._items import ordered
from ._space import Space

T = TypeVar("T")
Order: TypeAlias = Literal[
    "lex", "colex", "relex", "gray", "gray-colex", "revolving-door", "homogeneous", "myrvold-ruskey", "plain-changes"
]
Count: TypeAlias = SupportsIndex


@overload
def space(name: str) -> Space[int]: ...
@overload
def space(name: str, items: Iterable[T]) -> Space[T]: ...
def space(name: str, items: Iterable[Any] | None = None) -> Space[Any]:
    """The space of this name. With items, element i stands for item i; in subsets, flag i does.

    Where the items are other numbers than their indexes, a rule that would seem to be about them is refused.

    >>> rankle.space("subsets:36:sum=18").size
    9075135300
    >>> ["".join(word) for word in rankle.space("dyck-words:3", "()")]
    ['((()))', '(()())', '(())()', '()(())', '()()()']
    """
    named = Space(name, items)
    if named._core.items:
        named._core.items.check_rules(named.name)
    return named


def _checked(order: str) -> str:
    if order not in get_args(Order):
        raise ValueError(f"an order is one of {', '.join(get_args(Order))}, and not {order!r}")
    return order


def _name(family: str, *parameters: Count) -> str:
    numbers = (natural(each, f"a parameter of {family}", 32) for each in parameters)
    return f"{family}:{','.join(map(str, numbers))}"


def _things(given: Count | Iterable[Any]) -> tuple[Count, tuple[Any, ...] | None]:
    """The number of things, and the things themselves if they were given."""
    if not isinstance(given, Iterable) or getattr(given, "ndim", None) == 0:
        return natural(given, "the number of items", 32), None  # type: ignore[arg-type]
    items = ordered(given)
    return len(items), items


def _of_things(family: str, given: Count | Iterable[Any], order: str, *parameters: Count) -> Space[Any]:
    count, items = _things(given)
    return Space(_name(family, count, *parameters) + ":" + _checked(order), items)


def _optional(parameter: Count | None) -> list[Count]:
    return [] if parameter is None else [parameter]


def _numbers(values: Iterable[Count]) -> list[int]:
    return [natural(value, "a size", 32) for value in ordered(values)]


def _multiset(given: Iterable[Count] | Mapping[Any, Count]) -> tuple[list[int], tuple[Any, ...] | None]:
    if isinstance(given, str):
        raise TypeError("a multiset is a list of multiplicities, or a mapping such as collections.Counter(word)")
    if not isinstance(given, Mapping):
        return _numbers(given), None
    try:
        items = tuple(sorted(given))  # so that equal mappings give equal ranks
    except TypeError:
        items = tuple(given)
    return _numbers(given[item] for item in items), items


@overload
def subsets(items: Iterable[T], /, *, order: Order = "lex") -> Space[T]: ...
@overload
def subsets(items: Count, /, *, order: Order = "lex") -> Space[int]: ...
def subsets(items: Count | Iterable[Any], /, *, order: Order = "lex") -> Space[Any]:
    """The subsets of some items; or, given a number n, tuples of n flags.

    >>> rankle.subsets("abc")[5], rankle.subsets(3)[5]
    (('a', 'c'), (1, 0, 1))
    """
    return _of_things("subsets", items, order)


def tuples(radices: Iterable[Count], *, order: Order = "lex") -> Space[int]:
    """One digit below each radix.

    >>> rankle.tuples([2, 3, 10])[-1]
    (1, 2, 9)
    """
    return Space(_name("tuples", *_numbers(radices)) + ":" + _checked(order))


@overload
def combinations(items: Iterable[T], /, k: Count, *, order: Order = "lex") -> Space[T]: ...
@overload
def combinations(items: Count, /, k: Count, *, order: Order = "lex") -> Space[int]: ...
def combinations(items: Count | Iterable[Any], /, k: Count, *, order: Order = "lex") -> Space[Any]:
    """The ways to choose k of the items, or of `range(n)`, as in `itertools.combinations`.

    >>> rankle.combinations("ABCDE", 2)[3]
    ('A', 'E')
    """
    return _of_things("combinations", items, order, k)


@overload
def permutations(items: Iterable[T], /, k: Count | None = None, *, order: Order = "lex") -> Space[T]: ...
@overload
def permutations(items: Count, /, k: Count | None = None, *, order: Order = "lex") -> Space[int]: ...
def permutations(items: Count | Iterable[Any], /, k: Count | None = None, *, order: Order = "lex") -> Space[Any]:
    """The ways to line up k of the items, or of `range(n)`; by default all of them.

    >>> rankle.permutations("abc", 2).index("ca")
    4
    """
    return _of_things("permutations", items, order, *_optional(k))


def signed_permutations(n: Count, *, order: Order = "lex") -> Space[int]:
    """A permutation of n, then n flags that are 1 for a negative sign.

    >>> rankle.signed_permutations(2)[-1]
    (1, 0, 1, 1)
    """
    return Space(_name("signed-permutations", n) + ":" + _checked(order))


@overload
def multicombinations(items: Iterable[T], /, k: Count, *, order: Order = "lex") -> Space[T]: ...
@overload
def multicombinations(items: Count, /, k: Count, *, order: Order = "lex") -> Space[int]: ...
def multicombinations(items: Count | Iterable[Any], /, k: Count, *, order: Order = "lex") -> Space[Any]:
    """The ways to choose k with repeats, as in `itertools.combinations_with_replacement`.

    >>> list(rankle.multicombinations("ab", 2))
    [('a', 'a'), ('a', 'b'), ('b', 'b')]
    """
    return _of_things("multicombinations", items, order, k)


@overload
def multiset_permutations(multiplicities: Mapping[T, Count], *, order: Order = "lex") -> Space[T]: ...  # type: ignore[overload-overlap]
@overload
def multiset_permutations(multiplicities: Iterable[Count], *, order: Order = "lex") -> Space[int]: ...
def multiset_permutations(multiplicities: Iterable[Count] | Mapping[Any, Count], *, order: Order = "lex") -> Space[Any]:
    """The arrangements in which each value appears as often as a list or a mapping says. Its keys are sorted.

    >>> rankle.multiset_permutations(collections.Counter("MISSISSIPPI")).size
    34650
    """
    counts, items = _multiset(multiplicities)
    return Space(_name("multiset-permutations", *counts) + ":" + _checked(order), items)


@overload
def multiset_combinations(multiplicities: Mapping[T, Count], k: Count, *, order: Order = "lex") -> Space[T]: ...  # type: ignore[overload-overlap]
@overload
def multiset_combinations(multiplicities: Iterable[Count], k: Count, *, order: Order = "lex") -> Space[int]: ...
def multiset_combinations(
    multiplicities: Iterable[Count] | Mapping[Any, Count], k: Count, *, order: Order = "lex"
) -> Space[Any]:
    """The ways to choose k values, each at most as often as a list or a mapping says.

    >>> list(rankle.multiset_combinations({"a": 2, "b": 1}, 2))
    [('a', 'a'), ('a', 'b')]
    """
    counts, items = _multiset(multiplicities)
    return Space(_name("multiset-combinations", k, *counts) + ":" + _checked(order), items)


def compositions(n: Count, k: Count | None = None, *, order: Order = "lex") -> Space[int]:
    """k positive parts that sum to n; or any number of them, padded with 0 to width n.

    >>> list(rankle.compositions(4, 2))
    [(1, 3), (2, 2), (3, 1)]
    """
    return Space(_name("compositions", n, *_optional(k)) + ":" + _checked(order))


def weak_compositions(n: Count, k: Count, *, order: Order = "lex") -> Space[int]:
    """k parts, 0 allowed, that sum to n.

    >>> list(rankle.weak_compositions(2, 2))
    [(0, 2), (1, 1), (2, 0)]
    """
    return Space(_name("weak-compositions", n, k) + ":" + _checked(order))


def partitions(n: Count, k: Count | None = None, *, order: Order = "lex") -> Space[int]:
    """k non-increasing positive parts that sum to n; or any number of them, padded with 0 to width n.

    >>> list(rankle.partitions(3))
    [(1, 1, 1), (2, 1, 0), (3, 0, 0)]
    """
    return Space(_name("partitions", n, *_optional(k)) + ":" + _checked(order))


def set_partitions(n: Count, k: Count | None = None, *, order: Order = "lex") -> Space[int]:
    """Partitions of n things, into k blocks if k is given: the block of each, numbered in order of first use.

    >>> list(rankle.set_partitions(3, 2))
    [(0, 0, 1), (0, 1, 0), (0, 1, 1)]
    """
    return Space(_name("set-partitions", n, *_optional(k)) + ":" + _checked(order))


@overload
def derangements(items: Iterable[T], /, *, order: Order = "lex") -> Space[T]: ...
@overload
def derangements(items: Count, /, *, order: Order = "lex") -> Space[int]: ...
def derangements(items: Count | Iterable[Any], /, *, order: Order = "lex") -> Space[Any]:
    """The permutations of the items, or of `range(n)`, that leave none in its place.

    >>> list(rankle.derangements("abc"))
    [('b', 'c', 'a'), ('c', 'a', 'b')]
    """
    return _of_things("derangements", items, order)


def dyck_words(n: Count, *, order: Order = "lex") -> Space[int]:
    """n balanced pairs of brackets, where 0 opens and 1 closes.

    >>> list(rankle.dyck_words(2))
    [(0, 0, 1, 1), (0, 1, 0, 1)]
    """
    return Space(_name("dyck-words", n) + ":" + _checked(order))


@overload
def deals(items: Iterable[T], /, sizes: Iterable[Count], *, order: Order = "lex") -> Space[T]: ...
@overload
def deals(items: Count, /, sizes: Iterable[Count], *, order: Order = "lex") -> Space[int]: ...
def deals(items: Count | Iterable[Any], /, sizes: Iterable[Count], *, order: Order = "lex") -> Space[Any]:
    """Disjoint groups of these sizes from the items, or from `range(n)`, end to end.

    >>> rankle.deals(52, [13, 13, 13, 13]).size
    53644737765488792839237440000
    """
    return _of_things("deals", items, order, *_numbers(sizes))


@overload
def necklaces(items: Iterable[T], /, n: Count, *, order: Order = "lex") -> Space[T]: ...
@overload
def necklaces(items: Count, /, n: Count, *, order: Order = "lex") -> Space[int]: ...
def necklaces(items: Count | Iterable[Any], /, n: Count, *, order: Order = "lex") -> Space[Any]:
    """The words of n items, or of n numbers below q, that no rotation makes smaller.

    >>> ["".join(word) for word in rankle.necklaces("ab", 3)]
    ['aaa', 'aab', 'abb', 'bbb']
    """
    return _of_things("necklaces", items, order, n)


@overload
def lyndon_words(items: Iterable[T], /, n: Count, *, order: Order = "lex") -> Space[T]: ...
@overload
def lyndon_words(items: Count, /, n: Count, *, order: Order = "lex") -> Space[int]: ...
def lyndon_words(items: Count | Iterable[Any], /, n: Count, *, order: Order = "lex") -> Space[Any]:
    """The words of n items, or of n numbers below q, that are smaller than all their other rotations.

    >>> list(rankle.lyndon_words(2, 3))
    [(0, 0, 1), (0, 1, 1)]
    """
    return _of_things("lyndon-words", items, order, n)


def hands(values: Count, suits: Count, sizes: Iterable[Count]) -> Space[int]:
    """Deals in rounds of these sizes, up to renaming the suits. A card is `value * suits + suit`; any deal has a rank.

    >>> pockets = rankle.hands(13, 4, [2])
    >>> pockets.size, pockets.index((44, 48)), pockets.index((51, 47))
    (169, 168, 168)
    """
    return Space(_name("hands", values, suits, *_numbers(sizes)))


def product(*factors: Space[int], order: Order = "lex") -> Space[int]:
    """The factors' objects, joined end to end. In lex the first factor changes the slowest, and in colex the last.

    >>> rankle.product(rankle.permutations(3), rankle.subsets(2))[5]
    (0, 2, 1, 0, 1)
    """
    if not all(isinstance(factor, Space) and factor.items is None for factor in factors):
        raise TypeError("the factors of a product are spaces of numbers, without items of your own")
    handles = (ctypes.c_void_p * len(factors))(*(address(factor._core.handle) for factor in factors))
    code = getattr(c, "RANKLE_" + _checked(order).upper().replace("-", "_"))
    return Space.__new__(Space)._adopt(made(c.rankle_space, c.rankle_product, handles, len(handles), code), None)
