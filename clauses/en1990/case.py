"""The most adverse case of one expression in one direction."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from clausewise.clause import Action

from .actions import Arrangement, Bundle, Group
from .rules import Factors, Role, Rule, product
from .selection import Members, Selection, connected_sets


class Term(NamedTuple):
    """One action with its factors, in the `entries` of a sweep in which it has them."""

    action: Action
    factors: Factors
    direction: int
    entries: Any  # where the action acts with these factors


def leaders(arrangement: Arrangement, rule: Rule) -> Members:
    """The groups that may be the leading action under this rule."""
    groups = enumerate(arrangement.groups)
    return frozenset(index for index, group in groups if rule.leading and group.is_variable)


class Case:
    """The greatest effect (sign 1) or the least (sign -1). A gain is an effect times the sign."""

    def __init__(self, arrangement: Arrangement, rule: Rule, sign: int) -> None:
        self.arrangement, self.rule, self.sign = arrangement, rule, sign
        self._permanent = [term for b in arrangement.permanent for term in self._switched(b)]
        self._leaders = leaders(arrangement, rule)
        groups, conflicts = arrangement.groups, arrangement.conflicts
        self._leading = {
            index: self._within(groups[index], rule.leading)
            for index in sorted(self._leaders)
            if rule.leading
        }
        self._accompanying = {
            index: self._within(group, rule.accompanying)
            for index, group in enumerate(groups)
            if index not in self._leaders or self._leaders - conflicts[index] - {index}
        }
        totals = {index: s.total(s.everything) for index, s in self._accompanying.items()}
        self._others = Selection([totals.get(i, 0.0) for i in range(len(groups))], conflicts)
        self._leader: Any = -1
        self._leader_gain: Any = 0.0
        permanent = sum(
            np.where(term.entries, product(term.factors), 0.0) * term.action.value
            for term in self._permanent
        )
        self.effect = permanent + sign * self._try_leaders() + 0.0

    def leader(self) -> Any:
        """The actions of the leading group that act, and not those that it leaves out."""
        leader = np.where(self._leader_gain > 0, self._leader, -1)
        names = np.full(leader.size, "", dtype=object)
        for index, selection in self._leading.items():
            if self.rule.leading and np.any(entries := leader == index):
                group = self.arrangement.groups[index]
                for term in _terms(group, self.rule.leading, selection, entries):
                    names[np.broadcast_to(term.entries, leader.shape).ravel()] += (
                        f" + {term.action.name}"
                    )
        found = [name.removeprefix(" + ") or "none" for name in names]
        return np.array(found, dtype=object).reshape(leader.shape)[()]

    def terms(self) -> Iterator[Term]:
        yield from self._permanent
        groups, everything = self.arrangement.groups, self._others.everything
        requests = [(everything - self._leaders, np.equal(self._leader, -1))]
        for index, selection in self._leading.items():
            entries = np.equal(self._leader, index)
            requests.append((self._beside(index, everything), entries))
            if self.rule.leading:
                yield from _terms(groups[index], self.rule.leading, selection, entries)
        present = self._others.present(requests)
        for index, selection in self._accompanying.items():
            yield from _terms(groups[index], self.rule.accompanying, selection, present[index])

    def _switched(self, bundle: Bundle) -> Iterator[Term]:
        adverse = np.greater_equal(self.sign * sum(a.value for a in bundle.actions), 0)
        for role, entries in ((self.rule.unfavourable, adverse), (self.rule.favourable, ~adverse)):
            if entries.any():
                yield from (Term(a, role(a.kind), 1, entries) for a in bundle.actions)

    def _within(self, group: Group, role: Role) -> Selection:
        gains = [
            self.sign * b.direction * sum(product(role(a.kind)) * a.value for a in b.actions)
            for b in group.bundles
        ]
        return Selection(gains, group.conflicts)

    def _beside(self, leader: int, among: Members) -> Members:
        return among - self.arrangement.conflicts[leader] - {leader}

    def _try_leaders(self) -> Any:
        others = self._others
        best = others.total(others.everything - self._leaders)
        whole = others.total(others.everything)
        for connected in connected_sets(others.everything, others.conflicts):
            # A leader changes nothing outside the groups that exclusions tie it to.
            rest = whole - others.total(connected)
            for index in sorted(connected & self._leaders):
                own = self._leading[index].total(self._leading[index].everything)
                total = rest + own + others.total(self._beside(index, connected))
                # Of totals that differ by rounding alone, name the one with the greater leader.
                slack = 1e-13 * best
                better = (total > best + slack) | (
                    (total >= best - slack) & (own > self._leader_gain)
                )
                self._leader = np.where(better, index, self._leader)
                self._leader_gain = np.where(better, own, self._leader_gain)
                best = np.maximum(best, total)
        return best


def _terms(group: Group, role: Role, selection: Selection, entries: Any) -> Iterator[Term]:
    present = selection.present([(selection.everything, entries)])
    for bundle, there in zip(group.bundles, present, strict=True):
        if np.any(there):
            yield from (Term(a, role(a.kind), bundle.direction, there) for a in bundle.actions)
