"""The caller's own items in place of the numbers that objects hold."""

import operator
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property
from itertools import compress
from numbers import Integral, Number
from typing import Any

import numpy as np

from ._names import may_mislead


class RepeatedItems(ValueError):
    """Equal items leave an object's rank open."""


class Unordered(TypeError):
    """A set or a mapping leaves the order of an object's elements open."""


def ordered(items: Iterable[Any]) -> tuple[Any, ...]:
    if isinstance(items, set | frozenset):
        raise TypeError("a set has no fixed order, so its ranks would change from run to run; use sorted(items)")
    if isinstance(items, Mapping) and items and all(isinstance(count, Integral) for count in items.values()):
        raise TypeError(
            "a mapping's numbers would be ignored; give it to multiset_permutations or multiset_combinations, "
            "or give a list of its keys or of its values"
        )
    return tuple(items)


def elements_of(chosen: Iterable[Any]) -> tuple[Any, ...]:
    if type(chosen) is not tuple and type(chosen) is not list and isinstance(chosen, set | frozenset | Mapping):
        raise Unordered(f"an object's elements are in an order, which a {type(chosen).__name__} lacks; give a tuple")
    return tuple(chosen)


@contextmanager
def advising(text: str, items: tuple[Any, ...] | None, are_flagged: bool) -> Iterator[None]:
    """If rules are refused and name an item, says what to write for it. The text may be a space's whole name."""
    try:
        yield
    except ValueError as error:
        arguments = " ".join(re.findall(r"[(=][^:*]*", text))
        named = {
            item: at
            for at, item in enumerate(items or ())
            if isinstance(item, str) and re.search(r"[^\W\d]", item)
            if item in arguments and re.search(rf"(?<!\w){re.escape(item)}(?!\w)", arguments)
        }
        if not named:
            raise
        if are_flagged:
            item, at = next(iter(named.items()))
            advice = f"a flag for each item, so write at({at})=1 to have {item!r} in, and at({at})=0 to have it out"
        else:
            advice = "the indexes of items, so write " + ", and ".join(
                f"{at} for {item!r}" for item, at in named.items()
            )
        raise ValueError(f"{str(error).partition('; write it like')[0]}; rules see {advice}") from None


def _are_same(first: Any, second: Any) -> bool:
    if isinstance(first, np.ndarray) or isinstance(second, np.ndarray):
        return np.array_equal(first, second)
    return first is second or bool(first == second)


class Items:
    """Element i stands for item i."""

    def __init__(self, items: tuple[Any, ...]) -> None:
        self.items = items

    @cached_property
    def has_numbers(self) -> bool:
        return any(isinstance(item, Number) for item in self.items)

    @cached_property
    def may_mislead(self) -> bool:
        """Whether an element could be taken for the item that it stands for."""
        return may_mislead(self.items)

    def check_rules(self, name: str) -> None:
        """Refuses a rule that seems to be about the items themselves. Part of a space's name will do."""
        for rule in name.split(":"):
            if re.search("[=(<>%]", rule) and (advice := self._advice(rule.strip())):
                raise ValueError(f"rules see indexes and flags, so {rule!r} is not about your numbers; {advice}")

    def _advice(self, rule: str) -> str | None:
        if not self.may_mislead or re.match(r"(cost|sizes|shape|parity|shuffle)\b", rule):
            return None
        return (
            "cost(...) adds up a number for each item; or use a space without items, "
            "such as rankle.combinations(50, 6).where('each=1..49', 'sum=150')"
        )

    def decode(self, elements: tuple[int, ...]) -> tuple[Any, ...]:
        if len(elements) > 1:
            return operator.itemgetter(*elements)(self.items)  # type: ignore[no-any-return]
        return (self.items[elements[0]],) if elements else ()

    def encode(self, chosen: Iterable[Any]) -> list[int]:
        return [self._position(item) for item in elements_of(chosen)]

    @cached_property
    def _positions(self) -> dict[Any, list[int]] | None:
        positions: dict[Any, list[int]] = {}
        try:
            for position, item in enumerate(self.items):
                positions.setdefault(item, []).append(position)
        except TypeError:  # unhashable, so they are searched
            return None
        return positions

    def _position(self, item: Any) -> int:
        if self._positions is None:
            found = [position for position, each in enumerate(self.items) if _are_same(each, item)]
        else:
            found = self._positions.get(item, [])
        if not found:
            raise ValueError(f"{item!r} is not one of the items")
        if len(found) > 1:
            raise RepeatedItems(f"{item!r} is among the items {len(found)} times, so the rank is open; use a multiset")
        return found[0]


class Flagged(Items):
    """Element i says whether item i is there."""

    may_mislead = False

    def _advice(self, rule: str) -> str | None:
        if not self.has_numbers or re.match(
            r"(sum|cost) *\(|count *\( *1 *\)|avoid *\([01, ]*\)|shuffle|automaton", rule
        ):
            return None
        return "sum(...) adds up a number for each item that is in, and count(1) counts those items"

    def decode(self, elements: tuple[int, ...]) -> tuple[Any, ...]:
        return tuple(compress(self.items, elements))

    def encode(self, chosen: Iterable[Any]) -> list[int]:
        flags = [0] * len(self.items)
        for position in super().encode(list(chosen) if isinstance(chosen, set | frozenset) else chosen):
            if flags[position]:
                raise ValueError(f"{self.items[position]!r} is in the subset twice")
            flags[position] = 1
        return flags
