"""The cells, formulas, names and tables of an xlsx or xlsm file. Its macros are never opened."""

import re
from xml.etree.ElementTree import Element, fromstring
from zipfile import ZipFile

from ..tables.xlsx_parts import (
    YES,
    column_number,
    number_formats,
    related_parts,
    rows_and_columns,
    setting_of,
    sheet_parts,
    unescaped,
    workbook_part,
)
from .book import Book, Table, Written, places_in, read_area, too_many
from .limits import MOST_FORMULAS
from .rich_text import PLAIN, Font, as_shown, is_symbol_font
from .values import CellError, Place, Value

_PERCENTAGES = {9: "0%", 10: "0.00%"}  # the only built-in formats that tell a unit
_SCRIPTS = {"subscript": "_", "superscript": "^"}
_Runs = list[tuple[str, Font | None]]  # None: in the font of the cell


def read_xlsx(archive: ZipFile) -> Book:
    """The workbook as it was saved."""
    part = workbook_part(archive)
    workbook, by_kind = fromstring(archive.read(part)), dict(related_parts(archive, part).values())
    book = Book(rounds_as_shown=setting_of(workbook, "calcPr", "fullPrecision") in ("0", "false"))
    sheets = [(book.add_sheet(name), target) for name, target, _ in sheet_parts(archive)]
    reader = _Reader(book, archive, by_kind.get("sharedStrings"), by_kind.get("styles"))
    for sheet, target in sheets:
        if target:
            reader.read_sheet(sheet, target)
            for kind, table in related_parts(archive, target).values():
                if kind == "table":
                    _add_table(book, sheet, fromstring(archive.read(table)))
    for entry in workbook.iterfind("{*}definedNames/{*}definedName"):
        name, own = entry.get("name", ""), entry.get("localSheetId")
        scope = None if own is None else int(own)
        book.names[scope, name.casefold()] = name, Written(entry.text or "", (scope or 0, 0, 0))
    if setting_of(workbook, "calcPr", "fullCalcOnLoad") in YES:
        # The program that wrote it has not calculated it, or not all of it.
        for place in book.formulas:
            if book.values.get(place) == 0:
                del book.values[place]
    return book


def _add_table(book: Book, sheet: int, table: Element) -> None:
    columns = table.iterfind("{*}tableColumns/{*}tableColumn")
    book.tables[table.get("displayName", "").casefold()] = Table(
        read_area(table.get("ref", ""), sheet),
        tuple(unescaped(column.get("name", "")).casefold() for column in columns),
        int(table.get("headerRowCount", 1)),
        int(table.get("totalsRowCount", 0)),
    )


def _font(element: Element) -> Font:
    stated = {child.tag.rpartition("}")[2]: child.get("val", "") for child in element}
    name = stated.get("name") or stated.get("rFont", "")
    return Font(is_symbol_font(name), _SCRIPTS.get(stated.get("vertAlign", ""), ""))


def _runs(item: Element) -> _Runs:
    runs: _Runs = []
    for child in item:
        if child.tag.endswith("}t"):
            runs.append((unescaped(child.text or ""), None))
        elif child.tag.endswith("}r"):
            own = child.find("{*}rPr")
            text = unescaped(child.findtext("{*}t") or "")
            runs.append((text, None if own is None else _font(own)))
    return runs


class _Reader:
    def __init__(
        self, book: Book, archive: ZipFile, strings: str | None, styles: str | None
    ) -> None:
        self.book, self.archive = book, archive
        items = fromstring(archive.read(strings)).iterfind("{*}si") if strings else ()
        self.strings = [_runs(item) for item in items]
        self.fonts: dict[str, Font] = {}
        self.formats: dict[str, str] = {}
        if styles:
            self._read_styles(fromstring(archive.read(styles)))

    def _read_styles(self, styles: Element) -> None:
        fonts = dict(enumerate(map(_font, styles.iterfind("{*}fonts/{*}font"))))
        codes = number_formats(styles, _PERCENTAGES)
        for number, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf")):
            self.fonts[str(number)] = fonts.get(int(style.get("fontId", 0)), PLAIN)
            if re.search(r'[%"]|\\\w', code := codes[number]):
                self.formats[str(number)] = code

    def read_sheet(self, sheet: int, part: str) -> None:
        book, row = self.book, -1
        shared: dict[str, Written] = {}
        with self.archive.open(part) as file:
            for element in rows_and_columns(file):
                if element.tag.endswith("col"):
                    continue
                row, column = int(float(element.get("r", row + 2))) - 1, -1
                if element.get("hidden") in YES:
                    book.hidden_rows.add((sheet, row))
                space = element.tag.removesuffix("row")
                for entry in element:
                    at = entry.get("r")
                    column = column_number(at.rstrip("0123456789")) if at else column + 1
                    place = sheet, row, column
                    if (formula := entry.find(f"{space}f")) is not None:
                        self._add_formula(place, formula, shared)
                    if (value := self._value(place, entry, space)) is not None:
                        book.values[place] = value
                book.check_size()

    def _add_formula(self, place: Place, formula: Element, shared: dict[str, Written]) -> None:
        kind, written = formula.get("t"), Written(formula.text or "", place)
        if kind == "shared":
            if formula.text:
                shared[formula.get("si", "")] = written
            self.book.formulas[place] = shared.get(formula.get("si", ""), written)
        elif kind in ("array", "dataTable"):
            area = read_area(formula.get("ref", ""), place[0])
            if area.height * area.width > MOST_FORMULAS:
                raise too_many(MOST_FORMULAS, "formulas")
            written = Written(written.text if kind == "array" else "TABLE()", place, area)
            self.book.formulas |= dict.fromkeys(places_in(area), written)
            self.book.check_size()
        elif formula.text:  # The further cells of an array formula may have an empty one.
            self.book.formulas[place] = written

    def _value(self, place: Place, entry: Element, space: str) -> Value:
        kind, stored = entry.get("t", "n"), entry.findtext(f"{space}v")
        if kind == "inlineStr":
            text = entry.find(f"{space}is")
            return None if text is None else self._text(place, _runs(text), entry)
        if kind == "str" and stored is not None:
            return self._text(place, [(unescaped(stored), None)], entry)
        if not stored:
            return None
        if kind == "n":
            if code := self.formats.get(entry.get("s", "0")):
                self.book.number_formats[place] = code
            return float(stored)
        if kind == "s":
            return self._text(place, self.strings[int(stored)], entry)
        if kind == "d":
            from openpyxl.utils.datetime import from_ISO8601, to_excel

            return float(to_excel(from_ISO8601(stored)))  # type: ignore[no-untyped-call]
        return stored in YES if kind == "b" else CellError(stored)

    def _text(self, place: Place, runs: _Runs, entry: Element) -> str:
        own = self.fonts.get(entry.get("s", "0"), PLAIN)
        text = "".join(text for text, _ in runs)
        if (shown := as_shown((text, font or own) for text, font in runs)) != text:
            self.book.shown[place] = shown
        return text
