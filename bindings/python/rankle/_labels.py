"""Python's values as the labels of nodes and edges. Two get one label exactly when they are equal.

Words and numbers are spelled as a file would spell them, so they give the same certificates. Whatever a file could not
tell apart from those, such as the text "01" or a tuple, is spelled as a tab and then JSON. Certificates hold these
spellings, so they may never change.
"""

import json
import math
import numbers
import re
from collections.abc import Hashable, Iterable
from decimal import Decimal
from typing import Any

import numpy as np

from ._arrays import Array

_NUMBER = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_HINT = "; a node that is in no edge must be listed, as in Graph(edges, nodes)"
_DIGITS = 4300
_WORD = re.compile(r"[^\x00-\x1f\x7f\ud800-\udfff][^\x00-\x08\x0b-\x1f\x7f\ud800-\udfff]*")


def colors(labels: Iterable[Any], count: int, what: str) -> tuple[Array, list[bytes]]:
    """A colour for each label, and what the colours stand for unless that is themselves."""
    if isinstance(labels, np.ndarray) and labels.dtype.kind in "iu" and labels.shape == (count,):
        distinct, result = np.unique(labels, return_inverse=True)
        return result.astype(np.uint32), [str(value).encode() for value in distinct.tolist()]
    seen: dict[Any, int] = {}
    try:
        result = np.array([seen.setdefault(label, len(seen)) for label in labels], np.uint32)
    except TypeError as error:
        raise TypeError(f"the labels of {what} are numbers, text, None or tuples of those: {error}") from None
    if len(result) != count:
        raise ValueError(
            f"{len(result)} labels for {count} {what}{_HINT if what == 'nodes' and len(result) > count else ''}"
        )
    return result, [spelling(label) for label in seen]


def spelling(label: Any) -> bytes:
    if isinstance(label, Decimal) and label.is_finite() and not isinstance(_number(str(label)), float):
        return str(label).lower().replace("+", "").encode()
    value = _plain(label)
    if value is None:
        return b""
    if isinstance(value, str) and _WORD.fullmatch(value) and not _NUMBER.fullmatch(value):
        return value.encode()
    if isinstance(value, int):
        return str(Decimal(value)).encode()  # `repr` refuses the longest
    is_number = isinstance(value, float) and math.isfinite(value)
    return (repr(value) if is_number else "\t" + json.dumps(value).replace("\x7f", "\\u007f")).encode()


def _plain(label: Any) -> Any:
    if label is None or isinstance(label, str):
        return label if label is None else str.__str__(label)
    if isinstance(label, numbers.Integral | np.bool_):
        return int(label)
    if isinstance(label, float | np.float16 | np.float32):
        if math.isnan(label):
            raise ValueError("NaN equals nothing, so it cannot be a label; use None for a missing one")
        return int(label) if float(label).is_integer() else float(label)
    if isinstance(label, tuple):
        return tuple(map(_plain, label))
    raise TypeError(f"a label is a number, text, None or a tuple of those, and not {type(label).__name__}")


def value(spelled: bytes) -> Hashable:
    """The inverse of `spelling`."""
    text = spelled.decode(errors="surrogateescape")
    if _NUMBER.fullmatch(text):
        return _number(text)
    if text.startswith("\t"):
        try:
            return _tuples(json.loads(text))
        except ValueError:  # a word from a file
            pass
    return text or None


def _number(text: str) -> int | float | Decimal:
    """A `Decimal` if no float is spelled so, and it is not an integer that Python would print."""
    try:
        exact = Decimal(text)
    except ArithmeticError:
        raise OverflowError(f"Python has no number for the label {text}") from None
    if exact == exact.to_integral_value() and exact.adjusted() < _DIGITS:
        return int(exact)
    return float(text) if Decimal(repr(float(text))) == exact else exact


def _tuples(loaded: Any) -> Hashable:
    return tuple(map(_tuples, loaded)) if isinstance(loaded, list) else loaded
