"""Grids of named parameters."""

from __future__ import annotations

import json
import operator
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, Literal, SupportsIndex, overload

from . import _batches, _weights
from . import _c as c
from ._abi import c_text
from ._arrays import Array
from ._calls import Cause, check, made, text
from ._core import Core
from ._integers import natural
from ._parameters import Columns, Parameters, Value, listed
from ._sampler import Sampler
from ._space import Listing, Slice, Space
from ._weights import Table

# The keys of a grid's JSON, and how Python says each.
_KEYS = {
    "parameters": "rankle.grid(mapping), with no keyword",
    "conditions": "rankle.grid(...).where(*conditions)",
    "order": "rankle.grid(...).where(order=...)",
    "table_mib": "rankle.grid(...).where(table_mib=...)",
}


def grid(parameters: Mapping[str, Iterable[Any]] | None = None, /, **named: Iterable[Any]) -> Grid:
    """Every combination of the parameters' values, which are integers, floats, words or booleans. The last changes fastest.

    Conditions go to `Grid.where`. So a parameter called `conditions`, `order`, `parameters` or `table_mib` must be in the mapping.

    >>> space = rankle.grid(block=[32, 64, 128, 256], tile=range(1, 9), cache=["on", "off"])
    >>> space = space.where("block * tile <= 512 and (cache == 'on' or tile < 4)")
    >>> space.size, space[17], space.index({"block": 64, "tile": 2, "cache": "on"})
    (33, {'block': 64, 'tile': 4, 'cache': 'on'}, 13)
    """
    for name in named:
        if remedy := _KEYS.get(name.replace("-", "_")):
            raise TypeError(f"for a grid's {name}, write {remedy}; for a parameter, rankle.grid({{{name!r}: [...]}})")
    given = dict(parameters or {})
    if isinstance(given.get("parameters"), Mapping):
        raise TypeError("this is the JSON of a whole grid; give its text to rankle.Grid, as json.dumps writes it")
    values = {name: listed(name, each) for name, each in given.items()}
    if twice := values.keys() & named.keys():
        raise TypeError(f"{min(twice)!r} is given twice")
    return _of_document({"parameters": values | {name: listed(name, each) for name, each in named.items()}})


def _of_document(document: dict[str, Any]) -> Grid:
    """Refuses in terms of Python's arguments, since the caller has seen no JSON."""
    try:
        return Grid(json.dumps(document))
    except (ValueError, OverflowError) as error:
        cause = str(error).removeprefix("line 1: ").replace('"order": "auto" may', 'order="auto" may')
        raise type(error)(re.sub(r'"table-mib": (\d+) raises', r"table_mib=\1 raises", cause)) from None


class _Core(Core):
    def __init__(self, handle: c.rankle_space, owner: c.rankle_grid, parameters: Parameters) -> None:
        self.owner, self.parameters = owner, parameters
        super().__init__(handle, ())
        self.indexes = Core(handle)
        elements = self.indexes.object
        # A dictionary can be changed, so none is remembered.
        self.object = lambda rank: parameters.decode(elements(rank))

    def _codec(self, items: tuple[Any, ...]) -> Parameters:
        return self.parameters

    def judge(self, status: int, packed: Any, prefix: str = "") -> None:
        if status == c.RANKLE_BAD_OBJECT:
            cause = Cause()
            if c.rankle_grid_check(self.owner, self._row.from_buffer_copy(packed), self.width, cause):
                raise ValueError(f"{prefix}{cause}") from None
        check(status)

    def allow_arrays(self) -> None:
        if self.parameters.may_mislead:
            raise ValueError(
                "arrays hold the indexes of values, which could be taken for the values themselves; "
                "for the values use list(...), or on the grid itself columns(); for the indexes, rankle.space(grid.name)"
            )


class _Dictionaries(Listing[Any]):
    _core: _Core

    @overload  # type: ignore[override]
    def __getitem__(self, index: SupportsIndex) -> dict[str, Any]: ...
    @overload
    def __getitem__(self, index: slice) -> GridSlice: ...
    def __getitem__(self, index: SupportsIndex | slice) -> dict[str, Any] | GridSlice:
        found: Any = super().__getitem__(index)
        return GridSlice(found.space, found.ranks) if isinstance(found, Slice) else found

    def __iter__(self) -> Iterator[dict[str, Any]]:  # type: ignore[override]
        return super().__iter__()  # type: ignore[return-value]

    def __contains__(self, value: object) -> bool:
        try:
            return self._core.indexes.rank(self._core.pack(value)) in self._ranks  # type: ignore[arg-type]
        except (TypeError, ValueError):
            return False

    def shard(self, index: SupportsIndex, shards: SupportsIndex) -> GridSlice:
        """One of several slices that tile the whole, and differ in size by at most 1. They count from 0."""
        return GridSlice(self.space, super().shard(index, shards).ranks)

    def _of_indexes(self) -> Slice[Any]:
        return Slice(Space.__new__(Space)._adopt(self._core.handle, None), self._ranks)

    def columns(self, *, threads: SupportsIndex = 1) -> Columns:
        """Every object, as an array of values for each parameter. `pandas.DataFrame` takes the result.

        >>> rankle.grid(x=[8, 16], mode=["a", "b"])[1:].columns()
        {'x': array([ 8, 16, 16]), 'mode': array(['b', 'a', 'b'], dtype=object)}
        """
        return self._core.parameters.columns(self._of_indexes().array(self._core.compact, threads=threads))

    def batches(self, size: SupportsIndex = 65536, *, threads: SupportsIndex = 1) -> Iterator[Columns]:  # type: ignore[override]
        """Every object, in columns of up to `size` values."""
        return map(self._core.parameters.columns, self._of_indexes().batches(size, self._core.compact, threads=threads))


class Grid(_Dictionaries, Space[Any]):
    """Named parameters under conditions: a space whose objects are dictionaries, and whose batches are columns.

    `rankle.grid` makes one from values, and `Grid` from JSON: the text or the bytes of a file, or an earlier `json`.

    >>> rankle.Grid('{"parameters": {"x": [8, 16], "y": [1, 2]}, "conditions": ["x * y == 16"]}')[0]
    {'x': 8, 'y': 2}
    """

    def __init__(self, json_text: str | bytes) -> None:
        data = json_text if isinstance(json_text, bytes) else c_text(json_text, "a grid's JSON")
        owner, cause = c.rankle_grid(), Cause()
        check(c.rankle_grid_parse(data, len(data), owner, cause), cause)
        self._json = text(c.rankle_grid_json, owner, guess=2 * len(data) + 256)
        self._document = json.loads(self._json)
        # The grid that this one is a reverse or a shuffle of, the method, and its arguments.
        self._source: tuple[Grid, str, tuple[int, ...]] | None = None
        self._hold(made(c.rankle_space, c.rankle_grid_space, owner), owner, Parameters(self._document["parameters"]))

    def _hold(self, handle: c.rankle_space, owner: c.rankle_grid, parameters: Parameters) -> None:
        self._core = _Core(handle, owner, parameters)
        self._size, self._ranks = self._core.size, range(self._core.size)

    def _arranged(self, method: str, *arguments: int) -> Grid:
        other = Grid.__new__(Grid)
        other._json, other._document, other._source = self._json, self._document, (self, method, arguments)
        space = getattr(self._of_indexes().space, method)(*arguments)
        other._hold(space._core.handle, self._core.owner, self._core.parameters)
        return other

    @property
    def parameters(self) -> dict[str, tuple[Value, ...]]:
        """Each name with its values."""
        return dict(self._core.parameters.values)

    @property
    def conditions(self) -> tuple[str, ...]:
        """The conditions, as they were written."""
        return tuple(self._document["conditions"])

    @property
    def items(self) -> None:
        """None, as each parameter has values of its own."""

    @property
    def json(self) -> str:
        """The text that gives the same grid, with the same ranks, in every later version and to the command."""
        if self._source:
            raise ValueError("JSON holds no reverse or shuffle; store the grid without it, or pickle this one")
        return self._json

    def __reduce__(self) -> tuple[Any, ...]:
        if self._source:
            source, method, arguments = self._source
            return operator.methodcaller(method, *arguments), (source,)
        return Grid, (self._json,)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Space):
            return NotImplemented
        return isinstance(other, Grid) and (self._json, self.name) == (other._json, other.name)

    def __hash__(self) -> int:
        return hash(self._json)

    def __repr__(self) -> str:
        if self._source:
            source, method, arguments = self._source
            return f"{source!r}.{method}({', '.join(map(str, arguments))})"
        said = {key: value for key, value in self._document.items() if (key, value) != ("order", [*self.parameters])}
        return f"rankle.Grid({json.dumps(said, ensure_ascii=False)!r})"

    def where(
        self,
        *conditions: str,
        order: Sequence[str] | Literal["auto"] | None = None,
        table_mib: SupportsIndex | None = None,
    ) -> Grid:
        """The objects that meet more conditions, which are expressions on the names. Each call builds a table.

        `order` lists the names in the sequence in which ranks compare them, and "auto" searches for one that makes the
        table small; `json` and pickles keep the one found. `table_mib` sets the limit on the table.

        >>> list(rankle.grid(x=[1, 2, 4], y=[1, 2]).where("x > y", order=["y", "x"]))
        [{'x': 2, 'y': 1}, {'x': 4, 'y': 1}, {'x': 4, 'y': 2}]
        """
        if self._source:
            source, method, arguments = self._source
            return source.where(*conditions, order=order, table_mib=table_mib)._arranged(method, *arguments)
        texts = [c_text(condition, "a condition").decode() for condition in conditions]
        document = self._document | {"conditions": [*self.conditions, *texts]}
        if order is not None:
            document["order"] = order if isinstance(order, str) else list(order)
        if table_mib is not None:
            document["table-mib"] = natural(table_mib, "table_mib")
        return _of_document(document)

    def reversed(self) -> Grid:
        """The grid in the opposite order."""
        return self._arranged("reversed")

    def shuffled(self, seed: SupportsIndex) -> Grid:
        """The grid in a scattered order that depends on the seed alone."""
        return self._arranged("shuffled", natural(seed, "a seed"))

    def unrank(self, ranks: Any, *, threads: SupportsIndex = 1) -> Columns:  # type: ignore[override]
        """The objects of an array of ranks, as columns."""
        return self._core.parameters.columns(
            _batches.unrank(self._core.indexes.on(threads), ranks, self._core.compact, None)
        )

    def rank(self, columns: Any, *, threads: SupportsIndex = 1) -> Any:  # type: ignore[override]
        """The ranks of the objects in a DataFrame or a dictionary of columns, which may have other columns too.

        >>> rankle.grid(x=[8, 16], mode=["a", "b"]).rank({"x": [16, 8], "mode": ["b", "a"], "seconds": [0.3, 0.5]})
        array([3, 0], dtype=uint64)
        """
        return self._rank(columns, _batches.rank, threads)

    def unrank_words(self, ranks: Any, *, threads: SupportsIndex = 1) -> Columns:  # type: ignore[override]
        """Like `unrank`, for ranks as `rank_words` gives them."""
        rows = _batches.unrank_words(self._core.indexes.on(threads), ranks, self._core.compact, None)
        return self._core.parameters.columns(rows)

    def rank_words(self, columns: Any, *, threads: SupportsIndex = 1) -> Any:  # type: ignore[override]
        """Like `rank`, with each rank as `words_per_rank` numbers of `uint64`, least significant first."""
        return self._rank(columns, _batches.rank_words, threads)

    def _rank(self, columns: Any, rank: Callable[[Core, Array, None], Array], threads: SupportsIndex) -> Any:
        rows, plain = self._core.parameters.rows(columns), self._of_indexes().space
        core = self._core.indexes.on(threads)
        try:
            ranks = rank(core, rows, None)
            return ranks if ranks.ndim else int(ranks.item())
        except ValueError:
            for at, row in enumerate(rows.reshape(-1, self.width)):
                if row.tolist() not in plain:
                    self._core.judge(c.RANKLE_BAD_OBJECT, row.tobytes(), f"in row {at}, ")
            raise

    def sample(  # type: ignore[override]
        self,
        count: SupportsIndex,
        seed: SupportsIndex | None = None,
        *,
        distinct: bool = False,
        weights: Table | None = None,
        threads: SupportsIndex = 1,
    ) -> list[dict[str, Any]]:
        """Random objects. `weights` are given as `best` takes costs, and are 1 for a parameter that is left out."""
        return super().sample(count, seed, distinct=distinct, weights=weights, threads=threads)  # type: ignore[return-value]

    def sampler(
        self,
        seed: SupportsIndex | None = None,
        *,
        distinct: bool = False,
        weights: Table | None = None,
        threads: SupportsIndex = 1,
    ) -> GridSampler:
        """An iterator of random objects, which also fills columns."""
        table = None if weights is None else self._core.parameters.table(weights, 1, "weights")
        return GridSampler(self._core.on(threads), seed, distinct, table)

    def best(self, costs: Table) -> Iterator[tuple[dict[str, Any], float]]:  # type: ignore[override]
        """The objects with their costs, from the cheapest up. A parameter that is left out costs nothing.

        Each name has a list in the order of its values, or a mapping from them. A DataFrame may have the names as its
        columns or as its rows.

        >>> plans = rankle.grid(cores=[2, 4], disk=["hdd", "ssd"]).where("cores == 4 or disk == 'ssd'")
        >>> next(plans.best({"cores": [10, 19], "disk": {"hdd": 2, "ssd": 7.5}}))
        ({'cores': 2, 'disk': 'ssd'}, 17.5)
        """
        return _weights.best(self._core, self._core.parameters.table(costs, 0, "costs"))

    def count_by_position(self) -> dict[str, dict[Value, int]]:  # type: ignore[override]
        """For each name, how many objects have each of its values.

        >>> rankle.grid(x=[1, 2, 4], y=[1, 2]).where("x > y").count_by_position()
        {'x': {1: 0, 2: 1, 4: 2}, 'y': {1: 2, 2: 1}}
        """
        rows = zip(self.parameters.items(), super().count_by_position())
        return {name: dict.fromkeys(values, 0) | dict(zip(values, row)) for (name, values), row in rows}


class GridSlice(_Dictionaries, Slice[Any]):
    """The objects of a grid at a range of ranks. Slicing and `shard` make one, in constant time."""

    def __reduce__(self) -> tuple[Any, ...]:
        return GridSlice, (self._space, self._ranks)


class GridSampler(Sampler[Any]):
    """Draws a grid's objects, as dictionaries or as columns; `Grid.sampler` makes one."""

    _core: _Core

    def __next__(self) -> dict[str, Any]:  # type: ignore[override]
        return super().__next__()  # type: ignore[return-value]

    def columns(self, count: SupportsIndex) -> Columns:
        """The next objects. There are fewer than `count` only if none is left to draw."""
        rows: Array = self._rows(count, self._core.compact)
        return self._core.parameters.columns(rows)
