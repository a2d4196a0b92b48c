"""The numbers in the cells of one column."""

import re
from collections.abc import Collection, Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

from ..errors import InputError, quoted
from ..units.measure import Measure, read_measure
from ..units.naming import describe
from ..units.number import DecimalMark, split_number, starts_with_number
from ..units.rates import refuse_mixed_rates
from ..units.unit import ONE, Unit
from .headings import unit_in
from .labels import takes_remarks
from .sheet import Cell, Sheet, Uncalculated, is_number

_DECIMALS = re.compile(
    r"[^\d.,]*(?:0?([.,])\d+|[\d\s.,']*\d([.,])(?:\d{1,2}|\d{4,})|\d{4,}([.,])\d+)(?![\d.,])"
)
_HUNDREDS = re.compile(r"[^\d.,]*[1-9][\d\s,']{2,}\.")
_GROUPED = re.compile(r"[^\d.,]*[1-9]\d{0,2}\.\d{3}(?![\d.,])")
_PLAIN = re.compile(r"-?\d+,\d+")


def decimal_mark(
    cells: Collection[Cell], declared: DecimalMark | None, sheet: Sheet
) -> DecimalMark | None:
    """What settles `1,395` in this column: its other numbers, or else the file's declaration."""
    marks = _marks(cells)
    if "," in marks:
        return ","
    if declared:
        return declared
    if marks:
        # Beside 980.5 it is a thousand and more, but beside 1.28 it may be a slip of the pen.
        return "." if any(_HUNDREDS.match(str(cell)) for cell in cells) else None
    # Beside 980, or beside columns with decimal commas, 1.250 is not to be read as 1.25.
    if not any(map(may_be_grouped, cells)):
        return None
    beside = (cell for row in sheet.rows[:300] for cell in row if _PLAIN.fullmatch(str(cell)))
    return "," if has_whole_hundreds(cells) or "," in _marks(beside) else None


def has_whole_hundreds(cells: Iterable[Cell]) -> bool:
    """Such as 980, beside which 1.250 may well be a thousand and more."""
    return any(re.fullmatch(r"[-−]?[1-9]\d\d", str(cell)) for cell in cells)


def may_be_grouped(cell: object) -> bool:
    """Whether the point of a cell such as 1.250 may set thousands apart."""
    return isinstance(cell, str) and bool(_GROUPED.match(cell))


def decimal_mark_of_mixed(
    cells: Iterable[Cell], declared: DecimalMark | None, sheet: Sheet
) -> DecimalMark | None:
    """Of figures of different things, where 1.250 beside 980 tells nothing."""
    return decimal_mark([cell for cell in cells if not str(cell).isdigit()], declared, sheet)


def _marks(cells: Iterable[Cell]) -> set[str]:
    found = (_DECIMALS.match(cell) for cell in cells if isinstance(cell, str))
    return {match[1] or match[2] or match[3] for match in found if match}


def check_percentages(sheet: Sheet, unit: Unit | None) -> None:
    """Refuses a column in % from a format that gives no sign of a percent cell."""
    if unit and unit.text == "%" and not sheet.marks_percentages:
        raise InputError("this format does not tell 5 % from 0.05 %; save the table as .xlsx")


def check_shown_unit(sheet: Sheet, row: int, column: int, unit: Unit | None) -> None:
    """Refuses a number whose format shows it with another unit than its column has."""
    text = sheet.shown_units.get((row, column))
    shown = unit_in(text) if text else None
    if shown and not (unit and (unit.dimension, unit.size) == (shown.dimension, shown.size)):
        raise InputError(
            f"the cell's format shows it in {text}, but its column does not say so; correct the "
            "format, or give the column that unit"
        )


def ends_in_numbers(sheet: Sheet, first: int, width: int) -> bool:
    """A remark at the end of a row is often left out, but a row without its last figure has
    lost a cell somewhere.
    """
    last = [cells[-1] for cells in sheet.rows[first : first + 300] if len(cells) == width]
    return bool(sheet.separator and last) and all(map(is_number, last))


def has_split_number(cells: Sequence[Cell], header: Sequence[Cell]) -> bool:
    """Whether a decimal comma seems to have split a number of a comma-separated row in two."""
    if any(cells[len(header) :]):
        return True
    for column, pair in enumerate(pairwise(cells), 1):
        takes_no_number = column > 1 and (len(cells) > len(header) or takes_remarks(header[column]))
        if takes_no_number and re.fullmatch(r"-?\d+,\d+", ",".join(map(str, pair))):
            return True
    return False


def check_calculated(cell: Cell) -> None:
    """Refuses a formula whose result the workbook does not hold."""
    if isinstance(cell, Uncalculated):
        raise InputError(
            f"the formula {quoted(str(cell))} was never calculated; open the workbook in a "
            "spreadsheet, recalculate all and save it, or type the value"
        )


def read_cell(cell: Cell, unit: Unit | None, decimal: DecimalMark | None) -> Measure:
    """`unit` is that of the column. A cell may also carry its own."""
    check_calculated(cell)
    if isinstance(cell, Decimal):
        number = cell
        if abs(number.adjusted()) > 200:
            raise InputError(f"{cell} is too large or too small; check the number")
    elif not starts_with_number(cell):
        raise _unreadable(cell)
    else:
        number, rest = split_number(cell, decimal)
        if rest == "-" and not cell.endswith(" -"):  # Some programs write the minus last.
            raise _unreadable(cell)
        if rest:
            return _with_its_own_unit(cell, unit, decimal)
    unit = unit or ONE
    return Measure(float(Fraction(number) * unit.size) if unit.factor != 1 else float(number), unit)


def _with_its_own_unit(cell: str, unit: Unit | None, decimal: DecimalMark | None) -> Measure:
    try:
        own = read_measure(cell, decimal)
    except InputError:
        raise _unreadable(cell) from None
    if unit and own.unit.dimension != unit.dimension:
        raise InputError(
            f"{quoted(cell)} is not {describe(unit)} like its column; correct the cell"
        )
    refuse_mixed_rates((own.unit, unit or own.unit))
    return own


def _unreadable(cell: str) -> InputError:
    return InputError(f"cannot read {quoted(cell)} as a number; correct the cell")


def last_digit(cell: Cell, decimal: DecimalMark | None) -> float:
    """The step to which a readable cell is rounded, in its own unit."""
    number = cell if isinstance(cell, Decimal) else split_number(cell, decimal)[0]
    return 10.0 ** int(number.as_tuple().exponent)
