"""The C library, and what its declarations are made of. The build writes those into `_c`, from rankle.h.

No Python code runs while an argument is converted or a handle is freed. Ctrl-C would be lost there.
"""

import ctypes
import sys
from collections.abc import Callable
from functools import lru_cache, partial
from pathlib import Path
from types import MethodType
from typing import TYPE_CHECKING, Any, TypeAlias

_FILE = {"darwin": "librankle.dylib", "win32": "rankle.dll"}.get(sys.platform, "librankle.so")
_LIBRARY = ctypes.CDLL(str(Path(__file__).parent / "_c" / _FILE))

if TYPE_CHECKING:
    _Address: TypeAlias = ctypes._Pointer[Any]
    Pointer: TypeAlias = ctypes._CData | ctypes._CArgObject | bytes | None
else:
    _Address, Pointer = ctypes._Pointer, object


class Handle(_Address):
    """Owns what a call puts into it, and frees that when it is collected."""

    __slots__ = ()


def address(handle: Handle) -> int | None:
    return ctypes.c_void_p.from_buffer_copy(handle).value


def function(name: str, result: Any, *parameters: Any) -> Any:
    """ctypes checks the type of each pointer. But it wraps an integer that does not fit, so check those first."""
    declared = _LIBRARY[name]
    declared.restype, declared.argtypes = result, parameters
    return declared


def bare(declared: Any) -> Callable[..., Any]:
    """The same function, checking and converting no arguments, which makes it much quicker to call.

    Pass only handles, ctypes arrays, `byref`, `bytes`, None, `bare_size` for a size, and integers of 32 bits.
    """
    unchecked = _LIBRARY[declared.__name__]
    unchecked.restype = declared.restype
    return unchecked


bare_size = lru_cache(4096)(ctypes.c_size_t.from_param)


def own(kind: Any, free: Any) -> None:
    """Makes a function of C the finalizer of a kind of handle."""
    kind.__del__ = property(partial(MethodType, bare(free)))


def c_text(text: str, what: str) -> bytes:
    if not isinstance(text, str):
        raise TypeError(f"{what} must be a str, not {type(text).__name__}")
    if "\0" in text:
        raise ValueError(f"{what} cannot hold a NUL")
    return text.encode()


def choice(name: str, options: dict[str, int], what: str) -> int:
    if name not in options:
        raise ValueError(f"{what} is one of {', '.join(map(repr, options))}, and not {name!r}")
    return options[name]
