"""A verification written in Python: every clause call within it becomes a step."""

import threading
from collections import ChainMap
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar, Token
from os import PathLike
from pathlib import Path
from types import TracebackType
from typing import TYPE_CHECKING, Any, cast

from attrs import evolve

from ..clause.annex import STRUCTURES, Structure, find_annex
from ..clause.choices import choose
from ..clause.generations import read_generation
from ..clause.settings import SETTINGS, Settings
from ..clause.trace import Message, message
from ..clause.working import AnyClause
from ..engine.doubts import read_accepted
from ..engine.model import UNREAD, Entry, Model, Node
from ..engine.notes import Contradicted
from ..engine.reading import Reading, as_text
from ..errors import InputError, NotApplicable, NoValue
from ..expression import tree
from ..expression.parse import parse
from ..results.result import Result
from ..steps.clause.step import ClauseStep
from ..steps.formula import FormulaStep
from ..units.dimension import NUMBER
from ..units.quantity import to_magnitude, to_quantity
from ..units.unit import read_unit
from .contents import Contents
from .documents import Loaded
from .growing import GrowingModel, Refused
from .keys import read_labels, top_table
from .wiring import Wiring

Wire = Callable[[str, Any], Any]
if TYPE_CHECKING:
    from pint import Quantity

_LABEL: ContextVar[tuple["Calculation", str, Entry] | None] = ContextVar(
    "clausewise step", default=None
)


class Calculation:
    """Records the clauses that are called in its `with` block, in this thread or task.

    A clause outside its range is recorded as such, and then raises as it does anywhere.
    The `structure` is a building unless it is given. With `strict` an open doubt makes the result
    incomplete. With `generation=2`, sets of checks take the second generation of the Eurocodes.
    """

    def __init__(
        self,
        title: str = "",
        *,
        structure: Structure | None = None,
        national_annex: str | PathLike[str] | None = None,
        project: Mapping[str, str] | None = None,
        strict: bool = False,
        generation: int = 1,
    ) -> None:
        try:
            generation = read_generation(generation)
        except InputError as error:
            raise error.at("generation") from None
        annex = find_annex(
            Path(national_annex) if isinstance(national_annex, PathLike) else national_annex
        )
        self._settings = Settings(
            annex,
            choose("building" if structure is None else structure, STRUCTURES, "structure"),
            self._record_call,
            generation,
        )
        about = {key: str(value) for key, value in (project or {}).items()}
        self._graph = GrowingModel(
            Model(
                {},
                self._settings,
                title,
                project=about,
                strict=strict,
                structure_is_default=structure is None,
            )
        )
        self._wiring = Wiring(self._graph)
        self._tokens: list[Token[Settings | None]] = []
        self._recorded_error: BaseException | None = None  # its step keeps the result from passing
        self._harmless_error: BaseException | None = None  # of a check that does not apply
        self._lock = threading.RLock()

    def __enter__(self) -> "Calculation":
        self._tokens.append(SETTINGS.set(self._settings))
        return self

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, _: TracebackType | None
    ) -> None:
        SETTINGS.reset(self._tokens.pop())
        if error is not None:
            self._interrupt(error)

    @property
    def result(self) -> Result:
        """Of the steps so far."""
        with self._lock:
            return self._graph.result()

    @contextmanager
    def step(
        self,
        name: str,
        *,
        unit: str | None = None,
        heading: str = "",
        note: str = "",
        summary: bool = False,
        labels: Iterable[object] | None = None,
    ) -> Iterator[None]:
        """Name the clause calls in this block. Otherwise a step is named by its symbol.

        An exception that leaves the block keeps the result from passing, even if it is caught.
        `labels` name the entries of its arrays, here and in the steps that rest on it.
        """
        shown = None if unit is None else read_unit(unit)
        entry = Entry(UNREAD, True, shown, heading, note, summary=summary, accepted={})
        entry = entry if labels is None else evolve(entry, entry_labels=read_labels(labels))
        token = _LABEL.set((self, name, entry))
        try:
            yield
        except BaseException as error:
            if error is not self._harmless_error:
                self._interrupt(error, name)
            raise
        finally:
            _LABEL.reset(token)

    def accept(self, code: str, reason: str) -> None:
        """Close the doubts of a code: in a `step` block those of its steps, and else all."""
        accepted = read_accepted({code: reason})
        with self._lock:
            if (label := _LABEL.get()) and label[0] is self:
                cast(dict[str, str], label[2].accepted).update(accepted)
                accepted = {}
            self._graph.change(accepted={**self._graph.scope.model.accepted, **accepted})

    def formula(self, name: str, formula: str, /, **operands: Any) -> "Quantity[Any]":
        """Arithmetic that the report shows: `calc.formula("f_yd", "f_yk / 1.15", f_yk=f_yk)`."""
        with self._adding(name, keeps_name=True) as (key, entry):
            try:
                parsed = parse(as_text(formula))
                if odd := sorted(set(tree.names(parsed)) ^ set(operands)):
                    raise InputError(f"give the formula's names, and no others: {', '.join(odd)}")
                wired = {n: tree.Name(self._wiring.need(key, n, v), n) for n, v in operands.items()}
                node = FormulaStep(name, tree.renamed(parsed, wired))
                outcome = self._graph.add(key, evolve(entry, node=node))
            except InputError as error:
                raise error.at(f"step {name}") from None
            for _, refusal, reason in outcome.value.exclusions:
                if refusal is not Contradicted:  # The result says so, as it does after a clause.
                    raise refusal(f"{key}: {reason}")
            assert outcome.measure
            shown = outcome.measure.shown if outcome.shape else float(outcome.measure.shown)
            if outcome.measure.unit.dimension != NUMBER:
                classes = (to_magnitude(value)[2] for value in operands.values())
                shown = to_quantity(shown, outcome.measure.unit, next(filter(None, classes), None))
            return cast("Quantity[Any]", self._wiring.returned(key, shown))

    def _record_call(
        self, clause: AnyClause, given: dict[str, Any], call: Callable[[], Any]
    ) -> Any:
        with self._adding(clause.symbol, clause) as (key, entry):

            def add() -> Node:
                node = ClauseStep(key, clause, self._wiring.operands(key, clause, given))
                self._graph.add(key, evolve(entry, node=node))
                return node

            try:
                value = call()
            except NoValue as error:
                if add().is_check and isinstance(error, NotApplicable):
                    self._harmless_error = error
                raise
            add()
            return self._wiring.returned(key, value)

    def _run(
        self, default: str, document: Callable[[str, Wire], Mapping[str, Any]], main: str = ""
    ) -> str:
        """Adds the content of a file, whose step `main` gets the name that is returned.

        `document` makes it from that name, and from a function that wires Python's values to it.
        """
        with self._adding(default) as (key, label):
            wires: dict[str, str] = {main or key: key}

            def wire(name: str, value: Any) -> Any:
                if isinstance(value, Mapping):
                    return {own: wire(f"{name}_{own}", figure) for own, figure in value.items()}
                if isinstance(value, list | tuple):
                    return [wire(f"{name}_{place}", one) for place, one in enumerate(value, 1)]
                if isinstance(value, str | bool | int) or callable(value):
                    return value
                if not isinstance(need := self._wiring.item(key, f"{name}_given", value), str):
                    return value
                wires[token := f"_{len(wires)}"] = need
                return token

            loaded, model = Loaded({"format": 1, **document(key, wire)}), self._graph.scope.model
            reading = Reading(self._settings, [], model.structure_is_default)
            contents = Contents(
                top_table(loaded.document), loaded, reading, key if main else "", wires=wires
            )
            self._graph.include(contents)
            entry = self._graph.entries[key]
            self._graph.entries[key] = evolve(
                label,
                node=entry.node,
                unit=None,
                accepted=ChainMap(cast(dict[str, str], label.accepted), dict(entry.accepted)),
            )
            self._graph.change()
            return key

    @contextmanager
    def _adding(
        self, name: str, clause: AnyClause | None = None, *, keeps_name: bool = False
    ) -> Iterator[tuple[str, Entry]]:
        """The new step's name and entry. If it raises, the result must not pass without it."""
        entry = Entry(UNREAD, is_step=True)
        if (label := _LABEL.get()) and label[0] is self:
            name, entry = name if keeps_name else label[1], label[2]
        with self._lock:
            key = self._graph.free_name(name)
            try:
                yield key, entry
            except Exception as error:
                if key not in self._graph.entries:
                    node = Refused(Message(str(error)), clause)
                    self._graph.add(key, evolve(entry, node=node, unit=None))
                if self._graph.is_open(key):
                    self._recorded_error = error
                raise

    def _interrupt(self, error: BaseException, name: str = "interrupted") -> None:
        if error is not self._recorded_error:
            reason = message(
                "the calculation was interrupted by {error}", error=type(error).__name__
            )
            with self._lock:
                self._graph.add(self._graph.free_name(name), Entry(Refused(reason), is_step=True))
                self._recorded_error = error
