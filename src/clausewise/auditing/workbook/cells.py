"""A recomputed workbook with its labels: what every stage of the audit reads."""

import re
from collections import defaultdict
from functools import cached_property, lru_cache

from ...clause.catalogue import role_by_name
from ...clause.roles import UNKNOWN, Role
from ...clause.trace import Figure
from ...units.dimension import FORCE
from ...workbooks.book import Book, address
from ...workbooks.calculation import Recalculation
from ...workbooks.glossary import english_words
from ...workbooks.labels import UNLABELLED, Label, read_labels
from ...workbooks.syntax import Node
from ...workbooks.values import CellError, Place, Value
from .vocabulary import vocabulary

LOOK_UPS = frozenset(
    {"VLOOKUP", "HLOOKUP", "LOOKUP", "XLOOKUP", "INDEX", "MATCH", "XMATCH", "OFFSET", "INDIRECT"}
    | {"SUMIF", "SUMIFS", "COUNTIF", "COUNTIFS", "ROW", "COLUMN"}
)
_LONGEST_CHAIN = 120
_DEEPEST_CHAIN = 12
_MOST_READ = 40


class Cells:
    """The values, formulas, labels and dependencies of one workbook."""

    def __init__(self, book: Book) -> None:
        self.book = book
        self.calculation = Recalculation(book)
        self.graph, self.shapes = self.calculation.graph, self.calculation.shapes
        self.values = self.calculation.values
        self.labels = read_labels(book, self.calculation.shown, vocabulary().knows)
        # The formulas that a slip of the spreadsheet's own kind should have been.
        self.mended: dict[Place, Node] = {}
        self._trees: dict[Place, Node | None] = {}
        self._chains: dict[Place, dict[Place, tuple[int, ...]]] = {}

    def label(self, place: Place) -> Label:
        return self.labels.get(place, UNLABELLED)

    def number(self, place: Place) -> float | None:
        value = self.values.get(place)
        return value if type(value) is float else None

    def tree(self, place: Place) -> Node | None:
        """The formula of a cell that can be followed: no look-up, no array and no circle."""
        if place not in self._trees:
            self._trees[place] = self._own_tree(place)
        return self._trees[place] and self.mended.get(place, self._trees[place])

    def _own_tree(self, place: Place) -> Node | None:
        shape = self.shapes.get(place)
        if shape is None or place in self.calculation.obstacles or shape.functions & LOOK_UPS:
            return None
        if self.is_typed(place):
            return None
        if len(self.graph.cells_read(place)) > _MOST_READ or self.book.formulas[place].spans:
            return None
        return shape.tree

    def is_typed(self, place: Place) -> bool:
        """A constant, or a formula of numbers alone."""
        return not self.graph.reads.get(place) and place not in self.mended

    def chain(self, place: Place) -> dict[Place, tuple[int, ...]]:
        """The cells that it rests on, the nearest first, each with the way that leads to it."""
        if place not in self._chains:
            ways: dict[Place, tuple[int, ...]] = {place: ()}
            waiting = [place]
            for cell in waiting:
                if len(ways) < _LONGEST_CHAIN and len(ways[cell]) < _DEEPEST_CHAIN:
                    for turn, read in enumerate(self.followed(cell)):
                        if read not in ways:
                            ways[read] = (*ways[cell], turn)
                            waiting.append(read)
            del ways[place]
            self._chains[place] = ways
        return self._chains[place]

    def followed(self, place: Place) -> list[Place]:
        return self.graph.cells_read(place) if self.tree(place) else []

    def rests_on(self, place: Place, others: set[Place]) -> bool:
        """Also through look-ups."""
        seen, waiting, position = {place}, [place], self.graph.position
        first = min((position.get(other, -1) for other in others), default=0)
        while waiting:
            for read in self.graph.reads.get(waiting.pop(), ()):
                if read in others:
                    return True
                if read not in seen and position.get(read, -1) > first:
                    seen.add(read)
                    waiting.append(read)
        return False

    def is_read(self, place: Place) -> bool:
        return bool(self.graph.readers.get(place))

    @cached_property
    def by_key(self) -> dict[str, list[Place]]:
        """The numbers that have a symbol."""
        found = defaultdict(list)
        for place, label in self.labels.items():
            if label.symbol and self.number(place) is not None:
                found[label.key].append(place)
        return dict(found)

    @cached_property
    def text(self) -> str:
        """All that the workbook says in words."""
        texts = {value for value in self.book.values.values() if type(value) is str}
        return "\n".join([*self.book.sheets, *sorted(texts)])

    @cached_property
    def words(self) -> frozenset[str]:
        return english_words(self.text)

    @cached_property
    def years(self) -> set[str]:
        """Those of the editions that it names, as in EN 1990:2023."""
        return set(re.findall(r":\s?(20\d\d)", self.text))

    def role(self, place: Place) -> Role:
        """As far as the standards' notation tells it from the symbol."""
        return _role_of(self.label(place))

    def symbol(self, place: Place, seen_from: Place) -> str:
        """Its symbol, or else its address, as a name in a formula."""
        symbol = self.label(place).symbol
        return symbol.name if symbol else self.book.name_from(place, seen_from)

    def named(self, place: Place, seen_from: Place) -> str:
        """`d (C5)`."""
        symbol, cell = self.label(place).symbol, self.book.name_from(place, seen_from)
        return f"{symbol.name} ({cell})" if symbol and symbol.name != address(place) else cell

    def figure(self, place: Place, value: Value) -> Figure:
        """A value in the unit of the cell's label."""
        if type(value) is not float:
            return Figure(value.code if type(value) is CellError else value)
        unit = self.label(place).unit
        return Figure(value + 0.0, unit.text if unit else "")


@lru_cache(maxsize=4096)
def _role_of(label: Label) -> Role:
    if label.symbol is None:
        return UNKNOWN
    name = label.symbol.name
    dimension = label.unit.dimension if label.unit else FORCE
    # The notation writes V_Rd_c for VRdc.
    for spelt in (name, re.sub(r"^(\w_[A-Za-z]+?[dkm])([a-z\d]+)$", r"\1_\2", name)):
        if (role := role_by_name(spelt, dimension)) is not UNKNOWN:
            return role
    # With a further subscript that no standard has, f_cm,cyl is still a mean.
    key = label.key if vocabulary().knows(label.key) else label.key[:3]
    return vocabulary().roles.get(key, UNKNOWN)
