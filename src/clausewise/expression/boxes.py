"""Typeset mathematics, independent of any file format."""

from collections.abc import Callable
from typing import TypeAlias

from attrs import evolve, frozen


@frozen
class Letters:
    """A symbol or a subscript."""

    text: str
    italic: bool = False


@frozen
class Digits:
    """A number as it is printed."""

    text: str


@frozen
class Operator:
    """A sign with space on both sides, such as + or ≤."""

    text: str


@frozen
class Bracket:
    """A bracket whose partner stands on another line."""

    text: str


@frozen
class UnitText:
    """A unit, set upright after a thin space."""

    text: str


@frozen
class Words:
    """Upright prose within a formula, which a report translates."""

    text: str


@frozen
class Row:
    """Boxes side by side."""

    items: tuple["Box", ...]


@frozen
class Fraction:
    """One box over another, with a bar between them."""

    above: "Box"
    below: "Box"


@frozen
class Subscript:
    """A box with another set low beside it."""

    base: "Box"
    script: "Box"


@frozen
class Superscript:
    """A box with another set high beside it."""

    base: "Box"
    script: "Box"


@frozen
class Root:
    """A square root."""

    body: "Box"


@frozen
class Fenced:
    """A box in brackets that grow with it."""

    body: "Box"
    opening: str = "("
    closing: str = ")"


@frozen
class Cases:
    """The branches of a piecewise formula, each a value and its condition."""

    rows: tuple[tuple["Box", "Box"], ...]  # a value, and when it applies


Box: TypeAlias = (
    Letters
    | Digits
    | Operator
    | Bracket
    | UnitText
    | Words
    | Row
    | Fraction
    | Subscript
    | Superscript
    | Root
    | Fenced
    | Cases
)


def row(*items: Box) -> Row:
    """The boxes side by side."""
    return Row(items)


def flat(box: Box) -> list[Box]:
    """The items of a row and of the rows within it."""
    return [leaf for item in box.items for leaf in flat(item)] if isinstance(box, Row) else [box]


def listed(items: list[Box], separator: str) -> Row:
    """The boxes side by side, with the separator between them."""
    return Row(tuple(part for item in items for part in (Operator(separator), item))[1:])


def map_children(box: Box, change: Callable[[Box], Box]) -> Box:
    """The same box, with each box directly inside it changed."""
    match box:
        case Row(items):
            return Row(tuple(map(change, items)))
        case Fraction(a, b) | Subscript(a, b) | Superscript(a, b):
            return type(box)(change(a), change(b))
        case Root() | Fenced():
            return evolve(box, body=change(box.body))
        case Cases(rows):
            return Cases(tuple((change(value), change(when)) for value, when in rows))
    return box
