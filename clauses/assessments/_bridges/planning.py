"""The steps of a bridge: its deck, its loads, and its checks and ratings at each level."""

from functools import partial
from typing import Any

from clausewise.clause import Clause, InputError, Plan, choose, phrase

from ... import csn736222 as csn
from ...beam_mechanics import slab_lane_width
from . import fatigue, levels, outcome, reliability, service, traffic
from .assessment import ADJUSTED, LEVELS, RELIABILITY, STANDARD, Assessment
from .girders import girder_deck
from .reading import (
    Layout,
    Model,
    is_list,
    is_simple,
    read_distribution,
    read_footways,
    read_sections,
    read_traffic,
)
from .slabs import slab_deck
from .slips import doubt_named_list, own_weight

_ALPHAS = ("alpha_Q2", "alpha_Q3", "alpha_q1", "alpha_q2", "alpha_qr")
_MODELS: dict[str, Clause[..., Any]] = {
    "LM1": traffic.load_model_1,
    "LM2": traffic.load_model_2,
    "special": traffic.special_vehicle,
    "own": traffic.own_vehicle,
}


def girder_bridge(plan: Plan) -> None:
    """Adds all steps of the set "girder bridge"."""
    _require_road_bridge(plan)
    layout, has_footways = read_sections(plan, has_girders=True), read_footways(plan)
    doubt_named_list(plan, "spans")
    if is_list(plan, "g"):
        doubt_named_list(plan, "g", "g_girders")
        plan.give("g_girders", plan.take("g"))
    given = {"distribution": read_distribution(plan)}
    plan.step("layout", girder_deck, given, heading=phrase("The deck and its loads"))
    is_rigid = given["distribution"] == "rigid cross-beams"
    _weigh(plan, layout, {"has_rigid_cross_beams": is_rigid})
    _assess(plan, layout, has_footways, is_slab=False)
    if is_rigid:  # A wheel beside a support goes into the girder below it, and is not shared.
        cure = phrase("compare with the lever rule")
        plan.not_covered(phrase("the greater shear of an inner girder beside a support"), cure)
    plan.not_covered(phrase("the deck slab, across the girders"))
    plan.not_covered(phrase("cross-beams"))
    plan.not_covered(phrase("torsion"))
    plan.not_covered(phrase("shear between web and flange"), phrase("add EN 1992-1-1 6.2.4"))


def slab_bridge(plan: Plan) -> None:
    """Adds all steps of the set "slab bridge"."""
    _require_road_bridge(plan)
    layout, heading = read_sections(plan, has_girders=False), phrase("The deck and its loads")
    doubt_named_list(plan, "spans")
    widths = plan.given.keys() & {"b_lane", "b_effective"}
    if len(widths) > 1:
        raise InputError("b_lane and b_effective both spread the loads; keep one")
    if not widths:
        plan.step("b_lane", slab_lane_width, {"L": "min(spans)"}, heading=heading)
    plan.step("layout", slab_deck, {"sections": layout.sections}, heading=heading * bool(widths))
    _weigh(plan, layout, {})
    _assess(plan, layout, "w_footway" in plan.given, is_slab=True)
    plan.not_covered(phrase("bending across the slab, and its edges"))
    plan.not_covered(phrase("punching"), phrase("add steps of EN 1992-1-1 6.4"))
    plan.not_covered(phrase("torsion"))


def _require_road_bridge(plan: Plan) -> None:
    if plan.structure != "road bridge":
        raise InputError(
            f'the structure is a {plan.structure}; write structure = "road bridge" at the top of '
            "the file, or give it to the Calculation"
        )


def _weigh(plan: Plan, layout: Layout, given: dict[str, bool]) -> None:
    plan.step("g_0", own_weight, {"sections": layout.sections, "deck": "layout", **given})


def _assess(plan: Plan, layout: Layout, has_footways: bool, *, is_slab: bool) -> None:
    models, is_rated = read_traffic(plan)
    level = choose(plan.take("level") or STANDARD, LEVELS, "level")
    kinds = _kinds_of_traffic(models, is_rated, has_footways)
    bridge = Assessment(layout, models, is_rated, level, is_slab, has_piers=not is_simple(plan))
    _refuse_idle_keys(plan, bridge)
    plan.hide(plan.attach("kinds", kinds))
    for model in models:
        special = (
            {"vehicle": plan.attach(f"name_{model.key}", model.name)}
            if model.kind == "special"
            else {}
        )
        plan.step(f"loads_{model.key}", _MODELS[model.kind], {**model.given, **special})
    if is_rated and not plan.given.keys() & {"f", "delta_fixed"}:
        plan.step("f", csn.natural_frequency, {"L_d": "mean(spans)"})
    levels.by_factors(plan, bridge, STANDARD)
    if level != STANDARD:
        levels.by_factors(plan, bridge, ADJUSTED)
    if level == RELIABILITY:
        reliability.plan_reliability(plan, bridge)
    if is_rated:
        outcome.plan_records(plan, bridge)
    service.plan_service(plan, bridge)
    fatigue.plan_fatigue(plan, bridge)
    plan.afterwards(
        partial(outcome.plan_working, bridge, is_graded="condition_grade" in plan.given)
    )
    _state_gaps(plan, bridge)


def _kinds_of_traffic(models: list[Model], is_rated: bool, has_footways: bool) -> traffic.Kinds:
    on_foot = [traffic.FOOTWAY, traffic.FOOTWAYS_ALONE] * has_footways
    of_model = {"LM1": [traffic.TS, traffic.UDL, *on_foot], "LM2": [traffic.AXLE]}
    kinds = [kind for model in models for kind in of_model.get(model.kind, [traffic.VEHICLE])]
    return traffic.Kinds(dict.fromkeys([*kinds, *[traffic.TS] * is_rated]))


def _refuse_idle_keys(plan: Plan, bridge: Assessment) -> None:
    """A key that nothing reads would seem to count."""
    kinds = {model.kind for model in bridge.models}
    needs = (
        (_ALPHAS, "LM1" in kinds, '"LM1" under traffic'),
        (("beta_Q",), "LM2" in kinds, '"LM2" under traffic'),
        (("alpha_Q1",), kinds & {"LM1", "LM2"}, '"LM1" or "LM2" under traffic'),
        (("road_group",), kinds & {"LM1", "LM2"}, '"LM1" or "LM2" under traffic'),
        (("M_p",), any(bridge.layout.has_tendons), "tendons in a section"),
        (("service",), "LM1" in kinds, '"LM1" under traffic'),
        (
            ("f", "delta_fixed", "condition_grade", "required"),
            bridge.is_rated,
            '"ČSN 73 6222" under traffic',
        ),
        (("beta", "V_G", "V_c", "V_s", "eta_c"), bridge.level != STANDARD, f'level = "{ADJUSTED}"'),
        (("gamma_G", "gamma_c", "gamma_s"), bridge.level == STANDARD, f'level = "{STANDARD}"'),
        (("period", "random", "method"), bridge.level == RELIABILITY, f'level = "{RELIABILITY}"'),
    )
    problems = [
        f"{key} counts only with {cure}; add that, or take {key} out"
        for keys, is_read, cure in needs
        for key in keys
        if key in plan.given and not is_read
    ]
    if plan.given.keys() >= {"f", "delta_fixed"}:
        problems.append("f and delta_fixed both give the dynamic factor; keep one")
    if problems:
        raise InputError(*problems)


def _state_gaps(plan: Plan, bridge: Assessment) -> None:
    plan.not_covered(phrase("anchorage and laps"), phrase("add steps of EN 1992-1-1 chapter 8"))
    plan.not_covered(phrase("bearings and their uplift, and the substructure"))
    plan.not_covered(phrase("temperature, settlement, wind, braking and accidents"))
    if any(bridge.layout.has_tendons) and bridge.has_piers and "M_p" not in plan.given:
        cure = phrase("give M_p, its secondary moment at each inner support")
        plan.not_covered(phrase("secondary effects of prestress"), cure)
    if not any(model.kind == "LM1" for model in bridge.models):
        plan.not_covered(phrase("load model 1"), phrase("add LM1 under traffic"))
    if bridge.is_rated:
        plan.not_covered(phrase("ratings by the limit states in service"))
    if bridge.models and plan.written("condition_grade") not in (None, "I", "II", "III"):
        cure = phrase("it lowers only the ratings; describe the damage as losses")
        plan.not_covered(phrase("the condition grade, in the checks of load models"), cure)
    if any(model.kind in ("special", "own") for model in bridge.models):
        plan.not_covered(phrase("other traffic beside a special vehicle"))
