"""Graphs from adjacency matrices: SciPy's sparse ones, which are known by their methods, and dense ones."""

from typing import Any, NamedTuple

import numpy as np

from ._arrays import Array, naturals
from ._edges import Parts
from ._names import Names, given_names
from ._tables import are_default


class Entries(NamedTuple):
    """Those of a square matrix that are not 0."""

    size: int
    rows: Array
    columns: Array
    values: Array
    is_symmetric: bool


def _size(shape: tuple[int, ...]) -> int:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise ValueError(f"an adjacency matrix has a row and a column for each node, but its shape is {shape}")
    return shape[0]


def sparse_entries(matrix: Any) -> Entries:
    size, summed = _size(matrix.shape), matrix.tocsr(copy=True)
    summed.sum_duplicates()
    summed.eliminate_zeros()
    entries = summed.tocoo()
    return Entries(size, entries.row, entries.col, entries.data, (summed != summed.T).nnz == 0)


def dense_entries(matrix: Any) -> Entries:
    if isinstance(matrix, np.ma.MaskedArray) and matrix.mask.any():
        raise ValueError("an adjacency matrix cannot have masked entries")
    array = np.asarray(matrix)
    array = array.reshape(0, 0) if array.shape == (0,) else array
    size = _size(array.shape)
    if array.dtype.kind not in "biuf":
        raise TypeError(f"an adjacency matrix holds numbers, not {array.dtype}")
    rows, columns = array.nonzero()
    values = array[rows, columns]
    return Entries(size, rows, columns, values, bool((values == array[columns, rows]).all()))


def titled(table: Any, nodes: Names | None) -> tuple[Any, Names | None]:
    """A pandas table with its rows and columns in one order, and their names. `nodes` orders those names, or replaces them."""
    names, columns = list(table.index), list(table.columns)
    if len(names) != len(columns):
        return table, nodes
    if set(names) == set(columns):
        table = table[names]
    elif are_default(names):
        names = columns
    else:
        raise ValueError("the table's rows and columns have different names; give its to_numpy() to go by position")
    if nodes is None:
        return table, given_names(names)
    if not are_default(names) and len(nodes) == len(names) and set(nodes) == set(names):
        index = {name: at for at, name in enumerate(names)}
        order = [index[node] for node in nodes]
        table = table.iloc[order, order]
    return table, nodes


def from_entries(
    entries: Entries, names: Names | None, directed: bool | None, multigraph: bool | None, edge_label: Any
) -> Parts:
    size, rows, columns, values, is_symmetric = entries
    if names is not None and len(names) != size:
        raise ValueError(f"an adjacency matrix has a row for each node, but has {size} for {len(names)}")
    if edge_label is not None and (not isinstance(edge_label, str) or edge_label != "weight"):
        raise ValueError('the only edge_label of a matrix is "weight", which takes its entries')
    if edge_label is not None and multigraph:
        raise ValueError("the entries of a matrix are labels or numbers of parallel edges, but not both")
    if values.dtype.kind == "f" and (np.isnan(values) if edge_label else ~np.isfinite(values)).any():
        raise ValueError("an entry that is NaN or infinite may or may not be an edge; write 0 where there is none")
    if not directed:
        if directed is None and not is_symmetric:
            raise ValueError("the matrix is not symmetric; say directed=True, or directed=False to ignore direction")
        kept = rows <= columns if is_symmetric else _either_way(entries, edge_label is not None or bool(multigraph))
        rows, columns, values = rows[kept], columns[kept], values[kept]
    ends = np.empty((len(rows), 2), np.uint32)
    ends[:, 0], ends[:, 1] = rows, columns
    if multigraph:
        if (values % 1).any() or values.sum(dtype=float) > 2**30:
            raise ValueError("with multigraph=True the entries count parallel edges: whole numbers, 2**30 at most")
        ends = ends.repeat(naturals(values.astype(np.int64), "numbers of edges"), axis=0)
    labels = None if edge_label is None else values if values.dtype.kind in "iu" else values.tolist()
    return range(size) if names is None else names, ends.tobytes(), bool(directed), None, labels


def _either_way(entries: Entries, values_count: bool) -> Array:
    """The index of one entry for each pair of nodes that has any."""
    size, rows, columns, values, _ = entries
    pairs = np.minimum(rows, columns).astype(np.int64) * size + np.maximum(rows, columns)
    _, first, pair = np.unique(pairs, return_index=True, return_inverse=True)
    if values_count and (unequal := values != values[first][pair]).any():
        at = unequal.argmax()
        raise ValueError(f"the entry at ({rows[at]}, {columns[at]}) differs from its mirror image; say directed=True")
    return first
