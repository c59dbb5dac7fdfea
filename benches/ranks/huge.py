"""Ranks and unranks huge combinations in lex order, with rankle and with more-itertools.

    python3 benches/ranks/huge.py target/release/librankle.so [N,K ...] [--patience SECONDS]

Needs the Python package more-itertools. Prints each side's best CPU time and their ratio. rankle's time includes
opening the space and converting to and from Python's integers and lists. A run of more-itertools that is stopped gives a
lower bound, marked >. Exits 1 if the sides disagree.
"""

import argparse
import ctypes
import math
import random
import signal
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import NoReturn, TypeVar

from more_itertools import combination_index, nth_combination

T = TypeVar("T")

# more-itertools copies range(n) into a tuple, so n stays moderate.
DEFAULT_CASES = ["1000,500", "10000,5000", "100000,50000", "100000,3", "1000000,1000"]
ROUNDS = 5


class Rankle:
    """The few calls of the C ABI that the comparison needs."""

    def __init__(self, path: str) -> None:
        self.library = ctypes.CDLL(path)

    def call(self, name: str, *arguments: object) -> None:
        status = self.library[f"rankle_{name}"](*arguments)
        if status != 0:
            sys.exit(f"rankle_{name} failed with status {status}")

    @contextmanager
    def handles(self, n: int, k: int) -> Iterator[tuple[ctypes.c_void_p, ctypes.c_void_p]]:
        """Lends the space of k of n, and a big number."""
        space, big = ctypes.c_void_p(), ctypes.c_void_p()
        try:
            self.call("space_parse", f"combinations:{n},{k}".encode(), ctypes.byref(space), None)
            self.call("big_new", ctypes.byref(big))
            yield space, big
        finally:
            self.library.rankle_big_free(big)
            self.library.rankle_space_free(space)

    def unrank(self, n: int, k: int, rank: int) -> tuple[int, ...]:
        length = rank.bit_length() // 64 + 1
        words = (ctypes.c_uint64 * length).from_buffer_copy(rank.to_bytes(8 * length, "little"))
        elements = (ctypes.c_uint32 * k)()
        with self.handles(n, k) as (space, big):
            self.call("big_set_words", big, words, ctypes.c_size_t(length))
            self.call("unrank_big", space, big, elements, ctypes.c_size_t(k))
        return tuple(elements[:])

    def rank(self, n: int, elements: Sequence[int]) -> int:
        k = len(elements)
        words = (ctypes.c_uint64 * (k // 2 + 1))()  # An element adds at most 32 bits.
        with self.handles(n, k) as (space, big):
            self.call("rank_big", space, (ctypes.c_uint32 * k)(*elements), ctypes.c_size_t(k), big)
            self.call("big_get_words", big, words, ctypes.c_size_t(len(words)), ctypes.byref(ctypes.c_size_t()))
        return int.from_bytes(bytes(words), "little")


def time_out(*_: object) -> NoReturn:
    raise TimeoutError


def best_time(job: Callable[[], T], expected: T, patience: float) -> tuple[float, bool]:
    """The least CPU time of a few runs, or of one if it is slow, and whether that run finished."""
    times: list[float] = []
    while len(times) < ROUNDS and sum(times) < 2:
        start = time.process_time()
        signal.setitimer(signal.ITIMER_REAL, patience)
        try:
            result = job()
        except TimeoutError:
            return (min(times), True) if times else (time.process_time() - start, False)
        finally:
            signal.setitimer(signal.ITIMER_REAL, 0)
        times.append(time.process_time() - start)
        if result != expected:
            sys.exit("the two sides disagree")
    return min(times), True


def compare(name: str, ours: Callable[[], T], theirs: Callable[[], T], expected: T, patience: float) -> None:
    our_time, _ = best_time(ours, expected, patience=0)
    their_time, finished = best_time(theirs, expected, patience)
    bound = " " if finished else ">"
    print(
        f"{name:34} more-itertools {bound}{1000 * their_time:10.2f} ms  rankle {1000 * our_time:8.2f} ms  "
        f"{bound}{their_time / our_time:8.1f}x",
        flush=True,
    )


def measure(rankle: Rankle, n: int, k: int, patience: float) -> None:
    rank = random.Random(n).randrange(math.comb(n, k))
    elements = nth_combination(range(n), k, rank)
    compare(
        f"combinations:{n},{k} unrank",
        lambda: rankle.unrank(n, k, rank),
        lambda: nth_combination(range(n), k, rank),
        elements,
        patience,
    )
    compare(
        f"combinations:{n},{k} rank",
        lambda: rankle.rank(n, elements),
        lambda: combination_index(elements, range(n)),
        rank,
        patience,
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("library", help="the path of librankle.so")
    parser.add_argument("cases", nargs="*", default=DEFAULT_CASES, metavar="N,K")
    parser.add_argument("--patience", type=float, default=10, help="seconds to wait for a run; 0 is for ever")
    options = parser.parse_args()
    signal.signal(signal.SIGALRM, time_out)
    rankle = Rankle(options.library)
    for case in options.cases:
        n, k = map(int, case.split(","))
        measure(rankle, n, k, options.patience)


if __name__ == "__main__":
    main()
