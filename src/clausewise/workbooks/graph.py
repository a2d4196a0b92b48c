"""Which cell reads which, and an order in which each comes after those that it reads."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, TypeAlias

from .book import Book, places_in, too_many
from .limits import MOST_CELLS_IN_A_RANGE, MOST_CELLS_IN_RANGES
from .parsing import Shape
from .values import Area, Place

# A range is a vertex of its own, so that a thousand look-ups in one table stay a thousand edges.
Vertex: TypeAlias = Any  # a `Place` or an `Area`


class Graph:
    """The dependencies of a workbook's formulas, in both directions."""

    def __init__(self, book: Book, shapes: Mapping[Place, Shape]) -> None:
        self.book, self.shapes = book, shapes
        self.reads: dict[Vertex, list[Vertex]] = {}
        self.readers: dict[Vertex, list[Vertex]] = defaultdict(list)
        self._ranges: list[Area] = []
        self._cells_in_ranges = 0
        for place, shape in shapes.items():
            spans = book.formulas[place].spans
            at = spans[:3] if spans else place
            self.reads[place] = []
            self.add(place, [r.place(at) if r.is_cell else r.area(at) for r in shape.references])
        self.order: list[Place] = []
        self.position: dict[Vertex, int] = {}
        self.circles: dict[Place, list[Place]] = {}  # the cells that each is in a circle with
        self.sort()

    def add(self, reader: Place, read: Iterable[Vertex]) -> None:
        """Call `sort` afterwards."""
        for vertex in read:
            if type(vertex) is Area and vertex not in self.reads:
                self.reads[vertex] = []
                self._ranges.append(vertex)
                if (size := self._size(vertex)) <= MOST_CELLS_IN_A_RANGE:
                    self._cells_in_ranges += size
                if self._cells_in_ranges > MOST_CELLS_IN_RANGES:
                    raise too_many(MOST_CELLS_IN_RANGES, "cells in its different ranges")
            self.reads[reader].append(vertex)
            self.readers[vertex].append(reader)

    def _size(self, area: Area) -> int:
        area = self.book.clipped(area)
        return area.height * area.width

    def _fill_ranges(self) -> None:
        """Only once all are counted, so that a refusal is quick."""
        values, shapes = self.book.values, self.shapes
        while self._ranges:
            area = self._ranges.pop()
            if self._size(area) <= MOST_CELLS_IN_A_RANGE:
                cells = places_in(self.book.clipped(area))
                self.reads[area] = [place for place in cells if place in values or place in shapes]
                for place in self.reads[area]:
                    self.readers[place].append(area)

    def sort(self) -> None:
        self._fill_ranges()
        self.order, self.position, self.circles = [], {}, {}
        for group in _groups_in_order(self.reads):
            cells = [vertex for vertex in group if type(vertex) is not Area]
            if len(group) > 1 or group[0] in self.reads[group[0]]:
                self.circles |= dict.fromkeys(cells, cells)
            for vertex in group:
                self.position[vertex] = len(self.position)
            self.order += cells

    def rearrange(self, cells: list[Place]) -> None:
        """Puts the cells of one circle into this order."""
        start = self.order.index(min(cells, key=self.position.__getitem__))
        self.order[start : start + len(cells)] = cells
        self.position |= zip(cells, sorted(map(self.position.__getitem__, cells)), strict=True)

    def cells_read(self, place: Place) -> list[Place]:
        """Directly, or as the filled cells of a range."""
        found: list[Place] = []
        for vertex in self.reads.get(place, ()):
            found += self.reads[vertex] if type(vertex) is Area else [vertex]
        return found

    def cells_reading(self, place: Place) -> list[Place]:
        found: list[Place] = []
        for vertex in self.readers.get(place, ()):
            found += self.readers[vertex] if type(vertex) is Area else [vertex]
        return list(dict.fromkeys(found))

    def resting_on(self, places: Iterable[Place]) -> list[Place]:
        """The cells that read any of these, directly or not, in order."""
        found: set[Vertex] = set()
        waiting: list[Vertex] = list(places)
        while waiting:
            for reader in self.readers.get(waiting.pop(), ()):
                if reader not in found:
                    found.add(reader)
                    waiting.append(reader)
        ordered = sorted(found, key=self.position.__getitem__)
        return [vertex for vertex in ordered if type(vertex) is not Area]


def _groups_in_order(reads: Mapping[Vertex, list[Vertex]]) -> Iterator[list[Vertex]]:
    """Tarjan's strongly connected components, without recursion: a chain can be long."""
    number: dict[Vertex, int] = {}
    lowest: dict[Vertex, int] = {}  # of the vertices that are in no group yet
    open_ones: list[Vertex] = []
    for root in reads:
        path = [] if root in number else [(root, iter(reads[root]))]
        while path:
            vertex, rest = path[-1]
            if vertex not in number:
                number[vertex] = lowest[vertex] = len(number)
                open_ones.append(vertex)
            for other in rest:
                if other in lowest:
                    lowest[vertex] = min(lowest[vertex], number[other])
                elif other not in number and other in reads:
                    path.append((other, iter(reads[other])))
                    break
            else:
                path.pop()
                if lowest[vertex] < number[vertex]:
                    lowest[path[-1][0]] = min(lowest[path[-1][0]], lowest[vertex])
                    continue
                group = [open_ones.pop()]
                while group[-1] != vertex:
                    group.append(open_ones.pop())
                for member in group:
                    del lowest[member]
                yield group
