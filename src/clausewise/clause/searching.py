"""What a clause needs that searches among many places or cases, and shows the worst."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cache, partial
from typing import Any, NamedTuple

import numpy as np

from ..errors import first_few
from ..units.measure import Magnitude, broadcast
from .binding import Binding
from .composite import Composite
from .definition import Clause
from .doubts import Suspicion
from .drawings.sketch import Sketch, sketched
from .running import ACTIVE, Exclusion, Run, Stop, active_run
from .trace import Argument, Citation, Figure, Message, Note, Tabulation, message
from .tracer import Tracer

_MOST_NAMED = 8


class Swept(NamedTuple):
    """A clause's result for each entry, with NaN where one of the `exclusions` holds."""

    value: Magnitude
    parts: Mapping[str, Magnitude]
    exclusions: Sequence[Exclusion]  # each has `where`, its `error` type and its `reason`


def sweep(
    clause: Clause[..., Any],
    /,
    *,
    with_parts: bool = False,
    names: Any = (),
    **given: Any,
) -> Swept:
    """Calls a clause from another's body, on arrays of any shape in N, mm and s.

    Its lines, notes and doubts are dropped, and an entry outside its range spoils no other. The
    caller must deal with the entries that have no value. Its citations and national choices
    enter the trace. With `names` for the entries, so do its assumptions, warnings and doubts.
    """
    outer = active_run()
    binding = Binding(outer.annex, outer.binding.structure)
    for value in given.values():
        if isinstance(value, np.ndarray | Composite):
            binding.shape = broadcast(binding.shape, value.shape)
    run = Run(binding, Tracer(single=False) if with_parts or names else None)
    token = ACTIVE.set(run)
    try:
        with np.errstate(all="ignore"):
            value = np.broadcast_to(clause(**given), binding.shape).astype(float)
    except Stop:
        value = np.full(binding.shape, np.nan)
    finally:
        ACTIVE.reset(token)
    for exclusion in run.exclusions:
        value = np.where(exclusion.where, np.nan, value)
    outer.log += dict.fromkeys(e for e in run.log if isinstance(e, Argument | Citation))
    if names:
        _pass_on_remarks(run, outer, names)
    parts = {name: part.magnitude for name, part in run.tracer.parts.items()} if run.tracer else {}
    return Swept(value[()], parts, run.exclusions)


def _pass_on_remarks(run: Run, outer: Run, names: Sequence[str]) -> None:
    def about(entries: Sequence[int], text: Message) -> Message:
        named = list(dict.fromkeys(names[entry] for entry in entries or range(len(names))))
        return message("{names}: {inner}", names=first_few(named, _MOST_NAMED)).around(text)

    for note in run.log:
        if isinstance(note, Note) and note.role == "warning":
            outer.log.append(Note("warning", about(note.entries, note.message)))
        elif isinstance(note, Note) and note.role == "assumption":
            outer.log.append(Note("assumption", note.message))
    for doubt in run.suspicions:
        if not doubt.throughout:
            entries = np.flatnonzero(np.broadcast_to(doubt.where, len(names))).tolist()
            outer.suspicions.append(Suspicion(doubt.code, about(entries, doubt.text)))
    outer.gaps |= run.gaps


@contextmanager
def unshown() -> Iterator[None]:
    """Keeps the lines of the clauses that its block calls out of the working. All else counts."""
    lines = tracer.lines if (tracer := active_run().tracer) else []
    before = len(lines)
    try:
        yield
    finally:
        del lines[before:]


@contextmanager
def assured() -> Iterator[None]:
    """Drops the assumptions of the clauses that its block calls: the caller has seen to them."""
    log = active_run().log
    before = len(log)
    try:
        yield
    finally:
        log[before:] = [
            e for e in log[before:] if not (isinstance(e, Note) and e.role == "assumption")
        ]


def attach(content: object) -> None:
    """Leaves an object with the result, for the steps that take it as `Attached` or `Section`."""
    active_run().attached = content


def not_covered(condition: Magnitude, subject: str, cure: str = "") -> None:
    """Says beside the verdict what was not checked, if the condition holds in any entry."""
    run = active_run()
    if run.tracer is not None and np.any(condition):
        run.gaps[subject] = cure


def draw(caption: str, painter: Callable[[Sketch], None]) -> None:
    """A drawing that follows the working, if that is being shown.

    The painter runs only when a result is recorded, after the clause has ended. So samples and
    searches do not pay for it, and it can call no clause.
    """
    run = active_run()
    if run.tracer is not None and run.tracer.single:
        run.drawings.append(cache(partial(sketched, caption, painter)))


def tabulate(
    caption: str,
    columns: Mapping[str, Any],
    *,
    summary: bool = False,
    verbatim: Sequence[str] = (),
    apart: Sequence[str] = (),
) -> None:
    """A table that follows the working, if that is being shown.

    A column is an array, whose unit `with_unit` gives, or a list of such numbers, of words, or of
    None. With `summary` the terminal and the report's first page show the table too. The
    `verbatim` columns hold the user's own names, which are neither typeset nor translated. Those
    `apart` get a second table where there is little room.
    """
    run = active_run()
    if (tracer := run.tracer) is None or not tracer.single:
        return

    def cells(column: Any) -> list[Figure]:
        if isinstance(column, np.ndarray):
            whole = tracer.figure(column)
            assert isinstance(whole.value, tuple)
            return [Figure(value, whole.unit) for value in whole.value]
        return [Figure(None) if value is None else tracer.figure(value) for value in column]

    rows = tuple(zip(*map(cells, columns.values()), strict=True))
    run.tables.append(
        Tabulation(Message(caption), tuple(columns), rows, summary, tuple(verbatim), tuple(apart))
    )
