"""One run of a clause, and what its body can say during it."""

from collections.abc import Callable, Mapping
from contextvars import ContextVar
from typing import Any, Literal, NamedTuple

import numpy as np

from ..errors import NotApplicable, NotChecked, NoValue, OutOfScope
from ..frozen import FrozenMap
from ..units.measure import Magnitude
from ..units.unit import read_unit
from .binding import Binding
from .doubts import Code, Suspicion
from .drawings.records import Drawing
from .kinds import Kind
from .trace import Argument, Citation, Line, Message, Note, Tabulation, message
from .tracer import Tracer


class Exclusion(NamedTuple):
    """Entries that have no value, and why."""

    where: Magnitude  # True for all, or a mask
    error: type[NoValue]
    reason: Message


class Stop(Exception):
    """Ends a run in which no entry has a value."""


class Run:
    """Collects the exclusions, notes, doubts and exhibits of one call of a clause."""

    __slots__ = (
        "annex",
        "attached",
        "binding",
        "drawings",
        "exclusions",
        "gaps",
        "log",
        "marks",
        "suspicions",
        "tables",
        "tracer",
        "value",
    )

    def __init__(self, binding: Binding, tracer: Tracer | None = None) -> None:
        self.binding = binding
        self.annex = binding.annex  # as the edition of the running body sees it
        self.tracer = tracer
        self.exclusions: list[Exclusion] = []
        self.log: list[Note | Argument | Citation] = []
        self.suspicions: list[Suspicion] = []
        self.marks: dict[str, Any] = {}  # fields of the result's role
        self.gaps: dict[str, str] = {}  # what it has not covered, each with its cure
        self.tables: list[Tabulation] = []
        self.drawings: list[Callable[[], Drawing]] = []  # made only for a result
        self.attached: object = None
        self.value: Any = None

    def exclude_unless(self, holds: Magnitude, error: type[NoValue], reason: Message) -> None:
        if np.ndim(holds) == 0 or not self.binding.shape:
            self.exclusions.append(Exclusion(True, error, reason))
            raise Stop
        self.exclusions.append(Exclusion(np.logical_not(holds), error, reason))

    def check_range(self, name: str, kind: Kind, value: Magnitude) -> None:
        if type(value) is np.ndarray and kind.least == 0 and value.dtype == np.float64:
            # As whole numbers, the bits of negative floats and of NaN exceed all others: one pass.
            fits = value.view(np.uint64).max() <= np.float64(kind.most).view(np.uint64)
        elif type(value) is np.ndarray:
            fits = kind.least <= value.min() and value.max() <= kind.most
        else:
            fits = kind.least <= value <= kind.most
        if not fits:
            finite = np.isfinite(value)
            inside = (kind.least <= value) & (value <= kind.most)
            if not finite.all():
                self._refuse(kind, finite, message("{name} is not finite", name=name))
            if not np.all(inside | ~finite):
                outside = message("the clause needs {range}", range=kind.range.format(name))
                self._refuse(kind, inside, outside)
        if kind.whole and not np.all(whole := np.abs(value - np.round(value)) < 1e-9):
            self._refuse(kind, whole, message("{name} must be a whole number", name=name))

    def _refuse(self, kind: Kind, holds: Magnitude, reason: Message) -> None:
        self.exclude_unless(False if kind.listed else holds, OutOfScope, reason)


ACTIVE: ContextVar[Run | None] = ContextVar("clausewise run", default=None)


def active_run() -> Run:
    """The run of the clause that is being called in this thread or task."""
    run = ACTIVE.get()
    if run is None:
        raise TypeError("this function works only inside a clause")
    return run


def _all(condition: Magnitude) -> bool:
    return bool(condition.all() if type(condition) is np.ndarray else condition)


def require(condition: Magnitude, reason: str, /, **values: object) -> None:
    """The clause's validity range. Entries outside it are `out_of_scope`."""
    if not (condition is np.True_ or _all(condition)):
        active_run().exclude_unless(condition, OutOfScope, message(reason, **values))


def applies(condition: Magnitude, reason: str, /, **values: object) -> None:
    """Entries for which the condition does not hold are `not_applicable`."""
    if not _all(condition):
        active_run().exclude_unless(condition, NotApplicable, message(reason, **values))


def answered(condition: Magnitude, reason: str, /, **values: object) -> None:
    """Entries for which the condition does not hold are `not_checked`."""
    if not _all(condition):
        active_run().exclude_unless(condition, NotChecked, message(reason, **values))


def assume(text: str, /, **values: object) -> None:
    """Something that the result rests on and that the clause cannot check."""
    _say("assumption", True, text, values)


def note(text: str, /, **values: object) -> None:
    """A remark on the result that asks for no action."""
    _say("note", True, text, values)


def warn(condition: Magnitude, text: str, /, **values: object) -> None:
    """A warning for the entries for which the condition holds."""
    _say("warning", condition, text, values)


def doubt(
    condition: Magnitude,
    code: Code,
    text: str,
    /,
    *,
    throughout: bool = False,
    unless: str = "",
    **values: object,
) -> None:
    """A probable slip in the entries for which the condition holds. The text names the cure.

    With `throughout` it counts only if it holds for every entry of a sweep. `unless` is the
    number of a clause of the same standard; a step with it on the same influence line and in the
    same sense answers the doubt.
    """
    run = active_run()
    if run.tracer is not None and np.any(condition):
        figures = {name: run.tracer.figure(value) for name, value in values.items()}
        run.suspicions.append(
            Suspicion(code, message(text, **figures), condition, (), throughout, unless)
        )


def mark(**fields: Any) -> None:
    """Sets fields of the result's `Role` that depend on the arguments: `mark(sense=-1)`.

    Only the clause that is called marks its result; those that it calls in turn do not.
    `mark(period=None)` keeps the result from taking the reference period of its arguments.
    """
    run = active_run()
    if run.tracer is not None and run.tracer.is_outermost:
        run.marks |= fields


def _say(
    role: Literal["assumption", "warning", "note"],
    condition: Magnitude,
    text: str,
    values: Mapping[str, object],
) -> None:
    # Only a traced run is ever shown, so an untraced one spares the work.
    run = active_run()
    if run.tracer is None or not np.any(condition):
        return
    shape = run.binding.shape
    some = shape and not np.all(condition)
    entries = np.flatnonzero(np.broadcast_to(condition, shape)).tolist() if some else []
    figures = {name: run.tracer.figure(value) for name, value in values.items()}
    run.log.append(Note(role, message(text, **figures), tuple(entries)))


def recording() -> bool:
    """Whether parts and notes are wanted, so that a procedure can spare the work."""
    return active_run().tracer is not None


def showing() -> bool:
    """Whether lines of working are wanted. If so, every argument is a single value."""
    run = active_run()
    return run.tracer is not None and not run.binding.shape


def part(name: str, value: Any, *, like: Magnitude = None) -> None:
    """A further result of a procedure, in the unit of the argument or line `like`."""
    if tracer := active_run().tracer:
        tracer.add_part(name, value, like)


def show(symbol: str, formula: str, operands: Mapping[str, Magnitude]) -> Magnitude:
    """A line of working from a procedure. Returns the line's value, for use in later lines."""
    tracer = active_run().tracer
    return tracer.show(symbol, formula, operands) if tracer else None


def show_found(symbol: str, value: Any, unit: str = "", /, **given: Any) -> Any:
    """A line of working with no formula, for what a search has found from `given`.

    Returns the value, for use in later lines.
    """
    tracer, value = active_run().tracer, with_unit(value, unit)
    if tracer and showing():
        operands = FrozenMap({name: tracer.figure(known) for name, known in given.items()})
        tracer.lines.append(Line(symbol, tracer.figure(value), "", operands))
    return value


def with_unit(value: Any, unit: str) -> Any:
    """The same number in N, mm and s, which `show` and `part` will print in this unit."""
    tracer = active_run().tracer
    return tracer.known(value, read_unit(unit)) if tracer else value
