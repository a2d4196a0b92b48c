"""The two levels of TP 224 chapter 4: the standard's partial factors, and adjusted ones."""

from typing import Any

from clausewise.clause import (
    TEXT,
    Index,
    InputError,
    PartialFactor,
    Plan,
    Variation,
    assume,
    clause,
    doubt,
    maximum,
    phrase,
    show,
    sweep,
)

from ... import tp224
from .assessment import ADJUSTED, STANDARD, Assessment
from .checks import deck_check, deck_utilisation
from .ratings import deck_rating
from .standard import BRIDGE
from .strength import section_resistances
from .traffic import action_factors

# The usual coefficients of variation of TP 224 4.2.1 and Table 4.1, where none is measured.
_USUAL = {"V_G": 0.1, "V_c": 0.15, "V_s": 0.05}
_HEADINGS = {
    STANDARD: phrase("With the standard's partial factors"),
    ADJUSTED: phrase("With the adjusted partial factors of TP 224"),
}


def by_factors(plan: Plan, bridge: Assessment, level: str) -> None:
    """The resistances, the checks and the ratings of one level."""
    heading: dict[str, Any] = {"heading": _HEADINGS[level]}
    of_actions: dict[str, Any] = {}
    of_materials = {}
    if level != STANDARD:
        _adjust(plan, heading.pop("heading"))
        of_actions = {"gamma_G": "gamma_G_TP", "xi": "gamma_G_TP.xi", "is_adjusted": True}
        of_materials = {"gamma_c": "gamma_c_TP", "gamma_s": "gamma_s_TP"}
    plan.step(bridge.at(level, "factors"), action_factors, of_actions, **heading)
    strength = bridge.at(level, "resistances")
    plan.step(strength, section_resistances, {"sections": bridge.layout.sections, **of_materials})
    is_last = level == ADJUSTED or bridge.level == STANDARD
    for name in bridge.searches:
        plan_search(plan, bridge, level, name, bridge.at(level, name), in_full=is_last)


def plan_search(
    plan: Plan, bridge: Assessment, level: str, name: str, step: str, **options: Any
) -> str:
    """The `step` that searches the deck for the check or the rating of this name."""
    given: dict[str, Any] = {
        "deck": "layout",
        "strength": bridge.at(level, "resistances"),
        "combinations": bridge.at(level, "factors"),
    }
    gives_verdict = level == bridge.level
    if name in bridge.ratings:
        given |= {"rating": name} | ({} if gives_verdict else {"for_comparison": True, **options})
        return plan.step(step, deck_rating, given)
    [(model, effect)] = [(model, effect) for own, model, effect in bridge.checks() if own == name]
    given |= {"effect": effect, "loads": f"loads_{model.key}"}
    if gives_verdict:
        return plan.step(step, deck_check, given)
    return plan.step(step, deck_utilisation, given | options)


def _adjust(plan: Plan, heading: str) -> None:
    if "beta" not in plan.given:
        raise InputError(
            "beta is missing; give the target index, or name a step of TP 224 Table 3.1"
        )
    if plan.generation == 2:
        text = phrase(
            "the adjusted factors and the model uncertainties of TP 224 were derived for the "
            "first generation; accept this doubt if they hold for the second"
        )
        plan.doubt(lambda _: True, "generation", text)
    for name, usual in _USUAL.items():
        note = phrase("not given; the usual value of TP 224")
        plan.input(name, {"value": usual, "note": note} if name not in plan.given else usual)
    plan.step("gamma_G_TP", adjusted_permanent, heading=heading)
    plan.step("gamma_c_TP", adjusted_concrete)
    plan.step("gamma_s_TP", adjusted_steel)


@clause(
    BRIDGE, "gamma_G", phrase("Adjusted factor of the permanent load"), basis=TEXT, symbol="gamma_G"
)
def adjusted_permanent(V_G: Variation, beta: Index) -> PartialFactor:
    """Bridge gamma_G.

    TP 224 4.2.1, with 1.05 for the model. xi turns it into the factor of (6.10b), which is that
    of (4.6). That xi stays at 0.85 or more is our own caution.
    """
    assume("the traffic keeps its partial factor, as TP 224 4.2.2 has it for usual cases")
    doubt(  # A plausible range lets zero through.
        beta == 0,
        "implausible",
        "a target index of 0 allows one structure in two to fail; give that of TP 224 Table 3.1",
    )
    gamma_g = _dominant(V_G, beta)
    gamma_Sd = 1.05
    gamma_Gm = gamma_Sd * gamma_g
    gamma_G = tp224.advised_gamma_G(gamma_G=gamma_Gm)
    xi = maximum(gamma_Sd * (1 + 0.28 * beta * V_G) / gamma_G, 0.85)  # noqa: F841
    return gamma_G


def _dominant(V_G: Any, beta: Any) -> Any:
    """(4.4), without its warning of the minimum, which is applied next."""
    show("gamma_g", "1 + 0.7 * beta * V_G", {"beta": beta, "V_G": V_G})
    return sweep(tp224.gamma_G, V_G=V_G, beta=beta).value


@clause(BRIDGE, "gamma_c", phrase("Adjusted factor of concrete"), basis=TEXT, symbol="gamma_c")
def adjusted_concrete(V_c: Variation, beta: Index, eta_c: PartialFactor = 1.15) -> PartialFactor:
    """Bridge gamma_c.

    TP 224 4.3, with the scatter of the geometry and of the model from Table 4.1.
    """
    V_R = tp224.V_R(V_X=V_c, V_geo=0.05, V_xi=0.05)
    gamma_mc = tp224.gamma_X(V_X=V_c, beta=beta, V_R=V_R)
    gamma_m = tp224.gamma_c(gamma_mc=gamma_mc, eta_c=eta_c)
    return tp224.advised_gamma_m(material="concrete", gamma_m=gamma_m)


@clause(BRIDGE, "gamma_s", phrase("Adjusted factor of steel"), basis=TEXT, symbol="gamma_s")
def adjusted_steel(V_s: Variation, beta: Index) -> PartialFactor:
    """Bridge gamma_s.

    TP 224 4.3, with the scatter of the geometry and of the model from Table 4.1.
    """
    V_R = tp224.V_R(V_X=V_s, V_geo=0.05, V_xi=0.05)
    gamma_m = tp224.gamma_X(V_X=V_s, beta=beta, V_R=V_R)
    return tp224.advised_gamma_m(material="reinforcement", gamma_m=gamma_m)
