"""Python's integers as words and as the library's big numbers."""

import ctypes
import operator
import sys
from collections.abc import Callable
from typing import Any, SupportsIndex

import numpy as np

from . import _c as c
from ._calls import check, made, sized


def show(number: int) -> str:
    """For a message. Python refuses to print the longest numbers."""
    return str(number) if number.bit_length() <= 256 else f"<{'-' * (number < 0)}{number.bit_length()}-bit number>"


def natural(value: SupportsIndex, what: str, bits: int | None = 64) -> int:
    if isinstance(value, bool | np.bool_):
        raise TypeError(f"{what} is an integer, and not a bool")
    number = operator.index(value)
    if number < 0:
        raise ValueError(f"{what} cannot be negative, but is {show(number)}")
    if bits is not None and number >> bits:
        raise OverflowError(f"{what} must be below 2**{bits}, but is {show(number)}")
    return number


def length(size: int) -> int:
    if size > sys.maxsize:
        raise OverflowError(f"{show(size)} objects are too many for len() or an array; use .size, or a slice")
    return size


def checked_shard(index: SupportsIndex, shards: SupportsIndex) -> tuple[int, int]:
    index, shards = natural(index, "a shard's index"), natural(shards, "the number of shards")
    if index >= shards:
        raise ValueError(f"shards count from 0, so {shards} of them have no index {index}")
    return index, shards


def batch_size(size: SupportsIndex) -> int:
    if (count := natural(size, "a batch's size")) == 0:
        raise ValueError("a batch's size cannot be 0")
    return count


def to_big(number: int = 0) -> c.rankle_big:
    big, count = made(c.rankle_big, c.rankle_big_new), -(-number.bit_length() // 64)
    if count:
        words = np.frombuffer(number.to_bytes(8 * count, "little"), "<u8").astype(np.uint64)
        check(c.rankle_big_set_words(big, ctypes.c_uint64.from_buffer(words.data), count))
    return big


def from_big(big: c.rankle_big) -> int:
    words = np.frombuffer(sized(c.rankle_big_get_words, big, guess=16, kind=ctypes.c_uint64), np.uint64)
    return int.from_bytes(words.astype("<u8", copy=False).tobytes(), "little")


def integer(call: Callable[..., int], *arguments: Any) -> int:
    """The big number that a call gives through its last parameter."""
    big = to_big()
    check(call(*arguments, big))
    return from_big(big)


def gray_encode(rank: SupportsIndex) -> int:
    """The reflected binary Gray code of a rank of any size.

    >>> [rankle.gray_encode(rank) for rank in range(8)]
    [0, 1, 3, 2, 6, 7, 5, 4]
    """
    return integer(c.rankle_gray_encode_big, to_big(natural(rank, "a rank", None)))


def gray_decode(code: SupportsIndex) -> int:
    """The rank of a Gray code of any size.

    >>> rankle.gray_decode(0b100)
    7
    """
    return integer(c.rankle_gray_decode_big, to_big(natural(code, "a Gray code", None)))
