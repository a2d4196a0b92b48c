"""Doubts about a partial factor that was meant for another check of the same file."""

from collections.abc import Iterator

import numpy as np

from ...clause.doubts import Suspicion
from ...clause.working import result_role
from ...engine.model import Scope
from ...engine.notes import suspect
from .call import ClauseCall
from .lineage import checks_on, is_combination


def factor_doubts(name: str, step: ClauseCall, scope: Scope) -> Iterator[Suspicion]:
    """`name` is that of a step which a check rests on."""
    yield from _of_an_accident(name, step, scope)
    yield from _of_a_reliability_analysis(name, step, scope)


def _of_an_accident(name: str, step: ClauseCall, scope: Scope) -> Iterator[Suspicion]:
    if "situation" not in step.operands:
        return
    situation = step.given(scope)["situation"]
    if situation is None or not np.all(situation.magnitude == "accidental"):
        return
    for check in checks_on(name, scope):
        combinations = [n for n in scope.model.leading_to([check]) if is_combination(n, scope)]
        # A share of the fundamental combination, as for a fire, has no known level.
        taken = map(scope.role, scope.model.entries[check].node.needs)
        is_whole = any((role.level, role.side) == ("design", "action") for role in taken)
        if is_whole and combinations and not any(scope.role(n).meaning for n in combinations):
            yield suspect(
                "level",
                "{name} is for an accidental situation, but the check {step} takes the "
                "fundamental combination {other}; give that check factors of its own",
                about=[check],
                name=name,
                step=check,
                other=combinations[0],
            )


def _of_a_reliability_analysis(name: str, step: ClauseCall, scope: Scope) -> Iterator[Suspicion]:
    """Such an analysis sets the factors to 1, and every other step takes them by their names."""
    role, model = result_role(step.clause), scope.model
    if (role.level, role.side) != ("design", "resistance") or scope.random_in([name]):
        return
    for key in sorted(key for key in step.by_name if key.startswith("gamma")):
        [need] = step.operands[key].needs
        factor = scope.number(need)
        if not (factor and np.all(factor.magnitude == 1) and need in model.readers):
            continue
        if not scope.random_in(model.readers[need]):
            continue
        for check in checks_on(name, scope):
            if not scope.random_in(model.leading_to([check])):
                yield suspect(
                    "level",
                    "{name} is 1 for a reliability analysis, and reaches the check {step} by its "
                    "name too; give step {other} its own factor under `with`",
                    about=[check, need],
                    name=need,
                    step=check,
                    other=name,
                )
