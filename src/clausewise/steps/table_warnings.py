"""What a reader of the report must know about how a table was opened."""

from collections.abc import Collection, Iterator, Sequence

from ..clause.trace import Message, message
from ..errors import first_few
from ..tables.sheet import Sheet, column_letters

_MOST_LISTED = 12


def listed(rows: Sequence[int]) -> str:
    """The first few, for a message."""
    return first_few(rows, _MOST_LISTED)


def sheet_warnings(
    sheet: Sheet, file: str, rows: Sequence[int], columns: Collection[int]
) -> Iterator[Message]:
    """`rows` are those that were read, from 1, and `columns` likewise, from 0."""
    if sheet.code_page:
        yield message(
            "{file} is not UTF-8; its text is read in the code page {encoding}",
            file=file,
            encoding=sheet.code_page,
        )
    if sheet.is_hidden:
        yield message("{file}: the sheet {name} is hidden, and is read", file=file, name=sheet.name)
    if sheet.hidden_rows and (hidden := [row for row in rows if row - 1 in sheet.hidden_rows]):
        yield message("{file}: hidden rows are read: {rows}", file=file, rows=listed(hidden))
    if hidden := sorted(sheet.hidden_columns & set(columns)):
        names = ", ".join(map(column_letters, hidden))
        yield message("{file}: hidden columns are read: {names}", file=file, names=names)
    if sheet.may_be_stale:
        yield message(
            "{file} is marked for recalculation, so the results of its formulas may be out of "
            "date; recalculate and save it in a spreadsheet",
            file=file,
        )
