"""The verdict on one claim."""

from typing import Any, NamedTuple

import numpy as np

from ..clause.choices import plain
from ..clause.trace import Figure, figure
from ..engine.claims import Claim, Written
from ..engine.outcome import Outcome
from ..engine.values import is_choice
from ..results.findings import ClaimStatus
from ..results.status import WORST_FIRST, Status


class Recomputed(NamedTuple):
    """One entry of a step: a magnitude, a word, or None where it has no value."""

    exact: Any
    rounded: Any  # from those of the author's figures that are sound
    own: Any  # from all of the author's figures


def entry_of(outcome: Outcome, entry: int, written: Written) -> Any:
    """What the claim is to be compared with."""
    if outcome.measure is None:
        return None
    status = WORST_FIRST[np.ravel(outcome.status_codes())[entry]]
    if status not in (Status.COMPUTED, Status.PASS, Status.FAIL):
        return None
    found = np.ravel(outcome.magnitude)[entry]
    if is_choice(outcome.measure):
        return str(found)
    return status.value if written.number is None else float(found)


def judge(claim: Claim, written: Written, found: Recomputed) -> ClaimStatus:
    """The status of what the author wrote, beside what the step recomputes."""

    def matches(value: Any) -> bool:
        if not isinstance(value, str):
            return value is not None and written.is_rounding_of(value)
        word = written.word if written.verdict is None else "pass" if written.verdict else "fail"
        return plain(value) in (plain(word), plain(written.word))

    def miss(value: Any) -> float:
        near = isinstance(value, float) and claim.tolerates(written, value)
        return abs(written.magnitude - value) if near else np.inf

    if matches(found.exact):
        return ClaimStatus.AGREES
    if found.exact is None:
        return ClaimStatus.NOT_CHECKED
    if matches(found.rounded):
        return ClaimStatus.ROUNDING
    if matches(found.own):
        return ClaimStatus.CARRIED
    sound = min(miss(found.exact), miss(found.rounded))
    if miss(found.own) < sound:
        return ClaimStatus.CARRIED
    return ClaimStatus.ROUNDING if sound < np.inf else ClaimStatus.WRONG


def as_figure(value: Any, written: Written) -> Figure:
    """A recomputed value, in the unit that the author wrote."""
    return figure(value, written.unit) if isinstance(value, float) else Figure(value)
