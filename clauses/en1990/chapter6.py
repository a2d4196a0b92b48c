"""Chapter 6: the inequalities of the partial factor method."""

from collections.abc import Sequence

from clausewise.clause import (
    OF_THE_CALCULATION,
    SECONDARY,
    UNCONFIRMED,
    Action,
    Actions,
    Check,
    Effect,
    Role,
    Structure,
    clause,
    require,
)

from .._plausible import doubt_units
from .._roles import CHECKED_EFFECT, RESISTANCE, ULTIMATE_EFFECT
from .governing import combine
from .rules import ConsequenceClass, Factoring, fundamental
from .standard import EN_1990


@clause(
    EN_1990,
    "(6.7)",
    "Static equilibrium",
    basis=SECONDARY,
    symbol="eta",
    roles={
        "E_d_dst": Role(level="design", side="action", limit_state="equilibrium", extreme=1),
        "E_d_stb": Role(level="design", limit_state="equilibrium", extreme=-1),
    },
)
def equilibrium_check(E_d_dst: Effect, E_d_stb: Effect) -> Check:
    """EN 1990 (6.7).

    Compares magnitudes of like sign. EN 1990 6.4.2 works both effects out from the actions.

    E_d_dst: design effect of the destabilising actions
    E_d_stb: design effect of the stabilising actions
    """
    require(E_d_stb != 0, "the stabilising effect is zero")
    require(E_d_dst / E_d_stb >= 0, "the two effects have opposite signs; give their magnitudes")
    doubt_units(E_d_dst, E_d_stb)
    return E_d_dst / E_d_stb


def require_magnitudes(actions: Sequence[Action]) -> None:
    """Puts a negative action out of scope, where a list already tells its direction."""
    for action in actions:
        require(action.value >= 0, "{name} is negative; give its magnitude", name=action.name)


@clause(EN_1990, "6.4.2", "Static equilibrium under set A", basis=SECONDARY, symbol="eta")
def equilibrium_of_actions(
    destabilising: Actions,
    stabilising: Actions,
    structure: Structure = OF_THE_CALCULATION,
    consequence_class: ConsequenceClass = "CC2",
) -> Check:
    """EN 1990 6.4.2.

    (6.7), with each side from (6.10) and set A. Split a permanent action into its two parts.

    destabilising: magnitudes of the characteristic effects that overturn, lift or slide
    stabilising: magnitudes of those that hold the structure in place; variable ones do not count
    """
    require_magnitudes([*destabilising, *stabilising])
    _set_A = Factoring(structure, "A", consequence_class)
    E_d_dst: Effect = combine(fundamental, destabilising, "max", _set_A, symbol="E_d_dst")
    E_d_stb: Effect = combine(
        fundamental, stabilising, "min", _set_A, symbol="E_d_stb", with_parts=False
    )
    return equilibrium_check(E_d_dst=E_d_dst, E_d_stb=E_d_stb)


@clause(
    EN_1990,
    "(6.8)",
    "Effect against resistance",
    basis=SECONDARY,
    symbol="eta",
    roles={
        "E_d": ULTIMATE_EFFECT,
        "R_d": Role(level="design", side="resistance", limit_state="ultimate"),
    },
)
def resistance_check(E_d: Effect, R_d: Effect) -> Check:
    """EN 1990 (6.8).

    Compares magnitudes of like sign: a hogging moment needs a hogging resistance.
    """
    require(R_d != 0, "the resistance is zero")
    require(E_d / R_d >= 0, "the effect and the resistance have opposite signs")
    doubt_units(E_d, R_d)
    return E_d / R_d


@clause(
    EN_1990,
    "(6.13)",
    "Effect against serviceability limit",
    basis=UNCONFIRMED,
    symbol="eta",
    roles={"C_d": RESISTANCE, "E_d": CHECKED_EFFECT},
)
def serviceability_check(E_d: Effect, C_d: Effect) -> Check:
    """EN 1990 (6.13).

    Compares magnitudes of like sign: an upward deflection needs an upward limit. Only the
    equation's number is unconfirmed.

    C_d: limiting value of the serviceability criterion
    """
    require(C_d != 0, "the limit is zero")
    require(E_d / C_d >= 0, "the effect and the limit have opposite signs")
    doubt_units(E_d, C_d)
    return E_d / C_d
