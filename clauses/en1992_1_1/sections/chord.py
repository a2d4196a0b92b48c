"""(6.18) and 9.2.1.3 for a described section: the tension that shear adds to its chord."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from clausewise.clause import (
    UNCONFIRMED,
    Check,
    Force,
    InputError,
    Length,
    Moment,
    PartialFactor,
    Section,
    Share,
    Signed,
    assume,
    clause,
    national,
    part,
    show,
    showing,
    unshown,
    with_unit,
)

from ..standard import EN_1992_1_1
from .interaction import against_the_curve, show_ratios
from .symbols import FORCES, found, or_zero
from .web import Web, tension_steel


@clause(
    EN_1992_1_1,
    "9.2.1.3 any",
    "Shift of the moment curve, of any section",
    basis=UNCONFIRMED,
    symbol="a_l",
    roles=FORCES,
)
def section_shift(
    section: Section,
    V_Ed: Signed[Force],
    M_Ed: Signed[Moment],
    N_Ed: Signed[Force] | None = None,
    gamma_c: PartialFactor = national("gamma_c"),
    gamma_s: PartialFactor = national("gamma_s"),
    alpha_cc: Share | None = None,
) -> Length:
    """EN 1992-1-1 9.2.1.3 any.

    For the steepest strut that carries V_Ed, or d where the concrete alone does and the
    reinforcement does not.

    V_Ed: design shear force, of either sign
    M_Ed: design moment; its sign tells which steel is stretched
    N_Ed: design axial force without the prestress, positive in compression
    """
    _web = Web(section, or_zero(N_Ed), np.where(M_Ed < 0, -1, 1)[()], gamma_c, gamma_s, alpha_cc)
    return shift_of(_web, V_Ed)


def shift_of(web: Web, V_Ed: Any) -> Any:
    """The shift of the moment curve: d without links, and else that of the steepest strut."""
    V, d = abs(V_Ed), web.d
    if not web.section.links:
        return found("a_l", d, "mm")
    z = web.z
    with unshown():
        cot_theta, a_l = web.steepest(V)
        by_concrete, by_steel = V <= web.V_Rd_c, V <= web.V_Rd_web
    cot_theta = found("cot_theta", cot_theta)
    a_l = np.where(by_concrete, np.where(by_steel, np.minimum(a_l, d), d), a_l)[()]
    if showing() and a_l != d:
        return show("a_l", "z * cot_theta / 2", {"z": z, "cot_theta": cot_theta})
    return found("a_l", a_l, "mm")


@clause(
    EN_1992_1_1,
    "(6.18) any",
    "Bending with the tension that shear adds, of any section",
    basis=UNCONFIRMED,
    symbol="eta",
    roles=FORCES,
)
def section_chord(
    section: Section,
    M_Ed: Signed[Moment],
    V_Ed: Signed[Force],
    N_Ed: Signed[Force] | None = None,
    M_Ed_max: Signed[Moment] | None = None,
    gamma_c: PartialFactor = national("gamma_c"),
    gamma_s: PartialFactor = national("gamma_s"),
    alpha_cc: Share | None = None,
) -> Check:
    """EN 1992-1-1 (6.18) any.

    Bending for M_Ed + z ΔF_td, which is M_Ed + a_l V_Ed. With no moment the sense is that of
    M_Ed_max, or else sagging, as at the free end of a span.

    M_Ed: design moment, positive if it sags
    V_Ed: design shear force, of either sign
    N_Ed: design axial force without the prestress, positive in compression
    M_Ed_max: the greatest design moment of this sense along the member, which caps the sum
    """
    _web = partial(Web, section, gamma_c=gamma_c, gamma_s=gamma_s, alpha_cc=alpha_cc)
    return checked_chord(_web, M_Ed, V_Ed, or_zero(N_Ed), M_Ed_max)


def chord_sign(section: Section, M: Any, M_max: Any) -> Any:
    """1 for the bottom chord, and -1 for the top one."""
    sign = np.sign(M)
    if M_max is not None:
        if np.any((M * M_max < 0) | (abs(M) > abs(M_max) * (1 + 1e-9))):
            raise InputError(
                "M_Ed_max is the peak of M_Ed; give it the same sign, and no less size"
            )
        sign = np.sign(M + M_max)
    if np.any(sign == 0):
        assume(
            "with no moment the member sags nearby, if it has bottom steel; give M_Ed_max otherwise"
        )
        sign = np.where(sign, sign, np.where(tension_steel(section, 1)[0] > 0, 1, -1))
    return sign


def checked_chord(web_of: Callable[[Any, Any], Web], M: Any, V: Any, N: Any, M_max: Any) -> Any:
    """`web_of` takes N and the sign of the moment."""
    design = web_of(N, 1).design
    sign = chord_sign(design.section, M, M_max)
    a_l = shift_of(web_of(N, np.asarray(sign)[()]), V)
    size = abs(M) + a_l * abs(V)
    M_td = sign * (size if M_max is None else np.minimum(size, abs(M_max)))
    part("M_td", with_unit(M_td, "kNm"))
    if showing():
        formula = "abs(M_Ed) + a_l * abs(V_Ed)"
        operands = {"M_Ed": with_unit(M, "kNm"), "a_l": a_l, "V_Ed": with_unit(V, "kN")}
        if M_max is not None:
            formula = f"min({formula}, abs(M_Ed_max))"
            operands["M_Ed_max"] = with_unit(M_max, "kNm")
        show("M_td", formula if sign > 0 else f"-({formula})", operands)
    return show_ratios(against_the_curve(design, N, M_td), N, "M_td")
