"""Iterators give each item once, to any number of threads and through any interruption."""

import io
import itertools
import signal
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import rankle

HANDS = rankle.combinations(20, 6)
RINGS = rankle.orbits(HANDS, "cyclic:20")
OF_SPACES = {
    "objects": lambda: iter(HANDS),
    "items": lambda: iter(rankle.permutations("abcdefgh")),
    "reversed": lambda: reversed(HANDS[::3]),
    "batches": lambda: HANDS.batches(70),
    "changes": lambda: rankle.permutations(8, order="plain-changes").changes(),
}
OTHERS = {
    "orbits": lambda: iter(RINGS),
    "reversed orbits": lambda: reversed(RINGS),
    "sizes": RINGS.with_sizes,
    "orbit batches": lambda: RINGS.batches(7),
    "graphs": lambda: rankle.read_graphs(io.StringIO("Bg\nBW\nBw\n" * 100)),
}
LOOPS = OF_SPACES | OTHERS


def plain(item):
    return item.tobytes() if isinstance(item, np.ndarray) else item


@pytest.mark.parametrize("name", LOOPS)
def test_threads_share_a_loop(name):
    before, shared = sys.getswitchinterval(), LOOPS[name]()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(3) as pool:
            parts = list(pool.map(lambda _: [plain(item) for item in shared], range(3)))
    finally:
        sys.setswitchinterval(before)
    assert Counter(itertools.chain(*parts)) == Counter(map(plain, LOOPS[name]()))
    assert list(shared) == []


def interrupt(_, frame):
    """A signal that went to one of NumPy's threads can come late. So this looks at the timer, and stays installed."""
    if "rankle" in frame.f_globals["__name__"] and signal.getitimer(signal.ITIMER_REAL)[1]:
        signal.setitimer(signal.ITIMER_REAL, 0)
        raise KeyboardInterrupt


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="Windows has no timer signals")
@pytest.mark.parametrize("name", LOOPS)
def test_ctrl_c_loses_nothing(name):
    expected, interruptions = list(map(plain, LOOPS[name]())), 0
    signal.signal(signal.SIGALRM, interrupt)
    while interruptions < 10:
        items, found = LOOPS[name](), []
        for turn in itertools.count(1):
            try:
                signal.setitimer(signal.ITIMER_REAL, 5e-5 * turn, 5e-5 * turn)
                found.extend(items)
            except KeyboardInterrupt:
                interruptions += 1
            except RuntimeError as error:
                assert name in OTHERS and "earlier error" in str(error)
                assert list(map(plain, found)) == expected[: len(found)]
                break
            else:
                assert list(map(plain, found)) == expected
                break
            finally:
                signal.setitimer(signal.ITIMER_REAL, 0)
