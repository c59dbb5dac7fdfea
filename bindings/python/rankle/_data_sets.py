"""Many graphs in one call."""

from __future__ import annotations

import ctypes
import math
from collections.abc import Callable, Iterable
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _c as c
from . import _labels
from ._abi import address
from ._arrays import Array, integers, pointer
from ._calls import Cause, explained, failure, made
from ._graph import Graph, as_graph
from ._solver import UNLIMITED, Solver

_DIRECTION = "; say directed=True, or directed=False to ignore direction"


def _words(values: ArrayLike, what: str, dimensions: int) -> Array:
    array = integers(values, what)
    if array.ndim != dimensions:
        raise ValueError(f"{what} cannot have shape {array.shape}")
    if not np.can_cast(array.dtype, np.int64) and array.size and int(array.max()) >> 63:
        raise OverflowError(f"{what} must be below 2**63")
    return np.require(array, np.int64, "A")


def _offsets(batch: ArrayLike) -> Array:
    owners = _words(batch, "batch", 1)
    if owners.size and (owners[0] < 0 or (owners[1:] < owners[:-1]).any()):
        raise ValueError("batch gives each node's graph, so it ascends from 0")
    return np.searchsorted(owners, np.arange(owners[-1] + 2 if owners.size else 1)).astype(np.int64)


def _colors(labels: Any, shape: tuple[int, ...], what: str) -> tuple[Array | None, bool]:
    """A colour for each label or row of features, and whether that is the label itself."""
    if labels is None:
        return None, True
    count, array = math.prod(shape), np.asarray(labels)
    if array.shape[: len(shape)] != shape:
        raise ValueError(f"the labels of {what} have shape {array.shape}, which does not start with {shape}")
    if not array.size:
        return None, True
    if array.dtype.kind not in "biuf":
        rows = np.asarray(labels, dtype=object).reshape(count, -1).tolist()
        return _labels.colors(map(tuple, rows), count, what)[0], False
    array = array.reshape(count, -1)
    if array.dtype.kind == "f" and np.isnan(array).any():
        raise ValueError(f"NaN equals nothing, so it cannot be among the labels of {what}")
    if array.shape[1] == 1 and array.min() >= 0 and float(array.max()) < 2**32:
        colors = array.astype(np.uint32)
        if array.dtype.kind != "f" or (colors == array).all():
            return colors.reshape(count), True
    # Sorting rows as bytes is far quicker than by their entries. Adding 0 makes one value of 0.0 and -0.0.
    packed = np.ascontiguousarray(array.astype(np.float64) + 0.0 if array.dtype.kind == "f" else array)
    keys = packed.view(f"V{packed.shape[1] * packed.itemsize}").reshape(count)
    return np.unique(keys, return_inverse=True)[1].astype(np.uint32), False


def _optional(array: Array | None) -> Any:
    return None if array is None else pointer(array)


class DataSet:
    """Many graphs, about which one call answers a question. It borrows its arrays where it can, so leave them unchanged.

    `edge_index` has shape (2, m): the sources of all edges, and their targets, as PyTorch Geometric holds them. Graph g has
    the nodes from `ptr[g]` up to `ptr[g + 1]`; or `batch` gives each node's graph. With `edge_ptr`, which marks out edges
    in the same way, each graph numbers its own nodes from 0.

    By default each edge is listed both ways, and is one edge. Say `directed=True` for graphs with direction, or
    `directed=False` where some edges are listed only one way. `multigraph` is as in `Graph`.

    `node_label` and `edge_label` have a label or a row of features for each node or listed edge.

    >>> edge_index = [[0, 1, 3, 4, 4, 5, 7, 8], [1, 0, 4, 3, 5, 4, 8, 7]]
    >>> rankle.DataSet(edge_index, ptr=[0, 3, 6, 9]).classes().tolist()
    [0, 1, 0]
    """

    _count: int
    _node_shape: tuple[int, ...]
    _has_own_labels: bool
    _open: Callable[[], c.rankle_data_set]

    def __init__(
        self,
        edge_index: ArrayLike,
        ptr: ArrayLike | None = None,
        edge_ptr: ArrayLike | None = None,
        *,
        batch: ArrayLike | None = None,
        directed: bool | None = None,
        multigraph: bool | None = None,
        node_label: Any = None,
        edge_label: Any = None,
    ) -> None:
        ends = _words(edge_index, "edge_index", 2)
        if len(ends) != 2:
            raise ValueError(f"edge_index has shape (2, m), and not {ends.shape}; transpose an array of pairs")
        if ptr is not None and batch is None:
            nodes = np.array(_words(ptr, "ptr", 1))
        elif batch is not None and ptr is None:
            nodes = _offsets(batch)
        else:
            raise TypeError("give either ptr or batch, to say which nodes each graph has")
        edges = None if edge_ptr is None else np.array(_words(edge_ptr, "edge_ptr", 1))
        if not nodes.size:
            raise ValueError("ptr starts at 0, and has one more entry than there are graphs")
        if edges is not None and edges.size != nodes.size:
            raise ValueError(f"edge_ptr has {edges.size} entries, but there are {nodes.size} offsets of nodes")
        reverses = c.RANKLE_DATA_SET_REQUIRE_REVERSES if directed is None else c.RANKLE_DATA_SET_PAIR_REVERSES
        reverses = c.RANKLE_DATA_SET_KEEP_REVERSES_APART if multigraph else reverses
        flags = c.RANKLE_GRAPH_DIRECTED if directed else reverses
        flags |= c.RANKLE_GRAPH_MERGE_REPEATS if multigraph is not None and not multigraph else 0
        sources, targets = np.ascontiguousarray(ends[0]), np.ascontiguousarray(ends[1])
        arrays = nodes.size - 1, pointer(nodes), _optional(edges), pointer(sources), pointer(targets), sources.size
        explained(c.rankle_data_set, c.rankle_data_set_from_edges, *arrays, None, None, flags)  # checks the offsets
        self._count, self._node_shape = nodes.size - 1, (int(nodes[-1]),)
        colors = self._labelled(node_label, edge_label, sources.shape)
        self._open = lambda: explained(c.rankle_data_set, c.rankle_data_set_from_edges, *arrays, *colors, flags)

    def _labelled(self, node_label: Any, edge_label: Any, edge_shape: tuple[int, ...]) -> tuple[Any, Any]:
        of_nodes, are_own = _colors(node_label, self._node_shape, "nodes")
        of_edges, are_own_too = _colors(edge_label, edge_shape, "edges")
        self._has_own_labels = are_own and are_own_too
        return _optional(of_nodes), _optional(of_edges)

    @classmethod
    def from_adjacency(
        cls,
        matrices: ArrayLike,
        *,
        directed: bool | None = None,
        multigraph: bool | None = None,
        node_label: Any = None,
        edge_label: Any = None,
    ) -> DataSet:
        """A stack of adjacency matrices, of shape (graphs, n, n). Each is read as `Graph.from_adjacency` reads one.

        `node_label` has a row for each graph. `edge_label` may also have a label for each entry. Where graphs are padded
        to one size, give the mask of their true nodes as `node_label`, or padding counts as nodes without edges.

        >>> rankle.DataSet.from_adjacency([[[0, 1], [0, 0]], [[0, 0], [1, 0]]], directed=True).classes().tolist()
        [0, 0]
        """
        array = _stack(matrices)
        if isinstance(edge_label, str):
            if edge_label != "weight" or multigraph:
                raise ValueError('edge_label may be "weight", which takes the entries, but not with multigraph=True')
            edge_label = array
        entries = _counts(array) if multigraph else np.ascontiguousarray(array != 0).view(np.uint8)
        if directed is None and not multigraph and array.dtype.kind != "b" and (array != entries).any():
            _check_symmetry(array)
        if directed is not None and not directed:
            entries, edge_label = _either_way(entries, edge_label)
        self = cls.__new__(cls)
        self._count, self._node_shape = len(array), array.shape[:2]
        arguments = (
            *array.shape[:2],
            pointer(entries),
            entries.size,
            *self._labelled(node_label, edge_label, array.shape),
        )
        flags = c.RANKLE_GRAPH_DIRECTED if directed else 0
        self._open = lambda: explained(c.rankle_data_set, c.rankle_data_set_from_matrices, *arguments, flags)
        return self

    @classmethod
    def from_graphs(cls, graphs: Iterable[Any], *, node_label: Any = None, edge_label: Any = None) -> DataSet:
        """Each `Graph`, or whatever one can be made from.

        >>> rankle.DataSet.from_graphs([[(0, 1), (1, 2)], [(0, 1)], [("a", "b"), ("a", "c")]]).classes().tolist()
        [0, 1, 0]
        """
        own: list[Graph] = []
        for source in graphs:
            try:
                own.append(as_graph(source, node_label, edge_label))
            except (ValueError, TypeError) as error:
                raise (ValueError if isinstance(error, ValueError) else TypeError)(
                    f"graph {len(own)}: {error}"
                ) from error
        handles = (ctypes.c_void_p * len(own))(*[address(graph._handle) for graph in own])
        self = cls.__new__(cls)
        self._count, self._node_shape, self._has_own_labels = len(own), (sum(len(graph.nodes) for graph in own),), True
        self._open = lambda: made(c.rankle_data_set, c.rankle_data_set_from_graphs, handles, len(own))
        return self

    def __len__(self) -> int:
        return self._count

    def __repr__(self) -> str:
        return f"<rankle.DataSet of {self._count} graphs>"

    def classes(self, *, solver: Solver | None = None) -> Array:
        """The number of each graph's isomorphism class. Classes count from 0, in the order of their first graphs."""
        classes = np.empty(self._count, np.uint64)
        _ask(solver, c.rankle_data_set_classes, self._open(), pointer(classes), classes.size)
        return classes.view(np.int64)

    def orbits(self, *, solver: Solver | None = None) -> Array:
        """For each node, the least node of its graph that a symmetry takes it to, counting from 0 in each graph.

        A stack of matrices gives a row for each graph; otherwise the graphs are end to end.

        >>> rankle.DataSet.from_graphs([[(0, 1), (1, 2)], [(0, 1)]]).orbits().tolist()
        [0, 1, 0, 0, 0]
        """
        orbits = np.empty(self._node_shape, np.uint32)
        _ask(solver, c.rankle_data_set_orbits, self._open(), pointer(orbits), orbits.size)
        return orbits.astype(np.int64)

    def certificates(self, *, solver: Solver | None = None) -> list[bytes]:
        """Each graph's `certificate`. Labels in arrays must be whole numbers from 0 to 2**32 - 1, one for each node or edge.

        >>> rankle.DataSet([[0, 1], [1, 0]], [0, 2]).certificates() == [rankle.certificate([(0, 1)])]
        True
        """
        if not self._has_own_labels:
            raise ValueError(
                "certificates need labels that mean the same in every data set, so one whole number from 0 to 2**32 - 1 "
                "for each node or edge; use argmax(-1) on one-hot rows, or ask for classes()"
            )
        handle, offsets, needed = self._open(), (ctypes.c_size_t * (self._count + 1))(), ctypes.c_size_t()
        _ask(solver, c.rankle_data_set_certificates, handle, offsets, len(offsets), None, 0, needed)
        data = np.empty(needed.value, np.uint8)
        _ask(solver, c.rankle_data_set_certificates, handle, offsets, len(offsets), pointer(data), data.size, None)
        whole = data.tobytes()
        return [whole[start:end] for start, end in pairwise(offsets[:])]


def _ask(solver: Solver | None, call: Callable[..., int], handle: c.rankle_data_set, *results: Any) -> None:
    cause = Cause()
    status = (solver or UNLIMITED)._ask(call, (handle,), (*results, cause))
    if status not in (c.RANKLE_OK, c.RANKLE_BUFFER_TOO_SMALL):
        raise failure(status, str(cause).replace("; is it directed?", _DIRECTION))


def _stack(matrices: ArrayLike) -> Array:
    if isinstance(matrices, np.ma.MaskedArray) and matrices.mask.any():
        raise ValueError("an adjacency matrix cannot have masked entries")
    array = np.asarray(matrices)
    array = array.reshape(0, 0, 0) if array.shape == (0,) else array
    if array.ndim != 3 or array.shape[1] != array.shape[2]:
        raise ValueError(f"a stack of adjacency matrices has shape (graphs, n, n), and not {array.shape}")
    if array.dtype.kind not in "biuf":
        raise TypeError(f"an adjacency matrix holds numbers, not {array.dtype}")
    if array.dtype.kind == "f":
        _refuse(~np.isfinite(array), "is NaN or infinite; write 0 where there is no edge")
    return array


def _refuse(faults: Array, cause: str) -> None:
    if faults.any():
        graph, row, column = np.unravel_index(faults.argmax(), faults.shape)
        raise ValueError(f"graph {graph}: the entry at ({row}, {column}) {cause}")


def _counts(array: Array) -> Array:
    counts = np.ascontiguousarray(np.clip(array.astype(np.float64), 0, 255), np.uint8)
    _refuse(counts != array, "does not count parallel edges, from 0 to 255")
    return counts


def _check_symmetry(array: Array) -> None:
    _refuse(array != array.swapaxes(1, 2), f"differs from its mirror image{_DIRECTION}")


def _either_way(entries: Array, labels: Any) -> tuple[Array, Any]:
    """Each entry that is 0 takes the value and the label of its mirror image."""
    is_missing = entries == 0
    if labels is not None and (labels := np.asarray(labels)).shape[:3] == entries.shape:
        labels = np.where(is_missing.reshape(entries.shape + (1,) * (labels.ndim - 3)), labels.swapaxes(1, 2), labels)
    return np.ascontiguousarray(np.where(is_missing, entries.swapaxes(1, 2), entries)), labels
