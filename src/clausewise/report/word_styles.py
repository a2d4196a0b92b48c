"""The page and the styles of a Word report: our own, or those of the office's template."""

import io
import zipfile
from typing import Any

from docx import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Mm, Pt, RGBColor

from ..errors import InputError
from ..files import MAX_BYTES

W = nsdecls("w")
# The size, and the space before and after, in points.
_STYLES = {
    "Title": (18, 0, 6),
    "Heading 1": (13, 8, 3),
    "Heading 2": (12, 10, 3),
    "Heading 3": (10.5, 10, 3),
    "Remark": (9, 0, 3),
    "Cell": (9, 1, 1),
    "Small cell": (8.5, 0, 0),
    "Report item": (9, 0, 2),
    "toc 1": (10, 3, 0),
    "toc 2": (10, 0, 0),
}


def opened(template: bytes) -> Any:
    """A .docx, or a .dotx, which differs only in the type that it declares."""
    try:
        with (
            zipfile.ZipFile(io.BytesIO(template)) as given,
            zipfile.ZipFile(copy := io.BytesIO(), "w") as archive,
        ):
            if sum(part.file_size for part in given.infolist()) > 4 * MAX_BYTES:
                raise ValueError
            for name in given.namelist():
                content = given.read(name)
                if name == "[Content_Types].xml":
                    content = content.replace(b"ml.template.main", b"ml.document.main")
                archive.writestr(name, content)
        word = Document(copy)
        word.sections[-1]
    except Exception:  # A damaged file fails in many ways, in three libraries.
        raise InputError(
            "cannot read this as a Word template; save it as .docx or .dotx, without macros"
        ) from None
    return word


def prepared(template: bytes | None, language: str) -> tuple[Any, float]:
    """A document with every style that a report uses, and the width of its text in mm."""
    word: Any = opened(template) if template else Document()
    page, styles = word.sections[-1], word.styles
    sizes = page.page_width, page.left_margin, page.right_margin
    if not template or None in sizes:
        page.page_width, page.page_height = Mm(210), Mm(297)
        page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Mm(20)
    width = page.page_width - page.left_margin - page.right_margin - (page.gutter or 0)
    normal = styles.default(WD_STYLE_TYPE.PARAGRAPH)
    if not template:
        normal.font.name, normal.font.size = "Cambria", Pt(10)
        normal.paragraph_format.space_after, normal.paragraph_format.line_spacing = Pt(4), 1.0
        code = {"en": "en-GB", "cs": "cs-CZ"}[language]
        normal.element.get_or_add_rPr().append(parse_xml(f'<w:lang {W} w:val="{code}"/>'))
    present = {style.name: style for style in styles}
    for name, (size, before, after) in _STYLES.items():
        if not (style := present.get(name)):
            is_builtin = name.startswith(("Title", "Heading", "toc"))
            style = styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, is_builtin)
            style.base_style = normal
            _distinguish(style, name, width)
        elif template:
            continue
        style.font.size = Pt(size)
        style.paragraph_format.space_before = Pt(before)
        style.paragraph_format.space_after = Pt(after)
    return word, width / Mm(1)


def _distinguish(style: Any, name: str, width: int) -> None:
    layout = style.paragraph_format
    if name.startswith(("Title", "Heading")):
        style.font.bold = layout.keep_with_next = True
    elif name == "Remark":
        style.font.color.rgb = RGBColor.from_string("565E68")
    elif name == "Report item":
        layout.left_indent, layout.first_line_indent = Mm(5), Mm(-5)
    elif name.startswith("toc"):
        layout.left_indent = Mm(5 * (name == "toc 2"))
        layout.tab_stops.add_tab_stop(width, WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS)
    if name.startswith("Heading"):
        level = f'<w:outlineLvl {W} w:val="{int(name[-1]) - 1}"/>'
        style.element.get_or_add_pPr().append(parse_xml(level))
