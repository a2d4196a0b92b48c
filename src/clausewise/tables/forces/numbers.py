"""Whole columns of numbers: the plain ones at once, and the others by the rule of every table."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...errors import InputError, quoted
from ...units.naming import describe, usual_unit
from ...units.number import DecimalMark
from ...units.unit import ONE, Unit
from ..cells import decimal_mark, has_whole_hundreds, may_be_grouped, read_cell
from ..sheet import Sheet
from .blocks import as_cell
from .header import lacks_unit
from .names import DIMENSIONS
from .table import FORCES

_SAMPLED = 1500  # cells, by which the decimal mark is told
_NOT_PLAIN = re.compile(r"[^0-9eE+\-.\n]")
_LARGEST = 1e100


class BadCell(Exception):
    """The position of a cell in its column, and what is wrong with it."""

    def __init__(self, position: int, error: InputError) -> None:
        self.position, self.error = position, error


class Numbers:
    """One table has one decimal mark, so what a column has settled holds for the others."""

    def __init__(self, sheet: Sheet, declared: DecimalMark | None) -> None:
        self.sheet, self.declared = sheet, declared
        self.mark: DecimalMark | None = None
        # Where commas separate the cells, a point is a decimal one.
        self.has_decimal_points = sheet.separator == ","
        self.has_hundreds = False

    def settle_mark(self, columns: Mapping[str, Sequence[Any]]) -> None:
        """`columns` holds some rows, by the meaning of each column."""
        if self.mark is None:
            step = sum(map(len, columns.values())) // _SAMPLED + 1
            samples = {
                meaning: [cell for cell in column[::step] if type(cell) is str]
                for meaning, column in columns.items()
            }
            fractions = [c for own in samples.values() for c in own if "," in c or "." in c]
            self.mark = decimal_mark(fractions, self.declared, self.sheet)
            self.has_decimal_points |= not all(map(_tells_nothing, fractions))
            self.has_hundreds |= any(has_whole_hundreds(samples.get(name, ())) for name in FORCES)

    def read(self, cells: Sequence[Any], meaning: str, unit: Unit | None) -> NDArray[np.float64]:
        """In N and mm. A column with no meaning among `DIMENSIONS` holds plain numbers."""
        if meaning in FORCES and self.has_hundreds and not (self.mark or self.has_decimal_points):
            _refuse_points(cells)
        mark = self.mark or self._mark_of(cells)
        if (unit or meaning not in DIMENSIONS) and (plain := _plain(cells, mark)) is not None:
            return plain * (unit or ONE).factor
        values, known = np.empty(len(cells)), dict[tuple[type, Any], float]()
        for position, cell in enumerate(cells):
            if (key := (type(cell), cell)) not in known:
                try:
                    known[key] = _one(cell, meaning, unit, mark)
                except InputError as error:
                    raise BadCell(position, error) from None
            values[position] = known[key]
        return values

    def _mark_of(self, cells: Sequence[Any]) -> DecimalMark | None:
        texts = [cell for cell in cells[:: len(cells) // 200 + 1] if type(cell) is str]
        return decimal_mark(texts, self.declared, self.sheet)


def _tells_nothing(cell: str) -> bool:
    """As 1.250 and 1.250.000 do of the decimal mark."""
    return may_be_grouped(cell) or cell.count(".") > 1


def _refuse_points(cells: Sequence[Any]) -> None:
    """All axial forces of a pier may be thousands, so that only its other forces show the form."""
    for position, cell in enumerate(cells):
        if may_be_grouped(cell):
            error = InputError(
                f"{quoted(cell)} could be {cell.replace('.', '')}, since other forces are whole "
                'hundreds; write thousands without a point, or state decimal = "."'
            )
            raise BadCell(position, error)


def _plain(cells: Sequence[Any], mark: DecimalMark | None) -> NDArray[np.float64] | None:
    """None unless every cell is a bare number, which can be read in only one way."""
    kinds = set(map(type, cells))
    if kinds == {str}:
        text = "\n".join(cells)
        if mark == ",":
            text = "?" if "." in text else text.replace(",", ".")
        if _NOT_PLAIN.search(text) or text.count("\n") != len(cells) - 1:
            return None
        cells = text.split("\n") if mark == "," else cells
    elif not kinds <= {float, int, Decimal}:
        return None
    with suppress(ValueError, OverflowError):
        values = np.fromiter(map(float, cells), float, len(cells))
        if np.all(np.abs(values) < _LARGEST):
            return values
    return None


def _one(given: object, meaning: str, unit: Unit | None, mark: DecimalMark | None) -> float:
    cell = as_cell(given)
    if cell == "":
        raise InputError("the cell is empty, which is not zero; fill it in")
    measure = read_cell(cell, unit, mark)
    if meaning in DIMENSIONS and measure.unit.dimension != DIMENSIONS[meaning]:
        if not measure.unit.text:
            raise lacks_unit(meaning)
        wanted = describe(usual_unit(DIMENSIONS[meaning]))
        raise InputError(f"{quoted(cell)} is not {wanted}; correct the cell")
    if not abs(measure.magnitude) < _LARGEST:
        raise InputError(f"{quoted(cell)} is too large; check the number")
    return float(measure.magnitude)
