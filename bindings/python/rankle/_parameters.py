"""A grid's parameters: from Python's values to JSON, and between elements and the values that they stand for."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import islice
from typing import Any, TypeAlias

import numpy as np

from ._arrays import Array
from ._items import Items, Unordered
from ._tables import Labelled, are_default, in_order, labelled_rows, some
from ._weights import Table, entries_of

Value: TypeAlias = int | float | str | bool
Columns: TypeAlias = dict[str, Array]

_MOST_VALUES = 2**20


def _plain(name: str, value: Any) -> Value:
    value = value.item() if isinstance(value, np.bool_ | np.number | np.str_) else value
    if not isinstance(value, int | float | str):
        advice = "; use a word such as 'none'" if value is None else ""
        raise TypeError(f"a value of {name!r} is an int, a float, a str or a bool, not {type(value).__name__}{advice}")
    return value


def listed(name: str, values: Iterable[Any]) -> list[Value]:
    """A caller's values of one parameter."""
    if not isinstance(name, str):
        raise TypeError(f"a parameter's name is a str, not {type(name).__name__}")
    if isinstance(values, set | frozenset):
        raise Unordered(f"ranks follow the order of the values of {name!r}, which a set lacks; sort it")
    if isinstance(values, str | bytes | Mapping) or not isinstance(values, Iterable):
        raise TypeError(f"{name!r} needs a list of values, even of one, and not a {type(values).__name__}")
    found = [_plain(name, value) for value in islice(values, _MOST_VALUES + 1)]
    if len(found) > _MOST_VALUES:
        raise ValueError(f"{name!r} has more than {_MOST_VALUES} values")
    return found


def _column(values: Sequence[Value]) -> Array:
    """NumPy would make words of numbers among words, and round large integers among floats."""
    kinds = set(map(type, values))
    is_uniform = len(kinds) == 1 or kinds == {int, float} and all(float(value) == value for value in values)
    return np.array(values, None if is_uniform and str not in kinds else object)


class Parameters(Items):
    """Element i at a position stands for value i of its parameter, and an object is a dictionary."""

    def __init__(self, values: Mapping[str, Sequence[Value]]) -> None:
        super().__init__(())
        self.values = {name: tuple(each) for name, each in values.items()}

    @cached_property
    def _indexes(self) -> dict[str, dict[Value, int]]:
        return {name: {value: at for at, value in enumerate(each)} for name, each in self.values.items()}

    @cached_property
    def _arrays(self) -> Columns:
        return {name: _column(each) for name, each in self.values.items()}

    @cached_property
    def may_mislead(self) -> bool:
        """Whether an element could be taken for the value that it stands for."""
        pairs = (pair for each in self.values.values() for pair in enumerate(each))
        return any(not isinstance(value, str) and value != at for at, value in pairs)

    def check_rules(self, name: str) -> None:
        raise TypeError("a grid takes conditions on its names; for rules on indexes, use rankle.space(grid.name)")

    def decode(self, elements: Iterable[int]) -> Any:
        return {name: each[element] for (name, each), element in zip(self.values.items(), elements)}

    def _check_names(self, names: Iterable[Any]) -> None:
        for name in names:
            if name not in self.values:
                raise ValueError(f"there is no parameter {name!r}; the names are {some(self.values)}")

    def _each(self, named: Any, what: str) -> Iterator[tuple[str, Any]]:
        if not hasattr(named, "keys"):
            raise TypeError(f"a grid takes {what} by name, as in a dict, and not a {type(named).__name__}")
        for name in self.values:
            if name not in named:
                raise ValueError(f"{name!r} is missing from the {what}")
            yield name, named[name]

    def _element(self, name: str, value: Any) -> int:
        if (element := self._indexes[name].get(value)) is None:
            raise ValueError(f"{name!r} is never {value!r}; its values are {some(self.values[name])}")
        return element

    def encode(self, chosen: Any) -> list[int]:
        self._check_names(chosen.keys() if hasattr(chosen, "keys") else ())
        return [self._element(name, value) for name, value in self._each(chosen, "values")]

    def columns(self, rows: Array) -> Columns:
        """The values of the objects along the last axis."""
        return {name: values.take(rows[..., at]) for at, (name, values) in enumerate(self._arrays.items())}

    def rows(self, columns: Any) -> Array:
        """The inverse of `columns`. Other columns than the parameters' are passed over."""
        given = {name: np.asarray(column, object) for name, column in self._each(columns, "columns")}
        if len(shapes := {column.shape for column in given.values()}) > 1:
            raise ValueError(f"the columns differ in shape: {some(sorted(shapes))}")
        elements = [[self._element(name, value) for value in column.flat] for name, column in given.items()]
        return np.array(elements, np.uint32).T.reshape(*shapes.pop(), len(given))

    def table(self, given: Table, neutral: float, what: str) -> Table:
        """Costs or weights by position. A parameter that has none by name gets the neutral number for every value."""
        named = given if isinstance(given, Mapping) else self._named_rows(given, what)
        self._check_names(named)
        return [
            self._row(name, named[name], what) if name in named else [neutral] * len(values)
            for name, values in self.values.items()
        ]

    def _named_rows(self, table: Table, what: str) -> dict[Any, Any]:
        if isinstance(table, set | frozenset):
            raise Unordered(f"{what} have a row for each parameter in turn, and a set has no order")
        labels, rows = labelled_rows(table, self.values)
        if labels and not are_default(labels):
            if len(set(labels)) < len(labels):
                raise ValueError(f"a label comes twice among {some(labels)}")
            return dict(zip(labels, rows))
        if len(rows) != len(self.values):
            raise ValueError(f"{what} need a row for each of {len(self.values)} parameters, but have {len(rows)}")
        return dict(zip(self.values, rows))

    def _row(self, name: str, given: Any, what: str) -> list[Any]:
        """A table is as wide as all parameters need, so it has NaN where this one has no value."""
        values = self.values[name]
        if isinstance(given, Mapping):
            by_element = {self._element(name, value): number for value, number in given.items()}
            if missing := [value for element, value in enumerate(values) if element not in by_element]:
                raise ValueError(f"{name!r} has no number for {some(missing)}")
            return [by_element[element] for element in range(len(values))]
        labels, row = entries_of(given, what)
        kept = [at for at, number in enumerate(row) if not (isinstance(number, float) and math.isnan(number))]
        if labels and (not are_default(labels) or kept != list(range(len(kept)))):
            found = Labelled([labels[at] for at in kept], [row[at] for at in kept])
        else:
            count = kept[-1] + 1 if kept else 0
            found = Labelled(labels and labels[:count], row[:count])
        row = in_order(found, values, f"values of {name!r}", "to go by place, give a list for each parameter")
        if len(row) != len(values):
            raise ValueError(f"{name!r} needs a number for each of its {len(values)} values, but has {len(row)}")
        return row
