"""The names of nodes, points and items, beside their indexes.

A number is a name wherever it could be one. Indexes appear in NumPy arrays, and where nothing has a number for a name.
"""

from collections.abc import Hashable, Iterable, Sequence
from itertools import pairwise
from numbers import Number, Real
from typing import Any, SupportsIndex, TypeAlias

import numpy as np

from ._integers import natural

Names: TypeAlias = Sequence[Hashable]
Nodes: TypeAlias = SupportsIndex | Iterable[Hashable]


def given_names(nodes: Any) -> Names:
    """From a caller's number of nodes, or names."""
    if type(nodes) is int and 0 <= nodes < 2**32:
        return range(nodes)
    if isinstance(nodes, range):
        return nodes
    if not isinstance(nodes, Iterable):
        return range(natural(nodes, "the number of nodes", 32))
    if isinstance(nodes, set | frozenset):
        raise TypeError(
            "a set has no fixed order, so the nodes' indexes would change from run to run; use sorted(nodes)"
        )
    names = tuple(nodes.tolist() if isinstance(nodes, np.ndarray) else nodes)
    if len(set(names)) != len(names):
        raise ValueError("two nodes have one name")
    return names


def ascending_names(numbers: list[int]) -> Names:
    """A range, if they have no gap."""
    is_run = not numbers or numbers[-1] - numbers[0] + 1 == len(numbers)
    return tuple(numbers) if not is_run else range(numbers[0], numbers[-1] + 1) if numbers else range(0)


def numbering(names: Sequence[Any]) -> dict[Hashable, int] | None:
    """The index of each name. None if some are equal or unhashable, as a space's items may be."""
    try:
        index = {name: at for at, name in enumerate(names)}
    except TypeError:
        return None
    return index if len(index) == len(names) else None


def are_indexes(names: Sequence[Any]) -> bool:
    """Whether each name is its own index."""
    if isinstance(names, range):
        return names == range(len(names))
    return all(isinstance(name, Number) and name == at for at, name in enumerate(names))  # type: ignore[comparison-overlap]


def may_mislead(names: Sequence[Any]) -> bool:
    """Whether an index could be taken for a name that is not its own."""
    return any(isinstance(name, Number) for name in names) and not are_indexes(names)


def are_out_of_order(names: Sequence[Any]) -> bool:
    """Whether they are numbers that do not ascend, so that a list with an entry for each could be in either order."""
    return all(isinstance(name, Real) for name in names) and any(a > b for a, b in pairwise(names))
