"""The factors of the actions, and the load models that a deck is checked for."""

from collections.abc import Sequence
from typing import Any, Literal

import numpy as np

from clausewise.clause import (
    SECONDARY,
    UNCONFIRMED,
    Attached,
    Factor,
    Force,
    InputError,
    Loading,
    OrZero,
    PartialFactor,
    Samples,
    Share,
    Span,
    assume,
    attach,
    clause,
    current_structure,
    doubt,
    kN,
    metres,
    note,
    peek_national,
    phrase,
    read_national,
    require,
    show_found,
    smallest,
    sweep,
    tabulate,
    total,
    warn,
    with_unit,
)

from ..._decks import Roadway, Vehicle
from ..._national_rules import require_rule
from ...en1990 import rules
from ...en1990.rules import AnyConsequenceClass
from ...en1991_2 import deck as en1991
from ...en1991_2.road import RoadGroup, axle_factor, train_of
from ...en1991_2.standard import EN_1991_2
from .._expressions import expressions, for_strength
from .cases import Case, Combination, LoadModel, Term
from .entries import each
from .standard import BRIDGE

TS, UDL, FOOTWAY = "traffic TS", "traffic UDL", "traffic footway"
AXLE, FOOTWAYS_ALONE, VEHICLE = "traffic gr1b", "traffic gr3", "traffic gr5"
_ADJUSTMENTS = dict.fromkeys(
    ("alpha_Q1", "alpha_Q2", "alpha_Q3", "alpha_q1", "alpha_q2", "alpha_qr", "beta_Q"), ("0.2", "5")
)


class Kinds(tuple[str, ...]):
    """The kinds of traffic that a deck is checked for."""

    def __str__(self) -> str:
        return ", ".join(kind.removeprefix("traffic ") for kind in self)


@clause(BRIDGE, "factors", phrase("Factors of the actions"), basis=SECONDARY, symbol="gamma_G_sup")
def action_factors(
    kinds: Attached[Kinds],
    limit_state: Literal["ultimate", "serviceability"] = "ultimate",
    consequence_class: AnyConsequenceClass = "CC2",
    gamma_G: PartialFactor | None = None,
    gamma_Q: PartialFactor | None = None,
    xi: Share | None = None,
    is_adjusted: bool = False,
) -> Factor:
    """Bridge factors.

    Those of the annex's combination for set B, or of the three combinations in service.
    """
    if is_adjusted and consequence_class == "CC1":
        note("the target index allows for the small consequences, so CC1 lowers no factor again")
        consequence_class = "CC2"
    _typed = {"gamma_G": gamma_G, "gamma_Q": gamma_Q, "xi": xi}
    _given = for_strength(current_structure(), consequence_class, **_typed)
    _rules = expressions().fundamental["national"](_given)
    if limit_state == "serviceability":
        _rules = [rule for expression in expressions().in_service for rule in expression(_given)]
    return _attach_combinations(_rules, kinds)


def _attach_combinations(found: Sequence[rules.Rule], kinds: Kinds) -> Any:
    rows = [
        [rules.product(role("permanent")) for role in (rule.unfavourable, rule.favourable)]
        + [rules.product((rule.leading or rule.accompanying)(kind)) for kind in kinds]
        for rule in found
    ]

    def combinations(*factors: float) -> list[Combination]:
        table = np.reshape(factors, (len(found), -1)).tolist()
        return [
            Combination(rule.expression, upper, lower, dict(zip(kinds, traffic, strict=True)))
            for rule, (upper, lower, *traffic) in zip(found, table, strict=True)
        ]

    attach(each(combinations, *(1.0 * factor for row in rows for factor in row)))
    headings = ("G_sup", "G_inf", *(kind.removeprefix("traffic ") for kind in kinds))
    columns = {heading: [1.0 * row[n] for row in rows] for n, heading in enumerate(headings)}
    tabulate(
        phrase("The whole factor of each action, by EN 1990"),
        {phrase("expression"): [rule.expression for rule in found], **columns},
    )
    return 1.0 * rows[0][0]


@clause(
    BRIDGE,
    "LM1",
    phrase("Load model 1 on a deck"),
    basis=SECONDARY,
    symbol="Q_1",
    plausible={key: limits for key, limits in _ADJUSTMENTS.items() if key != "beta_Q"},
)
def load_model_1(
    kinds: Attached[Kinds],
    w: Span,
    road_group: RoadGroup = "1",
    alpha_Q1: Factor | None = None,
    alpha_Q2: OrZero[Factor] | None = None,
    alpha_Q3: OrZero[Factor] | None = None,
    alpha_q1: Factor | None = None,
    alpha_q2: Factor | None = None,
    alpha_qr: Factor | None = None,
) -> Force:
    """Bridge LM1.

    Group 1a of EN 1991-2, and where there are footways group 3.
    """
    _alphas: dict[str, Any] = {"alpha_Q1": alpha_Q1, "alpha_Q2": alpha_Q2, "alpha_Q3": alpha_Q3}
    _alphas |= {"alpha_q1": alpha_q1, "alpha_q2": alpha_q2, "alpha_qr": alpha_qr}
    _loads = sweep(en1991.lane_loads, with_parts=True, road_group=road_group, w=w, **_alphas)
    warn(
        road_group == "2" and peek_national("alpha_Q1.group_2", own=True) is None,
        "this annex has no groups of roads, so road_group changes nothing",
    )
    _Q = [_loads.value, _loads.parts["Q_2"], _loads.parts["Q_3"]]
    _q = [_loads.parts[name] for name in ("q_1", "q_2", "q_r")]
    _footway = [
        sweep(en1991.footway_load, alone=alone).value if FOOTWAY in kinds else 0.0
        for alone in (False, True)
    ]
    attach(each(_lanes_and_footways, *_Q, *_q, *_footway))
    tabulate(
        phrase("Loads of EN 1991-2 Table 4.2, with their adjustment factors"),
        {
            phrase("lane"): ["1", "2", phrase("3, and the rest")],
            "Q_k": [with_unit(Q, "kN") for Q in _Q],
            "q_k": [with_unit(q, "kN/m2") for q in _q],
        },
    )
    return _loads.value


def _lanes_and_footways(*loads: float) -> LoadModel:
    Q, q, (beside, alone) = np.array(loads[:3]), np.array(loads[3:6]), loads[6:]

    def cases(road: Roadway, combination: Combination) -> list[Case]:
        factors = combination.traffic
        on_axles, on_lanes, on_footways = factors[TS], factors[UDL], factors.get(FOOTWAY, 0.0)
        loading = en1991.load_model_1(
            road, tuple(on_axles * Q), tuple(on_lanes * q), on_footways * beside
        )
        found = [Case("gr1a", combination, [Term(loading, 1.0, on_axles, on_lanes, on_footways)])]
        if road.footways:
            crowd = Loading(strips=road.on_footways(alone))
            found.append(Case("gr3", combination, [Term.times(crowd, factors[FOOTWAYS_ALONE])]))
        return found

    return LoadModel(cases)


@clause(
    BRIDGE,
    "LM2",
    phrase("Load model 2 on a deck"),
    basis=UNCONFIRMED,
    symbol="Q_ak",
    plausible={key: _ADJUSTMENTS[key] for key in ("alpha_Q1", "beta_Q")},
)
def load_model_2(
    road_group: RoadGroup = "1", alpha_Q1: Factor | None = None, beta_Q: Factor | None = None
) -> Force:
    """Bridge LM2.

    The axle of EN 1991-2 4.3.3, or one of its wheels.
    """
    note("the axle of EN 1991-2 4.3.3, or one of its wheels, stands anywhere between the kerbs")
    if beta_Q is None and peek_national("beta_Q", own=True) is None:
        beta_Q = axle_factor(road_group, alpha_Q1)
    elif beta_Q is None:
        beta_Q = read_national("beta_Q")
    Q_ak = beta_Q * (400 * kN)

    def model(Q: float) -> LoadModel:
        return LoadModel(
            lambda road, combination: [
                Case("gr1b", combination, [Term.times(loading, combination.traffic[AXLE])])
                for loading in en1991.load_model_2(road, Q)
            ]
        )

    attach(each(model, Q_ak))
    return Q_ak


@clause(BRIDGE, "special", phrase("Special vehicle on a deck"), basis=UNCONFIRMED, symbol="W")
def special_vehicle(
    vehicle: Attached[str], spans: Samples[Span], dynamic_factor: PartialFactor | None = None
) -> Force:
    """Bridge special.

    A vehicle of EN 1991-2 Annex A.
    """
    require_rule("special_vehicles")
    note("a vehicle of EN 1991-2 Annex A, with axle lines 1.5 m apart")
    if dynamic_factor is None:
        dynamic_factor = en1991.special_vehicle_factor(L=with_unit(smallest(spans), "m"))
    _vehicle = en1991.special(vehicle)
    Q: Force = show_found("Q", np.array(_vehicle.axles.loads), "kN")
    attach(each(lambda factor: _alone(_vehicle, factor), dynamic_factor))
    return total(Q)


@clause(
    BRIDGE,
    "vehicle",
    phrase("Your own vehicle on a deck"),
    basis=UNCONFIRMED,
    symbol="W",
    plausible={
        "axle_loads": EN_1991_2.plausible["axle_loads"],
        "axle_spacings": ("0.1 m", "60 m"),  # of a road vehicle; those of a train may be wider
        "gauge": ("0.5 m", "20 m"),
    },
)
def own_vehicle(
    axle_loads: Samples[Force],
    dynamic_factor: PartialFactor,
    axle_spacings: Samples[Span] | None = None,
    gauge: Span = 2 * metres,
    vehicle_width: Span | None = None,
) -> Force:
    """Bridge vehicle.

    Each axle has two wheels, `gauge` apart. The vehicle is 0.5 m wider unless that is given.
    """
    _train = train_of(axle_loads, axle_spacings)
    if len(axle_loads) > 100:
        raise InputError("axle_loads: a vehicle may have at most 100 axles; shorten it")
    doubt(
        np.max(_train.loads) < 25 * kN,
        "implausible",
        "no axle weighs 25 kN; check the unit of axle_loads, since a tonne weighs 10 kN",
    )
    if vehicle_width is None:
        vehicle_width = gauge + 0.5 * metres
    require(gauge <= vehicle_width, "the wheels must lie within the vehicle's width")

    def model(gauge: float, width: float, factor: float) -> LoadModel:
        return _alone(Vehicle(_train.axles, width, (-gauge / 2, gauge / 2)), factor)

    attach(each(model, gauge, vehicle_width, dynamic_factor))
    return total(axle_loads)


def _alone(vehicle: Vehicle, dynamic_factor: float) -> LoadModel:
    assume("the vehicle has the bridge to itself, and drives anywhere between the kerbs")

    def cases(road: Roadway, combination: Combination) -> list[Case]:
        factor = dynamic_factor * combination.traffic[VEHICLE]
        return [Case("gr5", combination, [Term.times(vehicle.on(road, 1.0), factor)])]

    return LoadModel(cases, vehicle.width)
