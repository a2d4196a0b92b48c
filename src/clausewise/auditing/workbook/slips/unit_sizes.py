"""The unit that a formula gives, from the units of the cells that it reads.

A typed number may be a conversion, a factor or both, as 8000 is. So a formula has a set of sizes
that its unit may have. Whatever is unknown, not metric or empirical gives no set.
"""

import math
from fractions import Fraction
from typing import NamedTuple

from ....units.dimension import LENGTH, NUMBER, Dimension
from ....units.unit import ONE, Unit
from ....workbooks.syntax import (
    COMPARISONS,
    Call,
    Constant,
    Negative,
    Node,
    Operation,
    Reference,
    number_of,
    walk,
)
from ....workbooks.values import Place
from ..cells import Cells
from ..vocabulary import vocabulary

_OF_ALL_ARGUMENTS = ("MIN", "MAX", "SUM", "AVERAGE", "MEDIAN")
_OF_THE_FIRST = ("ABS", "ROUND", "ROUNDUP", "ROUNDDOWN", "CEILING", "FLOOR", "MROUND", "IFERROR")
_PLAIN = ("PI", "SIN", "COS", "TAN", "COT", "EXP")
_MOST_READ = 200


class Sized(NamedTuple):
    """What is known of the unit of a formula."""

    dimension: Dimension
    powers: frozenset[float]  # of ten: the sizes that its unit may have, in N and mm
    is_typed: bool = False  # of typed numbers alone, which take the unit of what they meet
    has_numbers: bool = False  # a typed number is in it, which may have a unit of its own
    is_assumed: bool = False  # a cell with no unit is in it, and is taken for a plain number


class Clash(Exception):
    """Two operands that cannot be added or compared."""

    def __init__(self, node: Node, other: Node, power: float | None) -> None:
        self.node, self.other, self.power = node, other, power


def of_unit(unit: Unit) -> Sized | None:
    """None unless it is metric."""
    power = math.log10(unit.factor)
    is_metric = abs(power - round(power)) < 1e-9 and not unit.dimension.time
    return Sized(unit.dimension, frozenset({round(power)})) if is_metric else None


def _of_number(number: float) -> Sized:
    power = math.log10(abs(number)) if number else 0
    hidden = {-math.floor(power), -math.ceil(power)} if not -0.7 < power < 0.85 else set()
    return Sized(NUMBER, frozenset({0, *hidden}), is_typed=True, has_numbers=True)


def typed_value(node: Node) -> float | None:
    """Of 1000, 10^3 and 1/3."""
    if isinstance(node, Negative) and (inner := typed_value(node.operand)) is not None:
        return -inner
    if isinstance(node, Operation) and node.operator in ("^", "/"):
        left, right = typed_value(node.left), typed_value(node.right)
        if left and right and left > 0 and abs(right) < 20 and 1e-9 < left < 1e9:
            return float(left**right) if node.operator == "^" else left / right
    return number_of(node)


class Sizes:
    """Follows the units through one formula at a time."""

    def __init__(self, cells: Cells) -> None:
        self.cells = cells
        self.derived: dict[Place, Sized | None] = {}  # of the formulas with no unit label
        self.at: Place = (0, 0, 0)
        self._known: dict[object, Sized | Clash | None] = {}

    def of_formula(self, tree: Node, place: Place) -> Sized | Clash | None:
        self.at = place
        read = self.cells.graph.cells_read(place)
        factors = tuple(self.cells.label(cell).key[:1] for cell in read)
        key = self.cells.shapes[place], tuple(map(self._of_cell, read)), factors
        if key not in self._known:
            try:
                self._known[key] = self.of(tree)
            except Clash as clash:
                self._known[key] = clash.with_traceback(None)
        return self._known[key]

    def _of_cell(self, place: Place) -> Sized | None:
        label, number = self.cells.label(place), self.cells.number(place)
        if number is None:
            return None
        if label.unit is ONE and place not in self.cells.shapes and _is_conversion(number):
            return _of_number(number)._replace(is_typed=False)
        if label.unit:
            return of_unit(label.unit)
        if place in self.cells.shapes:
            return self.derived.get(place)
        powers = _of_number(number).powers
        return Sized(NUMBER, powers, has_numbers=True, is_assumed=True) if label.symbol else None

    def of(self, node: Node) -> Sized | None:
        if (number := typed_value(node)) is not None:
            return _of_number(number)
        match node:
            case Reference() if node.is_cell:
                return self._of_cell(node.place(self.at))
            case Reference():
                read = self.cells.graph.reads.get(node.area(self.at), [])[:_MOST_READ]
                found = {self._of_cell(c) for c in read if self.cells.number(c) is not None}
                return found.pop() if len(found) == 1 else None
            case Negative(operand):
                return self.of(operand)
            case Operation("*" | "/"):
                return self._product(node)
            case Operation("^", base, exponent) | Call("POWER", (base, exponent)):
                return _raised(self.of(base), typed_value(exponent))
            case Operation("+" | "-", left, right):
                return self._shared([left, right])
            case Operation(sign, left, right) if sign in COMPARISONS:
                self._shared([left, right])
            case Call("SQRT", (body,)):
                return _raised(self.of(body), 0.5)
            case Call("IF", (test, *branches)):
                self.of(test)
                return self._shared([b for b in branches if not _is_text(b)], may_differ=True)
            case Call("AND" | "OR", tests):
                for test in tests:
                    self.of(test)
            case Call(name, arguments) if name in _OF_ALL_ARGUMENTS and arguments:
                return self._shared(list(arguments))
            case Call(name, (first, *_)) if name in _OF_THE_FIRST:
                return self.of(first)
            case Call(name) if name in _PLAIN:
                return Sized(NUMBER, frozenset({0}), is_typed=name == "PI")
        return None

    def _product(self, node: Operation) -> Sized | None:
        left, right = self.of(node.left), self.of(node.right)
        if left is None or right is None:
            return None
        sign, number = 1 if node.operator == "*" else -1, typed_value(node.right)
        if number and _is_conversion(number) and not left.is_typed and not left.is_assumed:
            # L/1000 may be a limit of deflection, and 0.001*A a least area of steel.
            cells = [n for _, n in walk(node.left) if isinstance(n, Reference)]
            if len(cells) > 1 and left.dimension.force and (number > 1 or number < 1e-3):
                right = right._replace(powers=right.powers - {0})
        return Sized(
            left.dimension.times(right.dimension.power(sign)),
            frozenset(one + sign * other for one in left.powers for other in right.powers),
            left.is_typed and right.is_typed,
            left.has_numbers or right.has_numbers,
            left.is_assumed or right.is_assumed,
        )

    def _is_a_factor(self, node: Node) -> bool:
        """Such as γ_c. Beside another symbol, a dash may only mean that no unit is stated."""
        key = self.cells.label(node.place(self.at)).key if isinstance(node, Reference) else ""
        return key[:1] in ("α", "γ", "ψ") and vocabulary().knows(key)

    def _shared(self, nodes: list[Node], *, may_differ: bool = False) -> Sized | None:
        found = [(node, self.of(node)) for node in nodes]
        known = [(node, sized) for node, sized in found if sized and not sized.is_typed]
        if not known or any(sized is None for _, sized in found):
            return found[0][1] if found and all(sized for _, sized in found) else None
        first, whole = known[0]
        for node, sized in known[1:]:
            is_sure = not (may_differ or whole.is_assumed or sized.is_assumed)
            if sized.dimension != whole.dimension:
                is_sure &= not (whole.has_numbers or sized.has_numbers)
                is_sure &= NUMBER not in (sized.dimension, whole.dimension) or self._is_a_factor(
                    node if sized.dimension == NUMBER else first
                )
                # A sum of squares is a norm, as of the residuals of an iteration.
                is_sure &= max(sized.dimension.force, whole.dimension.force) < 2
                if is_sure and not (is_per_metre(whole, sized) or is_empirical(whole, sized)):
                    raise Clash(node, first, None)
                return None
            if not (powers := whole.powers & sized.powers):
                off_by = min((a - b for a in sized.powers for b in whole.powers), key=abs)
                if is_sure and whole.dimension != NUMBER and off_by == round(off_by):
                    raise Clash(node, first, off_by)
                return None
            whole = Sized(
                whole.dimension,
                powers,
                has_numbers=whole.has_numbers and sized.has_numbers,
                is_assumed=whole.is_assumed and sized.is_assumed,
            )
        # In 1 + 200/d the numbers have units, and nothing tells which.
        has_typed_term = len(known) < len(found) and any(
            typed_value(node) != 0 for node, sized in found if sized and sized.is_typed
        )
        return None if has_typed_term and whole.has_numbers else whole


def _raised(base: Sized | None, exponent: float | None) -> Sized | None:
    if base is None or exponent is None or abs(exponent) > 12:
        return None
    share = Fraction(exponent).limit_denominator(100)
    powers = frozenset(float(power * share) for power in map(Fraction, base.powers))
    return base._replace(dimension=base.dimension.power(share), powers=powers)


def _is_conversion(number: float) -> bool:
    return number in (1e3, 1e6, 1e9, 1e-3, 1e-6, 1e-9)


def _is_text(node: Node) -> bool:
    return isinstance(node, Constant) and type(node.value) is str


def is_per_metre(one: Sized, other: Sized) -> bool:
    """A strip of a slab is one metre wide, and few sheets multiply by that metre."""
    return one.dimension.over(other.dimension) in (LENGTH, LENGTH.power(-1))


def is_empirical(*found: Sized) -> bool:
    """Whether a dimension has a broken power, as the root of a stress has."""
    return any(exponent.denominator != 1 for sized in found for exponent in sized.dimension)
