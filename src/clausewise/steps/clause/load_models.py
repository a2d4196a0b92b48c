"""Doubts about how the effect of a load model enters a combination or a sum."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import reduce

import numpy as np

from ...clause.action import Action
from ...clause.doubts import Suspicion
from ...clause.influence import InfluenceLine
from ...clause.working import declarations_of, result_role
from ...engine.model import Scope
from ...engine.names import loose
from ...engine.notes import suspect
from ...engine.reach import Reach
from ...units.measure import Magnitude
from .call import ClauseCall, calls_among
from .lineage import is_combination, values_behind

_ONE_SIDED = 3  # times the area of the other sign, which no usual permanent load overturns

Models = Mapping[str, Mapping[str, ClauseCall]]  # for each action, the load models in it
Traffic = tuple[Magnitude, Mapping[str, ClauseCall]]  # an effect, and the load models in it


def load_model_doubts(name: str, step: ClauseCall, reach: Reach) -> Iterator[Suspicion]:
    """`name` is that of a step which a check rests on."""
    scope = reach.scope
    yield from _on_another_line(name, step, reach)
    lists = (o for key, o in step.operands.items() if step.parameters[key].takes == "actions")
    actions = {n: a for o in lists for n in o.needs if (a := scope.details(n, Action))}
    # A check of equilibrium takes magnitudes, in two lists.
    if actions and not step.is_check:
        models = {need: load_models_behind([need], scope) for need in actions}
        if any(models.values()):
            kinds = list(_of_another_kind(actions, models, scope))
            yield from kinds or _without_its_other_part(name, actions, models, scope)
            yield from _of_signs(name, step, actions, models, scope)


def load_models_behind(needs: Iterable[str], scope: Scope) -> dict[str, ClauseCall]:
    """The steps that place traffic on an influence line, among those that these come from."""
    return {
        name: call
        for name, call in calls_among(scope, values_behind(needs, scope))
        if scope.role(name).side == "action" and _line_of(call, scope)
    }


def _line_of(call: ClauseCall, scope: Scope) -> InfluenceLine | None:
    lines = (
        o for key, o in call.operands.items() if call.parameters[key].takes == "influence line"
    )
    return next((scope.details(need, InfluenceLine) for o in lines for need in o.needs), None)


def permanent_of_the_other_sign(
    names: Sequence[str], permanent: Magnitude, traffic: Iterable[Traffic], scope: Scope
) -> Iterator[Suspicion]:
    """Doubts a permanent effect that is probably a magnitude, beside traffic that has its sign."""
    opposed: dict[str, Magnitude] = {}
    for entered, models in traffic:
        for name, call in models.items():
            # A formula such as abs(TS) turns the line over.
            signs = _side_of(call, scope), scope.outcomes[name].magnitude, entered, permanent
            fits = len({np.shape(sign) for sign in signs} - {()}) <= 1
            opposed[name] = fits and reduce(np.multiply, map(np.sign, signs)) < 0
    if opposed and names:
        yield suspect(
            "sign",
            "{name} has the other sign than the influence line of {other} gives to a permanent "
            "load, and so relieves; give both the same sign",
            where=all(np.any(where) for where in opposed.values()) and next(iter(opposed.values())),
            about=names,
            name=", ".join(map(scope.model.label, names)),
            other=scope.model.label(min(opposed)),
        )


def _side_of(call: ClauseCall, scope: Scope) -> Magnitude:
    """The sign that any load along the whole line gives, or 0. Ballast may turn a reaction."""
    line = _line_of(call, scope)
    if not line or not (line.effect == "shear" or line.measured_like("m")):
        return 0
    above = line.each(lambda one: abs(float(one.area(1))))
    below = line.each(lambda one: abs(float(one.area(-1))))
    return 1 * (above > _ONE_SIDED * below) - 1 * (below > _ONE_SIDED * above)


def _of_signs(
    name: str, step: ClauseCall, actions: Mapping[str, Action], models: Models, scope: Scope
) -> Iterator[Suspicion]:
    values = {need: scope.outcomes[need].magnitude for need in actions}
    permanent = [need for need, action in actions.items() if loose(action.kind) == "permanent"]
    traffic = ((values[need], found) for need, found in models.items())
    total = sum(values[need] for need in permanent)
    # With no sense, a combination that leaves the traffic out doubts that itself.
    if "sense" in step.operands or not np.all(scope.outcomes[name].magnitude * total > 0):
        yield from permanent_of_the_other_sign(permanent, total, traffic, scope)


def _of_another_kind(
    actions: Mapping[str, Action], models: Models, scope: Scope
) -> Iterator[Suspicion]:
    for need, action in actions.items():
        for name, call in models[need].items():
            kinds = result_role(call.clause).kinds
            is_at_home = declarations_of(call.clause).structure == scope.model.settings.structure
            # A uniform load that is scaled from that of the traffic is no traffic.
            is_scaled = loose(action.kind) == "permanent" and not _is_bare(need, name, scope)
            if (
                kinds
                and is_at_home
                and not is_scaled
                and loose(action.kind) not in map(loose, kinds)
            ):
                yield suspect(
                    "meaning",
                    "the action {name} is of the kind {given}, but holds the load model of step "
                    "{step}; give it the kind {kind}",
                    about=[need, name],
                    name=action.name,
                    given=action.kind,
                    step=name,
                    kind=kinds[0],
                )


def _is_bare(action: str, model: str, scope: Scope) -> bool:
    return list(scope.model.entries[action].node.needs) == [model]


def _without_its_other_part(
    name: str, actions: Mapping[str, Action], models: Models, scope: Scope
) -> Iterator[Suspicion]:
    """A formula may hold the other part, so only an action that is the bare load model counts."""
    present = {loose(action.kind) for action in actions.values()}
    if "seismic" in present or scope.role(name).level == "quasi-permanent":
        return  # Road traffic has no quasi-permanent value.
    present |= {
        loose(kind)
        for found in models.values()
        for call in found.values()
        for kind in result_role(call.clause).kinds[:1]
    }
    for need, action in actions.items():
        for step, call in models[need].items():
            role = result_role(call.clause)
            is_bare = _is_bare(need, step, scope)
            is_itself = role.kinds and loose(action.kind) == loose(role.kinds[0])
            if role.acts_with and is_bare and is_itself and loose(role.acts_with) not in present:
                yield suspect(
                    "left_out",
                    "the combination {step} has one part of a load model in {name}, and no action "
                    "of the kind {kind}; add it there",
                    about=[*_spare_part(role.acts_with, name, scope), step, need],
                    step=name,
                    name=action.name,
                    kind=role.acts_with,
                )


def _spare_part(kind: str, beside: str, scope: Scope) -> list[str]:
    """An action or else a load model of this kind that no combination for strength has.

    It has a doubt of its own as a rule, which this one joins.
    """
    entries = scope.model.entries
    used = set(scope.model.leading_to(n for n in entries if is_combination(n, scope)))
    spare = [n for n in entries if n not in used and entries[n].group == entries[beside].group]
    actions = [n for n in spare if (a := scope.details(n, Action)) and loose(a.kind) == loose(kind)]
    return (actions or [n for n in spare if scope.role(n).kinds[:1] == (kind,)])[:1]


def _on_another_line(name: str, step: ClauseCall, reach: Reach) -> Iterator[Suspicion]:
    """One part of a load model meets the other part of another line, and never that of its own."""
    scope, kind = reach.scope, result_role(step.clause).acts_with
    if not kind or "line" not in step.by_name:
        return
    own, others = list[str](), list[str]()
    for other, call in calls_among(scope, scope.model.entries):
        is_beside = scope.model.entries[other].group == scope.model.entries[name].group
        if is_beside and result_role(call.clause).kinds[:1] == (kind,):
            (own if _line_of(call, scope) is _line_of(step, scope) else others).append(other)
    if own and others and not any(reach.meet(name, other) for other in own):
        for other in (other for other in others if reach.meet(name, other)):
            yield suspect(
                "other_line",
                "step {step} takes the influence line {name} by its name, and is combined with "
                "{other}, which has another; give it that line under `with`",
                step=name,
                name=step.operands["line"].needs[0],
                other=other,
            )
