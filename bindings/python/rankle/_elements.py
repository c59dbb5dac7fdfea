"""A group's elements, in order or at random."""

import ctypes
from collections.abc import Callable, Iterator
from typing import Any, SupportsIndex

import numpy as np

from . import _c as c
from ._arrays import Array, pointer
from ._calls import Cause, check
from ._integers import natural
from ._loops import loop
from ._sampler import seed_or_fresh
from ._solver import UNLIMITED

BATCH = 1 << 14  # images


def opened(call: Callable[..., int], group: c.rankle_group, *arguments: Any) -> Callable[[int], Array]:
    """What gives up to so many more elements."""
    elements, cause, degree = c.rankle_elements(), Cause(), c.rankle_group_vertex_count(group)
    check(UNLIMITED._ask(call, (group, *arguments), (elements, cause)), cause)

    def take(count: int) -> Array:
        rows, done = np.empty((count, degree), np.uint32), ctypes.c_size_t()
        check(UNLIMITED._ask(c.rankle_elements_fill, (elements,), (count, pointer(rows), rows.size, done)))
        return rows[: done.value].astype(np.int64)

    return take


def listed_elements(group: c.rankle_group) -> Iterator[Array]:
    take, count = opened(c.rankle_group_elements, group), 1 + BATCH // (1 + c.rankle_group_vertex_count(group))
    end: list[Array] = []
    return loop(iter(lambda: list(take(count)), end))


def drawn_elements(group: c.rankle_group, count: SupportsIndex, seed: SupportsIndex | None) -> Array:
    return opened(c.rankle_group_sampler, group, seed_or_fresh(seed))(natural(count, "a count"))
