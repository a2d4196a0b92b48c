"""The share of the traffic that a girder or a strip takes."""

from typing import Annotated, Any, TypeAlias

import numpy as np

from clausewise.clause import (
    LOAD_SHARE,
    SECONDARY,
    Amount,
    Count,
    Factor,
    Influence,
    InputError,
    Line,
    OrZero,
    Role,
    Samples,
    Signed,
    Span,
    assume,
    clause,
    count,
    doubt,
    measured_in,
    metres,
    mm,
    note,
    recording,
    require,
    show_found,
    tabulated,
    total,
)

from .._traffic import AXLE, SIGNS, TANDEM, VEHICLES, Sense, mark_sense, placed
from .lanes import Deck, between_kerbs, worst_shares
from .standard import MECHANICS

_PerLength: TypeAlias = Annotated[Amount, measured_in("1/m")]


@clause(
    MECHANICS,
    "effective width",
    "Share of a strip, by effective width",
    basis=SECONDARY,
    symbol="share_1",
)
def effective_width(
    b_strip: Span,
    b_effective: Span,
    w: Span,
    vehicle_width: Span | None = None,
    gauge: Span | None = None,
) -> OrZero[Factor]:
    """Mechanics effective width.

    Each load spreads evenly over b_effective, so the strip takes eta of every wheel within half
    that width of its axis, from which y is measured. The parts are those of a transverse line.

    b_strip: width of the strip
    b_effective: width that carries a wheel, all of it on the deck; the deck's width if the whole
        section shares the load evenly
    """
    require(b_strip <= b_effective, "the strip must not be wider than the effective width")
    assume("each load spreads evenly over the effective width")
    eta = b_strip / b_effective
    return worst_shares(_strip, w, vehicle_width, gauge, eta, b_effective)


def _strip(w: float, eta: float, b_effective: float) -> Deck:
    # The strip may lie anywhere, so the lanes are free to move past it. A wheel on the very edge
    # of the effective width counts.
    half, reach = abs(b_effective) / 2 * (1 + 1e-12) + 1e-9, min(abs(b_effective), w) / 2 + w
    line = tabulated([-half, half], [eta, eta])
    return Deck(line, -reach, reach, eta * min(b_effective, w))


@clause(
    MECHANICS,
    "rigid cross-beams",
    "Share of a girder, by rigid cross-beams (Courbon)",
    basis=SECONDARY,
    symbol="share_1",
)
def rigid_cross_beams(
    y_girders: Samples[Signed[Span]],
    girder: Count,
    y_kerb: Signed[Span],
    w: Span,
    I_girders: Samples[Amount] | None = None,
    vehicle_width: Span | None = None,
    gauge: Span | None = None,
    rho_lift: OrZero[Factor] | None = None,
) -> OrZero[Factor]:
    """Mechanics rigid cross-beams.

    A unit load at y gives the girder eta_0 + slope * (y - y_0). The parts are those of a
    transverse line.

    y_girders: positions of all the girders, from left to right, from any origin
    girder: number of the girder, from 1 at the left
    I_girders: their bending stiffnesses, or numbers in that ratio; if left out, all are equal
    """
    check_girders(y_girders, I_girders)
    require(girder <= count(y_girders), "the deck has no such girder")
    assume("the cross-section stays straight, and the girders have no torsional stiffness")
    r = _relative(y_girders, I_girders)
    y_0: Span = total(r * y_girders) / total(r)
    y_g: Span = _of(girder, y_girders)
    r_g = _of(girder, r)
    eta_0 = r_g / total(r)
    slope: _PerLength = r_g * (y_g - y_0) / total(r * (y_girders - y_0) ** 2)
    return worst_shares(
        _straight, w, vehicle_width, gauge, y_kerb, y_0, eta_0, slope, rho_lift=rho_lift
    )


def check_girders(y_girders: Any, I_girders: Any) -> None:
    """Refuses positions that are out of order, and stiffnesses that do not match them."""
    if len(y_girders) < 2 or np.any(np.diff(y_girders) <= 0):
        raise InputError(
            "y_girders needs two positions or more; give them from left to right, and not "
            "their spacings"
        )
    if I_girders is not None and len(I_girders) != len(y_girders):
        raise InputError("I_girders and y_girders differ in length; give each girder a stiffness")
    if recording():
        spacings = np.diff(y_girders)
        doubt(
            spacings.max() < 0.1 * metres or spacings.max() > 50 * metres,
            "implausible",
            "the girders are under 0.1 m or over 50 m apart; check the unit of y_girders",
        )


def _relative(y_girders: Any, I_girders: Any) -> Any:
    return np.ones(len(y_girders)) if I_girders is None else I_girders / I_girders.max()


def _of(girder: Any, values: Any) -> Any:
    return np.interp(np.round(girder), np.arange(1, len(values) + 1), values)


def _straight(w: float, y_kerb: float, y_0: float, eta_0: float, slope: float) -> Deck:
    y = y_kerb + np.array([-mm, w + mm])
    return between_kerbs(tabulated(y, eta_0 + slope * (y - y_0)), y_kerb, w)


@clause(
    MECHANICS,
    "transverse line",
    "Share of a member, from its transverse influence line",
    basis=SECONDARY,
    symbol="share_1",
)
def transverse_line(
    transverse: Influence,
    y_kerb: Signed[Span],
    w: Span,
    vehicle_width: Span | None = None,
    gauge: Span | None = None,
    rho_lift: OrZero[Factor] | None = None,
) -> OrZero[Factor]:
    """Mechanics transverse line.

    The lanes are those of EN 1991-2, each with wheels 2 m apart about its axis. K_j is the most
    that axles in j lanes give, B_j the greatest area under j lanes, and B the area under the
    carriageway. The parts share_1 to share_4, width_1, width_2 and width_r are their steps.

    transverse: the member's share of a unit load at each position across the deck
    """
    if not transverse.measured_like(""):
        raise InputError("the ordinates of transverse are shares; give them as plain numbers")
    y_from: Span = transverse.each(lambda one: one.x[0])
    y_to: Span = transverse.each(lambda one: one.x[-1])
    require(
        (y_from - 0.001 * mm <= y_kerb) & (y_kerb + w <= y_to + 0.001 * mm),
        "the transverse line must reach from kerb to kerb",
    )
    _lines = transverse.lines
    _indices = np.arange(len(_lines)).reshape(transverse.shape)

    def deck(w: float, y_kerb: float, index: float) -> Deck:
        return between_kerbs(_lines[int(index)], y_kerb, w)

    return worst_shares(deck, w, vehicle_width, gauge, y_kerb, _indices, rho_lift=rho_lift)


@clause(
    MECHANICS,
    "other sign",
    "Weight of the loads that lift a member",
    basis=SECONDARY,
    symbol="rho_lift",
    roles={"return": Role(meaning=LOAD_SHARE)},
)
def other_sign(line: Influence, sense: Sense) -> OrZero[Factor]:
    """Mechanics other sign.

    A load that lifts a member adds to its effect where the line along the bridge has the other
    sign. This is the greatest ratio of a load's effect there to its effect in this sense, over an
    axle, a tandem, a uniform load and the vehicles of ČSN 73 6222. It is 0 for a line of one sign.
    """
    mark_sense(line, sense)
    note("the greatest ratio over an axle, a tandem, a uniform load and the rating vehicles")
    _ratio = line.each(lambda one: _greatest_ratio(one, sense))
    require(
        np.isfinite(_ratio),
        "some load has an effect only of the other sense; check sense, or turn the signs of both "
        "lines to find the effect of the lifting loads",
    )
    return show_found("rho_lift", _ratio)


def _greatest_ratio(line: Line, sense: Sense) -> float:
    def effects(way: Sense) -> list[float]:
        trains = (AXLE, TANDEM, *VEHICLES.values())
        return [float(line.area(SIGNS[way])), *(placed(line, t, way).effect for t in trains)]

    pairs = zip(effects("min" if sense == "max" else "max"), effects(sense), strict=True)
    return max((-other / own if own else np.inf for other, own in pairs if other), default=0.0)
