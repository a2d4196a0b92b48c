"""The symbol, the unit and the words that belong to each cell: beside it, above it, or its name."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, partial
from typing import NamedTuple

from ..units.unit import ONE, Unit
from .book import Book
from .label_text import IsKnown, Reading, Symbol, read_label, symbol_of, unit_in_format
from .parsing import shape_of
from .syntax import Reference
from .values import Place, Value, number_in

_MOST_TEXTS = 4  # of one label: its words, its symbol, `=` and its unit
_WIDEST_GAP = 4  # of empty cells between a label and its value, as merged cells leave
_TALLEST_GAP = 2


class Label(NamedTuple):
    """What the texts round a cell say that it is."""

    symbol: Symbol | None = None
    unit: Unit | None = None
    words: str = ""

    @property
    def key(self) -> str:
        return self.symbol.key if self.symbol else ""


UNLABELLED = Label()


class _Found(NamedTuple):
    """The texts on one side of a cell."""

    label: Label
    weight: int  # how much they look like a label


_NOTHING = _Found(UNLABELLED, 0)


def read_labels(book: Book, values: Mapping[Place, Value], is_known: IsKnown) -> dict[Place, Label]:
    """Of the cells that hold a number or a formula, where there is one."""
    return _Reader(book, values, is_known).labels()


class _Reader:
    def __init__(self, book: Book, values: Mapping[Place, Value], is_known: IsKnown) -> None:
        self.book, self.values, self.is_known = book, values, is_known
        read = cache(partial(read_label, is_known=is_known))
        self.texts: dict[Place, Reading] = {
            place: read(book.shown.get(place, value))
            for place, value in values.items()
            if type(value) is str and value.strip() and number_in(value) is None
        }
        self.joined = cache(self._joined)

    def labels(self) -> dict[Place, Label]:
        rows: dict[tuple[int, int], list[Place]] = defaultdict(list)
        columns: dict[tuple[int, int], list[Place]] = defaultdict(list)
        for place in sorted({*self.values, *self.book.formulas}):
            rows[place[0], place[1]].append(place)
            columns[place[0], place[2]].append(place)
        left: dict[Place, _Found] = {}
        above: dict[Place, _Found] = {}
        for row in rows.values():
            left |= self._beside(row)
        for column in columns.values():
            above |= self._headed(column)
        labels = {}
        for place in {*left, *above}:
            beside, heading = left.get(place, _NOTHING), above.get(place, _NOTHING)
            label = heading.label if heading.weight > beside.weight else beside.label
            if label.unit is None and not heading.label.symbol:
                label = label._replace(unit=heading.label.unit)  # as under `Load [kN]`
            labels[place] = label
        for place, code in self.book.number_formats.items():
            if unit := unit_in_format(code):
                labels[place] = labels.get(place, UNLABELLED)._replace(unit=unit)
        for place, symbol in self._defined_names():
            label = labels.get(place, UNLABELLED)
            if not label.symbol or (self.is_known(symbol.key) and not self.is_known(label.key)):
                labels[place] = label._replace(symbol=symbol)
        return labels

    def _joined(self, readings: tuple[Reading, ...], unit_after: Unit | None = None) -> _Found:
        """The nearest text comes first. Of several symbols, one that stands alone wins."""
        symbols = sorted(
            (reading for reading in readings if reading.symbol),
            key=lambda r: (not r.equates, not self.is_known(r.symbol.key), bool(r.words)),  # type: ignore[union-attr]
        )
        symbol = symbols[0].symbol if symbols else None
        unit = unit_after or next((r.unit for r in readings if r.unit), None)
        words = " ".join(reading.words for reading in reversed(readings) if reading.words)
        is_known = symbol is not None and self.is_known(symbol.key)
        equates = any(reading.equates for reading in readings)
        weight = bool(symbol) + 2 * is_known + 2 * bool(unit) + 3 * equates + bool(symbol or words)
        return _Found(Label(symbol, unit, words), weight)

    def _beside(self, row: Sequence[Place]) -> dict[Place, _Found]:
        """A label holds for the values after it, up to the next text or a gap."""
        found: dict[Place, _Found] = {}
        readings: list[Reading] = []
        index = 0
        while index < len(row):
            place = row[index]
            if index and place[2] - row[index - 1][2] > _WIDEST_GAP + 1:
                readings = []
            if place in self.texts:
                if place in self.book.formulas and readings:
                    found[place] = self.joined(tuple(readings))
                if not self._repeats(place):
                    readings = [self.texts[place], *readings][:_MOST_TEXTS]
                index += 1
                continue
            start = index
            while index < len(row) and row[index] not in self.texts:
                if index > start and row[index][2] - row[index - 1][2] > 1:
                    break
                index += 1
            unit = self._unit_after(row, index)
            if readings or unit:
                own = self.joined(tuple(readings), unit)
                # The further values of a row may be other cases, or quite other things.
                further = _Found(own.label, min(own.weight, 4) if own.label.symbol else 0)
                found |= dict.fromkeys(row[start + 1 : index], further if readings else _NOTHING)
                found[row[start]] = own if readings else _NOTHING
                if not readings:
                    found[row[index - 1]] = own
            readings, index = [], index + bool(unit)
        return found

    def _repeats(self, place: Place) -> bool:
        """A text that its column repeats is an entry of a table, and no label."""
        sheet, row, column = place
        reading, value = self.texts[place], self.values[place]
        around = (self.values.get((sheet, row + step, column)) for step in (-1, 1))
        return not (reading.equates or reading.unit) and value in around

    def _unit_after(self, row: Sequence[Place], index: int) -> Unit | None:
        if index == len(row) or row[index][2] - row[index - 1][2] > 2:
            return None
        reading = self.texts.get(row[index])
        if not reading or reading.symbol or reading.words:
            return None
        # `m` or `N` before a further number may be its symbol, and a dash may be an empty entry.
        sheet, line, column = row[index]
        is_followed = type(self.values.get((sheet, line, column + 1))) is float
        is_unsure = len(self.values[row[index]].strip(" =:")) == 1
        return None if is_unsure and (is_followed or reading.equates) else reading.unit

    def _headed(self, column: Sequence[Place]) -> dict[Place, _Found]:
        """A heading of up to three rows holds for the values below it."""
        found: dict[Place, _Found] = {}
        readings: list[Reading] = []
        heading, last_row, has_values = _NOTHING, -1, False
        for place in column:
            gap, last_row = place[1] - last_row - 1, place[1]
            if gap > _TALLEST_GAP:
                readings, heading = [], _NOTHING
            reading = self.texts.get(place)
            is_entry = has_values and not gap and reading and reading.unit is ONE
            if reading and not (place in self.book.formulas and has_values):
                if not (is_entry and not reading.symbol and not reading.words):
                    kept = [] if has_values or gap else readings[:2]
                    readings, has_values = [reading, *kept], False
                    heading = self.joined(tuple(readings))
                    if reading.equates and place not in self.book.formulas:
                        heading = heading._replace(weight=heading.weight - 3)
                if place not in self.book.formulas:
                    continue
            else:
                has_values = True
            if heading.weight > 0:
                found[place] = heading
        return found

    def _defined_names(self) -> Iterable[tuple[Place, Symbol]]:
        for name, written in self.book.names.values():
            tree = shape_of(written, self.book).tree if "!$" in written.text else None
            if (
                isinstance(tree, Reference)
                and tree.is_cell
                and not name.startswith(("_xl", "solver_"))
            ):
                yield tree.place(written.origin), symbol_of(name)
