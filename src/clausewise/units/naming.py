"""What a dimension is called, and the unit in which it is shown unless the user chooses."""

from collections.abc import Iterable

from .dimension import ACCELERATION, NUMBER, Dimension
from .unit import Unit, read_unit, unit_of

_COMMON = {
    read_unit(text).dimension: (name, read_unit(text))
    for name, text in [
        ("a plain number", ""),
        ("a force", "kN"),
        ("a moment", "kNm"),
        ("a stress", "MPa"),
        ("a length", "mm"),
        ("an area", "mm2"),
        ("a volume", "m3"),
        ("a second moment of area", "m4"),
        ("a force per length", "kN/m"),
        ("a weight density", "kN/m3"),
        ("a bending stiffness", "kNm2"),
        ("a mass", "t"),
        ("a mass per length", "kg/m"),
        ("a mass per area", "kg/m2"),
        ("a mass density", "kg/m3"),
        ("a time", "years"),
        ("a frequency", "1/s"),  # Hz would be wrong for an angular frequency
        ("a length per time", "mm/year"),
        ("an acceleration", "m/s2"),
        ("a temperature difference", "K"),
    ]
}


def usual_unit(dimension: Dimension) -> Unit:
    """The one that engineers expect, such as kNm for a moment."""
    return _COMMON[dimension][1] if dimension in _COMMON else base_unit(dimension)


def base_unit(dimension: Dimension) -> Unit:
    """The unit of the coherent system: N, mm, MPa."""
    if dimension in _COMMON and _COMMON[dimension][1].size == 1:
        return _COMMON[dimension][1]
    return unit_of(zip(("N", "mm", "s", "K"), dimension, strict=True))


def describe(unit: Unit) -> str:
    """`a force (kN)`, for messages."""
    if unit.dimension == NUMBER:
        return "a plain number"
    name = _COMMON[unit.dimension][0] if unit.dimension in _COMMON else "a quantity"
    return f"{name} ({unit.text})"


def mass_hint(one: Dimension, other: Dimension) -> str:
    """The cure, if two dimensions differ only as mass and weight do."""
    if ACCELERATION in (one.over(other), other.over(one)):
        return " A mass is not a force: convert it yourself (1 t weighs about 9.81 kN)."
    return ""


def unit_among(dimension: Dimension, candidates: Iterable[Unit]) -> Unit:
    """The first candidate of this dimension, so that a result reads like its operands."""
    fitting = (unit for unit in candidates if unit.dimension == dimension != NUMBER)
    return next(fitting, None) or usual_unit(dimension)
