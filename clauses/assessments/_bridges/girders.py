"""The deck of a girder bridge."""

from typing import Any, Literal

import numpy as np

from clausewise.clause import (
    SECONDARY,
    Amount,
    Attached,
    Factor,
    InfluenceSurfaces,
    InputError,
    Line,
    LineLoad,
    Moment,
    Number,
    Samples,
    Signed,
    Span,
    assume,
    attach,
    clause,
    doubt,
    metres,
    mm,
    phrase,
    tabulated,
    total,
    warn,
)

from ..._decks import Roadway
from ...beam_mechanics.across import by_lever_rule, by_rigid_cross_beams
from ...beam_mechanics.shares import check_girders
from ...en1991_2.lanes import lanes_of
from ...en1992_1_1.shear_symbols import Angle
from .deck import Deck
from .entries import each
from .layout import Description, check_beam, cuts_of, floats, state_scope, surfaces_of, zones_of
from .standard import BRIDGE

Distribution = Literal["rigid cross-beams", "lever rule", "own lines"]

_WIDEST_FOOTWAY = 5 * metres  # beyond the place where a kerb may lie


@clause(BRIDGE, "girders", phrase("Deck of girders"), basis=SECONDARY, symbol="L")
def girder_deck(
    spans: Samples[Span],
    y_girders: Samples[Signed[Span]],
    y_kerb: Signed[Span],
    w: Span,
    description: Attached[Description],
    distribution: Distribution = "rigid cross-beams",
    I_girders: Samples[Amount] | None = None,
    EI_spans: Samples[Factor] | None = None,
    y_lines: Samples[Signed[Span]] | None = None,
    shares: Samples[Number] | None = None,
    y_footways: Samples[Signed[Span]] | None = None,
    x_zones: Samples[Signed[Span]] | None = None,
    M_p: Samples[Signed[Moment]] | None = None,
    skew: Signed[Angle] = 0,
    radius: Span | None = None,
    g_girders: Samples[LineLoad] | None = None,
) -> Span:
    """Bridge girders.

    The length of the deck. Its influence surfaces go to the checks.
    """
    check_beam(spans, EI_spans, M_p)
    check_girders(y_girders, I_girders)
    _check_kerbs(y_girders, y_kerb, w)
    state_scope(spans, skew, radius)
    _state_distribution(distribution, spans, y_girders, I_girders)
    _lanes = lanes_of(w)
    _count = len(y_girders)
    if len(description.sections) not in (1, _count):
        raise InputError(f"section: give one for all girders, or one for each of the {_count}")
    if g_girders is not None and len(g_girders) not in (1, _count):
        raise InputError(f"g: give one load for all girders, or one for each of the {_count}")
    _zones = zones_of(description, x_zones, sum(floats(spans)), _count)

    def deck(y_kerb: float, w: float, lanes: float, lane_width: float) -> Deck:
        kerbs = (y_kerb, y_kerb + w)
        footways = _footways(y_footways, y_girders, kerbs)
        road = Roadway(*kerbs, int(lanes), lane_width, kerbs, footways, girders=floats(y_girders))
        start, end = np.min([kerbs, *road.footways]), np.max([kerbs, *road.footways])
        if distribution == "own lines":
            lines = _own_lines(y_lines, shares, _count, start, end)
        elif distribution == "lever rule":
            lines = by_lever_rule(floats(y_girders), start - mm, end + mm)
        else:
            stiffness = floats(I_girders) or (1.0,) * _count
            lines = by_rigid_cross_beams(floats(y_girders), stiffness, start - mm, end + mm)

        def under(lines: list[Line]) -> InfluenceSurfaces:
            across = tuple((floats(line.x), floats(line.eta)) for line in lines)
            return surfaces_of(floats(spans), across, floats(EI_spans) or (1.0,), cuts_of(_zones))

        def hinged() -> InfluenceSurfaces:
            return under(by_lever_rule(floats(y_girders), start - mm, end + mm)[1:-1])

        is_rigid = distribution == "rigid cross-beams" and _count > 2
        return Deck(
            floats(spans),
            under(lines),
            road,
            (description.sections * _count)[:_count],
            description.names,
            _zones,
            floats(M_p),
            by_lever_rule=hinged if is_rigid else None,
        )

    attach(each(deck, y_kerb, np.where(w >= 3 * metres, w, np.nan), *_lanes))
    return total(spans)


def _reach(y_girders: Any) -> tuple[float, float]:
    """One spacing beyond each outer girder."""
    return 2 * y_girders[0] - y_girders[1] - mm, 2 * y_girders[-1] - y_girders[-2] + mm


def _check_kerbs(y_girders: Any, y_kerb: Any, w: Any) -> None:
    left, right = _reach(y_girders)
    start, end = (np.ravel(y) for y in np.broadcast_arrays(y_kerb, y_kerb + w))
    for index in np.flatnonzero((start < left) | (end > right))[:1]:
        raise InputError(
            f"y_kerb and w put the carriageway from {start[index] / metres:g} m to "
            f"{end[index] / metres:g} m, more than one spacing beyond the girders at "
            f"{y_girders[0] / metres:g} m to {y_girders[-1] / metres:g} m; measure y_kerb from "
            "the origin of y_girders, and check the units"
        )
    # A carriageway that is typed too far inwards spares the outer girder.
    beside = np.maximum(y_kerb - y_girders[0], y_girders[-1] - y_kerb - w)
    warn(
        beside > 1.5 * metres,
        "an outer girder lies over 1.5 m outside the carriageway; check y_kerb, and give any "
        "footways",
    )


def _footways(
    y_footways: Any, y_girders: Any, kerbs: tuple[float, float]
) -> tuple[tuple[float, float], ...]:
    left, right = _reach(y_girders)
    found = [] if y_footways is None else list(map(tuple, y_footways.reshape(-1, 2).tolist()))
    for number, (start, end) in enumerate(found, 1):
        if not left - _WIDEST_FOOTWAY <= start < end - 100 * mm <= right + _WIDEST_FOOTWAY:
            raise InputError(
                f"footway {number} runs from {start / metres:g} m to {end / metres:g} m; give its "
                "left and its right edge, from the origin of y_girders"
            )
        if any(min(end, b) - max(start, a) > mm for a, b in (kerbs, *found[: number - 1])):
            raise InputError(
                f"footway {number} overlaps the carriageway or another footway; check its edges, "
                "y_kerb and w"
            )
    return tuple(found)


def _own_lines(y_lines: Any, shares: Any, count: int, start: float, end: float) -> list[Line]:
    if len(shares) != count * len(y_lines):
        raise InputError(f"distribution: shares needs a row for each of the {count} girders")
    if not (y_lines[0] <= start + 1e-3 * mm and end - 1e-3 * mm <= y_lines[-1]):
        raise InputError(
            f"distribution: y must reach from {start / metres:g} m to {end / metres:g} m, under "
            "the carriageway and the footways"
        )
    rows = shares.reshape(count, -1)
    doubt(
        rows.sum(axis=0).min() < 0.95 or np.abs(rows).max() > 5,
        "implausible",
        "the girders' shares of a load do not add up to 1; check the rows of shares",
    )
    doubt(
        rows[0, 0] < rows[0, -1] and rows[-1, 0] > rows[-1, -1],
        "implausible",
        "the outer girders take most of the loads on the far side; give the rows of shares from "
        "left to right",
    )
    return [tabulated(y_lines, row) for row in rows]


def _state_distribution(distribution: str, spans: Any, y_girders: Any, I_girders: Any) -> None:
    assume("wheels are point loads, and the shares are the same all along the bridge")
    if distribution == "rigid cross-beams":
        assume("the cross-section stays straight, and the girders have no torsional stiffness")
        warn(
            spans.min() < 2 * np.ptp(y_girders),
            "a span is under twice the distance of the outer girders, so rigid cross-beams can "
            "give the inner girders too little; compare with the lever rule",
        )
    elif I_girders is not None:
        raise InputError("I_girders serves only rigid cross-beams; take it out")
