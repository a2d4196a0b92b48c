"""A cell that breaks the pattern of its column or its row."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ....clause.trace import message
from ....results.findings import ClaimStatus, Slip
from ....workbooks.parsing import Shape
from ....workbooks.references import text_at
from ....workbooks.values import CellError, Place, Value
from ..cells import Cells
from ..outcomes import Fault
from .differences import ACROSS, DOWN, difference, step, value_in
from .drifting import drifting

_LEAST_ALIKE = 3
_LEAST_ALIKE_AT_AN_END = 4
_LEAST_ALIKE_FOR_A_CHANGE = 5  # Rows may well differ in a factor, so that needs more to stand out.


def broken_patterns(cells: Cells) -> dict[Place, Fault]:
    """The cells that differ from the run of alike formulas in which they stand."""
    faults: dict[Place, Fault] = {}
    for axis in (ACROSS, DOWN):
        for line in _lines(cells, axis):
            faults |= _Line(cells, line, axis).faults()
    return faults


def _lines(cells: Cells, axis: int) -> Iterator[list[Place]]:
    """Unbroken runs of numbers and formulas, with enough formulas for a pattern."""
    by_line: dict[tuple[int, int], list[Place]] = defaultdict(list)
    numbers = (place for place, value in cells.values.items() if type(value) is float)
    for place in sorted({*cells.shapes, *numbers}):
        by_line[place[0], place[3 - axis]].append(place)
    for places in by_line.values():
        start = 0
        for end in range(1, len(places) + 1):
            if end == len(places) or places[end][axis] != places[end - 1][axis] + 1:
                if end - start >= _LEAST_ALIKE:
                    yield places[start:end]
                start = end


class _Line:
    def __init__(self, cells: Cells, places: Sequence[Place], axis: int) -> None:
        self.cells, self.places, self.axis = cells, places, axis
        self.shapes = [cells.shapes.get(place) for place in places]
        self.counts = Counter(self.shapes)

    def faults(self) -> dict[Place, Fault]:
        faults: dict[Place, Fault] = {}
        for shape, count in self.counts.items():
            if shape and shape.tree and shape.references and count >= _LEAST_ALIKE:
                alike = [index for index, own in enumerate(self.shapes) if own is shape]
                if not self.cells.book.formulas[self.places[alike[0]]].spans:
                    faults |= drifting(self.cells, self.places, self.axis, shape, alike)
                    faults |= self._exceptions(shape, alike)
        return faults or self._one_of_a_few()

    def _one_of_a_few(self) -> dict[Place, Fault]:
        """Of three or four like cases side by side, one has a number or another formula."""
        cells, across = self.cells, 3 - self.axis
        (usual, count), *others = self.counts.most_common()
        if not usual or len(others) != 1 or count != len(self.places) - 1 or count > _LEAST_ALIKE:
            return {}
        index = self.shapes.index(others[0][0])
        alike = [n for n in range(len(self.places)) if n != index]
        beside = ({cells.shapes.get(step(p, across, by)) for p in self.places} for by in (-1, 1))
        is_filled = any(len(own) == 1 and None not in own for own in beside)
        if not (is_filled and usual.tree and len(self._names([index, *alike])) == 1):
            return {}
        place, model = self.places[index], self.places[alike[0]]
        fault = self._continues_the_table(index, usual, alike) and self._fault(
            place, model, True, True
        )
        return {place: fault} if fault else {}

    def _exceptions(self, shape: Shape, alike: list[int]) -> dict[Place, Fault]:
        inside = [n for n in range(alike[0], alike[-1]) if self.shapes[n] is not shape]
        if 3 * len(inside) > len(alike) or len(self._names(alike)) > 1:
            return {}
        # More than two in a row are rather another part of the table.
        gaps = (range(one + 1, other) for one, other in pairwise(alike))
        odd = [index for gap in gaps if len(gap) <= 2 for index in gap]
        ends = [n for n in (alike[0] - 1, alike[-1] + 1) if 0 <= n < len(self.places)]
        if len(alike) >= _LEAST_ALIKE_AT_AN_END:
            odd += [n for n in ends if self._continues_the_table(n, shape, alike)]
        faults = {}
        for index in odd:
            model = self.places[min(alike, key=lambda n: abs(n - index))]
            is_alone = len(inside) <= 1 and len(alike) >= _LEAST_ALIKE_FOR_A_CHANGE
            if len(self._names([index, alike[0]])) == 1 and (
                fault := self._fault(self.places[index], model, is_alone, index in ends)
            ):
                faults[self.places[index]] = fault
        return faults

    def _names(self, indices: list[int]) -> set[str]:
        """Formulas that each have a symbol of their own are alike by chance."""
        return {re.sub(r"\d+", "", self.cells.label(self.places[n]).key) for n in indices}

    def _continues_the_table(self, index: int, shape: Shape, alike: list[int]) -> bool:
        """A first value may start a recursion, and a last one may be a total."""
        place, model = self.places[index], self.places[alike[0]]
        moving = [r for r in shape.references if r.area(place) != r.area(model)]
        own_line = [r.area(place) for r in moving if r.place(place)[self.axis] == place[self.axis]]
        if not moving or len(own_line) < len(moving):
            return False
        if any(area[self.axis] != area[self.axis + 2] for area in own_line):
            return False
        shapes = self.cells.shapes
        # The first row of a table may start from typed numbers, and still have the same formula.
        may_be_typed = place in shapes and index < alike[0]
        return all(
            self.cells.values.get(own) is not None
            and (shapes.get(own) is shapes.get(usual) or (may_be_typed and own not in shapes))
            for own, usual in ((r.place(place), r.place(model)) for r in moving)
        )

    def _fault(self, place: Place, model: Place, is_alone: bool, is_end: bool) -> Fault | None:
        cells = self.cells
        pattern, own = cells.shapes[model].tree, cells.shapes.get(place)
        assert pattern is not None
        right = value_in(cells, pattern, place)
        if right is None or type(right) is CellError or self._is_a_line_apart(place, model):
            return None
        formula = text_at(cells.book.formulas[model], place)
        slip: Slip
        if own is None or (own.tree and not own.references and not own.functions):
            if type(right) is not float or self._lacks_inputs(place, model):
                return None
            slip = "typed_over"
            cause = message(
                "a number is typed where its neighbours have {formula}", formula=formula
            )
        elif own.tree and (
            said := difference(cells, own.tree, pattern, place, self.axis, formula, is_end)
        ):
            slip, cause = said
            if slip == "pattern" and not is_alone:
                return None
        else:
            return None
        is_same = _is_rounding(cells.values.get(place), right, is_typed=slip == "typed_over")
        if is_same and slip == "typed_over" and is_end and right == 0:
            return None
        return Fault(slip, cause, ClaimStatus.LATENT if is_same else ClaimStatus.WRONG, pattern)

    def _lacks_inputs(self, place: Place, model: Place) -> bool:
        """As a lump sum does in a list of quantities times prices."""
        number = self.cells.number
        return any(
            r.is_cell and number(r.place(place)) is None and number(r.place(model)) is not None
            for r in self.cells.shapes[model].references
        )

    def _is_a_line_apart(self, place: Place, model: Place) -> bool:
        """Whether the cells beside it break their patterns too, as in a row of subtotals."""
        shapes, across = self.cells.shapes, 3 - self.axis
        beside = [(step(place, across, by), step(model, across, by)) for by in (-2, -1, 1, 2)]
        breaks = [shapes.get(own) is not shapes[usual] for own, usual in beside if usual in shapes]
        is_filled_across = place in shapes and any(
            shapes.get(own) is shapes[place] for own, _ in beside[1:3]
        )
        return is_filled_across or (len(breaks) > 1 and all(breaks))


def _is_rounding(found: Value, right: Value, *, is_typed: bool) -> bool:
    if type(found) is not float or type(right) is not float:
        return bool(found == right)
    return abs(found - right) <= (0.005 if is_typed else 1e-9) * abs(right)
