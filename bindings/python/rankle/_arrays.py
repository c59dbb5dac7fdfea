"""NumPy arrays as the library's buffers: in place where the type allows, and never with a changed value."""

import ctypes
import operator
from collections.abc import Callable, Iterable
from itertools import repeat
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from ._integers import show

Array: TypeAlias = NDArray[Any]

_LITTLE: Iterable[Literal["little"]] = repeat("little")
_ELEMENTS = {np.dtype(code).char: np.ctypeslib.as_ctypes_type(code) for code in "?bBhHiIlLqQfd"}


def pointer(array: Array) -> Any:
    """A packed array as an argument of a call, which checks the type of its elements. It keeps the array alive."""
    kind = _ELEMENTS[array.dtype.char]
    try:
        return kind.from_buffer(array)
    except (TypeError, ValueError):  # read-only or empty
        if not array.flags.c_contiguous:
            raise
        return array.ctypes.data_as(ctypes.POINTER(kind))


def element_type(largest: int) -> np.dtype[Any]:
    """The smallest type that the library has for numbers up to this one."""
    return np.dtype(np.uint8 if largest < 2**8 else np.uint32 if largest < 2**32 else np.uint64)


def integers(values: ArrayLike, what: str, *, flags: bool = False) -> Array:
    """An array of NumPy's integers, or of Python's if some are too large for those. Only `flags` may be booleans."""
    if isinstance(values, np.ma.MaskedArray) and values.mask.any():
        raise ValueError(f"{what} cannot have masked entries")
    array = np.asarray(values)
    if array.size == 0 and array.dtype.kind not in "iu":
        return array.astype(np.uint8)
    if not flags and _has_booleans(values, array):
        raise TypeError(f"{what} must be integers, not booleans; numpy.flatnonzero gives the places that are true")
    if array.dtype.kind in "iu":
        return array
    if array.dtype.kind == "b":
        return array.view(np.uint8)
    if array.dtype.kind != "O" and isinstance(values, np.ndarray):
        raise TypeError(f"{what} must be integers, not {array.dtype}")
    # NumPy makes floats of a list with integers on both sides of 2**63.
    exact = np.asarray(values, dtype=object)
    try:
        return np.fromiter(map(operator.index, exact.flat), object, exact.size).reshape(exact.shape)
    except TypeError as error:
        raise TypeError(f"{what} must be integers: {error}") from None


def _has_booleans(values: Any, array: Array) -> bool:
    """NumPy makes integers of those in a list that also has integers."""
    entries = array.flat if array.dtype.kind == "O" else values if isinstance(values, list | tuple) else ()
    return array.dtype.kind == "b" or not {bool, np.bool_}.isdisjoint(map(type, entries))


def place(flat_index: int, shape: tuple[int, ...]) -> str:
    """The start of a message about one entry of a batch."""
    return f"at {[int(index) for index in np.unravel_index(flat_index, shape)]}: " if shape else ""


def unsigned(array: Array, dtype: DTypeLike, refusal: Callable[[int], Exception], unused_sign: bool = False) -> Array:
    """The same numbers, packed in an unsigned type. `refusal` gets the flat index of the first that does not fit.

    With `unused_sign`, the library is sure to refuse a number whose top bit is set, so none is searched for.
    """
    wanted = np.dtype(dtype)
    same_size = array.dtype.kind != "O" and array.dtype.isnative and array.itemsize == wanted.itemsize
    if array.size and not (same_size and (unused_sign or array.dtype.kind == "u") or np.can_cast(array.dtype, wanted)):
        largest = 2 ** (8 * wanted.itemsize) - 1
        if int(array.min()) < 0 or int(array.max()) > largest:
            raise refusal(next(index for index, value in enumerate(array.flat) if not 0 <= int(value) <= largest))
    if same_size and array.flags.c_contiguous and array.flags.aligned:
        return array.view(wanted)
    return array.astype(wanted, order="C")


def naturals(values: ArrayLike, what: str, dtype: DTypeLike = np.uint32, *, flags: bool = False) -> Array:
    array = integers(values, what, flags=flags)

    def refusal(index: int) -> Exception:
        bits = np.dtype(dtype).itemsize * 8
        value = show(int(array.flat[index]))
        return ValueError(f"{place(index, array.shape)}{what} are from 0 to 2**{bits} - 1, so {value} is not one")

    return unsigned(array, dtype, refusal)


def to_words(numbers: Array, words: int) -> Array:
    """Python's integers as words along a new last axis. It raises `OverflowError` for one that does not fit."""
    spelled = b"".join(map(int.to_bytes, numbers.flat, repeat(8 * words), _LITTLE))
    return np.require(np.frombuffer(spelled, "<u8"), np.uint64, "A").reshape(*numbers.shape, words)


def from_words(words: Array) -> Array:
    """The inverse of `to_words`, for a packed array."""
    spelled = words.astype("<u8", copy=False).reshape(-1).view(f"V{8 * words.shape[-1]}").tolist()
    return np.fromiter(map(int.from_bytes, spelled, _LITTLE), np.object_, len(spelled)).reshape(words.shape[:-1])


def written(
    write: Callable[[Array], object],
    shape: tuple[int, ...],
    largest: int,
    dtype: DTypeLike | None,
    out: Array | None,
    *,
    words: bool = False,
    source: Array | None = None,
) -> Array:
    """An array of numbers up to `largest`, which is `out` if there is one. By default words are uint64, and else int64.

    `write` fills a packed array of 64 bits if `words`, and otherwise of 8 or 32, that does not overlap `source`.
    """
    least = np.dtype(np.uint64) if words else element_type(largest)
    if out is not None:
        if not isinstance(out, np.ndarray):
            raise TypeError(f"out must be a NumPy array, not {type(out).__name__}")
        if dtype is not None and np.dtype(dtype) != out.dtype:
            raise TypeError(f"out is of type {out.dtype}, but dtype is {np.dtype(dtype)}")
        if out.shape != shape:
            raise ValueError(f"out has shape {out.shape}, but the result has {shape}")
        if not out.flags.writeable:
            raise ValueError("out is read-only")
    wanted = out.dtype if out is not None else np.dtype(dtype if dtype is not None else least if words else np.int64)
    if wanted.kind not in "iub":
        raise TypeError(f"the result is of integers, not {wanted}")
    if largest.bit_length() > (1 if wanted.kind == "b" else 8 * wanted.itemsize - (wanted.kind == "i")):
        raise OverflowError(f"{wanted} cannot hold {largest}, which the result may have")
    out = np.empty(shape, wanted) if out is None else out
    is_native = wanted.isnative and wanted.itemsize in ((8,) if words else (1, 4))
    if is_native and out.flags.carray and (source is None or not np.may_share_memory(out, source)):
        write(np.asarray(out).view(f"u{wanted.itemsize}"))
    else:
        packed = np.empty(shape, least)
        write(packed)
        out[...] = packed
    return out
