"""A clause's source: its statements as formula trees, and a copy that reports each of them."""

import ast
import inspect
import textwrap
from collections.abc import Callable
from typing import Any

from attrs import frozen

from ..expression.from_python import PythonReader
from .kinds import Kind, kind_of
from .running import active_run, applies, require
from .statement import Statement
from .tables import interpolate

_GUARDS = (require, applies)


@frozen
class Source:
    """The statements of a clause, and the copy of its function that reports their values."""

    statements: tuple[Statement, ...]
    reporting: Callable[..., Any]  # the function, with each statement handed to the tracer


def read_source(function: Callable[..., Any], symbol: str) -> Source | None:
    """None where there is no source, as in a frozen application."""
    try:
        module = ast.parse(textwrap.dedent(inspect.getsource(function)))
    except (OSError, SyntaxError, TypeError):
        return None
    definition = module.body[0] if module.body else None
    if not isinstance(definition, ast.FunctionDef) or definition.name != function.__name__:
        return None
    code = function.__code__
    namespace = {**function.__globals__, **inspect.getclosurevars(function).nonlocals}
    reader = _Reader(PythonReader({*code.co_varnames, *code.co_cellvars}, namespace), symbol)
    reader.read_block(definition.body, ())
    definition.decorator_list, definition.returns = [], None
    definition.args.defaults = []
    definition.args.kw_defaults = [None] * len(definition.args.kwonlyargs)
    for argument in (*definition.args.args, *definition.args.kwonlyargs):
        argument.annotation = None
    statements = tuple(reader.statements)

    def report(index: int, local_values: dict[str, Any], value: Any) -> Any:
        tracer = active_run().tracer
        return tracer.statement(statements[index], local_values, value) if tracer else value

    defined: dict[str, Any] = {}
    compiled = compile(ast.fix_missing_locations(module), f"<{function.__name__}>", "exec")
    exec(compiled, {**namespace, "__report__": report, "__locals__": locals}, defined)
    return Source(statements, defined[function.__name__])


class _Reader:
    def __init__(self, python: PythonReader, symbol: str) -> None:
        self.python = python
        self.symbol = symbol
        self.statements: list[Statement] = []

    def read_block(self, block: list[ast.stmt], when: tuple[str, ...]) -> None:
        for statement in block:
            match statement:
                case ast.Assign([ast.Name(name)], value):
                    statement.value = self.reported(value, name, when)
                case ast.AnnAssign(ast.Name(name), annotation, ast.expr() as value):
                    statement.value = self.reported(value, name, when, self.kind(annotation))
                case ast.Return(ast.expr() as value):
                    statement.value = self.reported(value, self.symbol, when, is_result=True)
                case ast.Expr(ast.Call(guard, [condition, reason, *_]) as call) if any(
                    self.python.resolve(guard) is known for known in _GUARDS
                ):
                    text = reason.value if isinstance(reason, ast.Constant) else ""
                    call.args[0] = self.reported(condition, "", when, reason=str(text))
                case ast.If(test, body, orelse):
                    self.read_block(body, (*when, ast.unparse(test)))
                    self.read_block(orelse, (*when, _negated(test)))

    def kind(self, annotation: ast.expr) -> Kind | None:
        # Of a line only the unit matters, so Signed[Stress] is as good as Stress.
        while isinstance(annotation, ast.Subscript):
            annotation = annotation.slice
        return kind_of(self.python.resolve(annotation))

    def reported(
        self,
        value: ast.expr,
        symbol: str,
        when: tuple[str, ...],
        kind: Kind | None = None,
        **more: Any,
    ) -> ast.expr:
        if isinstance(value, ast.IfExp):
            test = ast.unparse(value.test)
            value.body = self.reported(value.body, symbol, (*when, test), kind, **more)
            value.orelse = self.reported(
                value.orelse, symbol, (*when, _negated(value.test)), kind, **more
            )
            return value
        read = [node.id for node in ast.walk(value) if isinstance(node, ast.Name)]
        names = tuple(name for name in dict.fromkeys(read) if name in self.python.local_names)
        formula = self.python.formula(value)
        called = self.python.resolve(value.func) if isinstance(value, ast.Call) else None
        more |= {
            "called": called,
            "is_table": isinstance(value, ast.Subscript) or called is interpolate,
        }
        self.statements.append(
            Statement(symbol, formula, names, kind, ast.unparse(value), when, **more)
        )
        local_values = ast.Call(ast.Name("__locals__", ast.Load()), [], [])
        arguments = [ast.Constant(len(self.statements) - 1), local_values, value]
        return ast.Call(ast.Name("__report__", ast.Load()), arguments, [])


def _negated(test: ast.expr) -> str:
    opposites: dict[type, ast.cmpop] = {
        ast.Is: ast.IsNot(),
        ast.IsNot: ast.Is(),
        ast.Eq: ast.NotEq(),
    }
    match test:
        case ast.Compare(left, [sign], right) if type(sign) in opposites:
            return ast.unparse(ast.Compare(left, [opposites[type(sign)]], right))
    return ast.unparse(ast.UnaryOp(ast.Not(), test))
