"""The ways in which one formula is commonly miscalculated."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from attrs import evolve

from ..clause.trace import Line, Message, message
from ..clause.working import magnitudes
from ..expression import tree
from ..expression.evaluate import evaluate
from ..expression.parse import parse
from ..expression.text import to_text
from ..expression.tree import Binary, Name, Negative, Node, Number, Sum

_MOST_NODES = 120


def miscalculations(lines: Sequence[Line]) -> Iterator[tuple[Message, float]]:
    """Each slip in one of the lines, with the value that the last line then takes."""
    steps = [
        (line, parse(line.formula))
        for line in lines
        if line.symbol and line.formula and _is_single(line)
    ]
    if not steps or steps[-1][0] is not [line for line in lines if line.symbol][-1]:
        return
    for place, (line, formula) in reversed(list(enumerate(steps))):
        if sum(1 for _ in tree.walk(formula)) > _MOST_NODES:
            continue
        for cause, changed in _changed(formula, line):
            values = {line.symbol: evaluate(changed, magnitudes(line))}
            for later, later_formula in steps[place + 1 :]:
                values[later.symbol] = evaluate(later_formula, magnitudes(later) | values)
            yield cause, float(values[steps[-1][0].symbol])


def _is_single(line: Line) -> bool:
    return isinstance(line.result.value, float) and set(tree.names(parse(line.formula))) <= set(
        line.operands
    )


def factors_of(lines: Sequence[Line]) -> Mapping[str, float]:
    """The plain numbers that the lines multiply by, and the reciprocals of their divisors."""
    found = {}
    for line in lines:
        for factor, power in _factors(parse(line.formula)) if line.formula and line.symbol else ():
            given = line.operands.get(factor.name) if isinstance(factor, Name) else None
            if (value := _shown(factor, line)) and not (given and given.unit):
                found[to_text(factor)] = value**power
    return found


def _factors(node: Node, power: int = 1) -> Iterator[tuple[Node, int]]:
    for place, child in enumerate(tree.children(node)):
        operator = node.operator if isinstance(node, Binary) else ""
        own = -power if operator == "/" and place else power
        if operator in ("*", "/"):
            yield child, own
        yield from _factors(child, own)


def _shown(node: Node, line: Line) -> float | None:
    """The number that the author would have keyed in."""
    if node == tree.PI:
        return np.pi
    value = node.value if isinstance(node, Number) else None
    if isinstance(node, Name) and node.name in line.operands:
        given = line.operands[node.name].value
        value = given if isinstance(given, float) else None
    return None if value in (0, 1) else value


def _changed(formula: Node, line: Line) -> Iterator[tuple[Message, Node]]:
    yield from _everywhere(formula, line)
    for name, given in line.operands.items():
        if given.unit:
            for exponent in (3, -3, 1, -1, 2, -2, 6, -6):
                scaled = tree.replaced(
                    formula, Name(name), Binary("*", Name(name), Number(10.0**exponent))
                )
                yield (
                    message(
                        "{name} was taken in the wrong unit, times {factor}",
                        name=name,
                        factor=10.0**exponent,
                    ),
                    scaled,
                )


def _everywhere(node: Node, line: Line) -> Iterator[tuple[Message, Node]]:
    yield from _here(node, line)
    for place, child in enumerate(tree.children(node)):
        for cause, changed in _everywhere(child, line):
            others = iter([changed if i == place else c for i, c in enumerate(tree.children(node))])
            yield cause, tree.map_children(node, lambda _, others=others: next(others))  # type: ignore[misc]


def _here(node: Node, line: Line) -> Iterator[tuple[Message, Node]]:
    match node:
        case Binary("*" | "/", left, right):
            for side, factor in (("left", left), ("right", right)):
                text, shown = to_text(factor), _shown(factor, line)
                if shown is None and isinstance(factor, Sum | tree.Call):
                    yield (
                        message("the factor {factor} was left out", factor=text),
                        _with(node, side, Number(1)),
                    )
                if shown is not None:
                    for cause, power in (
                        (message("the factor {factor} was left out", factor=text), -1),
                        (message("the factor {factor} was applied twice", factor=text), 1),
                        (
                            message(
                                "multiplying and dividing by {factor} were mixed up", factor=text
                            ),
                            -2,
                        ),
                    ):
                        yield (
                            cause,
                            _with(
                                node,
                                side,
                                Binary("*", factor, Binary("^", Number(shown), Number(power))),
                            ),
                        )
        case Binary("^", base, Number(exponent)) if shown := _shown(base, line):
            unsquared = Binary("*", node, Binary("^", Number(shown), Number(1 - exponent)))
            yield message("the power of {factor} was left out", factor=to_text(base)), unsquared
        case tree.Call("sqrt", (body,)):
            yield message("the square root was left out"), body
        case tree.Call("log", arguments):
            yield (
                message("log10 was taken for the natural logarithm"),
                tree.Call("log10", arguments),
            )
        case Negative(operand):
            yield message("the sign of {term} is reversed", term=to_text(operand)), operand
        case Sum(terms):
            for place, term in enumerate(terms):
                for cause, other in (
                    (message("the sign of {term} is reversed", term=to_text(term)), Negative(term)),
                    (message("the term {term} was left out", term=to_text(term)), Number(0)),
                ):
                    yield cause, evolve(node, terms=(*terms[:place], other, *terms[place + 1 :]))


def _with(node: Binary, side: str, operand: Node) -> Binary:
    return evolve(node, left=operand) if side == "left" else evolve(node, right=operand)
