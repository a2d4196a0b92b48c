"""A formula that equals its clause only because it reads another cell in an argument's place."""

import re

import numpy as np
from attrs import evolve

from ....clause.parameters import Parameter
from ....clause.trace import message
from ....clause.working import signature_of
from ....errors import InputError
from ....workbooks.values import Place
from ..vocabulary import key_of, vocabulary
from .candidates import Candidates
from .comparison import Comparison, Fit
from .matches import Source
from .notation import is_a_longer_name
from .trials import Trial
from .variation import SIZE
from .weighing import Judgement

_FOR_ANY = ("γm", "γf")  # the factor of any material, and that of any action
_OF_ACTIONS, _OF_MATERIALS = re.compile("γ[gqf]"), re.compile("γ[csm]")
_OTHER_VALUES = np.resize([1.0, 1.1, 1.2], SIZE)


def with_a_stand_in(found: Comparison) -> Judgement | None:
    """As γ_Q is for γ_c while both are 1.5. None if the formula reads what it should."""
    cells, match, place = found.trial.cells, found.match, found.place
    candidates = Candidates(cells, place, match.settings)
    own_keys = {
        *map(key_of, [*signature_of(match.target.clause).parameters, *match.target.parts()])
    }
    for parameter in match.target.parameters(frozenset(match.given)):
        if parameter.takes != "number":
            continue
        source, wanted = match.arguments.get(parameter.name), key_of(parameter.name)
        bound = source.cells if source and source.factor else ()
        if any(cells.label(c).key == wanted and c in candidates.chain for c in bound):
            continue
        right = next(iter(candidates.from_elsewhere(parameter)), None)
        if right and right.cells[0] in candidates.chain:
            continue
        for read in (*bound, *found.variation.held):
            key = cells.label(read).key
            if key[:1] != wanted[0] or key in own_keys or key in _FOR_ANY:
                continue
            if not cells.number(read) or is_a_longer_name(key, wanted):
                continue
            if judgement := _judged(found, parameter, read, right, is_bound=read in bound):
                return judgement
    return None


def _judged(
    found: Comparison, parameter: Parameter, read: Place, right: Source | None, *, is_bound: bool
) -> Judgement | None:
    """`right` is the sheet's own cell for the parameter, if it has one."""
    cells, place = found.trial.cells, found.place
    keys = cells.label(read).key, key_of(parameter.name)
    second = parameter.name
    if right:
        second += f" ({cells.book.name_from(right.cells[0], place)})"
    text = message(
        "{first} stands where the clause has {second}",
        first=cells.named(read, place),
        second=second,
    )
    if right and cells.values[right.cells[0]] == cells.values[read]:
        apart = (
            _varied_apart(found, parameter, read, right) if vocabulary().knows(keys[0]) else None
        )
        return Judgement("differs", apart, text, "argument") if apart else None
    is_of_the_other_side = all(any(map(own.match, keys)) for own in (_OF_ACTIONS, _OF_MATERIALS))
    is_unread = right is not None and not cells.is_read(right.cells[0])
    if not is_bound or not (is_of_the_other_side or is_unread):
        return None
    reference = found.match.target.clause.reference
    said = message("it equals {reference}, except that {inner}", reference=reference)
    return Judgement("unsure", found, said.around(text))


def _varied_apart(
    found: Comparison, parameter: Parameter, read: Place, right: Source
) -> Comparison | None:
    """With the right cell varied, if the formula follows the clause when both cells move alike."""
    cells, [cell] = found.trial.cells, right.cells
    match = evolve(found.match, arguments={**found.match.arguments, parameter.name: right})
    # A share must stay below 1, and a partial factor above it.
    values = cells.values[cell] * _OTHER_VALUES ** (
        -1 if parameter.kind and parameter.kind.most <= 1 else 1
    )
    others = {c: own for c, own in found.variation.varied.items() if c != read}

    def comparison(moved: dict[Place, np.ndarray]) -> Comparison:
        variation = found.variation._replace(varied=others | moved)
        trial = Trial(cells, variation.varied, SIZE, found.trial.corrected)
        clause = match.run(trial.numbers, SIZE)
        return evolve(found, match=match, variation=variation, trial=trial, clause=clause)

    try:
        alike, apart = comparison({cell: values, read: values}), comparison({cell: values})
    except InputError:
        return None
    return apart if alike.fit is Fit.FULL and apart.differing.any() else None
