"""A reference without its `$` moves off a factor, onto empty cells, as it is filled."""

from collections.abc import Iterator, Sequence

from ....clause.trace import message
from ....workbooks.book import address
from ....workbooks.parsing import Shape
from ....workbooks.syntax import (
    Node,
    Operation,
    Reference,
    children,
    reference_to,
    substituted,
    walk,
)
from ....workbooks.values import Place
from ..cells import Cells
from ..outcomes import Fault


def drifting(
    cells: Cells, line: Sequence[Place], axis: int, shape: Shape, alike: list[int]
) -> dict[Place, Fault]:
    """`alike` are the positions in the `line` that have this `shape`."""
    first = line[alike[0]]
    assert shape.tree is not None
    for factor in _factors(shape.tree):
        start = factor.place(first)
        if start[axis] >= first[axis] or cells.number(start) is None:
            continue
        read = {line[n]: factor.place(line[n]) for n in alike[1:]}
        keys = {cells.label(cell).key for cell in read.values() if cells.number(cell) is not None}
        on_nothing = [p for p, cell in read.items() if cells.values.get(cell) is None]
        second = read[line[alike[1]]]
        is_single = cells.number(second) is None or cells.label(start).key not in keys
        if on_nothing and is_single and cells.label(start).symbol and start not in line:
            mended = substituted(shape.tree, factor, reference_to(start))
            return {
                place: Fault(
                    "reference",
                    message(
                        "the reference to {name} lacks its $, and has moved on to {other}",
                        name=cells.named(start, place),
                        other=address(cell),
                    ),
                    formula=mended,
                )
                for place, cell in read.items()
            }
    return {}


def _factors(tree: Node) -> Iterator[Reference]:
    for _, node in walk(tree):
        if isinstance(node, Operation) and node.operator in "*/":
            yield from (n for n in children(node) if isinstance(n, Reference) and n.is_cell)
