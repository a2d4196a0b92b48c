"""A check that passes only because its force is negative, as an analysis program gave it."""

import re
from collections.abc import Mapping

from ....clause.trace import Message, message
from ....workbooks.syntax import Call, Node, Reference, map_children
from ....workbooks.values import Place
from ..cells import Cells
from ..checks import Check
from ..outcomes import Fault
from .reversed_checks import down_to_the_roles, passes_with

_WITHOUT_A_SENSE = "VT"  # A section resists shear and torsion of either sign alike.
_WITH_A_SENSE = "MN"
_AXIAL = re.compile(r"N_?Ed")  # The notation gives it no side, since it may help a resistance.
_OF_TENSION = re.compile(r"N_?(?:t|Rd_?t)")


def signed_forces(
    cells: Cells, checks: Mapping[Place, Check]
) -> tuple[dict[Place, Fault], dict[Place, Message]]:
    """The faults, and the remarks where the other sense may be checked outside the workbook."""
    paired: set[Place] = set()  # the forces whose negative sense has a check of its own
    slipping = []
    for place, check in checks.items():
        between, ends = down_to_the_roles(cells, place)
        for force in (cell for cell in (*between, *ends) if _is_a_negative_force(cells, cell)):
            outcomes = [passes_with(cells, place, check, between, {force: f}) for f in (1e9, -1e9)]
            if outcomes == [0, 1]:
                paired.add(force)
            elif outcomes[0] == 1 and _fails_by_its_size(cells, place, check, between, force, ends):
                slipping.append((place, between, force, ends))
    faults, remarks = {}, {}
    for place, between, force, ends in slipping:
        if force in paired:
            continue
        cause = message(
            "the check passes only because {name} is negative: by its size it would fail",
            name=cells.named(force, place),
        )
        reader = next(cell for cell in (*between, place) if force in cells.followed(cell))
        tree = cells.tree(reader)
        mended = _by_size(tree, reader, force) if tree else None
        is_the_only_sign = sum((cells.number(cell) or 0) < 0 for cell in ends) == 1
        has_no_sense = cells.symbol(force, place)[0] in _WITHOUT_A_SENSE
        if has_no_sense and is_the_only_sign and mended != tree:
            faults[reader] = Fault("formula", cause, formula=mended)
        else:
            remarks[place] = cause
    return faults, remarks


def _is_a_negative_force(cells: Cells, cell: Place) -> bool:
    if (cells.number(cell) or 0) >= 0:
        return False
    symbol = cells.symbol(cell, cell)
    is_an_action = cells.role(cell).side == "action" or bool(_AXIAL.match(symbol))
    return is_an_action and symbol[0] in _WITHOUT_A_SENSE + _WITH_A_SENSE


def _fails_by_its_size(
    cells: Cells, place: Place, check: Check, between: list[Place], force: Place, ends: list[Place]
) -> bool:
    resistances = [cell for cell in ends if cells.role(cell).side == "resistance"]
    if all(_OF_TENSION.match(cells.symbol(cell, place)) for cell in resistances):
        return False  # Compression is no overload of a tie.
    turned = {cell: -1.0 for cell in resistances if (cells.number(cell) or 0) < 0}
    trials = ({force: 1.0}, turned | {force: -1e-9}, turned | {force: -1.0})
    return [passes_with(cells, place, check, between, factors) for factors in trials] == [1, 1, 0]


def _by_size(node: Node, place: Place, force: Place) -> Node:
    if isinstance(node, Reference):
        return Call("ABS", (node,)) if node.is_cell and node.place(place) == force else node
    return map_children(node, lambda child: _by_size(child, place, force))
