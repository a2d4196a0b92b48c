"""Every set of factors of a combination, for an analysis program."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import product as every_choice
from os import PathLike
from typing import Any

from attrs import evolve, frozen

from clausewise.clause import Action, Clause, FrozenMap, InputError, lookup, run_as

from . import combinations, rules
from .actions import Arrangement, Bundle, Group, arrange
from .case import leaders
from .governing import Expression
from .rules import Factoring, Role, Rule, product
from .selection import Members, compatible_sets

_EXPRESSIONS: Mapping[Clause[..., Any], Expression] = {
    combinations.fundamental_combination: rules.fundamental,
    combinations.fundamental_combination_a: rules.fundamental_a,
    combinations.fundamental_combination_b: rules.fundamental_b,
    combinations.fundamental_combination_ab: rules.fundamental_ab,
    combinations.national_combination: rules.prescribed,
    combinations.accidental_combination: rules.accidental,
    combinations.seismic_combination: rules.seismic,
    combinations.characteristic_combination: rules.characteristic,
    combinations.frequent_combination: rules.frequent,
    combinations.quasi_permanent_combination: rules.quasi_permanent,
}

_Row = dict[str, float]


@frozen
class FactorSet:
    """One load combination. `factors` has every action by its name, with 0 for an absent one."""

    expression: str
    leading: str  # "none" if no action leads
    factors: FrozenMap[float]


def factor_sets(
    combination: Clause[..., Any] | str,
    actions: Sequence[Action],
    *,
    national_annex: str | PathLike[str] | None = None,
    most: int = 10_000,
    **arguments: Any,
) -> list[FactorSet]:
    """The distinct sets of factors that a combination can take, whatever the effects are.

    `combination` is a clause or its reference, and `arguments` are that clause's own. The values
    of the actions are not read. The annex and the structure default to those of the calculation.
    Each independent action doubles the number of sets, so more than `most` is an `InputError`.
    """
    clause = lookup(combination) if isinstance(combination, str) else combination
    if clause not in _EXPRESSIONS:
        known = ", ".join(other.reference for other in _EXPRESSIONS)
        raise InputError(f"{combination!r} is no combination; give one of {known}")
    if isinstance(actions, list | tuple):
        actions = [evolve(a, value=1.0) if isinstance(a, Action) else a for a in actions]
    procedure = partial(_listed, _EXPRESSIONS[clause], most)
    given = {**arguments, "actions": actions}
    return run_as(clause, procedure, given, national_annex=national_annex)


def _listed(
    expression: Expression, most: int, actions: Sequence[Action], **values: Any
) -> list[FactorSet]:
    del values["sense"]
    factoring = Factoring(**values)
    absent = {action.name: 0.0 for action in actions}
    found: dict[tuple[float, ...], FactorSet] = {}
    for rule in expression(factoring):
        arrangement = arrange(actions, factoring, rule.event)
        permanent = [_switched(bundle, rule) for bundle in arrangement.permanent]
        for leading, variable in _variable_rows(arrangement, rule, most):
            for rows in every_choice(*permanent):
                factors = absent | _merged([*rows, variable])
                listed = FactorSet(rule.expression, leading, FrozenMap(factors))
                found.setdefault(tuple(factors.values()), listed)
                _check_count(len(found), most)
    return list(found.values())


def _check_count(count: int, most: int) -> None:
    if count > most:
        raise InputError(
            f"there are more than {most} sets of factors; group the actions that act together, "
            "say which exclude each other, or raise `most`"
        )


def _merged(rows: Sequence[_Row]) -> _Row:
    return {name: factor for row in rows for name, factor in row.items()}


def factors_of(bundle: Bundle, role: Role) -> _Row:
    """The whole factor of each action of a bundle, with the sign of its direction."""
    return {a.name: float(bundle.direction * product(role(a.kind))) for a in bundle.actions}


def _switched(bundle: Bundle, rule: Rule) -> list[_Row]:
    upper, lower = factors_of(bundle, rule.unfavourable), factors_of(bundle, rule.favourable)
    return [upper] if upper == lower else [upper, lower]


def _ways(group: Group, role: Role, most: int) -> list[_Row]:
    """Each way in which a group can be present."""
    rows = [factors_of(bundle, role) for bundle in group.bundles]
    acting = frozenset(index for index, row in enumerate(rows) if any(row.values()))
    ways: list[_Row] = []
    for chosen in filter(None, compatible_sets(acting, group.conflicts)):
        ways.append(_merged([rows[index] for index in chosen]))
        _check_count(len(ways), most)
    return ways


def _variable_rows(arrangement: Arrangement, rule: Rule, most: int) -> Iterator[tuple[str, _Row]]:
    groups, conflicts = arrangement.groups, arrangement.conflicts
    ways = [_ways(group, rule.accompanying, most) for group in groups]
    acting = frozenset(index for index, found in enumerate(ways) if found)

    def accompanying(among: Members) -> Iterator[_Row]:
        for chosen in compatible_sets(among, conflicts):
            yield from map(_merged, every_choice(*(ways[index] for index in chosen)))

    can_lead = leaders(arrangement, rule)
    yield from (("none", row) for row in accompanying(acting - can_lead))
    if rule.leading is None:
        return
    for index in sorted(can_lead):
        beside = acting - conflicts[index] - {index}
        for lead in _ways(groups[index], rule.leading, most):
            name = " + ".join(name for name, factor in lead.items() if factor)
            yield from ((name, lead | row) for row in accompanying(beside))
        # A leader that relieves is absent. That is a new case only beside a group that can be
        # worse when it accompanies than when it leads.
        if any(may_lose_by_leading(groups[other], rule) for other in beside & can_lead):
            yield from (("none", row) for row in accompanying(beside))


def may_lose_by_leading(group: Group, rule: Rule) -> bool:
    """Whether an action of the group can have a smaller factor if the group leads."""
    assert rule.leading is not None
    for bundle in group.bundles:
        kinds = {action.kind for action in bundle.actions}
        kind = bundle.actions[0].kind
        if len(kinds) > 1 or product(rule.leading(kind)) < product(rule.accompanying(kind)):
            return True
    return False
