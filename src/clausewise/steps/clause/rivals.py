"""Doubts about values of which the worse must govern: combinations, and the parts of a web."""

from collections.abc import Iterator, Sequence

import numpy as np

from ...clause.doubts import Suspicion
from ...clause.trace import phrase
from ...engine.model import Scope
from ...engine.notes import suspect
from ...engine.reach import Reach
from ...expression import tree
from ...units.dimension import Dimension
from .call import ClauseCall, calls_among
from .lineage import checked_effects, is_combination

_LINKS, _STRUTS, _CONCRETE, _WEB = "V_Rd_s", "V_Rd_max", "V_Rd_c", "V_Rd"
_MILDER = phrase("the milder of {names} is checked; take the other one")


def picking_doubts(name: str, formula: tree.Node, reach: Reach) -> Iterator[Suspicion]:
    """`name` is that of a formula which a check rests on."""
    for node in tree.walk(formula):
        match node:
            case tree.Call("min" | "max" as function, sides):
                yield from _milder_one(name, function, sides, reach)
            case tree.Sum(terms, signs) if "-" not in signs:
                yield from _concrete_and_links(_names(terms), reach.scope)


def _names(nodes: Sequence[tree.Node]) -> list[str]:
    return [node.name for node in nodes if isinstance(node, tree.Name)]


def _by_symbol(needs: Sequence[str], scope: Scope) -> dict[str, str]:
    """Those that are results of the Eurocodes, where the symbols are fixed."""
    calls = calls_among(scope, (need for need in needs if need in scope.model.entries))
    return {call.clause.symbol: name for name, call in calls if call.clause.standard.generation}


def _milder_one(
    name: str, function: str, sides: Sequence[tree.Node], reach: Reach
) -> Iterator[Suspicion]:
    scope, names = reach.scope, _names(sides)
    if len(names) < len(sides):
        return
    if all(is_combination(need, scope) for need in names):
        against = -1 if function == "max" else 1
        roles = [scope.role(need) for need in names]
        is_milder = name in reach.once(checked_effects) and all(
            np.all((role.sense == against) & (role.extreme > 0)) for role in roles
        )
    else:
        is_milder = function == "max" and _by_symbol(names, scope).keys() >= {_LINKS, _STRUTS}
    if is_milder:
        yield suspect("half_combination", _MILDER, names=", ".join(names))


def _concrete_and_links(names: Sequence[str], scope: Scope) -> Iterator[Suspicion]:
    found = _by_symbol(names, scope)
    if _CONCRETE in found and (links := found.get(_LINKS) or found.get(_WEB)):
        yield suspect(
            "meaning",
            "{first} is the shear resistance without links, which does not add to {second}; take "
            "the greater of the two",
            first=found[_CONCRETE],
            second=links,
        )


def rival_doubts(name: str, step: ClauseCall, reach: Reach) -> Iterator[Suspicion]:
    """`name` is that of the step."""
    if name in reach.checked and step.clause.symbol == _LINKS and "cot_theta" in step.operands:
        yield from _at_two_angles(name, step, reach)
    if not reach.scope.model.readers[name] and _is_compared(name, reach.scope):
        yield from _lost_a_comparison(name, reach)


def _angles_of_struts(reach: Reach) -> dict[str, float]:
    """The greatest cot θ of each step that a check takes for the struts."""
    return {
        name: float(np.max(angle.magnitude))
        for name, call in calls_among(reach.scope, reach.scope.model.entries)
        if call.clause.symbol == _STRUTS and name in reach.checked and "cot_theta" in call.operands
        if (angle := call.operands["cot_theta"].measure(reach.scope))
    }


def _struts_at(cot_theta: float, name: str, scope: Scope) -> float:
    """Their least resistance at another angle. It is 0 beside inclined links, or if unknown."""
    [(_, call)] = calls_among(scope, [name])
    own, resistance = call.operands["cot_theta"].measure(scope), scope.measure(name)
    if not (own and resistance) or "alpha_w" in call.parameters:
        return 0.0
    ratio = (own.magnitude + 1 / own.magnitude) / (cot_theta + 1 / cot_theta)
    return float(np.min(resistance.magnitude * ratio))


def _at_two_angles(name: str, step: ClauseCall, reach: Reach) -> Iterator[Suspicion]:
    """A flatter strut is weaker, so the struts must hold at the angle that the links count on."""
    own, angles = step.operands["cot_theta"].measure(reach.scope), reach.once(_angles_of_struts)
    if not (own and angles and max(angles.values()) < 0.99 * np.max(own.magnitude)):
        return
    links = np.max(reach.scope.outcomes[name].magnitude)
    if any(_struts_at(np.max(own.magnitude), other, reach.scope) < links for other in angles):
        yield suspect(
            "half_combination",
            "the links of step {step} take a flatter strut than step {other} checks; give both "
            "the same cot_theta",
            about=list(angles),
            step=name,
            other=next(iter(angles)),
        )


def _winners(reach: Reach) -> dict[tuple[Dimension, bool], str]:
    """For each dimension and sign, the greatest combination that was compared and is checked."""
    scope = reach.scope
    compared = [name for name in reach.once(checked_effects) if _is_compared(name, scope)]
    compared.sort(key=lambda name: (abs(scope.outcomes[name].magnitude), name))
    return {_sort_of(name, scope): name for name in compared}


def _is_compared(name: str, scope: Scope) -> bool:
    outcome = scope.outcomes[name]
    is_single = scope.model.entries[name].may_be_read and outcome.measure and not outcome.shape
    return bool(is_single and is_combination(name, scope) and scope.role(name).extreme > 0)


def _sort_of(name: str, scope: Scope) -> tuple[Dimension, bool]:
    return scope.outcomes[name].unit.dimension, bool(scope.outcomes[name].magnitude > 0)


def _lost_a_comparison(name: str, reach: Reach) -> Iterator[Suspicion]:
    """Python's own `max` of two hogging moments drops the worse one, and leaves no formula."""
    scope = reach.scope
    winner = reach.once(_winners).get(_sort_of(name, scope))
    if winner and abs(scope.outcomes[winner].magnitude) < abs(scope.outcomes[name].magnitude):
        yield suspect("half_combination", _MILDER, names=f"{name}, {winner}")
