"""A number that cannot be meant lets nothing pass, however many steps lie between."""

import numpy as np

from .notes import Contradicted, contradicted
from .outcome import Outcome


def carry_contradictions(outcome: Outcome, operand: Outcome, name: str, pairs: bool) -> None:
    """Withholds the entries that rest on one of the operand. A check that fails even so, fails."""
    for where, error, _ in operand.value.exclusions:
        if error is not Contradicted or not np.any(where):
            continue
        concerned = where if pairs and operand.shape == outcome.shape else np.True_
        if outcome.judgement:
            concerned = np.logical_and(concerned, outcome.judgement.passes)
        if np.any(concerned):
            found = contradicted(concerned, "rests on {name}, which is not checked", name=name)
            outcome.value.exclusions = [*outcome.value.exclusions, found]
