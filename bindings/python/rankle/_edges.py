"""Graphs from lists and arrays of edges, and from mappings of neighbours."""

import math
import operator
import struct
from array import array
from collections.abc import Iterable, Mapping, Sized
from collections.abc import Set as AbstractSet
from itertools import chain, starmap
from numbers import Number
from typing import Any, TypeAlias

import numpy as np

from ._arrays import Array, integers
from ._names import Names, ascending_names, numbering

# The nodes; two numbers of 32 bits for each edge; whether edges have direction; and the labels of nodes and of edges.
# A named tuple would add a tenth to the time of a small graph's certificate.
Parts: TypeAlias = tuple[Names, bytes, bool, Iterable[Any] | None, Iterable[Any] | None]

pack_edge = struct.Struct("2I").pack
_PAIRS = frozenset({tuple, list})
_U32 = np.dtype(np.uint32)
# Up to this many ends, a set finds the nodes sooner than NumPy does.
_FEW_ENDS = 200
_COLUMN_TITLES = [{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"nodes", "edges"}, {"nodes", "links"}]


def _counts(names: Names) -> bool:
    return type(names) is range and names.start == 0 and names.step == 1


def from_pairs(edges: list[Any], names: Names | None, directed: bool) -> tuple[Names, bytes]:
    if not edges:
        return range(0) if names is None else names, b""
    # Most are numbers of 32 bits. But a dictionary or a set would unpack as well, and a bool would pack.
    if (names is None or _counts(names)) and type(edges[0]) in _PAIRS:
        try:
            ends = b"".join(starmap(pack_edge, edges))
        except (struct.error, TypeError):
            pass
        else:
            if type(edges[0][0]) is not bool and (not directed or _PAIRS.issuperset(map(type, edges))):
                return _named_by_numbers(ends) if names is None else (names, ends)
    for index, edge in enumerate(edges):
        if isinstance(edge, Mapping):
            raise TypeError(f"edge {index} is a mapping; give its two nodes, as in (edge['source'], edge['target'])")
        if directed and isinstance(edge, AbstractSet):
            raise TypeError(f"edge {index} is a set, which has no direction")
        if isinstance(edge, str | bytes) or not isinstance(edge, Sized) or len(edge) != 2:
            raise ValueError(f"edge {index} is not a pair of nodes: {edge!r}")
    if names is None:
        # A set's own order changes from run to run.
        edges = [sorted(edge, key=repr) if isinstance(edge, AbstractSet) else edge for edge in edges]
        names = tuple(dict.fromkeys(chain.from_iterable(edges)))
        if any(name is None or isinstance(name, float) and math.isnan(name) for name in names):
            raise ValueError("an edge has None or NaN for an end; leave it out, and list an isolated node in `nodes`")
        if all(isinstance(name, Number | np.bool_) for name in names):
            names = ascending_names(sorted(integers(np.array(names, object), "the ends of edges").tolist()))
    return names, numbered(edges, names)


def from_array(pairs: Array, names: Names | None, directed: bool) -> tuple[Names, bytes]:
    if pairs.shape[1:] != (2,) or pairs.dtype.kind not in "iu" or type(pairs) is not np.ndarray:
        _check_shape(pairs.shape)
        if pairs.dtype.kind in "OUST":
            return from_pairs(pairs.tolist(), names, directed)
        pairs = integers(pairs, "the ends of edges").reshape(-1, 2)
    if (names is None or _counts(names)) and (ends := _narrowed(pairs)) is not None:
        return _named_by_numbers(ends) if names is None else (names, ends)
    distinct, indexes = np.unique(pairs, return_inverse=True)
    if names is None:
        return ascending_names(distinct.tolist()), indexes.astype(_U32).tobytes()
    renumbered = np.frombuffer(numbered([(name, name) for name in distinct.tolist()], names), _U32)[::2]
    return names, renumbered[indexes].tobytes()


def _check_shape(shape: tuple[int, ...]) -> None:
    if shape != (0,) and shape[1:] != (2,):
        hint = "; for a column for each edge, give its transpose" if len(shape) == 2 and shape[0] == 2 else ""
        hint = "; for an adjacency matrix, use rankle.Graph.from_adjacency" if shape[:1] == shape[1:] else hint
        raise ValueError(f"an array of edges has shape (m, 2), and not {shape}{hint}")


def _narrowed(pairs: Array) -> bytes | None:
    """The numbers in 32 bits without a sign, if they fit. Each way is the quickest for its sizes."""
    if pairs.size <= 32:
        try:
            return array("I", pairs.ravel().tolist()).tobytes()
        except OverflowError:
            return None
    ends = pairs.astype(_U32)
    if pairs.itemsize == 8 and pairs.size <= 4096:
        fit = ends.astype(pairs.dtype).tobytes() == pairs.tobytes()
    else:
        fit = not int(np.bitwise_or.reduce(pairs, None)) >> 32
    return ends.tobytes() if fit else None


def _named_by_numbers(ends: bytes) -> tuple[Names, bytes]:
    """The nodes are the numbers that appear, ascending."""
    if len(ends) <= 4 * _FEW_ENDS:
        seen = {*memoryview(ends).cast("I")}
        if not seen or max(seen) < len(seen):
            return range(len(seen)), ends
        index = {name: at for at, name in enumerate(sorted(seen))}
        packed = struct.pack(f"{len(ends) // 4}I", *map(index.__getitem__, memoryview(ends).cast("I")))
        return ascending_names(list(index)), packed
    numbers = np.frombuffer(ends, _U32)
    if (largest := int(numbers.max())) > 8 * len(numbers):
        distinct, indexes = np.unique(numbers, return_inverse=True)
        return ascending_names(distinct.tolist()), indexes.astype(_U32).tobytes()
    is_seen = np.zeros(largest + 1, bool)
    is_seen[numbers] = True
    if np.count_nonzero(is_seen) > largest:
        return range(largest + 1), ends
    indexes = is_seen.cumsum(dtype=_U32) - _U32.type(1)
    return ascending_names(is_seen.nonzero()[0].tolist()), indexes[numbers].tobytes()


def numbered(edges: Iterable[Any], names: Names) -> bytes:
    index = numbering(names) or {}
    try:
        return b"".join([pack_edge(index[tail], index[head]) for tail, head in edges])
    except KeyError as error:
        raise ValueError(f"an edge has the end {error}, which is not a node") from None


def from_neighbors(neighbors: Mapping[Any, Any], names: Names | None) -> tuple[Names, bytes]:
    edges = []
    for node, others in neighbors.items():
        if isinstance(others, str | bytes) or not isinstance(others, Iterable):
            raise TypeError(f"the neighbours of {node!r} are a list, not {type(others).__name__}; or give pairs")
        if isinstance(others, Mapping) and any(map(_holds_parallel_edges, others.values())):
            raise TypeError(f"the neighbours of {node!r} have keyed edges; give the multigraph itself, or its pairs")
        edges += [(node, other) for other in (sorted(others, key=repr) if isinstance(others, set) else others)]
    if any(isinstance(other, list | Mapping) for _, other in edges):
        raise TypeError("a mapping of neighbours lists nodes alone; give pairs of nodes, and weights as edge_label")
    if names is not None:
        if strays := neighbors.keys() - names:
            raise ValueError(f"{strays.pop()!r} has neighbours, but is not a node")
        return names, numbered(edges, names)
    further = [other for other in dict.fromkeys(map(operator.itemgetter(1), edges)) if other not in neighbors]
    if further and any(titles <= neighbors.keys() for titles in _COLUMN_TITLES):
        raise ValueError(f"the keys {list(neighbors)[:4]} look like titles, and not nodes; give pairs of nodes")
    for other in further:
        if isinstance(other, tuple):
            raise TypeError(
                f"the neighbour {other!r} is no key, and may be a node with a weight; "
                "give pairs of nodes and weights as edge_label, or else make it a key"
            )
    names = (*neighbors, *further)
    return names, numbered(edges, names)


def _holds_parallel_edges(data: Any) -> bool:
    """As in NetworkX's dictionaries, where each has a number and its attributes."""
    return isinstance(data, Mapping) and any(type(key) is int and isinstance(data[key], Mapping) for key in data)


def one_way(ends: bytes, colors: Array | None, names: Names) -> Array:
    """Which of some undirected edges to keep, so that one listed each way counts once and no true repeat is lost."""
    pairs = np.frombuffer(ends, _U32).reshape(-1, 2)
    keys = np.column_stack([np.sort(pairs, axis=1), *([] if colors is None else [colors])])
    edge, is_back = np.unique(keys, axis=0, return_inverse=True)[1].ravel(), pairs[:, 0] > pairs[:, 1]
    forth, back = (np.bincount(edge[part], minlength=len(pairs))[edge] for part in (~is_back, is_back))
    if (unequal := (forth != back) & (forth > 0) & (back > 0)).any():
        at = unequal.argmax()
        raise ValueError(
            f"the edge {tuple(names[end] for end in keys[at, :2].tolist())} is listed {forth[at]} times one way and "
            f"{back[at]} the other; say multigraph=True to keep every pair, or multigraph=False to merge them"
        )
    return ~is_back | (forth == 0)  # type: ignore[no-any-return]
