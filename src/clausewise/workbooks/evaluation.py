"""The value of one formula, from the values of the cells that it reads."""

import math
import operator
from collections.abc import Callable, Mapping
from functools import partial

from .book import Book
from .functions import FUNCTIONS
from .functions.mathematics import power
from .limits import LONGEST_TEXT, MOST_CELLS_IN_A_RANGE
from .syntax import Call, Constant, Negative, Node, Operation, Reference
from .values import (
    Area,
    CannotEvaluate,
    CellError,
    Matrix,
    Place,
    Value,
    compare,
    entry_by_entry,
    entry_of,
    to_number,
    to_text,
)

ARITHMETIC: dict[str, Callable[[float, float], float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": power,
}
_OUTCOMES = {"=": (0,), "<>": (-1, 1), "<": (-1,), "<=": (-1, 0), ">": (1,), ">=": (0, 1)}


class Evaluator:
    """Evaluates formulas over one set of values, which must not change where it has read them."""

    def __init__(self, book: Book, values: Mapping[Place, Value]) -> None:
        self.book, self.values = book, values
        self.at: Place = (0, 0, 0)
        self.in_array = False
        self.reached: list[Area] = []  # by the last formula, through INDIRECT or OFFSET
        self._ranges: dict[Area, Matrix] = {}
        self._arrays: dict[Area, Matrix] = {}

    def cell(self, tree: Node, place: Place, spans: Area | None = None) -> Value:
        """What the cell shows. `spans` are the cells of its array formula, if it has one."""
        self.reached = []
        if spans is None:
            self.at, self.in_array = place, False
            value = self.single(tree)
        else:
            if spans not in self._arrays:
                self.at, self.in_array = spans[:3], True
                self._arrays[spans] = self.matrix(self.value(tree))
            value = entry_of(self._arrays[spans], place[1] - spans.top, place[2] - spans.left)
        return 0.0 if value is None else value

    def forget_ranges(self) -> None:
        """After a value has changed."""
        self._ranges.clear()
        self._arrays.clear()

    def value(self, node: Node) -> Value:
        """A reference stays an `Area`."""
        if type(node) is Operation:
            if node.operator == ":":
                return self._spanned(self.value(node.left), self.value(node.right))
            left, right = self.single(node.left), self.single(node.right)
            if type(left) is list or type(right) is list:
                return entry_by_entry(partial(operate, node.operator), [left, right])
            return operate(node.operator, left, right)
        if type(node) is Constant:
            return node.value
        if type(node) is Reference:
            return node.area(self.at)
        if type(node) is Negative:
            return entry_by_entry(partial(operate, "-", 0.0), [self.single(node.operand)])
        assert type(node) is Call
        return self._call(node)

    def single(self, node: Node) -> Value:
        """The value where one is wanted. In an array formula it may be a matrix of them."""
        if type(node) is Reference and node.is_cell:
            return self.values.get(node.place(self.at))
        value = self.value(node)
        if type(value) is Area:
            if value.height == value.width == 1:
                return self.values.get(value[:3])
            return self.matrix(value) if self.in_array else self._in_line_with(value)
        if type(value) is list and not self.in_array:
            return value[0][0]
        return value

    def matrix(self, value: Value) -> Matrix:
        if type(value) is list:
            return value
        if type(value) is not Area:
            return [[value]]
        if (rows := self._ranges.get(value)) is None:
            # Ranges that go together must keep their sizes, unless they are far too large.
            is_huge = value.height * value.width > 10_000
            sheet, top, left, bottom, right = self.book.clipped(value) if is_huge else value
            if (bottom - top + 1) * (right - left + 1) > MOST_CELLS_IN_A_RANGE:
                raise CannotEvaluate("too large")
            read, columns = self.values.get, range(left, right + 1)
            rows = [[read((sheet, r, c)) for c in columns] for r in range(top, bottom + 1)]
            self._ranges[value] = rows
        return rows

    def reach(self, area: Area) -> Area:
        """An area that no reference of the formula names."""
        self.reached.append(area)
        return area

    def _spanned(self, first: Value, last: Value) -> Value:
        if type(first) is not Area or type(last) is not Area or first.sheet != last.sheet:
            return CellError()
        top, left = min(first.top, last.top), min(first.left, last.left)
        bottom, right = max(first.bottom, last.bottom), max(first.right, last.right)
        return self.reach(Area(first.sheet, top, left, bottom, right))

    def _in_line_with(self, area: Area) -> Value:
        """A range where one value is wanted stands for its cell in the formula's row or column."""
        row = area.top if area.height == 1 else self.at[1]
        place = area.sheet, row, area.left if area.width == 1 else self.at[2]
        return self.values.get(place) if area.holds(place) else CellError()

    def _call(self, node: Call) -> Value:
        function = FUNCTIONS.get(node.function)
        if function is None:
            raise CannotEvaluate("function", node.function)
        if not function.least <= len(node.arguments) <= function.most:
            raise CannotEvaluate("unreadable")
        if function.takes == "nodes":
            return guarded(function.compute, self, *node.arguments)
        arguments, singles = [], []
        for number, argument in enumerate(node.arguments):
            kind = function.kind_of(number)
            if kind == "v":
                singles.append(number)
                arguments.append(self.single(argument))
            else:
                arguments.append(self._whole(argument, kind))
        if not any(type(arguments[number]) is list for number in singles):
            return guarded(function.compute, *arguments)

        def one_entry(*entries: Value) -> Value:
            given = dict(zip(singles, entries, strict=True))
            return guarded(function.compute, *(given.get(n, a) for n, a in enumerate(arguments)))

        return entry_by_entry(one_entry, [arguments[number] for number in singles])

    def _whole(self, node: Node, kind: str) -> Value:
        before = self.in_array
        self.in_array = before or kind == "m"
        try:
            value = self.value(node)
        finally:
            self.in_array = before
        return self.matrix(value) if kind == "m" or type(value) is Area else value


class OtherProgram(Evaluator):
    """Takes the other way where programs differ.

    They do in the last digit of a difference or of INT, in 0^0, and in the cell that they show of
    a whole row or column from INDEX.
    """

    def single(self, node: Node) -> Value:
        if type(node) is Call and node.function == "INDEX" and not self.in_array:
            return self.matrix(self.value(node))[0][0]
        return super().single(node)

    def value(self, node: Node) -> Value:
        if type(node) is Operation and node.operator in ("+", "-"):
            sides = [self.single(node.left), self.single(node.right)]
            return entry_by_entry(partial(_without_a_remainder, node.operator), sides)
        if type(node) is Call and node.function == "INT" and len(node.arguments) == 1:
            whole = partial(guarded, lambda number: math.floor(to_number(number)))
            return entry_by_entry(whole, [self.single(node.arguments[0])])
        if type(node) is Call and node.function == "POWER" and len(node.arguments) == 2:
            node = Operation("^", *node.arguments)
        if type(node) is Operation and node.operator == "^":
            return entry_by_entry(_raised, [self.single(node.left), self.single(node.right)])
        return super().value(node)


def _raised(base: Value, exponent: Value) -> Value:
    return 1.0 if base in (0, None) and exponent in (0, None) else operate("^", base, exponent)


def _without_a_remainder(sign: str, left: Value, right: Value) -> Value:
    found = operate(sign, left, right)
    is_noise = type(found) is float and type(left) is float and abs(found) < 4e-15 * abs(left)
    return 0.0 if is_noise else found


def guarded(compute: Callable[..., Value], *arguments: Value) -> Value:
    """The result, or the error that a spreadsheet shows for it."""
    try:
        result = compute(*arguments)
    except CellError as error:
        return error.with_traceback(None)
    except ZeroDivisionError:
        return CellError("#DIV/0!")
    except (ValueError, OverflowError):
        return CellError("#NUM!")
    if type(result) is int:
        return float(result) if abs(result) < 1e308 else CellError("#NUM!")
    return CellError("#NUM!") if type(result) is float and not math.isfinite(result) else result


def operate(sign: str, left: Value, right: Value) -> Value:
    """What a spreadsheet's operator gives for two values, which may be an error value."""
    if type(left) is float and type(right) is float and sign in ARITHMETIC:
        return guarded(ARITHMETIC[sign], left, right)
    return guarded(_operate, sign, left, right)


def _operate(sign: str, left: Value, right: Value) -> Value:
    if sign in ARITHMETIC:
        return ARITHMETIC[sign](to_number(left), to_number(right))
    if sign == "&":
        text = to_text(left) + to_text(right)
        return text if len(text) <= LONGEST_TEXT else CellError()
    return compare(left, right) in _OUTCOMES[sign]
