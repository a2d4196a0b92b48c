"""Office Open XML workbooks, Transitional and Strict. The two differ in namespaces and in dates."""

import re
from collections.abc import Iterator
from typing import IO
from xml.etree.ElementTree import Element, fromstring
from zipfile import ZipFile

from .formats import number_cell, sums_up_its_column, text_after_the_number
from .grid import Grid
from .sheet import LAST_COLUMN, Cell, Sheet, Uncalculated
from .xlsx_parts import (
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


def read_xlsx(archive: ZipFile) -> list[Sheet]:
    """All worksheets, with the formulas that were never calculated marked as such."""
    part = workbook_part(archive)
    workbook, by_kind = fromstring(archive.read(part)), dict(related_parts(archive, part).values())
    cells = _Cells(
        _shared_strings(archive, by_kind.get("sharedStrings")),
        _number_formats(archive, by_kind.get("styles")),
        counts_from_1904=setting_of(workbook, "workbookPr", "date1904") in YES,
    )
    grids: list[Grid] = []
    for name, path, is_hidden in sheet_parts(archive):
        if path:
            grids.append(Grid(name, is_hidden, grids[-1].size if grids else 0))
            with archive.open(path) as file:
                _fill(grids[-1], file, cells)
    awaits = setting_of(workbook, "calcPr", "fullCalcOnLoad") in YES or (
        setting_of(workbook, "calcPr", "calcMode") == "manual"
        and setting_of(workbook, "calcPr", "calcOnSave") in ("0", "false")
    )
    # Excel keeps the order in which it has calculated; a library has none to keep.
    if awaits or ("calcChain" not in by_kind and all(g.stores_only_zeros() for g in grids)):
        for grid in grids:
            grid.distrust_zeros()
    return [grid.sheet(awaits_calculation=awaits) for grid in grids]


def _shared_strings(archive: ZipFile, part: str | None) -> list[str]:
    return list(map(_text, fromstring(archive.read(part)).iterfind("{*}si"))) if part else []


def _text(item: Element) -> str:
    """Plain or rich text, without its phonetic hints."""
    runs = (run for run in item if not run.tag.endswith("}rPh"))
    pieces = (piece.text or "" for run in runs for piece in run.iter() if piece.tag.endswith("}t"))
    return unescaped("".join(pieces)).strip()


def _number_formats(archive: ZipFile, part: str | None) -> list[str]:
    from openpyxl.styles.numbers import BUILTIN_FORMATS

    return number_formats(fromstring(archive.read(part)), BUILTIN_FORMATS) if part else []


class _Cells:
    """What the stored values of one workbook stand for."""

    def __init__(self, strings: list[str], formats: list[str], *, counts_from_1904: bool) -> None:
        from openpyxl.styles.numbers import is_date_format

        self.strings, self.counts_from_1904 = strings, counts_from_1904
        self.formats = {str(style): code for style, code in enumerate(formats)}
        self.dates = {code for code in set(formats) if is_date_format(code)}
        suffixes = {style: text_after_the_number(code) for style, code in self.formats.items()}
        self.units = {style: text for style, text in suffixes.items() if text}

    def read(self, stored: str, kind: str, style: str) -> Cell:
        if kind == "n":
            code = self.formats.get(style, "")
            return self._date(stored) if code in self.dates else number_cell(float(stored), code)
        if kind == "s":
            return self.strings[int(stored)]
        if kind == "b":
            return str(stored in YES)
        if kind == "d":
            return stored.replace("T", " ").rstrip("Z").strip().removesuffix(" 00:00:00")
        return stored.strip()

    def _date(self, stored: str) -> str:
        from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

        try:
            date = from_excel(float(stored), MAC_EPOCH if self.counts_from_1904 else WINDOWS_EPOCH)
        except (OverflowError, ValueError):
            return "#VALUE!"
        return str(date).removesuffix(" 00:00:00")


def _fill(grid: Grid, file: IO[bytes], cells: _Cells) -> None:
    row = -1
    shared: dict[str, tuple[str, bool]] = {}  # each formula that was filled across cells
    arrays: list[tuple[str, str]] = []
    for element in rows_and_columns(file):
        is_hidden = element.get("hidden") in YES
        if element.tag.endswith("col"):
            first, last = int(element.get("min", 1)), int(element.get("max", 0))
            grid.hidden_columns.update(range(first - 1, min(last, LAST_COLUMN) * is_hidden))
            continue
        row, column = int(float(element.get("r", row + 2))) - 1, -1
        if is_hidden:
            grid.hidden_rows.add(row)
        space = element.tag.removesuffix("row")
        value_tag, formula_tag, text_tag = f"{space}v", f"{space}f", f"{space}is"
        for entry in element:
            column = (
                column_number(at.rstrip("0123456789")) if (at := entry.get("r")) else column + 1
            )
            kind, stored = entry.get("t", "n"), entry.findtext(value_tag)
            cell = cells.read(stored, kind, entry.get("s", "0")) if stored else ""
            if cells.units and kind == "n" and (unit := cells.units.get(entry.get("s", "0"))):
                grid.shown_units[row, column] = unit
            if kind == "inlineStr" and (text := entry.find(text_tag)) is not None:
                cell = _text(text)
            if (formula := entry.find(formula_tag)) is not None:
                written = formula.text or ""
                known = f"={written}", sums_up_its_column(written, column)
                if formula.get("t") == "shared":
                    known = shared.setdefault(formula.get("si", ""), known)
                elif formula.get("t") == "array":
                    arrays.append((formula.get("ref", ""), known[0]))
                if known[1]:
                    grid.summaries.add((row, column))
                if cell != "":
                    grid.formulas[row, column] = known[0]
                elif kind != "str" or stored is None:  # Else its result is an empty text.
                    cell = Uncalculated(known[0])
            if cell != "":
                grid.put(row, column, cell)
    for span, written in arrays:
        grid.formulas |= dict.fromkeys(_filled_in(grid, span), written)


def _filled_in(grid: Grid, span: str) -> Iterator[tuple[int, int]]:
    """The cells of an array formula, which is written in the first of them only."""
    if found := re.fullmatch(r"([A-Z]+)(\d{1,7}):([A-Z]+)(\d{1,7})", span):
        for row in range(int(found[2]) - 1, int(found[4])):
            end = min(column_number(found[3]) + 1, len(grid.rows.get(row, ())))
            yield from ((row, column) for column in range(column_number(found[1]), end))
