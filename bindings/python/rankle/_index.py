"""The table that numbers orbits, in the library and in a file."""

import ctypes
import os
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, DTypeLike

from . import _c as c
from ._arrays import Array, integers, place, pointer, unsigned, written
from ._calls import Cause, check, failure
from ._integers import show
from ._phases import PhaseForm, converted
from ._symmetry import Symmetry, maybe

Path: TypeAlias = str | bytes | os.PathLike[str] | os.PathLike[bytes]

# What locating gives in place of an index.
NO_STATE: int = c.RANKLE_NO_STATE % 2**64 - 2**64
OUTSIDE_SPACE: int = c.RANKLE_OUTSIDE_SPACE % 2**64 - 2**64


def _c_path(path: Path) -> bytes:
    name = os.fsencode(path)
    if b"\0" in name:
        raise ValueError("a path cannot hold a NUL")
    return name


def _check_file(status: int, cause: Cause, path: Path, needed: Path) -> None:
    """`needed` is what must exist, so that its absence is Python's own exception."""
    if status == c.RANKLE_IO:
        os.stat(needed)
        raise OSError(f"{os.fsdecode(path)}: {cause}")
    if status:
        raise failure(status, f"{os.fsdecode(path)}: {cause}")


class Index:
    def __init__(self, symmetry: Symmetry, path: Path | None = None) -> None:
        """Opens the table in a file, or with none lists the orbits."""
        self.symmetry, self.handle = symmetry, c.rankle_orbits()
        if path is None:
            symmetry.explain(c.rankle_symmetry_orbits, self.handle)
        else:
            cause, given = Cause(), (symmetry.handle, _c_path(path))
            status = symmetry.solver._ask(c.rankle_symmetry_open_orbits, given, (self.handle, cause))
            _check_file(status, cause, path, path)
        self.size: int = c.rankle_orbits_count(self.handle)

    def save(self, path: Path) -> None:
        name, cause = _c_path(path), Cause()
        _check_file(c.rankle_orbits_save(self.handle, name, cause), cause, path, os.path.dirname(name) or b".")

    def locate_one(self, row: Any) -> tuple[int, int] | None:
        index, phase = ctypes.c_uint64(), ctypes.c_uint32()
        self.symmetry.core.judge(c.rankle_orbits_locate(self.handle, row, len(row), index, phase), row)
        return (index.value, phase.value) if index.value < self.size else None

    def _find(self, batch: Array, indexes: Array, phases: Array | None, flags: int) -> None:
        calls: dict[int, Callable[..., int]] = {
            1: c.rankle_orbits_locate_batch_u8,
            4: c.rankle_orbits_locate_batch_u32,
            8: c.rankle_orbits_locate_masks,
        }
        arguments = pointer(batch), batch.size, pointer(indexes), maybe(phases), indexes.size, flags
        self.symmetry.batch(calls[batch.itemsize], self.handle, batch, *arguments)

    def locate(self, batch: Array, mark_outside: bool, form: PhaseForm) -> tuple[Array, Array]:
        shape = self.symmetry.shape_of(batch)
        indexes, phases = np.empty(shape, np.uint64), np.empty(shape, np.uint32)
        self._find(batch, indexes, phases, c.RANKLE_MARK_OUTSIDE * bool(mark_outside))
        return indexes.view(np.int64), converted(phases, self.symmetry.denominator, form)

    def rank(self, batch: Array, out: Array | None) -> Array:
        def write(indexes: Array) -> None:
            self._find(batch, indexes, None, 0)
            if self.symmetry.denominator > 1 and (missing := indexes >= self.size).any():
                where = place(int(missing.argmax()), indexes.shape)
                raise ValueError(
                    f"{where}the object has no state in the sector; locate_array and locate_masks mark those"
                )

        return written(write, self.symmetry.shape_of(batch), max(self.size - 1, 0), None, out, words=True, source=batch)

    def unrank(
        self, indexes: ArrayLike, as_masks: bool, dtype: DTypeLike | None, out: Array | None, wants_sizes: bool
    ) -> Array | tuple[Array, Array]:
        core, given, done = self.symmetry.core, integers(indexes, "indexes"), ctypes.c_size_t()
        core.allow_arrays()
        sizes = np.empty(given.shape, np.uint64) if wants_sizes else None
        calls: dict[int, Callable[..., int]] = {
            1: c.rankle_orbits_unrank_batch_u8,
            4: c.rankle_orbits_unrank_batch_u32,
            8: c.rankle_orbits_unrank_masks,
        }

        def refusal(at: int) -> Exception:
            index = show(int(given.flat[at]))
            return IndexError(f"{place(at, given.shape)}there are {self.size} orbits, and so no index {index}")

        def write(batch: Array) -> None:
            words = unsigned(given, np.uint64, refusal, unused_sign=True)
            arguments = pointer(words), words.size, pointer(batch), batch.size, maybe(sizes)
            status = calls[batch.itemsize](self.handle, *arguments, done)
            if status == c.RANKLE_BAD_RANK:
                raise refusal(done.value)
            check(status)

        axis, largest = (self.symmetry.mask_shape(), 2**64 - 1) if as_masks else ((core.width,), core.largest)
        found = written(write, (*given.shape, *axis), largest, dtype, out, words=as_masks, source=given)
        return found if sizes is None else (found, sizes)
