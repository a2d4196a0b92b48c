"""The table [inputs]: values, lists, choices and actions."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from attrs import evolve, frozen

from ..clause.action import Action
from ..clause.doubts import Suspicion
from ..clause.trace import message
from ..engine.model import UNREAD, Entry, EntryByEntry, Fixed, Kernel, Node, Pick, Scope
from ..engine.names import local_name
from ..engine.notes import suspect
from ..engine.operands import Operand
from ..engine.outcome import Outcome, without_value
from ..engine.reach import reach_of
from ..engine.reading import Context, StepKind, Table, as_texts
from ..engine.roles import operand_role, role_of
from ..engine.values import Value, choice, is_choice
from ..errors import InputError, quoted
from . import section_input
from .random import random_input
from .sizes import lost_kilo, odd_size


class TypedInput(Fixed):
    """A value that the file states."""

    def doubts(self, name: str, scope: Scope) -> Iterable[Suspicion]:
        return (*_of_its_size(name, scope), *_kept_by_a_group(name, scope))


def _kept_by_a_group(name: str, scope: Scope) -> Iterator[Suspicion]:
    """A file of rules keeps a strength or an effect, though the file round it has a worse one."""
    entries = scope.model.entries
    entry = entries[name]
    if not entry.is_kept or name not in reach_of(scope).checked or entry.group not in entries:
        return
    around, other = entry.group, ""
    while around in entries and other not in entries:
        around = entries[around].group
        other = f"{around}/{local_name(name)}" if around else local_name(name)
    role = role_of(name, scope)
    if other not in entries or not role.side or scope.random_in([other]):
        return
    is_read = bool(scope.model.readers[other])
    if is_read and (role.level, role.side) == ("design", "action"):
        return  # Each place has a design effect of its own.
    own, outer = scope.measure(name), scope.measure(other)
    if own and outer and not is_choice(outer) and own.unit.dimension == outer.unit.dimension:
        kept, stated = abs(own.magnitude), abs(outer.magnitude)
        is_worse = (
            np.max(stated) > np.max(kept)
            if role.side == "action"
            else np.min(stated) < np.min(kept)
        )
        yield suspect(
            "passed_over",
            "{step} keeps its file's own {name}, while the file round it has a less favourable "
            "one; give it under `with`",
            where=is_worse,
            about=[name] if is_read else [other, name],
            step=entry.group,
            name=local_name(name),
        )


def _of_its_size(name: str, scope: Scope) -> Iterable[Suspicion]:
    # A clause that reads it knows its range better.
    readers = (scope.model.entries[reader].node for reader in scope.model.readers[name])
    is_ranged = any(node.kind == "clause" for node in readers)
    return (*lost_kilo(name, scope), *(() if is_ranged else odd_size(name, scope)))


@frozen(eq=False)
class GivenInput(Node):
    """A value, a name or a list of these, that passes its role and its randomness on."""

    value: Operand

    @property
    def needs(self) -> Sequence[str]:
        return self.value.needs

    def doubts(self, name: str, scope: Scope) -> Iterable[Suspicion]:
        return () if self.needs else _of_its_size(name, scope)

    def evaluate(self, scope: Scope) -> Outcome:
        if (measure := self.value.measure(scope)) is None:
            return without_value()
        role = operand_role(self.value, scope)
        return Outcome(Value(measure, role=role, random=scope.random_in(self.needs)))

    def compiled(self, name: str, scope: Scope, pick: Pick, parts: Sequence[str]) -> Kernel:
        if self.value.is_list and pick.entry is None:
            raise EntryByEntry
        source, fixed = self.value.item(pick), pick(self.value.measure(scope)).magnitude

        def kernel(values: dict[str, Any]) -> None:
            values[name] = values.get(source, fixed) if isinstance(source, str) else fixed

        return kernel


@frozen(eq=False)
class ActionInput(GivenInput):
    """The characteristic effect of an action. Its outcome's details are the `Action`."""

    action: Action  # with no value yet

    def evaluate(self, scope: Scope) -> Outcome:
        outcome = super().evaluate(scope)
        if outcome.measure:
            role = outcome.value.role
            level = role.level if role.level == "design" else "characteristic"
            outcome.value.role = evolve(role, level=level, side="action", meaning="", origin="")
            outcome.account.description = message("action: {kind}", kind=self.action.kind)
            outcome.details = self.action
        return outcome


def _read_value(name: str, table: Table, context: Context) -> Node:
    given = table.items["value"]
    # A word that nothing reads deserves the warning of any unused input, and no more.
    is_idle_word = (
        name not in context.reading.needed
        and isinstance(given, str | bool)
        and re.fullmatch(r"\D*|[A-Za-z]+\d[a-z]?", str(given))
    )
    return TypedInput(
        _read_choice(given)
        if name in context.reading.choices or is_idle_word
        else context.measure(given)
    )


def _read_choice(given: object) -> Any:
    words = given if isinstance(given, list) else [given]
    if not words or not all(isinstance(word, str | int | float) for word in words):
        raise InputError(f"found {quoted(given)}; write a word, or a list of words")
    return choice(given)


def _read_action(name: str, table: Table, context: Context) -> Node | None:
    table.require("value")
    kind, group = table.text("action"), table.text("group")
    value = table.read("value", context.operand)
    excludes = tuple(table.read("excludes", as_texts) or ())
    action = Action(kind, None, name=local_name(name), group=group, excludes=excludes)
    return ActionInput(value, action) if value else None


def _read_data(name: str, table: Table, context: Context) -> Node | None:
    from .data_input import read_data_input  # Few files need the readers of tables.

    return read_data_input(name, table, context)


# The key that makes an input of each kind.
INPUT_KINDS = {
    "shape": section_input.KIND,
    "action": StepKind(("action", "value", "group", "excludes"), _read_action),
    "distribution": StepKind(random_input.KEYS, random_input.read_random_input),
    "model": StepKind(random_input.MODEL_KEYS, random_input.read_random_input),
    "file": StepKind(
        ("file", "column", "unit", "sheet", "rows", "decimal", "encoding"), _read_data
    ),
    "value": StepKind(("value",), _read_value),
}


def check_exclusions(entries: Mapping[str, Entry]) -> list[str]:
    """A misspelt name would let two actions combine that never do, or hide that they might."""
    actions = [e.node.action for e in entries.values() if isinstance(e.node, ActionInput)]
    known = {action.name for action in actions} | {action.group for action in actions}
    unread = {local_name(name) for name, entry in entries.items() if entry.node is UNREAD}
    return [
        f"input {action.name}: excludes: {quoted(other)} is no action or group; "
        f"name one of {', '.join(sorted(known - {''})[:20])}"
        for action in actions
        for other in action.excludes
        if other not in known and other not in unread
    ]
