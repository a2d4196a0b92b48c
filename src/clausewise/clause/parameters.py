"""A clause's parameters and result, read from its annotations."""

import inspect
import re
import types
from collections.abc import Callable, Mapping
from typing import Any, Literal, TypeAlias, Union, get_args, get_origin, get_type_hints

from attrs import evolve, frozen

from ..units.measure import Measure, read_measure
from .declarations import Declarations
from .kinds import CHECK, Kind, kind_of
from .roles import UNKNOWN, Role

# What a parameter takes that is neither a number nor a choice.
Whole: TypeAlias = Literal["actions", "influence line", "section", "sections", "attachment"]
REQUIRED = inspect.Parameter.empty
_MEANING = re.compile(r"^(\w+): (.+(?:\n +.+)*)\n?", re.MULTILINE)


@frozen
class National:
    """A default that stands for the annex's value of `key`."""

    key: str

    def __repr__(self) -> str:
        return f"national({self.key!r})"


def national(key: str) -> Any:
    """A default that the national annex sets: `gamma_c: PartialFactor = national("gamma_c")`."""
    return National(key)


class _OfTheCalculation:
    def __repr__(self) -> str:
        return "OF_THE_CALCULATION"


OF_THE_CALCULATION: Any = _OfTheCalculation()  # the default of a parameter named `structure`


@frozen(eq=False)
class Parameter:
    """What a clause takes under one name: a number of a kind, an option or a whole object."""

    name: str
    meaning: str
    default: Any
    kind: Kind | None = None
    options: tuple[Any, ...] = ()
    takes: Literal["number", "samples", "choice"] | Whole = "choice"
    role: Role = UNKNOWN
    plausible: tuple[Measure, Measure] | None = None


@frozen(eq=False)
class Signature:
    """What a clause takes and gives."""

    parameters: Mapping[str, Parameter]
    gives: Literal["number", "check", "holds", "text"]
    result: Kind | None
    remarks: str
    edition: str = ""  # the later edition whose national choices it reads, if any


def read_signature(function: Callable[..., Any], declared: Declarations) -> Signature:
    """Lines `name: meaning` of the docstring take precedence over the standard's `symbols`."""
    hints = get_type_hints(function, include_extras=True)
    docstring = inspect.cleandoc(function.__doc__ or "")
    own = {name: " ".join(meaning.split()) for name, meaning in _MEANING.findall(docstring)}
    meanings = {**declared.symbols, **own}
    parameters = {
        name: evolve(
            _parameter(name, meanings.get(name, ""), given.default, hints.get(name)),
            role=declared.roles.get(name, UNKNOWN),
            plausible=_range(declared.plausible.get(name)),
        )
        for name, given in inspect.signature(function).parameters.items()
    }
    remarks = _MEANING.sub("", docstring).strip()
    if result := kind_of(hints.get("return")):
        # Zero is a true value of a stress or a moment, and allowing it spares a pass over an array.
        if result.unit and result.unit.text and 0 < result.least < 1e-300:
            result = evolve(result, least=0.0)
        return Signature(parameters, "number", result, remarks, declared.edition)
    [gives] = getattr(hints.get("return"), "__metadata__", [None])
    if gives not in ("check", "holds", "text"):
        raise TypeError(f"{function.__name__} must return a kind, Check, Holds or Text")
    return Signature(
        parameters, gives, CHECK if gives == "check" else None, remarks, declared.edition
    )


def _range(ends: tuple[str, str] | None) -> tuple[Measure, Measure] | None:
    return ends and (read_measure(ends[0], "."), read_measure(ends[1], "."))


def _parameter(name: str, meaning: str, default: object, annotation: Any) -> Parameter:
    if get_origin(annotation) in (Union, types.UnionType):
        [annotation] = [member for member in get_args(annotation) if member is not type(None)]
    if (kind := kind_of(annotation)) and kind.times is None:
        return Parameter(name, meaning, default, kind, takes="samples" if kind.listed else "number")
    if annotation is bool:
        return Parameter(name, meaning, default, options=(True, False))
    if get_origin(annotation) is Literal:
        return Parameter(name, meaning, default, options=get_args(annotation))
    [takes] = getattr(annotation, "__metadata__", [None])
    if takes in get_args(Whole):
        return Parameter(name, meaning, default, takes=takes)
    raise TypeError(f"annotate {name} with a kind, a Literal, bool, Actions, Influence or Section")
