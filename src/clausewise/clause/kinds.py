"""What a clause's parameters and results are: a dimension, and the range that makes sense.

Every kind is above zero unless it says otherwise, so a slipped sign never computes.
"""

import math
import sys
from typing import Annotated, Any, TypeAlias, TypeVar

from attrs import evolve, frozen

from ..units.naming import unit_among
from ..units.unit import Unit, read_unit
from .static_types import GivesNumber, GivesQuantity, GivesText, GivesVerdict

_TINY = sys.float_info.min
_HUGE = sys.float_info.max


@frozen
class Kind:
    """A unit and a valid range."""

    unit: Unit | None  # None: any dimension, the same for all such parameters of a clause
    least: float = _TINY
    most: float = _HUGE
    whole: bool = False
    listed: bool = False  # one list of test results, which does not broadcast
    times: Unit | None = None  # of a result or a line: the shared unit times this one

    def unit_beside(self, shared: Unit) -> Unit:
        if self.times is None:
            return self.unit or shared
        return unit_among(
            shared.dimension.times(self.times.dimension), [self.times, read_unit("m2")]
        )

    @property
    def range(self) -> str:
        """The range as an inequality in `{}`, or nothing if any finite value will do."""
        low = "0 < " if self.least == _TINY else f"{self.least:g} <= "
        high = f" <= {self.most:g}" if self.most == round(self.most, 6) else f" < {self.most:g}"
        if self.most < _HUGE:
            return f"{low}{{}}{high}"
        if self.least == -_HUGE:
            return ""
        return "{} > 0" if self.least == _TINY else f"{{}} >= {self.least:g}"


def measured_in(unit: str) -> Kind:
    """A kind of your own: `Curvature = Annotated[Amount, measured_in("1/m")]`."""
    return Kind(read_unit(unit))


_PLAIN = measured_in("")
CHECK = evolve(_PLAIN, least=-_HUGE)

Force: TypeAlias = Annotated[Any | GivesQuantity, measured_in("kN")]
Moment: TypeAlias = Annotated[Any | GivesQuantity, measured_in("kNm")]
Stress: TypeAlias = Annotated[Any | GivesQuantity, measured_in("MPa")]
Length: TypeAlias = Annotated[Any | GivesQuantity, measured_in("mm")]
Span: TypeAlias = Annotated[Any | GivesQuantity, measured_in("m")]
Area: TypeAlias = Annotated[Any | GivesQuantity, measured_in("mm2")]
LineLoad: TypeAlias = Annotated[Any | GivesQuantity, measured_in("kN/m")]
AreaLoad: TypeAlias = Annotated[Any | GivesQuantity, measured_in("kN/m2")]
WeightDensity: TypeAlias = Annotated[Any | GivesQuantity, measured_in("kN/m3")]
Mass: TypeAlias = Annotated[Any | GivesQuantity, measured_in("t")]
Duration: TypeAlias = Annotated[Any | GivesQuantity, measured_in("years")]

Factor: TypeAlias = Annotated[Any | GivesNumber, _PLAIN]
Number: TypeAlias = Annotated[Any | GivesNumber, evolve(_PLAIN, least=-_HUGE)]
PartialFactor: TypeAlias = Annotated[Any | GivesNumber, evolve(_PLAIN, least=1)]
Share: TypeAlias = Annotated[Any | GivesNumber, evolve(_PLAIN, most=1)]
Variation: TypeAlias = Annotated[Any | GivesNumber, evolve(_PLAIN, least=0, most=1)]
Sensitivity: TypeAlias = Annotated[Any | GivesNumber, evolve(_PLAIN, least=-1, most=1)]
Index: TypeAlias = Annotated[Any | GivesNumber, evolve(_PLAIN, least=0, most=10)]
Probability: TypeAlias = Annotated[Any | GivesNumber, evolve(_PLAIN, most=math.nextafter(1, 0))]
Count: TypeAlias = Annotated[Any | GivesNumber, evolve(_PLAIN, least=1, whole=True)]

Amount: TypeAlias = Annotated[Any | GivesQuantity, Kind(None)]
Effect: TypeAlias = Annotated[Any | GivesQuantity, Kind(None, least=-_HUGE)]

# With an influence line: what a force on it causes, and an area under it.
LoadEffect: TypeAlias = Annotated[
    Any | GivesQuantity, Kind(None, least=-_HUGE, times=read_unit("kN"))
]
LineArea: TypeAlias = Annotated[Any | GivesQuantity, Kind(None, least=-_HUGE, times=read_unit("m"))]

_T = TypeVar("_T")
OrZero: TypeAlias = Annotated[_T, ("least", 0.0)]
Signed: TypeAlias = Annotated[_T, ("least", -_HUGE)]
Samples: TypeAlias = Annotated[_T, ("listed", True)]

# Results only. A Check's body returns the utilisation, and a Holds' body true or false.
Check: TypeAlias = Annotated[Any | GivesVerdict, "check"]
Holds: TypeAlias = Annotated[Any | GivesVerdict, "holds"]
Text: TypeAlias = Annotated[Any | GivesText, "text"]


def kind_of(annotation: object) -> Kind | None:
    """The kind that a type annotation states, after modifiers such as `OrZero`."""
    first, *changes = getattr(annotation, "__metadata__", (None,))
    while changes and isinstance(changes[0], Kind):  # as in Annotated[Amount, measured_in("Hz")]
        first, *changes = changes
    return evolve(first, **dict(changes)) if isinstance(first, Kind) else None
