"""Evaluating a clause for the engine: entry by entry, with its parts, notes and working."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from attrs import evolve, frozen

from ..expression.evaluate import branch_taken
from ..expression.parse import parse
from ..expression.tree import names
from ..frozen import FrozenMap
from ..units.dimension import TIME
from ..units.measure import Magnitude, Measure
from ..units.unit import read_unit
from .binding import Binding, national_choice
from .declarations import Declarations
from .definition import Clause
from .doubts import Suspicion
from .drawings.records import Drawing
from .parameters import National, Signature
from .roles import UNKNOWN, Role
from .running import Exclusion, Run
from .statement import Statement
from .trace import Argument, Citation, Line, Message, Note, Tabulation, figure, message
from .tracer import Tracer

AnyClause = Clause[..., Any]


@frozen(eq=False)
class Evaluation:
    """All that one call of a clause has given, for every entry of a sweep."""

    value: Measure  # NaN or None for each excluded entry
    exclusions: Sequence[Exclusion]
    parts: Mapping[str, Measure]
    notes: Sequence[Note]
    national: Sequence[Argument]
    citations: Sequence[Citation]
    lines: Sequence[Line]  # only if every argument is a single value
    role: Role
    suspicions: Sequence[Suspicion]
    marked: frozenset[str] = frozenset()  # the fields of `role` that the body set, be it to None
    attached: object = None
    gaps: Mapping[str, str] = FrozenMap()
    tables: Sequence[Tabulation] = ()
    drawings: Sequence[Callable[[], Drawing]] = ()


def signature_of(clause: AnyClause) -> Signature:
    """What a clause takes and gives. It is kept out of the clause's public surface."""
    return clause._signature


def declarations_of(clause: AnyClause) -> Declarations:
    """The symbols, roles and plausible ranges that hold for a clause."""
    return clause._declared


def result_role(clause: AnyClause) -> Role:
    """The role that the clause declares for its result, whatever the arguments."""
    roles = clause._declared.roles
    return roles.get("return") or roles.get(clause.symbol, UNKNOWN)


def statements_of(clause: AnyClause) -> tuple[Statement, ...]:
    """Those of a clause's body, or none if its source is not at hand."""
    return clause._source.statements if clause._source else ()


def citation_of(clause: AnyClause) -> Citation:
    """How a result cites the clause."""
    return clause._citation


def value_of(clause: AnyClause, binding: Binding) -> Magnitude:
    """The bare value, with NaN where there is none: the path for millions of samples."""
    return _masked(clause, clause._run(binding))


def value_and_attached(clause: AnyClause, binding: Binding) -> tuple[Magnitude, object]:
    """The same, with what the body has attached."""
    run = clause._run(binding)
    return _masked(clause, run), run.attached


def evaluate_clause(clause: AnyClause, binding: Binding) -> Evaluation:
    """Its value with its working. Working that disagrees with the plain run is dropped."""
    tracer = Tracer(single=not binding.shape)
    traced = clause._run(binding, tracer)
    # A costly clause runs once, and its value is then that of the run which is shown.
    run = traced if clause.costly else clause._run(binding)
    value = _masked(clause, run)
    # The working comes from the source on disk, which may have changed since the import.
    if clause._source is None or not _same(value, _masked(clause, traced)):
        tracer = Tracer(single=not binding.shape, reads_source=False)
        traced = clause._run(binding, tracer)
        traced.log.append(Note("note", message("the clause's source is not at hand to be shown")))
    log = list(dict.fromkeys(traced.log))
    parts = {} if run.value is None else tracer.parts
    # A part `period` is the other way for a clause to state its result's reference period.
    period = parts.get("period")
    stated = {"period": period.magnitude} if period and period.unit.dimension == TIME else {}
    marks = stated | traced.marks
    return Evaluation(
        Measure(value, clause._unit(binding)),
        run.exclusions,
        {name: _masked_part(part, run) for name, part in parts.items()},
        [entry for entry in log if isinstance(entry, Note)],
        [entry for entry in log if isinstance(entry, Argument)],
        [clause._citation, *(entry for entry in log if isinstance(entry, Citation))],
        _without_untaken(tracer.lines),
        evolve(result_role(clause), **marks) if marks else result_role(clause),
        _each_once(traced.suspicions),
        frozenset(marks),
        run.attached,
        traced.gaps,
        traced.tables,
        traced.drawings,
    )


def _each_once(suspicions: Sequence[Suspicion]) -> list[Suspicion]:
    """A clause that calls another twice would raise its doubts twice."""
    found: dict[tuple[str, Message], Suspicion] = {}
    for suspicion in suspicions:
        key = suspicion.code, suspicion.text
        earlier = found.setdefault(key, suspicion)
        if earlier is not suspicion:
            found[key] = earlier._replace(where=earlier.where | suspicion.where)
    return list(found.values())


def default_arguments(
    clause: AnyClause, binding: Binding, given: Mapping[str, Any]
) -> list[Argument]:
    """The records of the parameters that were left to their defaults."""
    records = []
    for name, parameter in clause._signature.parameters.items():
        value = binding.values[name]
        if name in given or value is None:
            continue
        if isinstance(parameter.default, National):
            choice = national_choice(parameter.default.key, binding.annex, binding.structure)
            records.append(evolve(choice.record, name=name))
        else:
            unit = (parameter.kind.unit or binding.shared) if parameter.kind else read_unit("")
            records.append(Argument(name, figure(value, unit), "default"))
    return records


def _masked(clause: AnyClause, run: Run) -> Any:
    text = clause._signature.gives == "text"
    blank: Any = None if text else np.nan
    if run.value is None:
        return np.full(run.binding.shape, blank)[()]
    value = np.asarray(run.value, dtype=object if text else float)
    for exclusion in run.exclusions:
        value = np.where(exclusion.where, blank, value)
    return value[()]


def _masked_part(part: Measure, run: Run) -> Measure:
    value = np.asarray(part.magnitude)
    numeric = value.dtype.kind in "iuf"
    value = value.astype(float if numeric else object)
    blank: Any = np.nan if numeric else None
    if value.shape == run.binding.shape:
        for exclusion in run.exclusions:
            value = np.where(exclusion.where, blank, value)
    return Measure(value[()], part.unit)


def _same(one: Any, other: Any) -> bool:
    return bool(np.all((one == other) | ((one != one) & (other != other))))


def magnitudes(line: Line) -> dict[str, Magnitude]:
    """A line's operands in N, mm and s."""
    return {
        name: np.array(operand.value, dtype=float) * read_unit(operand.unit).factor
        for name, operand in line.operands.items()
    }


def _without_untaken(lines: Sequence[Line]) -> list[Line]:
    """Drops the lines that serve only a branch of `where` that was not taken."""
    kept: list[Line] = []
    needed: set[str] = set()
    passed_over: set[str] = set()
    for line in reversed(lines):
        if line.symbol in passed_over - needed:
            passed_over.update(line.operands)
            continue
        kept.append(line)
        used = set(line.operands)
        if "where(" in line.formula:
            taken, reasons = branch_taken(parse(line.formula), magnitudes(line))
            used = {name for node in (taken, *reasons) for name in names(node)}
        needed |= used
        passed_over |= set(line.operands) - used
    return kept[::-1]
