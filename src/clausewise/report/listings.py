"""The tables that a step makes."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping

from attrs import evolve

from ..clause.trace import Figure, phrase
from ..language import Language
from ..results.estimates import Listing
from ..units.printing import utilisation_text
from .document import Block, Inlines, Paragraph, Table
from .words import key_of, name_of, prose, rounded

_LAYER = re.compile(r"(bars|tendons) (\d+)")
_FACTOR = re.compile(r"(?<!\S)\d+\.\d+(?= × )")
_MOST_LISTED = 50  # rows of a table beside the verdict
RATINGS = {
    "V_n": phrase("normal rating"),
    "V_r": phrase("exclusive rating"),
    "V_e": phrase("exceptional rating"),
    "V_aj": phrase("rating of one axle"),
}


def listing_blocks(
    listings: Iterable[Listing], _: Language, printed: Mapping[Figure, str] | None = None
) -> Iterator[Block]:
    """Each table under its caption. `printed` has the figures whose digits are settled."""
    for listing in listings:
        if listing.caption:
            yield Paragraph(prose(_.word(listing.caption)), "caption")
        shown = evolve(listing, rows=listing.rows[:_MOST_LISTED]) if listing.summary else listing
        yield from (_listing(piece, printed or {}, _) for piece in shown.pieces())
        if more := len(listing.rows) - len(shown.rows):
            text = _("{count} more rows are in the JSON, and --out writes all.", count=str(more))
            yield Paragraph([text], "small")


def headline(figure: Figure) -> Figure:
    """A result for the first page. A mass that a bridge may carry is never rounded up."""
    if figure.unit == "t" and isinstance(figure.value, float) and figure.value >= 1:
        return Figure(math.floor(round(figure.value * 10, 9)) / 10, "t")
    return rounded(figure)


def _listing(listing: Listing, printed: Mapping[Figure, str], _: Language) -> Table:
    def cell(heading: str, figure: Figure) -> Inlines:
        if heading in listing.verbatim and isinstance(figure.value, str):
            return [_FACTOR.sub(lambda found: _.number(found[0]), figure.value)]
        if isinstance(figure.value, str) and re.fullmatch(r"[\d.]+( / [\d.]+)+", figure.value):
            return [_.number(figure.value)]
        if isinstance(figure.value, str) and (layer := _LAYER.fullmatch(figure.value)):
            return [f"{_.word(layer[1])} {layer[2]}"]
        if figure in printed:
            return [printed[figure]]
        if heading == "utilisation" and isinstance(figure.value, float):
            return [_.number(utilisation_text(figure.value))]
        if listing.summary and figure.value in RATINGS:
            return [_.word(RATINGS[str(figure.value)]), " ", name_of(str(figure.value))]
        # A figure near 1 may be a utilisation, which must not be rounded to a pass.
        if rounded(figure) != Figure(1.0):
            figure = headline(figure) if listing.summary else rounded(figure)
        is_name = isinstance(figure.value, str) and figure.value != "gamma"  # the distribution
        if heading == "step" and listing.summary and isinstance(figure.value, str):
            return [" ".join(map(_.word, figure.value.split("_")))]
        if figure.value in _.names:
            return [str(figure.value)]
        return key_of(str(figure.value), _) if is_name else [_.figure(figure)]

    numeric = [
        i
        for i in range(len(listing.header))
        if any(isinstance(row[i].value, float) for row in listing.rows)
    ]
    return Table(
        [key_of(text, _) for text in listing.header],
        [list(map(cell, listing.header, row)) for row in listing.rows],
        numeric,
    )
