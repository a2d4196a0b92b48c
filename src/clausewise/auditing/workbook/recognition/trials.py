"""The sheet's own formulas, evaluated on many sets of inputs at once."""

from collections.abc import Callable, Iterable, Mapping
from functools import reduce
from typing import Any

import numpy as np

from ....workbooks.evaluation import Evaluator, operate
from ....workbooks.syntax import Call, Constant, Negative, Node, Operation, Reference
from ....workbooks.values import CannotEvaluate, CellError, Place, Value, number_in, to_bool
from ..cells import Cells
from .matches import Match

ROUNDING = frozenset({"ROUND", "ROUNDUP", "ROUNDDOWN", "TRUNC", "MROUND", "FLOOR", "CEILING"})
_LARGEST_RANGE = 400
_OPERATORS: dict[str, Callable[..., Any]] = {
    **{"+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide, "^": np.power},
    **{"<": np.less, "<=": np.less_equal, ">": np.greater, ">=": np.greater_equal},
    **{"=": np.equal, "<>": np.not_equal},
}
_OF_NUMBERS: dict[str, Callable[..., Any]] = {
    **{"SQRT": np.sqrt, "EXP": np.exp, "LN": np.log, "LOG10": np.log10, "ABS": np.abs},
    **{"SIN": np.sin, "COS": np.cos, "TAN": np.tan, "ATAN": np.arctan, "RADIANS": np.radians},
    "ISNUMBER": lambda values: np.isfinite(values).astype(float),
}
_OF_LISTS: dict[str, Callable[..., Any]] = {
    **{"MIN": np.minimum, "MAX": np.maximum, "SUM": np.add, "PRODUCT": np.multiply},
    **{"AND": np.logical_and, "OR": np.logical_or},
}


class Trial:
    """A varied value is an array, with NaN for a text or an error. Any other is the cell's own.

    Rounding is left out, because it blurs the comparison and is no part of the method,
    unless the trial `rounds`.
    """

    def __init__(
        self,
        cells: Cells,
        varied: Mapping[Place, np.ndarray],
        size: int,
        corrected: Mapping[Place, Match] | None = None,
        edited: Mapping[Place, Node] | None = None,
        *,
        rounds: bool = False,
    ) -> None:
        self.cells, self.varied, self.size, self.rounds = cells, varied, size, rounds
        self.corrected, self.edited = corrected or {}, edited or {}
        self._values: dict[Place, Value] = dict(varied)
        self._evaluator = Evaluator(cells.book, cells.values)

    def numbers(self, place: Place) -> np.ndarray:
        self.work_out([*self.cells.chain(place), place] if place not in self._values else [])
        return self.as_numbers(self._values[place])

    def formula(self, tree: Node, place: Place) -> np.ndarray:
        """Another formula in the cell's place."""
        self.work_out(self.cells.chain(place))
        with np.errstate(all="ignore"):
            return self.as_numbers(self._value(tree, place))

    def as_numbers(self, value: Value) -> np.ndarray:
        found = np.broadcast_to(_number(value), self.size)
        return np.where(np.isfinite(found), found, np.nan)

    def changed(self, edited: Mapping[Place, Node], inner: Iterable[Place]) -> "Trial":
        """With other formulas in some of the cells `inner`. The rest is not worked out again."""
        other = Trial(self.cells, self.varied, self.size, self.corrected, {**self.edited, **edited})
        position = self.cells.graph.position
        first = min(map(position.__getitem__, edited))
        again = {cell for cell in inner if position[cell] >= first} - set(self.corrected)
        other._values = {cell: value for cell, value in self._values.items() if cell not in again}
        return other

    def work_out(self, places: Iterable[Place]) -> None:
        cells, position = self.cells, self.cells.graph.position
        waiting = [place for place in places if place not in self._values]
        with np.errstate(all="ignore"):
            for place in sorted(waiting, key=lambda place: position.get(place, -1)):
                if place in self._values:
                    continue
                self._values[place] = cells.values.get(place)
                if match := self.corrected.get(place):
                    self._values[place] = match.run(self.numbers, self.size).value / match.scale
                elif tree := self.edited.get(place) or cells.tree(place):
                    self._values[place] = self._value(tree, place)

    def _cell(self, place: Place) -> Value:
        return self._values[place] if place in self._values else self.cells.values.get(place)

    def _value(self, node: Node, at: Place) -> Value:
        if isinstance(node, Constant):
            return node.value
        if isinstance(node, Reference):
            if node.is_cell:
                return self._cell(node.place(at))
            sheet, top, left, bottom, right = area = self.cells.book.clipped(node.area(at))
            if area.height * area.width > _LARGEST_RANGE:
                return CellError()
            columns = range(left, right + 1)
            return [[self._cell((sheet, r, c)) for c in columns] for r in range(top, bottom + 1)]
        if isinstance(node, Negative):
            return self._operate("-", 0.0, self._value(node.operand, at))
        if isinstance(node, Operation):
            return self._operate(
                node.operator, self._value(node.left, at), self._value(node.right, at)
            )
        return self._call(node, at)

    def _operate(self, sign: str, left: Value, right: Value) -> Value:
        if type(left) is np.ndarray or type(right) is np.ndarray:
            if sign in ("=", "<>") and "" in (type(v) is str and v for v in (left, right)):
                return sign == "<>"
            left, right = _number(left), _number(right)
            found = _OPERATORS[sign](left, right) if sign in _OPERATORS else np.nan
            return np.where(np.isnan(left + right) | ~np.isfinite(found), np.nan, found)
        try:
            is_single = type(left) is not list and type(right) is not list and sign != ":"
            return operate(sign, left, right) if is_single else CellError()
        except CannotEvaluate:
            return CellError()

    def _call(self, node: Call, at: Place) -> Value:
        name, given = node.function, [self._value(argument, at) for argument in node.arguments]
        if name in ROUNDING and given and not self.rounds:
            return given[0]
        flat = [entry for value in given for entry in _entries(value)]
        if not any(type(entry) is np.ndarray for entry in flat):
            return self._by_the_spreadsheet(name, given, at)
        if name == "IF" and len(given) in (2, 3):
            return _chosen(*given)
        if name == "POWER" and len(given) == 2:
            return self._operate("^", *given)
        if name in _OF_NUMBERS and len(flat) == 1:
            return _OF_NUMBERS[name](flat[0])
        if name in _OF_LISTS:
            counted = [_number(entry) for entry in flat if type(entry) not in (str, type(None))]
            return reduce(_OF_LISTS[name], counted) + 0 * reduce(np.add, counted)
        each = ([_entry(value, index) for value in given] for index in range(self.size))
        return np.array([_number(self._by_the_spreadsheet(name, one, at)) for one in each])

    def _by_the_spreadsheet(self, name: str, given: list[Value], at: Place) -> Value:
        try:
            return self._evaluator.cell(Call(name, tuple(map(Constant, given))), at)
        except CannotEvaluate:
            return CellError()


def _number(value: Value) -> Any:
    if type(value) is np.ndarray:
        return value
    if type(value) is str:
        return np.nan if (number := number_in(value)) is None else number
    return np.nan if type(value) in (CellError, list) else float(value or 0.0)


def _entries(value: Value) -> list[Value]:
    return [entry for row in value for entry in row] if type(value) is list else [value]


def _entry(value: Value, index: int) -> Value:
    if type(value) is list:
        return [[_entry(entry, index) for entry in row] for row in value]
    if type(value) is not np.ndarray:
        return value
    return float(value[index]) if np.isfinite(value[index]) else CellError()


def _chosen(test: Value, if_true: Value, if_false: Value = False) -> Value:
    if type(test) is np.ndarray:
        return np.where(test != 0, _number(if_true), _number(if_false)) + 0 * test
    try:
        return if_true if to_bool(test) else if_false
    except (CellError, CannotEvaluate):
        return CellError()
