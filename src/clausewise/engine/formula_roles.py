"""The role of a formula's value, as its form and its factors tell it."""

import re
from collections.abc import Iterator, Sequence

import numpy as np
from attrs import evolve

from ..clause.action import Action
from ..clause.roles import RATING, UNKNOWN, Level, Role
from ..errors import InputError
from ..expression import tree
from ..expression.dimensions import dimension_of
from ..expression.evaluate import evaluate
from ..expression.greek import spelt_out
from ..units.dimension import NUMBER
from ..units.measure import Magnitude, Measure
from .model import Scope
from .names import local_name, owner
from .roles import (
    caution,
    common,
    common_period,
    falls_short,
    formula_sense,
    has_sense,
    role_of,
    with_sense,
)

# The actions whose design value may be the characteristic one, by their kinds and by their names.
_FACTOR_OF_1 = ("permanent", "prestress", "settlement", "accidental", "seismic")
_PERMANENT_BY_NAME = re.compile(r"(^[MVNT]?|_)[GgP](k|_|\d|$)")


def formula_role(formula: tree.Node, value: Measure, scope: Scope) -> Role:
    """The role of a formula's value."""
    role = _Formula(scope).role(formula)
    return with_sense(role, formula_sense(formula, scope), value.magnitude)


def term_value(node: tree.Node, scope: Scope) -> Magnitude:
    """The value of a part of a formula. One that reduces a random value has none."""
    if scope.random_in(tree.reduced_names(node)):
        return np.nan
    return evaluate(node, {n: m.magnitude for n in tree.names(node) if (m := scope.number(n))})


def is_factored(formula: tree.Node, scope: Scope) -> bool:
    """Whether the formula raises an effect by what looks like an upper partial factor."""
    products = (n for n in tree.walk(formula) if isinstance(n, tree.Binary) and n.operator == "*")
    return any(_Formula(scope).role(node).extreme > 0 for node in products)


class _Formula:
    """Works out all of a role but its sense, from the form of a formula."""

    def __init__(self, scope: Scope) -> None:
        self.scope = scope

    def role(self, node: tree.Node) -> Role:
        match node:
            case tree.Name(need) if node != tree.PI:
                role = role_of(need, self.scope)
                # With a sense, the value itself will tell whether the result is the worst.
                return evolve(role, sense=0, extreme=0) if has_sense(role.sense) else role
            case tree.Negative(inner) | tree.Call("abs" | "smallest" | "largest", (inner,)):
                return self.role(inner)
            case tree.Call("min" | "max", sides) | tree.Call("where", (_, *sides)):
                return common([self.role(side) for side in sides if tree.names(side)])
            case tree.Call("Phi" | "Phi_inv" | "sum", (inner,)):
                return Role(period=self.role(inner).period)
            case tree.Call("mean" | "quantile", (inner, *fractile)):
                return self._statistic(self.role(inner), node, fractile)
            case tree.Sum(terms, signs):
                return self._sum(terms, is_added="-" not in signs)
            case tree.Binary("*" | "/"):
                return self._product(node)
        return UNKNOWN

    def _statistic(self, role: Role, node: tree.Call, fractile: Sequence[tree.Node]) -> Role:
        p = fractile[0].value if fractile and isinstance(fractile[0], tree.Number) else 0.0
        if node.function == "mean" or 0.3 <= p <= 0.7:
            level: Level | None = "mean"
        else:
            level = "characteristic" if 0.02 <= p <= 0.98 else None
        level = None if role.level or self._is_factor(node) else level
        return Role(level=level, side=role.side, period=None if fractile else role.period)

    def _sum(self, terms: Sequence[tree.Node], *, is_added: bool) -> Role:
        roles = [self.role(term) for term in terms]
        if all(role is UNKNOWN for role in roles):
            return UNKNOWN
        role = common(roles)
        # A sum is no more cautious than its terms. But an action that relieves needs no factor.
        is_remainder = roles[0].side == "resistance"
        counted = roles if is_remainder or (is_added and all(r.level for r in roles)) else []
        least = min((r for r in counted if r.level and r.side), key=caution, default=UNKNOWN)
        if is_added and not counted:
            least = self._left_without_a_factor(terms, roles)
        if not role.level and falls_short(least.level, "design"):
            role = evolve(role, level=least.level, origin=least.origin)
        if is_added and any(np.any(term.extreme > 0) for term in roles):
            role = evolve(role, extreme=1)
        if is_added and all(term.kinds and term.side == "action" for term in roles):
            role = evolve(role, kinds=roles[0].kinds)
        # A mean with a multiple of its own deviation, or with a logarithm, is another period's.
        needs = {need for term in terms for need in tree.names(term)}
        calls = (n.function for term in terms for n in tree.walk(term) if isinstance(n, tree.Call))
        has_part = any("." in need and owner(need) in needs for need in needs)
        is_converted = role.period is not None and (has_part or "log" in calls)
        return evolve(role, period=None) if is_converted else role

    def _left_without_a_factor(self, terms: Sequence[tree.Node], roles: Sequence[Role]) -> Role:
        """The role of a characteristic term that adds to a sum, and must have a factor.

        A load model always must, and any other variable action if the others have theirs.
        """
        pairs = list(zip(terms, roles, strict=True))
        bare = [(t, r) for t, r in pairs if (r.level, r.side) == ("characteristic", "action")]
        if not any(not r.level and np.any(r.extreme > 0) for r in roles):
            bare = [(term, role) for term, role in bare if role.kinds]
        if not bare:
            return UNKNOWN
        total = sum(term_value(term, self.scope) for term in terms)
        for term, role in bare:
            loads = (n for n in tree.names(term) if role_of(n, self.scope).side == "action")
            may_have_1 = all(map(self._may_have_factor_of_1, loads))
            if not may_have_1 and np.all(term_value(term, self.scope) * total > 0):
                return role
        return UNKNOWN

    def _may_have_factor_of_1(self, need: str) -> bool:
        """As a permanent load has in set C, in an accident, and for a column's least force."""
        if action := self.scope.details(need, Action):
            return action.kind.casefold().startswith(_FACTOR_OF_1)
        role = role_of(need, self.scope)
        names = map(local_name, (need, role.origin))
        return not role.kinds and any(map(_PERMANENT_BY_NAME.search, names))

    def _is_upside_down(self, role: Role, plain: Sequence[tuple[tree.Node, int]]) -> bool:
        """Whether a strength is multiplied by its partial factor, or an action divided by it."""
        is_action = role.side == "action"
        wrong, pattern = (-1, "gamma_?([fFgGqQ]|$)") if is_action else (1, "gamma_?[csmM][0-9]?$")
        return role.level == "characteristic" and all(
            power == wrong
            and isinstance(factor, tree.Name)
            and re.match(pattern, spelt_out(local_name(factor.name)))
            and np.all(self._value(factor) > 1)
            for factor, power in plain
        )

    def _product(self, node: tree.Binary) -> Role:
        factors = list(_factors(node, 1))
        roles = [self.role(factor) for factor, _ in factors]
        above = [role for role, (_, power) in zip(roles, factors, strict=True) if power > 0]
        if any(role.side and power < 0 for role, (_, power) in zip(roles, factors, strict=True)):
            return UNKNOWN
        role = common([role for role in above if role.side or role.meaning == RATING])
        plain = [(factor, power) for factor, power in factors if self._is_factor(factor)]
        # The 8 of q L² / 8 is statics, and cannot make an effect any more cautious.
        is_statics = role.side == "action" and all(
            power < 0 and isinstance(factor, tree.Number) and factor.value >= 2
            for factor, power in plain
        )
        if plain and not is_statics and not self._is_upside_down(role, plain):
            role = Role(side=role.side, meaning=role.meaning * (role.meaning == RATING))
        # A multiple of a probability is that of another period, as a load's with a logarithm is.
        has_log = any(isinstance(n, tree.Call) and n.function == "log" for n in tree.walk(node))
        keeps_period = not has_log and (len(plain) < len(factors) or self._only_lowers(factors))
        return evolve(
            role,
            extreme=int(self._is_raised(plain) or any(np.any(r.extreme > 0) for r in above)),
            meaning=role.meaning if len(factors) - len(plain) == 1 else "",
            period=common_period(above) if keeps_period else None,
        )

    def _is_raised(self, plain: Sequence[tuple[tree.Node, int]]) -> bool:
        """Whether one of these numbers is like an upper partial factor, and none undoes it."""
        sizes = [(abs(self._value(factor)) ** power, factor) for factor, power in plain]
        has_upper = any(
            np.all((size > 1.01) & (size <= 1.65)) and _may_be_partial(f) for size, f in sizes
        )
        return has_upper and not any(np.any((size > 0.6) & (size < 0.99)) for size, _ in sizes)

    def _value(self, node: tree.Node) -> Magnitude:
        given = {n: m.magnitude for n in tree.names(node) if (m := self.scope.number(n))}
        return evaluate(node, given) + np.float64(1e-300)

    def _only_lowers(self, factors: Sequence[tuple[tree.Node, int]]) -> bool:
        """Whether a product of plain numbers is a probability times others."""
        others = ((factor, power) for factor, power in factors if self.role(factor).period is None)
        return all(power > 0 and np.all(abs(self._value(factor)) <= 1) for factor, power in others)

    def _is_factor(self, node: tree.Node) -> bool:
        """Whether this is a plain number."""
        given = {n: m for n in tree.names(node) if (m := self.scope.number(n))}
        dimensions = {name: measure.unit.dimension for name, measure in given.items()}
        try:
            constants = {name: measure.magnitude for name, measure in given.items()}
            return dimension_of(node, dimensions, constants) == NUMBER
        except InputError:
            return True  # arithmetic from Python, whose numbers have lost their units


def _may_be_partial(factor: tree.Node) -> bool:
    is_gamma = isinstance(factor, tree.Name) and spelt_out(local_name(factor.name)).startswith(
        "gamma"
    )
    return is_gamma or isinstance(factor, tree.Number)


def _factors(node: tree.Node, power: int) -> Iterator[tuple[tree.Node, int]]:
    """The factors of a product, each with 1 if it multiplies and -1 if it divides."""
    if isinstance(node, tree.Binary) and node.operator in ("*", "/"):
        yield from _factors(node.left, power)
        yield from _factors(node.right, power if node.operator == "*" else -power)
    else:
        yield node, power
