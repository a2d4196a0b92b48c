"""The boundary of a clause: arguments with units become plain numbers in N, mm and s."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from attrs import evolve

from ..errors import InputError, offer, quoted
from ..units.dimension import NUMBER
from ..units.measure import Magnitude, broadcast
from ..units.naming import describe, mass_hint
from ..units.quantity import to_magnitude
from ..units.rates import RADIANS_PER_SECOND, refuse_mixed_rates
from ..units.unit import ONE, Unit
from .action import Action
from .annex import Annex, NationalChoice, Structure
from .choices import choose
from .composite import Attachment
from .influence import InfluenceLine
from .kinds import Kind
from .parameters import OF_THE_CALCULATION, REQUIRED, National, Parameter, Signature
from .sections.soundness import section_of

_float = np.float64


class Binding:
    """One call's arguments. `shared` is the unit of the parameters that take any dimension."""

    __slots__ = (
        "_first",
        "annex",
        "quantity_class",
        "shape",
        "shared",
        "structure",
        "units",
        "values",
    )

    def __init__(self, annex: Annex, structure: Structure) -> None:
        self.annex = annex
        self.structure = structure
        self.values: dict[str, Any] = {}
        self.units: dict[str, Unit] = {}
        self.shape: tuple[int, ...] = ()
        self.shared: Unit = ONE
        self.quantity_class: Any = None
        self._first = ""

    def take(self, parameter: Parameter, given: Any) -> None:
        name, kind = parameter.name, parameter.kind
        if kind is not None:
            self.values[name] = self._number(name, kind, given)
        elif parameter.options:
            self.values[name] = choose(given, parameter.options)
            if parameter.default is OF_THE_CALCULATION:
                self.structure = self.values[name]
        elif parameter.takes == "actions":
            self.values[name] = self._actions(given)
        elif parameter.takes == "section":
            self.values[name] = self._swept(section_of(given))
        elif parameter.takes == "sections":
            listed = given if isinstance(given, list | tuple) else [given]
            self.values[name] = tuple(self._swept(section_of(one)) for one in listed)
        elif parameter.takes == "attachment":
            is_wrapped = isinstance(given, Attachment)
            self.values[name] = self._swept(given).content if is_wrapped else given
        elif isinstance(given, InfluenceLine):
            self._share(name, given.unit)
            self.values[name], self.shape = given, broadcast(self.shape, given.shape)
        else:
            raise InputError(f"found {quoted(given)}; give the result of influence_line()")

    def _swept(self, composite: Any) -> Any:
        self.shape = broadcast(self.shape, composite.shape)
        return composite

    def with_values(self, values: dict[str, Any], shape: tuple[int, ...]) -> "Binding":
        """The same call with other magnitudes, which are not checked again."""
        other = Binding(self.annex, self.structure)
        other.values, other.shape, other.units, other.shared = (
            values,
            shape,
            self.units,
            self.shared,
        )
        return other

    def _number(self, name: str, kind: Kind, given: Any) -> Magnitude:
        magnitude, unit, quantity_class = to_magnitude(given)
        wanted = kind.unit
        if wanted is None:
            self._share(name, unit)
        elif unit.dimension != wanted.dimension:
            raise InputError(_misfit(unit, wanted))
        elif wanted.dimension == RADIANS_PER_SECOND.dimension:
            refuse_mixed_rates((unit, wanted))
        self.units[name] = unit
        if self.quantity_class is None:
            self.quantity_class = quantity_class
        if kind.listed:
            if np.ndim(magnitude) > 1:
                raise InputError("give the test results as one flat list")
            return np.atleast_1d(magnitude)
        if type(magnitude) is float or np.ndim(magnitude) == 0:
            return _float(magnitude)
        self.shape = broadcast(self.shape, magnitude.shape)
        return magnitude

    def _share(self, name: str, unit: Unit) -> None:
        if not self._first:
            self._first, self.shared = name, ONE if unit.dimension == NUMBER else unit
        elif unit.dimension != self.shared.dimension:
            raise InputError(
                f"it is {describe(unit)}, but {self._first} is {describe(self.shared)}; give both "
                f"units of the same kind.{mass_hint(unit.dimension, self.shared.dimension)}"
            )
        elif unit.dimension == RADIANS_PER_SECOND.dimension:
            refuse_mixed_rates((unit, self.shared))

    def _actions(self, given: Any) -> tuple[Action, ...]:
        listed = [given] if isinstance(given, Action) else given
        if not isinstance(listed, list | tuple) or not listed:
            raise InputError(f"found {quoted(given)}; give a list of one action or more")
        actions: dict[str, Action] = {}
        for number, action in enumerate(listed, 1):
            if not isinstance(action, Action):
                raise InputError(f'entry {number} is no action; write Action("permanent", value)')
            name = action.name or f"F_{number}"
            if name in actions:
                raise InputError(f"the action {name} is listed twice; list it once")
            try:
                value = self._number(f"action {name}", _EFFECT, action.value)
            except InputError as error:
                raise error.at(name) from None
            actions[name] = evolve(action, name=name, value=value)
        return tuple(actions.values())


_EFFECT = Kind(None)


def _misfit(found: Unit, wanted: Unit) -> str:
    if wanted.dimension == NUMBER:
        return f"needs a plain number, but is {describe(found)}; leave out the unit"
    example = f'write it like "10 {wanted.text}"'
    if found.dimension == NUMBER:
        return f"needs {describe(wanted)}, but has no unit; {example}"
    hint = mass_hint(found.dimension, wanted.dimension)
    return f"needs {describe(wanted)}, but is {describe(found)}; {example}.{hint}"


def bind(
    signature: Signature, given: Mapping[str, Any], annex: Annex, structure: Structure
) -> Binding:
    """Reports every wrong argument at once."""
    annex = annex.of_edition(signature.edition)
    binding = Binding(annex, structure)
    parameters = signature.parameters
    problems: list[str] = []
    for name, value in given.items():
        parameter = parameters.get(name)
        if parameter is None:
            problems.append(f"unknown parameter {quoted(name)}.{offer(name, parameters)}")
        elif value is not None or parameter.default is not None:
            try:
                binding.take(parameter, value)
            except InputError as error:
                problems += error.at(name).problems
    values = binding.values
    for name, parameter in parameters.items():
        if name in values:
            continue
        if parameter.default is not REQUIRED:
            values[name] = default_of(parameter, annex, binding.structure)
        elif name not in given:
            problems.append(missing(parameter))
    if problems:
        raise InputError(*problems)
    return binding


def missing(parameter: Parameter) -> str:
    """The message for a parameter that has neither an argument nor a default."""
    meaning = f" ({parameter.meaning})" if parameter.meaning else ""
    return f"{parameter.name}{meaning} is missing; give it a value"


def default_of(parameter: Parameter, annex: Annex, structure: Structure) -> Any:
    """What a parameter takes if it is left out, which may be a national choice."""
    default = parameter.default
    if type(default) is National:
        default = national_choice(default.key, annex, structure).value
    elif default is OF_THE_CALCULATION:
        return structure
    return default if default is None or parameter.kind is None else _float(default)


def national_choice(key: str, annex: Annex, structure: Structure) -> NationalChoice:
    """The annex's value for a key. One that nobody has set is bad input."""
    choice = annex.find(key, structure)
    if choice is None:
        named = f"{key} of {annex.edition}" if annex.edition else key
        raise InputError(
            f"no value of {named} is known for a {structure}; give it in an annex file"
        )
    return choice
