"""Section 6.8.7: fatigue of concrete in compression and in shear."""

from clausewise.clause import (
    SECONDARY,
    Check,
    Factor,
    Force,
    MPa,
    OrZero,
    Signed,
    Stress,
    assume,
    clause,
    maximum,
    minimum,
    read_national,
    require,
    sqrt,
    where,
)

from .._roles import ACTION
from .slips import doubt_design_strength
from .standard import EN_1992_1_1


def require_cycle(sigma_c_max: Stress, sigma_c_min: Signed[Stress]) -> None:
    """States the signs, and puts a least stress above the greatest out of scope."""
    assume("the stresses are positive in compression, at one fibre; tension counts as zero")
    require(sigma_c_min <= sigma_c_max, "sigma_c_min cannot exceed sigma_c_max")


@clause(EN_1992_1_1, "(6.76)", "Design fatigue strength of concrete", basis=SECONDARY)
def f_cd_fat(f_cd: Stress, f_ck: Stress, beta_cc: Factor = 1.0) -> Stress:
    """EN 1992-1-1 (6.76).

    beta_cc: factor (3.2) for the age at which the cyclic load starts; 1 for 28 days, and for a
        strength from cores
    """
    doubt_design_strength(f_cd, f_ck)
    require(f_ck <= 90 * MPa, "the standard covers concrete up to C90/105")
    require(beta_cc <= 1.47, "no age gives so great a beta_cc")  # (3.2) tends to exp(0.38).
    k_1 = read_national("fatigue.k_1")
    return k_1 * beta_cc * f_cd * (1 - f_ck / (250 * MPa))


@clause(
    EN_1992_1_1,
    "(6.72)",
    "Damage-equivalent stress in concrete",
    basis=SECONDARY,
    symbol="eta",
)
def concrete_equivalent_check(
    sigma_c_max: Stress, sigma_c_min: Signed[Stress], f_cd_fat: Stress
) -> Check:
    """EN 1992-1-1 (6.72).

    With (6.73) to (6.75). The utilisation is the left side, and does not scale with the load.

    sigma_c_max: upper stress of the range that does the same damage in a million cycles
    sigma_c_min: lower stress of that range
    """
    require_cycle(sigma_c_max, sigma_c_min)
    E_max = sigma_c_max / f_cd_fat
    R_equ = maximum(sigma_c_min / sigma_c_max, 0.0)
    return E_max + 0.43 * sqrt(1 - R_equ)


@clause(EN_1992_1_1, "(6.77)", "Fatigue of concrete in compression", basis=SECONDARY, symbol="eta")
def concrete_fatigue_check(
    sigma_c_max: OrZero[Stress], sigma_c_min: Signed[Stress], f_cd_fat: Stress, f_ck: Stress
) -> Check:
    """EN 1992-1-1 (6.77).

    sigma_c_max: greatest compressive stress under the frequent combination
    sigma_c_min: least compressive stress at the same fibre
    """
    require_cycle(sigma_c_max, sigma_c_min)
    E_max = sigma_c_max / f_cd_fat
    E_min = maximum(sigma_c_min / f_cd_fat, 0.0)
    E_cap = where(f_ck <= 50 * MPa, 0.9, 0.8)
    E_lim = minimum(0.5 + 0.45 * E_min, E_cap)
    return E_max / E_lim


@clause(
    EN_1992_1_1,
    "(6.78)",
    "Fatigue in shear without links",
    basis=SECONDARY,
    symbol="eta",
    roles={"V_fat_max": ACTION, "V_fat_min": ACTION},
)
def shear_fatigue_check(
    V_fat_max: Signed[Force], V_fat_min: Signed[Force], V_Rd_c: Force, f_ck: Stress
) -> Check:
    """EN 1992-1-1 (6.78).

    Where the force changes its sign it is (6.79), with both forces on the left side.

    V_fat_max: one extreme of the shear force under the frequent combination, with its sign
    V_fat_min: the other extreme, with its sign
    """
    E_max = maximum(abs(V_fat_max), abs(V_fat_min)) / V_Rd_c
    E_min = minimum(abs(V_fat_max), abs(V_fat_min)) / V_Rd_c
    E_cap = where(f_ck <= 50 * MPa, 0.9, 0.8)
    return where(
        V_fat_max / V_Rd_c * V_fat_min / V_Rd_c >= 0,
        E_max / minimum(0.5 + 0.45 * E_min, E_cap),
        (E_max + E_min) / 0.5,
    )
