"""What an owner files, the levels side by side, and the working of the resistances that govern."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from attrs import frozen

from clausewise.clause import (
    SECONDARY,
    Attached,
    Plan,
    Results,
    Text,
    clause,
    phrase,
    tabulate,
    unit_constant,
    with_unit,
)

from ... import csn736222 as csn
from ... import en1992_1_1 as ec2
from .assessment import RATINGS, RELIABILITY, STANDARD, Assessment
from .condition import rating_in_condition
from .deck import BENDING, SIGNS
from .ratings import required_rating
from .reading import table_of
from .reliability import plan_at_the_limits, searched_places
from .search import Spot, Strength
from .standard import BRIDGE
from .strength import SENSES
from .working import EFFECTS

kNm = unit_constant("kNm")


def plan_records(plan: Plan, bridge: Assessment) -> None:
    """The condition factor, the rounding, the single axle and the signs."""
    heading, reduced = phrase("For the records"), dict(zip(RATINGS, RATINGS, strict=True))
    for rating in RATINGS:
        if "condition_grade" in plan.given:
            given = {"V": rating, "found": bridge.at(bridge.level_of_search, rating)}
            reduced[rating] = plan.step(
                f"{rating}_red", rating_in_condition, given, heading=heading
            )
            heading = ""
        plan.step(f"{rating}_rec", csn.recorded_rating, {"V": reduced[rating]}, heading=heading)
        heading = ""
    recorded = {"V_n": "V_n_rec", "V_r": "V_r_rec"}
    plan.step("V_aj", csn.axle_rating, recorded)
    plan.step("signs", csn.signs, recorded)
    if "condition_grade" not in plan.given:
        plan.not_covered(phrase("the condition of the bridge"), phrase("give its condition_grade"))
    if (required := plan.take("required")) is not None:
        for rating, mass in table_of("required", required, (), RATINGS).items():
            given = {"V": reduced[rating], "V_required": plan.give(f"{rating}_req", mass)}
            plan.step(f"{rating}_required", required_rating, given)


@frozen
class Table:
    """A cell is a word, None, or a number with its unit."""

    caption: str
    columns: Mapping[str, Sequence[Any]]


class Tables(tuple[Table, ...]):
    """Attached to a step that shows them. It has no text, so the result lists no such input."""

    def __str__(self) -> str:
        return ""


@clause(BRIDGE, "overview", phrase("Overview"), basis=SECONDARY, symbol="level")
def overview(tables: Attached[Tables], level: Attached[str]) -> Text:
    """Bridge overview.

    The level of TP 224 that the verdict rests on. The tables stand with the main results.
    """
    for _table in tables:
        _columns = {name: list(map(_figure, cells)) for name, cells in _table.columns.items()}
        tabulate(_table.caption, _columns, summary=True, verbatim=["traffic"])
    return level


def _figure(cell: Any) -> Any:
    if not isinstance(cell, tuple):
        return cell
    return with_unit(*cell) if np.isfinite(cell[0]) else None


def plan_working(bridge: Assessment, plan: Plan, results: Results, is_graded: bool) -> None:
    """A sweep has no one worst case, and nor has a random deck, so they get none of this."""
    level = bridge.level_of_search
    names = bridge.searches
    found = {name: results.attached(bridge.at(level, name)) for name in names}
    if any(one is None or one.only is None for one in found.values()):
        return
    if any(results.is_random(bridge.at(level, name)) for name in names):
        return
    if any(np.ndim(results.value(name)) for name in (*names, *["V_aj"] * bridge.is_rated)):
        return  # such as one over the condition grade, which no search reads
    spots = {name: one.only.worked.spot for name, one in found.items()}
    strength = results.attached(bridge.at(level, "resistances")).only
    _plan_resistances(plan, bridge, strength, list(spots.values()))
    if bridge.level == RELIABILITY:
        spots |= plan_at_the_limits(plan, bridge, results)
    tables = [_checks(bridge, results)] if bridge.models else []
    if bridge.is_rated:
        tables.append(_ratings(bridge, results, spots, is_graded))
    if bridge.level != STANDARD:
        tables.append(_levels(bridge, results))
    given = {
        "tables": plan.attach("tables", Tables(tables)),
        "level": plan.attach("verdict_by", bridge.level),
    }
    plan.hide(*given.values())
    plan.step("overview", overview, given)


def _plan_resistances(
    plan: Plan, bridge: Assessment, strength: Strength, spots: Sequence[Spot]
) -> None:
    heading = phrase("The resistances that govern")
    factors = {"gamma_c": "gamma_c_TP", "gamma_s": "gamma_s_TP"} if bridge.level != STANDARD else {}
    for effect, section, sense in sorted({(s.effect, s.section, s.sense) for s in spots}):
        name = f"{SENSES[sense]}_{section + 1}"
        given = {"section": bridge.layout.sections[section], **factors}
        if effect == BENDING:
            given["sense"] = SENSES[sense]
            plan.step(f"M_Rd_{name}", ec2.section_M_Rd, given, heading=heading)
        else:
            given["M_Ed"] = (
                f"{SIGNS[sense] * max(strength.M_Rd[section, sense] / kNm, 1e-3):.5g} kNm"
            )
            note = phrase(
                "M_Ed is the resistance in this sense. It only tells which steel is stretched."
            )
            plan.step(f"V_Rd_{name}", ec2.section_V_Rd, given, heading=heading, note=note)
        heading = ""


def _places(bridge: Assessment, spots: Sequence[Spot | None]) -> dict[str, list[Any]]:
    girders = {phrase("girder"): [spot and str(spot.girder + 1) for spot in spots]}
    return ({} if bridge.is_slab else girders) | {
        "x": [spot and (round(spot.at, 3), "m") for spot in spots],
        phrase("effect"): [spot and EFFECTS[spot.effect] for spot in spots],
    }


def _governing(bridge: Assessment, results: Results, check: str) -> tuple[str, str]:
    """The step that gives a check's verdict, and the one that has found its place."""
    if bridge.level != RELIABILITY:
        return check, check
    return min(searched_places(bridge, check).items(), key=lambda pair: results.value(pair[0]))


def _checks(bridge: Assessment, results: Results) -> Table:
    rows = []
    for name, model, _ in bridge.checks():
        own, found = _governing(bridge, results, name)
        rows.append((model.name, own, results.attached(found).only.worked.spot))
    measure = "beta" if bridge.level == RELIABILITY else phrase("utilisation")
    columns: dict[str, Sequence[Any]] = {
        phrase("traffic"): [traffic for traffic, _, _ in rows],
        **_places(bridge, [spot for _, _, spot in rows]),
        measure: [(results.value(name), "") for _, name, _ in rows],
    }
    return Table(phrase("Where each load model governs"), columns)


def _ratings(
    bridge: Assessment, results: Results, spots: Mapping[str, Spot], is_graded: bool
) -> Table:
    def masses(*names: str) -> list[Any]:
        return [(results.value(name), "t") for name in names]

    signs = results.value("signs")
    # The single axle is that of the rating whose vehicle has the heavier one.
    is_normal = results.value("V_aj.A_n") >= results.value("V_aj.A_r")
    of_the_axle = spots.get("V_n" if is_normal else "V_r")
    columns: dict[str, Sequence[Any]] = {
        phrase("rating"): [*RATINGS, "V_aj", phrase("signs")],
        phrase("calculated"): [*masses(*RATINGS), None, None],
        phrase("for the records"): [
            *masses(*(f"{name}_rec" for name in RATINGS), "V_aj"),
            signs if isinstance(signs, str) else None,
        ],
        **_places(bridge, [*map(spots.get, RATINGS), of_the_axle, None]),
    }
    graded = phrase("Load ratings by ČSN 73 6222; those for the records allow for the condition")
    return Table(graded if is_graded else phrase("Load ratings by ČSN 73 6222"), columns)


def _levels(bridge: Assessment, results: Results) -> Table:
    names = bridge.searches
    columns: dict[str, Sequence[Any]] = {phrase("step"): names}
    for level in bridge.levels:
        steps = [bridge.at(level, name) for name in names]
        if level == RELIABILITY:
            steps = [n if n in RATINGS else _governing(bridge, results, n)[0] for n in names]
        units = ("t" * (name in RATINGS) for name in names)
        columns[level] = list(zip(map(results.value, steps), units, strict=True))
    caption = phrase("The levels of TP 224: utilisations and ratings. The last gives the verdict.")
    if bridge.level == RELIABILITY:
        caption = phrase(
            "The levels of TP 224: utilisations, or the index β by reliability, and ratings. The "
            "last gives the verdict."
        )
    return Table(caption, columns)
