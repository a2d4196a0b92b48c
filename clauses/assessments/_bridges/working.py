"""The working of a governing case: where its loads stand, and what they give."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from clausewise.clause import Placing, note, phrase, show, show_found, tabulate, with_unit

from .cases import Term, Worked
from .deck import BENDING, SIGNS

LETTERS, UNITS = ("M", "V"), ("kNm", "kN")  # by effect
EFFECTS = (phrase("bending"), phrase("shear"))


def sign_of(worked: Worked) -> float:
    """1 where the greatest effect governs, and -1 where the least does."""
    return float(SIGNS[worked.spot.side])


def show_place(worked: Worked) -> None:
    """Where the check is made, and with which case."""
    spot, deck = worked.spot, worked.deck
    show_found("x", spot.at, "m")
    known = {
        "at": with_unit(round(spot.at, 3), "m"),
        "section": deck.names[spot.section],
        "case": worked.case.name,
        "expression": worked.case.combination.expression,
    }
    if deck.is_slab:
        note("it governs at {at}, in the section {section}: {case}, {expression}", **known)
    else:
        note(
            "girder {girder} governs at {at}, in the section {section}: {case}, {expression}",
            girder=str(spot.girder + 1),
            **known,
        )
    if abs(spot.source - spot.at) > 1e-3:
        note(
            "it takes the moment at {source}, shifted by {shift} for the tension that shear adds",
            source=with_unit(spot.source, "m"),
            shift=with_unit(abs(spot.source - spot.at), "m"),
        )


def show_permanent(worked: Worked) -> tuple[str, dict[str, Any]]:
    """The line of the permanent load. Returns the formula of its design effect, with operands."""
    spot, combination = worked.spot, worked.case.combination
    letter, (load, prestress) = LETTERS[spot.effect], worked.permanent
    area = worked.surfaces.uniform[spot.effect, worked.place]
    given = {
        "g": with_unit(worked.g[spot.girder], "kN/m"),
        "A_net": with_unit(area, "m2" if spot.effect == BENDING else "m"),
    }
    show(f"{letter}_G", "g * A_net", given)
    operands = {
        "gamma_G": combination.gamma_G if load > 0 else combination.gamma_G_inf,
        f"{letter}_G": with_unit(given["g"] * area, UNITS[spot.effect]),
    }
    if worked.deck.secondary_moments:
        name = f"{letter}_p"
        operands[name] = show_found(name, sign_of(worked) * prestress, UNITS[spot.effect])
        return f"gamma_G * {letter}_G + {name}", operands
    return f"gamma_G * {letter}_G", operands


def tabulate_loads(worked: Worked) -> None:
    """Each load of the case, with the factors whose product is its design effect."""
    spot = worked.spot
    rows = [
        row
        for term in worked.case.terms
        for row in _rows(
            term,
            worked.surfaces.placing(
                term.loading, spot.side, spot.effect, spot.girder, worked.place
            ),
            spot.effect,
        )
    ]
    if rows:
        headings = [phrase("load"), phrase("lane"), "y", "x_1", "x_n", "Q_k", phrase("factor")]
        headings += [phrase("across"), phrase("along"), f"{LETTERS[spot.effect]}_d"]
        tabulate(
            phrase(
                "The placing that governs. A row's effect is its load, times its factor, times "
                "the mean ordinate or the area of each influence line. The axles run from x1 to "
                "xn, and a lane's uniform load is what it has above that of the carriageway."
            ),
            dict(zip(headings, map(list, zip(*rows, strict=True)), strict=True)),
        )


def _rows(term: Term, placing: Placing, effect: int) -> Iterator[tuple[Any, ...]]:
    ordinate_unit, area_unit = ("m", "m2") if effect == BENDING else ("", "m")

    def length(value: float) -> Any:
        return with_unit(round(float(value), 2) + 0.0, "m")

    def uniform(name: str, lane: Any, y: float, q: float, factor: float, widths: Any) -> Any:
        for width, area in zip(widths, placing.areas, strict=True):
            if abs(q * width * area) * term.multiple > 1:
                yield (
                    *(name, lane, length(y), None, None),
                    with_unit(term.multiple * q / factor, "kN/m2"),
                    *(factor, with_unit(round(width, 1), "m"), with_unit(area, area_unit)),
                    with_unit(term.multiple * q * width * area, UNITS[effect]),
                )

    for placed in placing.lanes:
        lane, loads = placed.lane, np.array(placed.lane.axles.loads)
        number = lane.name if lane.name.isdigit() else None
        weight = term.multiple * lane.factor * loads.sum()
        if len(placed.positions) and weight:
            ordinate = placed.ordinates @ loads / loads.sum()
            yield (
                *(phrase("axles"), number, length(placed.y)),
                *(length(placed.positions[end]) for end in (0, -1)),
                with_unit(weight / term.on_axles, "kN"),
                *(term.on_axles, placed.share, with_unit(ordinate, ordinate_unit)),
                with_unit(weight * placed.share * ordinate, UNITS[effect]),
            )
        yield from uniform(
            phrase("uniform"), number, placed.y, lane.q, term.on_lanes, placed.widths
        )
    for strip, widths in placing.strips:
        factor = term.on_footways if strip.name == "footway" else term.on_lanes
        yield from uniform(strip.name, None, (strip.start + strip.end) / 2, strip.q, factor, widths)
