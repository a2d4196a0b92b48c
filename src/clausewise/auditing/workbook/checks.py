"""The sheet's own checks: the cells that say OK or VYHOVUJE, and its utilisations."""

import re
from collections.abc import Mapping
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from ...tables.sheet import folded
from ...workbooks.evaluation import Evaluator
from ...workbooks.glossary import english_words
from ...workbooks.parsing import Shape
from ...workbooks.syntax import (
    Call,
    Constant,
    Negative,
    Node,
    Operation,
    Reference,
    children,
    number_of,
    walk,
    with_children,
)
from ...workbooks.values import CannotEvaluate, CellError, Place, Value
from .cells import Cells

_GOOD = (
    r"o\.? ?k\.?|okay|pass(?:es|ed)?|satisf\w+|adequate|safe|good|verified"
    r"|vyhov\w+|splnen\w*|erfullt|erbracht|eingehalten|i\.? ?o\.?"
)
_PASSES = re.compile(rf"(?<!\w)(?:{_GOOD})(?!\w)|[✓✔☑]")
_FAILS = re.compile(
    rf"(?<!\w)(?:(?:not|no|nicht|neni)[ -]|n\.? ?|ne|un|in)(?:{_GOOD})(?!\w)"
    r"|(?<!\w)(?:fail\w*|n\.?g\.?|ko)(?!\w)|[✗✘]"
)
_SILENT = re.compile(r"[-–— ]*|n[/.] ?a\.?|not (?:applicable|required|needed)|neposuz.*|entfallt")


class Check(NamedTuple):
    """Formulas in the place of the cell's own."""

    passes: Node  # gives 1 or 0
    severity: Node | None  # grows as the check gets worse


@lru_cache(maxsize=1024)
def verdict_in(text: str) -> bool | None:
    """Whether a text says that a check passes; None if it is no verdict."""
    plain = folded(text)
    return False if _FAILS.search(plain) else True if _PASSES.search(plain) else None


def read_checks(cells: Cells) -> dict[Place, Check]:
    """A utilisation counts as a check of its own only if no verdict reads it."""
    by_shape: dict[Shape, Check | None] = {}
    checks = {}
    for place, shape in cells.shapes.items():
        if shape.tree and "IF" in shape.functions and type(cells.values.get(place)) is str:
            if shape not in by_shape:
                by_shape[shape] = _verdict(shape.tree)
            if (check := by_shape[shape]) and place not in cells.calculation.obstacles:
                checks[place] = check
    for place, shape in cells.shapes.items():
        if not (shape.tree and is_utilisation(cells, place)):
            continue
        if not any(reader in checks for reader in cells.graph.cells_reading(place)):
            unit = cells.label(place).unit
            limit = Constant(1 / unit.factor if unit else 1.0)
            checks[place] = Check(Operation("<=", shape.tree, limit), shape.tree)
    return checks


def broken_checks(cells: Cells) -> list[Place]:
    """The verdicts that show an error."""
    return [
        place
        for place, shape in cells.shapes.items()
        if type(cells.values.get(place)) is CellError and "IF" in shape.functions
        if shape.tree and _verdict(shape.tree)
    ]


def is_utilisation(cells: Cells, place: Place) -> bool:
    """By its words, or as an action over a resistance."""
    tree = cells.shapes[place].tree
    if cells.number(place) is None or place in cells.calculation.obstacles:
        return False
    if "utilisation" in english_words(cells.label(place).words):
        return True
    match tree:
        case Operation("/", Reference() as effect, Reference() as limit):
            sides = (cells.role(cell.place(place)).side for cell in (effect, limit))
            return tuple(sides) == ("action", "resistance")
    return False


def _verdict(tree: Node) -> Check | None:
    texts = [n.value for _, n in walk(tree) if isinstance(n, Constant) and type(n.value) is str]
    if not any(verdict_in(text) is not None for text in texts):
        return None
    # Beside OK, any other text is a failure, such as "add links". Beside NG, any other passes.
    otherwise = not any(map(verdict_in, texts))

    def as_number(node: Node) -> Node:
        if isinstance(node, Call) and node.function in ("IF", "IFERROR"):
            kept = node.arguments[: node.function == "IF"]
            return with_children(node, [*kept, *map(as_number, node.arguments[len(kept) :])])
        own = [n.value for _, n in walk(node) if isinstance(n, Constant) and type(n.value) is str]
        said = verdict_in(" ".join(own))
        if said is None and (
            not own or (not otherwise and _SILENT.fullmatch(folded("".join(own))))
        ):
            return Constant("")  # no verdict, as in a row that is not filled in
        return Constant(float(otherwise if said is None else said))

    passes = as_number(tree)
    return Check(passes, _severity(passes)) if isinstance(passes, Call) else None


def _severity(passes: Node) -> Node | None:
    for _, node in walk(passes):
        if isinstance(node, Call) and node.function == "IF" and len(node.arguments) == 3:
            test, *branches = node.arguments
            outcomes = [number_of(branch) for branch in branches]
            if outcomes in ([1, 0], [0, 1]) and (excess := _excess(test)):
                return excess if outcomes[0] else Negative(excess)
    return None


def _excess(test: Node) -> Node | None:
    """By how much a condition is missed."""
    if isinstance(test, Operation) and test.operator in ("<", "<="):
        return Operation("-", test.left, test.right)
    if isinstance(test, Operation) and test.operator in (">", ">="):
        return Operation("-", test.right, test.left)
    if isinstance(test, Call) and test.function == "AND":
        return Call("SUM", tuple(filter(None, map(_excess, children(test)))) or (Constant(0.0),))
    return None


def value_of(node: Node | None, place: Place, evaluator: Evaluator) -> float | None:
    """Of a check's formula, if it gives a number."""
    with suppress(CannotEvaluate):
        value = evaluator.cell(node, place) if node else None
        return float(value) if isinstance(value, float | bool) else None
    return None


def verdicts(
    cells: Cells, checks: Mapping[Place, Check], values: Mapping[Place, Value]
) -> dict[Place, bool]:
    """Whether each check passes with these values. One that says nothing is left out."""
    evaluator, found = Evaluator(cells.book, values), {}
    for place, check in checks.items():
        value = values.get(place)
        if type(value) is str and (said := verdict_in(value)) is not None:
            found[place] = said
        elif type(value) is float and isinstance(check.passes, Operation):
            found[place] = value <= (number_of(check.passes.right) or 1)
        elif (passes := value_of(check.passes, place, evaluator)) is not None:
            found[place] = bool(passes)
    return found
