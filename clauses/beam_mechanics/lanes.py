"""Lanes and wheels, placed across the deck for the worst.

Each number of loaded lanes gets its own worst arrangement, and a lane's share is what it adds to
the one before. So the shares bound every arrangement of lanes whose loads fall from lane 1 on.
A load that lifts the member counts rho_lift times: it stands where the line along the bridge has
the other sign.
"""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from attrs import evolve, frozen
from numpy.typing import NDArray

from clausewise.clause import (
    InputError,
    Line,
    assume,
    metres,
    note,
    part,
    require,
    show,
    show_found,
    showing,
    with_unit,
)

from .._traffic import searched
from ..en1991_2.lanes import lanes_of

Floats: TypeAlias = NDArray[np.float64]

_GAUGE = 2 * metres
_AXLE_LANES, _UNIFORM_LANES = 4, 2
_GRID = 2001
_DIGITS = 6  # of an area in mm, so that equal areas compare equal
_WIDTHS = ("width_1", "width_2", "width_r")


@frozen(eq=False)
class Deck:
    """The transverse influence line, and the stretch of it that the lanes may stand on."""

    line: Line
    start: float
    end: float
    area: float  # of the line's positive parts under the carriageway
    rho_lift: float = 0.0

    def ordinates(self, wheels: Floats) -> Floats:
        """Under axles, with a row for each."""
        eta = self.line.at(wheels)
        return np.where(eta.sum(axis=1, keepdims=True) < 0, -self.rho_lift * eta, eta)

    @property
    def uplift(self) -> float:
        return -float(self.line.area(-1, self.start, self.end))


def between_kerbs(line: Line, y_kerb: float, w: float) -> Deck:
    """The carriageway on a girder's transverse influence line."""
    return Deck(line, y_kerb, y_kerb + w, float(line.area(1, y_kerb, y_kerb + w)))


def worst_shares(
    deck_of: Callable[..., Deck],
    w: Any,
    vehicle_width: Any,
    gauge: Any,
    *geometry: Any,
    rho_lift: Any = None,
) -> Any:
    """The share of lane 1, with the others as parts. `deck_of` takes w and the geometry."""
    if (vehicle_width is None) != (gauge is None):
        raise InputError("a single vehicle needs both vehicle_width and gauge; give both or none")
    assume("wheels are point loads, and the shares are the same all along the bridge")
    is_single = gauge is not None
    if is_single:
        require(vehicle_width <= w, "the vehicle is wider than the carriageway")
        require(gauge <= vehicle_width, "the wheels must lie within the vehicle's width")
        lanes = (1, vehicle_width, gauge)
    else:
        lanes = (*lanes_of(w), _GAUGE)

    def search(n: float, width: float, gauge: float, rho: float, w: float, *own: float) -> Floats:
        if not 0 < gauge <= width <= w:
            return np.full(8, np.nan)
        deck = evolve(deck_of(w, *own), rho_lift=rho)
        axles = [total for total, _ in _axles(deck, n, width, gauge)]
        areas = [total for total, _ in _uniform(deck, n, width)]
        whole = _whole(deck, areas[-1])
        return np.array([*np.diff([0, *axles]), *np.diff([0, *areas, whole]), deck.uplift])

    rho = 0.0 if rho_lift is None else rho_lift
    *found, uplift = searched(search, 8, "the deck's dimensions", *lanes, rho, w, *geometry)
    _allow_for_lift(uplift > 1e-6 * w, rho_lift)
    shares = {f"share_{number}": share for number, share in enumerate(found[:4], 1)}
    if is_single:
        shares = {"share_1": shares["share_1"]}
    else:
        shares |= {n: with_unit(v, "m") for n, v in zip(_WIDTHS, found[4:], strict=True)}
    for name, value in shares.items():
        part(name, value)
    if showing():
        _show(evolve(deck_of(w, *geometry), rho_lift=rho), lanes[0], lanes[1], lanes[2], is_single)
    return shares["share_1"]


def _allow_for_lift(is_lifted: Any, rho_lift: Any) -> None:
    if rho_lift is None:
        require(
            np.logical_not(is_lifted),
            "some loads lift the member, and can add to its effect; give rho_lift, by the clause "
            "Mechanics other sign",
        )
    elif np.any(is_lifted):
        assume("rho_lift belongs to the line and the sense that these shares are used with")
        note("where a load lifts the member, its ordinates count -rho_lift times")


def _axles(deck: Deck, n: float, width: float, gauge: float) -> list[tuple[float, Floats]]:
    """For one to four loaded lanes: the sum of the axles' shares, and where the wheels stand."""
    wheels = np.array([width - gauge, width + gauge]) / 2
    # Between straight pieces the extreme has a wheel at a point, or just beside a jump.
    beside = 1e-10 * (deck.end - deck.start) * np.array([-1, 0, 1])
    points = np.add.outer(np.subtract.outer(deck.line.x, wheels), beside).ravel()

    def share(edges: Floats) -> Floats:
        return np.asarray(deck.ordinates(edges[:, None] + wheels).mean(axis=1))

    found = _arranged(deck, n, _AXLE_LANES, width, points, share)
    return [(total, (edges[:, None] + wheels).ravel()) for total, edges in found]


def _uniform(deck: Deck, n: float, width: float) -> list[tuple[float, Floats]]:
    """For one and two loaded lanes: the area under them, and their left edges."""
    grid = np.linspace(deck.start, deck.end, _GRID)
    points = np.concatenate([deck.line.x, grid])

    def area(edges: Floats) -> Floats:
        down, up = (deck.line.area(sign, edges, edges + width) for sign in (1, -1))
        return (down - deck.rho_lift * up).round(_DIGITS)

    return _arranged(deck, n, _UNIFORM_LANES, width, points, area)


def _whole(deck: Deck, under_lanes: float) -> float:
    whole = deck.area + deck.rho_lift * deck.uplift
    return whole if whole - under_lanes > 10.0 ** (1 - _DIGITS) else under_lanes


def _arranged(
    deck: Deck, n: float, most: int, width: float, points: Floats, value: Callable[[Floats], Floats]
) -> list[tuple[float, Floats]]:
    """The greatest total of up to 1, 2, ... `most` lanes that do not overlap, and their edges."""
    first, last, slack = deck.start, deck.end - width, 1e-12 * (deck.end - deck.start)
    edges = np.add.outer([*points, first, last], width * np.arange(-most, most + 1)).ravel()
    edges = np.unique(edges[(first - slack <= edges) & (edges <= last + slack)]).clip(first, last)
    own = value(edges)
    neighbour = np.searchsorted(edges, edges - width + slack, side="right") - 1
    # totals[j][i]: the most that j + 1 lanes give, with the last of them at edges[i].
    totals, best, found = [own], (0.0, np.empty(0)), []
    for count in range(1, most + 1):
        if count <= n and totals[-1].max() > best[0] * (1 + 1e-8):
            chosen = [int(np.argmax(totals[-1]))]
            for earlier in totals[-2::-1]:
                chosen.append(int(np.argmax(earlier[: neighbour[chosen[-1]] + 1])))
            best = float(totals[-1].max()), edges[chosen[::-1]]
        found.append(best)
        before = np.maximum.accumulate(totals[-1])[neighbour]
        totals.append(np.where(neighbour >= 0, own + before, -np.inf))
    return found


def _show(deck: Deck, n: float, width: float, gauge: float, is_single: bool) -> None:
    K: dict[str, Any] = {}
    for j, (_, wheels) in enumerate(_axles(deck, n, width, gauge), 1):
        if len(wheels) == 2 * j:
            y = show_found(f"y_wheels_{j}", wheels.round(3), "m")
            ordinates = deck.ordinates(wheels.reshape(j, 2)).ravel()
            eta = {f"eta_wheels_{j}": show_found(f"eta_wheels_{j}", ordinates, y=y)}
            K[f"K_{j}"] = show(f"K_{j}", f"sum(eta_wheels_{j}) / 2", eta)
    if not is_single:
        B = {}
        for j, (area, edges) in enumerate(_uniform(deck, n, width), 1):
            if len(edges):
                show_found(f"y_lanes_{j}", (edges[:, None] + [0, width]).ravel().round(3), "m")
            B[f"B_{j}"] = show_found(f"B_{j}", area, "m")
        B["B"] = show_found("B", _whole(deck, B["B_2"]), "m")
        for name, formula in zip(_WIDTHS, ("B_1", "B_2 - B_1", "B - B_2"), strict=True):
            show(name, formula, {key: B[key] for key in formula.split(" - ")})
        for j in range(2, _AXLE_LANES + 1):
            pair = {key: K[key] for key in (f"K_{j}", f"K_{j - 1}") if key in K}
            if f"K_{j}" in K:
                show(f"share_{j}", " - ".join(pair), pair)
            else:
                show_found(f"share_{j}", 0.0)
    if "K_1" in K:
        show("share_1", "K_1", {"K_1": K["K_1"]})
