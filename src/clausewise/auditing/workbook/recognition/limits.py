"""Which of a clause's limits and cases a formula lacks."""

from collections.abc import Iterator, Mapping
from contextlib import suppress

from attrs import evolve

from ....clause.trace import Message, message
from ....errors import InputError
from ....expression import tree
from ....expression.text import to_text
from .comparison import Comparison, Fit
from .running import Limit
from .variation import SIZE

_MOST_LEFT_OUT = 4
_Instead = Mapping[tree.Node, tree.Node]  # other formulas for some lines of the clause


def limits_left_out(found: Comparison) -> tuple[Message, ...]:
    """None, unless the clause without them is the sheet's formula throughout."""
    match, value_of = found.match, found.trial.numbers
    limits = match.run(value_of, SIZE, {}).limits
    best, causes = found, list[Message]()
    instead: _Instead = {}
    while best.fit is not Fit.FULL and len(causes) < _MOST_LEFT_OUT:
        tried = []
        for cause, changed in _without_one(limits, instead):
            with suppress(InputError, KeyError, TypeError):
                clause = match.run(value_of, SIZE, changed)
                # Beyond the clause's own range nothing counts, with its limits or without.
                clause = clause._replace(value=clause.value + 0 * found.clause.value)
                tried.append((evolve(found, clause=clause), cause, changed))
        nearer = [own for own in tried if own[0].share > best.share]
        if not nearer:
            break
        best, cause, instead = max(nearer, key=lambda own: own[0].share)
        causes.append(cause)
    return tuple(causes) if best.fit is Fit.FULL else ()


def _without_one(limits: list[Limit], instead: _Instead) -> Iterator[tuple[Message, _Instead]]:
    def changed(chosen: Mapping[Limit, tree.Node]) -> _Instead:
        found = dict(instead)
        for limit, kept in chosen.items():
            formula = found.get(limit.formula, limit.formula)
            found[limit.formula] = tree.replaced(formula, limit.within, kept)
        return found

    conditions: dict[tree.Node, list[Limit]] = {}
    for limit in limits:
        function, options = limit.within.function, limit.within.arguments
        if function == "where":  # The lines that ask the same go the same way.
            conditions.setdefault(options[0], []).append(limit)
            continue
        for dropped in options:
            rest = tuple(option for option in options if option is not dropped)
            cause = message(
                "the limit {term} on {name} was left out", term=to_text(dropped), name=limit.symbol
            )
            yield cause, changed({limit: tree.Call(function, rest) if rest[1:] else rest[0]})
    for condition, asking in conditions.items():
        formula = to_text(condition)
        holds = message("the formula holds only if {formula}", formula=formula)
        fails = message("the formula does not hold if {formula}", formula=formula)
        for side, cause in ((1, holds), (2, fails)):
            yield cause, changed({limit: limit.within.arguments[side] for limit in asking})
