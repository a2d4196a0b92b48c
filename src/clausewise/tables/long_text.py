"""The rows of a long text table, such as a logger's record, split only when they are asked for."""

import contextlib
from collections.abc import Callable, Iterator, Sequence
from itertools import chain
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

from .splitting import SPACES, split

_BLOCK = 4096  # rows
_SCANNED = 1 << 20  # bytes
_MOST_KEPT = 10_000
_DIGITS_ALIKE = bytes.maketrans(b"123456789", b"000000000")
_LARGEST = 1e200


def line_starts(content: bytes) -> NDArray[np.int64]:
    """Where each line starts, and where one after the last would."""
    data = np.frombuffer(content, np.uint8)
    ends = [
        np.flatnonzero(data[first : first + _SCANNED] == ord("\n")) + first + 1
        for first in range(0, len(data), _SCANNED)
    ]
    unended = [] if content.endswith(b"\n") else [np.array([len(content) + 1])]
    return np.concatenate([np.array([0]), *ends, *unended])


def has_quote_across_lines(content: bytes, starts: NDArray[np.int64]) -> bool:
    """Then a line is not a row."""
    data = np.frombuffer(content, np.uint8)
    for row in range(0, len(starts) - 1, _BLOCK) if b'"' in content else ():
        bounds = starts[row : row + _BLOCK + 1]
        quotes = np.flatnonzero(data[bounds[0] : bounds[-1]] == ord('"'))
        if (np.searchsorted(quotes, bounds - bounds[0]) % 2).any():
            return True
    return False


class LongText(Sequence[Sequence[str]]):
    """`head` holds the first rows, already split. Each line of the content is a row."""

    def __init__(
        self,
        content: bytes,
        starts: NDArray[np.int64],
        encoding: str,
        separator: str,
        head: Sequence[Sequence[str]],
    ) -> None:
        self._content, self._starts, self._head = content, starts, head
        self._encoding, self._separator = encoding, separator
        self._kept: dict[int, Sequence[str]] = {}

    def __len__(self) -> int:
        return len(self._starts) - 1

    @overload
    def __getitem__(self, row: int) -> Sequence[str]: ...
    @overload
    def __getitem__(self, row: slice) -> Sequence[Sequence[str]]: ...
    def __getitem__(self, row: int | slice) -> Sequence[str] | Sequence[Sequence[str]]:
        if isinstance(row, slice):
            return [self[each] for each in range(len(self))[row]]
        if (row := range(len(self))[row]) < len(self._head):
            return self._head[row]
        if row not in self._kept:
            if len(self._kept) > _MOST_KEPT:
                self._kept.clear()
            line = self._lines(row, row + 1).decode(self._encoding).replace("\ufeff", "")
            self._kept[row] = next(split([line], self._separator), [])
        return self._kept[row]

    def block(self, first: int, end: int) -> list[list[str]]:
        """These rows at once, which is far faster than one by one."""
        text = self._lines(first, end).decode(self._encoding).replace("\ufeff", "")
        return list(split(text.split("\n"), self._separator))

    def _lines(self, first: int, end: int) -> bytes:
        return self._content[self._starts[first] : self._starts[end] - 1]

    def plain_numbers(
        self, rows: range, column: int, is_plain: Callable[[int], bool]
    ) -> NDArray[np.float64]:
        """The column's number in each of the rows that is plain, and NaN in the others.

        Rows that differ only in their digits and signs have one form, and `is_plain` is asked
        about the first row of each form.
        """
        places: set[int | None] = set()  # of the column, in each form as numpy splits it

        def is_readable(row: int) -> bool:
            if verdict := is_plain(row):
                places.add(self._place_for_numpy(row, column))
            return verdict

        numbers = np.full(len(rows), np.nan)
        for first, block, plain in self._by_form(rows, is_readable, ignored=b"+-"):
            if self._separator != "," or None not in places:
                block = _with_decimal_points(block, self._separator)
            lines = block.decode("latin-1").split("\n")
            found = numbers[first - rows.start :][: len(lines)]
            if plain is None:
                found[:] = self._parsed(lines, column, places)
            elif plain:
                found[plain] = self._parsed([lines[place] for place in plain], column, places)
        numbers[np.abs(numbers) > _LARGEST] = np.nan
        return numbers

    def matching(self, rows: range, test: Callable[[int], bool]) -> NDArray[np.bool_]:
        """For each row, the verdict of `test` on the first one that differs only in digits."""
        found = np.zeros(len(rows), bool)
        for first, _, places in self._by_form(rows, test):
            found[first - rows.start :][:_BLOCK][slice(None) if places is None else places] = True
        return found

    def _by_form(
        self, rows: range, test: Callable[[int], bool], ignored: bytes = b""
    ) -> Iterator[tuple[int, bytes, list[int] | None]]:
        """Each block's first row, its bytes, and the places in it that pass; None if all do."""
        verdicts: dict[bytes, bool] = {}
        for first in rows[::_BLOCK]:
            block = self._lines(first, min(first + _BLOCK, rows.stop))
            forms = _forms(block, ignored)
            distinct = set(forms)
            if len(verdicts) > _MOST_KEPT:
                verdicts.clear()
            if not distinct <= verdicts.keys():
                for row, form in enumerate(forms, first):
                    if form not in verdicts:
                        verdicts[form] = test(row)
            if all(verdicts[form] for form in distinct):
                yield first, block, None
            else:
                yield first, block, [place for place, form in enumerate(forms) if verdicts[form]]

    def _parsed(
        self, lines: list[str], column: int, places: set[int | None]
    ) -> NDArray[np.float64]:
        if len(places) == 1 and None not in places:
            with contextlib.suppress(ValueError):
                return self._by_numpy(lines, usecols=next(iter(places)))
        return np.fromiter(self._one_by_one(lines, column), float)

    def _by_numpy(self, lines: list[str], **options: Any) -> NDArray[Any]:
        delimiter = None if self._separator in SPACES else self._separator or "\x1f"
        return np.loadtxt(
            lines, delimiter=delimiter, comments=None, quotechar='"', ndmin=1, **options
        )

    def _place_for_numpy(self, row: int, column: int) -> int | None:
        """A space may stand within a cell, or before a quote, where numpy splits differently."""
        line = _with_decimal_points(self._lines(row, row + 1), self._separator).decode("latin-1")
        cells = self[row]
        if self._separator not in SPACES and '"' not in line:
            return column
        theirs = list(self._by_numpy([line], dtype=object))
        if len(theirs) == len(cells):
            return column
        words = [cell.split() for cell in cells]
        is_by_words = len(words[column]) == 1 and theirs == [*chain.from_iterable(words)]
        return sum(map(len, words[:column])) if is_by_words else None

    def _one_by_one(self, lines: list[str], column: int) -> Iterator[float]:
        for cells in split(lines, self._separator):
            try:
                yield float(cells[column].replace(",", "."))  # a decimal comma within quotes
            except (ValueError, IndexError):
                yield np.nan


def _with_decimal_points(block: bytes, separator: str) -> bytes:
    """Where commas separate the cells, only those within quotes are decimal marks."""
    if separator != ",":
        return block.replace(b",", b".")
    if b'"' not in block:
        return block
    data = np.frombuffer(block, np.uint8).copy()
    commas = np.flatnonzero(data == ord(","))
    is_quoted = np.bitwise_xor.accumulate(data == ord('"'))
    data[commas[is_quoted[commas]]] = ord(".")
    return data.tobytes()


def _forms(block: bytes, ignored: bytes) -> list[bytes]:
    """Each line with one 0 for each run of digits, and without the ignored signs."""
    data = np.frombuffer(block.translate(_DIGITS_ALIKE, ignored), np.uint8)
    is_digit = data == ord("0")
    is_kept = np.ones(len(data), bool)
    np.logical_not(is_digit[1:] & is_digit[:-1], out=is_kept[1:])
    return data.compress(is_kept).tobytes().split(b"\n")
