"""Matching a group's points with a space's values, positions or cells."""

import ctypes
import re
from collections.abc import Sequence
from collections.abc import Set as AbstractSet
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from . import _c as c
from ._abi import choice
from ._calls import check
from ._group import Group
from ._items import Flagged
from ._names import are_indexes, are_out_of_order, may_mislead, numbering
from ._parameters import Parameters
from ._space import Space
from ._tables import some

Action: TypeAlias = Literal["values", "positions", "cells"]

_ACTIONS = {"values": c.RANKLE_ACTION_VALUES, "positions": c.RANKLE_ACTION_POSITIONS, "cells": c.RANKLE_ACTION_CELLS}


def action_code(on: Action) -> int:
    return choice(on, _ACTIONS, "on")


def _own_names(space: Space[Any], on: Action) -> Sequence[Any] | None:
    """The space's items, or a grid's parameters or the values that they share, if those are what the group moves."""
    items = space._core.items
    if isinstance(items, Parameters):
        lists = set(items.values.values())
        return tuple(items.values) if on == "positions" else lists.pop() if on == "values" and len(lists) == 1 else None
    return items.items if items and on == ("positions" if isinstance(items, Flagged) else "values") else None


def default_action(given: Group | str | ArrayLike, space: Space[Any]) -> Action:
    items = space._core.items
    if isinstance(items, Flagged) and not _names_items(given, items.items):
        raise ValueError(
            'say what the group moves in a subset of items: on="positions" for the items, '
            'on="values" to exchange in and out, or on="cells" for both'
        )
    return "positions" if isinstance(items, Flagged | Parameters) else "values"


def _names_items(given: Group | str | ArrayLike, items: Sequence[Any]) -> bool:
    """Whether a group's points are the items, by names that cannot be the flags 0 and 1."""
    names, text = (numbering(items) or {}).keys(), given._cycles if isinstance(given, Group) else given
    if isinstance(text, str):
        points = set(map(int, re.findall(r"-?\d+", text))) if text.lstrip().startswith("(") else set()
        return points <= names and not points <= {0, 1}
    if isinstance(given, Group):
        is_named = given._has_names and set(given.points) == names
    else:
        is_named = isinstance(given, list | tuple) and bool(given) and _list_names(given, names)
    return is_named and not names <= {0, 1}


def _list_names(rows: Sequence[Any], names: AbstractSet[Any]) -> bool:
    return all(isinstance(row, list | tuple) and numbering(row) and names == set(row) for row in rows)


def _degree(space: Space[Any], on: Action) -> int:
    degree = ctypes.c_uint32()
    check(c.rankle_space_degree(space._core.handle, action_code(on), degree))
    return degree.value


def acting_group(given: Group | str | ArrayLike, space: Space[Any], on: Action) -> Group:
    """A caller's group, whose points either have the space's names or are to be taken in order."""
    names = _own_names(space, on)
    if isinstance(given, Group):
        group = given
    elif isinstance(given, str) and given.lstrip().startswith("("):
        if names and may_mislead(names):
            return _cycles_of_names(given, names)
        group = Group(given, _degree(space, on) or None)
    else:
        group = Group(given if isinstance(given, str | np.ndarray) or not names else _rows_of_indexes(given, names))
    if on == "cells" and group._factors:
        sides: list[Action] = ["positions", "values"]
        factors = [aligned(acting_group(each, space, side), space, side) for each, side in zip(group._factors, sides)]
        return group if all(a is b for a, b in zip(factors, group._factors)) else factors[0].on_cells(factors[1])
    if group._cycles and names and may_mislead(names):
        return _cycles_of_names(group._cycles, names)
    if group._is_degree_guessed and on != "values" and group.degree < (whole := _degree(space, on)):
        raise ValueError(
            f"the cycles show {group.degree} points, and the space has {whole} {on}; give the Group degree={whole} "
            "to leave the rest alone, or the degree of one factor of a product to act on each factor at once"
        )
    return _matched(group, names, on)


def _cycles_of_names(text: str, names: Sequence[Any]) -> Group:
    index = numbering(names)

    def renumber(found: re.Match[str]) -> str:
        if index is None or int(found[0]) not in index:
            raise ValueError(f"the items are numbers, so cycles name them, but {found[0]} is not exactly one of them")
        return str(index[int(found[0])])

    return Group(re.sub(r"-?\d+", renumber, text), len(names))._renamed(names)


def _rows_of_indexes(rows: Any, names: Sequence[Any]) -> Any:
    """Rows that list the items. Where those are the indexes in another order, `aligned` does this."""
    index = numbering(names)
    if index is None or index.keys() == set(range(len(names))) or not isinstance(rows, list | tuple):
        return rows
    return [[index[name] for name in row] for row in rows] if _list_names(rows, index.keys()) else rows


def _matched(group: Group, names: Sequence[Any] | None, on: Action) -> Group:
    """Refuses to take the points in order where their names suggest something else."""
    points, theirs = group.points, range(group.degree) if names is None else names
    index = numbering(theirs)
    if index is None or len(theirs) != len(points) or index.keys() == set(points):
        return group
    if group._has_names:
        if names is None and on != "values":
            if are_out_of_order(points):
                raise ValueError(
                    f"the group's points are numbers that do not ascend, so which of the {on} each moves is in doubt; "
                    "number the nodes from 0, or make them the items of subsets"
                )
        elif not index.keys().isdisjoint(points) or not (are_indexes(points) or are_indexes(theirs)):
            stray = next(point for point in points if point not in index)
            raise ValueError(
                f"the group's point {stray!r} is not among the space's {on}; make the space of the group's points, "
                "or give group.generators to match the two in order"
            )
    return group._renamed(theirs) if may_mislead(theirs) else group


def aligned(group: Group, space: Space[Any], on: Action) -> Group:
    """The group with its points in the space's order, if the two have the same names for them."""
    return group._in_order_of(_own_names(space, on) or range(group.degree))


def check_parameters(group: Group, space: Space[Any], on: Action) -> None:
    """A group moves the indexes of a grid's values, so they must stand for the same values wherever they go."""
    items = space._core.items
    if not isinstance(items, Parameters):
        return
    if on == "cells":
        sides: list[Action] = ["positions", "values"]
        for factor, side in zip(group._factors or (), sides):
            check_parameters(factor, space, side)
        return
    names, moves = list(items.values), group.generators.tolist()
    if on == "values":
        pairs = [(names[0], name) for name in names] if group.order > 1 else []
    else:
        pairs = [(name, names[at]) for row in moves if len(row) == len(names) for name, at in zip(names, row)]
    for first, second in pairs:
        if first != second and items.values[first] != items.values[second]:
            raise ValueError(
                f"the group {'renames the values of' if on == 'values' else 'exchanges'} {first!r} and {second!r}, so they "
                f"must list the same values in one order, and not {some(items.values[first])} "
                f"beside {some(items.values[second])}"
            )
