"""The text of a paragraph in Word: its runs, symbols, links and fields."""

from typing import Any

from docx.oxml import parse_xml
from docx.shared import Pt, RGBColor

from ..expression.boxes import Box, Letters, Operator, Row, Subscript, Words, flat
from ..expression.breaking import pieces
from ..expression.omml import to_omml
from . import document as d
from .word_styles import W

EM = 4.6  # mm; LibreOffice sets equations in 12 points, whatever the text has
_WIDEST_PIECE = 16  # em, of an equation within a line of text
_INKS = {"good": "17662F", "bad": "B3261E", "open": "845400", "plain": "49515B"}
_WASHES = {"good": "E6F4EA", "bad": "FDECEB", "open": "FFF4DC", "plain": "EEF0F3"}
_BAR = 5
# A choice that Word takes from 2013 on, and LibreOffice passes over.
_FOR_WORD_ONLY = (
    '<mc:AlternateContent xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006" '
    'xmlns:w15="http://schemas.microsoft.com/office/word/2012/wordml">'
    '<mc:Choice Requires="w15">{}</mc:Choice><mc:Fallback/></mc:AlternateContent>'
)
_AFTER_BORDERS = ("w:tabs", "w:spacing", "w:ind", "w:jc", "w:outlineLvl", "w:rPr")


def add_inlines(paragraph: Any, content: d.Inlines) -> None:
    """Appends text, symbols, links and badges to a paragraph."""
    for inline in content:
        match inline:
            case str():
                paragraph.add_run(d.printable(inline))
            case d.Math(box):
                _maths(paragraph, box)
            case d.Link(label, anchor):
                _link(paragraph, label, anchor)
            case d.Strong(text):
                paragraph.add_run(d.printable(text)).bold = True
            case d.Badge(text, tone):
                coloured(paragraph.add_run(text), tone)
            case d.Bar(_, tone):
                coloured(paragraph.add_run(inline.in_letters(_BAR)), tone).font.size = Pt(7)


def _maths(paragraph: Any, box: Box) -> list[Any]:
    """A mere symbol is set as text, which takes its line's size and can be a link."""
    runs = []
    for item, is_lowered in (parts := _as_text(box)):
        runs.append(run := paragraph.add_run(d.printable(item.text)))
        run.italic = (isinstance(item, Letters) and item.italic) or None
        run.font.subscript = is_lowered or None
    for piece in () if parts else pieces(box, _WIDEST_PIECE):
        paragraph._p.append(parse_xml(omml(piece)))
    return runs


def _link(paragraph: Any, label: str | d.Math, anchor: str) -> None:
    if isinstance(label, str):
        runs = [paragraph.add_run(d.printable(label))]
    else:
        # An equation cannot be a link, so an arrow beside it is.
        runs = _maths(paragraph, label.box) or [paragraph.add_run(" ↗")]
    paragraph._p.append(link := parse_xml(f'<w:hyperlink {W} w:anchor="{bookmark(anchor)}"/>'))
    for run in runs:
        run.font.color.rgb = RGBColor.from_string("1D4F91")
        link.append(run._r)


def _as_text(box: Box) -> list[tuple[Letters | Words, bool]]:
    """Its pieces, and whether each is a subscript. A formula has none."""
    found: list[tuple[Letters | Words, bool]] = []
    for item in flat(box):
        match item:
            case Letters() | Words():
                found.append((item, False))
            case Subscript(Letters() as base, Letters() as script):
                found += [(base, False), (script, True)]
            case _:
                return []
    return found


def bookmark(anchor: str) -> str:
    """The name that Word accepts for an anchor."""
    return anchor.replace("-", "_")


def add_field(paragraph: Any, *parts: str, for_word_only: bool = False) -> None:
    """Each part is `begin`, `separate`, `end`, or a field's code. Word updates it on opening."""
    for part in parts:
        stale = ' w:dirty="true"' * (part == "begin")
        content = (
            f'<w:fldChar w:fldCharType="{part}"{stale}/>'
            if part in ("begin", "separate", "end")
            else f'<w:instrText xml:space="preserve">{part}</w:instrText>'
        )
        content = _FOR_WORD_ONLY.format(content) if for_word_only else content
        paragraph._p.append(parse_xml(f"<w:r {W}>{content}</w:r>"))


def omml(box: Box) -> str:
    """LibreOffice marks an operator with nothing before it as a fault."""
    items = flat(box)
    return d.printable(
        to_omml(Row((Words("\u200b"), *items)) if isinstance(items[0], Operator) else box)
    )


def coloured(run: Any, tone: d.Tone) -> Any:
    """Makes a run bold, in the colour of a tone."""
    run.bold, run.font.color.rgb = True, RGBColor.from_string(_INKS[tone])
    return run


def flag(paragraph: Any, tone: d.Tone) -> None:
    """Marks a paragraph with a bar at its left, in the colour of a tone."""
    properties = paragraph._p.get_or_add_pPr()
    line = f'w:val="single" w:sz="24" w:space="4" w:color="{_INKS[tone]}"'
    edge = f"<w:pBdr {W}><w:left {line}/></w:pBdr>"
    properties.insert_element_before(parse_xml(edge), *_AFTER_BORDERS)
    properties.insert_element_before(
        parse_xml(f'<w:shd {W} w:val="clear" w:color="auto" w:fill="{_WASHES[tone]}"/>'),
        *_AFTER_BORDERS,
    )
