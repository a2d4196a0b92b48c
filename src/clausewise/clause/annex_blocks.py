"""The blocks of an annex file: what they set, and what they adopt."""

import math
from collections.abc import Iterator, Mapping
from typing import Any, Literal, NamedTuple, TypeAlias, get_args

from attrs import field, frozen

from ..errors import InputError, quoted
from ..units.measure import read_measure
from ..units.number import starts_with_number
from ..units.unit import ONE, Unit
from .annex_formulas import PREFIX, NationalFormula, Replaceable, read_formula, read_replaceable
from .choices import choose
from .standard import Basis
from .trace import Argument, Origin, figure

Structure: TypeAlias = Literal["building", "road bridge", "footbridge", "railway bridge"]
STRUCTURES: tuple[Structure, ...] = get_args(Structure)
SCOPES = (*STRUCTURES, "bridge", "all")


@frozen
class NationalChoice:
    """One value of an annex, with the `record` of its origin that a result shows."""

    value: float | str
    unit: Unit
    record: Argument
    formula: NationalFormula | None = None  # if so, `value` is its text
    is_adopted: bool = False  # the recommended value, which the annex says that it keeps
    is_optional: bool = False  # of a recommended value: no country need settle it


class Adoption(NamedTuple):
    """The statement that the recommended values hold for a key, or for all that start with it."""

    scope: str
    subject: str
    source: str
    basis: Basis

    def covers(self, key: str) -> bool:
        return is_under(key, self.subject)


def is_under(key: str, subject: str) -> bool:
    """Whether the subject is the key itself, or its first parts."""
    return key == subject or key.startswith(f"{subject}.")


Choices: TypeAlias = dict[tuple[str, str], NationalChoice]  # by scope and key


@frozen(eq=False)
class Contents:
    """All that an annex says of one edition."""

    choices: Choices = field(factory=dict)
    adoptions: list[Adoption] = field(factory=list)
    replaceable: dict[str, Replaceable] = field(factory=dict)  # by key
    # For each subject that an annex may set, those that are then read less or not at all.
    in_place_of: dict[str, list[str]] = field(factory=dict)

    def add(self, scope: str, block: dict[str, Any], source: str, origin: Origin) -> None:
        basis = choose(block.pop("basis", Basis.UNCONFIRMED), Basis, "basis")
        is_optional = False
        if origin == "recommended":
            is_optional = block.pop("optional", False) is True
            self.in_place_of.update(block.pop("in_place_of", {}))
            for name, given in block.pop("replaceable", {}).items():
                self.replaceable[PREFIX + name] = read_replaceable(name, given, source)
        subjects = _subjects(block.pop("adopts", []))
        self.adoptions.extend(Adoption(scope, subject, source, basis) for subject in subjects)
        for key, given in _flattened(block):
            if (scope, key) in self.choices:
                raise InputError(f"{key} is set twice for {scope}; keep one")
            formula = read_formula(key, given) if key.startswith(PREFIX) else None
            value, unit = (str(formula), ONE) if formula else _read_value(key, given)
            record = Argument(key, figure(value, unit), origin, source, basis)
            self.choices[scope, key] = NationalChoice(
                value, unit, record, formula, is_optional=is_optional
            )


def scopes_of(structure: Structure) -> tuple[str, ...]:
    """The headings of the blocks that hold for it, the narrowest first."""
    return (structure, "all") if structure == "building" else (structure, "bridge", "all")


def _subjects(given: object) -> list[str]:
    if not isinstance(given, list) or not all(isinstance(one, str) for one in given):
        raise InputError(f'adopts is {quoted(given)}; write a list, like ["gamma_c", "shear"]')
    return given


def _flattened(block: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, object]]:
    for key, value in block.items():
        if isinstance(value, dict):
            yield from _flattened(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


def _read_value(key: str, given: object) -> tuple[float | str, Unit]:
    if isinstance(given, str) and not starts_with_number(given):
        return given, ONE
    if isinstance(given, str):
        try:
            measure = read_measure(given)
        except InputError as error:
            raise error.at(key) from None
        return measure.magnitude, measure.unit
    if type(given) in (int, float) and isinstance(given, int | float) and math.isfinite(given):
        return float(given), ONE
    raise InputError(f"{key} is {quoted(given)}; write a number, a quantity or a word")
