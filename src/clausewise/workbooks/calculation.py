"""Recomputes a whole workbook, and each formula from the stored values that it reads."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any

from .book import Book
from .evaluation import Evaluator, OtherProgram
from .graph import Graph
from .parsing import read_shapes
from .syntax import Node
from .values import Area, CannotEvaluate, CellError, Place, Value, number_in, to_text

_DIGITS = 1e-7  # Programs differ in the last digits of their functions and sums.
_MOST_PASSES = 12
_MOST_UNTANGLING = 4_000_000  # cells read
_UNDECIDED = CellError("#CIRCULAR")
_PASSING_OVER_ERRORS = {"IFERROR", "ISERR", "ISERROR", "ISNUMBER", "COUNT", "COUNTIF", "COUNTIFS"}

# What a cell should hold, from the values so far. None leaves it to its own formula.
Correction = Callable[[Evaluator], Value]


class Overlay(dict[Place, Value]):
    """Changed values, laid over the others."""

    def __init__(self, below: Mapping[Place, Value]) -> None:
        super().__init__()
        self.below = below

    def get(self, place: Place, default: Any = None, /) -> Value:
        return self[place] if place in self else self.below.get(place, default)


class Recalculation:
    """`shown` has the stored values, and ours where none is stored. `values` has none stale.

    A cell with an obstacle keeps its stored value, which feeds the cells after it.
    """

    def __init__(self, book: Book) -> None:
        self.book, self.shapes = book, read_shapes(book)
        self.graph = Graph(book, self.shapes)
        self.shown: dict[Place, Value] = {}
        self.obstacles: dict[Place, CannotEvaluate] = {}
        self.stale: dict[Place, Value] = {}  # with what their formulas give
        self.circular: set[Place] = set()
        for _ in range(_MOST_PASSES):
            if not self._follow_formulas():
                break
        self.values = self.shown
        if self.stale:
            self.values = self.shown | self.with_changes(dict.fromkeys(self.stale, lambda _: None))

    def _follow_formulas(self) -> bool:
        """Returns whether INDIRECT or OFFSET has shown that the cells need another order."""
        graph, stored = self.graph, self.book.values
        self.shown, self.obstacles, self.stale = dict(stored), {}, {}
        evaluator = Evaluator(self.book, self.shown)
        unknown: set[Any] = set()  # cells with neither a stored value nor one of ours
        reached: list[tuple[Place, Area]] = []
        self.circular = set()
        seen: set[Place] = set()
        for index, place in enumerate(graph.order):
            if place in graph.circles:
                if place not in seen:
                    seen.update(graph.circles[place])
                    self._untangle(graph.circles[place])
                    place = graph.order[index]
                evaluator.forget_ranges()
            try:
                if place in self.circular:
                    raise CannotEvaluate("circular")
                if unknown and not unknown.isdisjoint(graph.cells_read(place)):
                    raise CannotEvaluate("no value")
                value = self.evaluate(evaluator, place)
                if place not in stored:
                    self.shown[place] = value
                elif value != stored[place] and not self._is_same(place, value):
                    self.stale[place] = value
            except CannotEvaluate as obstacle:
                self.obstacles[place] = obstacle.with_traceback(None)
                if place not in stored:
                    unknown.add(place)
            reached += [(place, a) for a in evaluator.reached if a not in graph.reads[place]]
            evaluator.reached = []
        for place, area in reached:
            graph.add(place, [area])
        if reached:
            graph.sort()
        return bool(reached)

    def _untangle(self, circle: list[Place]) -> None:
        """A look-up or a branch that is not taken can close a circle that no value goes round.

        So each cell of it holds a marked error until its formula gives something else.
        """
        values, done, waiting = Overlay(self.shown), list[Place](), sorted(circle)
        values.update(dict.fromkeys(circle, _UNDECIDED))
        for _ in range(_MOST_UNTANGLING // len(circle) ** 2):
            count = len(done)
            for place in waiting:
                with suppress(CannotEvaluate):
                    value = self.evaluate(Evaluator(self.book, values), place)
                    hides_errors = self.shapes[place].functions & _PASSING_OVER_ERRORS
                    stored = self.book.values.get(place)
                    is_an_error = type(value) is CellError
                    is_its_own = is_an_error and value.code == getattr(stored, "code", None)
                    if (is_its_own or not is_an_error) and not hides_errors:
                        values[place] = value
                        done.append(place)
            waiting = [place for place in waiting if values[place] is _UNDECIDED]
            if len(done) == count:
                break
        self.circular.update(waiting)
        self.graph.rearrange(done + waiting)

    def evaluate(self, evaluator: Evaluator, place: Place, tree: Node | None = None) -> Value:
        """The cell's own formula, or another in its place."""
        if tree is not None:
            return evaluator.cell(tree, place)
        shape = self.shapes[place]
        if shape.tree is None:
            raise shape.obstacle or CannotEvaluate("unreadable")
        return evaluator.cell(shape.tree, place, self.book.formulas[place].spans)

    def _is_same(self, place: Place, value: Value) -> bool:
        """Raises where the difference may be one between programs or their settings."""
        stored = self.book.values[place]
        if type(value) is CellError and type(stored) is CellError:
            return True
        if type(value) is str and type(stored) in (str, float):
            if value.replace(",", ".") == to_text(stored).replace(",", "."):
                return True
            if any(letter.isdigit() for letter in value) or "CHAR" in self.shapes[place].functions:
                raise CannotEvaluate("regional", value)
        if stored == "" and value == 0:  # a reference to an empty cell, in ods
            return True
        if type(value) in (float, bool) and type(stored) in (float, bool):
            read = map(self.shown.get, self.graph.cells_read(place))
            largest = max((abs(given) for given in read if type(given) is float), default=0.0)
            # A difference of large numbers keeps their last digits, and little else.
            if abs(value - stored) <= max(_DIGITS * abs(value), 1e-12 * largest, 1e-14):
                return True
            if self.book.rounds_as_shown:
                raise CannotEvaluate("rounded as shown")
        if self.evaluate(OtherProgram(self.book, self.shown), place) == stored:
            return True
        for text in map(self.shown.get, self.graph.cells_read(place)):
            # Whether "12,5" is a number or an error depends on the program's language.
            if type(text) is str and type(stored) is CellError and (number_in(text) or 0) % 1:
                raise CannotEvaluate("regional", text)
        if type(stored) is CellError and "INDEX" in self.shapes[place].functions:
            raise CannotEvaluate("error", stored.code)  # LibreOffice refuses some arrays in it.
        if CellError in (type(value), type(stored)) and self.book.is_ods:
            raise CannotEvaluate("error", value.code if type(value) is CellError else stored.code)
        return False

    def with_changes(self, changes: Mapping[Place, Correction]) -> Overlay:
        """The values of the changed cells and of all that rest on them."""
        values = Overlay(self.values)
        evaluator, position = Evaluator(self.book, values), self.graph.position
        affected = {*changes, *self.graph.resting_on(changes)}
        for place in sorted(affected, key=lambda place: position.get(place, -1)):
            value = None
            if place in self.graph.circles:
                evaluator.forget_ranges()
            if place in changes:
                # A correction may read cells that do not come before its own.
                value = changes[place](Evaluator(self.book, values))
            try:
                if value is None and place in self.shapes and place not in self.obstacles:
                    value = self.evaluate(evaluator, place)
            except CannotEvaluate:
                continue
            if value is not None:
                values[place] = value
        return values
