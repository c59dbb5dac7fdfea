"""Limits on questions that search, and Ctrl-C.

Python runs a signal's handler only while it runs Python, on the main thread. So the library polls a question that is
asked there, which gives the handlers their turn. If one raises, the question is cancelled and the exception goes on.
"""

from __future__ import annotations

import ctypes
import math
import os
import threading
import time
from collections.abc import Callable, Generator, Iterable
from typing import Any, Literal, SupportsIndex, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from . import _c as c
from ._abi import address, choice
from ._arrays import naturals
from ._calls import check, check_threads, made
from ._graph import Graph
from ._integers import natural

Invariant: TypeAlias = (
    Literal["degree", "neighbor-degrees", "triangles", "distances", "equitable"] | Callable[[Graph], ArrayLike]
)

# After a question of more seconds than this, the library's scratch memory is not worth keeping.
_BRIEF = 0.01
_INVARIANTS = {
    "degree": c.RANKLE_INVARIANT_DEGREE,
    "neighbor-degrees": c.RANKLE_INVARIANT_NEIGHBOR_DEGREES,
    "triangles": c.RANKLE_INVARIANT_TRIANGLES,
    "distances": c.RANKLE_INVARIANT_DISTANCES,
    "equitable": c.RANKLE_INVARIANT_EQUITABLE,
}


def _find_main_thread() -> None:
    global _main_thread
    _main_thread = threading.main_thread().ident


_main_thread = threading.main_thread().ident
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_find_main_thread)


class Solver:
    """Limits for questions about graphs and orbits, and invariants that a search starts from. Threads may share it.

    Past `time_limit` seconds a question raises `TimeoutError`, and past `memory_limit` bytes `MemoryError`. An invariant
    is the name of one, or a function from a `Graph` to a natural number for each node, which is called on another thread.
    Certificates are comparable only between solvers with the same invariants. Questions that can use several `threads`
    take so many, or one for each core if it is 0; their answers stay the same.

    >>> hurried = rankle.Solver(time_limit=10, invariants=["degree"])
    >>> rankle.node_partition([(0, 1), (1, 2)], solver=hurried)
    [(0, 2), (1,)]
    """

    def __init__(
        self,
        time_limit: float | None = None,
        memory_limit: SupportsIndex | None = None,
        invariants: Iterable[Invariant] = (),
        threads: SupportsIndex = 1,
    ) -> None:
        self._threads = natural(threads, "the number of threads")
        if self._threads > 1:
            check_threads(c.rankle_solver_set_threads(_Worker(False).handle, self._threads), self._threads)
        self._seconds = math.inf if time_limit is None else float(time_limit)
        self._bytes = None if memory_limit is None else natural(memory_limit, "a memory limit")
        if not self._seconds > 0 or self._bytes == 0:
            raise ValueError("a limit is above 0, or None")
        self._invariants = (invariants,) if isinstance(invariants, str) else tuple(invariants)
        self._codes = [
            each if callable(each) else choice(each, _INVARIANTS, "an invariant") for each in self._invariants
        ]
        self._calls_back = any(map(callable, self._invariants))
        self._cancelled, self._cancels = False, 0
        self._idle: tuple[list[_Worker], list[_Worker]] = [], []  # for other threads, and for the main one
        self._running: set[_Worker] = set()

    def cancel(self) -> None:
        """Ends the running questions with `Cancelled`, and every later one until `clear_cancel`."""
        self._cancelled, self._cancels = True, self._cancels + 1
        for worker in self._running.copy():
            c.rankle_solver_cancel(worker.handle)

    def clear_cancel(self) -> None:
        """Lets a cancelled solver answer again."""
        self._cancelled = False

    def __reduce__(self) -> tuple[Any, ...]:
        return Solver, (
            None if self._seconds == math.inf else self._seconds,
            self._bytes,
            self._invariants,
            self._threads,
        )

    def _ask(
        self,
        call: Callable[..., int],
        before: Iterable[Any] = (),
        after: Iterable[Any] = (),
        graphs: tuple[Graph, ...] = (),
        calls_back: bool = False,
    ) -> int:
        """The status of `call(*before, solver, *after)`, which Ctrl-C can stop. Invariants are given one of `graphs`.

        `calls_back` is for a call that runs other Python code, which must be on a thread that no signal interrupts.
        """
        # A daemon thread that was polled while Python exits would be killed inside the library.
        is_main = threading.get_ident() == _main_thread
        is_aside = calls_back or self._calls_back
        idle, cancels = self._idle[is_main], self._cancels
        try:
            worker = self._new_worker(False, graphs) if is_aside else idle.pop()
        except IndexError:
            worker = self._new_worker(is_main, ())
        try:
            self._running.add(worker)
            if self._cancelled:
                return c.RANKLE_CANCELLED
            start = time.monotonic()
            status = worker.aside(call, before, after) if is_aside else call(*before, worker.handle, *after)
        finally:
            self._running.discard(worker)
        if worker.raised:
            raise worker.raised.pop()
        if not is_aside and cancels == self._cancels and time.monotonic() - start < _BRIEF:
            idle.append(worker)
        return status

    def _new_worker(self, is_polled: bool, graphs: tuple[Graph, ...]) -> _Worker:
        worker = _Worker(is_polled)
        check(c.rankle_solver_set_time_limit(worker.handle, 0 if self._seconds == math.inf else self._seconds))
        check(c.rankle_solver_set_memory_limit(worker.handle, self._bytes or 0))
        check(c.rankle_solver_set_threads(worker.handle, self._threads))
        for code in self._codes:
            if callable(code):
                worker.callbacks.append(_invariant(code, graphs, worker.raised))
                check(c.rankle_solver_add_custom_invariant(worker.handle, worker.callbacks[-1], None))
            else:
                check(c.rankle_solver_add_invariant(worker.handle, code))
        return worker


class _Worker:
    """A solver of the library's, which serves one call at a time, with its callbacks and whatever they raised."""

    def __init__(self, is_polled: bool) -> None:
        self.handle = made(c.rankle_solver, c.rankle_solver_new)
        self.callbacks: list[Any] = []
        self.raised: list[BaseException] = []
        if is_polled:
            next(turns := _turns(self.raised))
            self.callbacks.append(c.rankle_poll_callback(turns.send))
            check(c.rankle_solver_set_poll(self.handle, self.callbacks[-1], None))
            if self.raised:
                raise self.raised.pop()

    def aside(self, call: Callable[..., int], before: Iterable[Any], after: Iterable[Any]) -> int:
        """Makes a call on a thread of its own, and waits where Ctrl-C can reach."""
        status, finished = c.RANKLE_CANCELLED, threading.Event()

        def work() -> None:
            nonlocal status
            try:
                status = call(*before, self.handle, *after)
            except BaseException as error:  # noqa: BLE001 - the caller raises it
                self.raised.append(error)
            finished.set()

        thread = threading.Thread(target=work, name="rankle")
        try:
            thread.start()
            # A signal that lands on another thread does not wake this one.
            while not finished.wait(0.05):
                pass
        finally:
            c.rankle_solver_cancel(self.handle)
            if thread.ident is not None:
                thread.join()
        return status


def _turns(raised: list[BaseException]) -> Generator[bool, None, None]:
    """Whether to go on. A function would run the handlers before it reached its `try`; this waits inside one."""
    try:
        while True:
            yield True
    except GeneratorExit:
        return
    except BaseException as error:  # noqa: BLE001 - it must not unwind through C
        raised.append(error)
    while True:
        yield False


def _invariant(invariant: Callable[[Graph], ArrayLike], graphs: tuple[Graph, ...], raised: list[BaseException]) -> Any:
    def call(_: None, which: int, values: Any, count: int) -> bool:
        try:
            graph = next((graph for graph in graphs if address(graph._handle) == which), None)
            if graph is None:
                raise TypeError("this question takes only the invariants that have names")
            given = naturals(invariant(graph), "an invariant's values", np.uint64, flags=True)
            if given.shape != (count,):
                raise ValueError(f"an invariant gave shape {given.shape} for a graph of {count} nodes")
            if values:
                ctypes.memmove(values, given.ctypes.data, given.nbytes)
        except BaseException as error:  # noqa: BLE001 - it must not unwind through C
            raised.append(error)
            return False
        return True

    return c.rankle_invariant_callback(call)


UNLIMITED = Solver()
