"""Section 6.1 for a described section: bending with axial force."""

from typing import Any, Literal

import numpy as np

from clausewise.clause import (
    UNCONFIRMED,
    Check,
    Force,
    Moment,
    PartialFactor,
    Section,
    Share,
    Signed,
    assume,
    clause,
    national,
    not_covered,
    phrase,
    recording,
    require,
    show,
    showing,
    unshown,
    warn,
    with_unit,
)

from ..imperfections import least_eccentricity
from ..standard import EN_1992_1_1
from .design import Design, concrete_strength, taken
from .detailing import bar_rules, warn_of
from .drawings import draw_curve
from .interaction import against_the_curve, show_plane, show_ratios
from .symbols import FORCES, or_zero, ratio, remark_on


def state_assumptions(section: Section) -> None:
    """Those that every check of the section in bending rests on."""
    assume("all bars are bonded, and anchored beyond the section")
    if section.is_prestressed:
        assume(
            "the tendons are bonded; M_Ed has the secondary moment of prestress, not the primary"
        )
    if section.kind == "polygon":
        assume("the section is symmetric, or held so that its neutral axis stays level")


@clause(
    EN_1992_1_1,
    "6.1 any M_Rd",
    "Bending resistance of any section, with axial force",
    basis=UNCONFIRMED,
    symbol="M_Rd",
    roles=FORCES,
)
def section_M_Rd(
    section: Section,
    N_Ed: Signed[Force] | None = None,
    sense: Literal["sagging", "hogging"] = "sagging",
    gamma_c: PartialFactor = national("gamma_c"),
    gamma_s: PartialFactor = national("gamma_s"),
    alpha_cc: Share | None = None,
) -> Signed[Moment]:
    """EN 1992-1-1 6.1 any M_Rd.

    The end of the interaction curve at N_Ed, about the centroid of the gross concrete. In hogging
    it is negative. It is no check of N_Ed with a small moment; 6.1 any is.

    N_Ed: design axial force, positive in compression
    sense: sagging stretches the bottom, and hogging the top
    """
    state_assumptions(section)
    f_cd = concrete_strength(section, gamma_c, alpha_cc)
    return moment_of_resistance(Design(section, f_cd, gamma_s), or_zero(N_Ed), sense)


def moment_of_resistance(design: Design, N: Any, sense: str) -> Any:
    """At this axial force, with the sign of the sense."""
    is_carried = (design.N_min <= N) & (N <= design.N_max)
    require(is_carried, "the axial force alone is more than the section can carry")
    sign = 1 if sense == "sagging" else -1
    if showing():
        show_plane(design, N, sign)
    return design.moment(N, sign)


@clause(
    EN_1992_1_1,
    "6.1 any",
    "Bending with axial force, of any section",
    basis=UNCONFIRMED,
    symbol="eta",
    roles=FORCES,
)
def section_bending(
    section: Section,
    M_Ed: Signed[Moment],
    N_Ed: Signed[Force] | None = None,
    gamma_c: PartialFactor = national("gamma_c"),
    gamma_s: PartialFactor = national("gamma_s"),
    alpha_cc: Share | None = None,
    slenderness_checked: bool = False,
) -> Check:
    """EN 1992-1-1 6.1 any.

    The greater of M_Ed / M_Rd at the given N_Ed, and N_Ed / N_Rd. A moment below that of the least
    eccentricity is raised to it, in both senses. Where these ratios do not show that the forces
    lie outside the interaction curve, it is the factor by which both must shrink. A force that
    fails under the least eccentricity about the upright axis fails here too.

    M_Ed: design moment about the centroid of the gross concrete, positive if it sags
    N_Ed: design axial force, positive in compression
    slenderness_checked: whether buckling is checked elsewhere, or M_Ed has its second order part
    """
    state_assumptions(section)
    f_cd = concrete_strength(section, gamma_c, alpha_cc)
    _design = Design(section, f_cd, gamma_s)
    if recording():
        warn_of(bar_rules(_design, or_zero(N_Ed), M_Ed))
    return checked_in_bending(_design, or_zero(N_Ed), M_Ed, slenderness_checked)


def _warn_of_crowding(section: Section) -> None:
    """Several rows are often lumped into one layer, so this is no doubt."""
    for layer in section.layers:
        if layer.n is not None and layer.phi is not None:
            is_crowded = layer.n * layer.phi > section.outline.strips.width_at(layer.d)
            warn(
                is_crowded, "a layer has more bars than fit side by side; its d must be their mean"
            )


def with_least_eccentricity(
    h: Any, N: Any, M: Any, least: Any = least_eccentricity
) -> tuple[Any, Any]:
    """The moment to check, and where 6.1(4) has raised it."""
    if not np.any(N > 0):
        return M, False
    with unshown():
        M_min = N * least(h=h)
    is_raised = abs(M) < M_min
    return np.where(is_raised, np.where(M < 0, -M_min, M_min), M)[()], is_raised


def checked_in_bending(design: Design, N: Any, M_Ed: Any, slenderness_checked: bool) -> Any:
    """The utilisation, with its working."""
    M, is_raised = with_least_eccentricity(design.section.h, N, M_Ed, design.least_eccentricity)
    bending = against_the_curve(design, N, M, is_raised)
    sideways = _sideways(design, N, bending.eta)
    if not recording():
        return np.maximum(bending.eta, sideways)
    cure = phrase("give the buckling length l_0 and the creep ratio phi_ef")
    not_covered((N > 0) & (not slenderness_checked), phrase("buckling"), cure)
    remark_on(bending.eta)
    _warn_of_crowding(design.section)
    if showing():
        if is_raised:
            e_0 = design.least_eccentricity(h=with_unit(design.section.h, "mm"))
            formula = "N_Ed * e_0" if bending.M > 0 else "-N_Ed * e_0"
            show("M_0", formula, {"N_Ed": with_unit(N, "kN"), "e_0": e_0})
        if design.N_min < N < design.N_max or not N:
            show_plane(design, N, -1 if bending.M < 0 else 1)
        draw_curve(design, N, [("M_Ed", M_Ed), *[("M_0", bending.M)] * bool(is_raised)])
    eta = show_ratios(bending, N, "M_0" if np.all(is_raised) else "M_Ed")
    warn(sideways > 1, "the section fails under the least eccentricity about its upright axis")
    return np.maximum(eta, sideways)


def _sideways(design: Design, N: Any, eta: Any) -> Any:
    """The utilisation under the least eccentricity across, where that alone fails; else zero."""
    section = design.section
    # The concrete alone carries a force below this, even in a section 200 mm wide.
    is_heavy = (N > 0.6 * design.f_cd * section.A_c) & (eta <= 1)
    if not np.any(is_heavy):
        return 0.0
    shape, index = np.shape(is_heavy), np.flatnonzero(is_heavy)
    some, [N] = design.entries(index, shape), taken(index, shape, N)
    with unshown():
        e_0 = design.least_eccentricity(h=some.section.across().b)
    found = np.zeros(shape)
    found.flat[index] = ratio(N * e_0, some.moment_across(N))
    return np.where(found > 1, found, 0.0)[()]
