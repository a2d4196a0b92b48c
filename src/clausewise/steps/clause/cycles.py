"""Doubts about a check of fatigue: the damage of one block alone, or a static strength."""

from collections.abc import Iterator

import numpy as np

from ...clause.doubts import Suspicion
from ...engine.model import Scope
from ...engine.names import local_name
from ...engine.notes import suspect
from .call import ClauseCall, calls_among

_OF_A_LIFE = ("D_d", "D_Ed")
_FEW_CYCLES = 1e4  # where the S-N curves begin
_SLIGHT = 0.01


def fatigue_doubts(name: str, step: ClauseCall, scope: Scope) -> Iterator[Suspicion]:
    """`name` is that of the step."""
    yield from _of_one_block(name, step, scope)
    yield from _of_a_static_strength(step, scope)


def _of_a_static_strength(step: ClauseCall, scope: Scope) -> Iterator[Suspicion]:
    """Such as f_cd for f_cd_fat."""
    for key, operand in step.operands.items():
        needs = (need for need in operand.needs if key.endswith("_fat") and need in scope.outcomes)
        for need in needs:
            symbols = [call.clause.symbol for _, call in calls_among(scope, [need])]
            if key.removesuffix("_fat") in (symbols or [local_name(need)]) and key.startswith("f_"):
                # The right strength may stand in the file, unread.
                meant = need.removesuffix(local_name(need)) + key
                yield suspect(
                    "meaning",
                    "{name} is the static strength, but {parameter} is that in fatigue; reduce it",
                    about=[meant, need] if meant in scope.model.entries else [need],
                    name=need,
                    parameter=key,
                )


def _of_one_block(name: str, step: ClauseCall, scope: Scope) -> Iterator[Suspicion]:
    operands = (o for key, o in step.operands.items() if key in _OF_A_LIFE and step.is_check)
    needs = [need for operand in operands for need in operand.needs if need in scope.outcomes]
    for need, call in calls_among(scope, needs):
        if "counts" in call.operands and _is_of_one_block(need, call, scope):
            yield suspect(
                "period",
                "{name} seems to be the damage of one block of traffic, but step {step} needs that "
                "of the whole life; multiply it by the number of blocks",
                about=[need],
                name=need,
                step=name,
            )


def _is_of_one_block(name: str, call: ClauseCall, scope: Scope) -> bool:
    """By another step that takes it for that, or by its few cycles and its slight damage."""
    damage, counts = scope.outcomes[name].magnitude, call.operands["counts"].measure(scope)
    readers = calls_among(scope, scope.model.readers[name])
    for _, reader in readers:
        if "D_block" in reader.operands and name in reader.operands["D_block"].needs:
            # A block of several years may be the whole life so far.
            rate = reader.given(scope).get("blocks_per_year")
            return not (rate and np.all(rate.magnitude < 1))
    is_slight = np.all(damage < _SLIGHT) and np.any(damage > 0)
    return bool(counts and np.sum(counts.magnitude) < _FEW_CYCLES and is_slight)
