"""The shapes that C calls have, and the exceptions that their statuses become."""

import ctypes
from collections.abc import Callable
from typing import Any, TypeVar

from . import _c as c
from ._abi import Handle

H = TypeVar("H", bound=Handle)


class Cancelled(Exception):
    """The question's solver was cancelled."""


class Cause(c.rankle_error):
    def __str__(self) -> str:
        place = ", ".join(f"{name} {value}" for name, value in [("line", self.line), ("column", self.column)] if value)
        return f"{place}{place and ': '}{self.message.decode(errors='replace')}"


_EXCEPTIONS: dict[int, type[Exception]] = {
    c.RANKLE_BAD_LENGTH: ValueError,
    c.RANKLE_BAD_ARGUMENT: ValueError,
    c.RANKLE_BAD_ORDER: ValueError,
    c.RANKLE_BAD_RANK: IndexError,
    c.RANKLE_BAD_OBJECT: ValueError,
    c.RANKLE_TOO_WIDE: OverflowError,
    c.RANKLE_OVERFLOW: OverflowError,
    c.RANKLE_SYNTAX: ValueError,
    c.RANKLE_AMBIGUOUS: ValueError,
    c.RANKLE_UNSUPPORTED: ValueError,
    c.RANKLE_TOO_LARGE: OverflowError,
    c.RANKLE_OUT_OF_MEMORY: MemoryError,
    c.RANKLE_CANCELLED: Cancelled,
    c.RANKLE_TIME_LIMIT: TimeoutError,
    c.RANKLE_MEMORY_LIMIT: MemoryError,
    c.RANKLE_BAD_ACTION: ValueError,
}


def failure(status: int, detail: Cause | str = "") -> Exception:
    return _EXCEPTIONS.get(status, RuntimeError)(str(detail) or c.rankle_status_message(status).decode())


def check(status: int, detail: Cause | str = "") -> None:
    if status:
        raise failure(status, detail)


def check_threads(status: int, threads: int) -> None:
    check(status, f"{threads} threads are more than a call may use" if status == c.RANKLE_BAD_ARGUMENT else "")


def made(kind: type[H], call: Callable[..., int], *arguments: Any) -> H:
    """The handle that a call gives through its last parameter."""
    handle = kind()
    check(call(*arguments, handle))
    return handle


def explained(kind: type[H], call: Callable[..., int], *arguments: Any) -> H:
    """Like `made`, for a call that then takes a `rankle_error`."""
    handle, cause = kind(), Cause()
    check(call(*arguments, handle, cause), cause)
    return handle


def truth(call: Callable[..., int], *arguments: Any) -> bool:
    answer = ctypes.c_bool()
    check(call(*arguments, answer))
    return answer.value


def sized(call: Callable[..., int], *arguments: Any, guess: int = 64, kind: Any = ctypes.c_char) -> bytes:
    """The result of a call that ends with (buffer, len, needed), where the buffer has elements of this kind."""
    needed, unit = ctypes.c_size_t(guess), ctypes.sizeof(kind)
    while True:
        buffer = bytearray((needed.value + 1) * unit)
        status = call(*arguments, ctypes.byref(kind.from_buffer(buffer)), needed.value, needed)
        if status != c.RANKLE_BUFFER_TOO_SMALL:
            check(status)
            return bytes(memoryview(buffer)[: needed.value * unit])


def text(call: Callable[..., int], *arguments: Any, guess: int = 64) -> str:
    return sized(call, *arguments, guess=guess)[:-1].decode(errors="surrogateescape")
