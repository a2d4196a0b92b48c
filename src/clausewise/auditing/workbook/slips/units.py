"""A unit label that fits none of the sizes which its formula may have, or units that clash."""

from attrs import evolve

from ....clause.trace import Message, message
from ....units.dimension import NUMBER
from ....units.unit import ONE, Unit
from ....workbooks.syntax import (
    Constant,
    Node,
    Operation,
    Reference,
    substituted,
    walk,
)
from ....workbooks.values import Place
from ..cells import Cells
from ..checks import is_utilisation
from ..outcomes import Fault
from .unit_sizes import Clash, Sized, Sizes, is_empirical, is_per_metre, of_unit, typed_value


def unit_slips(cells: Cells) -> dict[Place, Fault]:
    """Where a later formula shows that only the label is off, the cell gets its true unit."""
    flow = _Flow(cells)
    for place in cells.graph.order:
        flow.follow(place)
    return flow.faults


class _Flow:
    def __init__(self, cells: Cells) -> None:
        self.cells, self.sizes = cells, Sizes(cells)
        self.faults: dict[Place, Fault] = {}
        self.off_by: dict[Place, float] = {}  # the power of ten, of each cell at fault

    def follow(self, place: Place) -> None:
        cells = self.cells
        tree, label = cells.tree(place), cells.label(place)
        if tree is None or place in cells.mended:
            return
        unit = label.unit
        if unit is None and is_utilisation(cells, place):
            unit = ONE if isinstance(tree, Operation) and tree.operator == "/" else None
        found = self.sizes.of_formula(tree, place)
        fault = self._judge(place, tree, found, unit)
        read = [cell for cell in cells.graph.cells_read(place) if cell in self.off_by]
        numbers = {typed_value(node) for _, node in walk(tree)} if read else set()
        converts = any(10 ** abs(self.off_by[cell]) in numbers for cell in read)
        if (fault or converts) and read and self._only_labels_are_off(read, place, tree, unit):
            return
        if fault:
            self.faults[place] = fault
        elif unit is None and isinstance(found, Sized) and not found.is_typed:
            self.sizes.derived[place] = found

    def _only_labels_are_off(
        self, read: list[Place], place: Place, tree: Node, unit: Unit | None
    ) -> bool:
        labels = self.cells.labels
        before = {cell: self.cells.label(cell) for cell in read}
        for cell, label in before.items():
            if label.unit:
                true = evolve(label.unit, factor=label.unit.factor * 10 ** self.off_by[cell])
                labels[cell] = label._replace(unit=true)
        if self._judge(place, tree, self.sizes.of_formula(tree, place), unit):
            labels |= before
            return False
        for cell in before:
            del self.off_by[cell]
            self.faults[cell] = evolve(self.faults[cell], formula=None)
        return True

    def _judge(
        self, place: Place, tree: Node, found: Sized | Clash | None, unit: Unit | None
    ) -> Fault | None:
        if isinstance(found, Clash):
            return self._clash(place, tree, found)
        labelled = of_unit(unit) if unit else None
        if found is None or found.is_typed or unit is None or labelled is None:
            return None
        if self.cells.number(place) is None:
            return None
        if found.dimension != labelled.dimension:
            if found.has_numbers or found.is_assumed or is_per_metre(found, labelled):
                return None
            if NUMBER in (found.dimension, labelled.dimension) or is_empirical(found):
                return None
            cause = message(
                "its operands cannot give the unit {name} of its label", name=unit.printed
            )
            return Fault("unit", cause)
        [wanted] = labelled.powers
        off_by = min((power - wanted for power in found.powers), key=abs)
        if abs(off_by) < 0.99 or off_by != round(off_by):
            return None
        if labelled.dimension == NUMBER and (found.is_assumed or off_by == 2 == -wanted):
            return None  # A share under the heading % may be shown as one.
        # Engineers convert by thousands.
        powers = (power - wanted for power in found.powers)
        off_by = self.off_by[place] = min(powers, key=lambda power: (power % 3 != 0, abs(power)))
        return Fault("unit", power_of_ten(-off_by, unit), formula=_times(tree, off_by))

    def _clash(self, place: Place, tree: Node, clash: Clash) -> Fault:
        def named(node: Node) -> str:
            cells = (n.place(place) for _, n in walk(node) if isinstance(n, Reference))
            return ", ".join(dict.fromkeys(self.cells.named(cell, place) for cell in cells))

        cause = message(
            "{first} and {second} are added or compared, but their units differ",
            first=named(clash.other),
            second=named(clash.node),
        )
        if clash.power is None:
            return Fault("unit", cause)
        # The result may have to be in the unit of either.
        unit = self.cells.label(place).unit
        for node, power in ((clash.node, clash.power), (clash.other, -clash.power)):
            mended = substituted(tree, node, _times(node, power))
            self.sizes.at = place
            try:
                found = self.sizes.of(mended)
            except Clash:
                continue
            labelled = of_unit(unit) if unit else None
            if not (found and labelled) or found.powers & labelled.powers:
                return Fault("unit", cause, formula=mended)
        return Fault("unit", cause)


def power_of_ten(power: float, unit: Unit) -> Message:
    """The cause of a value that is 10 to this power times the one in its label's unit."""
    return message(
        "a conversion is missing or wrong: the value is {factor} times that in {name}",
        factor=10.0**power,
        name=unit.printed or "–",
    )


def _times(node: Node, power: float) -> Node:
    return Operation("*" if power > 0 else "/", node, Constant(10.0 ** abs(power)))
