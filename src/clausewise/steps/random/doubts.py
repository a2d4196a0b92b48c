"""Doubts about a limit state as a whole: its variables, what is given, and its target."""

import re
from collections.abc import Iterator
from functools import reduce
from typing import NamedTuple

import numpy as np

from ...clause.doubts import Suspicion
from ...clause.roles import ACHIEVED_INDEX, TARGET_INDEX
from ...clause.trace import phrase
from ...engine.names import local_name, owner, short_names
from ...engine.notes import suspect
from ...engine.periods import if_annual
from ...engine.reach import reach_of
from ...units.dimension import NUMBER
from ..angles import bare_angles
from ..sizes import odd_terms
from .margin_doubts import is_resistance, margin_doubts
from .setup import Setup
from .variable_doubts import TAIL_TO_ZERO

_REMOTE_INDEX = 7
# The usual names of what is there in every situation: a permanent load, and a model's uncertainty.
_NEVER_ABSENT = [re.compile(names) for names in (r"([MVN]_)?G(_?\d)?", "theta_?R", "theta_?E")]


class Solved(NamedTuple):
    """The details of a limit state's outcome."""

    setup: Setup
    saw_no_failure: bool


def limit_state_doubts(solved: Solved) -> Iterator[Suspicion]:
    """Of its margins, of what is given, and of its target."""
    setup, saw_no_failure = solved
    scope, step = setup.scope, setup.step
    is_remote = saw_no_failure or bool(np.all(scope.outcomes[step.name].magnitude > _REMOTE_INDEX))
    # A set writes its margins right, and also for places that carry next to nothing.
    for member in () if scope.model.entries[step.name].is_planned else setup.members:
        yield from bare_angles(member.original, scope)
        yield from odd_terms(member.original, scope)
        yield from margin_doubts(member, scope, is_remote=is_remote)
    yield from _of_given(setup, saw_no_failure=saw_no_failure)
    yield from _of_variables(setup)
    yield from _of_target(setup)
    yield from _left_out(setup) if step.is_check else ()


def _of_given(setup: Setup, *, saw_no_failure: bool) -> Iterator[Suspicion]:
    scope, step = setup.scope, setup.step
    for formula in setup.known:
        own, shared = setup.graph.variables, scope.random_in(formula.needs)
        margins = _margin_variables(setup)
        future = [n for n in shared if n in margins and own[n].reference_period is not None]
        if future or (saw_no_failure and margins <= set(shared)):
            yield suspect(
                "given",
                "what is given in step {step} holds {names}, and so rules out failures that are "
                "yet to come; give the past load a variable of its own",
                step=step.name,
                names=", ".join(future or shared),
            )


def _of_target(setup: Setup) -> Iterator[Suspicion]:
    scope, step, target = setup.scope, setup.step, setup.step.target
    if target and not step.target_period and not scope.periods(target.needs):
        # `period` vouches for a target that rests on a typed index, and not for one from a table.
        nodes = [scope.model.entries[owner(need)].node for need in target.needs]
        is_tabled = any(n.kind == "clause" and TARGET_INDEX not in dict(n.states()) for n in nodes)
        yield from if_annual(setup.period) if is_tabled or not step.period else ()
    if target and not target.needs and (typed := target.measure(scope)):
        reach = reach_of(scope)
        for label, measure, is_named in reach.stated(TARGET_INDEX, step.name):
            if is_named and label not in reach.checked and not np.ndim(measure.magnitude):
                yield suspect(
                    "passed_over",
                    "step {step} has a lower target than {name}, which no check takes; name that "
                    "as its target",
                    where=typed.magnitude < measure.magnitude - 0.01,
                    about=[label],
                    step=step.name,
                    name=label,
                )
    if target and (index := target.measure(scope)):
        yield suspect(
            "sign",
            "the target of step {step} is negative; the index is -Phi_inv(P_f)",
            where=index.magnitude < 0,
            about=target.needs,
            step=step.name,
        )
    for need in target.needs if target else ():
        if scope.role(need).meaning == ACHIEVED_INDEX:
            text = phrase("the target {name} is an achieved index; name a target index")
            yield suspect("meaning", text, about=[need], name=need)


def _left_out(setup: Setup) -> Iterator[Suspicion]:
    """An unjudged limit state has the same variables, and one more that is never absent."""
    scope, own = setup.scope, _margin_variables(setup)
    needs = (need for member in setup.members for need in member.needs)
    taken = [local_name(name) for name in scope.model.leading_to(needs)]
    lacking = [names for names in _NEVER_ABSENT if not any(map(names.fullmatch, taken))]
    solved = filter(None, (scope.details(name, Solved) for name in scope.outcomes))
    fuller = {s.setup.step: its - own for s in solved if own < (its := _margin_variables(s.setup))}
    judged = {name for other, further in fuller.items() if other.is_check for name in further}
    for other, further in fuller.items():
        for name in sorted(further - judged):
            if any(names.fullmatch(local_name(name)) for names in lacking):
                yield suspect(
                    "left_out",
                    "{name} is in the limit state {other}, but not in {step}, which is the one "
                    "that is judged; add it there",
                    about=[name],
                    name=name,
                    other=other.name,
                    step=setup.step.name,
                )


def _margin_variables(setup: Setup) -> set[str]:
    return set(setup.scope.random_in(need for member in setup.members for need in member.needs))


def _of_variables(setup: Setup) -> Iterator[Suspicion]:
    """What the design point tells: which way each variable moves to bring about failure."""
    scope, variables = setup.scope, setup.graph.variables
    parts = scope.outcomes[setup.step.name].parts
    # Above zero for a variable that grows in magnitude, as a load does.
    growth = {
        name: -parts[f"alpha_{short}"].magnitude * np.sign(scope.outcomes[name].magnitude)
        for name, short in short_names(variables).items()
        if variables[name].unit.dimension != NUMBER
    }
    for name, grows in growth.items():
        family, is_positive = variables[name].family, scope.outcomes[name].magnitude > 0
        if family == "gumbel min":
            yield suspect(
                "sign", TAIL_TO_ZERO, where=is_positive & (grows > 0), about=[name], name=name
            )
        elif family == "gumbel" and not is_resistance(name, scope):
            text = phrase(
                "{name} has the distribution of a load, but adds to the margin; subtract it"
            )
            yield suspect("sign", text, where=is_positive & (grows < -0.01), name=name)
    # The form of a function is hidden, so its signs are judged by the design point alone.
    if any(node.kind == "function" for node in setup.graph.nodes):
        has_load = reduce(np.logical_or, (~(grows <= 0) for grows in growth.values()), np.False_)
        for name in growth:
            is_negative = scope.outcomes[name].magnitude < 0
            text = phrase(
                "{name} is negative and adds to the margin; give both sides as magnitudes"
            )
            yield suspect("sign", text, where=is_negative & ~has_load, name=name)
