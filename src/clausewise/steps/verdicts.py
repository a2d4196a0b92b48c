"""A check that rests on random inputs, and so has no verdict of its own."""

from collections.abc import Iterator

from ..clause.doubts import Suspicion
from ..clause.trace import phrase
from ..engine.model import Scope
from ..engine.notes import not_checked, suspect
from ..engine.outcome import Outcome
from ..engine.reach import Reach
from ..errors import first_few


def withhold_verdict(name: str, outcome: Outcome, scope: Scope) -> None:
    """A check at the means of random inputs would be no verdict on the structure."""
    outcome.judgement = None
    if not scope.model.readers[name]:
        outcome.value.exclusions.append(not_checked(True, NEEDS_A_LIMIT_STATE))


def unjudged_check(name: str, reach: Reach) -> Iterator[Suspicion]:
    """Doubts a check that has become random and leads to no verdict, beside others that do."""
    outcome = reach.scope.outcomes[name]
    if (
        outcome.value.random
        and reach.checks
        and name not in reach.checked
        and not outcome.value.exclusions
    ):
        yield suspect(
            "unjudged",
            "the check {name} rests on the random {names}, and so has no verdict; judge it by a "
            "limit state with a target",
            name=name,
            names=first_few(outcome.value.random, 4),
        )


NEEDS_A_LIMIT_STATE = phrase("it rests on random inputs; check them with a limit_state step")
