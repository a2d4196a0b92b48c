"""What the slips do: the right values, the cells that carry them, and the side that they err on."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Literal

from ...results.findings import ClaimStatus
from ...workbooks.calculation import Correction
from ...workbooks.evaluation import Evaluator
from ...workbooks.values import Area, CannotEvaluate, Place, Value
from .cells import Cells
from .checks import Check, value_of, verdicts
from .outcomes import Fault

Side = Literal["unsafe", "safe"] | None
_MOST_INHERITED = 5


class Consequences:
    """The workbook with its wrong cells put right, beside the workbook as it is."""

    def __init__(
        self, cells: Cells, faults: Mapping[Place, Fault], checks: Mapping[Place, Check]
    ) -> None:
        self.cells, self.checks = cells, checks
        self.wrong = {p: fault for p, fault in faults.items() if fault.status is ClaimStatus.WRONG}
        corrections = {place: self._correction(place) for place in self.wrong}
        self.right = cells.calculation.with_changes(corrections)
        self.inherited = self._inherited()

    def _correction(self, place: Place) -> Correction:
        fault = self.wrong[place]

        def by_formula(evaluator: Evaluator) -> Value:
            with suppress(CannotEvaluate):
                return evaluator.cell(fault.formula, place) if fault.formula else None
            return None

        return fault.correction or by_formula

    def _inherited(self) -> dict[Place, tuple[Place, ...]]:
        """The wrong cells that each cell rests on."""
        graph = self.cells.graph
        found: dict[Place, tuple[Place, ...]] = {place: (place,) for place in self.wrong}
        of_ranges: dict[Area, tuple[Place, ...]] = {}

        def behind(vertices: list[Place | Area]) -> tuple[Place, ...]:
            slips: dict[Place, None] = {}
            for vertex in vertices:
                if isinstance(vertex, Area):
                    if vertex not in of_ranges:
                        of_ranges[vertex] = behind(graph.reads[vertex])
                    slips |= dict.fromkeys(of_ranges[vertex])
                elif vertex in found:
                    slips |= dict.fromkeys(found[vertex])
            return tuple(slips)[:_MOST_INHERITED]

        for place in graph.resting_on(self.wrong):
            if place not in self.wrong and (slips := behind(graph.reads[place])):
                found[place] = slips
        return {place: slips for place, slips in found.items() if place not in self.wrong}

    def has_no_right_value(self, place: Place) -> bool:
        fault = self.wrong.get(place)
        return (
            fault is not None
            and fault.slip in ("range", "unit")
            and not (fault.formula or fault.correction)
        )

    def from_own_figures(self, place: Place) -> Value:
        """The right value of a wrong cell, from the sheet's own values before it."""
        cells = self.cells
        if self.wrong[place].slip == "stale":
            return cells.calculation.stale[place]
        return self._correction(place)(Evaluator(cells.book, cells.values))

    def side(self, place: Place, role: str | None) -> tuple[Side, Place | None]:
        """Whether this slip alone makes a check look better than it is, and which check."""
        cells = self.cells
        own, right = cells.calculation.shown.get(place), self.from_own_figures(place)
        if right is None:
            return None, None
        as_it_is, mended = (
            cells.calculation.with_changes({place: _always(value)}) for value in (own, right)
        )
        rises: dict[Place, float] = {}
        for cell in mended:
            if cell in self.checks:
                before, after = (
                    self._severity(cell, place, values) for values in (as_it_is, mended)
                )
                if before is not None and after is not None and before != after:
                    rises[cell] = after - before
        if rises:
            unsafe = [cell for cell, rise in rises.items() if rise > 0]
            return ("unsafe", unsafe[0]) if unsafe else ("safe", next(iter(rises)))
        # With no check, the last cell that is an action or a resistance tells.
        for cell in reversed(mended):
            side = role if cell == place and role else cells.role(cell).side
            before, after = as_it_is.get(cell), mended[cell]
            if side and type(before) is float and type(after) is float and before != after:
                is_higher = abs(before) > abs(after)
                return "unsafe" if is_higher == (side == "resistance") else "safe", cell
        return None, None

    def _severity(self, check: Place, slip: Place, values: Mapping[Place, Value]) -> float | None:
        if check == slip or self.checks[check].severity is None:
            own = values.get(check)
            if type(own) is float:
                return own
            passes = verdicts(self.cells, {check: self.checks[check]}, values).get(check)
            return None if passes is None else -float(passes)
        return value_of(self.checks[check].severity, check, Evaluator(self.cells.book, values))


def _always(value: Value) -> Correction:
    return lambda _: value
