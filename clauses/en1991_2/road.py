"""4.3: vertical loads on road bridges, as effects on an influence line."""

from typing import Any, Literal, TypeAlias

import numpy as np

from clausewise.clause import (
    SECONDARY,
    UNCONFIRMED,
    AreaLoad,
    Count,
    Effect,
    Factor,
    Force,
    Influence,
    InputError,
    LineLoad,
    LoadEffect,
    OrZero,
    Samples,
    Span,
    assume,
    clause,
    kN,
    mark,
    metres,
    part,
    peek_national,
    read_national,
    recording,
    showing,
    unit_constant,
    unshown,
    warn,
    where,
    with_unit,
)

from .._traffic import (
    AXLE,
    TANDEM,
    Sense,
    Train,
    adverse_area,
    as_area,
    ordinate_sum,
    placed,
    searched,
    show_axles,
    state_sense,
    state_share,
)
from .lanes import lanes_of, taken
from .standard import EN_1991_2

RoadGroup: TypeAlias = Literal["1", "2"]

kN_m2 = unit_constant("kN/m2")


@clause(
    EN_1991_2,
    "4.3.2 TS",
    "Load model 1, tandem systems",
    basis=SECONDARY,
    symbol="E_TS",
    alternatives=["w lane | share_1 share_2 share_3"],
)
def tandem_system(
    line: Influence,
    sense: Sense,
    w: Span | None = None,
    lane: Count | None = None,
    share_1: OrZero[Factor] | None = None,
    share_2: OrZero[Factor] | None = None,
    share_3: OrZero[Factor] | None = None,
    road_group: RoadGroup = "1",
    alpha_Q1: Factor | None = None,
    alpha_Q2: OrZero[Factor] | None = None,
    alpha_Q3: OrZero[Factor] | None = None,
) -> LoadEffect:
    """EN 1991-2 4.3.2 TS.

    The characteristic effect of the tandems of Table 4.2, side by side and complete, with their
    dynamic effect. Give w, or a lane, or the three shares. The part Q is the member's axle load.
    """
    _shares = taken({"share_1": share_1, "share_2": share_2, "share_3": share_3}, w, lane)
    _is_shared = share_1 is not None
    share_1, share_2, share_3 = _shares.values()
    _alphas = adjusted(road_group, alpha_Q1=alpha_Q1, alpha_Q2=alpha_Q2, alpha_Q3=alpha_Q3)
    alpha_Q1, alpha_Q2, alpha_Q3 = _alphas
    Q_1 = alpha_Q1 * (300 * kN)
    Q_2 = alpha_Q2 * (200 * kN)
    Q_3 = alpha_Q3 * (100 * kN)
    _warn(line, sense, _is_shared, Q_1, Q_2, Q_3)
    Q = share_1 * Q_1 + share_2 * Q_2 + share_3 * Q_3
    eta_TS: Effect = ordinate_sum(line, TANDEM, sense, "TS")
    return Q * eta_TS


@clause(
    EN_1991_2,
    "4.3.2 UDL",
    "Load model 1, uniform load",
    basis=SECONDARY,
    symbol="E_UDL",
    alternatives=["w lane | width_1 width_2 width_r"],
)
def uniform_load(
    line: Influence,
    sense: Sense,
    w: Span | None = None,
    lane: Count | None = None,
    width_1: OrZero[Span] | None = None,
    width_2: OrZero[Span] | None = None,
    width_r: OrZero[Span] | None = None,
    road_group: RoadGroup = "1",
    alpha_q1: Factor | None = None,
    alpha_q2: Factor | None = None,
    alpha_qr: Factor | None = None,
) -> LoadEffect:
    """EN 1991-2 4.3.2 UDL.

    The characteristic effect of the uniform loads of Table 4.2 on the adverse parts of the line,
    whose area is A. Give w, or a lane, or the three widths. The part q is the member's line load.
    """
    _widths = taken({"width_1": width_1, "width_2": width_2, "width_r": width_r}, w, lane)
    _is_shared = width_1 is not None
    width_1, width_2, width_r = _widths.values()
    _alphas = adjusted(road_group, w, alpha_q1=alpha_q1, alpha_q2=alpha_q2, alpha_qr=alpha_qr)
    alpha_q1, alpha_q2, alpha_qr = _alphas
    q_1: AreaLoad = alpha_q1 * (9 * kN_m2)
    q_2: AreaLoad = alpha_q2 * (2.5 * kN_m2)
    q_r: AreaLoad = alpha_qr * (2.5 * kN_m2)
    _warn(line, sense, _is_shared, q_1, q_2, q_r)
    q = width_1 * q_1 + width_2 * q_2 + width_r * q_r
    A = adverse_area(line, sense)
    return q * A


@clause(EN_1991_2, "4.3.3", "Load model 2, single axle", basis=SECONDARY, symbol="E_LM2")
def single_axle(
    line: Influence,
    sense: Sense,
    axle_share: Factor = 1,
    road_group: RoadGroup = "1",
    alpha_Q1: Factor | None = None,
    beta_Q: Factor | None = None,
) -> LoadEffect:
    """EN 1991-2 4.3.3.

    The characteristic effect, with its dynamic part. One wheel alone is half an axle.

    beta_Q: adjustment factor; if left out, alpha_Q1 or the annex's own
    """
    state_sense(line, sense)
    state_share(axle_share)
    if beta_Q is None:
        beta_Q = axle_factor(road_group, alpha_Q1)
    Q = axle_share * beta_Q * (400 * kN)
    eta_a: Effect = ordinate_sum(line, AXLE, sense, "a")
    return Q * eta_a


@clause(
    EN_1991_2,
    "4.3.4",
    "Special vehicle or train of your own",
    basis=UNCONFIRMED,
    symbol="E",
    structure="",
)
def special_vehicle(
    line: Influence,
    sense: Sense,
    axle_loads: Samples[Force],
    axle_spacings: Samples[Span] | None = None,
    q_train: OrZero[LineLoad] = 0,
    clear: OrZero[Span] | None = None,
    axle_share: Factor = 1,
    load_factor: OrZero[Factor] = 1,
) -> LoadEffect:
    """EN 1991-2 4.3.4.

    The section leaves special vehicles to the project, so no number here is the standard's. The
    train runs either way, and relieving axles count.

    axle_loads: from the front
    axle_spacings: from each axle to the next; none for a single axle
    q_train: uniform load on the adverse parts of the line
    clear: distance that q_train keeps from the outer axles; if left out, it runs under them
    axle_share: share of the axles and of q_train that the member takes
    load_factor: on all the loads: a dynamic factor, or a random one
    """
    assume("the loads are the user's own, and any dynamic effect is in load_factor")
    state_sense(line, sense)
    state_share(axle_share)
    if recording() and np.any(load_factor != 1):
        mark(level=None)  # the factor may hold a partial factor
    _axles = train_of(axle_loads, axle_spacings)
    _found = _own_placement(line, sense, _axles, q_train, clear)
    E_axles: LoadEffect = _found[0]
    A = as_area(line, _found[1])
    return load_factor * axle_share * (E_axles + q_train * A)


def adjusted(road_group: RoadGroup, w: Any = None, **given: Any) -> list[Any]:
    """The adjustment factors: as given, or else the annex's for a carriageway of the width w."""
    return [
        _national_factor(name, road_group, w) if value is None else value
        for name, value in given.items()
    ]


def axle_factor(road_group: RoadGroup, alpha_Q1: Any) -> Any:
    """beta_Q of load model 2: alpha_Q1, unless that is left to an annex which sets beta_Q."""
    if alpha_Q1 is None and peek_national("beta_Q", own=True) is not None:
        return read_national("beta_Q")
    return adjusted(road_group, alpha_Q1=alpha_Q1)[0]


def _national_factor(name: str, road_group: RoadGroup, w: Any) -> Any:
    of_group, narrow = f"{name}.group_{road_group}", f"{name}.two_lanes"
    if peek_national(narrow, own=True) is None:
        return read_national(of_group)
    if w is None:
        assume("the annex's factors for three lanes or more are taken; give w if there are fewer")
        return read_national(of_group)
    with unshown():
        is_narrow = lanes_of(w)[0] <= 2
    if np.ndim(is_narrow):
        return where(is_narrow, read_national(narrow), read_national(of_group))
    return read_national(narrow if is_narrow else of_group)


def _warn(line: Influence, sense: Sense, is_shared: bool, *loads: Any) -> None:
    state_sense(line, sense)
    warn(
        line.each(lambda one: one.length) > 200 * metres,
        "load model 1 is meant for loaded lengths under 200 m",
    )
    warn(
        is_shared & ((loads[0] < loads[1]) | (loads[1] < loads[2])),
        "a lane carries more than the one before it, so another order of the shares may be worse",
    )


def train_of(loads: Any, spacings: Any) -> Train:
    """The axles as one train. There must be one spacing fewer than loads."""
    gaps = [] if spacings is None else spacings.tolist()
    if len(gaps) != len(loads) - 1:
        raise InputError(
            f"there are {len(loads)} axle_loads and {len(gaps)} axle_spacings; give one spacing "
            "fewer than axles, each from an axle to the next"
        )
    return Train(tuple(loads.tolist()), tuple(np.cumsum([0.0, *gaps]).tolist()))


def _own_placement(line: Influence, sense: Sense, axles: Train, q: Any, clear: Any) -> Any:
    """The effect of the axles, and the area under the uniform load."""

    def train(q: float = 0.0, clear: float | None = None) -> Train:
        return Train(axles.loads, axles.offsets, q, clear)

    def search(index: float, *uniform: float) -> tuple[float, ...]:
        found = placed(line.lines[int(index)], train(*uniform), sense)
        return float(found.ordinates @ axles.loads), found.area, found.position

    # A uniform load that runs under the train has no say in where the train stands.
    uniform = () if clear is None else (q, clear)
    indices = np.arange(len(line.lines)).reshape(line.shape)
    E_axles, A, x = searched(
        search, 3, "a uniform load that keeps clear of the axles", indices, *uniform
    )
    part("x_a", with_unit(x, "m"))
    if showing():
        show_axles(line, train(*uniform), sense, "E_axles", "a", "kN")
    return E_axles, A
