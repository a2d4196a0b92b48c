"""Doubts about the arguments of one clause: their size, their meaning and their role."""

from collections.abc import Iterator

import numpy as np

from ...clause.doubts import Suspicion
from ...clause.parameters import Parameter
from ...clause.roles import ACHIEVED_INDEX, INDEX, TARGET_INDEX, Role
from ...clause.trace import phrase
from ...clause.working import result_role
from ...engine.model import Scope
from ...engine.notes import suspect
from ...engine.operands import Operand
from ...engine.outcome import Outcome
from ...engine.roles import falls_short, operand_role
from ...engine.values import figure_of
from ...units.measure import Measure
from ..angles import is_angle
from ..sizes import odd_units
from .roles import CallRoles, is_service_target


def argument_doubts(name: str, call: CallRoles) -> Iterator[Suspicion]:
    """`name` is that of the step."""
    outcome = call.scope.outcomes[name]
    for key, operand in call.operands.items():
        yield from size_and_meaning(call.parameters[key], operand, name, call.scope)
    loads = (
        o
        for k, o in call.operands.items()
        if call.parameters[k].takes == "actions" or call.parameters[k].role.side == "action"
    )
    yield from odd_units((need for operand in loads for need in operand.needs), call.scope)
    yield from _of_periods(call, outcome)
    sides = list(_of_sides(call)) if outcome.judgement else []
    yield from sides or _of_levels(call, outcome)
    if outcome.judgement:
        yield from _of_limits(call)


def size_and_meaning(
    parameter: Parameter, operand: Operand, step: str, scope: Scope
) -> Iterator[Suspicion]:
    """Whether a number is plausible for its parameter, and means what that does."""
    if parameter.kind and (measure := operand.measure(scope)):
        label = ", ".join(map(scope.model.label, operand.needs)) or parameter.name
        about = operand.needs[:1] or [f"{step} {parameter.name}"]
        sizes = list(_of_size(parameter, measure, label, about))
        yield from list(_of_meaning(parameter, operand_role(operand, scope), label, about)) or sizes


def _of_size(
    parameter: Parameter, measure: Measure, label: str, about: list[str]
) -> Iterator[Suspicion]:
    assert parameter.kind
    wanted = parameter.kind.unit
    if is_angle(measure.unit) and wanted and not is_angle(wanted):
        yield suspect(
            "meaning",
            "{name} is an angle, but {parameter} here is none; rename it, or give {parameter} "
            "under `with`",
            about=about,
            name=label,
            parameter=parameter.name,
        )
    elif parameter.plausible and parameter.plausible[0].unit.dimension == measure.unit.dimension:
        (low, high), size = parameter.plausible, abs(measure.magnitude)
        if parameter.role.meaning == TARGET_INDEX:
            size = measure.magnitude  # whose sign is no convention
        outside = (size != 0) & (
            (size < low.magnitude * (1 - 1e-9)) | (size > high.magnitude * (1 + 1e-9))
        )
        if np.any(outside):
            yield suspect(
                "implausible",
                "{name} lies outside the plausible range of {parameter}, from {low} to {high}; "
                "check its value and its unit",
                where=True if parameter.kind.listed else outside,
                about=about,
                name=label,
                parameter=parameter.name,
                low=figure_of(low),
                high=figure_of(high),
            )


def _of_meaning(
    parameter: Parameter, role: Role, label: str, about: list[str]
) -> Iterator[Suspicion]:
    meanings = {parameter.role.meaning, role.meaning}
    is_any_index = INDEX in meanings and meanings & {TARGET_INDEX, ACHIEVED_INDEX}
    is_combination = role.side == "action" and role.limit_state  # of any force
    if len(meanings - {""}) == 2 and not is_any_index and not is_combination:
        yield suspect(
            "meaning",
            "{name} means '{found}', but {parameter} here means '{needed}'; rename it, or give "
            "{parameter} under `with`",
            about=about,
            name=label,
            found=role.meaning,
            parameter=parameter.name,
            needed=parameter.role.meaning,
        )


def _of_periods(call: CallRoles, outcome: Outcome) -> Iterator[Suspicion]:
    """The number of periods must lead from one reference period to the other."""
    if not (counted := call.periods_counted()):
        return
    key, count = counted
    loads, indices = call.periods_given(has_unit=True), call.periods_given(has_unit=False)
    own = outcome.value.role.period
    for name, period in indices.items():
        if loads:
            [other, *_] = loads
            misfit = count * loads[other] < 0.99 * period
        elif own is not None:
            other = call.clause.symbol
            misfit = ~np.isclose(np.maximum(own / period, period / own), count, rtol=0.01)
        else:
            continue
        yield suspect(
            "period",
            "the number of periods {name} does not lead from the reference period of {first} to "
            "that of {second}; correct one of them",
            where=misfit,
            name=call.label(key),
            first=call.label(other) if other in call.operands else other,
            second=call.label(name),
        )


def _is_a_capacity_to_exceed(key: str, call: CallRoles) -> bool:
    """Whether a cracking moment or an overstrength is held against a design resistance.

    A plain design resistance in the place of an effect is more likely a name that has slipped.
    """
    role = call.given[key]
    if (call.parameters[key].role.side, role.side) != ("action", "resistance"):
        return False
    return role.level in ("mean", None) and any(
        (other.side, other.level) == ("resistance", "design")
        and call.parameters[name].role.side == "resistance"
        for name, other in call.given.items()
    )


def _of_sides(call: CallRoles) -> Iterator[Suspicion]:
    for key, role in call.given.items():
        needed, names = call.parameters[key].role, {"name": call.label(key), "parameter": key}
        is_upper = np.any(role.extreme > 0)
        if _is_a_capacity_to_exceed(key, call):
            continue
        if needed.side == "action" and role.side == "resistance":
            text = phrase(
                "{name} is a resistance, but stands for the effect {parameter}; swap the two sides"
            )
        elif needed.extreme < 0 and (is_upper or role.limit_state == "ultimate"):
            text = phrase(
                "{name} stabilises, but has the upper factors or those of another set; combine it "
                "with set A, in the sense that is nearest to zero"
            )
        elif (
            needed.side == "resistance"
            and role.side == "action"
            and (is_upper or (role.level and np.all(role.extreme >= 0)))
        ):
            text = phrase(
                "{name} is an effect of actions, but stands for {parameter}; swap the two sides, "
                "or give a stabilising action its lower factor"
            )
        else:
            continue
        yield suspect("side", text, where=True, about=(), **names)


def _of_levels(call: CallRoles, outcome: Outcome) -> Iterator[Suspicion]:
    for key, role in call.given.items():
        needed = call.parameters[key].role
        is_other_state = needed.limit_state and role.limit_state not in (None, needed.limit_state)
        # The factors for strength are on the safe side of those for equilibrium.
        is_carried = is_service_target(role) and outcome.value.role.level == "design"
        if is_other_state and role.limit_state != "ultimate" and not is_carried:
            yield suspect(
                "level",
                "{name} is for the limit state '{found}', but {parameter} needs '{needed}'; name "
                "the value for that limit state",
                about=call.operands[key].needs,
                name=call.label(key),
                found=role.limit_state,
                parameter=key,
                needed=needed.limit_state,
            )
    for key, role in call.too_low().items():
        needed = call.parameters[key].role
        # Elsewhere the result carries the lower level on, since a safety format may want just that.
        is_final = outcome.judgement or not falls_short(role.level, result_role(call.clause).level)
        is_said = needed.limit_state and role.limit_state == "serviceability"
        if is_final and not is_said and not _is_a_capacity_to_exceed(key, call):
            label = call.label(key)
            yield suspect(
                "level",
                "{name} has the level '{found}', but {parameter} needs '{needed}'; apply the "
                "factor, or name another value"
                if role.origin == label
                else "{name} rests on {first}, which has the level '{found}', but "
                "{parameter} needs '{needed}'; apply the factor, or name another value",
                about=(role.origin, *call.operands[key].needs),
                name=label,
                first=role.origin,
                found=role.level,
                parameter=key,
                needed=needed.level,
            )


def _of_limits(call: CallRoles) -> Iterator[Suspicion]:
    """A limit that an annex sets for the frequent combination, beside a lower effect."""
    limits = [
        key
        for key, role in call.given.items()
        if (role.level, role.side) == ("frequent", "resistance")
    ]
    for key, role in call.given.items() if limits else ():
        if role.side == "action" and falls_short(role.level, "frequent"):
            yield suspect(
                "level",
                "{name} has the level '{found}', but the limit {second} holds for the frequent "
                "combination; check that one",
                about=call.operands[key].needs,
                name=call.label(key),
                found=role.level,
                second=call.label(limits[0]),
            )
