"""Matching a group's points with a space's values, positions or cells."""

import ctypes
import re
from collections.abc import Sequence
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from . import _c as c
from ._abi import choice
from ._calls import check
from ._group import Group
from ._items import Flagged
from ._names import are_indexes, are_out_of_order, may_mislead, numbering
from ._space import Space

Action: TypeAlias = Literal["values", "positions", "cells"]

_ACTIONS = {"values": c.RANKLE_ACTION_VALUES, "positions": c.RANKLE_ACTION_POSITIONS, "cells": c.RANKLE_ACTION_CELLS}


def action_code(on: Action) -> int:
    return choice(on, _ACTIONS, "on")


def _own_names(space: Space[Any], on: Action) -> Sequence[Any] | None:
    """The space's items, if those are what the group moves."""
    items = space._core.items
    return items.items if items and on == ("positions" if isinstance(items, Flagged) else "values") else None


def acting_group(given: Group | str | ArrayLike, space: Space[Any], on: Action) -> Group:
    """A caller's group, whose points either have the space's names or are to be taken in order."""
    names = _own_names(space, on)
    if isinstance(given, Group):
        group = given
    elif isinstance(given, str) and given.lstrip().startswith("("):
        if names and may_mislead(names):
            return _cycles_of_names(given, names)
        degree = ctypes.c_uint32()
        check(c.rankle_space_degree(space._core.handle, action_code(on), degree))
        group = Group(given, degree.value or None)
    else:
        group = Group(given if isinstance(given, str | np.ndarray) or not names else _rows_of_indexes(given, names))
    if on == "cells" and group._factors:
        sides: list[Action] = ["positions", "values"]
        factors = [aligned(acting_group(each, space, side), space, side) for each, side in zip(group._factors, sides)]
        return group if all(a is b for a, b in zip(factors, group._factors)) else factors[0].on_cells(factors[1])
    if group._cycles and names and may_mislead(names):
        return _cycles_of_names(group._cycles, names)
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
    are_named = all(isinstance(row, list | tuple) and numbering(row) and index.keys() == set(row) for row in rows)
    return [[index[name] for name in row] for row in rows] if are_named else rows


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
