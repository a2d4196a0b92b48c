"""A document as PDF/A, through typst."""

import re
import unicodedata
from importlib import resources

from ..errors import InputError, missing_extra
from ..expression.breaking import lines, pieces
from ..expression.typst_math import string, to_typst
from ..language import Language
from . import document as d
from .plots import drawn, width_of

_WIDTH = 47  # em
_LETTERS = 108  # in a line of a table
_IN_THE_FONTS = re.compile(
    r"[ -~\u00a0-\u017f\u0391-\u03a1\u03a3-\u03a9\u03b1-\u03c9\u0410-\u044f\u2009"
    r"–—‘’„“”…‰′⁻−≤≥≠⋅∞⌊⌋\n]"
)


def write(document: d.Document) -> bytes:
    """The file's content. It needs the extra `reports`."""
    try:
        import typst
    except ImportError:
        raise missing_extra("a PDF report", "reports") from None
    source = _source(document)
    # PDF/A refuses a letter that no font has. Then the machine's fonts, or its number, help.
    spelt = "".join(
        c if _IN_THE_FONTS.match(c) or unicodedata.category(c) == "No" else f"U+{ord(c):04X}"
        for c in source
    )
    for text, own_fonts in ((source, True), (source, False), (spelt, True)):
        try:
            return bytes(
                typst.compile(text.encode(), ignore_system_fonts=own_fonts, pdf_standards="a-2b")
            )
        except typst.TypstError as error:
            failure = error
    raise InputError(f"cannot set this report as a PDF ({failure}); write it as .html instead")


def _source(document: d.Document) -> str:
    _, title = document.language, string(d.printable(document.title))
    date = document.date
    depth = max((heading.level for heading in document.contents), default=0)
    logo = _image(document.logo, 50, 16) if document.logo else "none"
    return "\n".join(
        [
            resources.files(__package__).joinpath("report.typ").read_text(encoding="utf-8"),
            f"#set document(title: {title}, author: {string(d.printable(document.author))}, date: "
            f"datetime(year: {date.year}, month: {date.month}, day: {date.day}))",
            f"#show: report.with({string(_.code)}, {string(document.footer)})",
            f"#first-page({_content([document.title])}, {logo})[",
            *(f"#{_block(block, _)}\n" for block in document.opening),
            "]",
            f"#contents({string(_('Contents'))}, {depth})\n" * bool(depth),
            *(f"#{_block(block, _)}\n" for block in document.body),
        ]
    )


def _block(block: d.Block, _: Language) -> str:
    match block:
        case d.Heading(level, content, anchor, aside):
            heading = f"[#heading(level: {level}, {_content(content)})<{anchor}>]"
            return f"step({heading}, {_content(aside)})" if level == 3 else heading
        case d.Paragraph(content, "small"):
            return f"pad(left: 8pt, small({_content(content)}))"
        case d.Paragraph(content, "caption"):
            return f"caption({_content(content)})"
        case d.Paragraph(content, "label"):
            return f"block(sticky: true, above: 1em, {_content(content)})"
        case d.Paragraph(content, "values"):
            return f"pad(left: 8pt, {_content(content)})"
        case d.Image(caption=caption):
            words = _content([caption]) if caption else "none"
            return f"figure({_image(block, 170, 150)}, caption: {words}, numbering: none)"
        case d.Paragraph(content, style):
            return f"{'warning' if style == 'warning' else 'block'}({_content(content)})"
        case d.Banner(verdict, content, tone):
            return f'banner("{tone}", {string(verdict)}, {_content(content)})'
        case d.Bullets(items):
            return f"list({', '.join(map(_content, items))})"
        case d.Table(header, rows, numeric, small):
            widths, scale = block.fitted(_LETTERS)
            fills = sum(widths) > (0.62 if header else 0.99)
            columns = [f"{width:.3f}fr" if fills else "auto" for width in widths]
            size = scale * (9 if small else 9.5) / 10.5
            cells = [_content(cell) for row in rows for cell in row]
            numbers = (list(map(str, own)) for own in (numeric, block.after_numbers))
            lists = map(_array, (columns, *numbers, list(map(_content, header))))
            looks = f"{str(small).lower()}, {str(block.to_sign).lower()}, {size:.3f}em"
            return f"listing({', '.join(lists)}, {looks}, {_array(cells)})"
        case d.Equation(sides, tag):
            room = d.letters_of(tag)
            broken = (f"$display({to_typst(line)})$" for line in lines(sides, _WIDTH - 0.42 * room))
            return f"equation({_content(tag)}, {', '.join(broken)})"
        case d.Picture(chart):
            width = f"{width_of(chart)}mm"
            svg, caption = string(drawn(chart, _, "svg").decode()), string(_.word(chart.caption))
            image = f'image(bytes({svg}), format: "svg", width: {width}, alt: {caption})'
            return f"figure({image}, caption: {caption}, numbering: none)"


def _image(image: d.Image, width: float, height: float) -> str:
    content = f"bytes(({','.join(map(str, image.content))}))"
    return f"image({content}, width: {image.width_within(width, height):.1f}mm)"


def _array(items: list[str]) -> str:
    return f"({''.join(f'{item}, ' for item in items)})"


def _content(content: d.Inlines) -> str:
    return f"[{''.join(map(_inline, content))}]"


def _inline(inline: d.Inline) -> str:
    match inline:
        case str():
            # A word longer than a line needs places to break.
            words = re.split(r"(?<=\S{28})(?=\S)", d.printable(inline))
            joined = "".join(
                piece + "\u200b" * (place % 8 == 0) for place, piece in enumerate(words[:-1])
            )
            return f"#{string(joined + words[-1])};"
        case d.Math(box):
            return f"${''.join(map(to_typst, pieces(box, _WIDTH / 2)))}$"
        case d.Strong(text):
            return f"#strong({_content([text])});"
        case d.Link(label, anchor):
            return f"#link(<{anchor}>, {_content([label])});"
        case d.Badge(text, tone):
            return f'#badge("{tone}", {string(text)});'
        case d.Bar(_, tone):
            return f'#bar("{tone}", {inline.share:.4f});'
