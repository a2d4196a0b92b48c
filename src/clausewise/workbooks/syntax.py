"""The tree of a spreadsheet's formula. Cells that were filled from one another share one tree."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from attrs import evolve, field, frozen

from .limits import LAST_COLUMN, LAST_ROW
from .values import Area, Place, Value


def _identity(value: Value) -> object:
    """TRUE is not 1, and a matrix has no hash."""
    if type(value) in (float, str, bool):
        return type(value), value
    return id(value) if hasattr(value, "shape") else repr(value)


@frozen
class Constant:
    """A value that is typed into the formula."""

    value: Value = field(eq=_identity)


class Coordinate(NamedTuple):
    """A row or a column: its index, or its distance from the formula's own."""

    number: int
    is_relative: bool = False


@frozen
class Reference:
    """A cell or a range. Defined names and the columns of tables are read as what they name."""

    sheet: int
    top: Coordinate
    left: Coordinate
    bottom: Coordinate
    right: Coordinate
    is_cell: bool = field(init=False, eq=False)

    @is_cell.default
    def _is_cell(self) -> bool:
        return self.top == self.bottom and self.left == self.right

    def place(self, at: Place) -> Place:
        """Its first cell, as seen from the formula's."""
        (row, row_moves), (column, column_moves) = self.top, self.left
        return (
            self.sheet,
            (row + at[1]) % LAST_ROW if row_moves else row,
            (column + at[2]) % LAST_COLUMN if column_moves else column,
        )

    def area(self, at: Place) -> Area:
        _, top, left = self.place(at)
        bottom = (self.bottom.number + at[1] * self.bottom.is_relative) % LAST_ROW
        right = (self.right.number + at[2] * self.right.is_relative) % LAST_COLUMN
        return Area(
            self.sheet, min(top, bottom), min(left, right), max(top, bottom), max(left, right)
        )


@frozen
class Operation:
    """An operator between two operands."""

    operator: str  # + - * / ^ & : or a comparison
    left: "Node"
    right: "Node"


@frozen
class Negative:
    """A minus sign before its operand."""

    operand: "Node"


@frozen
class Call:
    """A function of its arguments."""

    function: str  # in capitals
    arguments: tuple["Node", ...]


Node: TypeAlias = Constant | Reference | Operation | Negative | Call
Path: TypeAlias = tuple[int, ...]  # from the root to a node, by the position of each child

COMPARISONS = ("=", "<>", "<", "<=", ">", ">=")


def reference_to(place: Place) -> Reference:
    """An absolute reference to one cell."""
    row, column = Coordinate(place[1]), Coordinate(place[2])
    return Reference(place[0], row, column, row, column)


def children(node: Node) -> Sequence[Node]:
    """The operands of a node, from left to right."""
    if isinstance(node, Operation):
        return node.left, node.right
    if isinstance(node, Call):
        return node.arguments
    return (node.operand,) if isinstance(node, Negative) else ()


def with_children(node: Node, others: Sequence[Node]) -> Node:
    """The same node with other operands."""
    if isinstance(node, Operation):
        return evolve(node, left=others[0], right=others[1])
    if isinstance(node, Call):
        return evolve(node, arguments=tuple(others))
    return Negative(others[0]) if isinstance(node, Negative) else node


def walk(node: Node, path: Path = ()) -> Iterator[tuple[Path, Node]]:
    """Each node with its path, from left to right."""
    waiting = [(path, node)]
    while waiting:
        path, node = waiting.pop()
        yield path, node
        waiting += reversed([((*path, n), child) for n, child in enumerate(children(node))])


def map_children(node: Node, change: Callable[[Node], Node]) -> Node:
    """The same node, with each of its operands changed."""
    return with_children(node, list(map(change, children(node))))


def replaced(node: Node, path: Path, other: Node) -> Node:
    """The tree with another node at the end of a path of operands."""
    if not path:
        return other
    own = list(children(node))
    own[path[0]] = replaced(own[path[0]], path[1:], other)
    return with_children(node, own)


def substituted(node: Node, old: Node, new: Node) -> Node:
    """With `new` wherever `old` stands."""
    if node == old:
        return new
    return map_children(node, lambda child: substituted(child, old, new))


def number_of(node: Node) -> float | None:
    """The number, if the node is one as typed."""
    return node.value if isinstance(node, Constant) and type(node.value) is float else None
