"""The nodes of a formula."""

from collections.abc import Callable, Iterator, Mapping
from typing import Literal, TypeAlias

from attrs import evolve, field, frozen

REDUCTIONS = frozenset({"mean", "std", "quantile", "sum", "count", "smallest", "largest"})
COMPARISONS = ("<=", ">=", "==", "!=", "<", ">")


@frozen
class Number:
    """A constant, with the unit that it is written in."""

    value: float
    unit: str = ""


@frozen
class Name:
    """An operand, or the constant `pi`. `written` is what its formula calls it, if that differs."""

    name: str
    written: str = field(default="", eq=False)


@frozen
class Negative:
    """A minus sign before its operand."""

    operand: "Node"


@frozen
class Sum:
    """Flat, so that a sum of a thousand terms is not a thousand levels deep."""

    terms: tuple["Node", ...]
    signs: tuple[Literal["+", "-"], ...]  # between the terms


@frozen
class Binary:
    """An operator between two operands. Sums have a node of their own."""

    operator: str  # * / ^ and or, or one of COMPARISONS
    left: "Node"
    right: "Node"


@frozen
class Call:
    """A function of its arguments."""

    function: str
    arguments: tuple["Node", ...]


Node: TypeAlias = Number | Name | Negative | Sum | Binary | Call

PI = Name("pi")

EITHER, BOTH, COMPARISON, SUM, PRODUCT, SIGN, POWER, ATOM = range(8)
_BINDING = {"or": EITHER, "and": BOTH, "*": PRODUCT, "/": PRODUCT, "^": POWER}


def binding(node: Node) -> int:
    """How tightly a node holds together, which decides where brackets go."""
    match node:
        case Binary(operator):
            return _BINDING.get(operator, COMPARISON)
        case Sum():
            return SUM
        case Negative():
            return SIGN
        case Number(value, unit):
            return SIGN if value < 0 else PRODUCT if unit else ATOM
    return ATOM


def children(node: Node) -> tuple[Node, ...]:
    """The operands of a node, from left to right."""
    match node:
        case Negative(operand):
            return (operand,)
        case Sum(terms):
            return terms
        case Binary(_, left, right):
            return left, right
        case Call(_, arguments):
            return arguments
    return ()


def map_children(node: Node, change: Callable[[Node], Node]) -> Node:
    """The same node, with each of its operands changed."""
    match node:
        case Negative(operand):
            return Negative(change(operand))
        case Sum(terms):
            return evolve(node, terms=tuple(map(change, terms)))
        case Binary(operator, left, right):
            return Binary(operator, change(left), change(right))
        case Call(function, arguments):
            return Call(function, tuple(map(change, arguments)))
    return node


def renamed(node: Node, others: Mapping[str, Node]) -> Node:
    """The formula with other nodes for some of its operands."""
    if type(node) is Name:
        return others.get(node.name, node)
    return map_children(node, lambda child: renamed(child, others))


def replaced(node: Node, old: Node, new: Node) -> Node:
    """With `new` wherever `old` stands."""
    return new if node == old else map_children(node, lambda child: replaced(child, old, new))


def is_reduction(node: Node) -> bool:
    """Whether it makes one value of a list or of a random value, as `mean` does."""
    return isinstance(node, Call) and node.function in REDUCTIONS


def names(node: Node, *, in_reductions: bool = True) -> list[str]:
    """The operands in order of appearance, with or without the lists that are reduced."""

    found: dict[str, None] = {}
    waiting = [node]
    while waiting:
        if type(node := waiting.pop()) is Name:
            found[node.name] = None
        elif type(node) is not Number:
            waiting += reversed(children(node)[int(not in_reductions and is_reduction(node)) :])
    found.pop(PI.name, None)
    return list(found)


def written_names(node: Node) -> dict[str, str]:
    """Each operand as the formula writes it."""
    return {n.name: n.written or n.name for n in walk(node) if type(n) is Name and n != PI}


def walk(node: Node) -> Iterator[Node]:
    """The node and all below it, each before its operands."""
    yield node
    for child in children(node):
        yield from walk(child)


def reduced_names(node: Node) -> set[str]:
    """The operands that some reduction takes as a whole list."""
    return {name for call in walk(node) if is_reduction(call) for name in names(children(call)[0])}


def is_condition(node: Node) -> bool:
    """Whether it gives true or false."""
    return binding(node) <= COMPARISON or (isinstance(node, Call) and node.function == "within")
