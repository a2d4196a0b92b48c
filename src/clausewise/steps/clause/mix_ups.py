"""Doubts about a value that stands in the place of another of the same dimension."""

from collections.abc import Iterator, Sequence

import numpy as np

from ...clause.doubts import Suspicion
from ...clause.roles import INDEX, RATING
from ...clause.trace import phrase
from ...engine.model import Scope
from ...engine.names import local_name, owner
from ...engine.notes import suspect
from ...engine.reach import Reach
from ...expression import tree
from ...units.dimension import LENGTH
from .call import ClauseCall, calls_among

_LOST_UNIT = 100  # a ratio from which the plausible ranges name the length at fault
_OF_A_SECTION = ("b", "b_w", "d", "h")


def mix_up_doubts(name: str, step: ClauseCall, reach: Reach) -> Iterator[Suspicion]:
    """`name` is that of the step."""
    yield from _taken_twice(name, step, reach.scope)
    yield from _crossed(name, step)
    yield from _deeper_than_h(step, reach.scope)
    yield from _lever_arm_above_d(step, reach.scope)
    yield from _taken_as_span(name, step, reach)
    yield from _another_rating(name, step, reach.scope)


def _taken_twice(name: str, step: ClauseCall, scope: Scope) -> Iterator[Suspicion]:
    """One symbol means two things in two clauses, and both take the same value by its name."""
    for key in sorted(step.by_name):
        need, own = step.operands[key].needs[0], step.parameters[key].role.meaning
        readers = scope.model.readers[owner(need)] if own and not scope.role(need).meaning else ()
        for other, call in calls_among(scope, readers):
            meaning = call.parameters[key].role.meaning if key in call.by_name else ""
            if meaning not in ("", own) and INDEX not in (meaning, own):
                yield suspect(
                    "meaning",
                    "{name} is taken by its name as '{found}' in step {first}, and as '{needed}' "
                    "in step {second}; give one of them its own value under `with`",
                    about=[need, other],
                    name=need,
                    found=own,
                    first=name,
                    needed=meaning,
                    second=other,
                )
                break


def _crossed(name: str, step: ClauseCall) -> Iterator[Suspicion]:
    """Two parameters that each take the other's name. The sides of a check have roles for that."""
    takes = {key: local_name(o.needs[0]) for key, o in step.operands.items() if o.needs}
    for key, other in takes.items():
        if key < other and takes.get(other) == key and not step.is_check:
            text = phrase(
                "step {step} takes {first} for {second}, and {second} for {first}; swap them"
            )
            yield suspect("meaning", text, step=name, first=key, second=other)


def _deeper_than_h(step: ClauseCall, scope: Scope) -> Iterator[Suspicion]:
    """Where a file has a plain h and a plain d, they are the two depths of one section."""
    text = phrase(
        "the effective depth {name} is greater than the depth {other}; correct one of them"
    )
    for need in _effective_depths(step):
        if local_name(need) == "d":
            yield from _longer(need, need[:-1] + "h", text, scope)


def _lever_arm_above_d(step: ClauseCall, scope: Scope) -> Iterator[Suspicion]:
    """Likewise a plain z and a plain d, if a step takes that d for the depth of the same web."""
    if not ("z" in step.operands and (web := step.operands.get("b_w"))):
        return
    text = phrase(
        "the lever arm {name} is greater than the effective depth {other}; correct one of them"
    )
    for need in step.operands["z"].needs:
        depth = need[:-1] + "d"
        if local_name(need) == "z" and any(
            depth in _effective_depths(other) and other.operands.get("b_w", web).needs == web.needs
            for _, other in calls_among(scope, scope.model.readers.get(depth, ()))
        ):
            yield from _longer(need, depth, text, scope, up_to=_LOST_UNIT)


def _effective_depths(step: ClauseCall) -> Sequence[str]:
    is_taken = "d" in step.operands and step.parameters["d"].role.meaning == "effective depth"
    return step.operands["d"].needs if is_taken else ()


def _longer(
    part: str, whole: str, text: str, scope: Scope, up_to: float = np.inf
) -> Iterator[Suspicion]:
    own, outer = scope.measure(part), scope.measure(whole) if whole in scope.outcomes else None
    if not (own and outer and outer.unit.dimension == LENGTH):
        return
    if np.shape(outer.magnitude) in ((), np.shape(own.magnitude)):
        where = (own.magnitude > outer.magnitude) & (own.magnitude / up_to < outer.magnitude)
        yield suspect("implausible", text, where=where, about=[part, whole], name=part, other=whole)


def _another_rating(name: str, step: ClauseCall, scope: Scope) -> Iterator[Suspicion]:
    """A check is told which rating it has, and gets one that a clause has found for another."""
    if not (step.is_check and "rating" in step.operands):
        return
    chosen = step.given(scope)["rating"]

    def is_derived(need: str) -> bool:
        return scope.role(need).meaning == RATING and not scope.role(need).kinds

    behind = scope.model.leading_to(step.needs, through=is_derived)
    found = {k: n for n in behind if scope.role(n).meaning == RATING for k in scope.role(n).kinds}
    if chosen and found and not np.ndim(chosen.magnitude) and chosen.magnitude not in found:
        kind, need = next(iter(found.items()))
        yield suspect(
            "meaning",
            "step {step} checks the rating {given}, but {name} is the rating {kind}; name the "
            "other one",
            about=[need],
            step=name,
            given=str(chosen.magnitude),
            name=need,
            kind=kind,
        )


def _taken_as_span(name: str, step: ClauseCall, reach: Reach) -> Iterator[Suspicion]:
    """In q L b^2 / 8, b is the span. A footing has that moment, but resists it with the width L."""
    scope = reach.scope
    for need in (
        n for key in _OF_A_SECTION if key in step.operands for n in step.operands[key].needs
    ):
        for other in scope.model.readers[owner(need)]:
            formula = scope.model.entries[other].node.as_formula()
            is_alike = scope.outcomes[other].unit.dimension == scope.outcomes[name].unit.dimension
            if not (is_alike and formula):
                continue
            for beside in _beside_the_span(formula, need):
                own, its = scope.measure(need), scope.measure(beside)
                is_longer = (
                    own
                    and its
                    and its.unit.dimension == LENGTH
                    and np.min(its.magnitude) > np.max(own.magnitude)
                )
                if is_longer and reach.meet(name, other, at_checks=True):
                    yield suspect(
                        "meaning",
                        "step {other} takes {name} as a span, and the longer {longer} as a width, "
                        "while {name} is a dimension of the section in step {step}; swap them",
                        about=[other, need],
                        other=other,
                        name=need,
                        longer=beside,
                        step=name,
                    )


def _beside_the_span(formula: tree.Node, span: str) -> Iterator[str]:
    """The names that multiply span^2 / 8, the moment of a beam under a uniform load."""
    squared = tree.Binary("^", tree.Name(span), tree.Number(2))
    for node in tree.walk(formula):
        if isinstance(node, tree.Binary) and (node.operator, node.right) == ("/", tree.Number(8)):
            factors = list(_factors(node.left))
            if squared in factors:
                yield from (f.name for f in factors if isinstance(f, tree.Name) and f != tree.PI)


def _factors(node: tree.Node) -> Iterator[tree.Node]:
    if isinstance(node, tree.Binary) and node.operator == "*":
        yield from _factors(node.left)
        yield from _factors(node.right)
    else:
        yield node
