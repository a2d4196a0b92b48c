"""The governing case of a deck, drawn: its loads across the deck and along it, and the envelope."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from clausewise.clause import Line, Placing, Sections, Sketch, draw, phrase

from ..._decks import Roadway
from .cases import Term, Worked
from .deck import BENDING, SIGNS, Floats
from .masses import ANY_MASS
from .search import Spots
from .working import LETTERS, UNITS, sign_of

_LEFT, _WIDTH = 22, 124  # of the beam on the sheet
_LEAST = 1e-6  # of an ordinate or a width that counts


class _Placed(NamedTuple):
    term: Term
    placing: Placing

    def axle_loads(self, lane: Any) -> Floats:
        """Without their factor, as the table of the placing has them."""
        multiple = self.term.multiple * lane.factor / (self.term.on_axles or 1)
        return np.asarray(multiple * np.array(lane.axles.loads))

    def pressure(self, q: float, name: str = "") -> float:
        factor = self.term.on_footways if name == "footway" else self.term.on_lanes
        return self.term.multiple * q / (factor or 1)


def draw_check(found: Any, sections: Sections) -> None:
    """`found` is the finding of a check, or None for a sweep."""
    if found is not None:
        _draw_loads(found.worked, found.worked.case.terms, sections)
        draw(
            "Along the girder or strip that governs: the envelope of the design effects (hatched), "
            "the resistance (dashed) and the worst place.",
            partial(_paint_envelope, found.worked, found.spots, found.effects, found.E_d),
        )


def draw_rating(found: Any, sections: Sections) -> None:
    """With the vehicle at the mass that is allowed. `found` is None for a sweep."""
    if found is not None and 0 < found.governing.mass < ANY_MASS:
        vehicle, *others = found.worked.case.terms
        heavy = vehicle._replace(multiple=vehicle.multiple * found.governing.mass)
        _draw_loads(found.worked, [heavy, *others], sections)


def _draw_loads(worked: Worked, terms: Sequence[Term], sections: Sections) -> None:
    spot = worked.spot

    def placed() -> list[_Placed]:
        where = (spot.side, spot.effect, spot.girder, worked.place)
        return [_Placed(term, worked.surfaces.placing(term.loading, *where)) for term in terms]

    if worked.deck.road.girders:  # The strip of a slab has no place across the deck.
        draw(
            "Across the deck, in m: the loads that govern, without their factors, and the dark "
            "girder's share of a load.",
            lambda sheet: _paint_across(worked, placed(), sections, sheet),
        )
    draw(
        "Along the deck, in m: the axles that govern on the influence line, which is hatched "
        "under uniform loads.",
        lambda sheet: _paint_along(worked, placed(), sheet),
    )


def _paint_across(worked: Worked, loads: list[_Placed], sections: Sections, sheet: Sketch) -> None:
    deck, spot, road = worked.deck, worked.spot, worked.deck.road
    numbers = deck.section_at[:, np.abs(deck.x - spot.at).argmin()].copy()
    numbers[spot.girder] = spot.section
    girders = [(y, sections[number]) for y, number in zip(road.girders, numbers, strict=True)]
    edges = [y + own for y, one in girders for ring in one.outline.rings for own, _ in ring]
    edges += [*road.paved, *(edge for footway in road.footways for edge in footway)]
    ends, h = (min(edges), max(edges)), max(one.h for _, one in girders)
    view = sheet.view((_LEFT, 0, _WIDTH, 14), ends, (0, h), to_scale=True)
    for number in sorted(range(len(girders)), key=lambda number: number == spot.girder):
        y, section = girders[number]
        view.section(section, y, "dark" if number == spot.girder else "grey")
        sheet.text(
            view.at(y, h)[0], view.at(y, h)[1] + 4.5, "{name}", "below", name=str(number + 1)
        )
    for pair in pairwise(road.girders):
        if np.ptp(view.at(pair, h)[0]) > 7:
            view.dimension(pair, h, 4, "m")
    # Across as the deck, and down in millimetres of the sheet.
    (left, right), (_, bottom) = view.at(ends, (0, h))
    above = sheet.view((left, 0, right - left, 1), ends, (0, 1))
    above.line(ends, 0)
    line = worked.surfaces.across[spot.girder]
    for one in loads:
        _loads_across(above, one, line, road)
    for edge in (*road.paved, *(edge for footway in road.footways for edge in footway)):
        above.line(edge, (0, -3), "thick")
    above.dimension(road.paved, -15, -3, "m")
    _shares(sheet, (left, bottom + 9, right - left, 6), ends, line, loads)


def _shares(
    sheet: Sketch, box: Sequence[float], ends: Sequence[float], line: Line, loads: list[_Placed]
) -> None:
    """The line across the deck, with its ordinates under the wheels."""
    y = np.clip(line.x, ends[0], ends[1])
    eta = np.where(y == line.x, line.eta, line.at(y))
    view = sheet.view(box, ends, (min(eta.min(), 0), eta.max()))
    view.line([y[0], *y, y[-1]], [0, *eta, 0], "white")
    lanes = (lane for one in loads for lane in one.placing.lanes if len(lane.positions))
    last_figure = -np.inf
    for wheel in sorted(placed.y + offset for placed in lanes for offset in placed.lane.wheels):
        share = float(line.at(wheel))
        view.line(wheel, (0, share), "thin")
        across, down = view.at(wheel, max(share, 0))
        is_crowded = across - last_figure < 9
        if abs(share) > 5e-3:
            sheet.text(across, down + 3 * is_crowded, "{share}", "below", share=round(share, 2))
            last_figure = last_figure if is_crowded else across


def _loads_across(view: Sketch, loads: _Placed, line: Line, road: Roadway) -> None:
    def block(start: float, end: float, top: float, bottom: float) -> bool:
        """A uniform load, on the parts of a stretch where it does harm."""
        signs = [s for s, area in zip((1, -1), loads.placing.areas, strict=True) if abs(area) > 1]
        parts = [part for sign in signs for part in _parts(line, sign, start, end)]
        for a, b in parts:
            view.line([a, b, b, a], [top, top, bottom, bottom], "hatched")
        return bool(parts)

    level = -7.0
    for strip, _ in loads.placing.strips:
        if strip.q and block(strip.start, strip.end, -1.3, 0):
            q = (loads.pressure(strip.q, strip.name), "kN/m2")
            # A footway's figure stands beside the deck, and the carriageway's over it.
            if strip.name == "footway":
                if strip.start < road.start:
                    view.text(strip.start, -2, "{q} ", "left", q=q)
                else:
                    view.text(strip.end, -2, " {q}", "right", q=q)
            else:
                middle = (strip.start + strip.end) / 2
                view.text(middle, -21.5, "{kind}: {q}", "above", kind=strip.name, q=q)
    for placed in loads.placing.lanes:
        lane, half = placed.lane, loads.term.loading.width / 2
        start, end = placed.y - half, placed.y + half
        view.line([start, start, end, end], [-3, level, level, -3], "thin")
        text, total = [], loads.axle_loads(lane).sum() * bool(len(placed.positions))
        for wheel in lane.wheels if total else ():
            view.arrow(placed.y + wheel, 0, 0, 6)
        text += ["{total}"] * bool(total)
        text += ["+{q}"] * bool(lane.q and block(start, end, -2.8, -1.3))
        values = {"total": (total, "kN"), "q": (loads.pressure(lane.q), "kN/m2")}
        name = phrase("lane {name}") if lane.name.isdigit() else "{kind}"
        for row, own in enumerate([name, *text]):
            view.text(
                placed.y, level - 3.2 * row, own, "above", name=lane.name, kind=lane.name, **values
            )


def _parts(line: Line, sign: int, start: float, end: float) -> Iterator[tuple[float, float]]:
    """The stretches between two positions in which a line has this sign."""
    x, eta = line.part(sign)
    changes = np.diff(np.r_[0, np.abs(eta[1:] + eta[:-1]) > _LEAST, 0])
    for a, b in np.clip(x[np.flatnonzero(changes)], start, end).reshape(-1, 2):
        if a < b:
            yield a, b


def _paint_along(worked: Worked, loads: list[_Placed], sheet: Sketch) -> None:
    spot, supports = worked.spot, np.cumsum([0, *worked.deck.spans])
    ends, line = (0, supports[-1]), worked.surfaces.line_along(spot.effect, worked.place)
    beam = sheet.view((_LEFT, 0, _WIDTH, 1), ends, (0, 1))
    _supports(beam, sheet, supports)
    for start, end in pairwise(supports):
        if end - start > 0.06 * supports[-1]:
            beam.dimension((start, end), 2, 4.5, "m")
    trains: dict[tuple[float, ...], list[tuple[Any, Floats]]] = {}
    for one in loads:
        for placed in one.placing.lanes:
            if len(placed.positions) and (axles := one.axle_loads(placed.lane)).any():
                trains.setdefault(tuple(placed.positions.round()), []).append((placed, axles))
    view = sheet.view(
        (_LEFT, 9, _WIDTH, 11), ends, (min(line.eta.min(), 0), max(line.eta.max(), 0))
    )
    view.line([0, *line.x, ends[1]], [0, *line.eta, 0], "white")
    # Where the girder's share is negative, a load does harm on the other part of this line.
    for across, sign in enumerate((sign_of(worked), -sign_of(worked))):
        x, eta = line.part(int(sign))
        if eta.any() and any(_has_uniform_load(one, across) for one in loads):
            view.line([0, *x, ends[1]], [0, *eta, 0], "hatched")
    view.line(line.x, line.eta)
    for row, lanes in enumerate(trains.values()):
        x, ordinates = lanes[0][0].positions, lanes[0][0].ordinates
        is_on = (x > -1) & (x < ends[1] + 1)
        if is_on.any():
            _train(beam, -0.4 - 6 * row, x[is_on], [Q[is_on] for _, Q in lanes], ends[1])
            view.line(x[is_on], ordinates[is_on], "black", 0.45)
    peak = line.eta[np.abs(line.eta).argmax()]
    values = {"at": (spot.source, "m"), "peak": (peak, "m") if spot.effect == BENDING else peak}
    text = phrase("line of {name} at x = {at}; extreme ordinate {peak}")
    beam.line(spot.source, (7.5, 21), "dashed")
    beam.text(spot.source, 20.5, text, "below", name=LETTERS[spot.effect], **values)


def _has_uniform_load(loads: _Placed, across: int) -> bool:
    """On the positive part of the line across the deck, for 0, or on its negative part."""
    lanes = (placed.lane.q * placed.widths[across] for placed in loads.placing.lanes)
    strips = (strip.q * widths[across] for strip, widths in loads.placing.strips)
    return any(abs(load) > 0 for load in (*lanes, *strips))


def _supports(beam: Sketch, sheet: Sketch, supports: Floats) -> None:
    beam.line(supports[[0, -1]], 0, "thick")
    for x in beam.at(supports, 0)[0]:
        sheet.line(x + np.array([0, 1.3, -1.3]), [0.3, 2.4, 2.4], "white")


def _train(beam: Sketch, level: float, x: Floats, lanes: list[Floats], length: float) -> None:
    """The axles of the lanes that stand at one place, with their loads on the freer side."""
    for position in x:
        beam.arrow(position, level, 0, 5.2)
    beam.line((x.min(), x.max()), level - 5.2)
    texts, values = [], dict[str, Any]()
    for number, Q in enumerate(lanes):
        if np.ptp(Q) < 1e-6 * Q.max():
            texts.append(f"{len(Q)} × {{Q{number}}}")
            values[f"Q{number}"] = (Q[0], "kN")
        else:
            texts.append(f"ΣQ = {{Q{number}}}")
            values[f"Q{number}"] = (Q.sum(), "kN")
    text = " " + " + ".join(texts) + " "
    if x.min() > length - x.max():
        beam.text(x.min(), level - 3.2, text, "left", **values)
    else:
        beam.text(x.max(), level - 3.2, text, "right", **values)


def _paint_envelope(
    worked: Worked, spots: Spots, effects: Floats, E_d: float, sheet: Sketch
) -> None:
    spot, supports = worked.spot, np.cumsum([0, *worked.deck.spans])
    letter, unit, sign = LETTERS[spot.effect], UNITS[spot.effect], sign_of(worked)
    sides = [
        np.flatnonzero((spots.girder == spot.girder) & (spots.side == side)) for side in (0, 1)
    ]
    signs, own = SIGNS[spots.side], np.concatenate(sides)
    values = np.r_[0, (signs * effects)[own], (signs * spots.resistance)[own]]
    margin = 0.07 * np.ptp(values)
    x, y = (0, supports[-1]), (values.min() - margin, values.max() + margin)
    # Moments are drawn on the side that they stretch.
    view = sheet.view((_LEFT, 0, _WIDTH, 30), x, y if spot.effect == BENDING else y[::-1])
    view.axes(x, y, ("x", letter), ("m", unit))
    upper, lower = (rows[np.argsort(spots.source[rows], kind="stable")] for rows in sides)
    around = np.r_[upper, lower[::-1]]
    view.line(spots.source[around], (signs * effects)[around], "hatched")
    for rows in (upper, lower):
        view.line(spots.source[rows], (signs * effects)[rows])
    for rows in sides:
        view.line(*_steps(spots.at[rows], (signs * spots.resistance)[rows]), style="dashed")
    view.line(x, 0, "thin")
    view.line(supports, 0, "white", 0.6)
    view.line((spot.source, spot.at), sign * E_d, "thick")
    view.line(spot.at, sign * E_d, "black", 0.9)
    text = f"x = {{at}}: {letter}_Ed = {{effect}}; {letter}_Rd = {{resistance}}"
    forces = {"effect": (sign * E_d, unit), "resistance": (sign * spot.resistance, unit)}
    sheet.line(_LEFT + 1, -2.5, "black", 0.9)
    sheet.text(_LEFT + 2.5, -2.5, text, "right", at=(spot.at, "m"), **forces)


def _steps(x: Floats, y: Floats) -> tuple[Floats, Floats]:
    """Without the points inside a level stretch."""
    changes = np.diff(y) != 0
    kept = np.r_[True, changes] | np.r_[changes, True]
    return x[kept], y[kept]
