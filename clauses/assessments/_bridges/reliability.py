"""The third level of TP 224, annex C: the index and the ratings at the governing sections."""

from collections.abc import Mapping
from typing import Any, get_args

from clausewise.clause import InputError, Plan, Results, phrase

from . import actual, sites
from .assessment import ADJUSTED, Assessment
from .checks import Region
from .levels import plan_search
from .search import Spot
from .variables import plan_variables
from .working import EFFECTS

_CLAUSES = {
    "bending": (sites.moments, actual.bending_resistance, "M"),
    "shear": (sites.shear_forces, actual.shear_resistance, "V"),
}


def plan_reliability(plan: Plan, bridge: Assessment) -> None:
    """Adds the random variables, and the limit states of each check and rating."""
    if "period" not in plan.given:
        raise InputError('period is missing; give the reference period of beta, as in "50 years"')
    method = plan.take("method") or "form"
    plan.hide(plan.attach("analysis", method))
    plan_variables(plan, bridge)
    for name, _, effect in bridge.checks():
        for own, found in _places(plan, bridge, name).items():
            margin = _margin(plan, bridge, own, effect, {"found": found})
            plan.add(own, limit_state=margin, target="beta", period="period", method=method)
    for rating in bridge.ratings:
        limits = [
            _plan_limit(plan, bridge, f"{own}_{effect}", found, effect, method)
            for own, found in _places(plan, bridge, rating).items()
            for effect in EFFECTS
        ]
        plan.add(rating, formula=f"min({', '.join(limits)})")


def _parts_of_the_deck(bridge: Assessment, name: str) -> dict[str, dict[str, Any]]:
    """Each section in the spans and at the piers, by the name of its index, as a search takes it.

    Partial factors do not rank them as their indices do: concrete hides more reserve than steel,
    the permanent load more than traffic, and a random loss has no factor at all.
    """
    count = len(bridge.layout.sections)
    sections = {f"_section_{n}": {"only_section": n} for n in range(1, count + 1) if count > 1}
    regions = {f"_{one}": {"only_region": one} for one in get_args(Region) if bridge.has_piers}
    return {
        name + section + region: one | other
        for section, one in (sections or {"": {}}).items()
        for region, other in (regions or {"": {}}).items()
        if one or other
    }


def searched_places(bridge: Assessment, name: str) -> dict[str, str]:
    """Each place whose index counts for a check or a rating, and the step that finds it."""
    whole = {name: bridge.at(ADJUSTED, name)}
    parts = {own: f"{own}_place" for own in _parts_of_the_deck(bridge, name)}
    return (parts or whole) if name in bridge.ratings else whole | parts


def _places(plan: Plan, bridge: Assessment, name: str) -> dict[str, str]:
    """Plans the searches for those places."""
    found = searched_places(bridge, name)
    for own, only in _parts_of_the_deck(bridge, name).items():
        plan.hide(plan_search(plan, bridge, ADJUSTED, name, found[own], in_full=False, **only))
    return found


def _margin(
    plan: Plan, bridge: Assessment, name: str, effect: str, given: Mapping[str, str], **keys: Any
) -> str:
    """Plans the effects and the resistance at one place, and returns the limit state."""
    effects, resistance, letter = _CLAUSES[effect]
    E = plan.step(f"E_{name}", effects, given, **keys)
    R = plan.step(f"R_{name}", resistance, {"place": E, "sections": bridge.layout.sections})
    return f"theta_R{letter} * {R} - theta_E{letter} * (k_G * {E}.E_G + k_Q * {E}) - {E}.E_p"


def _plan_limit(
    plan: Plan, bridge: Assessment, name: str, found: str, effect: str, method: str
) -> str:
    trial, check = f"{name}_trial", f"{name}_holds"
    given = {"found": found, "V": plan.input(trial, "1 t")}
    margin = _margin(plan, bridge, check, effect, given)
    plan.add(check, limit_state=margin, target="beta", period="period", method=method)
    plan.hide(trial, check, f"E_{check}", f"R_{check}")
    note = phrase("The mass at which the index of this effect falls to beta.")
    return plan.add(name, solve=trial, between=["0 t", f"E_{check}.V_most"], until=check, note=note)


def plan_at_the_limits(plan: Plan, bridge: Assessment, results: Results) -> dict[str, Spot]:
    """Works the limit state that ends each rating, and returns where that is."""
    spots = {}
    for rating in bridge.ratings:
        if not (mass := results.value(rating)) >= 0:
            continue
        _, effect, found = min(
            (results.value(f"{own}_{effect}"), effect, found)
            for own, found in searched_places(bridge, rating).items()
            for effect in EFFECTS
        )
        name = f"at_{rating}"
        heading = phrase("The limit states at the rated masses")
        given = {"found": found, "V": rating}
        margin = _margin(plan, bridge, name, effect, given, heading=heading)
        plan.add(
            f"beta_{name}", limit_state=margin, period="period", method=results.attached("analysis")
        )
        spots[rating] = sites.site_of(
            results.attached(found).only, EFFECTS.index(effect), mass
        ).spot
    return spots
