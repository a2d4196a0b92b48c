"""Chapter 7: the characteristic effects of the rating vehicles, with their dynamic factors."""

from typing import Literal

from clausewise.clause import (
    SECONDARY,
    AreaLoad,
    Effect,
    Factor,
    Influence,
    LoadEffect,
    Mass,
    OrZero,
    PartialFactor,
    Span,
    clause,
    kN,
    maximum,
    minimum,
    tonnes,
    unit_constant,
    warn,
    where,
)

from .._traffic import (
    AXLE,
    TANDEM,
    VEHICLES,
    Sense,
    Train,
    adverse_area,
    mark_sense,
    ordinate_sum,
    state_sense,
    state_share,
)
from ..en1991_2.lanes import taken
from .dynamics import delta_of
from .standard import CSN_73_6222, WHOLE_OR_SHARES, Frequency, state_source

m2 = unit_constant("m2")
kN_m2 = unit_constant("kN/m2")

_REAR = {"1": Train((2.0,), (0.0,)), "2": TANDEM}


@clause(
    CSN_73_6222,
    "7.1 layout",
    "Normal traffic in one layout",
    basis=SECONDARY,
    symbol="E",
    alternatives=[WHOLE_OR_SHARES],
)
def normal_layout(
    line: Influence,
    sense: Sense,
    V_n: OrZero[Mass],
    rear_axles: Literal["1", "2"],
    f: Frequency | None = None,
    w: Span | None = None,
    share_1: OrZero[Factor] | None = None,
    share_2: OrZero[Factor] | None = None,
    share_3: OrZero[Factor] | None = None,
    share_4: OrZero[Factor] | None = None,
    width_1: OrZero[Span] | None = None,
    width_2: OrZero[Span] | None = None,
    width_r: OrZero[Span] | None = None,
    delta_fixed: PartialFactor | None = None,
) -> LoadEffect:
    """ČSN 73 6222 7.1 layout.

    The effect is in proportion to V_n. It is the worst of E_1, E_2 and E_3, with vehicles in one,
    two and all lanes; the rest of the carriageway always carries v_n. Give w, or all the shares
    and widths.

    V_n: mass of a vehicle in lanes 1 and 2
    rear_axles: 2 for a tandem of 50 v_n, 1 for a single axle of 100 v_n
    """
    state_source()
    state_sense(line, sense)
    _given = {"share_1": share_1, "share_2": share_2, "share_3": share_3, "share_4": share_4}
    _given |= {"width_1": width_1, "width_2": width_2, "width_r": width_r}
    share_1, share_2, share_3, share_4, width_1, width_2, width_r = taken(_given, w).values()
    delta_1 = delta_of(f, delta_fixed, "1")
    delta_2 = delta_of(f, delta_fixed, "2")
    delta_3 = delta_of(f, delta_fixed, "3")
    v_n: AreaLoad = 3 / 4 * (10 * kN) * (V_n / tonnes) / (100 * m2)
    Q = 50 * m2 * v_n
    eta_rear: Effect = ordinate_sum(line, _REAR[rear_axles], sense, "rear")
    eta_a: Effect = ordinate_sum(line, AXLE, sense, "a")
    A = adverse_area(line, sense)
    q_1 = v_n * (2.5 * width_1 + width_2 + width_r)
    q_2 = v_n * (2.5 * (width_1 + width_2) + width_r)
    E_1 = delta_1 * (share_1 * Q * eta_rear + q_1 * A)
    E_2 = delta_2 * ((share_1 + share_2) * Q * eta_rear + q_2 * A)
    E_3 = delta_3 * (Q * ((share_1 + share_2) * eta_rear + (share_3 + share_4) * eta_a) + q_2 * A)
    return maximum(E_1, E_2, E_3) if sense == "max" else minimum(E_1, E_2, E_3)


@clause(
    CSN_73_6222,
    "7.1",
    "Effect of normal traffic",
    basis=SECONDARY,
    symbol="E_n",
    alternatives=[WHOLE_OR_SHARES],
)
def normal_effect(
    line: Influence,
    sense: Sense,
    V_n: OrZero[Mass],
    f: Frequency | None = None,
    w: Span | None = None,
    share_1: OrZero[Factor] | None = None,
    share_2: OrZero[Factor] | None = None,
    share_3: OrZero[Factor] | None = None,
    share_4: OrZero[Factor] | None = None,
    width_1: OrZero[Span] | None = None,
    width_2: OrZero[Span] | None = None,
    width_r: OrZero[Span] | None = None,
    delta_fixed: PartialFactor | None = None,
    envelope: bool = True,
) -> LoadEffect:
    """ČSN 73 6222 7.1.

    Vehicles under 16 t have a single rear axle, and heavier ones a tandem. Give w, or all the
    shares and widths.

    V_n: mass of a vehicle in lanes 1 and 2
    """
    mark_sense(line, sense)
    _deck = {"share_1": share_1, "share_2": share_2, "share_3": share_3, "share_4": share_4}
    _deck |= {"width_1": width_1, "width_2": width_2, "width_r": width_r}
    _deck = taken(_deck, w) | {"f": f, "delta_fixed": delta_fixed}
    V_single = minimum(V_n, 16 * tonnes)
    E_single = normal_layout(line, sense, V_single, "1", **_deck)
    E_tandem = normal_layout(line, sense, V_n, "2", **_deck)
    if not envelope:
        warn_of_drop()
        return where(V_n < 16 * tonnes, E_single, E_tandem)
    if sense == "max":
        return where(V_n < 16 * tonnes, E_single, maximum(E_single, E_tandem))
    return where(V_n < 16 * tonnes, E_single, minimum(E_single, E_tandem))


@clause(CSN_73_6222, "7 vehicle", "One vehicle in one layout", basis=SECONDARY, symbol="E")
def vehicle_layout(
    line: Influence,
    sense: Sense,
    V: OrZero[Mass],
    axles: Literal["2", "3", "6", "9"],
    delta: PartialFactor,
    axle_share: OrZero[Factor] = 1,
) -> LoadEffect:
    """ČSN 73 6222 7 vehicle.

    The effect is in proportion to V. The vehicle runs either way, and relieving axles count.

    V: mass of the vehicle; a tonne weighs 10 kN
    axles: 2 (1/4 and 3/4, 3 m apart), 3 (1/4, 3/8 and 3/8, at 2.4 m and 1.2 m), or 6 or 9 equal
        ones 1.5 m apart
    delta: dynamic factor
    """
    state_source()
    state_sense(line, sense)
    state_share(axle_share)
    W = 10 * kN * (V / tonnes)
    eta_v: Effect = ordinate_sum(line, VEHICLES[axles], sense, "v")
    return delta * axle_share * W * eta_v


@clause(CSN_73_6222, "7.2", "Effect of the exclusive vehicle", basis=SECONDARY, symbol="E_r")
def exclusive_effect(
    line: Influence,
    sense: Sense,
    V_r: OrZero[Mass],
    f: Frequency | None = None,
    share_light: OrZero[Factor] = 1,
    share_heavy: OrZero[Factor] = 1,
    delta_fixed: PartialFactor | None = None,
    envelope: bool = True,
) -> LoadEffect:
    """ČSN 73 6222 7.2.

    The vehicle has two axles up to 16 t, three up to 50 t, and six above.

    V_r: mass of the only vehicle on the bridge
    """
    mark_sense(line, sense)
    delta_1 = delta_of(f, delta_fixed, "1")
    V_2 = minimum(V_r, 16 * tonnes)
    E_2 = vehicle_layout(line, sense, V_2, "2", delta_1, share_light)
    V_3 = minimum(V_r, 50 * tonnes)
    E_3 = vehicle_layout(line, sense, V_3, "3", delta_1, share_light)
    E_6 = vehicle_layout(line, sense, V_r, "6", delta_1, share_heavy)
    if not envelope:
        warn_of_drop()
        return where(V_r <= 16 * tonnes, E_2, where(V_r <= 50 * tonnes, E_3, E_6))
    E_23 = maximum(E_2, E_3) if sense == "max" else minimum(E_2, E_3)
    E_236 = maximum(E_23, E_6) if sense == "max" else minimum(E_23, E_6)
    return where(V_r <= 16 * tonnes, E_2, where(V_r <= 50 * tonnes, E_23, E_236))


@clause(CSN_73_6222, "7.3", "Effect of the exceptional vehicle", basis=SECONDARY, symbol="E_e")
def exceptional_effect(
    line: Influence, sense: Sense, V_e: OrZero[Mass], share_heavy: OrZero[Factor] = 1
) -> LoadEffect:
    """ČSN 73 6222 7.3.

    V_e: mass of the nine-axle transport, which has the bridge and its footways to itself
    """
    mark_sense(line, sense)
    delta = 1.05
    return vehicle_layout(line, sense, V_e, "9", delta, share_heavy)


@clause(CSN_73_6222, "Table 7.1", "Effect of the footway load", basis=SECONDARY, symbol="E_f")
def footway_effect(line: Influence, sense: Sense, width_f: OrZero[Span]) -> LoadEffect:
    """ČSN 73 6222 Table 7.1.

    It acts with normal traffic and with the exclusive vehicle, and has no dynamic factor.

    width_f: width of the footways whose load the member takes
    """
    state_source()
    state_sense(line, sense)
    A = adverse_area(line, sense)
    return 2.5 * kN_m2 * width_f * A


def warn_of_drop() -> None:
    """Warns that the effect drops where the vehicle gains an axle."""
    warn(True, "without the envelope, a lighter vehicle with fewer axles can have a greater effect")
