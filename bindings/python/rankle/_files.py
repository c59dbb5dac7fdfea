"""Graphs as text."""

import ctypes
import os
import re
import warnings
from collections.abc import Hashable, Iterator, Sequence
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any, Literal, TypeAlias, TypedDict

from . import _c as c
from ._abi import c_text, choice
from ._calls import Cause, check, made, text
from ._graph import Graph, as_graph
from ._loops import one_by_one
from ._names import ascending_names

if TYPE_CHECKING:
    from typing_extensions import Unpack

File: TypeAlias = str | os.PathLike[str] | IO[bytes] | IO[str]

_FORMATS = {
    name.removeprefix("RANKLE_FORMAT_").lower().replace("_", "-"): code
    for name, code in vars(c).items()
    if name.startswith("RANKLE_FORMAT_")
}
_FIRST_LINES = {
    "edge": c.RANKLE_READ_FIRST_LINE_EDGE,
    "counts": c.RANKLE_READ_FIRST_LINE_COUNTS,
    "titles": c.RANKLE_READ_FIRST_LINE_TITLES,
}
_FLAGS = {
    "--directed": "directed=True",
    "--undirected": "directed=False",
    "--multigraph": "multigraph=True",
    "--edge-colors": 'edge_label="weight"',
    "--edge-label": "edge_label",
    "--vertex-label": "node_label",
    "--ends": "ends",
    "--first-line": "first_line",
    "--format": "format",
}
_NAMING = {"edge-list", "csv", "graphml", "dot"}
_MERGED = b"this repeats the edge"
_NUMBER = re.compile("0|[1-9][0-9]{0,19}")


class GraphWarning(UserWarning):
    """Something in a graph's text was passed over, or looks like a slip."""


class Options(TypedDict, total=False):
    format: str
    directed: bool | None
    multigraph: bool | None
    node_label: str | None
    edge_label: str | None
    ends: tuple[str, str] | None
    first_line: Literal["edge", "counts", "titles"] | None


def _reader(
    data: str | bytes,
    *,
    format: str = "auto",
    directed: bool | None = None,
    multigraph: bool | None = None,
    node_label: str | None = None,
    edge_label: str | None = None,
    ends: tuple[str, str] | None = None,
    first_line: str | None = None,
) -> c.rankle_reader:
    data = data.encode(errors="surrogateescape") if isinstance(data, str) else bytes(memoryview(data))
    flags = 0 if directed is None else c.RANKLE_READ_DIRECTED if directed else c.RANKLE_READ_UNDIRECTED
    flags |= c.RANKLE_READ_MULTIGRAPH if multigraph else 0
    flags |= 0 if first_line is None else choice(first_line, _FIRST_LINES, "first_line")
    flags |= c.RANKLE_READ_EDGE_COLORS if edge_label == "weight" else 0
    reader = made(c.rankle_reader, c.rankle_reader_new, data, len(data), choice(format, _FORMATS, "a format"), flags)
    if node_label is not None:
        check(c.rankle_reader_set_vertex_label(reader, c_text(node_label, "node_label")))
    if edge_label not in (None, "weight"):
        check(c.rankle_reader_set_edge_label(reader, c_text(edge_label, "edge_label")))
    if ends is not None:
        if isinstance(ends, str) or len(ends) != 2:
            raise ValueError("ends is a pair: the titles of two columns")
        check(c.rankle_reader_set_ends(reader, *(c_text(end, "a column's title") for end in ends)))
    return reader


def _graphs(reader: c.rankle_reader, options: Options) -> Iterator[Graph]:
    """The caller's own code is three frames above this, in a loop as in `_only`."""
    while True:
        handle, cause, index = c.rankle_graph(), Cause(), 0
        if (status := c.rankle_reader_next(reader, handle, cause)) == c.RANKLE_END:
            return
        check(status, _in_our_words(cause) if status else "")
        while c.rankle_reader_warning(reader, index, cause) == c.RANKLE_OK:
            if _MERGED not in cause.message:
                warnings.warn(_in_our_words(cause), GraphWarning, stacklevel=4)
            elif options.get("multigraph") is None:
                raise ValueError(
                    f"line {cause.line} repeats an edge; say multigraph=True to keep repeats, or False to merge them"
                )
            index += 1
        yield Graph._adopt(handle, _names(reader, c.rankle_graph_vertex_count(handle)))


def _in_our_words(cause: Cause) -> str:
    """The library calls an option by the command's flag."""
    return re.sub(r"(?<= )--[a-z-]+", lambda flag: _FLAGS.get(flag[0], flag[0]), str(cause))


def _names(reader: c.rankle_reader, count: int) -> Sequence[Hashable]:
    names = [text(c.rankle_reader_vertex_name, reader, vertex) for vertex in range(count)]
    if not all(map(_NUMBER.fullmatch, names)):
        return tuple(names)
    numbers = list(map(int, names))
    return ascending_names(numbers) if numbers == sorted(set(numbers)) else tuple(numbers)


def _only(data: str | bytes, options: Options) -> Graph:
    graphs = _graphs(_reader(data, **options), options)
    if (graph := next(graphs, None)) is None:
        raise ValueError("the text holds no graph")
    if next(graphs, None) is not None:
        raise ValueError("the text holds several graphs; use rankle.read_graphs")
    return graph


def _contents(file: File) -> str | bytes:
    return file.read() if hasattr(file, "read") else Path(file).read_bytes()


def parse_graph(text: str | bytes, **options: "Unpack[Options]") -> Graph:
    """The one graph in some text, in any format that the command reads. What is in doubt gives a `GraphWarning`.

    - `format`: such as "graph6", "dimacs", "csv" or "graphml"; by default it is recognised by content.
    - `directed`: True if the text does not say so itself, or False to ignore direction.
    - `multigraph`: True if repeated edges are parallel, or False to merge them. A text that has any needs one or the other.
    - `node_label`, `edge_label`: a column or an attribute. "weight" is also a third column that has no title.
    - `ends`: the titles of the two columns that hold the ends of edges.
    - `first_line`: "edge", "counts" or "titles", where that of an edge list is in doubt.

    The nodes have the text's names, as integers if all are plain numbers.

    >>> rankle.parse_graph("graph { a -- b [bond=2]; b -- c [bond=1] }", edge_label="bond").edge_labels
    [2, 1]
    """
    return _only(text, options)


def read_graph(file: File, **options: "Unpack[Options]") -> Graph:
    """Like `parse_graph`, for a path or an open file, which may be gzipped."""
    return _only(_contents(file), options)


def read_graphs(file: File, **options: "Unpack[Options]") -> Iterator[Graph]:
    r"""Like `read_graph`, giving each graph in turn. The whole file is held in memory.

    >>> len({rankle.certificate(graph) for graph in rankle.read_graphs(io.StringIO("Bg\nBW\nBw\n"))})
    2
    """
    return one_by_one(_graphs(_reader(_contents(file), **options), options))


def _spelled(name: Hashable) -> bytes:
    if "\0" in (spelled := str(name)):
        raise ValueError(f"a file cannot hold the NUL in the name {name!r}")
    return spelled.encode(errors="surrogateescape")


def graph_text(graph: Any, format: str, *, node_label: Any = None, edge_label: Any = None) -> str:
    r"""A graph as "graph6", "sparse6", "digraph6", "dimacs", "edge-list", "csv", "graphml" or "dot".

    The last four keep the names of nodes, as `str` spells them; DOT has them as the attribute "label".
    The others only number the nodes, in their order.
    A `ValueError` says what the format cannot hold.

    >>> rankle.graph_text([(0, 1), (1, 2)], "graph6")
    'Bg\n'
    """
    own, code, cause = as_graph(graph, node_label, edge_label), choice(format, _FORMATS, "a format"), Cause()

    names = (ctypes.c_char_p * len(own.nodes))(*map(_spelled, own.nodes)) if format in _NAMING else None

    def write(buffer: Any, room: int, needed: Any) -> int:
        if names is None:
            status = c.rankle_graph_write_named(own._handle, None, code, buffer, room, needed, cause)
        else:
            status = c.rankle_graph_write_with_names(own._handle, names, len(names), code, buffer, room, needed, cause)
        if status != c.RANKLE_BUFFER_TOO_SMALL:
            check(status, cause)
        return status

    return text(write, guess=64 + 16 * (len(own.nodes) + own._edge_count))
