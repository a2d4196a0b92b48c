"""Section 6.2: shear."""

from typing import Literal

import numpy as np

from clausewise.clause import (
    SECONDARY,
    UNCONFIRMED,
    Area,
    Check,
    Factor,
    Force,
    InputError,
    Length,
    MPa,
    OrZero,
    PartialFactor,
    Share,
    Signed,
    Stress,
    assume,
    clause,
    has_formula,
    interpolate,
    maximum,
    minimum,
    mm,
    national,
    national_formula,
    pi,
    read_national,
    require,
    sqrt,
    warn,
    within,
)

from .._national_rules import require_rule
from .._plausible import doubt_steel_area, doubt_units
from .properties import warn_if_weak
from .shear_symbols import Angle
from .slips import doubt_concrete_area, doubt_design_strength, doubt_links, doubt_steel_plate
from .standard import EN_1992_1_1
from .strut_limit import limit_for, limited, require_within_limit


def require_class(f_ck: Stress) -> None:
    """Puts a concrete beyond the standard's or the annex's limit in shear out of scope."""
    most = read_national("shear.f_ck_max")
    require(f_ck <= 90 * MPa, "the standard covers concrete up to C90/105")
    require(f_ck <= most, "the national annex limits f_ck in shear; calculate with that limit")
    warn_if_weak(f_ck)
    if np.any(f_ck > 50 * MPa):
        require_rule("high_strength_in_shear")


def _national_C_min(d: Length) -> Factor:
    shallow, deep = read_national("shear.C_min_shallow"), read_national("shear.C_min_deep")
    if shallow == deep:
        return shallow
    ends = (600 * mm, 800 * mm)
    return interpolate(minimum(maximum(d, ends[0]), ends[1]), ends, (shallow, deep))


@clause(
    EN_1992_1_1,
    "6.2.2 sigma_cp",
    "Axial stress that counts in shear",
    basis=SECONDARY,
    symbol="sigma_cp",
)
def axial_stress(
    N_Ed: Signed[Force], A_c: Area | None = None, f_cd: Stress | None = None
) -> Signed[Stress]:
    """EN 1992-1-1 6.2.2 sigma_cp."""
    if A_c is None or f_cd is None:
        raise InputError("N_Ed needs the section's area and strength; give A_c and f_cd")
    assume("N_Ed is positive in compression")
    return minimum(N_Ed / A_c, 0.2 * f_cd)


@clause(
    EN_1992_1_1, "(6.3N)", "Least shear strength without links", basis=SECONDARY, empirical=True
)
def v_min(f_ck: Stress, d: Length, gamma_c: PartialFactor | None = None) -> Stress:
    """EN 1992-1-1 (6.3N).

    gamma_c: partial factor for concrete, which only an annex's own formula reads
    """
    require_class(f_ck)
    k = minimum(1 + sqrt(200 * mm / d), 2.0)
    if has_formula("v_min"):
        _gamma_c = read_national("gamma_c") if gamma_c is None else gamma_c
        return national_formula("v_min", f_ck=f_ck, d=d, k=k, gamma_c=_gamma_c)
    C_min = _national_C_min(d)
    return C_min * k**1.5 * sqrt(f_ck)


@clause(
    EN_1992_1_1,
    "(6.2a)",
    "Shear resistance without links, from the tension bars",
    basis=SECONDARY,
    empirical=True,
)
def V_Rd_c_a(
    f_ck: Stress,
    b_w: Length,
    d: Length,
    A_sl: OrZero[Area],
    N_Ed: Signed[Force] | None = None,
    A_c: Area | None = None,
    f_cd: Stress | None = None,
    gamma_c: PartialFactor = national("gamma_c"),
) -> Signed[Force]:
    """EN 1992-1-1 (6.2a).

    Without the lower bound (6.2b); (6.2) applies both.
    """
    doubt_steel_area(A_sl, b_w, d)
    doubt_concrete_area(A_c, b_w, d)
    require_class(f_ck)
    C_Rk_c = read_national("shear.C_Rk_c")
    C_Rd_c = C_Rk_c / gamma_c
    k = minimum(1 + sqrt(200 * mm / d), 2.0)
    rho_l = minimum(A_sl / (b_w * d), 0.02)
    v_Rd_c: Stress = C_Rd_c * k * (100 * rho_l * f_ck) ** (1 / 3)
    if N_Ed is None:
        assume("the member carries no axial tension")
        return v_Rd_c * b_w * d
    k_1 = read_national("shear.k_1")
    sigma_cp = axial_stress(N_Ed=N_Ed, A_c=A_c, f_cd=f_cd)
    return (v_Rd_c + k_1 * sigma_cp) * b_w * d


@clause(EN_1992_1_1, "(6.2b)", "Shear resistance without links, lower bound", basis=SECONDARY)
def V_Rd_c_b(
    f_ck: Stress,
    b_w: Length,
    d: Length,
    N_Ed: Signed[Force] | None = None,
    A_c: Area | None = None,
    f_cd: Stress | None = None,
    gamma_c: PartialFactor | None = None,
) -> Signed[Force]:
    """EN 1992-1-1 (6.2b).

    gamma_c: partial factor for concrete, which only an annex's own formula for v_min reads
    """
    doubt_concrete_area(A_c, b_w, d)
    v_min = _least_strength(f_ck=f_ck, d=d, gamma_c=gamma_c)
    if N_Ed is None:
        assume("the member carries no axial tension")
        return v_min * b_w * d
    k_1 = read_national("shear.k_1")
    sigma_cp = axial_stress(N_Ed=N_Ed, A_c=A_c, f_cd=f_cd)
    return (v_min + k_1 * sigma_cp) * b_w * d


@clause(EN_1992_1_1, "(6.2)", "Shear resistance without links", basis=SECONDARY)
def V_Rd_c(
    f_ck: Stress,
    b_w: Length,
    d: Length,
    A_sl: OrZero[Area],
    N_Ed: Signed[Force] | None = None,
    A_c: Area | None = None,
    f_cd: Stress | None = None,
    gamma_c: PartialFactor = national("gamma_c"),
) -> OrZero[Force]:
    """EN 1992-1-1 (6.2).

    The greater of (6.2a) and (6.2b).
    """
    V_a = V_Rd_c_a(
        f_ck=f_ck, b_w=b_w, d=d, A_sl=A_sl, N_Ed=N_Ed, A_c=A_c, f_cd=f_cd, gamma_c=gamma_c
    )
    V_b = V_Rd_c_b(f_ck=f_ck, b_w=b_w, d=d, N_Ed=N_Ed, A_c=A_c, f_cd=f_cd, gamma_c=gamma_c)
    require(maximum(V_a, V_b) > 0, "the axial tension leaves no shear resistance without links")
    return maximum(V_a, V_b)


@clause(
    EN_1992_1_1,
    "(6.6N)",
    "Strength reduction of concrete cracked in shear",
    basis=SECONDARY,
    symbol="nu",
)
def strut_factor(
    f_ck: Stress, struts_in: Literal["web", "torsion"] | None = None, alpha_w: Angle | None = None
) -> Share:
    """EN 1992-1-1 (6.6N).

    struts_in: what the struts carry, where an annex has a formula of its own for that
    """
    require_class(f_ck)
    if struts_in == "web" and has_formula("nu_1"):
        return national_formula("nu_1", f_ck=f_ck, alpha_w=pi / 2 if alpha_w is None else alpha_w)
    if struts_in == "torsion" and has_formula("nu_t"):
        return national_formula("nu_t", f_ck=f_ck)
    nu_0 = read_national("shear.nu_0")
    return nu_0 * (1 - f_ck / (250 * MPa))


@clause(EN_1992_1_1, "(6.5)", "Upper limit of shear without links", basis=SECONDARY, symbol="eta")
def shear_limit_check(
    V_Ed: OrZero[Force], b_w: Length, d: Length, f_ck: Stress, f_cd: Stress
) -> Check:
    """EN 1992-1-1 (6.5).

    Guards against crushing only. The check against (6.2) is needed as well.

    V_Ed: magnitude of the design shear force, not reduced for loads near the support
    """
    doubt_design_strength(f_cd, f_ck)
    nu = strut_factor(f_ck=f_ck)
    V_lim = 0.5 * b_w * d * nu * f_cd
    doubt_units(V_Ed, V_lim)
    return V_Ed / V_lim


@clause(EN_1992_1_1, "(6.8)", "Shear resistance of vertical links", basis=SECONDARY)
def V_Rd_s(
    A_sw: OrZero[Area],
    s: Length,
    z: Length,
    f_ywd: Stress,
    cot_theta: Factor,
    cot_theta_max: Factor | None = None,
) -> OrZero[Force]:
    """EN 1992-1-1 (6.8).

    The struts limit it by (6.9); 6.2.3 applies both.
    """
    require_angle(cot_theta)
    require_within_limit(cot_theta, cot_theta_max)
    warn(s > 0.75 * z / 0.9, "with d = z / 0.9, the links are further apart than 0.75 d of (9.6N)")
    doubt_steel_plate(A_sw, s)
    return A_sw / s * z * f_ywd * cot_theta


@clause(EN_1992_1_1, "(6.9)", "Shear resistance of the struts", basis=SECONDARY)
def V_Rd_max(
    b_w: Length,
    z: Length,
    f_ck: Stress,
    f_cd: Stress,
    cot_theta: Factor,
    alpha_cw: OrZero[Factor] | None = None,
) -> OrZero[Force]:
    """EN 1992-1-1 (6.9).

    With vertical links.
    """
    doubt_design_strength(f_cd, f_ck)
    require_angle(cot_theta)
    nu_1 = strut_factor(f_ck=f_ck, struts_in="web")
    if alpha_cw is None:
        return b_w * z * nu_1 * f_cd / (cot_theta + 1 / cot_theta)
    return alpha_cw * b_w * z * nu_1 * f_cd / (cot_theta + 1 / cot_theta)


def require_angle(cot_theta: Factor) -> None:
    """Puts a strut beyond the annex's limits out of scope."""
    least, most = read_national("shear.cot_theta_min"), read_national("shear.cot_theta_max")
    require(
        within(cot_theta, least, most),
        "cot_theta must lie between {least} and {most}",
        least=float(least),
        most=float(most),
    )


@clause(EN_1992_1_1, "6.2.3", "Shear resistance with links, at the best angle", basis=UNCONFIRMED)
def V_Rd(
    A_sw: Area, s: Length, z: Length, f_ywd: Stress, b_w: Length, f_ck: Stress, f_cd: Stress
) -> Force:
    """EN 1992-1-1 6.2.3.

    The smaller of (6.8) and (6.9), at the permitted angle that makes it greatest.
    With axial force, prestress or bent-up bars, use 6.2.3 web.
    """
    doubt_links(A_sw, s, b_w)
    assume("the links are vertical, and their amount, spacing and anchorage meet 9.2.2")
    assume("the longitudinal bars can carry the added tension that this angle causes")
    nu_1 = strut_factor(f_ck=f_ck, struts_in="web")
    omega = A_sw * f_ywd / (b_w * s * nu_1 * f_cd)
    # Links and struts are equally strong here. No angle steeper than 45 degrees helps either.
    cot_theta_0 = sqrt(maximum(1 / omega - 1, 1.0))
    cot_theta_min = read_national("shear.cot_theta_min")
    cot_theta_max = read_national("shear.cot_theta_max")
    if has_formula("cot_theta_max"):
        _steel = A_sw / s * z * f_ywd
        cot_theta_max = limited(
            lambda c: minimum(_steel * c, b_w * z * nu_1 * f_cd / (c + 1 / c)),
            minimum(cot_theta_0, cot_theta_max),
            limit_for(b_w, z, f_ck, f_cd),
        )
    cot_theta = minimum(maximum(cot_theta_0, cot_theta_min), cot_theta_max)
    V_Rd_s = _links(A_sw=A_sw, s=s, z=z, f_ywd=f_ywd, cot_theta=cot_theta, cot_theta_max=cot_theta)
    V_Rd_max = _struts(b_w=b_w, z=z, f_ck=f_ck, f_cd=f_cd, cot_theta=cot_theta)
    return minimum(V_Rd_s, V_Rd_max)


# Second names, for the clauses in which a line has the symbol of the clause that it calls.
_least_strength, _links, _struts = v_min, V_Rd_s, V_Rd_max
