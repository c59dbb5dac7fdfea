"""Graphs from tables of edges whose columns have titles."""

import ctypes
import re
from typing import Any

import numpy as np

from . import _c as c
from ._arrays import Array
from ._calls import Cause, check, made
from ._tables import are_default, row_labels, some

_IN_ORDER = 'title the ends "source" and "target", or give its to_numpy() to take the columns in order'


def ends_of_table(table: Any, titles: list[Any], directed: bool, edge_label: Any) -> Array:
    """Its pairs, each with its source first."""
    rows, others = row_labels(table), row_labels(edge_label)
    if rows and not are_default(titles) and len(rows) == len(titles) and set(rows) == set(titles):
        raise ValueError("the table's rows and columns have the same names; use rankle.Graph.from_adjacency")
    if rows and others and rows != others and set(rows) == set(others):
        raise ValueError("edge_label has the table's rows in another order; give edge_label.loc[table.index]")
    pairs: Array = np.asanyarray(table)
    if pairs.dtype.names:
        pairs = np.array(pairs.tolist(), object).reshape(-1, len(titles))
    if not all(isinstance(title, str) for title in titles):
        return pairs
    if len(titles) != 2:
        raise ValueError(
            f"a table of edges has two columns, and not {some(titles)}; choose the ends, as in "
            'table[["source", "target"]], and give any weights as edge_label. For a matrix, use Graph.from_adjacency'
        )
    for title in titles:
        if re.search("(?<![a-z])weights?(?![a-z])", title.lower()):
            raise ValueError(f"the column {title!r} would be taken for an end of the edges; if it is one, {_IN_ORDER}")
    return pairs[:, ::-1] if directed and _lead_backwards(titles) else pairs


def _lead_backwards(titles: list[str]) -> bool:
    """Whether the second column holds the sources. The reader of files decides, from the titles above one edge."""
    quoted = ['"' + " ".join(title.replace('"', " ").split()) + '"' for title in titles]
    text = f"{','.join(quoted)}\n0,1\n".encode(errors="replace")
    flags = c.RANKLE_READ_DIRECTED | c.RANKLE_READ_FIRST_LINE_TITLES
    reader = made(c.rankle_reader, c.rankle_reader_new, text, len(text), c.RANKLE_FORMAT_CSV, flags)
    graph, ends = c.rankle_graph(), (ctypes.c_uint32 * 2)()
    if c.rankle_reader_next(reader, graph, Cause()):
        raise ValueError(f"the titles {some(titles)} leave the direction of the table's edges in doubt; {_IN_ORDER}")
    check(c.rankle_graph_edges(graph, ends, len(ends)))
    return bool(ends[0] > ends[1])
