"""The governing case of a combination: its effect, its factors and its working."""

import unicodedata
from collections.abc import Callable, Sequence
from functools import reduce
from itertools import combinations
from typing import Any, Literal, TypeAlias

import numpy as np

from clausewise.clause import (
    Action,
    doubt,
    mark,
    note,
    part,
    peek_national,
    recording,
    show,
    showing,
    warn,
)

from .actions import Arrangement, arrange
from .case import Case, Term
from .rules import Factoring, Rule, product

Sense: TypeAlias = Literal["extreme", "max", "min"]
Expression: TypeAlias = Callable[[Factoring], list[Rule]]

_SIGNS = {"max": (1,), "min": (-1,), "extreme": (1, -1)}


def combine(
    expression: Expression,
    actions: Sequence[Action],
    sense: Sense,
    factoring: Factoring,
    *,
    symbol: str = "E_d",
    with_parts: bool = True,
) -> Any:
    """The design effect: the most adverse of all rules, leading actions and senses."""
    rules = expression(factoring)
    arrangement = arrange(actions, factoring, rules[0].event)
    sides = [[Case(arrangement, rule, sign) for rule in rules] for sign in _SIGNS[sense]]
    first, last = _worst(sides[0]), _worst(sides[-1])
    takes_first = np.abs(first) >= np.abs(last)
    effect = np.where(takes_first, first, last)[()]
    if not recording():
        return effect
    _warn_of_horizontal_forces(actions, factoring)
    if recording():
        _warn_of_opposites(arrangement)
    governing, left = [], np.ones(np.shape(effect), dtype=bool)
    for side, entries in zip(sides, (takes_first, ~takes_first), strict=False):
        for case in side:
            governing.append((case, taken := left & entries & (case.effect == effect)))
            left = left & ~taken
    _name_the_case(governing, arrangement.actions, with_parts)
    if with_parts and sense == "extreme":
        part("max", first, like=actions[0].value)
        part("min", last, like=actions[0].value)
    warn(
        (first > 0) & (last < 0),
        "the effect takes both signs; check the other one with its own sense",
    )
    if sense != "extreme" and np.any(nearest_zero := effect * _SIGNS[sense][0] < 0):
        if with_parts:
            part("nearest_zero", nearest_zero * 1.0)
        warn(
            nearest_zero,
            "with the sense {sense} this is the effect nearest to zero; that suits a force which "
            "helps, but the worst effect has the other sense",
            sense=sense,
        )
    if symbol == "E_d":  # and not one of the two sides of a check
        _mark(effect, sense, factoring)
        if sense == "extreme":
            _doubt_relieving_traffic(effect, actions)
    if event := rules[0].event:
        warn(
            all(action.kind != event for action in arrangement.actions),
            "no action is of the kind {kind}",
            kind=event,
        )
    if showing():
        _show(sides[0] if takes_first else sides[-1], symbol)
    return effect


def _doubt_relieving_traffic(effect: Any, actions: Sequence[Action]) -> None:
    """Traffic can stand anywhere, so an effect of it that only relieves has the wrong sign."""
    for action in actions:
        if "traffic" in action.kind.casefold().split()[:1]:
            alike = (other.value * effect for other in actions if other.kind == action.kind)
            doubt(
                (action.value * effect < 0) & (reduce(np.maximum, alike) <= 0),
                "sense",
                "the traffic {name} relieves, and is left out; check its sign, or state the sense",
                throughout=True,
                name=action.name,
            )


def _mark(effect: Any, sense: Sense, factoring: Factoring) -> None:
    direction = np.sign(np.nan_to_num(effect)) if sense == "extreme" else _SIGNS[sense][0]
    mark(sense=direction, extreme=np.where(effect * direction < 0, -1, 1)[()])
    if factoring.set == "A":
        mark(limit_state="equilibrium")


def _worst(side: Sequence[Case]) -> Any:
    return reduce(np.maximum if side[0].sign > 0 else np.minimum, (case.effect for case in side))


def _name_the_case(
    governing: Sequence[tuple[Case, Any]], actions: Sequence[Action], with_parts: bool
) -> None:
    leading = expression = np.full(np.shape(governing[0][1]), "none", dtype=object)
    factors: dict[str, Any] = {action.name: np.zeros(leading.shape) for action in actions}
    for case, entries in governing:
        if np.any(entries):
            leading = np.where(entries, case.leader(), leading)
            expression = np.where(entries, case.rule.expression, expression)
            for term in case.terms():
                factor = term.direction * product(term.factors)
                factors[term.action.name] += np.where(entries & term.entries, factor, 0.0)
    if with_parts:
        part("expression", expression[()])
        part("leading", leading[()])
        for name, factor in factors.items():
            part(f"factor_{name}", factor[()])
    if len({case.rule.expression for case, _ in governing}) > 1:
        note("governing expression: {names}", names=", ".join(dict.fromkeys(expression.flat)))
    if names := [name for name in dict.fromkeys(leading.flat) if name != "none"]:
        note("leading action: {name}", name="; ".join(names))
    if never := [name for name, factor in factors.items() if not np.any(factor)]:
        note("left out, as relieving, excluded or with a zero factor: {names}", names=_list(never))
    if partly := [name for name, f in factors.items() if np.any(f) and not np.all(f)]:
        note("left out of some entries: {names}", names=_list(partly))


def _list(names: Sequence[str]) -> str:
    return ", ".join(names)


def _show(side: Sequence[Case], symbol: str) -> None:
    if len(side) == 1:
        _show_sum(side[0], symbol)
        return
    names = [f"{symbol}_{case.rule.expression[-2]}" for case in side]  # a or b
    lines = {name: _show_sum(case, name) for name, case in zip(names, side, strict=True)}
    show(symbol, f"{'max' if side[0].sign > 0 else 'min'}({_list(names)})", lines)


def _show_sum(case: Case, symbol: str) -> Any:
    terms = [term for term in case.terms() if product(term.factors)]
    operands: dict[str, Any] = {}
    names = {a: _add(operands, a.name, a.value) for a in (t.action for t in terms)}
    if not terms:
        first = case.arrangement.actions[0]
        return show(symbol, f"0 * {_add(operands, first.name, first.value)}", operands)
    symbols: dict[str, str] = {}
    text = ""
    for term in terms:
        own = []
        for name, factor in term.factors.items():
            wanted = name if _is_common(name, factor, terms) else f"{name}_{term.action.name}"
            if wanted not in symbols:
                symbols[wanted] = _add(operands, wanted, factor)
            own.append(symbols[wanted])
        text += f" {'+' if term.direction > 0 else '-'} {' * '.join([*own, names[term.action]])}"
    return show(symbol, text.removeprefix(" +").strip(), operands)


def _is_common(symbol: str, factor: Any, terms: Sequence[Term]) -> bool:
    return all(term.factors.get(symbol, factor) == factor for term in terms)


def _add(operands: dict[str, Any], wanted: str, value: Any) -> str:
    """Enters the value under a free name that a formula can hold."""
    letters = unicodedata.normalize("NFKC", wanted)
    name = "".join(c if c.isalpha() or c in "0123456789" else "_" for c in letters)
    if not name[0].isalpha():
        name = f"F_{name}"
    while name in operands or name in ("pi", "and", "or"):
        name += "_"
    operands[name] = value
    return name


def _warn_of_horizontal_forces(actions: Sequence[Action], factoring: Factoring) -> None:
    """The groups of traffic exclude each other, so gr2 never acts beside the parts of gr1a."""
    if {"traffic gr2", "traffic TS"} <= {action.kind for action in actions}:
        warn(
            bool(peek_national("gr1a_horizontal", factoring.structure)),
            "the national annex puts horizontal forces into gr1a too; add their share to TS",
        )


def _warn_of_opposites(arrangement: Arrangement) -> None:
    """Two winds of one size and opposite signs are alternatives, which a group would cancel."""
    bundles = (b for group in arrangement.groups if group.is_variable for b in group.bundles)
    for one, other in (pair for bundle in bundles for pair in combinations(bundle.actions, 2)):
        warn(
            (one.kind == other.kind) & (np.abs(one.value + other.value) < 0.05 * np.abs(one.value)),
            "{names} act against each other, and their group adds them up; if they are "
            "alternatives, write excludes in the place of group",
            names=_list([one.name, other.name]),
        )
