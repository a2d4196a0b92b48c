"""The clauses that a value comes from, through formulas and inputs that only pass it on."""

from collections.abc import Iterable

from ...engine.model import Scope
from ...engine.reach import Reach
from .call import ClauseCall, calls_among


def values_behind(needs: Iterable[str], scope: Scope) -> list[str]:
    """These values and their sources, as far back as a clause. A part is another quantity."""
    found: dict[str, None] = {}
    waiting = list(needs)
    while waiting:
        if (need := waiting.pop()) not in found and (entry := scope.model.entries.get(need)):
            found[need] = None
            waiting += entry.node.needs if entry.node.kind in ("formula", "input") else ()
    return list(found)


def checked_effects(reach: Reach) -> set[str]:
    """The values that checks take as their worst effect, with their sources."""
    effects = (
        need
        for _, check in calls_among(reach.scope, reach.checks)
        for key, operand in check.operands.items()
        if check.parameters[key].role.extreme > 0
        for need in operand.needs
    )
    return set(values_behind(effects, reach.scope))


def is_combination(need: str, scope: Scope) -> bool:
    """Whether this is the step of a combination of actions for strength."""
    entry = scope.model.entries.get(need)
    return bool(
        entry
        and isinstance(entry.node, ClauseCall)
        and scope.role(need).limit_state == "ultimate"
        and any(parameter.takes == "actions" for parameter in entry.node.parameters.values())
    )


def checks_on(name: str, scope: Scope) -> list[str]:
    """The checks by clauses that rest on a step, and have a verdict."""
    model = scope.model
    return [
        other
        for other in model.resting_on([name], model.entries)
        if scope.outcomes[other].judgement and isinstance(model.entries[other].node, ClauseCall)
    ]
