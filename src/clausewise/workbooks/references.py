"""References as a formula writes them: `$C$5`, `'Load cases'!A:A` and `Beams[[#This Row],[L]]`."""

import re

from ..tables.sheet import column_index, column_letters
from .book import Table, Written
from .limits import LAST_COLUMN, LAST_ROW
from .syntax import Coordinate, Reference
from .values import CannotEvaluate, Place

_COLUMN, _ROW = r"(\$?)([A-Za-z]{1,3})", r"(\$?)([1-9]\d{0,6})"
_CELLS = re.compile(rf"{_COLUMN}{_ROW}(?::{_COLUMN}{_ROW})?")
_COLUMNS, _ROWS = re.compile(f"{_COLUMN}:{_COLUMN}"), re.compile(f"{_ROW}:{_ROW}")
_NO_REFERENCE = r""""[^"]*"|'[^']*'|\[[^\]]*\]"""
_IN_A_FORMULA = re.compile(
    rf"{_NO_REFERENCE}|(?<![\w.$])(?:(\$?)([A-Z]{{1,3}})(\$?)(\d{{1,7}})"
    r"|(\$?[A-Z]{1,3}:\$?[A-Z]{1,3}|\$?\d+:\$?\d+))(?![\w(!.\[])"
)


def read_cells(text: str, sheet: int, at: Place) -> Reference | None:
    """None if the text is no cell or range, but perhaps a name."""
    first, last_row, last_column = Coordinate(0), LAST_ROW - 1, LAST_COLUMN - 1

    def row(dollar: str, digits: str) -> Coordinate:
        return Coordinate(int(digits) - 1 - (0 if dollar else at[1]), not dollar)

    def column(dollar: str, letters: str) -> Coordinate:
        return Coordinate(column_index(letters) - (0 if dollar else at[2]), not dollar)

    if found := _CELLS.fullmatch(text):
        if column_index(found[2]) > last_column or int(found[4]) > LAST_ROW:
            return None
        start = row(found[3], found[4]), column(found[1], found[2])
        end = (row(found[7], found[8]), column(found[5], found[6])) if found[6] else start
        return Reference(sheet, *start, *end)
    if found := _COLUMNS.fullmatch(text):
        left, right = column(found[1], found[2]), column(found[3], found[4])
        return Reference(sheet, first, left, Coordinate(last_row), right)
    if found := _ROWS.fullmatch(text):
        top, bottom = row(found[1], found[2]), row(found[3], found[4])
        return Reference(sheet, top, first, bottom, Coordinate(last_column))
    return None


def read_table_part(table: Table, text: str) -> Reference:
    """`text` is what stands within the outer brackets."""
    items = re.findall(r"\[((?:'.|[^\]'])*)\]", text) or [text.lstrip("@")] * bool(text.lstrip("@"))
    rows = {item.casefold() for item in items if item.startswith("#")}
    names = [re.sub("'(.)", r"\1", item).casefold() for item in items if not item.startswith("#")]
    if not set(names) <= set(table.columns):
        raise CannotEvaluate("unreadable")
    area = table.area
    columns = [area.left + table.columns.index(name) for name in names] or [area.left, area.right]
    first, last = area.top + table.header_rows, area.bottom - table.totals_rows
    spans = {
        "#all": (area.top, area.bottom),
        "#data": (first, last),
        "#headers": (area.top, area.top),
        "#totals": (area.bottom, area.bottom),
    }
    if "#this row" in rows or text.startswith("@"):
        top = bottom = Coordinate(0, is_relative=True)
    elif rows <= set(spans):
        ends = [end for name in rows or ["#data"] for end in spans[name]]
        top, bottom = Coordinate(min(ends)), Coordinate(max(ends))
    else:
        raise CannotEvaluate("unreadable")
    return Reference(area.sheet, top, Coordinate(min(columns)), bottom, Coordinate(max(columns)))


def without_origin(written: Written) -> str:
    """A text that is the same for all formulas that were filled from one another."""
    _, row, column = written.origin

    def relative(found: re.Match[str]) -> str:
        if found[5]:
            return f"<{_moved_lines(found[5], -row, -column)}>"
        if not found[2]:
            return found[0]
        across = found[2] if found[1] else column_index(found[2]) - column
        return f"<{across},{found[3]}{found[4] if found[3] else int(found[4]) - row}>"

    # The pattern knows capitals alone, and programs store nothing else.
    if re.search(r"(?<![\w.\"'])\$?[a-z]{1,3}\$?\d+(?![\w(])", written.text):
        return f"{written.origin}{written.text}"
    return _IN_A_FORMULA.sub(relative, written.text)


def text_at(written: Written, place: Place) -> str:
    """The formula as it reads when it is filled into this cell."""
    down, across = place[1] - written.origin[1], place[2] - written.origin[2]

    def moved(found: re.Match[str]) -> str:
        if found[5]:
            return _moved_lines(found[5], down, across)
        if not found[2]:
            return found[0]
        return _moved_lines(found[1] + found[2], down, across) + _moved_lines(
            found[3] + found[4], down, across
        )

    is_in_place = written.spans or not (down or across)
    return "=" + (written.text if is_in_place else _IN_A_FORMULA.sub(moved, written.text))


def _moved_lines(text: str, down: int, across: int) -> str:
    """A row or a column, or a range of whole ones."""

    def moved(end: str) -> str:
        if end.startswith("$"):
            return end
        if end.isdigit():
            return str((int(end) - 1 + down) % LAST_ROW + 1)
        return column_letters((column_index(end) + across) % LAST_COLUMN)

    return ":".join(map(moved, text.split(":")))
