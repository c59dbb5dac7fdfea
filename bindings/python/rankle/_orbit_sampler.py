"""Uniform random orbits."""

import ctypes
import threading
from typing import Any, SupportsIndex, TypeVar

from . import _c as c
from ._calls import Cause, check
from ._sampler import Sampler, seed_or_fresh
from ._symmetry import Symmetry

T_co = TypeVar("T_co", covariant=True)


class OrbitSampler(Sampler[T_co]):
    """Draws orbits, each with exactly the same probability, and gives their representatives; `Orbits.sampler` makes one.

    A seed gives the same orbits in every version and language, whatever generators the group was given by.
    """

    def __init__(self, symmetry: Symmetry, seed: SupportsIndex | None) -> None:
        self._seed, self._core, self._solver = seed_or_fresh(seed), symmetry.core, symmetry.solver
        self._draws, self._distinct, self._lock, cause = c.rankle_orbit_sampler(), False, threading.Lock(), Cause()
        check(self._solver._ask(c.rankle_orbit_sampler_new, (symmetry.handle, self._seed), (self._draws, cause)), cause)

    def _fill(self, itemsize: int, *arguments: Any) -> int:
        call: Any = c.rankle_orbit_sampler_fill_u8 if itemsize == 1 else c.rankle_orbit_sampler_fill_u32
        done = ctypes.c_size_t()
        with self._lock:
            check(self._solver._ask(call, (self._draws,), (*arguments, done)))
        return done.value
