"""Doubts about the form of a margin: its signs, its sides and its size."""

import re
from collections.abc import Iterator, Sequence

import numpy as np
from attrs import evolve

from ...clause.doubts import Suspicion
from ...clause.roles import RATING
from ...clause.trace import phrase
from ...engine.model import Scope
from ...engine.names import local_name
from ...engine.notes import suspect
from ...engine.roles import role_of
from ...expression import tree
from ...expression.evaluate import evaluate
from ...expression.text import to_text
from ...units.dimension import NUMBER
from ..arithmetic import formula_outcome
from ..sampling.flattening import Flattened
from .margins import defined, is_ratio

_REMOTE = 100  # times the effect
_REMOTE_IF_SAFE = 15  # where the index is remote too, so that no wide scatter explains the ratio


def margin_doubts(member: Flattened, scope: Scope, *, is_remote: bool) -> Iterator[Suspicion]:
    """`is_remote` says that the analysis has found failure to be all but impossible."""
    formula, text = defined(member.formula, scope), to_text(member.original)
    is_rating = (
        isinstance(formula, tree.Name)
        and formula.name in scope.outcomes
        and scope.role(formula.name).meaning == RATING
    )
    if is_rating or is_ratio(member, scope) or _is_rating_factor(formula, member, scope):
        yield suspect(
            "margin",
            "{formula} is a ratio or a rating factor, which fails below 1 and not below 0; write "
            "the difference, as in R - E or R / E - 1",
            formula=text,
        )
        return
    if isinstance(formula, tree.Call) and formula.function == "min":
        for side in formula.arguments:
            yield from margin_doubts(
                evolve(member, original=side, formula=side), scope, is_remote=False
            )
        return
    terms = list(_terms(formula, 1, scope))
    names = {name for term, _ in terms for name in tree.names(term)}
    given = {n: m for n in names if (m := member.reduced.get(n) or scope.number(n))}
    if _is_reversed(terms, scope):
        text = phrase(
            "{formula} is the effect less the resistance; write the margin, as in R - E or 1 - "
            "utilisation"
        )
        yield suspect("sign", text, formula=to_text(member.original))
        return
    for term in (defined(term, scope) for term, sign in terms if sign < 0):
        if _is_the_least_utilisation(term, scope):
            yield suspect(
                "margin",
                "{formula} fails only if all of its checks fail; take their max, or state a "
                "parallel system",
                formula=text,
            )
    # A problem of pure mathematics has no resistance and no effect.
    if all(measure.unit.dimension == NUMBER for measure in given.values()):
        return
    values = {name: measure.magnitude for name, measure in given.items()}
    added, subtracted = ([term for term, sign in terms if sign == s] for s in (1, -1))
    resistance, effect = (
        sum(evaluate(t, values) for t in side) + np.float64(0) for side in (added, subtracted)
    )
    effects = [
        name for term in subtracted for name in tree.names(term) if name not in member.reduced
    ]
    # With a hogging resistance that is negative too, the margin is E - R.
    is_turned = (resistance < 0) & (
        not any(is_resistance(n, scope) for t in added for n in tree.names(t))
    )
    if np.any(where := (effect < 0) & ~is_turned):
        yield suspect(
            "sign",
            "{formula} subtracts {names}, which is negative and so adds to the margin; give both "
            "sides as magnitudes",
            where=where,
            formula=text,
            names=", ".join(to_text(term) for term in subtracted),
        )._replace(throughout=True)
    elif subtracted and effects:
        ratio = _REMOTE_IF_SAFE if is_remote else _REMOTE
        yield suspect(
            "implausible",
            "in {formula} the resistance is over {ratio} times the effect; check the units",
            where=(effect > 0) & (resistance > ratio * effect),
            formula=text,
            ratio=ratio,
        )._replace(throughout=True)
    elif (
        not subtracted
        and (added[1:] or (is_remote and _is_a_product(formula, member, scope)))
        and all(np.all(evaluate(t, values) > 0) for t in added)
    ):
        yield suspect(
            "sign", "{formula} subtracts nothing; write the margin, as in R - E", formula=text
        )


def _terms(node: tree.Node, sign: int, scope: Scope) -> Iterator[tuple[tree.Node, int]]:
    """What a margin adds and subtracts. What it subtracts stays whole, as one effect."""
    inner = defined(node, scope) if sign > 0 else node
    if isinstance(inner, tree.Negative):
        yield from _terms(inner.operand, -sign, scope)
    elif isinstance(inner, tree.Sum) and sign > 0:
        for own, term in zip(("+", *inner.signs), inner.terms, strict=True):
            yield from _terms(term, 1 if own == "+" else -1, scope)
    else:
        yield node, sign


def _is_reversed(terms: Sequence[tuple[tree.Node, int]], scope: Scope) -> bool:
    """Whether it adds a utilisation, or subtracts a positive resistance from what is none."""
    entries = scope.model.entries
    alone = [(t.name, sign) for t, sign in terms if isinstance(t, tree.Name) and t.name in entries]
    if any(sign > 0 and entries[name].node.is_check for name, sign in alone):
        return True
    added = [name for term, sign in terms if sign > 0 for name in tree.names(term)]
    has_resistance = any(is_resistance(name, scope) for name in added)
    return (
        bool(added)
        and not has_resistance
        and any(
            sign < 0
            and is_resistance(name, scope)
            and scope.outcomes[name].unit.dimension != NUMBER
            and np.all(scope.outcomes[name].magnitude > 0)
            for name, sign in alone
        )
    )


def _is_the_least_utilisation(node: tree.Node, scope: Scope) -> bool:
    entries = scope.model.entries
    sides = node.arguments if isinstance(node, tree.Call) and node.function == "min" else ()
    return bool(sides) and all(
        isinstance(side, tree.Name) and side.name in entries and entries[side.name].node.is_check
        for side in sides
    )


def _is_a_product(formula: tree.Node, member: Flattened, scope: Scope) -> bool:
    """Such as a resistance alone; but theta * (R - E) is a margin."""
    if member.reduced or member.unit.dimension == NUMBER or not isinstance(formula, tree.Binary):
        return False
    inner = (defined(node, scope) for node in tree.walk(formula))
    return not any(
        formula_outcome("", node, {n: scope.number(n) for n in tree.names(node)}).unit.dimension
        == member.unit.dimension
        for node in inner
        if isinstance(node, tree.Sum | tree.Call)
    )


def is_resistance(need: str, scope: Scope) -> bool:
    """By its role, or by a name such as R or M_Rd."""
    is_named_so = re.match(r"R(?![a-z]{2})|[MVN]_?R", local_name(need).rpartition(".")[2])
    return bool(is_named_so or (need in scope.outcomes and scope.role(need).side == "resistance"))


def _is_rating_factor(formula: tree.Node, member: Flattened, scope: Scope) -> bool:
    """(R - G) / Q is one, while (R - E) / R and (R - E) / R_k are margins."""
    if (
        not (isinstance(formula, tree.Binary) and formula.operator == "/")
        or member.unit.dimension != NUMBER
    ):
        return False
    above, below = (
        [n for n in tree.names(side) if n not in member.reduced] for side in tree.children(formula)
    )
    has_units = any((m := scope.number(need)) and m.unit.dimension != NUMBER for need in below)
    is_load = scope.random_in(below) or any(role_of(need, scope).side == "action" for need in below)
    return (
        has_units
        and bool(is_load)
        and not set(scope.random_in(above)) & set(scope.random_in(below))
    )
