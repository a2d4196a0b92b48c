"""A magnitude in N, mm and s, with the unit in which to show it."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np
from attrs import frozen

from ..errors import InputError, quoted
from .naming import describe, mass_hint
from .number import DecimalMark, split_number
from .rates import refuse_mixed_rates
from .unit import ONE, Unit, read_unit

Magnitude: TypeAlias = Any  # a float, or an array of them


@frozen(eq=False)
class Measure:
    """`magnitude` is always in N, mm and s; `shown` is the same in `unit`."""

    magnitude: Magnitude
    unit: Unit = ONE

    @property
    def shown(self) -> Magnitude:
        return self.magnitude if self.unit.factor == 1 else self.magnitude / self.unit.factor


def read_measure(text: str, decimal: DecimalMark | None = None) -> Measure:
    """Read `35 MPa`, `1 395,0 kNm` or `85 %`."""
    number, rest = split_number(text, decimal)
    if rest.startswith(("±", "+", "..")) or (
        rest.lstrip("-–/ ")[:1].isdigit() and rest[:2] != "1/"
    ):
        raise InputError(f"{quoted(text)} is not one value; write one number and its unit")
    try:
        unit = read_unit(rest)
        return Measure(float(Fraction(number) * unit.size), unit)
    except InputError as error:
        raise error.at(f"in {quoted(text)}") from None
    except OverflowError:
        raise InputError(f"{quoted(text)} is too large; check the number") from None


def stack(measures: Sequence[Measure]) -> Measure:
    """A list of single values as one array, shown in the unit of the first."""
    if not measures:
        raise InputError("the list is empty; give at least one value")
    first = measures[0].unit
    for number, measure in enumerate(measures, 1):
        if np.ndim(measure.magnitude):
            raise InputError(f"entry {number} is itself a list; a list holds single values")
        if measure.unit.dimension != first.dimension:
            raise InputError(
                f"entry {number} is {describe(measure.unit)}, but entry 1 is {describe(first)}; "
                "give every entry a unit of the same kind."
                + mass_hint(first.dimension, measure.unit.dimension)
            )
    refuse_mixed_rates({measure.unit for measure in measures})
    return Measure(np.array([measure.magnitude for measure in measures], dtype=float), first)


def broadcast(one: tuple[int, ...], other: tuple[int, ...]) -> tuple[int, ...]:
    """The shape of two sweeps together."""
    try:
        return np.broadcast_shapes(one, other)
    except ValueError:
        lengths = [" by ".join(map(str, shape)) for shape in (other, one)]
        raise InputError(
            f"a list of {lengths[0]} entries meets one of {lengths[1]}; give them one length"
        ) from None
