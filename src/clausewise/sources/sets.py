"""Sets of checks that are written in Python, as the content of a file."""

from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from attrs import evolve, frozen

from ..clause.annex import Structure
from ..clause.catalogue import catalogue
from ..clause.doubts import Code, Suspicion
from ..clause.sets import CheckSet, Plan, Results
from ..clause.trace import Message
from ..engine.model import Entry, Scope
from ..engine.names import owner
from ..engine.namespace import Namespace
from ..engine.reading import Context, Table
from ..engine.values import choice
from ..errors import InputError
from ..expression.greek import spelt_out
from ..steps.attachments import content_of
from ..steps.group import GroupStep
from ..units.measure import Magnitude, Measure
from ..units.quantity import to_magnitude
from .documents import Loaded


@frozen
class File:
    """The file that runs a set."""

    context: Context
    written: Callable[[object], object]

    @property
    def structure(self) -> Structure:
        return self.context.reading.settings.structure

    @property
    def generation(self) -> int:
        return self.context.reading.settings.generation

    @property
    def decimal(self) -> str | None:
        return self.context.decimal

    def path(self, text: str) -> Path:
        return self.context.path(text)


class Planned(NamedTuple):
    """What a set has made of its `with`."""

    loaded: Loaded
    given: Mapping[str, Any]
    parts: Mapping[str, Mapping[str, Any]]  # for each step
    later: list[Callable[[Plan, Results], None]]
    hidden: Collection[str]
    doubts: list[tuple[Callable[[Results], Magnitude], Code, Message]]
    possible_gaps: list[tuple[Callable[[Results], Magnitude], str, str]]

    def reviewing(self, group: GroupStep, names: Namespace) -> GroupStep:
        """The group, with what the set says of it once it has values."""
        return evolve(
            group, review=partial(self._suspicions, names), find_gaps=partial(self._gaps, names)
        )

    def _gaps(self, names: Namespace, scope: Scope) -> dict[str, str]:
        """What the group does not cover with the values that it has, each with its cure."""
        results = GroupResults(scope, names)
        return {gap: cure for when, gap, cure in self.possible_gaps if np.any(when(results))}

    def _suspicions(self, names: Namespace, scope: Scope) -> Iterator[Suspicion]:
        """Those that the set raises about its evaluated group."""
        for condition, code, text in self.doubts:
            with np.errstate(all="ignore"):
                where = condition(GroupResults(scope, names))
            yield Suspicion(code, text, where, throughout=True)


def run_set(checks: CheckSet, given: Mapping[str, Any], file: File) -> Planned:
    """Refuses keys that the set does not know."""
    given = {spelt_out(key): value for key, value in given.items() if value is not None}
    table = Table({}, ())
    with table.at("with"):
        keys = Table(given, (*checks.required, *checks.optional))
        keys.require(*checks.required)
        keys.finish()
    table.finish()
    if file.generation > 1:
        catalogue()  # Each clause says, as it is loaded, which older one it replaces.
    checks.planner(plan := Plan(given, file))
    return planned(plan, checks.name, file)


def planned(plan: Plan, name: str, file: File) -> Planned:
    """The steps that a plan holds."""
    document = {
        "format": 2,
        "decimal": ".",
        "inputs": plan._inputs,
        "steps": plan._steps,
        "not_covered": plan._gaps,
    }
    loaded = Loaded(document, file.context.folder, name, is_set=True)
    return Planned(
        loaded,
        plan.given,
        plan._parts,
        plan._later,
        plan._hidden,
        plan._doubts,
        plan._possible_gaps,
    )


@frozen
class GroupResults:
    """What a set can read of its evaluated group."""

    scope: Scope
    names: Namespace

    def value(self, name: str) -> Magnitude:
        need = self.names.need(name)
        measure = self.scope.measure(need) if owner(need) in self.scope.outcomes else None
        return np.float64("nan") if measure is None else measure.magnitude

    def is_random(self, name: str) -> bool:
        return bool(self.scope.random_in([self.names.need(name)]))

    def attached(self, name: str) -> Any:
        return content_of(self.names.need(name), self.scope)


def labelled(entries: Mapping[str, Entry], step: str, parts: Mapping[str, Any]) -> dict[str, Entry]:
    """The entries of a step and of the checks within it, with these among their parts."""

    def measure(given: Any) -> Measure:
        with suppress(InputError):
            return Measure(*to_magnitude(given)[:2])
        return choice(given)

    labels = {key: measure(given) for key, given in parts.items()}
    return {
        name: evolve(entry, labels={**labels, **entry.labels})
        for name, entry in entries.items()
        if name == step or (name.startswith(f"{step}/") and entry.node.is_check)
    }
