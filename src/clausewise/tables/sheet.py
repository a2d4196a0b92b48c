"""A sheet of cells, whatever file it came from."""

import unicodedata
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import islice
from typing import Any, TypeAlias

from attrs import field, frozen

from ..units.number import starts_with_number

LAST_COLUMN = 16_384  # of a spreadsheet, counted from 1
MAX_CELLS = 5_000_000
_HEADER_WITHIN = 20_000  # rows

# A spreadsheet's own number is a Decimal, with the decimals that it shows.
Cell: TypeAlias = str | Decimal
IsHeader: TypeAlias = Callable[[Sequence[Cell]], bool]


class Uncalculated(str):
    """A formula, as written, whose result the workbook does not hold."""


@frozen(slots=False)
class Sheet:
    """Rows and columns count from 0 here, and from 1 in whatever the user reads or writes."""

    rows: Sequence[Sequence[Cell]]
    name: str = ""
    separator: str = ""
    summaries: frozenset[tuple[int, int]] = frozenset()  # cells that sum up a column by a formula
    marks_percentages: bool = True  # False if a cell that shows 5 % comes as a bare 0.05
    code_page: str = ""  # if one had to be guessed
    is_hidden: bool = False
    hidden_rows: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()
    may_be_stale: bool = False  # the workbook says that its formulas await recalculation
    shown_units: Mapping[tuple[int, int], str] = field(factory=dict)  # by a number's format

    def __setstate__(self, state: dict[str, Any]) -> None:
        # An inventory that release 0.1 pickled lacks the later fields.
        self.__dict__.update(vars(Sheet(**state)))

    def cell(self, row: int, column: int) -> Cell:
        cells = self.rows[row]
        return cells[column] if column < len(cells) else ""

    def cells(self, rows: Iterable[int], column: int) -> list[Cell]:
        """Those of one column, far quicker than one by one."""
        lines = map(self.rows.__getitem__, rows)
        return [cells[column] if column < len(cells) else "" for cells in lines]

    def top(self) -> Iterator[Sequence[Cell]]:
        """The rows among which a header is looked for."""
        return islice(self.rows, _HEADER_WITHIN)

    def filled(self, first: int, end: int | None = None) -> list[int]:
        """The rows from `first` that are not empty."""
        rows = enumerate(self.rows[first:end], first)
        return [number for number, cells in rows if cells.count("") < len(cells)]


def place(row: int, column: int, heading: object = "") -> str:
    """As a spreadsheet numbers them."""
    return f"row {row + 1}, column {column_letters(column)}" + (f" ({heading})" if heading else "")


def column_index(letters: str) -> int:
    """A is 0. The letters may lie beyond the last column, as those of a name do."""
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1


def column_letters(column: int) -> str:
    """A for the first column."""
    letters, number = "", column + 1
    while number:
        number, last = divmod(number - 1, 26)
        letters = chr(ord("A") + last) + letters
    return letters


def folded(text: object) -> str:
    """Without letter case, accents and odd spacing."""
    letters = unicodedata.normalize("NFKD", str(text).casefold())
    if not letters.isascii():
        letters = "".join(c for c in letters if not unicodedata.combining(c))
    return " ".join(letters.split())


def is_number(cell: Cell) -> bool:
    """Whether the cell starts with a number, whatever follows."""
    return isinstance(cell, Decimal) or starts_with_number(cell)
