"""How a formula differs from the pattern of its neighbours, and whether that may be meant."""

from collections.abc import Iterator
from contextlib import suppress

from ....clause.trace import Message, message
from ....results.findings import Slip
from ....workbooks.book import address
from ....workbooks.evaluation import Evaluator
from ....workbooks.syntax import (
    Call,
    Constant,
    Node,
    Operation,
    Reference,
    children,
)
from ....workbooks.values import CannotEvaluate, Place, Value
from ..cells import Cells

DOWN, ACROSS = 1, 2  # the part of a place that changes along a line


def step(place: Place, axis: int, by: int) -> Place:
    """The cell that lies `by` cells further along the axis."""
    return place[0], place[1] + by * (axis == DOWN), place[2] + by * (axis == ACROSS)


def difference(
    cells: Cells, own: Node, pattern: Node, place: Place, axis: int, formula: str, is_end: bool
) -> tuple[Slip, Message] | None:
    """`formula` is the text of the `pattern`. None unless they differ in one small thing."""
    differences = list(dict.fromkeys(_differences(own, pattern)))
    if len(differences) != 1:
        return None
    found, usual = differences[0]
    if isinstance(found, Reference) and isinstance(usual, Reference):
        here, there = found.area(place), usual.area(place)
        if here == there or (found.is_cell and cells.values.get(there[:3]) is None):
            return None
        is_near = here.sheet == there.sheet and all(
            abs(a - b) <= 2 for a, b in zip(here, there, strict=True)
        )
        # Another fixed cell is another factor, and another column another quantity.
        has_slipped = is_near and here[3 - axis] == there[3 - axis]
        has_slipped &= usual.area(step(place, axis, 1)) != there
        if has_slipped or not is_end:
            cause = message(
                "it reads {name} where the pattern of its neighbours gives {formula}",
                name=address(here[:3]) + f":{address((0, *here[3:]))}" * (not found.is_cell),
                formula=formula,
            )
            return "reference" if has_slipped else "pattern", cause
        return None
    is_small = found in children(usual) or usual in children(found)
    is_small |= list(children(found)) == list(children(usual))
    is_text = isinstance(found, Constant) and type(found.value) is str
    if not is_small or is_text:
        return None
    if is_end and not (_is_never_meant(found, usual) or _is_idle(cells, found, usual, place)):
        return None
    cause = message(
        "it differs from its neighbours, whose pattern gives {formula}", formula=formula
    )
    return "pattern", cause


def _is_idle(cells: Cells, found: Node, usual: Node, place: Place) -> bool:
    """A further factor on a zero does nothing in this row, and so was meant for all or none."""
    return (
        isinstance(found, Operation)
        and found.operator in "*/"
        and usual in children(found)
        and value_in(cells, usual, place) == 0
    )


def _is_never_meant(found: Node, usual: Node) -> bool:
    """An end of a table may have a factor or a sign of its own, but hardly these."""
    if not isinstance(usual, Operation) or usual.operator in "+-":
        return False
    if found == usual.left:
        return isinstance(usual.right, Reference)
    return isinstance(found, Operation) and list(children(found)) == list(children(usual))


def _differences(one: Node, other: Node) -> Iterator[tuple[Node, Node]]:
    """The smallest parts in which two formulas differ."""
    if one == other:
        return
    pairs = list(zip(children(one), children(other), strict=False))
    is_alike = (
        type(one) is type(other)
        and len(children(one)) == len(children(other)) > 0
        and (not isinstance(one, Operation) or one.operator == getattr(other, "operator", ""))
        and (not isinstance(one, Call) or one.function == getattr(other, "function", ""))
    )
    if is_alike and one not in children(other) and other not in children(one):
        for pair in pairs:
            yield from _differences(*pair)
    elif one in children(other) or other in children(one) or all(a == b for a, b in pairs):
        yield one, other
    else:  # quite another formula
        yield from ((one, other), (other, one))


def value_in(cells: Cells, tree: Node, place: Place) -> Value:
    """What the formula would give in that place, or None."""
    with suppress(CannotEvaluate):
        return Evaluator(cells.book, cells.values).cell(tree, place)
    return None
