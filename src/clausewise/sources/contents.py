"""The inputs and steps of a file, and of the files that its groups run, as entries of one model."""

import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from attrs import evolve

from ..clause.sections.variants import spelt_in_full
from ..clause.sets import CheckSet
from ..clause.trace import message
from ..engine.claims import read_claim, read_tolerance
from ..engine.doubts import read_accepted
from ..engine.model import UNREAD, Entry, Fixed, Node
from ..engine.names import local_name, owner
from ..engine.namespace import Namespace, is_name
from ..engine.operands import Operand
from ..engine.reading import Context, Reading, Table
from ..errors import InputError
from ..expression.greek import spelt_out
from ..expression.parse import NAME
from ..frozen import FrozenMap
from ..steps.formula import FormulaStep
from ..steps.group import GroupStep
from ..steps.inputs import GivenInput, check_exclusions
from ..steps.kinds import STEP_KINDS, step_kind
from ..steps.random.correlation import read_correlation
from ..units.number import DecimalMark
from .borders import Border, border_doubts, compare_settings
from .documents import Loaded, load_checks, naming
from .keys import (
    GROUP_KEYS,
    SETTINGS,
    STEP_KEYS,
    entry_of,
    named_tables,
    read_input,
    read_not_covered,
    top_table,
)
from .sets import File, Planned, labelled, run_set

MAX_NODES = 100_000
_DEEPEST = 20


class Contents:
    """One file. As a group it has the name `group` in the model, and gets `given` from `outer`.

    `wires` are further names, for nodes that a calculation in Python has already.
    """

    def __init__(
        self,
        top: Table,
        loaded: Loaded,
        reading: Reading,
        group: str = "",
        outer: "Contents | None" = None,
        given: Mapping[str, Any] = FrozenMap(),
        wires: Mapping[str, str] = FrozenMap(),
    ) -> None:
        self.top, self.loaded, self.group, self.outer, self.given = top, loaded, group, outer, given
        self.inputs, self.steps = (top.read(key, named_tables) or {} for key in ("inputs", "steps"))
        if not self.steps and not top.problems:
            top.problems.append("there is nothing to verify; add a table [steps.NAME]")
        reading.size += len(self.inputs) + len(self.steps)
        if reading.size > MAX_NODES:
            raise InputError(f"the file has over {MAX_NODES} inputs and steps; split it")
        marks: tuple[DecimalMark, ...] = (",", ".")
        names = Namespace(
            {**self.inputs, **given, **self.steps, **wires}, f"{group}/" if group else ""
        )
        names.wires |= {name: partial(str, need) for name, need in wires.items()}
        self.context = Context(
            reading, names, loaded.folder, loaded.runs, top.choice("decimal", marks)
        )
        self.accepted = top.read("accept", read_accepted) or {}
        self.not_covered = top.read("not_covered", partial(read_not_covered, at=group)) or []
        self.groups: dict[str, Contents | InputError] = {}
        self.entries: dict[str, Entry] = {}
        self.plan: Planned | None = None  # if this is the group of a set
        for name, value in given.items():
            if outer and (wire := outer._wire(value, self.inputs.get(name))):
                names.wires[name] = wire
        for name, step in self.steps.items():
            if isinstance(step, Mapping) and "checks" in step:
                try:
                    inner = self.groups[name] = self._open(name, step)
                    names.groups[name] = inner.context.names
                except InputError as error:
                    self.groups[name] = error

    def _open(self, name: str, step: Mapping[str, Any]) -> "Contents":
        table = Table(step, step)
        loaded = table.read("checks", partial(load_checks, folder=self.loaded.folder))
        given = table.read("with", named_tables) or {}
        table.finish()
        assert loaded
        plan = None
        if isinstance(loaded, CheckSet):
            plan = run_set(loaded, given, File(self.context, self.written))
            loaded, given = plan.loaded, plan.given
        chain, outer = list[Loaded](), self
        while outer:
            chain, outer = [*chain, outer.loaded], outer.outer  # type: ignore[assignment]
        if len(chain) > _DEEPEST or any(loaded.is_file(other) for other in chain):
            raise InputError(f"checks: {Path(loaded.name).name} includes itself; take the step out")
        reading = self.context.reading
        reading.warnings += loaded.warnings
        with naming(loaded.name):
            top = top_table(loaded.document)
        own = {spelt_out(str(key)): key for key in Table(top.items.get("inputs", {}), ()).items}
        given = {own.get(spelt_out(key), key): value for key, value in given.items()}
        inner = Contents(top, loaded, reading, self.context.names.node_of(name), self, given)
        inner.plan = plan
        return inner

    def written(self, given: object) -> object:
        """For the name of an input, what that is written as, in whichever file it stands."""
        name = self.context.names.spelling(str(given).strip()) if is_name(given) else None
        if name and name in self.given and self.outer:
            return self.outer.written(self.given[name])
        return spelt_in_full(self.inputs.get(name or "", given), self.inputs)

    def _wire(self, value: object, replaced: object) -> Callable[[], str] | None:
        """A name under `with` makes the inner name stand for a node of this file."""
        names = self.context.names
        is_action = isinstance(replaced, Mapping) and "action" in replaced
        if is_action or not is_name(value) or not names.spelling(owner(text := str(value).strip())):
            return None
        return partial(names.need, text)

    def read(self) -> dict[str, Entry]:
        """Steps come first, in all groups: they settle which inputs are choices."""
        self._read_steps()
        inputs = self.context.reading.inputs = self._read_inputs()
        self._finish()
        return inputs | self.entries

    def _finish(self) -> None:
        """What needs the inputs of all groups. Their mistakes become this file's."""
        self.top.read("correlation", partial(read_correlation, context=self.context))
        for name, inner in self.inner().items():
            inner._finish()
            place = f"step {name}: {Path(inner.loaded.name).name}"
            self.top.problems += [f"{place}: {problem}" for problem in inner.top.problems]
        self.context.reading.suspicions += border_doubts(
            [one.border() for one in self.inner().values() if not (one.plan and one.plan.later)]
        )

    def inner(self) -> dict[str, "Contents"]:
        """Its groups that could be opened."""
        return {name: inner for name, inner in self.groups.items() if isinstance(inner, Contents)}

    def border(self) -> Border:
        """What has crossed into this group."""
        return Border(self.group, self.loaded.name, self.context.names, self.given, self.inputs)

    def _read_steps(self) -> None:
        self._read_action_lists()
        for name, given in self.steps.items():
            with self.top.at(f"step {name}"):
                self._enter(self.entries, name, Entry(UNREAD, is_step=True))
                if "." in name:
                    raise InputError("a name is a letter, then letters, digits and _; rename it")
                if name in self.given:
                    raise InputError("`with` replaces inputs, and this is a step; make it an input")
                if name in self.inputs:
                    self.top.problems.append(
                        f"{name} is both an input and a step; rename one of them"
                    )
                try:
                    self._enter(self.entries, name, self._read_step(name, given))
                finally:
                    self._take_formulas(self.entries, name)
                if self.plan and (parts := self.plan.parts[name]):
                    self.entries |= labelled(self.entries, self.context.names.node_of(name), parts)

    def _enter(self, entries: dict[str, Entry], name: str, entry: Entry) -> None:
        key = (
            self.context.names.prefix + name
            if name in self.given
            else self.context.names.node_of(name)
        )
        entries.pop(key, None)
        if self.outer and name not in self.given:  # A file does not answer for what it is given.
            entry = evolve(entry, accepted={**self.accepted, **entry.accepted})
        if self.plan and self.plan.later and entry.is_step:  # the later steps may read it
            entry = evolve(entry, may_be_read=True)
        if self.plan and name not in self.given:
            entry = evolve(entry, is_planned=True)
        if self.plan and name in self.plan.hidden:
            entry = evolve(entry, is_hidden=True)
        entries[key] = evolve(entry, group=self.group) if self.group else entry

    def _take_formulas(self, entries: dict[str, Entry], name: str) -> None:
        """A formula under `with` is a step of its own, inside the step that has it."""
        context = self.outer.context if self.outer and name in self.given else self.context
        formulas, step = context.formulas, self.context.names.node_of(name)
        for key, formula in formulas.items():
            if key.removeprefix(self.context.names.prefix) in self.steps:
                self.top.problems.append(
                    f"the name {key} is needed for a formula; rename that step"
                )
            entries[key] = Entry(FormulaStep(local_name(key), formula), is_step=True, group=step)
        formulas.clear()

    def _read_step(self, name: str, given: object) -> Entry:
        kinds = [
            key for key in (*STEP_KINDS, "checks") if isinstance(given, Mapping) and key in given
        ]
        if len(kinds) != 1:
            known = [key for kind in STEP_KINDS for key in step_kind(kind).keys]
            found = f"has {' and '.join(kinds)}" if kinds else "says nothing to do"
            cure = f"it {found}; give one of {', '.join(STEP_KINDS)}, checks"
            raise InputError(*Table(given, [*known, *GROUP_KEYS, *STEP_KEYS]).problems, cure)
        context = self.context
        if inner := self.groups.get(name):
            if isinstance(inner, InputError):
                raise inner
            table = Table(given, (*GROUP_KEYS, *STEP_KEYS))
            node: Node | None = self._read_group(inner, str(table.items["checks"]))
        else:
            kind = step_kind(kinds[0])
            table = Table(given, (*kind.keys, *STEP_KEYS))
            node = kind.read(context.names.node_of(name), table, context)
        unit = table.unit()
        tolerance = table.read("tolerance", lambda given: read_tolerance(context.measure(given)))
        claim = table.read(
            "claimed", lambda given: read_claim(given, unit, tolerance, context.decimal)
        )
        return entry_of(
            node, table, is_step=True, unit=unit, heading=table.text("heading"), claim=claim
        )

    def _read_group(self, inner: "Contents", source: str) -> GroupStep:
        inner._read_steps()
        compare_settings(inner.top, inner.loaded, inner.group, self.context.reading)
        self.entries |= inner.entries
        own = {
            name: entry.node
            for name, entry in inner.entries.items()
            if entry.group == inner.group and not entry.is_hidden
        }
        checks = [name for name, node in own.items() if node.is_check or node.kind == "function"]
        group = GroupStep(inner.group, source, checks, inner.not_covered)
        return inner.plan.reviewing(group, inner.context.names) if inner.plan else group

    def _read_action_lists(self) -> None:
        """A list of names that is given stays one, where a combination takes it as its actions."""
        for name, value in self.given.items():
            if self.outer and isinstance(value, list) and value and all(map(is_name, value)):
                with suppress(InputError):  # a list of words, or a mistake that reading it reports
                    operand = self.outer.context.operand(value)
                    self.context.reading.lists[self.context.names.prefix + name] = operand

    def _read_inputs(self) -> dict[str, Entry]:
        entries: dict[str, Entry] = {}
        inner_entries: dict[str, Entry] = {}
        for inner in self.inner().values():
            inner_entries |= inner._read_inputs()
        for name in {**self.inputs, **self.given}:
            if name in self.steps:
                continue
            with self.top.at(f"{'with' if name in self.given else 'input'} {name}"):
                if name in self.context.names.wires:
                    self.context.names.node_of(name)
                    continue
                self._enter(entries, name, Entry(UNREAD, is_step=False))
                if name in SETTINGS:
                    raise InputError(
                        "this key belongs at the top of the file; move it above [inputs]"
                    )
                if not re.fullmatch(NAME, name):
                    raise InputError("a name is a letter, then letters, digits and _; rename it")
                try:
                    self._enter(entries, name, self._read_input(name, entries))
                finally:
                    self._take_formulas(entries, name)
        self.top.problems += check_exclusions(entries)
        return entries | inner_entries

    def _read_input(self, name: str, entries: dict[str, Entry]) -> Entry:
        key = self.context.names.prefix + name
        if not self.outer or name not in self.given:
            entry = read_input(key, spelt_in_full(self.inputs[name], self.inputs), self.context)
            is_kept = self.outer and not self.loaded.is_set
            if is_kept and isinstance(entry.node, Fixed) and not entry.node.description:
                kept = message("not given; the value of {file}", file=Path(self.loaded.name).name)
                # A file that is given nothing stands on its own.
                node = evolve(entry.node, description=kept)
                return evolve(entry, node=node, is_kept=bool(self.given))
            return entry
        context, value, own = self.outer.context, self.given[name], self.inputs.get(name)
        if name in self.context.names.looked_up:
            context.reading.needed.add(key)
        if isinstance(own, Mapping) and "action" in own and not isinstance(value, Mapping):
            # The action stays the inner file's, with the value and the kind that are given.
            named = self.outer.inputs.get(value) if isinstance(value, str) else None
            kind = (named if isinstance(named, Mapping) and "action" in named else own)["action"]
            value = {k: v for k, v in own.items() if k != "note"} | {"action": kind, "value": value}
            if formula := context.as_formula(value["value"]):
                entries[f"{key}/value"] = Entry(FormulaStep(name, formula), True, group=self.group)
                value["value"] = Operand((f"{key}/value",))
        value = spelt_in_full(value, self.outer.inputs)
        if isinstance(value, Mapping) or key in context.reading.choices:
            return read_input(key, value, context)
        if formula := context.as_formula(value):
            return Entry(FormulaStep(name, formula), is_step=True)
        if is_name(value) and key not in context.reading.needed:
            return read_input(key, value, context)
        is_of_actions = key in context.reading.lists
        operand = context.argument(value, key)  # an entry of a list may be a formula
        return Entry(GivenInput(operand), is_step=False, may_be_read=is_of_actions)
