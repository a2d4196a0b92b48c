"""The cells, formulas and names of an ods file, with the formulas put into Excel's notation."""

import re
from collections.abc import Iterator
from datetime import datetime, timedelta
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from ..tables.ods_parts import OFFICE, STYLE, TABLE, TEXT, elements_of, is_error, is_hidden, repeats
from .book import Book, Written, places_in, read_area, too_many
from .limits import MOST_CELLS, MOST_FORMULAS
from .rich_text import PLAIN, Font, as_shown, is_symbol_font
from .values import Area, CellError, Place, Value

_QUOTED = r"'(?:[^']|'')*'"
_END = rf"\$?({_QUOTED}|[^.:']*)\.([^:]+)"
_PIECE = re.compile(rf'"(?:[^"]|"")*"|\[((?:{_QUOTED}|[^\]\'])*)\]|[;|]|\$\$')
_SEPARATORS = {";": ",", "|": ";", "$$": ""}


def read_ods(archive: ZipFile) -> Book:
    """The workbook as it was saved."""
    reader = _Reader()
    for element, is_in_sheet in elements_of(archive):
        if element.tag == f"{TABLE}table":
            reader.start_sheet(element.get(f"{TABLE}name", ""))
        elif element.tag == f"{TABLE}table-row":
            reader.add_rows(element)
        elif element.tag == f"{TABLE}table-column":
            reader.add_columns(element)
        elif element.tag == f"{STYLE}style":
            reader.add_style(element)
        elif element.tag in (f"{TABLE}named-range", f"{TABLE}named-expression"):
            reader.add_name(element, reader.sheet if is_in_sheet else None)
        elif element.tag == f"{TABLE}calculation-settings":
            reader.book.rounds_as_shown = element.get(f"{TABLE}precision-as-shown") == "true"
    return reader.book


def in_excels_notation(formula: str) -> str:
    """`of:=SUM([.A1:.B2];1)` as `SUM(A1:B2,1)`."""

    def piece(found: re.Match[str]) -> str:
        return _SEPARATORS.get(found[0], found[0]) if found[1] is None else _reference(found[1])

    return _PIECE.sub(piece, re.sub(r"^(\w+:)?=", "", formula))


def _reference(text: str) -> str:
    if re.match(rf"{_QUOTED}#", text):
        return "[1]Sheet!A1"  # in another file
    found = re.fullmatch(rf"{_END}(?::{_END})?", text)
    if not found or "#REF!" in text:
        return "#REF!"
    first, last = (name.strip("'") if name else "" for name in (found[1], found[3]))
    sheets = f"{first}:{last}" if last and last != first else first
    return f"'{sheets}'!" * bool(sheets) + found[2] + (f":{found[4]}" if found[4] else "")


class _Reader:
    def __init__(self) -> None:
        self.book = Book(is_ods=True)
        self.sheet = self.row = 0
        self.fonts: dict[str | None, tuple[bool | None, str]] = {}
        self.column_styles: list[tuple[int, str | None]] = []  # each with the column after it

    def start_sheet(self, name: str) -> None:
        self.sheet, self.row, self.column_styles = self.book.add_sheet(name), 0, []

    def add_style(self, style: Element) -> None:
        if (stated := style.find(f"{STYLE}text-properties")) is not None:
            name, position = (stated.get(f"{STYLE}{k}") for k in ("font-name", "text-position"))
            is_level = not position or position.startswith("0")
            script = "" if is_level else "_" if str(position).startswith(("sub", "-")) else "^"
            is_symbol = None if name is None else is_symbol_font(name)
            self.fonts[style.get(f"{STYLE}name")] = is_symbol, script

    def add_columns(self, element: Element) -> None:
        end = repeats(element, "columns") + (self.column_styles[-1][0] if self.column_styles else 0)
        self.column_styles.append((end, element.get(f"{TABLE}default-cell-style-name")))

    def add_name(self, element: Element, scope: int | None) -> None:
        name, cells = element.get(f"{TABLE}name", ""), element.get(f"{TABLE}cell-range-address")
        text = in_excels_notation(f"[{cells}]" if cells else element.get(f"{TABLE}expression", ""))
        base = element.get(f"{TABLE}base-cell-address", "").rpartition(".")[2].replace("$", "")
        origin = read_area(base or "A1", scope or 0)[:3]
        self.book.names[scope, name.casefold()] = name, Written(text, origin)

    def add_rows(self, element: Element) -> None:
        top, right = self.row, -1
        self.row += repeats(element, "rows")
        for entry in element:
            left, right = right + 1, right + repeats(entry, "columns")
            formula, runs = entry.get(f"{TABLE}formula"), self._runs(entry, left)
            text = "".join(text for text, _ in runs)
            value = _value(entry, text)
            if value is None and not formula:
                continue
            area = Area(self.sheet, top, left, self.row - 1, right)
            if area.height * area.width > MOST_CELLS:
                raise too_many(MOST_CELLS, "filled cells")
            for place in places_in(area):
                if formula:
                    self._add_formula(place, formula, entry)
                if value is not None:
                    self.book.values[place] = value
                if type(value) is str and (shown := as_shown(runs)) != value:
                    self.book.shown[place] = shown
                elif type(value) is float and (unit := re.search(r"\d\s*([^\d\s.,E].*)", text)):
                    self.book.number_formats[place] = "0%" if unit[1] == "%" else f'0 "{unit[1]}"'
                if is_hidden(element):
                    self.book.hidden_rows.add(place[:2])
            self.book.check_size()

    def _add_formula(self, place: Place, formula: str, entry: Element) -> None:
        rows, columns = (
            int(entry.get(f"{TABLE}number-matrix-{what}-spanned", 0))
            for what in ("rows", "columns")
        )
        if rows * columns > MOST_FORMULAS:
            raise too_many(MOST_FORMULAS, "formulas")
        area = Area(*place, place[1] + rows - 1, place[2] + columns - 1) if rows else None
        written = Written(in_excels_notation(formula), place, area)
        self.book.formulas |= dict.fromkeys(places_in(area) if area else [place], written)

    def _runs(self, entry: Element, column: int) -> list[tuple[str, Font]]:
        runs: list[tuple[str, Font]] = []
        for line in entry.iterfind(f"{TEXT}p"):
            style = entry.get(f"{TABLE}style-name") or next(
                (style for end, style in self.column_styles if column < end), None
            )
            runs += [("\n", PLAIN)] * bool(runs)
            runs += self._pieces(line, self._font(style, PLAIN))
        return runs

    def _font(self, style: str | None, around: Font) -> Font:
        is_symbol, script = self.fonts.get(style, (None, ""))
        return Font(around.is_symbol if is_symbol is None else is_symbol, script or around.script)

    def _pieces(self, element: Element, font: Font) -> Iterator[tuple[str, Font]]:
        yield element.text or "", font
        for child in element:
            if child.tag == f"{TEXT}s":
                yield " " * min(int(child.get(f"{TEXT}c", 1)), 1000), font
            elif child.tag in (f"{TEXT}tab", f"{TEXT}line-break"):
                yield " ", font
            else:
                yield from self._pieces(child, self._font(child.get(f"{TEXT}style-name"), font))
            if child.tail:
                yield child.tail, font


def _value(entry: Element, text: str) -> Value:
    kind = entry.get(f"{OFFICE}value-type")
    if is_error(entry, text):
        return CellError(text)
    if kind in ("float", "currency", "percentage"):
        stored = entry.get(f"{OFFICE}value")
        return float(stored) if stored else None
    if kind == "boolean":
        return entry.get(f"{OFFICE}boolean-value") == "true"
    if date := entry.get(f"{OFFICE}date-value"):
        moment = datetime.fromisoformat(date).replace(tzinfo=None)
        return (moment - datetime(1899, 12, 30)) / timedelta(days=1)
    if time := re.fullmatch(r"PT(\d+)H(\d+)M([\d.]+)S", entry.get(f"{OFFICE}time-value", "")):
        return (int(time[1]) * 3600 + int(time[2]) * 60 + float(time[3])) / 86400
    is_text = kind == "string" or text or (entry.get(f"{TABLE}formula") and len(entry))
    return entry.get(f"{OFFICE}string-value", text) if is_text else None
