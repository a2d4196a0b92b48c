"""The ratings of ČSN 73 6222: the least over all girders, places and effects."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from attrs import evolve

from clausewise.clause import (
    RATING,
    SECONDARY,
    UNCONFIRMED,
    Attached,
    Check,
    Count,
    LineLoad,
    Mass,
    OrZero,
    PartialFactor,
    Role,
    Samples,
    assume,
    attach,
    clause,
    maximum,
    metres,
    note,
    part,
    phrase,
    recording,
    require,
    show,
    show_found,
    showing,
    sweep,
    tabulate,
    tonnes,
    warn,
    with_unit,
)

from ...csn736222.dynamics import dynamic_factor
from ...csn736222.standard import Frequency, state_source
from .cases import Combination
from .checks import Region, inner_place, loads_on, singled_out, state_place
from .deck import SHEAR, Deck
from .drawings import draw_rating
from .entries import Each, each
from .masses import ANY_MASS, Rating, RatingName, rated
from .search import Strength
from .standard import BRIDGE
from .strength import Strengths
from .traffic import TS
from .working import EFFECTS, LETTERS, UNITS, show_permanent, show_place, sign_of, tabulate_loads

_ALIKE = 0.995  # two searches for the same mass agree to this


@clause(
    BRIDGE,
    "rating",
    phrase("Load rating of the deck, by ČSN 73 6222"),
    basis=UNCONFIRMED,
    symbol="V",
    roles={"V": Role(meaning=RATING)},
    costly=True,
)
def deck_rating(
    rating: RatingName,
    deck: Attached[Each[Deck]],
    strength: Attached[Strengths],
    combinations: Attached[Each[Sequence[Combination]]],
    g: LineLoad | None = None,
    g_girders: Samples[LineLoad] | None = None,
    f: Frequency | None = None,
    delta_fixed: PartialFactor | None = None,
    in_full: bool = True,
    for_comparison: bool = False,
    only_section: Count | None = None,
    only_region: Region | None = None,
) -> OrZero[Mass]:
    """Bridge rating.

    Unrounded, and before the condition factor.
    """
    state_source()

    def rate(deck: Deck, strength: Strength, combinations: Any, g: float, *deltas: float) -> Rating:
        own = loads_on(deck, g if g_girders is None else g_girders)
        strength = singled_out(strength, only_section, only_region)
        return rated(rating, deck, strength, combinations, own, deltas)

    def by_lever_rule(found: Rating, strength: Strength, combinations: Any, *deltas: float) -> Any:
        if found.mass <= 0 or not (inner := found.worked.deck.hinged):
            return None
        own = found.worked.g[1:-1]
        hinged = rated(rating, inner, strength, combinations, own, deltas, [SHEAR])
        return hinged if hinged.mass < _ALIKE * found.mass else None

    _deltas = [] if rating == "V_e" else _dynamic_factors(f, delta_fixed)
    _found = each(rate, deck, strength, combinations, 0.0 if g is None else g, *_deltas)
    attach(_found)
    if in_full and recording() and strength.may_lack_links:
        strength.state_rules(SHEAR, each(Rating.shear_forces, _found, strength))
    if in_full and recording():
        _warn_of_spared_girders(each(by_lever_rule, _found, strength, combinations, *_deltas))
    draw_rating(_found.only if in_full else None, strength.sections)
    return _stated(rating, _found, in_full, for_comparison)


def _warn_of_spared_girders(hinged: Each[Rating]) -> None:
    for where, one in hinged.such_that(bool):
        warn(
            where,
            "by the lever rule, which is nearer the truth beside a support, the shear of girder "
            "{girder} at {at} allows only {V} before the condition factor; rigid cross-beams "
            "spare it",
            V=with_unit(np.floor(10 * max(one.mass, 0) / tonnes) / 10 * tonnes, "t"),
            **inner_place(one.worked.spot),
        )


def _dynamic_factors(f: Any, delta_fixed: Any) -> list[Any]:
    if delta_fixed is not None:
        assume("delta_fixed takes the place of the dynamic factors of Figure 8.1")
        return [delta_fixed] * 3
    return [sweep(dynamic_factor, f=f, loaded_lanes=lanes).value for lanes in "123"]


def _stated(rating: RatingName, found: Each[Rating], in_full: bool, for_comparison: bool) -> Any:
    mass = found.figure(lambda one: one.mass)
    if for_comparison:  # A level that gives no verdict must not hold up the one that does.
        warn(mass < 0, "nothing is left for traffic: the other loads exceed the resistance")
        mass = np.maximum(mass, 0)
    if (only := found.only) and mass < 0:
        require(
            False,
            "nothing is left for traffic: the other loads exceed the resistance in {effect} of "
            "girder {girder} at {at}",
            effect=EFFECTS[only.worked.spot.effect],
            girder=str(only.worked.spot.girder + 1),
            at=f"{only.worked.spot.at / metres:.4g} m",
        )
    require(~(mass < 0), "nothing is left for traffic: the other loads exceed the resistance")
    if recording():
        state_place(found)
        part("effect", each(lambda one: EFFECTS[one.worked.spot.effect], found).items[()])
        warn(
            found.where(lambda one: one.governing.case.is_one_axle) & (rating == "V_r"),
            "one axle governs, and takes the dynamic factor 1.40; that is the safe reading of "
            "ČSN 73 6222 8.3.1, and is unconfirmed",
        )
    if showing() and only:
        _show(only, in_full)
    return mass


def _show(found: Rating, in_full: bool) -> None:
    allowed, worked = found.governing, found.worked
    effect, sign = worked.spot.effect, sign_of(worked)
    letter, unit = LETTERS[effect], UNITS[effect]
    show_place(worked)
    note(
        "it is limited by {effect}, with {layout}",
        effect=EFFECTS[effect],
        layout=allowed.layout.name,
    )
    if allowed.is_sudden:
        note("a greater mass turns the moment there, and the other steel then counts in shear")
    elif 0 < allowed.mass < ANY_MASS:
        formula, operands = show_permanent(worked)
        if allowed.of_footways:
            formula += f" + {letter}_fd"
            operands[f"{letter}_fd"] = show_found(f"{letter}_fd", sign * allowed.of_footways, unit)
        operands[f"{letter}_Rd"] = with_unit(sign * worked.spot.resistance, unit)
        left = show("E_left", f"{letter}_Rd - ({formula})", operands)
        gamma_Q, delta = worked.case.combination.traffic[TS], allowed.case.delta
        per_tonne = show_found("E_1", sign * allowed.per_tonne / (gamma_Q * delta), unit)
        given = {"E_left": left, "gamma_Q": gamma_Q, "delta": delta, "E_1": per_tonne}
        is_raised = found.mass > allowed.mass * tonnes
        fits = "E_left / (gamma_Q * delta * E_1) * 1 [t]"
        show("V", f"max({fits}, {found.mass / tonnes:g} [t])" if is_raised else fits, given)
    if in_full:
        vehicle, *others = worked.case.terms
        terms = [vehicle._replace(multiple=vehicle.multiple * allowed.mass), *others]
        tabulate_loads(evolve(worked, case=evolve(worked.case, terms=terms)))
        _tabulate_layouts(found)


def _tabulate_layouts(found: Rating) -> None:
    rows = found.allowed
    tabulate(
        phrase(
            "The mass that each effect allows in each layout. A layout limits the rating only if "
            "that mass is less than its heaviest vehicle."
        ),
        {
            phrase("layout"): [row.layout.name for row in rows],
            phrase("effect"): [EFFECTS[row.worked.spot.effect] for row in rows],
            phrase("girder"): [str(row.worked.spot.girder + 1) for row in rows],
            "x": with_unit(np.round([row.worked.spot.at for row in rows], 3), "m"),
            phrase("case"): [row.case.name for row in rows],
            "delta": np.array([row.case.delta for row in rows]),
            "V": with_unit(np.array([max(row.mass, 0) * tonnes for row in rows]), "t"),
            phrase("heaviest"): [
                with_unit(row.layout.heaviest, "t") if row.layout.heaviest < np.inf else None
                for row in rows
            ],
        },
    )


@clause(
    BRIDGE,
    "required",
    phrase("Rating against the one that is required"),
    basis=SECONDARY,
    symbol="u",
    plausible={"V_required": ("1 t", "2000 t")},
)
def required_rating(V: OrZero[Mass], V_required: Mass) -> Check:
    """Bridge required."""
    return V_required / maximum(V, 0.01 * tonnes)
