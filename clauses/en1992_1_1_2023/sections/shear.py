"""Section 8.2 for a described section: shear, and the tension that it adds to the chord."""

from functools import partial
from typing import Any

import numpy as np

from clausewise.clause import (
    SECONDARY,
    UNCONFIRMED,
    Check,
    Force,
    Length,
    Moment,
    OrZero,
    PartialFactor,
    Section,
    Share,
    Signed,
    clause,
    doubt,
    national,
    part,
    recording,
    show,
    showing,
    with_unit,
)

from ...en1992_1_1.sections import chord as first_chord
from ...en1992_1_1.sections import shear as first
from ...en1992_1_1.sections.shear import remark_on_steel
from ...en1992_1_1.sections.symbols import FORCES, NO_RESISTANCE, found, or_zero, ratio, remark_on
from ...en1992_1_1.sections.web import web_under
from ..links import V_Rd_web
from ..standard import EN_1992_1_1_2023
from .web import Web


def _resistances(web: Any) -> tuple[Any, Any]:
    """V_Rd,c and V_Rd."""
    section = web.section
    V_Rd_c = found("V_Rd_c", web.V_Rd_c, "kN")
    if recording():
        remark_on_steel(web)
    if not section.links:
        part("V_Rd", V_Rd_c)
        return V_Rd_c, V_Rd_c
    V_Rd_s = found("V_Rd_web", web.V_Rd_web, "kN")
    V_Rd = with_unit(np.maximum(V_Rd_c, V_Rd_s), "kN")
    if recording():
        part("V_Rd", V_Rd)
        part("cot_theta", web.best_angle)
        show("V_Rd", "max(V_Rd_c, V_Rd_web)", {"V_Rd_c": V_Rd_c, "V_Rd_web": V_Rd_s})
    return V_Rd_c, V_Rd


@clause(
    EN_1992_1_1_2023,
    "8.2 any V_Rd",
    "Shear resistance of any section",
    basis=SECONDARY,
    symbol="V_Rd",
    roles=FORCES,
    replaces=first.section_V_Rd,
)
def section_V_Rd(
    section: Section,
    M_Ed: Signed[Moment] | None = None,
    N_Ed: Signed[Force] | None = None,
    gamma_c: PartialFactor = national("gamma_c"),
    gamma_s: PartialFactor = national("gamma_s"),
    k_tc: Share = national("k_tc"),
    gamma_V: PartialFactor = national("gamma_V"),
) -> OrZero[Force]:
    """EN 1992-1-1:2023 8.2 any V_Rd.

    The greater of (8.27) and 8.2.3, for any shear force: compression and prestress do not count,
    and tension leaves the least that it can. 8.2 any knows the force, and gives more.

    M_Ed: design moment; its sign tells which steel is stretched
    N_Ed: design axial force without the prestress, positive in compression
    """
    _factors = gamma_c, gamma_s, k_tc, gamma_V
    _web = web_under(section, or_zero(N_Ed), or_zero(M_Ed), *_factors, kind=Web)
    return _resistances(_web)[1]


@clause(
    EN_1992_1_1_2023,
    "8.2 any",
    "Shear, of any section",
    basis=SECONDARY,
    symbol="eta",
    roles=FORCES,
    replaces=first.section_shear,
)
def section_shear(
    section: Section,
    V_Ed: Signed[Force],
    M_Ed: Signed[Moment] | None = None,
    N_Ed: Signed[Force] | None = None,
    gamma_c: PartialFactor = national("gamma_c"),
    gamma_s: PartialFactor = national("gamma_s"),
    k_tc: Share = national("k_tc"),
    gamma_V: PartialFactor = national("gamma_V"),
) -> Check:
    """EN 1992-1-1:2023 8.2 any.

    V_Ed against the greater of (8.27) and 8.2.3. The axial force and the prestress enter by (8.31)
    and (8.41). A short shear span earns nothing.

    M_Ed: design moment that acts with V_Ed, positive if it sags; left out, the worst for V_Rd,c
    N_Ed: design axial force without the prestress, positive in compression
    """
    _kind = partial(Web, k_tc=k_tc, gamma_V=gamma_V, V=V_Ed, M=M_Ed)
    _web = web_under(section, or_zero(N_Ed), or_zero(M_Ed), gamma_c, gamma_s, kind=_kind)
    return _checked(_web, with_unit(abs(V_Ed), "kN"))


def _checked(web: Any, V: Any) -> Any:
    V_Rd_c, V_Rd = _resistances(web)
    eta = ratio(V, V_Rd)
    if showing() and V_Rd and eta < NO_RESISTANCE:
        show("eta", "V_Ed / V_Rd", {"V_Ed": V, "V_Rd": V_Rd})
    if recording():
        remark_on(eta)
        _doubt_spacings(web, V, (V_Rd_c < V) & (eta <= 1))
    return eta


def _doubt_spacings(web: Web, V: Any, needs_steel: Any) -> None:
    links = web.section.links
    if not links or not np.any(needs_steel):
        return
    doubt(
        needs_steel & (links.s > 0.75 * web.d),
        "detailing",
        "the pass needs links that lie over 0.75 d apart, so a crack may miss them; check the "
        "section without its links",
    )
    first.doubt_bent_up_spacing(web, V, needs_steel, V_Rd_web)


@clause(
    EN_1992_1_1_2023,
    "(8.50) any a_l",
    "Shift of the moment curve, of any section",
    basis=UNCONFIRMED,
    symbol="a_l",
    roles=FORCES,
    replaces=first_chord.section_shift,
)
def section_shift(
    section: Section,
    V_Ed: Signed[Force],
    M_Ed: Signed[Moment],
    N_Ed: Signed[Force] | None = None,
    gamma_c: PartialFactor = national("gamma_c"),
    gamma_s: PartialFactor = national("gamma_s"),
    k_tc: Share = national("k_tc"),
    gamma_V: PartialFactor = national("gamma_V"),
) -> Length:
    """EN 1992-1-1:2023 (8.50) any a_l.

    For the steepest strut that carries V_Ed. Where the concrete alone carries it, the shift is d
    as in the first edition, which is unconfirmed.

    M_Ed: design moment; its sign tells which steel is stretched
    N_Ed: design axial force without the prestress, positive in compression
    """
    _sign = np.where(M_Ed < 0, -1, 1)[()]
    _web = Web(section, or_zero(N_Ed), _sign, gamma_c, gamma_s, k_tc, gamma_V, V_Ed)
    return first_chord.shift_of(_web, V_Ed)


@clause(
    EN_1992_1_1_2023,
    "(8.50) any",
    "Bending with the tension that shear adds, of any section",
    basis=UNCONFIRMED,
    symbol="eta",
    roles=FORCES,
    replaces=first_chord.section_chord,
)
def section_chord(
    section: Section,
    M_Ed: Signed[Moment],
    V_Ed: Signed[Force],
    N_Ed: Signed[Force] | None = None,
    M_Ed_max: Signed[Moment] | None = None,
    gamma_c: PartialFactor = national("gamma_c"),
    gamma_s: PartialFactor = national("gamma_s"),
    k_tc: Share = national("k_tc"),
    gamma_V: PartialFactor = national("gamma_V"),
) -> Check:
    """EN 1992-1-1:2023 (8.50) any.

    Bending for M_Ed + a_l V_Ed. With no moment the sense is that of M_Ed_max, or else sagging, as
    at the free end of a span.

    M_Ed: design moment, positive if it sags
    N_Ed: design axial force without the prestress, positive in compression
    M_Ed_max: the greatest design moment of this sense along the member, which caps the sum
    """
    _factors = {"gamma_c": gamma_c, "gamma_s": gamma_s, "k_tc": k_tc, "gamma_V": gamma_V}
    _web = partial(Web, section, V=V_Ed, M=M_Ed, **_factors)
    return first_chord.checked_chord(_web, M_Ed, V_Ed, or_zero(N_Ed), M_Ed_max)
