"""The XML of an OpenDocument spreadsheet, for the readers of its tables and of its formulas."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

OFFICE, TABLE, TEXT, STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "table", "text", "style")
)
_LIBRE_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_ERROR = re.compile(r"Err:\d+|#[A-Z][A-Z/0]+[!?]?")


def is_ods(archive: ZipFile) -> bool:
    """By the part that holds its cells."""
    return "content.xml" in archive.namelist()


def elements_of(archive: ZipFile) -> Iterator[tuple[Element, bool]]:
    """Each sheet at its start and all else at its end, with whether that lies in a sheet."""
    depth = 0
    with archive.open("content.xml") as file:
        for event, element in iterparse(file, ["start", "end"]):
            if element.tag == f"{TABLE}table":
                depth += 1 if event == "start" else -1  # A drawing may hold a table of its own.
                if event == "start" and depth == 1:
                    yield element, True
            elif event == "end" and depth <= 1:
                yield element, depth == 1
                if element.tag == f"{TABLE}table-row":
                    element.clear()


def repeats(element: Element, what: str) -> int:
    """How many `rows` or `columns` the element stands for."""
    return max(1, int(element.get(f"{TABLE}number-{what}-repeated", 1)))


def is_hidden(element: Element) -> bool:
    """Of a row or a column."""
    return element.get(f"{TABLE}visibility", "visible") != "visible"


def is_error(cell: Element, shown: str) -> bool:
    """Some programs store an error as 0, so that only its text tells."""
    return cell.get(_LIBRE_TYPE) == "error" or bool(_ERROR.fullmatch(shown))
