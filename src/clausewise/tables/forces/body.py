"""The rows beneath the header of a table of forces. None with a force in it may be lost."""

import re
from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal
from itertools import zip_longest
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...errors import InputError, quoted
from ...progress import report_progress
from ..cells import check_shown_unit, has_split_number
from ..labels import is_comment, is_value, stands_for_a_value
from ..sheet import Sheet, folded, place
from ..splitting import SPACES
from ..stated_units import states_units
from .blocks import as_cell, blocks
from .header import Header, Options, heads_forces, unchecked
from .names import DIMENSIONS, KEY
from .numbers import BadCell, Numbers
from .rows import EXTREME, Columns, case_in_title, label
from .table import FORCES, Labels

_FLAG = re.compile(r"\s*(>>|<<)\s*")  # Robot marks the leading force of an envelope's row so.
_SIDE = re.compile(r"(.*\d) ?([+-])")
_NUMBER = re.compile(r"[-−+]?\d+(?:[.,]\d*)?(?:[eE][-+]?\d+)?")
_SEPARATORS = (r"[;\t|]", ",")
_DIGITS = frozenset("0123456789")
_LONG = 100_000  # rows


def read_body(sheet: Sheet, header: Header, options: Options) -> Columns:
    """The cells of each column that has a meaning, from the rows that hold forces."""
    body = _Body(sheet, header, options)
    for start, rows in blocks(sheet, header.rows.stop):
        body.add(start, rows)
        if len(sheet.rows) > _LONG:
            report_progress("reading the forces", start + len(rows), len(sheet.rows))
    return body.finish()


class _Body:
    def __init__(self, sheet: Sheet, header: Header, options: Options) -> None:
        self.sheet, self.header, self.options = sheet, header, options
        self.reader = Numbers(sheet, options.decimal)
        self.forces = [column for meaning, column in header.columns.items() if meaning in FORCES]
        self.width = len(header.headings)
        self.head = [_words(sheet.rows[row]) for row in header.rows]
        self.rows: list[NDArray[np.intp]] = []
        self.numbers: dict[str, list[NDArray[np.float64]]] = defaultdict(list)
        self.labels: dict[str | int, list[Labels]] = defaultdict(list)
        self.titles: dict[int, Sequence[Any]] = {}

    def add(self, start: int, rows: Sequence[Sequence[Any]]) -> None:
        kept = [n for n, cells in enumerate(rows, start) if self._holds_forces(n, cells)]
        if not kept:
            return
        if len(kept) < len(rows):
            rows = [rows[number - start] for number in kept]
        if self.sheet.separator and set(map(len, rows)) != {self.width}:
            for number, cells in zip(kept, rows, strict=True):
                self._check_width(number, cells)
        columns: list[Sequence[Any]] = list(zip_longest(*rows, fillvalue=""))
        columns += [[""] * len(rows)] * (self.width - len(columns))
        self.rows.append(np.array(kept) + 1)
        self._read_numbers(columns, kept)
        for meaning, column in self.header.columns.items():
            if meaning not in DIMENSIONS:
                self.labels[meaning].append(Labels.of(columns[column], label))
        for column in self.header.unknown:
            if all(is_value(as_cell(cell)) for cell in columns[column][:50]):
                raise unchecked(self.header.headings[column])
        # A column with no known heading may still say which extreme a row is.
        for column in self.header.others:
            texts = [cell if type(cell) is str else "" for cell in columns[column]]
            says_so = "\n".join(texts).lower()
            is_of_extremes = "max" in says_so or "min" in says_so
            found = Labels.of(texts if is_of_extremes else [""] * len(texts), label)
            self.labels[column].append(found.renamed(lambda t: t * bool(EXTREME.fullmatch(t))))

    def _holds_forces(self, number: int, cells: Sequence[Any]) -> bool:
        if len(cells) > self.forces[0] and not (type(cells[0]) is str and cells[0][:1] in "#/%"):
            first = cells[self.forces[0]]
            if type(first) in (float, Decimal) or (type(first) is str and _starts_plainly(first)):
                return True
        cells = list(map(as_cell, cells))
        if not any(cell != "" for cell in cells) or _words(cells) in self.head:
            return False
        own = [cells[column] for column in self.forces if column < len(cells)]
        has_numbers = any(is_value(cell) or _FLAG.match(str(cell)) for cell in own)
        if has_numbers and not (is_comment(cells[0]) and self._is_a_remark(cells[0])):
            return True
        if not has_numbers and self._is_a_row_without_forces(cells, own):
            return True  # Reading it will name the cell.
        if heads_forces(cells, self.options) or states_units(cells, self.forces):
            raise InputError(
                f"row {number + 1} starts a table with other headings or units; put each table "
                "in a file or on a sheet of its own"
            )
        if not is_comment(cells[0]) and self._is_displaced(cells):
            raise InputError(
                f"row {number + 1} holds numbers, but not beneath the headings of the forces; "
                "separate and place its cells as in the other rows"
            )
        self.titles[number + 1] = cells
        return False

    def _is_displaced(self, cells: Sequence[Any]) -> bool:
        """Whether it would be a row of forces with another separator, or in other columns."""
        filled = [str(cell) for cell in cells if cell != ""]
        readings = [filled, *(re.split(between, ",".join(filled)) for between in _SEPARATORS)]
        # A member and a load case may be filled down, but there is a number for each force.
        wanted = max(len(self.forces) + ("x" in self.header.columns), 2)
        return any(
            sum(bool(_NUMBER.fullmatch(piece.strip())) for piece in pieces) >= wanted
            and len(pieces) <= self.width + 1
            for pieces in readings
        )

    def _is_a_remark(self, first: object) -> bool:
        """A member may be called #12, but `# B1` is a row that is struck out."""
        return not re.fullmatch(r"#\w+", str(first))

    def _is_a_row_without_forces(self, cells: Sequence[Any], own: Sequence[Any]) -> bool:
        def cell(meaning: str) -> Any:
            column = self.header.columns.get(meaning, len(cells))
            return cells[column] if column < len(cells) else ""

        if is_comment(cells[0]) or all(not str(each).strip("-=_* ") for each in cells):
            return False
        # SCIA explains its combinations beneath the table, as 1.35*LC1 in the column of x.
        has_distance = is_value(cell("x")) and "*" not in str(cell("x"))
        is_placed = has_distance or (cell("place") != "" and cell("member") != "")
        is_labelled = is_value(cell(KEY)) and str(cell(KEY)).count("/") > 1
        return is_placed or is_labelled or any(c != "" and stands_for_a_value(c) for c in own)

    def _check_width(self, number: int, cells: Sequence[str]) -> None:
        fault = ""
        if self.sheet.separator in SPACES:
            fault = "has not as many cells as the header; separate them with ;"
        elif self.sheet.separator == "," and has_split_number(cells, ["-"] * self.width):
            fault = (
                "has more numbers than the header has columns, as when a decimal comma stands in "
                "a comma-separated file; use decimal points, or separate the cells with ;"
            )
        elif any(cells[self.width :]):
            fault = "has more cells than the header has headings; head each column"
        elif any(heading.text for heading in self.header.headings[len(cells) :]):
            fault = "lacks a cell, so the others may have moved; add a separator for it"
        if fault and len(cells) != self.width:
            raise InputError(f"row {number + 1} {fault}")

    def _read_numbers(self, columns: list[Sequence[Any]], rows: Sequence[int]) -> None:
        wanted = {m: column for m, column in self.header.columns.items() if m in DIMENSIONS}
        self.reader.settle_mark({meaning: columns[column] for meaning, column in wanted.items()})
        flags, sides = [""] * len(rows), [""] * len(rows)
        for meaning, column in wanted.items():
            cells, unit = columns[column], self.header.units.get(meaning)
            try:
                try:
                    values = self.reader.read(cells, meaning, unit)
                except BadCell:
                    bare = _without_sides(cells, sides) if meaning == "x" else None
                    bare = bare or _without_flags(cells, flags, meaning)
                    values = self._with_gaps(bare, meaning)
            except BadCell as bad:
                at = place(rows[bad.position], column, self.header.headings[column].text)
                raise bad.error.at(at) from None
            self.numbers[meaning].append(values)
        self.labels["flag"].append(Labels.of(flags))
        self.labels["side of x"].append(Labels.of(sides))

    def _with_gaps(self, cells: Sequence[Any], meaning: str) -> NDArray[np.float64]:
        """A place may be left empty, where it is that of the row above."""
        filled = [n for n, cell in enumerate(cells) if cell != "" or meaning != "x"]
        values, unit = np.full(len(cells), np.nan), self.header.units.get(meaning)
        try:
            values[filled] = self.reader.read([cells[n] for n in filled], meaning, unit)
        except BadCell as bad:
            raise BadCell(filled[bad.position], bad.error) from None
        return values

    def finish(self) -> Columns:
        if not self.rows:
            raise InputError(
                "the table has a header, but no forces beneath it; check that it was saved whole"
            )
        rows = np.concatenate(self.rows)
        self._check_shown_units(rows)
        labels = {key: Labels.chained(parts) for key, parts in self.labels.items()}
        filled = [meaning for meaning in ("member", "case") if meaning in labels]
        for meaning in filled:
            self._check_titles(meaning, labels[meaning], rows)
        if not {"case", KEY} & labels.keys():
            labels["case of a title"] = self._cases_of_titles(rows)
        return Columns(
            self.header,
            {meaning: np.concatenate(parts) for meaning, parts in self.numbers.items()},
            {key: found for key, found in labels.items() if isinstance(key, str)},
            rows,
            {key: found for key, found in labels.items() if isinstance(key, int)},
            tuple(self.titles),
        )

    def _check_shown_units(self, rows: NDArray[np.intp]) -> None:
        units = {self.header.columns[meaning]: unit for meaning, unit in self.header.units.items()}
        for row, column in self.sheet.shown_units:
            try:
                if column in units and rows[0] <= row + 1 <= rows[-1]:
                    check_shown_unit(self.sheet, row, column, units[column])
            except InputError as error:
                raise error.at(place(row, column, self.header.headings[column].text)) from None

    def _check_titles(self, meaning: str, labels: Labels, rows: NDArray[np.intp]) -> None:
        """An empty cell repeats the one above, which a title between the two leaves in doubt."""
        column = self.header.columns[meaning]
        for number, cells in self.titles.items():
            after = int(np.searchsorted(rows, number))
            has_own = column < len(cells) and cells[column] != ""
            if has_own and after < len(rows) and not labels[after] and not is_comment(cells[0]):
                raise InputError(
                    f"row {rows[after]} names no {meaning}, and {quoted(str(cells[column]))} "
                    f"stands above it in a row with no forces; write the {meaning} in the row"
                )

    def _cases_of_titles(self, rows: NDArray[np.intp]) -> Labels:
        """Where no column holds the load case, a title may name it for the rows beneath."""
        above = range(max(0, self.header.rows.start - 20), self.header.rows.start)
        titles = {**{row + 1: self.sheet.rows[row] for row in above}, **self.titles}
        named = {row: case for row, cells in titles.items() if (case := case_in_title(cells))}
        names = Labels.of(["", *named.values()])
        return names.taken(np.searchsorted(list(named), rows))


def _starts_plainly(cell: str) -> bool:
    return cell[:1] in _DIGITS or (cell[:1] == "-" and cell[1:2] in _DIGITS)


def _words(cells: Sequence[Any]) -> list[tuple[int, str]]:
    return [(column, folded(cell)) for column, cell in enumerate(cells) if cell != ""]


def _without_sides(cells: Sequence[Any], sides: list[str]) -> list[Any]:
    """SCIA writes 2.5- and 2.5+ for the two sides of a place."""
    bare = list(cells)
    for position, cell in enumerate(cells):
        if type(cell) is str and (found := _SIDE.fullmatch(cell)):
            bare[position], sides[position] = found.groups()
    return bare


def _without_flags(cells: Sequence[Any], flags: list[str], meaning: str) -> list[Any]:
    bare = list(cells)
    for position, cell in enumerate(cells):
        if type(cell) is str and (found := _FLAG.search(cell)):
            bare[position] = _FLAG.sub("", cell, count=1)
            flags[position] = f"{'max' if found[1] == '>>' else 'min'} {meaning}"
    return bare
