"""A finished drawing. Its coordinates are millimetres on the sheet, to the right and down."""

from typing import Literal, TypeAlias

from attrs import frozen

from ..trace import Message

SHEET_WIDTH = 160.0
LINE_HEIGHT = 3.6  # of text

# The first five are lines, and the others fill a closed outline. None needs colour.
Style: TypeAlias = Literal[
    "line", "thin", "thick", "dashed", "grid", "grey", "dark", "black", "white", "hatched"
]
# On which side of its point a text stands.
Side: TypeAlias = Literal["on", "above", "below", "left", "right", "upright"]


@frozen
class Stroke:
    """A line through points. With a `radius`, a circle round each of them."""

    style: Style
    x: tuple[float, ...]
    y: tuple[float, ...]
    radius: float = 0.0


@frozen
class Label:
    """A text on the sheet, on one `side` of its point."""

    text: Message
    x: float
    y: float
    side: Side = "on"


@frozen
class Drawing:
    """Later strokes cover earlier ones. A report translates the caption and the labels."""

    caption: str
    strokes: tuple[Stroke, ...]
    labels: tuple[Label, ...]
