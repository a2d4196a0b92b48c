"""The parts of an Office Open XML workbook, for the readers of its tables and of its formulas."""

import posixpath
import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import IO, NamedTuple
from xml.etree.ElementTree import Element, XMLPullParser, fromstring
from zipfile import ZipFile

from .sheet import LAST_COLUMN, column_index

YES = ("1", "true")
_CHUNK = 1 << 18
_ESCAPED = re.compile("_x([0-9A-Fa-f]{4})_")


class SheetPart(NamedTuple):
    """A sheet of the workbook. One that is only a chart has no path."""

    name: str
    path: str
    is_hidden: bool


def is_xlsx(archive: ZipFile) -> bool:
    """An xlsb file has the same parts, but in a binary form."""
    return workbook_part(archive).endswith(".xml")


def setting_of(workbook: Element, tag: str, name: str) -> str:
    """An attribute of one of the workbook's elements, or an empty text."""
    found = workbook.find(f"{{*}}{tag}")
    return "" if found is None else found.get(name, "")


def workbook_part(archive: ZipFile) -> str:
    """The path of the part that lists the sheets."""
    return dict(related_parts(archive, "").values()).get("officeDocument", "")


def related_parts(archive: ZipFile, part: str) -> dict[str, tuple[str, str]]:
    """The kind and the path of each part that this one refers to."""
    folder, name = posixpath.split(part)
    paths = {path.casefold().replace("\\", "/"): path for path in archive.namelist()}
    listing = paths.get(posixpath.join(folder, "_rels", f"{name}.rels").casefold())
    found = {}
    for entry in fromstring(archive.read(listing)) if listing else ():
        target = posixpath.normpath(posixpath.join(folder, entry.get("Target", ""))).lstrip("/")
        kind = entry.get("Type", "").rpartition("/")[2]
        # A worksheet that is missing means damage, which must not pass for an empty sheet.
        if target.casefold() in paths or kind == "worksheet":
            found[entry.get("Id", "")] = kind, paths.get(target.casefold(), target)
    return found


def sheet_parts(archive: ZipFile) -> list[SheetPart]:
    """In the order of their tabs."""
    part = workbook_part(archive)
    related = related_parts(archive, part)
    found = []
    for entry in fromstring(archive.read(part)).iterfind("{*}sheets/{*}sheet"):
        key = next((value for key, value in entry.items() if key.endswith("}id")), "")
        kind, target = related.get(key, ("", ""))
        is_hidden = entry.get("state", "visible") != "visible"
        found.append(SheetPart(entry.get("name", ""), target * (kind == "worksheet"), is_hidden))
    return found


def number_formats(styles: Element, built_in: Mapping[int, str]) -> list[str]:
    """The code of each cell style's number format. The file spells out only its own."""
    own = styles.iterfind("{*}numFmts/{*}numFmt")
    codes = {str(number): code for number, code in built_in.items()}
    codes |= {entry.get("numFmtId", ""): entry.get("formatCode", "") for entry in own}
    return [codes.get(s.get("numFmtId", ""), "") for s in styles.iterfind("{*}cellXfs/{*}xf")]


def unescaped(text: str) -> str:
    """Control characters are stored in the form _x000D_."""
    return _ESCAPED.sub(lambda code: chr(int(code[1], 16)), text) if "_x" in text else text


@lru_cache(maxsize=LAST_COLUMN)
def column_number(letters: str) -> int:
    """A is 0. Letters beyond the last column raise `ValueError`."""
    column = column_index(letters.strip("$"))
    if not 0 <= column < LAST_COLUMN:
        raise ValueError(letters)
    return column


def rows_and_columns(file: IO[bytes]) -> Iterator[Element]:
    """The elements of a sheet's rows and columns. Each is emptied when the next is asked for."""
    parser: XMLPullParser[Element] = XMLPullParser(["end"])
    for piece in _without_empty_cells(file):
        parser.feed(piece)
        for event in parser.read_events():
            element = event[-1]
            if isinstance(element, Element) and element.tag.endswith(("}row", "}col")):
                yield element
                element.clear()
    parser.close()


def _without_empty_cells(file: IO[bytes]) -> Iterator[bytes]:
    """The sheet's XML without the rows and the ends of rows that hold only formatting.

    There can be millions of them, and searching bytes is a hundred times faster than parsing.
    """
    pending = file.read(_CHUNK)
    first_row = re.search(rb"<(\w+:|)row r=", pending)
    if not first_row:  # Rows without numbers must all be counted.
        yield pending
        yield from iter(lambda: file.read(_CHUNK), b"")
        return
    prefix = first_row[1]
    start, cell_end, row_end = first_row[0], b"</%bc>" % prefix, b"</%brow>" % prefix
    contents = [b"</%bv>" % prefix, b"</%bis>" % prefix, b"<%bf" % prefix]
    yield pending[: first_row.start()]
    pending = pending[first_row.start() :]
    while chunk := file.read(max(_CHUNK, len(pending))):
        pending += chunk
        last = pending.rfind(start)
        rows, pending = pending[:last], pending[last:]
        present = [content for content in contents if content in rows]
        kept = []
        for row in rows.split(start)[1:] if present else ():
            if (filled := max(map(row.rfind, present))) >= 0:
                kept += [start, row[: row.find(cell_end, filled)], cell_end, row_end]
        yield b"".join(kept)
    yield pending
