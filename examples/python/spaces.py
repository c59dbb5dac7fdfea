"""Ranks and unranks through ctypes, with Python's own integers as ranks of any size."""

import ctypes
import weakref
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from ctypes import POINTER, byref, c_char_p, c_int32, c_size_t, c_uint32, c_uint64, c_void_p

BUFFER_TOO_SMALL = 12

lib = ctypes.CDLL("librankle.so.1")

# Without these, ctypes would pass every pointer and length as a 32-bit int.
for name, result, arguments in [
    ("status_message", c_char_p, [c_int32]),
    ("space_parse", c_int32, [c_char_p, POINTER(c_void_p), c_void_p]),
    ("space_width", c_size_t, [c_void_p]),
    ("space_free", None, [c_void_p]),
    ("rank_big", c_int32, [c_void_p, POINTER(c_uint32), c_size_t, c_void_p]),
    ("unrank_big", c_int32, [c_void_p, c_void_p, POINTER(c_uint32), c_size_t]),
    ("big_new", c_int32, [POINTER(c_void_p)]),
    ("big_free", None, [c_void_p]),
    ("big_set_words", c_int32, [c_void_p, POINTER(c_uint64), c_size_t]),
    ("big_get_words", c_int32, [c_void_p, POINTER(c_uint64), c_size_t, POINTER(c_size_t)]),
]:
    function = getattr(lib, "rankle_" + name)
    function.restype, function.argtypes = result, arguments


def check(status: int) -> None:
    if status != 0:
        raise ValueError(lib.rankle_status_message(status).decode())


@contextmanager
def big(value: int = 0) -> Iterator[c_void_p]:
    if value < 0:
        raise ValueError("a rank cannot be negative")
    handle = c_void_p()
    check(lib.rankle_big_new(byref(handle)))
    try:
        words = [value >> shift & (2**64 - 1) for shift in range(0, value.bit_length(), 64)]
        check(lib.rankle_big_set_words(handle, (c_uint64 * len(words))(*words), len(words)))
        yield handle
    finally:
        lib.rankle_big_free(handle)


def to_int(handle: c_void_p) -> int:
    needed = c_size_t()
    status = lib.rankle_big_get_words(handle, None, 0, byref(needed))
    words = (c_uint64 * needed.value)()
    check(lib.rankle_big_get_words(handle, words, len(words), None) if status == BUFFER_TOO_SMALL else status)
    return sum(int(word) << 64 * i for i, word in enumerate(words))


class Space:
    def __init__(self, name: str) -> None:
        if "\0" in name:  # C would read only up to it
            raise ValueError("a name cannot hold a NUL")
        self.handle = c_void_p()
        check(lib.rankle_space_parse(name.encode(), byref(self.handle), None))
        weakref.finalize(self, lib.rankle_space_free, self.handle)

    def unrank(self, rank: int) -> list[int]:
        elements = (c_uint32 * lib.rankle_space_width(self.handle))()
        with big(rank) as handle:
            check(lib.rankle_unrank_big(self.handle, handle, elements, len(elements)))
        return list(elements)

    def rank(self, elements: Sequence[int]) -> int:
        if not all(0 <= element < 2**32 for element in elements):  # ctypes would wrap it in silence
            raise ValueError("an element does not fit in 32 bits")
        with big() as handle:
            check(lib.rankle_rank_big(self.handle, (c_uint32 * len(elements))(*elements), len(elements), handle))
            return to_int(handle)


if __name__ == "__main__":
    print(Space("combinations:52,5").unrank(1_000_000))
    decks = Space("permutations:52")
    print(decks.rank(range(51, -1, -1)) + 1)
    print(decks.rank(decks.unrank(10**60)) == 10**60)
    try:
        decks.unrank(10**70)
    except ValueError as error:
        print("refused:", error)
