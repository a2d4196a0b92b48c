"""How a role passes from value to value: as far as it is certain, and no further."""

from collections.abc import Callable, Iterable, Mapping, Sequence

import numpy as np
from attrs import evolve

from ..clause.catalogue import role_by_name
from ..clause.roles import UNKNOWN, Level, Role
from ..expression import tree
from ..expression.evaluate import evaluate
from ..expression.greek import spelt_out
from ..units.measure import Magnitude, Measure
from .model import Scope
from .names import local_name
from .operands import Operand

_CAUTION = {"mean": 0, "quasi-permanent": 0, "frequent": 1, "characteristic": 2, "design": 3}
_WORDS = ("level", "side", "limit_state", "meaning")
_NUDGE = 1e-6


def falls_short(level: Level | None, needed: Level | None) -> bool:
    """Whether both are known, and the first is the less cautious."""
    return bool(level and needed and _CAUTION[level] < _CAUTION[needed])


def role_of(need: str, scope: Scope) -> Role:
    """A value's role. Its name fills in what its step leaves unknown; a random one has no level."""
    role, measure = scope.role(need), scope.measure(need)
    entry = scope.model.entries.get(need)
    if entry and measure:
        named = role_by_name(spelt_out(local_name(need)), measure.unit.dimension)
        if named is not UNKNOWN and (not role.side or named.side in (None, role.side)):
            role = evolve(role, **{k: getattr(role, k) or getattr(named, k) for k in _WORDS})
    if role.level and scope.random_in([need]):
        return evolve(role, level=None)
    if role.level and not role.origin:
        return evolve(role, origin=scope.model.label(need))
    return role


def operand_role(operand: Operand, scope: Scope) -> Role:
    """Of a list of values: the least cautious level, and else what they have in common."""
    roles = [role_of(item, scope) if isinstance(item, str) else UNKNOWN for item in operand.items]
    if not operand.is_list:
        return roles[0]
    least = min((role for role in roles if role.level), key=caution, default=UNKNOWN)
    if any(np.ndim(role.sense) or np.ndim(role.extreme) for role in roles):
        return UNKNOWN  # a list of lists, which its step refuses
    return evolve(
        common(roles),
        level=least.level,
        origin=least.origin,
        sense=np.array([role.sense for role in roles]),
        extreme=np.array([role.extreme for role in roles]),
    )


def caution(role: Role) -> int:
    """The rank of its level. An unknown one ranks as a design value."""
    return _CAUTION[role.level or "design"]


def common(roles: Sequence[Role]) -> Role:
    """What all of these agree on, and the period that those with one agree on."""
    first, *others = roles or [UNKNOWN]
    agreed = {
        key: getattr(first, key)
        for key in _WORDS
        if all(getattr(role, key) == getattr(first, key) for role in others)
    }
    origin = first.origin if agreed.get("level") else ""
    return Role(**agreed, origin=origin, period=common_period(roles))


def common_period(roles: Iterable[Role]) -> Magnitude:
    """None unless those that have a period have the same one."""
    first, *others = [role.period for role in roles if role.period is not None] or [None]
    is_alike = all(np.shape(o) == np.shape(first) and np.allclose(o, first) for o in others)
    return first if is_alike else None


def has_sense(sense: Magnitude) -> bool:
    """As `np.any`, which is slow for the usual single number."""
    return bool(sense.any() if isinstance(sense, np.ndarray) else sense)


def with_sense(role: Role, sense: Magnitude, value: Magnitude) -> Role:
    """A value that is as great as can be, and negative, is the one nearest to zero."""
    if not has_sense(sense):
        return role
    return evolve(role, sense=sense, extreme=np.where(sense * value < 0, -1, abs(sense))[()])


def passed_sense(
    value: Magnitude,
    operands: Mapping[str, tuple[Measure, Magnitude]],
    again: Callable[[str, Measure], Magnitude],
) -> Magnitude:
    """The sense of a value, from its operands with their senses.

    Each operand is nudged further in its own sense. If the value then only rises, it is a greatest
    effect too; if it only falls, a least one.
    """
    rises = falls = np.False_
    for name, (measure, sense) in operands.items():
        nudge = _NUDGE * sense * np.maximum(abs(measure.magnitude), 1000 * measure.unit.factor)
        change = again(name, Measure(measure.magnitude + nudge, measure.unit)) - value
        noise = 1e-13 * abs(value)
        rises, falls = rises | (change > noise), falls | (change < -noise)
    return 1 * rises - 1 * falls


def formula_sense(formula: tree.Node, scope: Scope) -> Magnitude:
    """The sense that a formula's value takes over from its operands."""
    senses = {need: scope.role(need).sense for need in tree.names(formula)}
    if not any(map(has_sense, senses.values())):
        return 0
    given = {need: measure for need in senses if (measure := scope.number(need))}
    if len(given) < len(senses) or scope.random_in(tree.reduced_names(formula)):
        return 0
    values = {need: measure.magnitude for need, measure in given.items()}
    return passed_sense(
        evaluate(formula, values),
        {need: (given[need], sense) for need, sense in senses.items() if np.any(sense)},
        lambda need, nudged: evaluate(formula, values | {need: nudged.magnitude}),
    )
