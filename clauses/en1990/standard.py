"""The standard, and what its symbols mean."""

from clausewise.clause import AXIAL_FORCE, CONSEQUENCE_CLASS, Role, Standard

from .._plausible import TARGET_RANGE
from .._roles import (
    CHARACTERISTIC_ACTION,
    CHARACTERISTIC_RESISTANCE,
    DESIGN_ACTION,
    DESIGN_RESISTANCE,
    FAILURE_PROBABILITY,
    MEAN,
    MEAN_RESISTANCE,
    NUMBER_OF_PERIODS,
    NUMBER_OF_TESTS,
    TARGET,
)

_EFFECT = "([MV](_?[yz])?|T)"
_CHARACTERISTIC = r"k|_?[EGQ]k|_char|_(E?k|sls|SLS|ser)(_\w+)?"
# Endings of a greatest permitted effect, which resists, and of an effect in service.
_NOT_DESIGN = "_V_max|_lim|_allow|_qp|_freq|_char|_k$|_sls|_SLS"

EN_1990 = Standard(
    "EN 1990",
    "2002+A1:2005",
    "Basis of structural design",
    aliases=("EC0", "Eurocode 0"),
    generation=1,
    # Annexes C and D are statistics, which no partial factor of either generation enters.
    in_any_generation=("C", "(C", "Table C", "D", "(D", "Table D"),
    symbols={
        "E_d": "design effect of the actions",
        "R_d": "design resistance",
        "actions": "characteristic effects of the actions",
        "structure": "selects the partial and combination factors",
        "sense": "the greatest effect, the least, or whichever is larger in magnitude",
        "gamma_G": "replaces the partial factor of unfavourable permanent actions",
        "gamma_G_inf": "replaces the partial factor of favourable permanent actions",
        "gamma_Q": "replaces the partial factor of every variable action",
        "gamma_P": "replaces the partial factor of prestress",
        "xi": "replaces the reduction factor of unfavourable permanent actions in (6.10b)",
        "set": "of partial factors: A for equilibrium, B for strength, C for the ground",
        "consequence_class": "other than CC2, it puts K_FI on the unfavourable actions",
        "reliability_class": "of Annex B",
        "leading_value": "the value of the leading variable action: with psi_1 or with psi_2",
        "action": "the kind of action",
        "factor": "for the combination value, the frequent value or the quasi-permanent value",
        "favourable": "whether the action relieves",
    },
    roles={
        "CC": Role(meaning=CONSEQUENCE_CLASS),
        "N_1": NUMBER_OF_PERIODS,
        "P_f": FAILURE_PROBABILITY,
        "R_d": DESIGN_RESISTANCE,
        "X_d": DESIGN_RESISTANCE,
        "X_k": CHARACTERISTIC_RESISTANCE,
        "beta": TARGET,
        "consequence_class": Role(meaning=CONSEQUENCE_CLASS),
        "g_m": MEAN_RESISTANCE,
        "mu_X": MEAN,
        "n": NUMBER_OF_TESTS,
        "r_d": DESIGN_RESISTANCE,
        "r_k": CHARACTERISTIC_RESISTANCE,
        "r_m": MEAN_RESISTANCE,
    },
    plausible={"beta": TARGET_RANGE},
    notation={
        rf"({_EFFECT}|F)_?Ed(?!{_NOT_DESIGN})(_\w+)? [kN, kNm, kN/m]": DESIGN_ACTION,
        # As stresses, E_d and E_k may be moduli, and R_m is the tensile strength of a steel.
        "E_d [kN, kNm, kN/m]": DESIGN_ACTION,
        "E_k|F_?Ek [kN, kNm, kN/m]": CHARACTERISTIC_ACTION,
        f"{_EFFECT}_Ed(?=_)({_CHARACTERISTIC}) [kN, kNm, kN/m]": CHARACTERISTIC_ACTION,
        # With its factor of 1, N_Gk is the least design force of a column.
        f"({_EFFECT}|N(?!_?Gk))({_CHARACTERISTIC}) [kN, kNm, kN/m]": CHARACTERISTIC_ACTION,
        "[GQgq]_k [kN, kNm, kN/m, kN/m2]": CHARACTERISTIC_ACTION,
        f"({_EFFECT}(_Ed)?|N)_freq [kN, kNm, kN/m]": Role(level="frequent", side="action"),
        f"({_EFFECT}(_Ed)?|N)_qp [kN, kNm, kN/m]": Role(level="quasi-permanent", side="action"),
        r"R_d|[MVNT]_?Rd\w* [kN, kNm, kN/m]": DESIGN_RESISTANCE,
        "R_k|[MVNT]_?Rk [kN, kNm, kN/m]": CHARACTERISTIC_RESISTANCE,
        "R_m|[MVNT]_?Rm [kN, kNm, kN/m]": MEAN_RESISTANCE,
        r"N|(N_?Ed|N_[dtc])(_\w+)? [kN, kN/m]": Role(meaning=AXIAL_FORCE),
        "beta_t|beta_target": TARGET,
        "CC|consequence_class": Role(meaning=CONSEQUENCE_CLASS),
    },
)
