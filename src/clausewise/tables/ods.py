"""OpenDocument spreadsheets."""

import re
from collections.abc import Iterator
from decimal import Decimal
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from .formats import number_cell, sums_up_its_column
from .grid import Grid
from .ods_parts import OFFICE, STYLE, TABLE, TEXT, elements_of, is_error, is_hidden, repeats
from .sheet import LAST_COLUMN, Cell, Sheet, Uncalculated


def read_ods(archive: ZipFile) -> list[Sheet]:
    """All sheets, with the formulas that were never calculated marked as such."""
    grids: list[Grid] = []
    hidden_styles: set[str | None] = set()
    row = column = 0
    for element, _ in elements_of(archive):
        if element.tag == f"{TABLE}table":
            name, row, column = element.get(f"{TABLE}name", ""), 0, 0
            hides = element.get(f"{TABLE}style-name") in hidden_styles
            grids.append(Grid(name, hides, grids[-1].size if grids else 0))
        elif element.tag == f"{TABLE}table-row":
            row += _add_rows(grids[-1], row, element)
        elif element.tag == f"{TABLE}table-column":
            first, column = column, min(column + repeats(element, "columns"), LAST_COLUMN)
            grids[-1].hidden_columns.update(range(first, column * is_hidden(element)))
        elif element.tag == f"{STYLE}style" and any(
            properties.get(f"{TABLE}display") == "false" for properties in element
        ):
            hidden_styles.add(element.get(f"{STYLE}name"))
    if all(grid.stores_only_zeros() for grid in grids):
        for grid in grids:
            grid.distrust_zeros()
    return [grid.sheet() for grid in grids]


def _add_rows(grid: Grid, first: int, element: Element) -> int:
    """Returns how many rows the element stands for."""
    count, end = repeats(element, "rows"), 0
    for entry in element:
        start, end = end, end + repeats(entry, "columns")
        cell, formula = _cell(entry), re.sub(r"^\w+:", "", entry.get(f"{TABLE}formula", ""))
        if formula and cell == "" and not _has_empty_result(entry):
            cell = Uncalculated(formula)
        unit = _text_after_the_number(entry) if isinstance(cell, Decimal) else ""
        for row in range(first, first + count) if cell != "" else ():
            if is_hidden(element):
                grid.hidden_rows.add(row)
            for column in range(start, end):
                grid.put(row, column, cell)
                if unit:
                    grid.shown_units[row, column] = unit
                if formula and not isinstance(cell, Uncalculated):
                    grid.formulas[row, column] = formula
                if formula and sums_up_its_column(formula, column):
                    grid.summaries.add((row, column))
    return count


def _has_empty_result(entry: Element) -> bool:
    return len(entry) > 0 or entry.get(f"{OFFICE}string-value") is not None


def _shown(entry: Element) -> str:
    return "\n".join("".join(_pieces(line)) for line in entry if line.tag == f"{TEXT}p").strip()


def _text_after_the_number(entry: Element) -> str:
    found = re.fullmatch(r"[-+\d.,\s]++(?![eE][-+]?\d)(.+)", _shown(entry))
    return found[1] if found else ""


def _cell(entry: Element) -> Cell:
    kind, stored = entry.get(f"{OFFICE}value-type"), entry.get(f"{OFFICE}value")
    shown = _shown(entry)
    if is_error(entry, shown) or shown in ("TRUE", "FALSE"):  # which may be stored as 1 and 0
        return shown
    if stored and kind in ("float", "currency", "percentage"):
        return number_cell(float(stored), "%" if kind == "percentage" else _format_of(shown))
    if date := entry.get(f"{OFFICE}date-value"):
        return date.replace("T", " ").removesuffix(" 00:00:00")
    for name in ("string", "boolean", "time"):
        shown = shown or entry.get(f"{OFFICE}{name}-value", "").strip()
    return shown


def _format_of(shown: str) -> str:
    """Leading zeros, which make 007 a name."""
    return "0" * len(shown) if re.fullmatch("0[0-9]+", shown) else ""


def _pieces(element: Element) -> Iterator[str]:
    yield element.text or ""
    for child in element:
        if child.tag in (f"{TEXT}s", f"{TEXT}tab", f"{TEXT}line-break"):
            yield " "
        else:
            yield from _pieces(child)
        yield child.tail or ""
