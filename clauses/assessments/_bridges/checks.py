"""Bending or shear under one load model, at the worst place of the worst girder."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any, Literal, TypeAlias

import numpy as np
from attrs import evolve, frozen

from clausewise.clause import (
    UNCONFIRMED,
    Attached,
    Check,
    Count,
    Factor,
    LineLoad,
    OrZero,
    Samples,
    attach,
    clause,
    note,
    part,
    phrase,
    recording,
    require,
    show,
    show_found,
    showing,
    tabulate,
    warn,
    with_unit,
)

from .cases import Case, Combination, LoadModel, Worked
from .deck import BENDING, SHEAR, SIGNS, Deck, Floats
from .drawings import draw_check
from .entries import Each, each
from .search import NO_RESISTANCE, Spot, Spots, Strength, noise_in, spots, utilisation, worst
from .standard import BRIDGE
from .strength import Strengths
from .working import EFFECTS, LETTERS, UNITS, show_permanent, show_place, sign_of, tabulate_loads

EffectName: TypeAlias = Literal["bending", "shear"]
Region: TypeAlias = Literal["spans", "piers"]  # where the permanent load sags, and where it hogs


@frozen(eq=False)
class Finding:
    """The worst spot, and all the others with their design effects and utilisations."""

    worked: Worked
    E_d: float
    utilisation: float
    spots: Spots
    effects: Floats
    utilisations: Floats
    model: LoadModel

    @property
    def characteristic(self) -> float:
        """The worst effect of the model at the spot, with no partial factor and no psi."""
        worked = self.worked
        unfactored = Combination("", 1.0, 1.0, dict.fromkeys(worked.case.combination.traffic, 1.0))
        cases = self.model.cases(worked.deck.road, unfactored)
        return max(worked.of(case.traffic(worked.surfaces)) for case in cases)


def loads_on(deck: Deck, g: Any) -> Floats:
    """The permanent load of each girder."""
    return np.broadcast_to(np.asarray(g, dtype=float), len(deck.sections))


def singled_out(strength: Strength, section: Any, region: Region | None) -> Strength:
    """So that only the section of this number, counted from 1, may govern, and only there."""
    return evolve(
        strength,
        only_section=None if section is None else int(section) - 1,
        only_at_piers=None if region is None else region == "piers",
    )


@lru_cache(maxsize=4)
def _designs(
    deck: Deck, combinations: tuple[Combination, ...], model: LoadModel, g: tuple[float, ...]
) -> tuple[list[Case], list[Floats], Floats]:
    """The cases, their design effects, and the worst of those. Samples of a section share them."""
    cases = [case for combination in combinations for case in model.cases(deck.road, combination)]
    designs = [case.design(deck, deck.surfaces, np.array(g)) for case in cases]
    return cases, designs, np.max(designs, axis=0)


def _search(
    effect: int,
    deck: Deck,
    strength: Strength,
    combinations: Sequence[Combination],
    model: LoadModel,
    g: Floats,
) -> Finding:
    cases, designs, envelope = _designs(deck, tuple(combinations), model, tuple(g))
    found = spots(deck, strength, effect, envelope)
    by_case = np.array([found.of(design) for design in designs])
    effects, noise = by_case.max(axis=0), noise_in(by_case)
    utilisations = utilisation(effects, found.resistance, noise)
    index = worst(np.where(found.may_govern(strength), utilisations, -1))
    worked = Worked.at(found[index], deck, g, cases[int(by_case[:, index].argmax())])
    if recording():  # Samples do without, since it changes only the fourth digit.
        effects[index] = worked.design
        utilisations = utilisation(effects, found.resistance, noise)
    return Finding(worked, effects[index], utilisations[index], found, effects, utilisations, model)


def _worst_place(
    name: EffectName,
    deck: Each[Deck],
    strength: Strengths,
    combinations: Each[Sequence[Combination]],
    loads: Each[LoadModel],
    g: Any,
    g_girders: Any,
    *,
    gives_verdict: bool,
    in_full: bool = True,
    only_section: Any = None,
    only_region: Region | None = None,
) -> Any:
    effect = EFFECTS.index(name)

    def search(deck: Deck, strength: Strength, combinations: Any, model: Any, g: float) -> Any:
        if model.width > deck.road.width:
            return None
        own = loads_on(deck, g if g_girders is None else g_girders)
        strength = singled_out(strength, only_section, only_region)
        return _search(effect, deck, strength, combinations, model, own)

    def greatest(one: Finding) -> Floats:
        # The level of reliability may pass what fails here, and then rests on the same links.
        return one.spots.greatest(one.effects, carried=effect == SHEAR and not gives_verdict)

    require(
        ~(loads.figure(lambda one: one.width) > deck.figure(lambda one: one.road.width)),
        "the vehicle is wider than the carriageway",
    )
    found: Each[Finding] = each(
        search, deck, strength, combinations, loads, 0.0 if g is None else g
    )
    attach(found)
    if recording():
        letter, unit = LETTERS[effect], UNITS[effect]
        state_place(found)
        if in_full:
            strength.state_rules(effect, each(greatest, found))
            draw_check(found.only, strength.sections)
        for symbol, read in (
            (f"{letter}_Ed", lambda one: sign_of(one.worked) * one.E_d),
            (f"{letter}_Rd", lambda one: sign_of(one.worked) * one.worked.spot.resistance),
        ):
            part(symbol, with_unit(found.figure(read), unit))
    if showing() and found.only:
        _show(found.only, in_full)
    if recording() and effect == SHEAR and in_full:
        _warn_of_spared_girders(each(_by_lever_rule, found, strength, combinations))
    return found.figure(lambda one: min(one.utilisation, NO_RESISTANCE))


def _by_lever_rule(
    found: Finding, strength: Strength, combinations: Sequence[Combination]
) -> Finding | None:
    """A wheel beside a support goes into the girder below it, however stiff the cross-beams are."""
    if found.utilisation > 1 or not (inner := found.worked.deck.hinged):
        return None
    return _search(SHEAR, inner, strength, combinations, found.model, found.worked.g[1:-1])


def _warn_of_spared_girders(hinged: Each[Finding]) -> None:
    for where, one in hinged.such_that(lambda one: one.utilisation > 1):
        warn(
            where,
            "by the lever rule, which is nearer the truth beside a support, girder {girder} has "
            "the utilisation {u} in shear at {at}; rigid cross-beams spare it",
            u=round(float(one.utilisation), 2),
            **inner_place(one.worked.spot),
        )


def inner_place(spot: Spot) -> dict[str, Any]:
    """For a message, of a spot of `Deck.hinged`, whose first girder is the deck's second."""
    return {"girder": str(spot.girder + 2), "at": with_unit(round(spot.at, 3), "m")}


def state_place(found: Each[Any]) -> None:
    """The parts `girder` and `at`, of anything that has a worked case."""
    part("girder", found.figure(lambda one: one.worked.spot.girder + 1))
    part("at", with_unit(found.figure(lambda one: one.worked.spot.at), "m"))


def _show(found: Finding, in_full: bool) -> None:
    worked, effect = found.worked, found.worked.spot.effect
    letter, unit, sign = LETTERS[effect], UNITS[effect], sign_of(worked)
    show_place(worked)
    formula, operands = show_permanent(worked)
    traffic = sign * worked.of(worked.case.traffic(worked.surfaces))
    operands[f"{letter}_Qd"] = show_found(f"{letter}_Qd", traffic + 0.0, unit)
    sides = {
        f"{letter}_Ed": show(f"{letter}_Ed", f"{formula} + {letter}_Qd", operands),
        f"{letter}_Rd": with_unit(sign * worked.spot.resistance, unit),
    }
    if 0 < found.utilisation < NO_RESISTANCE:
        show("u", " / ".join(sides), sides)
    elif found.utilisation > 1:
        note("the section has no resistance in this sense")
    if in_full:
        tabulate_loads(worked)
        _tabulate_girders(found)


def _tabulate_girders(found: Finding) -> None:
    every, deck = found.spots, found.spots.deck
    letter, unit = LETTERS[every.effect], UNITS[every.effect]
    groups = (every.girder * len(deck.names) + every.section) * 2
    groups += every.sense * (every.effect == BENDING)
    members = (np.flatnonzero(groups == group) for group in np.unique(groups))
    rows = [own[worst(found.utilisations[own])] for own in members]
    rows = [row for row in rows if found.utilisations[row] > 1e-4]
    signs = SIGNS[every.side[rows]]
    columns = {
        phrase("girder"): [str(girder + 1) for girder in every.girder[rows]],
        phrase("section"): [deck.names[section] for section in every.section[rows]],
        "x": with_unit(every.at[rows].round(3), "m"),
        f"{letter}_Ed": with_unit(signs * found.effects[rows], unit),
        f"{letter}_Rd": with_unit(signs * every.resistance[rows], unit),
        phrase("utilisation"): found.utilisations[rows],
    }
    if len(rows) > 1:
        tabulate(
            phrase("The worst place of each section"),
            dict([*columns.items()][deck.is_slab :]),
            verbatim=["section"],
        )


@clause(
    BRIDGE,
    "check",
    phrase("The worst place of the deck"),
    basis=UNCONFIRMED,
    symbol="u",
    costly=True,
)
def deck_check(
    effect: EffectName,
    deck: Attached[Each[Deck]],
    strength: Attached[Strengths],
    combinations: Attached[Each[Sequence[Combination]]],
    loads: Attached[Each[LoadModel]],
    g: LineLoad | None = None,
    g_girders: Samples[LineLoad] | None = None,
) -> Check:
    """Bridge check.

    It is as unconfirmed as the shift of the moments, EN 1992-1-1 9.2.1.3 any.
    """
    return _worst_place(
        effect, deck, strength, combinations, loads, g, g_girders, gives_verdict=True
    )


@clause(
    BRIDGE,
    "utilisation",
    phrase("Utilisation, for comparison"),
    basis=UNCONFIRMED,
    symbol="u",
    costly=True,
)
def deck_utilisation(
    effect: EffectName,
    deck: Attached[Each[Deck]],
    strength: Attached[Strengths],
    combinations: Attached[Each[Sequence[Combination]]],
    loads: Attached[Each[LoadModel]],
    g: LineLoad | None = None,
    g_girders: Samples[LineLoad] | None = None,
    in_full: bool = False,
    only_section: Count | None = None,
    only_region: Region | None = None,
) -> OrZero[Factor]:
    """Bridge utilisation.

    The same at a level that does not give the verdict.
    """
    _options: dict[str, Any] = {
        "in_full": in_full,
        "only_section": only_section,
        "only_region": only_region,
    }
    return _worst_place(
        effect, deck, strength, combinations, loads, g, g_girders, gives_verdict=False, **_options
    )
