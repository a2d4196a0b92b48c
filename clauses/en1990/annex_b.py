"""Annex B: classes of consequence and of reliability."""

from typing import Literal

from clausewise.clause import (
    SECONDARY,
    UNCONFIRMED,
    Duration,
    Erratum,
    Factor,
    Index,
    Text,
    clause,
    current_structure,
    note,
    part,
    require,
    where,
    years,
)

from .._roles import ULTIMATE_TARGET
from . import national
from .rules import ConsequenceClass
from .standard import EN_1990

ReliabilityClass = Literal["RC1", "RC2", "RC3"]

_CONSEQUENCE_CLASSES = {"low": "CC1", "medium": "CC2", "high": "CC3"}
_RELIABILITY_CLASSES = {"CC1": "RC1", "CC2": "RC2", "CC3": "RC3"}
BETA_1 = {"RC1": 4.2, "RC2": 4.7, "RC3": 5.2}
BETA_50 = {"RC1": 3.3, "RC2": 3.8, "RC3": 4.3}


@clause(EN_1990, "Table B1", "Consequence class", basis=SECONDARY, symbol="CC")
def consequence_class(consequences: Literal["low", "medium", "high"]) -> Text:
    """EN 1990 Table B1.

    consequences: of failure: low as for a farm store, medium as for housing and offices, high as
        for a grandstand
    """
    return _CONSEQUENCE_CLASSES[consequences]


@clause(
    EN_1990,
    "B3.2",
    "Reliability class",
    basis=UNCONFIRMED,
    symbol="RC",
    errata=[Erratum("Our copy prints RC3 with CC1 and RC1 with CC3; like numbers go together.")],
)
def reliability_class(consequence_class: ConsequenceClass) -> Text:
    """EN 1990 B3.2.

    Only the section's number is unconfirmed.

    consequence_class: of Table B1
    """
    return _RELIABILITY_CLASSES[consequence_class]


def require_printed(period: Duration) -> None:
    """Puts a period that Table B2 does not have out of scope."""
    # A unit conversion can leave a period a last digit off.
    printed = (abs(period / years - 1) < 1e-9) | (abs(period / years - 50) < 1e-9)
    require(printed, "the table has reference periods of 1 year and 50 years only")


@clause(
    EN_1990,
    "Table B2",
    "Minimum reliability index",
    basis=SECONDARY,
    symbol="beta",
    roles={"beta": ULTIMATE_TARGET},
)
def minimum_index(reliability_class: ReliabilityClass, period: Duration) -> Index:
    """EN 1990 Table B2.

    For ultimate limit states. (C.3) converts an index to another period.

    period: the reference period, 1 year or 50 years
    """
    require_printed(period)
    part("period", period)
    beta_1 = BETA_1[reliability_class]
    beta_50 = BETA_50[reliability_class]
    return where(period < 2 * years, beta_1, beta_50)


@clause(EN_1990, "Table B3", "Factor on actions for the reliability class", basis=SECONDARY)
def K_FI(reliability_class: ReliabilityClass) -> Factor:
    """EN 1990 Table B3.

    The fundamental combinations apply it themselves, by their consequence_class.
    """
    note("the factor applies to unfavourable actions only")
    if reliability_class == "RC2":
        return 1.0
    return national.factor(f"K_FI.CC{reliability_class[-1]}", current_structure())
