"""Section 6.2 for a described section: shear."""

from typing import Any

import numpy as np

from clausewise.clause import (
    SECONDARY,
    Check,
    Force,
    InputError,
    Length,
    Moment,
    OrZero,
    PartialFactor,
    Section,
    Share,
    Signed,
    assume,
    clause,
    doubt,
    national,
    only_for_warnings,
    part,
    recording,
    show,
    showing,
    sweep,
    warn,
    with_unit,
)

from ..detailing import link_spacing_check
from ..shear import shear_limit_check
from ..standard import EN_1992_1_1
from ..supports import near_support_factor
from ..truss import V_Rd_web
from .detailing import link_rules, warn_of
from .symbols import FORCES, NO_RESISTANCE, found, or_zero, ratio, remark_on
from .web import Web, web_under


@clause(
    EN_1992_1_1,
    "6.2 any V_Rd",
    "Shear resistance of any section",
    basis=SECONDARY,
    symbol="V_Rd",
    roles=FORCES,
)
def section_V_Rd(
    section: Section,
    M_Ed: Signed[Moment] | None = None,
    N_Ed: Signed[Force] | None = None,
    gamma_c: PartialFactor = national("gamma_c"),
    gamma_s: PartialFactor = national("gamma_s"),
    alpha_cc: Share | None = None,
    single_span: bool = False,
) -> OrZero[Force]:
    """EN 1992-1-1 6.2 any V_Rd.

    The greater of V_Rd,c and the resistance with reinforcement at the best angle. The tension
    steel is that in the half of the depth which M_Ed stretches. Prestress counts as compression.

    M_Ed: design moment, positive if it sags; left out, the worse half with steel counts
    N_Ed: design axial force without the prestress, positive in compression
    single_span: whether (6.4) holds where a prestressed member without links is not cracked
    """
    _web = web_under(section, or_zero(N_Ed), or_zero(M_Ed), gamma_c, gamma_s, alpha_cc)
    return _resistance(_web, M_Ed, single_span)[1]


def _resistance(web: Web, M: Any, single_span: bool) -> tuple[Any, Any]:
    """V_Rd,c and V_Rd."""
    section, V_Rd_c = web.section, web.V_Rd_c
    if single_span and section.is_prestressed and not section.links:
        if M is None:
            raise InputError("single_span needs the moment, to tell whether it cracks; give M_Ed")
        is_uncracked = (web.tension_at_the_face(M) < web.f_ctd) & (web.axial["N_Ed"] > 0)
        if np.any(is_uncracked):
            V_Rd_c = np.where(is_uncracked, web.V_Rd_c_uncracked(), V_Rd_c)
    V_Rd_c = found("V_Rd_c", V_Rd_c, "kN")
    if recording():
        remark_on_web(web)
    if not section.links:
        part("V_Rd", V_Rd_c)
        return V_Rd_c, V_Rd_c
    V_Rd_s = found("V_Rd_web", web.V_Rd_web, "kN")
    V_Rd = with_unit(np.maximum(V_Rd_c, V_Rd_s), "kN")
    if recording():
        part("V_Rd", V_Rd)
        part("cot_theta", sweep(V_Rd_web, with_parts=True, **web.truss).parts.get("cot_theta", 0.0))
        show("V_Rd", "max(V_Rd_c, V_Rd_web)", {"V_Rd_c": V_Rd_c, "V_Rd_web": V_Rd_s})
    return V_Rd_c, V_Rd


def remark_on_web(web: Web) -> None:
    """The assumptions and warnings of a check in shear."""
    assume("the tension steel is anchored at least l_bd + d beyond the section")
    if web.section.links:
        assume("the links enclose the steel in tension, and are anchored in the compressed zone")
    remark_on_steel(web)


def remark_on_steel(web: Web) -> None:
    """What holds in either generation."""
    section = web.section
    warn(~web.has_steel, "the moment cracks a half of the section that has no steel")
    warn(bool(section.bent_up and not section.links), "bent-up bars count only beside links")
    if section.kind == "circle" and section.links:
        assume("the hoops act as straight legs; lower their area if they do not")
    if section.is_prestressed:
        assume("V_Ed allows for the slope of the tendons, which is not counted here")


@clause(
    EN_1992_1_1, "6.2 any", "Shear, of any section", basis=SECONDARY, symbol="eta", roles=FORCES
)
def section_shear(
    section: Section,
    V_Ed: Signed[Force],
    M_Ed: Signed[Moment] | None = None,
    N_Ed: Signed[Force] | None = None,
    gamma_c: PartialFactor = national("gamma_c"),
    gamma_s: PartialFactor = national("gamma_s"),
    alpha_cc: Share | None = None,
    single_span: bool = False,
    a_v: OrZero[Length] | None = None,
    V_near: Signed[Force] | None = None,
) -> Check:
    """EN 1992-1-1 6.2 any.

    V_Ed against 6.2 any V_Rd. With a_v and V_near, 6.2.2(6) lowers the force that is held against
    V_Rd,c; the reinforcement and (6.5) still take all of it.

    V_Ed: design shear force, of either sign
    M_Ed: design moment, positive if it sags; left out, the worse half with steel counts
    N_Ed: design axial force without the prestress, positive in compression
    single_span: whether (6.4) holds where a prestressed member without links is not cracked
    a_v: distance of a load on the top face from the edge of the support
    V_near: the part of V_Ed that this load causes
    """
    _web = web_under(section, or_zero(N_Ed), or_zero(M_Ed), gamma_c, gamma_s, alpha_cc)
    return _checked(_web, V_Ed, _resistance(_web, M_Ed, single_span), a_v, V_near)


def _checked(web: Web, V_Ed: Any, resistances: tuple[Any, Any], a_v: Any, V_near: Any) -> Any:
    (V_Rd_c, V_Rd), V = resistances, with_unit(abs(V_Ed), "kN")
    if (a_v is None) != (V_near is None):
        raise InputError("a load near a support needs both its a_v and its V_near; give both")
    eta, eta_c = ratio(V, V_Rd), ratio(V, V_Rd_c)
    if a_v is not None:
        if np.any((V_near * V_Ed < 0) | (abs(V_near) > V * (1 + 1e-9))):
            raise InputError("V_near is a part of V_Ed; give it the same sign, and no more size")
        beta = near_support_factor(a_v=a_v, d=web.d)
        V_red = found("V_red", V - (1 - beta) * abs(V_near), "kN")
        crushing: Any = shear_limit_check(
            V_Ed=V, b_w=web.b_w, d=web.d, f_ck=web.f_ck, f_cd=web.f_cd
        )
        eta_c = np.maximum(ratio(V_red, V_Rd_c), crushing)
        eta = np.minimum(eta, eta_c)
    elif showing() and V_Rd and eta < NO_RESISTANCE:
        show("eta", "V_Ed / V_Rd", {"V_Ed": V, "V_Rd": V_Rd})
    if recording():
        remark_on(eta)
        warn_of(link_rules(web.section, web.d))
        with only_for_warnings():
            _doubt_spacings(web, V, (eta_c > 1) & (eta <= 1))
    return eta


def _doubt_spacings(web: Web, V: Any, needs_steel: Any) -> None:
    links = web.section.links
    if not links or not np.any(needs_steel):
        return
    doubt(
        needs_steel & (sweep(link_spacing_check, s=links.s, d=web.d).value > 1),
        "detailing",
        "the pass needs links that lie further apart than (9.6N) allows, so a crack may miss "
        "them; check the section without its links",
    )
    doubt_bent_up_spacing(web, V, needs_steel, V_Rd_web)


def doubt_bent_up_spacing(web: Any, V: Any, needs_steel: Any, resistance: Any) -> None:
    """For both generations. `resistance` is the edition's clause for a web with links."""
    if bent_up := web.section.bent_up:
        alone = {k: v for k, v in web.truss.items() if k not in ("A_sb", "s_b", "alpha_b", "f_ybd")}
        reach = web.z * (1 + 1 / np.tan(bent_up.alpha))
        doubt(
            needs_steel & (bent_up.s > reach) & (sweep(resistance, **alone).value < V),
            "detailing",
            "the pass needs bent-up bars that lie so far apart that a crack may miss them; check "
            "the section without them",
        )
