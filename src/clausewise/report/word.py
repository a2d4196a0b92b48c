"""A document for Word, with native equations."""

import io
import zipfile
from datetime import datetime, time
from typing import Any

from docx.enum.table import WD_CELL_VERTICAL_ALIGNMENT, WD_TABLE_ALIGNMENT
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT
from docx.oxml import parse_xml
from docx.oxml.table import CT_Tbl
from docx.shared import Mm, Pt
from docx.table import Table

from ..expression.boxes import Box
from ..expression.breaking import lines
from ..expression.omml import NAMESPACE
from . import document as d
from .plots import drawn, width_of
from .word_styles import W as _W
from .word_styles import prepared
from .word_text import EM, add_field, add_inlines, bookmark, coloured, flag, omml

_LETTER = 1.8  # mm, in a table
_SHORT = 8  # rows of a table that stays in one piece
_PAGE_NUMBER = f'<w:fldSimple {_W} w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple>'
_FLUSH_LEFT = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'


def write(document: d.Document) -> bytes:
    """The file's content."""
    writer = _Writer(document)
    writer.add_title(document)
    for block in document.opening:
        writer.add(block)
    writer.add_contents(document.contents)
    for block in document.body:
        writer.add(block)
    writer.word.save(saved := io.BytesIO())
    # A zip file holds the time of writing, which would change the bytes.
    with zipfile.ZipFile(saved) as dated, zipfile.ZipFile(timeless := io.BytesIO(), "w") as archive:
        for name in dated.namelist():
            archive.writestr(zipfile.ZipInfo(name), dated.read(name), zipfile.ZIP_DEFLATED)
    return timeless.getvalue()


class _Writer:
    def __init__(self, document: d.Document) -> None:
        self.word, self.width = prepared(document.template, document.language.code)
        self.language = document.language
        self.bookmarks = 10_000  # above those of a template
        about = self.word.core_properties
        about.title, about.author = (
            d.printable(document.title)[:255],
            d.printable(document.author)[:255],
        )
        about.comments, about.language = "", self.language.code
        about.created = about.modified = datetime.combine(document.date, time())
        # Looking a style up by its name searches all of them, for every cell.
        self.style_ids = {style.name: style.style_id for style in self.word.styles}
        body = self.word.element.body
        if not body.xpath(".//w:t | .//w:drawing | .//w:pict | .//w:tbl | ./w:p//w:sectPr"):
            body.clear_content()
        # Adding a paragraph at the end searches the whole body; adding before a known one does not.
        self.end = self.word.add_paragraph()
        footer = self.word.sections[-1].footer
        is_the_offices = bool(footer._element.xpath(".//w:r"))
        line = footer.add_paragraph() if document.template else footer.paragraphs[0]
        line._p.style = self.style_ids["Remark"]
        line.paragraph_format.tab_stops.add_tab_stop(Mm(self.width), WD_TAB_ALIGNMENT.RIGHT)
        line.add_run(f"{document.footer}\t")
        if not is_the_offices:
            line._p.append(parse_xml(_PAGE_NUMBER))

    def _paragraph(self, style: str = "") -> Any:
        paragraph = self.end.insert_paragraph_before()
        if style:
            paragraph._p.style = self.style_ids[style]
        return paragraph

    def add_title(self, document: d.Document) -> None:
        if logo := document.logo:
            self._picture(
                logo.content, logo.width_within(50, 16)
            ).alignment = WD_ALIGN_PARAGRAPH.RIGHT
        self._paragraph("Title").add_run(d.printable(document.title))

    def add_contents(self, headings: list[d.Heading]) -> None:
        """Only the reader's program knows the pages, so each entry has a field for its number.

        Word fills them on opening. LibreOffice fills them by itself, but not inside the field of a
        table of contents, which is therefore hidden from it.
        """
        if not headings:
            return
        title = self._paragraph()
        title.paragraph_format.page_break_before = True
        run = title.add_run(self.language("Contents"))
        run.bold, run.font.size = True, Pt(13)
        depth = max(heading.level for heading in headings)
        for heading in headings:
            entry = self._paragraph(f"toc {min(heading.level, 2)}")
            if heading is headings[0]:
                add_field(
                    entry, "begin", f'TOC \\o "1-{depth}" \\h', "separate", for_word_only=True
                )
            labels = (one for one in heading.content if isinstance(one, str | d.Math))
            add_inlines(entry, [d.Link(label, heading.anchor) for label in labels])
            entry.add_run("\t")
            add_field(entry, "begin", f"PAGEREF {bookmark(heading.anchor)} \\h", "separate", "end")
        add_field(entry, "end", for_word_only=True)

    def _picture(self, content: bytes, width: float) -> Any:
        paragraph = self._paragraph()
        paragraph.add_run().add_picture(io.BytesIO(content), Mm(min(width, self.width)))
        paragraph.paragraph_format.keep_with_next = True
        return paragraph

    def _figure(self, content: bytes, width: float, words: str) -> None:
        picture, caption = self._picture(content, width), self._paragraph("Remark")
        picture.alignment = caption.alignment = WD_ALIGN_PARAGRAPH.CENTER
        caption.add_run(d.printable(words))

    def add(self, block: d.Block) -> None:
        match block:
            case d.Heading(level, content, anchor, aside):
                paragraph = self._paragraph(f"Heading {level}")
                self.bookmarks, name = self.bookmarks + 1, bookmark(anchor)
                paragraph._p.append(
                    parse_xml(f'<w:bookmarkStart {_W} w:id="{self.bookmarks}" w:name="{name}"/>')
                )
                paragraph._p.append(parse_xml(f'<w:bookmarkEnd {_W} w:id="{self.bookmarks}"/>'))
                add_inlines(paragraph, content)
                if aside:
                    beside = self._paragraph("Remark")
                    beside.paragraph_format.keep_with_next = True
                    add_inlines(beside, aside)
            case d.Paragraph(content, style):
                paragraph = self._paragraph("Remark" if style in ("small", "caption") else "")
                paragraph.paragraph_format.keep_with_next = style in ("caption", "label") or None
                if style == "values":
                    paragraph.paragraph_format.left_indent = Mm(4)
                if style == "warning":
                    flag(paragraph, "open")
                add_inlines(paragraph, content)
            case d.Banner(verdict, content, tone):
                flag(paragraph := self._paragraph(), tone)
                paragraph.paragraph_format.space_before = paragraph.paragraph_format.space_after = (
                    Pt(8)
                )
                coloured(paragraph.add_run(f"{verdict}   "), tone).font.size = Pt(14)
                add_inlines(paragraph, content)
            case d.Bullets(items):
                for item in items:
                    add_inlines(self._paragraph("Report item"), ["•\t", *item])
            case d.Table():
                self._table(block)
            case d.Equation(sides, tag):
                self._equation(sides, tag)
            case d.Picture(chart):
                caption = self.language.word(chart.caption)
                self._figure(drawn(chart, self.language, "png"), width_of(chart), caption)
            case d.Image(content, caption=caption):
                self._figure(content, block.width_within(self.width, 150), caption)

    def _equation(self, sides: tuple[Box, ...], tag: d.Inlines) -> None:
        """Word sets an equation alone in its paragraph, so a reference needs a cell beside it."""
        room = min(_LETTER * d.letters_of(tag) + 4, self.width / 4) if tag else 0
        broken = lines(sides, (self.width - room - 4) / EM)
        if tag:
            row = self._grid([self.width - room, room]).add_row()
            row._tr.get_or_add_trPr().append(parse_xml(f"<w:cantSplit {_W}/>"))
            left, right = row.cells
            right.vertical_alignment = WD_CELL_VERTICAL_ALIGNMENT.CENTER
            beside = right.paragraphs[0]
            beside._p.style, beside.alignment = self.style_ids["Remark"], WD_ALIGN_PARAGRAPH.RIGHT
            add_inlines(beside, tag)
            paragraphs = [left.paragraphs[0], *(left.add_paragraph() for _ in broken[1:])]
        else:
            paragraphs = [self._paragraph() for _ in broken]
        for number, (paragraph, line) in enumerate(zip(paragraphs, broken, strict=True)):
            paragraph.paragraph_format.left_indent = Mm(12 if number else 4)
            paragraph._p.append(
                parse_xml(
                    f'<m:oMathPara xmlns:m="{NAMESPACE}">{_FLUSH_LEFT}{omml(line)}</m:oMathPara>'
                )
            )

    def _grid(self, widths: list[float]) -> Any:
        """A table with no rows yet, whose columns are so many millimetres wide."""
        if isinstance(self.end._p.getprevious(), CT_Tbl):
            self._space(1)  # Word joins tables that touch.
        # Making it at the end of the body would search all of the body.
        made = Table(CT_Tbl.new_tbl(0, len(widths), Mm(self.width)), self.end._parent)
        self.end._p.addprevious(made._tbl)
        margins = '<w:left w:w="0" w:type="dxa"/><w:right w:w="100" w:type="dxa"/>'
        made._tbl.tblPr.insert_element_before(
            parse_xml(f"<w:tblCellMar {_W}>{margins}</w:tblCellMar>"), "w:tblLook"
        )
        made.autofit, made.alignment = False, WD_TABLE_ALIGNMENT.LEFT
        for column, width in zip(made.columns, widths, strict=True):
            column.width = Mm(width)
        return made

    def _space(self, points: int) -> None:
        self._paragraph("Small cell").paragraph_format.line_spacing = Pt(points)

    def _table(self, table: d.Table) -> None:
        shares, scale = table.fitted(self.width / _LETTER)
        fill = 1 / sum(shares) if table.header and sum(shares) > 0.5 else 1
        if table.to_sign:
            self._space(8)
        made = self._grid([self.width * share * fill for share in shares])
        indented, is_short = table.after_numbers, len(table.rows) <= _SHORT
        last = len(table.rows) - (not table.header)
        for number, cells in enumerate([table.header, *table.rows] if table.header else table.rows):
            row, is_header = made.add_row(), bool(table.header) and not number
            row._tr.get_or_add_trPr().append(
                parse_xml(f"<w:{'tblHeader' if is_header else 'cantSplit'} {_W}/>")
            )
            for column, (cell, content) in enumerate(zip(row.cells, cells, strict=True)):
                paragraph = cell.paragraphs[0]
                paragraph._p.style = self.style_ids["Small cell" if table.small else "Cell"]
                if (is_header or is_short) and number < last:
                    paragraph.paragraph_format.keep_with_next = True
                if table.to_sign and not is_header:
                    paragraph.paragraph_format.space_after = Pt(22 if number == last else 5)
                if column in indented:
                    paragraph.paragraph_format.left_indent = Mm(1.5)
                if column in table.numeric:
                    paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT
                if table.header:
                    edge = 'w:sz="8" w:color="1B1F24"' if is_header else 'w:sz="4" w:color="D5D9DE"'
                    cell._tc.get_or_add_tcPr().append(
                        parse_xml(
                            f'<w:tcBorders {_W}><w:bottom w:val="single" {edge}/></w:tcBorders>'
                        )
                    )
                # Word centres an equation that stands alone in its paragraph.
                add_inlines(
                    paragraph,
                    [
                        *(d.Strong(c) if is_header and isinstance(c, str) else c for c in content),
                        "\u200b",
                    ],
                )
                for run in paragraph._p.xpath(".//w:r") if scale < 1 else ():
                    run.get_or_add_rPr().sz_val = Pt(int(18 * scale) / 2)
        self._space(6)
