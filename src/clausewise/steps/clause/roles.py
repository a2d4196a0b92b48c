"""The roles of a clause's arguments: what they contradict, and what the result takes over."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from attrs import evolve

from ...clause.action import Action
from ...clause.parameters import Parameter
from ...clause.roles import ACHIEVED_INDEX, INDEX, PERIODS, PROBABILITY, TARGET_INDEX, UNKNOWN, Role
from ...clause.trace import phrase
from ...clause.working import AnyClause, declarations_of, result_role, signature_of
from ...engine.model import Scope
from ...engine.notes import contradicted, not_checked
from ...engine.operands import Operand
from ...engine.outcome import Outcome
from ...engine.periods import differing, if_annual
from ...engine.roles import (
    common,
    common_period,
    falls_short,
    operand_role,
    passed_sense,
    with_sense,
)
from ...engine.values import is_choice
from ...units.dimension import NUMBER
from ...units.measure import Magnitude, Measure
from ..attachments import CallDetails
from .calls import call_outcome

_OF_RELIABILITY = (INDEX, TARGET_INDEX, ACHIEVED_INDEX, PROBABILITY)


def is_service_target(role: Role) -> bool:
    """A design value for such a target serves in service alone."""
    return role.meaning == TARGET_INDEX and role.limit_state == "serviceability"


class CallRoles:
    """One call of a clause, with the role of each of its numbers."""

    def __init__(self, clause: AnyClause, operands: Mapping[str, Operand], scope: Scope) -> None:
        self.clause, self.operands, self.scope = clause, operands, scope
        self.parameters: Mapping[str, Parameter] = signature_of(clause).parameters
        self.given = {
            name: operand_role(operand, scope)
            for name, operand in operands.items()
            if self.parameters[name].kind and operand.needs
        }

    def label(self, name: str) -> str:
        """What the user knows a parameter's value as."""
        return ", ".join(map(self.scope.model.label, self.operands[name].needs)) or name

    def too_low(self) -> dict[str, Role]:
        """The arguments that are less cautious than their parameters need."""
        if self.scope.random_in(need for o in self.operands.values() for need in o.needs):
            return {}  # The same clauses serve a reliability analysis, where no value has a level.
        return {
            n: r
            for n, r in self.given.items()
            if falls_short(r.level, self.parameters[n].role.level)
        }

    def apply(self, outcome: Outcome, arguments: Mapping[str, Any]) -> None:
        """Gives the outcome its role, and excludes what the roles contradict."""
        if outcome.judgement:
            self._check_operands(outcome)
            return
        if is_choice(outcome.measure):
            return
        role = self._with_level(outcome.value.role)
        marked = outcome.details.marked if isinstance(outcome.details, CallDetails) else ()
        if role.period is None and "period" not in marked:
            role = evolve(role, period=self._period(outcome))
        sense = role.sense if "sense" in marked else self._sense(outcome, arguments)
        outcome.value.role = (
            role if "extreme" in marked else with_sense(role, sense, outcome.magnitude)
        )
        outcome.part_roles = dict(self._part_roles(outcome))
        self._check_actions(outcome)

    def _with_level(self, role: Role) -> Role:
        """A strength that has no factor gives a resistance that has none."""
        for low in self.too_low().values():
            if falls_short(low.level, role.level):
                role = evolve(role, level=low.level, origin=low.origin)
        if role.level == "design" and any(map(is_service_target, self.given.values())):
            role = evolve(role, limit_state="serviceability")
        if role.level or not role.side:
            return role
        alike = [n for n in self.operands if self.parameters[n].role.side == role.side]
        passed = common([self.given.get(name, UNKNOWN) for name in alike])
        return evolve(
            role,
            level=passed.level,
            origin=passed.origin,
            limit_state=role.limit_state or passed.limit_state,
        )

    def periods_counted(self) -> tuple[str, Magnitude] | None:
        """The parameter that counts periods, and its value."""
        for name, operand in self.operands.items():
            if self.parameters[name].role.meaning == PERIODS and (
                count := operand.measure(self.scope)
            ):
                return name, count.magnitude
        return None

    def periods_given(self, *, has_unit: bool) -> dict[str, Magnitude]:
        """The reference periods of the loads, or else of the indices and probabilities."""
        return {
            name: role.period
            for name, role in self.given.items()
            if role.period is not None and (measure := self.operands[name].measure(self.scope))
            if (measure.unit.dimension != NUMBER) == has_unit
        }

    def _period(self, outcome: Outcome) -> Magnitude:
        """It passes from a load to a load, and among indices and probabilities."""
        role, has_unit = outcome.value.role, outcome.unit.dimension != NUMBER
        periods = self.periods_given(has_unit=has_unit).values()
        period = common_period(Role(period=period) for period in periods)
        if period is None or not (has_unit or role.meaning in _OF_RELIABILITY):
            return None
        if counted := self.periods_counted():  # Only the mean of the maximum is one of N periods.
            return period * counted[1] if has_unit and role.level == "mean" else None
        return period

    def _sense(self, outcome: Outcome, arguments: Mapping[str, Any]) -> Magnitude:
        # A resistance goes with the force that acts beside the effect, whatever its sense.
        if outcome.value.role.side == "resistance" or self.clause.costly:
            return 0
        sensed = {
            n: (arguments[n], role.sense) for n, role in self.given.items() if np.any(role.sense)
        }

        def again(name: str, nudged: Measure) -> Magnitude:
            return call_outcome(
                self.clause, {**arguments, name: nudged}, self.scope.model.settings
            ).magnitude

        return passed_sense(outcome.magnitude, sensed, again) if sensed else 0

    def _part_roles(self, outcome: Outcome) -> Iterator[tuple[str, Role]]:
        whole, declared = outcome.value.role, declarations_of(self.clause).roles
        for name in declared.keys() & outcome.parts.keys():
            own, part = declared[name], outcome.parts[name]
            if is_choice(part) or not (own.sense or own.side):
                continue
            if own.sense or own.level == result_role(self.clause).level:
                own = evolve(whole, side=own.side or whole.side, meaning="", sense=0, extreme=0)
            yield (
                name,
                with_sense(evolve(own, period=whole.period), declared[name].sense, part.magnitude),
            )

    def _check_operands(self, outcome: Outcome) -> None:
        """What a check cannot see in its bare numbers."""
        label = self.scope.model.label
        periods = self.scope.periods(n for operand in self.operands.values() for n in operand.needs)
        outcome.value.exclusions += differing(
            {label(need): found for need, found in periods.items()}
        )
        if len(periods) == 1:
            outcome.account.suspicions = [
                *outcome.account.suspicions,
                *if_annual(*periods.values()),
            ]
        for name, role in self.given.items():
            if self.parameters[name].role.extreme > 0 and np.any(where := role.extreme < 0):
                text = phrase(
                    "{name} is the effect nearest to zero, and not the worst; give it the other "
                    "sense"
                )
                outcome.value.exclusions.append(not_checked(where, text, name=self.label(name)))

    def _check_actions(self, outcome: Outcome) -> None:
        """A load that is placed for the other sense relieves, and drops out of the combination."""
        direction = outcome.value.role.sense
        for name, operand in self.operands.items():
            needs = operand.needs if self.parameters[name].takes == "actions" else ()
            actions = [
                (a, self.scope.role(n).sense) for n in needs if (a := self.scope.details(n, Action))
            ]
            for action, sense in actions:
                opposed = sense * direction < 0
                # The same kind of load may be listed twice, once for each sense.
                for other, its_sense in actions if np.any(opposed) else ():
                    opposed = opposed & ((other.kind != action.kind) | (its_sense * direction <= 0))
                if np.any(opposed):
                    text = phrase(
                        "{name} is placed for the other sense than that of this combination; give "
                        "both the same sense"
                    )
                    outcome.value.exclusions.append(contradicted(opposed, text, name=action.name))
