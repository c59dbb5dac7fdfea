"""A grid's parameters: from Python's values to JSON, and between elements and the values that they stand for."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import islice
from typing import Any, TypeAlias

import numpy as np

from ._arrays import Array
from ._items import Items, Unordered
from ._weights import Table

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
                raise ValueError(f"there is no parameter {name!r}; the names are {_some(self.values)}")

    def _each(self, named: Any, what: str) -> Iterator[tuple[str, Any]]:
        if not hasattr(named, "keys"):
            raise TypeError(f"a grid takes {what} by name, as in a dict, and not a {type(named).__name__}")
        for name in self.values:
            if name not in named:
                raise ValueError(f"{name!r} is missing from the {what}")
            yield name, named[name]

    def _element(self, name: str, value: Any) -> int:
        if (element := self._indexes[name].get(value)) is None:
            raise ValueError(f"{name!r} is never {value!r}; its values are {_some(self.values[name])}")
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
            raise ValueError(f"the columns differ in shape: {_some(sorted(shapes))}")
        elements = [[self._element(name, value) for value in column.flat] for name, column in given.items()]
        return np.array(elements, np.uint32).T.reshape(*shapes.pop(), len(given))

    def table(self, given: Table, neutral: float) -> Table:
        """Costs or weights by position. A parameter that has none by name gets the neutral number for every value."""
        if not isinstance(given, Mapping):
            return given
        self._check_names(given)
        rows = []
        for name, values in self.values.items():
            row = given.get(name, [neutral] * len(values))
            if hasattr(row, "keys"):
                by_element = {self._element(name, value): number for value, number in row.items()}
                if missing := [value for element, value in enumerate(values) if element not in by_element]:
                    raise ValueError(f"{name!r} has no number for {_some(missing)}")
                row = [by_element[element] for element in range(len(values))]
            elif len(row) != len(values):
                raise ValueError(f"{name!r} needs a number for each of its {len(values)} values, but has {len(row)}")
            rows.append(row)
        return rows


def _some(items: Iterable[Any]) -> str:
    shown = list(map(repr, islice(items, 13)))
    return ", ".join(shown[:12] + ["..."] * (len(shown) > 12))
