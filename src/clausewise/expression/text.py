"""A formula tree as plain text, in the syntax of verification files."""

from .functions import OF_ONE_LIST
from .tree import (
    ATOM,
    COMPARISON,
    PRODUCT,
    SIGN,
    SUM,
    Binary,
    Call,
    Name,
    Negative,
    Node,
    Number,
    Sum,
    binding,
)

_TYPED_NAMES = {reduction: name for name, reduction in OF_ONE_LIST.items()}


def to_text(node: Node) -> str:
    """The formula as a file would write it, with only the brackets that it needs."""
    match node:
        case Number(value, unit):
            return f"{value!r}".removesuffix(".0") + (f" [{unit}]" if unit else "")
        case Name(name, written):
            return written or name
        case Negative(operand):
            return "-" + _held(operand, SIGN)
        case Sum(terms, signs):
            rest = zip(signs, terms[1:], strict=True)
            return _held(terms[0], PRODUCT) + "".join(f" {s} {_held(t, PRODUCT)}" for s, t in rest)
        case Binary("^", base, exponent):
            return f"{_held(base, ATOM)}^{_held(exponent, ATOM)}"
        case Binary(operator, left, right):
            own = binding(node)
            first = _held(left, SUM if own == COMPARISON else own)
            return f"{first} {operator} {_held(right, own + 1)}"
        case Call("within", (value, low, high)):
            return f"({_held(low, SUM)} <= {_held(value, SUM)} <= {_held(high, SUM)})"
        case Call(function, arguments):
            return f"{_TYPED_NAMES.get(function, function)}({', '.join(map(to_text, arguments))})"


def _held(node: Node, least: int) -> str:
    return to_text(node) if binding(node) >= least else f"({to_text(node)})"
