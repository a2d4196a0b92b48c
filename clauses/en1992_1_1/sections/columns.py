"""Section 5.8.9 for a described section: bending about both axes."""

from typing import Any

import numpy as np

from clausewise.clause import (
    SECONDARY,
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
    with_unit,
)

from ..biaxial import biaxial_check, biaxial_exponent
from ..standard import EN_1992_1_1
from .bending import with_least_eccentricity
from .design import Design, concrete_strength
from .interaction import Bending, against_the_curve
from .symbols import FORCES, NO_RESISTANCE, found, ratio

_OUTLINES = {"rectangle": "rectangular", "circle": "circular"}


def column_arguments(design: Design, N: Any) -> dict[str, Any]:
    """What the clauses of columns take. Bending fails a force that is beyond their range."""
    section = design.section
    A_s_tot = sum(layer.A for layer in section.layers if not layer.is_tendon) + 1e-9
    N_Rd = section.A_c * design.f_cd + A_s_tot * design.f_yd
    return {
        "N_Ed": with_unit(np.minimum(N, N_Rd * (1 - 1e-9)), "kN"),
        "A_c": with_unit(section.A_c, "mm2"),
        "A_s_tot": with_unit(A_s_tot, "mm2"),
        "f_cd": design.f_cd,
        "f_yd": with_unit(design.f_yd, "MPa"),
    }


def interaction_of_axes(design: Design, N: Any, about_y: Bending, M_z: Any, Mz_Rd: Any) -> Any:
    """(5.39), and no less than either ratio alone."""
    outline: Any = _OUTLINES.get(design.section.kind, "any other")
    a = biaxial_exponent(outline=outline, **column_arguments(design, N))
    # The rule needs a curve round the origin; a section that cannot carry N alone has none.
    is_sound = (Mz_Rd > 0) & (about_y.M_Rd != 0)
    together: Any = biaxial_check(
        My_Ed=with_unit(about_y.M, "kNm"),
        My_Rd=with_unit(np.where(is_sound, abs(about_y.M_Rd), 1.0)[()], "kNm"),
        Mz_Ed=with_unit(M_z, "kNm"),
        Mz_Rd=with_unit(np.where(is_sound, Mz_Rd, 1.0)[()], "kNm"),
        a_biaxial=a,
    )
    together = np.where(is_sound | (M_z == 0), together * (M_z != 0), NO_RESISTANCE)
    return np.minimum(np.maximum(np.maximum(together, about_y.eta), ratio(abs(M_z), Mz_Rd)), 1e3)


def resistance_across(design: Design, N: Any) -> Any:
    """Mz_Rd, with what is assumed of the places of the bars."""
    section = design.section
    layers = (layer for layer in section.layers if layer.place not in section.layout.rings)
    if any(section.figure(layer.place, "spread") is None for layer in layers):
        assume(
            "a layer with no spread fills the web, as far from its sides as the outermost bars "
            "are from their face; in a circle or a polygon, and of tendons, it lies on the axis"
        )
    return found("Mz_Rd", design.moment_across(N), "kNm")


@clause(
    EN_1992_1_1,
    "5.8.9 any",
    "Bending about both axes, of any section",
    basis=SECONDARY,
    symbol="eta",
    roles=FORCES,
)
def section_biaxial(
    section: Section,
    M_Ed: Signed[Moment],
    Mz_Ed: Signed[Moment],
    N_Ed: Signed[Force] | None = None,
    gamma_c: PartialFactor = national("gamma_c"),
    gamma_s: PartialFactor = national("gamma_s"),
    alpha_cc: Share | None = None,
) -> Check:
    """EN 1992-1-1 5.8.9 any.

    (5.39), and no less than the utilisation about either axis alone. The resistance about the
    upright axis is that of the weaker sense, with no moment about the level one.

    M_Ed: design moment about the level axis, positive if it sags
    N_Ed: design axial force, positive in compression
    """
    f_cd = concrete_strength(section, gamma_c, alpha_cc)
    return about_both_axes(
        Design(section, f_cd, gamma_s), 0.0 if N_Ed is None else N_Ed, M_Ed, Mz_Ed
    )


def about_both_axes(design: Design, N: Any, M_y: Any, M_z: Any) -> Any:
    """The utilisation, with its working."""
    about_y = against_the_curve(design, N, M_y)
    found("M_Rd", about_y.M_Rd, "kNm")
    Mz_Rd = resistance_across(design, N)
    least, _ = with_least_eccentricity(design.section.across().b, N, M_z)
    return np.maximum(interaction_of_axes(design, N, about_y, M_z, Mz_Rd), ratio(abs(least), Mz_Rd))
