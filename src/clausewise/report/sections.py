"""A described section among the inputs."""

import re
from collections.abc import Iterator, Mapping

from ..clause.trace import Figure, phrase
from ..language import Language
from .document import Block, Inline, Inlines, Paragraph, Picture, Strong, Table
from .section_drawing import section_drawing
from .words import key_of, name_of

_PLACES = {
    "bars": phrase("bars"),
    "tendons": phrase("tendons"),
    "links": phrase("links"),
    "bent_up": phrase("bent-up bars"),
    "ducts": phrase("ducts"),
    "outline": phrase("outline"),
    "hole": phrase("hole"),
}
_FLAT_NAME = re.compile(rf"(?:({'|'.join(_PLACES)})_(?:(\d+)_)?)?(.+)")


def section_blocks(name: str, figures: Mapping[str, Figure], _: Language) -> Iterator[Block]:
    """A row for the concrete, and one for each table of steel. Then its drawing."""
    rows: dict[str, list[Inline]] = {}
    tables: dict[str, dict[str, Figure]] = {}
    for flat, figure in figures.items():
        found = _FLAT_NAME.fullmatch(flat)
        assert found
        place, number, symbol = found.groups()
        tables.setdefault(f"{place or ''} {number or ''}".strip(), {})[symbol] = figure
        label = f"{_.word(_PLACES[place])} {number or ''}".strip() if place else _("section")
        row = rows.setdefault(label, [])
        row += [
            *["; "] * bool(row),
            *key_of(symbol, _),
            f"\u00a0=\u00a0{_.figure(figure, most=500)}",
        ]
    yield Paragraph([Strong(_("Section")), " ", name_of(name)], "label")
    cells: list[list[Inlines]] = [[[label], row] for label, row in rows.items()]
    yield Table((), cells, small=True)
    if drawing := section_drawing(tables, _PLACES):
        yield Picture(drawing)
