"""A group's action on a space in the library. `Orbits` and its parts share one."""

import ctypes
from collections.abc import Callable, Iterable
from typing import Any

from . import _c as c
from ._calls import Cause, check
from ._group import Group
from ._integers import from_big, to_big
from ._solver import Solver
from ._space import Space


class Symmetry:
    def __init__(self, space: Space[Any], group: Group, action: int, solver: Solver) -> None:
        """The group's points are in the space's order."""
        self.space, self.core, self.group, self.action, self.solver = space, space._core, group, action, solver
        self.handle, cause = c.rankle_symmetry(), Cause()
        given = self.core.handle, action, group._handle
        check(solver._ask(c.rankle_symmetry_new, given, (self.handle, cause)), cause)

    def ask(self, call: Callable[..., int], *arguments: Any) -> int:
        """The status of a call that takes the symmetry and a solver first."""
        return self.solver._ask(call, (self.handle,), arguments)

    def explain(self, call: Callable[..., int], result: Any) -> None:
        cause = Cause()
        check(self.ask(call, result, cause), cause)

    def least(self, value: Iterable[Any], *results: Any) -> Any:
        """The row of an object's representative."""
        row = self.core.row(value)
        self.core.judge(self.ask(c.rankle_symmetry_least, row, len(row), *results), row)
        return row

    def orbit_size(self, value: Iterable[Any]) -> int:
        big = to_big()
        self.least(value, None, 0, big)
        return from_big(big)

    def batch(self, call: Callable[..., int], handle: Any, batch: Any, *arguments: Any) -> int:
        """How many objects or masks of a batch a call did."""
        done = ctypes.c_size_t()
        status = self.solver._ask(call, (handle,), (*arguments, done))
        self.core.judge_batch(status, batch, done.value, are_masks=batch.itemsize == 8)
        return done.value
