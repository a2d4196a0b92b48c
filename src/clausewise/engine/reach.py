"""The whole of an evaluated model, as a step sees it when it looks for doubts."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from ..clause.action import Action
from ..clause.influence import InfluenceLine
from ..clause.roles import CONSEQUENCE_CLASS
from ..clause.trace import Figure
from ..units.measure import Measure
from .model import Scope
from .names import owner
from .roles import role_of
from .values import figure_of

_T = TypeVar("_T")


class Stated(NamedTuple):
    """A figure that the file has: a value of its own, or one that is typed into a step."""

    label: str
    measure: Measure
    is_named: bool


class Reach:
    """Which nodes the checks rest on, and what the file states. `reach_of` gives a scope's own."""

    scope: Scope

    @cached_property
    def checks(self) -> list[str]:
        """A group is none, since it adds no verdict to those of its steps."""
        outcomes, entries = self.scope.outcomes, self.scope.model.entries
        return [n for n, e in entries.items() if outcomes[n].judgement and not e.node.is_group]

    @cached_property
    def checked(self) -> set[str]:
        return set(self.scope.model.leading_to(self.checks))

    def once(self, work: Callable[["Reach"], _T]) -> _T:
        """What a function finds in the whole model, kept for the other steps that ask."""
        if work not in self._found:
            self._found[work] = work(self)
        found: _T = self._found[work]
        return found

    @cached_property
    def _found(self) -> dict[object, Any]:
        return {}

    @cached_property
    def has_influence_lines(self) -> bool:
        return any(isinstance(o.details, InfluenceLine) for o in self.scope.outcomes.values())

    def stated(self, subject: str, beside: str) -> list[Stated]:
        """The figures of a meaning, or of a parameter's name, in the same group as a step.

        A consequence class is that of the whole structure, so it holds for the groups within too.
        """
        entries = self.scope.model.entries
        group = entries[beside].group
        found = self._stated.get((group, subject), [])
        while subject == CONSEQUENCE_CLASS and group in entries and not found:
            group = entries[group].group
            found = [one for one in self._stated.get((group, subject), []) if one.is_named]
        return found

    @cached_property
    def _stated(self) -> dict[tuple[str, str], list[Stated]]:
        scope = self.scope
        found: dict[tuple[str, str], list[Stated]] = {}
        for name, entry in scope.model.entries.items():
            if (measure := scope.outcomes[name].measure) is None:
                continue
            role = role_of(name, scope)
            if role.meaning and not (role.limit_state == "serviceability" and not role.side):
                found.setdefault((entry.group, role.meaning), []).append(
                    Stated(name, measure, True)
                )
            for subject, item in entry.node.states():
                given = scope.measure(item) if isinstance(item, str) else item
                label = scope.model.shown(item) if isinstance(item, str) else ""
                listed = found.setdefault((entry.group, subject), [])
                if given and all(other.label != label for other in listed if other.is_named):
                    listed.append(Stated(label or name, given, False))
        return found

    @cached_property
    def action_lists(self) -> dict[str, dict[tuple[str, Figure], str]]:
        """For each step that reads actions, their nodes by name and value."""
        scope = self.scope
        lists = {
            name: {
                (action.name, figure_of(scope.measure(need))): need
                for need in entry.node.needs
                if (action := scope.details(need, Action)) and scope.measure(need)
            }
            for name, entry in scope.model.entries.items()
        }
        return {name: actions for name, actions in lists.items() if actions}

    def meet(self, one: str, other: str, *, at_checks: bool = False) -> bool:
        """Whether a value rests on both nodes, or with `at_checks` a check."""
        model = self.scope.model
        after = [{n, *model.resting_on([n], model.entries)} for n in (one, owner(other))]
        return any(
            bool(self.scope.outcomes[name].judgement) == at_checks
            and not model.entries[name].node.is_group
            for name in after[0] & after[1]
            if at_checks or name in self.checked
        )


def reach_of(scope: Scope) -> Reach:
    """It is worked out once for all the steps of a model."""
    reach = scope.cache(Reach)
    if getattr(reach, "_model", None) is not scope.model:  # a calculation's model grows
        vars(reach).clear()
        vars(reach).update(scope=scope, _model=scope.model)
    return reach
