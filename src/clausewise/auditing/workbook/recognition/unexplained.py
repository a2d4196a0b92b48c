"""What can still be said of a cell that has a clause's symbol, when no one change makes it that."""

from collections.abc import Sequence

from ....clause.settings import Settings
from ....clause.trace import message
from ....clause.working import signature_of
from .comparison import Comparison
from .explaining import other_uses_of_a_factor
from .weighing import Judgement, follows_another_code

_LEAST_READ = 3
_LEAST_HARM, _MOST_HARM = 0.03, 2.0  # Beyond that, it is rather another quantity.


def unexplained(found: Sequence[Comparison], usual: Settings) -> Judgement | None:
    """`found` are the comparisons with the clauses of its very symbol."""
    labelled = list(filter(_is_labelled, found))
    refused = (_out_of_range(own) for own in labelled if own.match.settings is usual)
    return _flattering(labelled) or next(filter(None, refused), None)


def _is_labelled(found: Comparison) -> bool:
    chain, match = found.trial.cells.chain(found.place), found.match
    read = [
        s for s in match.arguments.values() if s.basis in ("label", "kin") and s.cells[0] in chain
    ]
    return (
        len(read) >= _LEAST_READ and match.target.is_distinctive and not match.target.takes_actions
    )


def _out_of_range(found: Comparison) -> Judgement | None:
    """A factor that the clause refuses leaves no inputs on which to compare the two."""
    reasons = [reason for where, reason in found.clause.refusals if where[0]]
    if not reasons or any(source.basis == "kin" for source in found.match.sources.values()):
        return None
    cause = message("the inputs lie outside the clause's range: {inner}")
    said = message(
        "it resembles {reference}, but {inner}", reference=found.match.target.clause.reference
    )
    return Judgement("unsure", found, said.around(cause.around(reasons[0])))


def _has_only_known_inputs(found: Comparison) -> bool:
    parameters = signature_of(found.match.target.clause).parameters
    numbers = [
        s for n, s in found.match.sources.items() if n not in parameters or parameters[n].kind
    ]
    is_labelled = all(source.is_unit_stated and source.is_labelled for source in numbers)
    return is_labelled and not found.variation.held and not other_uses_of_a_factor(found)


def _flattering(found: Sequence[Comparison]) -> Judgement | None:
    """It reads only the clause's arguments, and is on the unsafe side under every annex."""
    harms = {}
    for own in found:
        side = own.match.target.role.side
        if side and own.counts[0] and own.expected[0] and _has_only_known_inputs(own):
            harms[own] = (own.own[0] / own.expected[0] - 1) * (1 if side == "resistance" else -1)
    nearest = min(harms, key=harms.__getitem__, default=None)
    if nearest is None or not _LEAST_HARM < harms[nearest] < _MOST_HARM:
        return None
    cells, target = nearest.trial.cells, nearest.match.target
    if follows_another_code(cells.text, target):
        return None
    text = message(
        "it lies on the unsafe side of {reference}, which gives {value}",
        reference=target.clause.reference,
        value=cells.figure(nearest.place, float(nearest.expected[0])),
    )
    return Judgement("unsure", nearest, text)
