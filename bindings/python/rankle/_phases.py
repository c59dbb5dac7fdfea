"""Phases: exact fractions of a turn going in, and arrays coming out."""

import ctypes
import numbers
import re
from collections.abc import Iterable
from fractions import Fraction
from typing import Any, Literal, TypeAlias

import numpy as np

from ._abi import choice
from ._arrays import Array

Phase: TypeAlias = Fraction | int | str
PhaseForm: TypeAlias = Literal["turns", "factors", "numerators"]


def _is_whole_float(phase: Any) -> bool:
    return isinstance(phase, float | np.floating) and float(phase).is_integer()


def _check_whole(turns: int) -> None:
    """A parity or the index of a momentum would pass for whole turns."""
    if turns:
        raise ValueError(
            f"a phase is a fraction of a turn, so {turns} would mean the same as 0; write 0 for the parity +1, "
            "'1/2' for the parity -1, and Fraction(k, n) for the momentum k on n sites"
        )


def _fraction(phase: Any) -> Fraction:
    if isinstance(phase, str):
        if not re.fullmatch(r"\s*[-+]?\d+(/0*[1-9]\d*)?\s*", phase):
            raise ValueError(f"a phase is an exact fraction of a turn, such as '1/24', and not {phase!r}")
        if "/" not in phase:
            _check_whole(int(phase))
        return Fraction(phase) % 1
    if not isinstance(phase, bool) and (isinstance(phase, numbers.Integral) or _is_whole_float(phase)):
        _check_whole(int(phase))
    if isinstance(phase, bool) or not isinstance(phase, numbers.Rational):
        kind = type(phase).__name__
        raise TypeError(
            f"a phase is an exact fraction of a turn, such as Fraction(1, 24), and not the {kind} {phase!r}"
        )
    return Fraction(int(phase.numerator), int(phase.denominator)) % 1


def fractions(phases: Iterable[Phase]) -> tuple[Fraction, ...]:
    """The caller's phases, each below one turn."""
    if isinstance(phases, str):
        phases = phases.split(",")
    if not isinstance(phases, Iterable) or isinstance(phases, set | frozenset | dict | bytes):
        raise TypeError(f"phases are a list with one for each generator in turn, and not {type(phases).__name__}")
    return tuple(map(_fraction, phases))


def packed(phases: tuple[Fraction, ...]) -> tuple[Any, Any, int]:
    """The numerators, the denominators and their number, as the library takes them."""
    if any(phase.denominator >> 63 for phase in phases):
        raise ValueError("the phases are no character of the group: a denominator is 2**63 or more")
    numerators = (ctypes.c_int64 * len(phases))(*(phase.numerator for phase in phases))
    return numerators, (ctypes.c_uint64 * len(phases))(*(phase.denominator for phase in phases)), len(phases)


def _factors(numerators: Array, denominator: int) -> Array:
    if denominator <= 2:
        return np.asarray(1.0 - 2.0 * numerators)
    is_few = denominator < numerators.size
    turns = np.arange(denominator) if is_few else numerators.astype(np.int64)
    quarters = np.array([1, 1j, -1, -1j])[4 * turns // denominator]
    roots: Array = np.where(4 * turns % denominator, np.exp(2j * np.pi / denominator * turns), quarters)
    return roots.take(numerators) if is_few else roots


def converted(numerators: Array, denominator: int, form: PhaseForm) -> Array:
    """Phases that the library gave, in the form that the caller chose."""
    match choice(form, {"turns": 0, "factors": 1, "numerators": 2}, "phases_as"):
        case 0:
            return np.asarray(numerators / denominator)
        case 1:
            return _factors(numerators, denominator)
        case _:
            return numerators.astype(np.int64)
