"""Tables and series with labels, such as those of pandas. They are known by their attributes, so no library is needed."""

from collections.abc import Collection, Iterable, Sequence
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from ._names import numbering


class Labelled(NamedTuple):
    labels: list[Any] | None
    entries: list[Any]


def some(items: Iterable[Any]) -> str:
    shown = list(map(repr, islice(items, 13)))
    return ", ".join(shown[:12] + ["..."] * (len(shown) > 12))


def are_default(labels: Sequence[Any] | None) -> bool:
    """Whether there are none, or they only count, as pandas makes them do when it is given none."""
    return all(type(label) is int and label == at for at, label in enumerate(labels or ()))


def _attribute(given: Any, name: str) -> list[Any] | None:
    """The class is asked first, since pandas also offers the labels themselves as attributes."""
    found = getattr(given, name) if hasattr(type(given), name) else None
    return None if found is None or callable(found) else list(found)


def column_titles(given: Any) -> list[Any] | None:
    """Those of a table of pandas, Polars or Arrow, or of a structured array."""
    if isinstance(given, np.ndarray):
        return list(given.dtype.names or ()) or None
    return _attribute(given, "column_names") or _attribute(given, "columns")


def row_labels(given: Any) -> list[Any] | None:
    """Those of a table or a series of pandas."""
    return _attribute(given, "index")


def labelled(given: Any) -> Labelled:
    """The entries of a series, with its labels; or those of any other sequence, which has none."""
    if isinstance(given, Labelled):
        return given
    entries = list(np.asanyarray(given).tolist() if hasattr(given, "__array__") else given)
    return Labelled(row_labels(given), entries)


def labelled_rows(table: Any, names: Collection[Any]) -> Labelled:
    """A table's rows, which should have these names. If its columns have them instead, it is transposed."""
    rows, titles = labelled(table), column_titles(table)
    if titles is None:
        return rows
    # The titles 0 and 1 are those of flags, in either order.
    if all(title in names for title in titles) and not are_default(titles) and not set(titles) <= {0, 1}:
        return Labelled(titles, [Labelled(rows.labels, list(column)) for column in zip(*rows.entries)])
    return Labelled(rows.labels, [Labelled(titles, list(row)) for row in rows.entries])


def in_order(given: Labelled, names: Sequence[Any], what: str, remedy: str) -> list[Any]:
    """The entries in the order of the names, which are their labels. Labels that only count leave the order as it is."""
    if (labels := given.labels) is None:
        return given.entries
    index = numbering(names)
    if are_default(labels):
        if index and all(label in index for label in labels) and labels != list(names[: len(labels)]):
            raise ValueError(f"the labels {some(labels)} could count or could name the {what}, {some(names)}; {remedy}")
        return given.entries
    if index is None:
        raise ValueError(f"labels cannot tell apart the {what}, {some(names)}; {remedy}")
    found = dict(zip(labels, given.entries))
    if strays := [label for label in found if label not in index]:
        raise ValueError(f"the label {strays[0]!r} is none of the {what}, {some(names)}; {remedy}")
    if len(found) < len(labels):
        raise ValueError(f"a label comes twice among {some(labels)}")
    if missing := [name for name in names if name not in found]:
        raise ValueError(f"the labels lack {some(missing)}, of the {what}")
    return [found[name] for name in names]
