"""A workbook as it was saved."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from attrs import define, field

from ..errors import InputError
from ..tables.sheet import column_index, column_letters
from .limits import MOST_CELLS, MOST_FORMULAS, MOST_SHEETS
from .values import Area, Place, Value


class Written(NamedTuple):
    """A formula in Excel's notation, without its `=`, as it reads in the cell `origin`."""

    text: str
    origin: Place
    spans: Area | None = None  # the cells of an array formula


class Table(NamedTuple):
    """A range with named columns, as in `Beams[L]`."""

    area: Area
    columns: tuple[str, ...]
    header_rows: int
    totals_rows: int


@define(eq=False)
class Book:
    """Stored values, formulas, names and tables. A place is a sheet, a row and a column, from 0."""

    sheets: list[str] = field(factory=list)
    # A formula that was never calculated has no entry here.
    values: dict[Place, Value] = field(factory=dict)
    formulas: dict[Place, Written] = field(factory=dict)
    # Texts that look other than they are stored: with `_` before a subscript, and in Greek where
    # they are set in the Symbol font.
    shown: dict[Place, str] = field(factory=dict)
    number_formats: dict[Place, str] = field(factory=dict)  # those with % or a text
    # By the sheet that they belong to, if any, and the name in lower case.
    names: dict[tuple[int | None, str], tuple[str, Written]] = field(factory=dict)
    tables: dict[str, Table] = field(factory=dict)
    hidden_rows: set[tuple[int, int]] = field(factory=set)
    ends: list[tuple[int, int]] = field(factory=list)  # the last row and column of each sheet
    rounds_as_shown: bool = False
    is_ods: bool = False

    def add_sheet(self, name: str) -> int:
        if len(self.sheets) >= MOST_SHEETS:
            raise too_many(MOST_SHEETS, "sheets")
        self.sheets.append(name)
        return len(self.sheets) - 1

    def check_size(self) -> None:
        if len(self.values) > MOST_CELLS:
            raise too_many(MOST_CELLS, "filled cells")
        if len(self.formulas) > MOST_FORMULAS:
            raise too_many(MOST_FORMULAS, "formulas")

    def finish(self) -> None:
        """Once all cells are in."""
        self.check_size()
        rows, columns = [0] * len(self.sheets), [0] * len(self.sheets)
        for cells in (self.values, self.formulas):
            for sheet, row, column in cells:
                if row > rows[sheet]:
                    rows[sheet] = row
                if column > columns[sheet]:
                    columns[sheet] = column
        self.ends = list(zip(rows, columns, strict=True))
        # A library that cannot calculate stores 0 for each formula that it writes.
        if all(self.values.get(place) in (None, 0) for place in self.formulas):
            for place in self.formulas:
                self.values.pop(place, None)

    def sheet_named(self, name: str) -> int | None:
        wanted = name.casefold()
        return next((n for n, own in enumerate(self.sheets) if own.casefold() == wanted), None)

    def name_of(self, place: Place) -> str:
        """`Sheet!C12`."""
        return f"{self.sheets[place[0]]}!{address(place)}"

    def name_from(self, place: Place, seen_from: Place) -> str:
        """Without the sheet, if both cells are on one."""
        return address(place) if place[0] == seen_from[0] else self.name_of(place)

    def clipped(self, area: Area) -> Area:
        """Without the empty rows and columns beyond the sheet's end, as in `A:A`."""
        last_row, last_column = self.ends[area.sheet]
        return area._replace(
            bottom=max(area.top, min(area.bottom, last_row)),
            right=max(area.left, min(area.right, last_column)),
        )


def address(place: Place) -> str:
    """Such as C12, without the sheet."""
    return f"{column_letters(place[2])}{place[1] + 1}"


def read_area(text: str, sheet: int) -> Area:
    """`B2:D9` or `B2`. Raises ValueError for anything else."""
    found = re.fullmatch(r"([A-Z]{1,3})([1-9]\d{0,6})(?::([A-Z]{1,3})([1-9]\d{0,6}))?", text)
    if not found:
        raise ValueError(text)
    top, bottom = sorted((int(found[2]) - 1, int(found[4] or found[2]) - 1))
    left, right = sorted((column_index(found[1]), column_index(found[3] or found[1])))
    return Area(sheet, top, left, bottom, right)


def places_in(area: Area) -> Iterator[Place]:
    """The cells of an area, row by row."""
    columns = range(area.left, area.right + 1)
    return ((area.sheet, row, c) for row in range(area.top, area.bottom + 1) for c in columns)


def too_many(most: int, what: str) -> InputError:
    """The error for a workbook beyond one of the audit's limits."""
    return InputError(
        f"the workbook has over {most} {what}, which is too many to audit; split it, or leave out "
        "the sheets that hold only data"
    )
