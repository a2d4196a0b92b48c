"""The fatigue of a deck's longitudinal bars under load model 3, by EN 1992-2 annex NN."""

from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from clausewise.clause import (
    UNCONFIRMED,
    Attached,
    Check,
    Duration,
    Factor,
    Length,
    Line,
    LineLoad,
    OrZero,
    PartialFactor,
    Plan,
    Samples,
    Section,
    Sections,
    Stress,
    applies,
    assume,
    clause,
    metres,
    national,
    note,
    part,
    phrase,
    read_national,
    show_found,
    sweep,
    warn,
    years,
)

from ... import en1992_1_1 as ec2
from ... import en1992_2
from ..._decks import LORRY_WHEELS, Roadway
from ..._national_rules import require_rule
from ...en1991_2.fatigue import MODEL_3_AXLE, model_3_ordinates
from ...en1991_2.local_effects import joint_amplification
from ...en1992_1_1.fatigue import Detail, row_of
from ...en1992_1_1.sections.service import lasting_modulus, prestress_factors
from ...en1992_2.fatigue import AXLE_FACTORS, Pavement, Traffic
from .assessment import Assessment
from .checks import loads_on
from .deck import BENDING, Deck, Floats
from .entries import Each, each
from .reading import table_of
from .standard import BRIDGE

_REQUIRED = ("lambda_s1", "N_obs", "N_obs_all")
_WORDS = ("traffic", "pavement", "detail", "joints")
_OPTIONS = ("lambda_s1_support", "working_life", "D_mandrel", "phi", "creep", *_WORDS)
# The share of a span, beside an inner support, that counts as being at it. Our own judgement.
_AT_A_SUPPORT = 0.15
_LORRIES = ("1000", "1e8")


def plan_fatigue(plan: Plan, bridge: Assessment) -> None:
    """Adds the check of the table `fatigue`, or lists it as not covered."""
    given = plan.take("fatigue", False)
    if given is False:
        plan.not_covered(phrase("fatigue"), phrase("give the table fatigue"))
        return
    options = table_of("fatigue", given, _REQUIRED, _OPTIONS)
    named = {
        key: value if key in _WORDS else plan.give(f"fatigue_{key}", value)
        for key, value in options.items()
    }
    named |= {"deck": "layout", "sections": bridge.layout.sections}
    plan.step("fatigue", bar_fatigue, named, heading=phrase("Fatigue of the bars"))
    plan.not_covered(
        phrase("fatigue of links, tendons and concrete"), phrase("add steps of EN 1992-1-1 6.8")
    )


class _Worst(NamedTuple):
    """The place with the greatest equivalent range. The moments hold all factors on the axles."""

    girder: int
    x: float
    M_G: float
    k_axles: float
    Delta_phi_fat: float
    M_max: float
    M_min: float
    Delta_sigma: float
    lambda_s: float


@clause(
    BRIDGE,
    "fatigue",
    phrase("Fatigue of the bars, along the whole deck"),
    basis=UNCONFIRMED,
    symbol="eta",
    costly=True,
    plausible={
        **dict.fromkeys(("lambda_s1", "lambda_s1_support"), ("0.5", "3")),
        **dict.fromkeys(("N_obs", "N_obs_all"), _LORRIES),
        "working_life": ("1 years", "300 years"),
        "creep": ("0.1", "8"),
        **{key: ec2.fatigue_strength.standard.plausible[key] for key in ("D_mandrel", "phi")},
    },
)
def bar_fatigue(
    deck: Attached[Each[Deck]],
    sections: Sections,
    lambda_s1: Factor,
    N_obs: Factor,
    N_obs_all: Factor,
    lambda_s1_support: Factor | None = None,
    traffic: Traffic = "long distance",
    pavement: Pavement = "medium",
    working_life: Duration = 100 * years,
    detail: Detail | None = None,
    D_mandrel: Length | None = None,
    phi: Length | None = None,
    joints: bool = True,
    creep: OrZero[Factor] | None = None,
    g: LineLoad | None = None,
    g_girders: Samples[LineLoad] | None = None,
    gamma_F_fat: PartialFactor = national("gamma_F_fat"),
    gamma_S_fat: PartialFactor = national("gamma_S_fat"),
) -> Check:
    """Bridge fatigue.

    EN 1992-1-1 (6.71) at the worst place of any girder, for the stresses of the cracked section
    under the permanent load and fatigue load model 3.
    """
    require_rule("fatigue_models")
    applies(_has_bars(sections), "no section has bars, and tendons are not checked here")
    _state_assumptions(sections, joints)
    _life = {"N_obs": N_obs, "N_obs_all": N_obs_all, "working_life": working_life}
    k_2 = read_national(f"S_N.{row_of(detail, D_mandrel)}.k_2")
    lambda_span = en1992_2.lambda_s(
        lambda_s1=lambda_s1, k_2=k_2, traffic=traffic, pavement=pavement, **_life
    )
    if lambda_s1_support is None:
        lambda_support = lambda_span
    else:
        lambda_support = lambda_span * lambda_s1_support / lambda_s1
    _g = (0.0 if g is None else g), g_girders
    _found = _searched(deck, sections, _g, (lambda_span, lambda_support), joints, creep)
    Delta_sigma_Ec: Stress = _stated(_found)
    lambda_s = _found.figure(lambda worst: worst.lambda_s)
    Delta_sigma_S_equ = en1992_2.equivalent_range(lambda_s=lambda_s, Delta_sigma_Ec=Delta_sigma_Ec)
    Delta_sigma_Rsk = ec2.fatigue_strength(detail=detail, D_mandrel=D_mandrel, phi=phi)
    return gamma_F_fat * Delta_sigma_S_equ / (Delta_sigma_Rsk / gamma_S_fat)


def _has_bars(sections: Sections) -> bool:
    return any(not layer.is_tendon for section in sections for layer in section.layers)


def _state_assumptions(sections: Sections, joints: bool) -> None:
    note("the vehicle of EN 1991-2 4.6.4 drives in the worst lane, with a second where that adds")
    assume("the axles count 1.75 times within 0.15 spans of an inner support, and else 1.40 times")
    assume("the permanent load alone sets the mean stress, and the moment curve is not shifted")
    if joints:
        assume("both ends of the deck have an expansion joint; give joints = false otherwise")
    for section in sections:
        for layer in section.layers:
            warn(
                not layer.is_tendon and section.figure(layer.place, "loss", 0.0) > 0,
                "corrosion lowers the fatigue strength of bars, which is not counted here",
            )
        if section.is_prestressed:
            assume("the bars alone take the range of force, as if the tendons had no bond")


def _searched(
    deck: Each[Deck], sections: Sections, g: Any, lambdas: Any, joints: bool, creep: Any
) -> Each[_Worst]:
    moduli = [lasting_modulus(section, creep) for section in sections]
    factors = [prestress_factors(section) for section in sections]
    shape = np.broadcast_shapes(deck.items.shape, *map(np.shape, (*sections, *moduli)))

    def worst(deck: Deck, index: int, own_g: float, in_span: float, at_support: float) -> _Worst:
        permanent = sum(
            deck.permanent(deck.surfaces, loads_on(deck, own_g if g[1] is None else g[1]))
        )
        M_G, is_at_support = np.asarray(permanent)[0, BENDING], _is_at_a_support(deck)
        k_axles = np.where(is_at_support, AXLE_FACTORS["inner support"], AXLE_FACTORS["elsewhere"])
        D = np.maximum(np.minimum(deck.x, deck.x[-1] - deck.x), 0)
        amplified = sweep(joint_amplification, D_joint=D).value if joints else np.ones(len(D))
        sagging, hogging = k_axles * amplified * _moments(deck)
        M_max, M_min = M_G + sagging, M_G - hogging
        ranges = np.zeros(M_G.shape)
        for number, section in enumerate(sections):
            if np.any(own := deck.section_at == number):
                E_c = np.broadcast_to(moduli[number], shape).flat[int(index)]
                moments = np.stack([M_max[own], M_min[own]])
                one = section.entries(int(index), shape)
                ranges[own] = np.max([_range(one, E_c, moments, r) for r in factors[number]], 0)
        lambda_s = np.where(is_at_support, at_support, in_span)
        girder, place = np.unravel_index((lambda_s * ranges).round(6).argmax(), ranges.shape)
        figures = (deck.x, M_G, k_axles, amplified, M_max, M_min, ranges, lambda_s)
        return _Worst(
            int(girder) + 1, *(np.broadcast_to(f, ranges.shape)[girder, place] for f in figures)
        )

    return each(worst, deck, np.arange(int(np.prod(shape))).reshape(shape), g[0], *lambdas)


def _is_at_a_support(deck: Deck) -> Any:
    spans = np.array(deck.spans)
    beyond = deck.x[:, None] - np.cumsum(spans)[:-1]
    reach = _AT_A_SUPPORT * (1 + 1e-9)
    return np.any((beyond >= -reach * spans[:-1]) & (beyond <= reach * spans[1:]), axis=1)


@lru_cache(maxsize=4)
def _moments(deck: Deck) -> Floats:
    """The greatest sagging and hogging moments of model 3, as magnitudes, by girder and place."""
    lines = map(deck.surfaces.moment_line, range(len(deck.x)))
    along = np.abs([[model_3_ordinates(line, sign) for sign in (1, -1)] for line in lines]).T
    pressing, lifting = np.array([_shares(line, deck.road) for line in deck.surfaces.across]).T
    return np.asarray(
        MODEL_3_AXLE
        * np.maximum(pressing[:, None] * along[:, None], lifting[:, None] * along[::-1, None])
    )


def _shares(across: Line, road: Roadway) -> tuple[float, float]:
    """The most that a girder takes of a vehicle in the middle of a lane, and is lifted by it."""
    wheels = np.array(LORRY_WHEELS)
    first, last = road.start + road.lane_width / 2, road.end - road.lane_width / 2
    at_points = np.subtract.outer(across.x, wheels).ravel()
    hair = 1e-9 * metres  # to stand on either side of a jump
    axes = np.clip([first, last, *(at_points - hair), *(at_points + hair)], first, last)
    shares = across.at(axes[:, None] + wheels).mean(axis=1)
    return max(shares.max(), 0.0), max(-shares.min(), 0.0)


def _range(section: Section, E_c: float, moments: Floats, r: Any) -> Floats:
    """The greatest range of stress in any layer of bars, between two rows of moments."""
    plane, found = section.in_service(E_c, 0.0, moments, r), np.zeros(moments.shape[1])
    for layer in (one for one in section.layers if not one.is_tendon and one.A > 0):
        strain = plane.strain_at(layer.d)
        # Tendons bond less than bars. With no bond at all, the bars of that half take their force.
        half = [o for o in section.layers if (2 * o.d > section.h) == (2 * layer.d > section.h)]
        eta = sum(one.A for one in half) / sum(one.A for one in half if not one.is_tendon)
        rise = np.abs(np.diff(np.where(strain < 0, eta, 1) * strain, axis=0))[0]
        found = np.maximum(found, layer.E * rise)
    return found


def _stated(found: Each[_Worst]) -> Any:
    def shown(symbol: str, field: str, unit: str = "") -> Any:
        return show_found(symbol, found.figure(lambda worst: getattr(worst, field)), unit)

    part("girder", shown("girder", "girder"))
    part("at", shown("x", "x", "m"))
    shown("M_G", "M_G", "kNm")
    shown("k_axles", "k_axles")
    shown("Delta_phi_fat", "Delta_phi_fat")
    part("M_max", shown("M_max", "M_max", "kNm"))
    part("M_min", shown("M_min", "M_min", "kNm"))
    return found.figure(lambda worst: worst.Delta_sigma)
