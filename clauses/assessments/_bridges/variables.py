"""The random variables of a deck at the level of reliability, after TP 224 C.4."""

from typing import Any

import numpy as np

from clausewise.clause import (
    SECONDARY,
    Duration,
    Plan,
    Results,
    Sections,
    Stress,
    Variation,
    assume,
    clause,
    doubt,
    exp,
    maximum,
    minimum,
    only_for_warnings,
    phrase,
    require,
    sweep,
    years,
)

from ... import tp224
from ...en1992_1_1.detailing import link_ratio_check
from .assessment import Assessment
from .reading import table_of
from .standard import BRIDGE

# The plausible means are our own judgement. Old concrete can be far stronger than its class.
_STRENGTHS = {"f_c": ("means", 3), "f_y": ("means.mu_y", 1.7)}  # times the usual mean, at most
_FACTORS = {
    "k_loss": (0.5, 5),
    "k_G": (0.7, 2),
    "k_Q": (0.2, 5),
    **dict.fromkeys(("theta_EM", "theta_EV", "theta_RM", "theta_RV"), (0.5, 2.5)),
}
_OF_RESISTANCE = phrase("TP 224 C.4.4.2, with the middle classes of Tables C.6 to C.8")


def plan_variables(plan: Plan, bridge: Assessment) -> None:
    """Each is the user's own, or else follows TP 224 C.4."""
    own = table_of("random", plan.take("random", {}), (), (*_STRENGTHS, *_FACTORS))
    for name, value in own.items():
        plan.give(name, value)
        _doubt_mean(plan, name)
    plan.step(
        "means",
        means,
        {"sections": bridge.layout.sections, "has_usual_traffic": "k_Q" not in own}
        | {"has_random_losses": "k_loss" in own},
        heading=phrase("By reliability, after TP 224 annex C"),
    )
    lognormal = {"distribution": "lognormal", "mean": 1}
    usual: dict[str, Any] = {
        "f_c": lognormal | {"mean": "means", "cov": "V_c", "note": "TP 224 (C.13)"},
        "f_y": lognormal | {"mean": "means.mu_y", "cov": "V_s", "note": "TP 224 (C.13)"},
        "k_G": {"distribution": "normal", "mean": 1, "cov": "V_G", "note": "TP 224 4.2.1"},
        "k_Q": {"distribution": "gumbel", "mean": 1, "cov": 0.1, "note": "TP 224 Table C.4"}
        | {"period": "1 year", "over": "period"},
        "theta_EV": lognormal | {"cov": 0.1, "note": "TP 224 Table C.9"},
        "theta_EM": lognormal | {"cov": 0.2 if bridge.is_slab else 0.1, "note": "TP 224 Table C.9"},
        "theta_RM": lognormal | {"mean": 1.1, "cov": 0.104, "note": _OF_RESISTANCE},
        "theta_RV": lognormal | {"mean": "means.mu_V", "cov": 0.217, "note": _OF_RESISTANCE},
    }
    for name, variable in usual.items():
        if name not in own:
            plan.input(name, variable)


def _doubt_mean(plan: Plan, name: str) -> None:
    """No partial factor stands between these variables and the verdict."""
    if name in _STRENGTHS:
        usual, most = _STRENGTHS[name]
        text = phrase(
            "the mean of {name} is over {ratio} times that which follows from the first section; "
            "it is the strength of that section's concrete or first layer, so check both"
        )

        def is_too_strong(results: Results) -> Any:
            return results.value(name) > most * results.value(usual)

        plan.doubt(is_too_strong, "implausible", text, name=name, ratio=most)
        return
    low, high = _FACTORS[name]
    text = phrase(
        "{name} is a factor near 1, but its mean lies outside the plausible range from {low} to "
        "{high}; check it"
    )

    def is_outside(results: Results) -> Any:
        mean = results.value(name)
        return (mean < low * (1 - 1e-6)) | (mean > high * (1 + 1e-6))

    plan.doubt(is_outside, "implausible", text, name=name, low=low, high=high)


@clause(BRIDGE, "means", phrase("Means of the random variables"), basis=SECONDARY, symbol="mu_c")
def means(
    sections: Sections,
    V_c: Variation,
    V_s: Variation,
    period: Duration,
    has_usual_traffic: bool,
    has_random_losses: bool,
) -> Stress:
    """Bridge means.

    Of the first section's concrete and steel, and of the model of shear. Beyond the scatter of
    TP 224 Table C.5, (C.13) would make a material the safer the more it scatters. The mean then
    grows only as far as (4.20) needs, to keep the characteristic strength a 5 % fractile.
    """
    assume(
        "f_c and f_y are the strengths of the first section's concrete and first layer; all other "
        "strengths move in proportion"
    )
    assume(
        "the model of shear has the mean 1.4 of TP 224 C.4.4.2 where every section has the least "
        "links of EN 1992-1-1 9.2.2, and else 1, which is our own caution"
    )
    if has_usual_traffic:
        _state_traffic(period)
    doubt(
        has_random_losses and not _has_losses(sections),
        "ignored_key",
        "k_loss multiplies the losses of steel, and none is described; give a zone or bars a loss",
    )
    f_ck: Stress = sections[0].f_ck
    f_yk: Stress = sections[0].layers[0].f_k
    mu_V = _mean_in_shear(sections)  # noqa: F841
    V_y = minimum(V_s, 0.08)
    mu_y13 = tp224.material_mean(X_k=f_yk, V_X=V_y)
    mu_y = maximum(mu_y13, f_yk * exp(1.645 * V_s))  # noqa: F841
    V_f = minimum(V_c, 0.15)
    mu_c13 = tp224.material_mean(X_k=f_ck, V_X=V_f)
    return maximum(mu_c13, f_ck * exp(1.645 * V_c))


def _has_losses(sections: Sections) -> bool:
    return any(name.endswith("_loss") for section in sections for name in section.figures)


def _state_traffic(period: Any) -> None:
    assume(
        "all traffic scatters as the tandem of TP 224 Table C.4; for any but load model 1 that is "
        "our own choice, so give k_Q under random where you know better"
    )
    # Scaled down to days, the yearly maxima would take half the weight off a known vehicle.
    require(
        period >= years * (1 - 1e-9),
        "the traffic of TP 224 Table C.4 is the greatest of a year; give a period of 1 year or "
        "more, or your own k_Q under random",
    )


def _mean_in_shear(sections: Sections) -> Any:
    has_links: Any = True
    for section in sections:
        if not (links := section.links):
            return 1.0
        given = {"s": links.s, "b_w": section.b_w, "f_ck": section.f_ck, "f_ywk": links.f_yk}
        with only_for_warnings():
            has_links = has_links & (sweep(link_ratio_check, A_sw=links.A_sw, **given).value <= 1)
    return np.where(has_links, 1.4, 1.0)[()]
