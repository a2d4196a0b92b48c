"""Resistances that a sheet adds, or takes the greater of, though one of them is the limit."""

import re

from ....clause.trace import message
from ....workbooks.syntax import Call, Node, Operation, Reference
from ..cells import Cells
from .records import Recognition

_GREATEST_RESISTANCE = re.compile(r"[vt]\W*_?rd\W*_?max", re.IGNORECASE)


def note_misused_limits(cells: Cells, found: Recognition) -> None:
    """It is only a remark, since a table may well ask for the greatest of several such limits."""
    limits = [place for place in cells.labels if _is_limit(cells.label(place).key)]
    for limit in limits:
        for place in cells.graph.cells_reading(limit):
            if place in found.compared or place in found.faults or place in found.remarks:
                continue
            has_others = not all(
                _is_limit(cells.label(c).key) for c in cells.graph.cells_read(place)
            )
            if has_others and _can_exceed_its_cells(cells.tree(place)):
                found.remarks[place] = message(
                    "{name} is an upper limit, but this formula can exceed it; MIN may be meant",
                    name=cells.named(limit, place),
                )


def note_added_resistances(cells: Cells, found: Recognition) -> None:
    """Other codes add the concrete's share to that of the links. EN 1992-1-1 does not."""
    for links in cells.by_key.get("Vrds", ()):
        compared = found.compared.get(links)
        if not compared or not compared.citation.reference.startswith("EN 1992-1-1 "):
            continue
        for place in cells.graph.cells_reading(links):
            tree, read = cells.tree(place), cells.followed(place)
            is_a_sum = _can_exceed_its_cells(tree) and getattr(tree, "function", "") != "MAX"
            if is_a_sum and "Vrdc" in (cells.label(cell).key for cell in read):
                names = ", ".join(cells.named(cell, place) for cell in read)
                remark = message("it adds {names}, as EN 1992-1-1 does not", names=names)
                found.remarks.setdefault(place, remark)


def _is_limit(key: str) -> bool:
    return bool(_GREATEST_RESISTANCE.fullmatch(key))


def _can_exceed_its_cells(node: Node | None) -> bool:
    """Whether it is a sum or a maximum of plain cells."""
    if isinstance(node, Operation) and node.operator == "+":
        terms: tuple[Node, ...] = node.left, node.right
    elif isinstance(node, Call) and node.function in ("MAX", "SUM"):
        terms = node.arguments
    else:
        return False
    return all(isinstance(term, Reference) or _can_exceed_its_cells(term) for term in terms)
