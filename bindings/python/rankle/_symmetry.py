"""A group's action on a space in the library, perhaps in one sector. `Orbits` and its parts share one."""

import ctypes
import math
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _c as c
from ._arrays import Array, integers, place, pointer
from ._calls import Cause, check
from ._group import Group
from ._integers import from_big, to_big
from ._phases import packed
from ._solver import Solver
from ._space import Space


def maybe(array: Array | None) -> Any:
    return None if array is None else pointer(array)


class Symmetry:
    """A batch is packed objects, of 8 or 32 bits; or masks, of 64."""

    def __init__(
        self,
        space: Space[Any],
        group: Group,
        action: int,
        solver: Solver,
        phases: tuple[Fraction, ...] | None = None,
        fermions: bool = False,
    ) -> None:
        """The group's points are in the space's order."""
        self.space, self.core, self.group, self.action, self.solver = space, space._core, group, action, solver
        self.handle, cause = c.rankle_symmetry(), Cause()
        given = self.core.handle, action, group._handle
        check(solver._ask(c.rankle_symmetry_new, given, (self.handle, cause)), cause)
        if phases is not None or fermions:
            zeros = (Fraction(0),) * c.rankle_group_generator_count(group._handle)
            whole, self.handle = self.handle, c.rankle_symmetry()
            chosen = whole, *packed(zeros if phases is None else phases), c.RANKLE_FERMIONS * fermions
            check(solver._ask(c.rankle_symmetry_sector, chosen, (self.handle, cause)), cause)
        self.phases, self.fermions = phases if phases and any(phases) else None, fermions
        self.denominator: int = c.rankle_symmetry_denominator(self.handle)

    def key(self) -> tuple[Any, ...]:
        """Phases mean something only beside their generators."""
        turns = (self.phases, tuple(self.group._generator_moves())) if self.phases else None
        return self.space, self.group, self.action, turns, self.fermions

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

    def mask_shape(self) -> tuple[int, ...]:
        """The last axis of an array of masks, which has none if a mask is one word."""
        words = c.rankle_symmetry_mask_words(self.handle)
        if not words:
            kinds = "subsets, combinations, deals and their products"
            raise ValueError(f"only {kinds} have masks, of up to 256 bits in all, and not {self.core.name}")
        return (words,) if words > 1 else ()

    def masks(self, given: ArrayLike) -> Array:
        """The caller's masks as packed words."""
        axis, array = self.mask_shape(), integers(given, "masks")
        if axis and array.shape == (0,):
            array = array.reshape(0, *axis)
        if axis and array.shape[-1:] != axis:
            raise ValueError(
                f"a mask of {self.core.name} is {axis[0]} words of 64 bits, the lowest first, "
                f"so masks have shape (..., {axis[0]}), and not {array.shape}"
            )
        return self.core.masks(array)

    def rows(self, given: ArrayLike, mark_outside: bool) -> Array:
        """The caller's objects. To be marked, one whose elements do not fit the library's types is given some that do."""
        if mark_outside:
            given = integers(given, "objects", flags=self.core.largest <= 1)
            if given.size and (int(given.min()) < 0 or int(given.max()) > self.core.largest):
                given = np.where((given < 0) | (given > self.core.largest), np.int64(2**32 - 1), given).astype(
                    np.uint32
                )
        return self.core.rows(given)

    def shape_of(self, batch: Array) -> tuple[int, ...]:
        """The shape of an array with one result for each object or mask."""
        return batch.shape[:-1] if batch.itemsize < 8 or self.mask_shape() else batch.shape

    def batch(self, call: Callable[..., int], handle: Any, batch: Array, *arguments: Any) -> int:
        """How many objects or masks of a batch a call did."""
        done = ctypes.c_size_t()
        status = self.solver._ask(call, (handle,), (*arguments, done))
        if status == c.RANKLE_BAD_OBJECT and batch.itemsize == 8:
            shape = self.shape_of(batch)
            mask = int.from_bytes(batch.reshape(math.prod(shape), -1)[done.value].astype("<u8").tobytes(), "little")
            raise ValueError(f"{place(done.value, shape)}the mask {mask:#x} is not in {self.core.name}")
        self.core.judge_batch(status, batch, done.value)
        return done.value

    def reduce(self, batch: Array, wants_sizes: bool, wants_permutations: bool, mark_outside: bool) -> list[Array]:
        """Replaces a batch by its representatives, and gives what else is wanted."""
        if mark_outside and not wants_sizes:
            raise ValueError("objects outside the space are marked by the size 0, so mark_outside needs return_sizes")
        shape, degree = self.shape_of(batch), self.group.degree
        sizes = np.empty(shape, np.uint64) if wants_sizes else None
        images = np.empty((*shape, degree), np.uint32) if wants_permutations else None
        calls: dict[int, Callable[..., int]] = {
            1: c.rankle_symmetry_reduce_batch_u8,
            4: c.rankle_symmetry_reduce_batch_u32,
            8: c.rankle_symmetry_reduce_masks,
        }
        count, flags = math.prod(shape), c.RANKLE_MARK_OUTSIDE * bool(mark_outside)
        results = maybe(sizes), maybe(images), count * degree
        self.batch(calls[batch.itemsize], self.handle, batch, pointer(batch), batch.size, *results, count, flags)
        return ([] if sizes is None else [sizes]) + ([] if images is None else [images.astype(np.int64)])
