"""The sets of factors of a combination as a tree of choices, which stays small where a list of
them doubles with each action.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import TypeAlias

from attrs import frozen

from clausewise.clause import Action, InputError

from .actions import Arrangement, Bundle, Group, arrange
from .case import leaders
from .governing import Expression
from .listing import factors_of, may_lose_by_leading
from .rules import Factoring, Role, Rule
from .selection import Conflicts, Members, connected_sets

_MOST_BRANCHES = 5000


@frozen(cache_hash=True)
class Factored:
    """One action with one factor."""

    name: str
    factor: float


@frozen(cache_hash=True)
class Together:
    """All of the parts at once."""

    parts: "tuple[Tree, ...]"


@frozen(cache_hash=True)
class Either:
    """Exactly one of the parts."""

    parts: "tuple[Tree, ...]"


Tree: TypeAlias = Factored | Together | Either
NOTHING = Together(())


@frozen
class Branch:
    """The combinations of one expression that have one leading action."""

    expression: str
    leading: tuple[str, ...]  # the actions of the leading group, of which some may be absent
    tree: Tree


def branches(
    expression: Expression, actions: Sequence[Action], factoring: Factoring
) -> list[Branch]:
    """Between them they hold the sets that `factor_sets` lists, and no others.

    It reads national choices, so it works only inside a clause.
    """
    return [
        branch
        for rule in expression(factoring)
        for branch in _branches(rule, arrange(actions, factoring, rule.event))
    ]


def together(parts: Iterable[Tree]) -> Tree:
    """A choice from each of the parts at once."""
    flat = [p for part in parts for p in (part.parts if isinstance(part, Together) else [part])]
    return flat[0] if len(flat) == 1 else Together(tuple(flat))


def either(parts: Iterable[Tree]) -> Tree:
    """A choice from one of the parts."""
    flat = (p for part in parts for p in (part.parts if isinstance(part, Either) else [part]))
    distinct = tuple(dict.fromkeys(flat))
    return distinct[0] if len(distinct) == 1 else Either(distinct)


class Compatible:
    """The sets of `members` in which no two exclude each other. One that is None never acts."""

    def __init__(self, members: Sequence[Tree | None], conflicts: Conflicts) -> None:
        self.members = {index: tree for index, tree in enumerate(members) if tree is not None}
        self.conflicts = conflicts
        self.acting = frozenset(self.members)
        self._known: dict[Members, Tree] = {}

    def any_of(self, among: Members) -> Tree:
        """The empty set too."""
        sets = connected_sets(among, self.conflicts)
        return together(either([NOTHING, self._some_of_connected(each)]) for each in sets)

    def some_of(self, among: Members) -> Tree:
        """At least one member. Each alternative has another set as the first that acts."""
        sets = connected_sets(among, self.conflicts)
        return either(
            together([self._some_of_connected(first), self.any_of(frozenset().union(*sets[n:]))])
            for n, first in enumerate(sets, 1)
        )

    def _some_of_connected(self, among: Members) -> Tree:
        if among not in self._known:
            if len(self._known) > _MOST_BRANCHES:
                raise InputError("the actions exclude each other in too many ways; simplify them")
            found, left = [], among
            for first in sorted(among, key=lambda index: -len(self.conflicts[index] & among)):
                left -= {first}
                beside = self.any_of(left - self.conflicts[first])
                found.append(together([self.members[first], beside]))
            self._known[among] = either(found)
        return self._known[among]


def _factored(bundle: Bundle, role: Role) -> Tree:
    factors = factors_of(bundle, role)
    return together(Factored(name, factor) for name, factor in factors.items() if factor)


def _present(group: Group, role: Role) -> Tree | None:
    trees = (_factored(bundle, role) for bundle in group.bundles)
    bundles = Compatible([None if tree == NOTHING else tree for tree in trees], group.conflicts)
    return bundles.some_of(bundles.acting) if bundles.acting else None


def _branches(rule: Rule, arrangement: Arrangement) -> Iterable[Branch]:
    permanent = [
        either(_factored(bundle, role) for role in (rule.unfavourable, rule.favourable))
        for bundle in arrangement.permanent
    ]
    groups, conflicts = arrangement.groups, arrangement.conflicts
    others = Compatible([_present(group, rule.accompanying) for group in groups], conflicts)
    can_lead = leaders(arrangement, rule)

    def branch(leading: tuple[str, ...], lead: Tree, beside: Members) -> Branch:
        return Branch(rule.expression, leading, together([*permanent, lead, others.any_of(beside)]))

    yield branch((), NOTHING, others.acting - can_lead)
    for index in sorted(can_lead):
        assert rule.leading is not None
        beside = others.acting - conflicts[index] - {index}
        if (lead := _present(groups[index], rule.leading)) is not None:
            yield branch(tuple(action.name for action in groups[index].actions), lead, beside)
        if any(may_lose_by_leading(groups[other], rule) for other in beside & can_lead):
            yield branch((), NOTHING, beside)


def replaced(tree: Tree, replace: Callable[[Factored], Tree]) -> Tree:
    """The same choices, with a tree of its own for each action."""
    known: dict[Tree, Tree] = {}

    def of(node: Tree) -> Tree:
        if isinstance(node, Factored):
            return replace(node)
        if node not in known:
            known[node] = (together if isinstance(node, Together) else either)(map(of, node.parts))
        return known[node]

    return of(tree)
