"""Section 6.8.7 and annex NN: fatigue of concrete, and of the steel in road bridges."""

from typing import Literal

from clausewise.clause import (
    SECONDARY,
    UNCONFIRMED,
    Duration,
    Factor,
    InputError,
    OrZero,
    Role,
    Signed,
    Stress,
    assume,
    clause,
    interpolate,
    maximum,
    minimum,
    require,
    sqrt,
    warn,
    years,
)

from .._national_rules import require_rule
from .._plausible import STEEL_STRESS_RANGE
from .._roles import ACTION, DESIGN_RESISTANCE
from ..en1992_1_1.fatigue_concrete import require_cycle
from .standard import EN_1992_2

Traffic = Literal["long distance", "medium distance", "local"]
Pavement = Literal["good", "medium"]
Region = Literal["inner support", "elsewhere"]

# The table of Q stops at k_2 = 9. Q grows with k_2 and never passes 1, which is safe for 10.
_SLOPES = (5.0, 7.0, 9.0, 10.0)
_TRAFFIC = {
    "long distance": (1.0, 1.0, 1.0, 1.0),
    "medium distance": (0.90, 0.92, 0.94, 1.0),
    "local": (0.73, 0.78, 0.82, 1.0),
}
_IMPACT = {"good": 1.2, "medium": 1.4}
AXLE_FACTORS = {"inner support": 1.75, "elsewhere": 1.40}
_LORRIES = ("1000", "1e8")


@clause(
    EN_1992_2,
    "(6.106)",
    "Cycles to fatigue failure of concrete",
    basis=SECONDARY,
    symbol="N",
    roles={
        "N": Role(meaning="number of cycles"),
        "sigma_c_max": ACTION,
        "sigma_c_min": ACTION,
        "f_cd_fat": DESIGN_RESISTANCE,
    },
    plausible={
        "sigma_c_max": ("0 MPa", "200 MPa"),
        "sigma_c_min": ("0 MPa", "200 MPa"),
        "f_cd_fat": ("1 MPa", "120 MPa"),
    },
)
def concrete_fatigue_cycles(
    sigma_c_max: Stress, sigma_c_min: Signed[Stress], f_cd_fat: Stress
) -> Factor:
    """EN 1992-2 (6.106).

    For Miner's sum, as in EN 1992-1-1 (6.70). A tiny range gives no more than 1e30 cycles.

    sigma_c_max: upper compressive stress of the cycle
    sigma_c_min: lower compressive stress of the cycle
    f_cd_fat: design fatigue strength, by EN 1992-1-1 (6.76)
    """
    require_cycle(sigma_c_max, sigma_c_min)
    require(sigma_c_max < f_cd_fat, "the stress reaches the fatigue strength in the first cycle")
    E_max = sigma_c_max / f_cd_fat
    R_i = maximum(sigma_c_min / sigma_c_max, 0.0)
    return 10 ** minimum(14 * (1 - E_max) / sqrt(1 - R_i), 30.0)


@clause(
    EN_1992_2,
    "NN.2.1 lambda_s",
    "Damage equivalent factor for road traffic",
    basis=UNCONFIRMED,
    structure="road bridge",
    plausible={
        "lambda_s1": ("0.5", "3"),
        "N_obs": _LORRIES,
        "N_obs_all": _LORRIES,
        "working_life": ("1 years", "300 years"),
    },
)
def lambda_s(
    lambda_s1: Factor,
    k_2: Factor,
    N_obs: Factor,
    N_obs_all: Factor,
    traffic: Traffic,
    pavement: Pavement,
    working_life: Duration,
) -> Factor:
    """EN 1992-2 NN.2.1 lambda_s.

    lambda_s1: factor for the member and its span, read from the charts of the annex
    k_2: second slope of the S-N curve, by Table 6.3N or 6.4N of EN 1992-1-1
    N_obs: lorries in a year on the slow lane, as a plain number such as 500000
    N_obs_all: lorries in a year on all lanes together
    traffic: the kind of traffic
    pavement: roughness of the road's surface
    working_life: the whole life under traffic, past and future
    """
    require_rule("annex_NN")
    require(N_obs_all >= N_obs, "N_obs_all includes N_obs, and cannot be less")
    warn(
        N_obs < 50_000,
        "N_obs is below the 50000 lorries of a local road in EN 1991-2 Table 4.5; "
        "check that it counts a year, and not a day",
    )
    Q = interpolate(k_2, _SLOPES, _TRAFFIC[traffic])
    lambda_s2 = Q * (N_obs / 2e6) ** (1 / k_2)
    lambda_s3 = (working_life / (100 * years)) ** (1 / k_2)
    lambda_s4 = (N_obs_all / N_obs) ** (1 / k_2)
    phi_fat = _IMPACT[pavement]
    return phi_fat * lambda_s1 * lambda_s2 * lambda_s3 * lambda_s4


@clause(
    EN_1992_2,
    "NN.2.1",
    "Damage-equivalent stress range under road traffic",
    basis=SECONDARY,
    structure="road bridge",
    symbol="Delta_sigma_S_equ",
    alternatives=["Delta_sigma_3 region | Delta_sigma_Ec"],
    roles={"Delta_sigma_3": ACTION, "Delta_sigma_Ec": ACTION, "return": ACTION},
    plausible={"Delta_sigma_3": STEEL_STRESS_RANGE, "Delta_sigma_Ec": STEEL_STRESS_RANGE},
)
def equivalent_range(
    lambda_s: Factor,
    Delta_sigma_3: OrZero[Stress] | None = None,
    region: Region | None = None,
    Delta_sigma_Ec: OrZero[Stress] | None = None,
) -> OrZero[Stress]:
    """EN 1992-2 NN.2.1.

    For bars and tendons. EN 1992-1-1 (6.71) checks it.

    lambda_s: damage equivalent factor
    Delta_sigma_3: stress range under fatigue load model 3 as it is
    region: where the steel lies; the axles count 1.75 times at an inner support, else 1.40 times
    Delta_sigma_Ec: stress range under the increased axles; needed for a prestressed section
    """
    require_rule("annex_NN")
    if Delta_sigma_Ec is not None and Delta_sigma_3 is None:
        assume("the range is that under model 3 with its axles times 1.75 or 1.40")
        return lambda_s * Delta_sigma_Ec
    if Delta_sigma_3 is None or region is None or Delta_sigma_Ec is not None:
        raise InputError("give either Delta_sigma_3 and region, or Delta_sigma_Ec")
    assume("the stress is proportional to the load, as it is not in a cracked prestressed section")
    k_axles = AXLE_FACTORS[region]
    return lambda_s * k_axles * Delta_sigma_3
