"""The values of cells, and how a spreadsheet turns one type into another.

A value is a float, a text, a bool, a `CellError`, or None for an empty cell. Within a formula it
may also be an `Area` of cells, or a `Matrix`.
"""

import re
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeAlias

from .limits import MOST_CELLS_IN_A_RANGE

Value: TypeAlias = Any
Place: TypeAlias = tuple[int, int, int]  # the sheet, the row and the column, each from 0
Matrix: TypeAlias = list[list[Value]]

_NUMBER = re.compile(r"([-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d{1,2})?) ?(%?)")
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")


class Area(NamedTuple):
    """A rectangle of cells, with its last row and column."""

    sheet: int
    top: int
    left: int
    bottom: int
    right: int

    def holds(self, place: Place) -> bool:
        sheet, row, column = place
        return (
            sheet == self.sheet
            and self.top <= row <= self.bottom
            and self.left <= column <= self.right
        )

    @property
    def height(self) -> int:
        return self.bottom - self.top + 1

    @property
    def width(self) -> int:
        return self.right - self.left + 1


class CellError(Exception):
    """Such as #DIV/0!. It is raised within an operation, and is a value outside of one."""

    def __init__(self, code: str = "#VALUE!") -> None:
        super().__init__(code)
        self.code = code


class CannotEvaluate(Exception):
    """The formula may be sound, but we do not work it out. `cause` is a word for why."""

    def __init__(self, cause: str, detail: str = "") -> None:
        super().__init__(cause, detail)
        self.cause, self.detail = cause, detail


def number_in(text: str) -> float | None:
    """The number that a text stands for, with either decimal mark."""
    found = _NUMBER.fullmatch(text.strip())
    if not found:
        return None
    return float(found[1].replace(",", ".")) / (100 if found[2] else 1)


def to_number(value: Value) -> float:
    """As arithmetic takes a value: an empty cell is 0, and a text may hold a number."""
    if type(value) is float:
        return value
    if value is None:
        return 0.0
    if type(value) is str:
        number = number_in(value)
        if _THOUSANDS.fullmatch(value.strip()) or (number is None and re.match(r"\s*\d", value)):
            raise CannotEvaluate("regional", value)  # also a date or a sum of money
        if number is None:
            raise CellError
        return number
    if type(value) is CellError:
        raise CellError(value.code)
    return float(value)


def to_text(value: Value) -> str:
    """As & takes a value."""
    if type(value) is CellError:
        raise CellError(value.code)
    if type(value) is float:
        return f"{value + 0.0:.15g}".upper()
    if type(value) is bool:
        return str(value).upper()
    return value or ""


def to_bool(value: Value) -> bool:
    """As IF takes a value."""
    if type(value) is str:
        if value.upper() not in ("TRUE", "FALSE"):
            raise CellError
        return value.upper() == "TRUE"
    return bool(to_number(value))


def compare(left: Value, right: Value) -> int:
    """-1, 0 or 1. Any number is less than any text, and any text less than FALSE."""
    for value in (left, right):
        if type(value) is CellError:
            raise CellError(value.code)
    if left is None or right is None:
        blank = type(right if left is None else left)()
        left, right = (blank if value is None else value for value in (left, right))
        if left is None:
            return 0
    if type(left) is not type(right):
        left, right = ((float, str, bool).index(type(value)) for value in (left, right))
    elif type(left) is str:
        left, right = left.casefold(), right.casefold()
    elif abs(left - right) < 1e-13 * abs(left):  # A spreadsheet compares 15 digits.
        left, right = float(f"{left:.15g}"), float(f"{right:.15g}")
    return int(left > right) - int(left < right)


def entry_by_entry(compute: Callable[..., Value], arguments: Sequence[Value]) -> Value:
    """A single row or column is repeated to fit the others."""
    if not any(type(argument) is list for argument in arguments):
        return compute(*arguments)
    matrices = [given if type(given) is list else [[given]] for given in arguments]
    height, width = max(map(len, matrices)), max(len(matrix[0]) for matrix in matrices)
    if height * width > MOST_CELLS_IN_A_RANGE:
        raise CannotEvaluate("too large")
    return [
        [
            compute(*(entry_of(matrix, row, column) for matrix in matrices))
            for column in range(width)
        ]
        for row in range(height)
    ]


def entry_of(matrix: Matrix, row: int, column: int) -> Value:
    """A single row or column repeats, as it does in an array formula."""
    row, column = row * (len(matrix) > 1), column * (len(matrix[0]) > 1)
    is_inside = row < len(matrix) and column < len(matrix[0])
    return matrix[row][column] if is_inside else CellError("#N/A")
