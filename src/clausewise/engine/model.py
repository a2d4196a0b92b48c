"""A verification as a graph of inputs and steps, and its evaluation in order."""

from collections import ChainMap
from collections.abc import Callable, Collection, Iterable, Mapping, MutableMapping, Sequence
from concurrent.futures import Executor
from functools import cached_property
from typing import Any, ClassVar, NamedTuple, TypeVar

import numpy as np
from attrs import evolve, field, frozen

from ..clause.doubts import Suspicion
from ..clause.roles import UNKNOWN, Role
from ..clause.running import Exclusion
from ..clause.settings import Settings
from ..clause.trace import Message
from ..errors import InputError, offer
from ..expression import tree
from ..frozen import FrozenMap
from ..results.doubts import NotCovered
from ..results.result import Step
from ..units.measure import Magnitude, Measure
from ..units.naming import describe, mass_hint
from ..units.rates import refuse_mixed_rates
from ..units.unit import Unit
from .claims import Claim
from .confidence import carry_bounds
from .contradictions import carry_contradictions
from .names import local_name, owner
from .notes import resting_on, suspect
from .outcome import Account, Outcome, without_value
from .pairing import Rows, paired_rows
from .values import Value, entries_of, is_choice, measure_of

_T = TypeVar("_T")
Kernel = Callable[[dict[str, Any]], None]  # adds a node's samples to those of the nodes before it
Correlation = Mapping[frozenset[str], float]


def content_key(name: str) -> str:
    """Where a kernel keeps what its node holds beside its number, such as a section."""
    return f"{name}#content"


class EntryByEntry(Exception):
    """The entries of this sweep cannot be sampled as one array."""


class Pick(NamedTuple):
    """Takes one entry of swept values, or with None leaves them whole."""

    entry: int | None

    def __call__(self, value: Any) -> Any:
        if self.entry is None or value is None:
            return value
        if isinstance(value, list):
            return [self(one) for one in value]
        shape = np.shape(measure_of(value).magnitude)
        return entries_of(value, self.entry if shape != (1,) else 0, shape)


class Node:
    """An input or a step."""

    kind: ClassVar[str] = "input"
    is_thread_safe: ClassVar[bool] = True
    is_outside: ClassVar[bool] = False  # True if each value takes a run of another program
    is_slow: ClassVar[bool] = False
    is_group: ClassVar[bool] = False

    @property
    def is_quick(self) -> bool:
        """False if evaluating it once more is to be avoided."""
        return not self.is_slow

    @property
    def is_check(self) -> bool:
        return False

    @property
    def text(self) -> str:
        """What a table shows for a step with no reference."""
        return ""

    @property
    def needs(self) -> Sequence[str]:
        """The nodes, or `step.part`s, that it reads."""
        return ()

    @property
    def not_covered(self) -> Sequence[NotCovered]:
        """What an engineer would expect of it, and it has not checked."""
        return ()

    def as_formula(self) -> tree.Node | None:
        """What it computes, if the user has written that as a formula."""
        return None

    def pairs(self, need: str) -> bool:
        """Whether the entries of this operand meet those of the others one by one."""
        return True

    def sweeps(self, swept: Collection[str]) -> bool:
        """Whether it is quick with lists for these nodes, and keeps their entries apart."""
        return self.kind == "input"

    def evaluate(self, scope: "Scope") -> Outcome:
        """Its outcome, from those of the nodes that it needs."""
        raise NotImplementedError

    def compiled(self, name: str, scope: "Scope", pick: Pick, parts: Sequence[str]) -> Kernel:
        """Of a node that passes randomness on: its value and these parts, from samples."""
        raise NotImplementedError

    def states(self) -> Iterable[tuple[str, Measure | str]]:
        """The figures that it is given, each under its meaning or its parameter's name."""
        return ()

    def doubts(self, name: str, scope: "Scope") -> Iterable[Suspicion]:
        """What is probably wrong with it, once every node has its outcome."""
        return ()

    def is_answered(self, name: str, suspicion: Suspicion, scope: "Scope") -> bool:
        """Whether another step does what the doubt of this one asks for."""
        return False

    def if_unread(self, name: str, scope: "Scope") -> Suspicion | None:
        """The doubt if nothing reads it, in a file with a check. An answer in itself has none."""
        return suspect(
            "unused",
            "{name} reaches no check; name it where it belongs, or give it summary = true",
            name=name,
        )


@frozen(eq=False)
class Fixed(Node):
    """A value that is given."""

    measure: Measure | None
    description: Message | None = None
    rows: Rows = FrozenMap()

    def evaluate(self, scope: "Scope") -> Outcome:
        return Outcome(
            Value(self.measure, rows=self.rows), {}, Account(description=self.description)
        )


UNREAD = Fixed(None)  # stands for a node with a mistake, so that the others are still checked


@frozen(eq=False)
class Entry:
    """A node, with what the file says about showing it."""

    node: Node
    is_step: bool
    unit: Unit | None = None
    heading: str = ""
    note: str = ""
    claim: Claim | None = None
    summary: bool = False
    accepted: Mapping[str, str] = FrozenMap()  # the reason for each code of doubt
    group: str = ""  # the step that it is inside of
    may_be_read: bool = False  # in a way that the model does not show
    is_hidden: bool = False  # only serves other steps, and is left out of the result
    labels: Mapping[str, Measure] = FrozenMap()  # which the result shows among its parts
    entry_labels: Sequence[str] = ()  # of its sweep
    is_planned: bool = False  # written by a set, and not by the user
    is_kept: bool = False  # an input of a group's own file, while `with` replaces others
    is_a_repeat: bool = False  # of what another step has checked and doubted already


@frozen
class Execution:
    """How the caller wants it run: whether programs may be started, where, and how strictly."""

    allow_run: bool = False
    executor: Executor | None = None
    strict: bool = False


@frozen(eq=False, slots=False)
class Model:
    """What is to be verified, whichever source it came from."""

    entries: Mapping[str, Entry]  # each after those that it needs
    settings: Settings
    title: str = ""
    note: str = ""
    project: Mapping[str, str] = {}
    warnings: Sequence[Message] = ()
    correlation: Correlation = field(factory=dict)
    execution: Execution = field(factory=Execution)
    strict: bool = False  # whether an open doubt makes the result incomplete
    structure_is_default: bool = False
    accepted: Mapping[str, str] = FrozenMap()
    suspicions: Sequence[tuple[str, Suspicion]] = ()  # from reading, each with its node
    not_covered: Sequence[NotCovered] = ()
    sequels: Sequence["Sequel"] = ()
    briefs: Sequence[Step] = ()  # finished steps that a set adds to the result

    @cached_property
    def readers(self) -> dict[str, list[str]]:
        """For each node, those that need it."""
        found: dict[str, list[str]] = {name: [] for name in self.entries}
        for name, entry in self.entries.items():
            for need in dict.fromkeys(map(owner, entry.node.needs)):
                found[need].append(name)
        return found

    @cached_property
    def positions(self) -> dict[str, int]:
        return {name: position for position, name in enumerate(self.entries)}

    def shown(self, need: str) -> str:
        """What the user knows a value as: for a hidden node, the values that it comes from."""
        entry = self.entries.get(owner(need))
        if entry is None or not entry.is_hidden:
            return need
        return ", ".join(filter(None, map(self.shown, entry.node.needs)))

    def label(self, need: str) -> str:
        """The same for a message, which must call it something."""
        return self.shown(need) or local_name(need)

    def leading_to(self, needs: Iterable[str], through: Callable[[str], bool] = bool) -> list[str]:
        """These nodes and all that they rest on, in order."""
        found: set[str] = set()
        waiting = [owner(need) for need in needs]
        while waiting:
            if (name := waiting.pop()) not in found:
                found.add(name)
                waiting += map(owner, self.entries[name].node.needs if through(name) else ())
        return sorted(found, key=self.positions.__getitem__)

    def resting_on(self, names: Collection[str], among: Iterable[str]) -> list[str]:
        """Those of `among` that rest on any of the names."""
        found = dict.fromkeys(names, False)
        for name in among:
            if name not in found and any(owner(n) in found for n in self.entries[name].node.needs):
                found[name] = True
        return [name for name, is_new in found.items() if is_new]


class Scope:
    """The outcomes so far."""

    def __init__(self, model: Model, outcomes: MutableMapping[str, Outcome] | None = None) -> None:
        self.model = model
        self.outcomes: MutableMapping[str, Outcome] = {} if outcomes is None else outcomes
        self.at_the_end: dict[str, Callable[[], None]] = {}
        self.is_dry = False  # no result is wanted, only mistakes
        self.is_trial = False  # of a search, which needs many quick answers
        self._caches: dict[type, Any] = {}

    def cache(self, kind: type[_T]) -> _T:
        """This scope's one object of a type, in which steps keep things for each other."""
        found: _T = self._caches.setdefault(kind, kind())
        return found

    def details(self, need: str, kind: type[_T]) -> _T | None:
        """What a node holds beside its value, if that is of this type."""
        found = self.outcomes[need].details if need in self.outcomes else None
        return found if isinstance(found, kind) else None

    def random_in(self, needs: Iterable[str]) -> tuple[str, ...]:
        """The random inputs that these values rest on."""
        found = (name for need in needs for name in self.outcomes[owner(need)].value.random)
        return tuple(dict.fromkeys(found))

    def measure(self, need: str) -> Measure | None:
        """The value of a node or of a part, be it a number or a choice."""
        name, _, part = need.partition(".")
        outcome = self.outcomes[name]
        if not part or part in outcome.parts:
            return outcome.parts[part] if part else outcome.measure
        if outcome.measure is None or (outcome.value.exclusions and not outcome.parts):
            return None
        raise InputError(f"{name} has no part {part!r}.{offer(part, outcome.parts, most=30)}")

    def number(self, need: str) -> Measure | None:
        """The same, where a choice will not do."""
        if is_choice(measure := self.measure(need)):
            raise InputError(f"{need} is a word, where a number is needed; name a number")
        return measure

    def role(self, need: str) -> Role:
        """The role that its step gave a value. A part keeps at least the step's period."""
        name, _, part = need.partition(".")
        outcome = self.outcomes[name]
        if not part or part in outcome.part_roles:
            return outcome.part_roles[part] if part else outcome.value.role
        period = outcome.value.role.period
        return UNKNOWN if period is None else Role(period=period)

    def periods(self, needs: Iterable[str]) -> dict[str, Magnitude]:
        """The reference periods of those of these values that have one."""
        return {need: period for need in needs if (period := self.role(need).period) is not None}

    def absent(self, needs: Iterable[str], *, whole: bool = False) -> list[Exclusion]:
        """The exclusions of a step for the entries in which these operands have no value."""
        return [e for need in needs for e in resting_on(need, self.measure(need), whole=whole)]

    def evaluate(self, name: str) -> Outcome:
        """A node's outcome, with all that it takes over from its operands."""
        node = self.model.entries[name].node
        outcome = node.evaluate(self)
        operands = {need: self.outcomes[owner(need)] for need in node.needs}
        if rows := {n: o.value.rows for n, o in operands.items() if o.value.rows and node.pairs(n)}:
            outcome.value.rows = paired_rows(rows, outcome.shape)
        for need, operand in operands.items():
            if operand.value.exclusions and not node.is_group:
                carry_contradictions(outcome, operand, self.model.label(need), node.pairs(need))
        sampled = {owner(n): found for n, found in operands.items() if found.confidence_bounds}
        if sampled and node.is_quick and not node.is_group and not outcome.value.random:
            carry_bounds(outcome, sampled, lambda others: self._with_operands(node, others))
        return outcome

    def _with_operands(self, node: Node, others: dict[str, Outcome]) -> Outcome:
        try:
            return node.evaluate(Scope(self.model, ChainMap(others, self.outcomes)))
        except InputError:
            return without_value()

    def settle(self, name: str) -> None:
        """Evaluates a node, keeps its outcome, and holds that against its unit and its claim."""
        entry = self.model.entries[name]
        outcome = self.outcomes[name] = self.evaluate(name)
        if entry.is_hidden and entry.is_step:  # it counts only in the trials of a search
            outcome.judgement = None
        _check_unit(entry.unit, outcome.measure)
        count = len(entry.entry_labels)
        if count and outcome.measure and outcome.shape not in ((count,), ()):
            raise InputError(
                f"labels: there are {count} for {outcome.shape[0]} entries; give one each"
            )
        if entry.claim:
            entry.claim.check(outcome)

    def evaluate_all(self, names: Iterable[str] = (), *, dry: bool = False) -> None:
        """Raises every mistake at the end. After the first, slow steps only check their input."""
        problems: list[str] = []
        for name in names or self.model.entries:
            entry = self.model.entries[name]
            self.is_dry = dry or bool(problems)
            try:
                self.settle(name)
            except InputError as error:
                problems += error.at(f"{'step' if entry.is_step else 'input'} {name}").problems
                self.outcomes.setdefault(name, without_value())
        if problems:
            raise InputError(*problems)
        for finish in self.at_the_end.values():
            finish()

    def varied(self, values: Mapping[str, Measure], steps: Iterable[str]) -> "Scope":
        """A scope in which some nodes have other values, and `steps` are evaluated again."""
        changed = {}
        for name, measure in values.items():
            own = self.outcomes[name]
            value = Value(measure, role=own.value.role)
            changed[name] = Outcome(
                value, own.parts, part_roles=own.part_roles, details=own.details
            )
        scope = Scope(self.model, ChainMap(changed, self.outcomes))
        scope.is_trial, scope.at_the_end = True, self.at_the_end
        for name in steps:
            scope.outcomes[name] = scope.evaluate(name)
        return scope


# Plans further steps from the outcomes, and gives the model that has them too.
Sequel = Callable[[Scope], Model]


def run_sequels(scope: Scope) -> None:
    """Adds and evaluates the steps that only serve the reader, such as a worst case's working."""
    while scope.model.sequels:
        first, *others = scope.model.sequels
        scope.model = evolve(scope.model, sequels=others)
        scope.model = first(scope)
        if added := [name for name in scope.model.entries if name not in scope.outcomes]:
            scope.evaluate_all(added)


def _check_unit(unit: Unit | None, measure: Measure | None) -> None:
    if unit is None or measure is None:
        return
    if is_choice(measure):
        raise InputError("unit: the result is a word; leave out the unit")
    if (own := measure.unit).dimension != unit.dimension:
        raise InputError(
            f"unit: the result is {describe(own)}, which cannot be shown in {unit.text or '1'}; "
            f"check the operands, or choose a unit that fits."
            + mass_hint(own.dimension, unit.dimension)
        )
    refuse_mixed_rates((own, unit))
