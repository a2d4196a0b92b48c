"""A report, independent of its file format. A plain `str` is always text, never markup."""

import re
from base64 import b64encode
from collections.abc import Sequence
from datetime import date
from typing import Literal, TypeAlias

from attrs import frozen

from ..clause.drawings.records import Drawing
from ..expression.boxes import Box
from ..expression.breaking import width
from ..language import Language
from ..results.estimates import Chart

_GAP = 2.5  # letters between columns
_BOLD = 1.15  # the width of a heading's letters
_TO_KEEP_LINES = 0.8  # the smallest type that is better than broken lines
_MOST_IN_CONTENTS = 25

Tone: TypeAlias = Literal["good", "bad", "open", "plain"]


@frozen
class Math:
    """A formula within a line of text."""

    box: Box


@frozen
class Strong:
    """Bold text."""

    text: str


@frozen
class Link:
    """A reference to the heading that has this anchor."""

    label: str | Math
    anchor: str


@frozen
class Badge:
    """A status, in a word and a colour."""

    text: str
    tone: Tone


@frozen
class Bar:
    """A utilisation, drawn against a mark at 1."""

    utilisation: float
    tone: Tone

    FULL_SCALE = 1.25

    @property
    def share(self) -> float:
        return min(max(self.utilisation, 0) / self.FULL_SCALE, 1)

    def in_letters(self, count: int) -> str:
        """Letters have no mark at 1, so the bar ends there, and is full only from there on."""
        filled = int(min(max(self.utilisation, 0), 1) * count)
        return "█" * filled + "░" * (count - filled)


Inline: TypeAlias = str | Math | Strong | Link | Badge | Bar
Inlines: TypeAlias = Sequence[Inline]


@frozen
class Heading:
    """`aside` stands at its right, such as a clause's reference."""

    level: Literal[1, 2, 3]  # a chapter, a section of the file, a step
    content: Inlines
    anchor: str
    aside: Inlines = ()


@frozen
class Paragraph:
    """Running text in one of the report's styles."""

    content: Inlines
    style: Literal["plain", "small", "warning", "values", "caption", "label"] = "plain"


@frozen
class Banner:
    """The verdict at the head of the first page."""

    verdict: str
    content: Inlines
    tone: Tone


@frozen
class Bullets:
    """A list without numbers."""

    items: Sequence[Inlines]


@frozen
class Table:
    """`numeric` holds the columns that are aligned to the right."""

    header: Sequence[Inlines]  # empty for a list of facts
    rows: Sequence[Sequence[Inlines]]
    numeric: Sequence[int] = ()  # the columns that align right
    small: bool = False
    to_sign: bool = False  # its last row has room for handwriting

    def fitted(self, letters: float) -> tuple[list[float], float]:
        """Each column's share of a line of so many letters, and the scale that the type needs.

        The type shrinks a little to keep each cell on one line. Otherwise long texts give way
        first, and it shrinks only if single words would not fit.
        """
        rows = [self.header, *self.rows] if self.header else self.rows
        columns = list(zip(*rows, strict=True))
        if self.to_sign:
            return [0.16, 0.28, 0.28, 0.28], 1
        whole = [max(map(letters_of, own)) + _GAP for own in columns]
        least = [max(map(_longest_word, own)) + _GAP for own in columns]
        for number, cell in enumerate(self.header):
            whole[number] = max(whole[number], _BOLD * letters_of(cell) + _GAP)
            least[number] = max(least[number], _BOLD * _longest_word(cell) + _GAP)
        if sum(whole) <= letters:
            return [length / letters for length in whole], 1
        if self.header and not self.small and sum(whole) * _TO_KEEP_LINES <= letters:
            return [length / sum(whole) for length in whole], letters / sum(whole)
        if sum(least) >= letters:
            return [length / sum(least) for length in least], max(letters / sum(least), 0.6)
        # Capped, so that one very long text does not take the room of all the others.
        wishes = [min(a - b, letters) for a, b in zip(whole, least, strict=True)]
        spare = (letters - sum(least)) / sum(wishes)
        return [(a + spare * b) / letters for a, b in zip(least, wishes, strict=True)], 1

    @property
    def after_numbers(self) -> list[int]:
        """The columns of text that would touch the numbers on their left."""
        count = len(self.rows[0]) if self.rows else 0
        return [n + 1 for n in self.numeric if n + 1 not in self.numeric and n + 1 < count]


@frozen
class Equation:
    """Sides with equals signs between them, and a tag such as its reference."""

    sides: tuple[Box, ...]  # each but the first starts with its sign of relation
    tag: Inlines = ()


@frozen
class Picture:
    """A chart or a drawing, which each writer renders in its own format."""

    chart: Chart | Drawing


@frozen
class Image:
    """A picture of the user's own."""

    content: bytes
    kind: str  # png or jpeg
    pixels: tuple[int, int]
    caption: str = ""

    @property
    def address(self) -> str:
        return f"data:image/{self.kind};base64,{b64encode(self.content).decode('ascii')}"

    def width_within(self, width: float, height: float) -> float:
        """In mm, and no coarser than a screen shows it."""
        across, down = self.pixels
        return min(width, height * across / down, across * 25.4 / 96)


Block: TypeAlias = Image | Heading | Paragraph | Banner | Bullets | Table | Equation | Picture


@frozen
class Document:
    """`opening` is the first page, and the contents stand between it and `body`."""

    title: str
    language: Language
    opening: Sequence[Block]  # what stands before the contents
    body: Sequence[Block]
    footer: str
    author: str
    date: date
    logo: Image | None = None
    template: bytes | None = None  # for Word

    @property
    def contents(self) -> list[Heading]:
        """The headings of the body that a table of contents lists."""
        headings = [block for block in self.body if isinstance(block, Heading)]
        has_sections = any(heading.level == 2 for heading in headings)
        depth = 2 if has_sections or len(headings) > _MOST_IN_CONTENTS else 3
        listed = [heading for heading in headings if heading.level <= depth]
        return listed if listed[2:] else []


def printable(text: str) -> str:
    """Without the control codes and half letters that no format can hold."""
    return re.sub(
        "[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff\u202a-\u202e\u2066-\u2069]",
        " ",
        text,
    )


def letters_of(content: Inlines) -> float:
    """About how many letters wide the content is."""
    return sum(map(_length, content))


def _longest_word(cell: Inlines) -> float:
    lengths = (
        max(map(len, one.split(" "))) if isinstance(one, str) else _length(one) for one in cell
    )
    return min(max(lengths, default=0), 24)


def _length(inline: Inline) -> float:
    """In letters, roughly."""
    match inline:
        case str():
            return len(inline)
        case Math(box):
            return 1.5 * width(box)
        case Link(label):
            return _length(label)
        case Bar():
            return 7
    return len(inline.text) + 2
