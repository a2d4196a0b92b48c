"""An expression in a clause's Python source to the same tree that formulas parse to."""

import ast
import builtins
import math
from collections.abc import Collection, Mapping
from types import ModuleType

from ..units.unit import Unit
from .functions import FUNCTIONS
from .tree import PI, Binary, Call, Name, Negative, Node, Number, Sum

_OPERATORS: dict[type, str] = {
    ast.Mult: "*",
    ast.Div: "/",
    ast.Pow: "^",
    ast.BitAnd: "and",
    ast.BitOr: "or",
    ast.Lt: "<",
    ast.LtE: "<=",
    ast.Gt: ">",
    ast.GtE: ">=",
    ast.Eq: "==",
    ast.NotEq: "!=",
}
_FUNCTION_NAMES = {id(function.compute): name for name, function in FUNCTIONS.items()}


class UnitConstant(float):
    """The size of a unit, so that `200 * mm` is a float in a clause and `200 mm` in a report."""

    text: str

    def __new__(cls, unit: Unit) -> "UnitConstant":
        constant = super().__new__(cls, unit.factor)
        constant.text = unit.text
        return constant


class _NotAFormula(Exception):
    pass


class PythonReader:
    """Reads the expressions of one function, whose other names are in `namespace`."""

    def __init__(self, local_names: Collection[str], namespace: Mapping[str, object]) -> None:
        self.local_names = local_names
        self.namespace = namespace

    def formula(self, expression: ast.expr) -> Node | None:
        """None for anything but arithmetic: a table look-up, a call of another clause."""
        try:
            return self._node(expression)
        except _NotAFormula:
            return None

    def resolve(self, expression: ast.expr) -> object:
        """The module-level object that a name such as `sqrt` or `en1990.beta` stands for."""
        match expression:
            case ast.Name(name) if name not in self.local_names:
                return self.namespace.get(name, getattr(builtins, name, None))
            case ast.Attribute(owner, name) if isinstance(self.resolve(owner), ModuleType):
                return getattr(self.resolve(owner), name, None)
        return None

    def _node(self, expression: ast.expr) -> Node:
        match expression:
            case ast.Constant(int() | float() as value) if not isinstance(value, bool):
                return Number(float(value))
            case ast.Name(name) if name in self.local_names:
                return Name(name)
            case ast.Name() | ast.Attribute():
                return _constant(self.resolve(expression))
            case ast.UnaryOp(ast.USub(), operand):
                return Negative(self._node(operand))
            case ast.BinOp(left, ast.Add() | ast.Sub() as sign, right):
                first = self._node(left)
                start = first if isinstance(first, Sum) else Sum((first,), ())
                return Sum(
                    (*start.terms, self._node(right)),
                    (*start.signs, "+" if isinstance(sign, ast.Add) else "-"),
                )
            case ast.BinOp(left, sign, right) | ast.Compare(left, [sign], [right]) if (
                type(sign) in _OPERATORS
            ):
                return _binary(_OPERATORS[type(sign)], self._node(left), self._node(right))
            case ast.Call(function, arguments, []) if id(self.resolve(function)) in _FUNCTION_NAMES:
                name = _FUNCTION_NAMES[id(self.resolve(function))]
                return Call(name, tuple(map(self._node, arguments)))
        raise _NotAFormula


def _constant(value: object) -> Node:
    if isinstance(value, UnitConstant):
        return Number(1.0, value.text)
    if isinstance(value, int | float) and not isinstance(value, bool):
        return PI if value == math.pi else Number(float(value))
    raise _NotAFormula


def _binary(operator: str, left: Node, right: Node) -> Node:
    match operator, left, right:
        case "*", Number(value, ""), Number(1.0, unit) if unit:
            return Number(value, unit)
    return Binary(operator, left, right)
