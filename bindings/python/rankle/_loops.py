"""Iterators that threads may share, and that an exception never makes look finished.

A generator is neither: it refuses a second thread, and ends for good at Ctrl-C. A `__next__` in Python is both, but
doubles the cost of a loop. So items come from lists through `itertools.chain`, and Python runs once for each list.
"""

import operator
import threading
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, cycle, repeat, takewhile
from typing import Any, TypeVar

T = TypeVar("T")


class Loop(chain[T]):
    """It keeps its parts, since one thread may end the chain while another is inside one."""

    __slots__ = ("parts",)
    parts: object


def loop(lists: Iterator[list[T]], resume: Callable[[int], Iterator[list[T]]] | None = None) -> Iterator[T]:
    """The items of some lists, each given once. Only one thread at a time advances `lists`.

    If that raises, the loop goes on with `resume(number of items so far)`, or else keeps raising `RuntimeError`.
    """
    current: list[Any] = [iter(())]  # None after the last
    source: Iterator[list[T]] | None = lists
    lock, given = threading.Lock(), 0

    def refill(_: None) -> None:
        nonlocal source, given
        with lock:
            if current[0] is not None and not operator.length_hint(current[0]):
                held, source = source, None
                if held is None:
                    if resume is None:
                        raise RuntimeError("an earlier error ended this loop before its last item")
                    held = resume(given)
                items = next(held, None)
                # No signal is handled between these stores.
                current[0], given, source = None if items is None else iter(items), given + len(items or ()), held
        raise StopIteration

    # The chain takes turns between the current list and `refill`. It ends at any error from the source of its turns, so
    # that runs no Python. A thread may make it skip a turn, which loses nothing, because the list comes round again.
    refills = [map(refill, repeat(None))]
    made: Any = Loop.from_iterable(takewhile(bool, map(operator.itemgetter(0), cycle((current, refills)))))
    made.parts = refills
    return made  # type: ignore[no-any-return]


def one_by_one(items: Iterable[T]) -> Iterator[T]:
    """A loop that takes no item before it is asked for."""
    return loop([item] for item in items)
