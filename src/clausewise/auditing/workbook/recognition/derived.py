"""Arguments that a sheet works out within a formula, with no cell of their own."""

from functools import cache
from typing import Any

import numpy as np
from attrs import evolve

from ....clause.parameters import Parameter
from ....clause.settings import Settings
from ....clause.working import signature_of, statements_of
from ....expression import tree
from ....expression.evaluate import evaluate
from ....units.measure import Measure
from ....units.unit import ONE, read_unit
from ....workbooks.values import Place
from ..cells import Cells
from ..vocabulary import key_of, vocabulary
from .matches import Match, Source
from .targets import Target, with_a_letter_less

OF_AN_ANGLE: dict[str, Any] = {
    "cot": lambda x: 1 / np.tan(x),
    "tan": np.tan,
    "sin": np.sin,
    "cos": np.cos,
}
_DEGREE = read_unit("deg")


def of_angle(function: str, place: Place, cells: Cells) -> Source:
    """A function of the angle in a cell. With no unit, one above 1.6 is in degrees."""
    unit = cells.label(place).unit or (_DEGREE if abs(cells.values[place]) > 1.6 else ONE)

    def compute(_: Settings, __: int, angle: Any) -> Measure:
        return Measure(OF_AN_ANGLE[function](angle * unit.factor))

    return Source((place,), compute, "derived", f"{function}({{}})")


def times(share: float, source: Source) -> Source:
    """A fixed share of another source."""

    def compute(*given: Any) -> Measure:
        measure = source.compute(*given)
        return Measure(share * measure.magnitude, measure.unit)

    return evolve(
        source,
        compute=compute,
        basis="derived",
        text=f"{share:g} * {{}}",
        factor=None,
        is_assumed=True,
    )


def greater_by_a_constant(parameter: Parameter, target: Target) -> list[tuple[str, float]]:
    """The symbols that the standard defines as the parameter plus a constant, as it does f_cm."""
    return _sums(target.clause.standard.label).get(parameter.name, [])


@cache
def _sums(standard: str) -> dict[str, list[tuple[str, float]]]:
    found: dict[str, list[tuple[str, float]]] = {}
    for clause in vocabulary().clauses:
        if clause.standard.label == standard and len(signature_of(clause).parameters) == 1:
            match [line.formula for line in statements_of(clause) if line.is_result]:
                case [tree.Sum((tree.Name(name), tree.Number() as excess), ("+",))]:
                    found.setdefault(name, []).append((clause.symbol, float(evaluate(excess, {}))))
    return found


def less(excess: float, source: Source, parameter: Parameter) -> Source:
    """Another source, less a fixed amount."""

    def compute(*given: Any) -> Measure:
        measure = source.compute(*given)
        return Measure(measure.magnitude - excess, measure.unit)

    text = f"{{}} - {excess / (source.factor or 1):g}"
    return evolve(
        source, compute=compute, basis="derived", text=text, factor=None, about=(parameter,)
    )


def givers(parameter: Parameter, target: Target) -> list[Target]:
    """The clauses of the same standard for this parameter, or for one with a letter less."""
    key = key_of(parameter.name)
    is_own = key in vocabulary().givers or parameter.role.level != "design"
    keys = [key] if is_own else with_a_letter_less(key)
    return [
        Target(clause)
        for own in keys
        for clause, part in vocabulary().givers.get(own, ())
        if not part and clause.standard is target.clause.standard and clause is not target.clause
        if len(key) > 1 and Target(clause).role.level == parameter.role.level
    ]


def by_clause(match: Match) -> Source:
    """The value that another clause gives from the sheet's cells."""
    cells, parameters = match.cells, signature_of(match.target.clause).parameters

    def compute(settings: Settings, size: int, *values: Any) -> Measure:
        value_of = dict(zip(cells, values, strict=True)).__getitem__
        found = evolve(match, settings=settings).run(value_of, size)
        return Measure(found.value, found.unit)

    text = f"{match.target.clause.reference}: {', '.join(['{}'] * len(cells))}"
    is_stated = all(source.is_unit_stated for source in match.arguments.values())
    about = tuple(parameters[name] for name in match.arguments)
    return Source(tuple(cells), compute, "derived", text, None, is_stated, about, is_assumed=True)
