"""Outcomes to the frozen result."""

import hashlib
from collections import defaultdict
from collections.abc import Mapping
from functools import cache
from importlib import metadata

import numpy as np
from attrs import evolve

from ..clause.trace import Argument, Figure, Line, Note, figure
from ..frozen import FrozenMap
from ..results import serial
from ..results.doubts import NotCovered
from ..results.result import Input, Result, Step, Trace
from ..results.status import WORST_FIRST, Status, of_sweep
from ..units.measure import Measure
from ..units.unit import Unit, read_unit
from .doubts import gather_doubts, unused_inputs
from .entry_names import EntryNames
from .model import Entry, Model, Scope
from .names import owner
from .outcome import Judgement, Outcome
from .values import figure_of


@cache
def version() -> str:
    """That of the installed package, which every result records."""
    try:
        return metadata.version("clausewise")
    except metadata.PackageNotFoundError:
        return "unknown"


def record(scope: Scope) -> Result:
    """The result of a scope in which every node has its outcome."""
    model, outcomes = scope.model, scope.outcomes
    worst = _worst_entries(outcomes)
    steps, inputs, entry_names = {}, {}, EntryNames(scope)
    lists: dict[str, tuple[str, ...]] = defaultdict(tuple)
    for name, entry in model.entries.items():
        outcome = outcomes[name]
        behind = dict.fromkeys(found for need in entry.node.needs for found in lists[owner(need)])
        lists[name] = (
            (tuple(behind)[:4] or (name,) * (not entry.is_step and not entry.is_hidden))
            if outcome.shape
            else ()
        )
        entry_names.add(name)
        if entry.is_hidden:
            continue
        if entry.is_step:
            step = _step(model, name, entry, outcome, worst.get(outcome.shape, 0), lists[name])
            steps[name] = entry_names.named(step)
        else:
            about, figures = outcome.account.description, FrozenMap(outcome.account.figures)
            inputs[name] = Input(
                figure_of(outcome.measure), about, entry.note, entry.summary, figures
            )
    correlation = sorted((min(pair), max(pair), value) for pair, value in model.correlation.items())
    read = [(s.name, s.reference, s.formula, _given(s)) for s in steps.values()]
    given = {name: _without_layout(each) for name, each in inputs.items()}
    content = serial.to_json([model.settings.structure, given, read, correlation])
    for step in model.briefs:
        if step.group in steps or step.group.rpartition("/")[0] in steps:
            steps.setdefault(step.name, step)
    return Result(
        title=model.title,
        structure=model.settings.structure,
        national_annex=model.settings.annex.code,
        version=version(),
        inputs_hash=hashlib.sha256(content.encode("ascii")).hexdigest(),
        steps=FrozenMap(steps),
        inputs=FrozenMap(inputs),
        correlation=tuple(correlation),
        warnings=(*model.warnings, *unused_inputs(scope)),
        doubts=tuple(raised.doubt for raised in gather_doubts(scope)),
        not_covered=(
            *model.not_covered,
            *dict.fromkeys(gap for step in steps.values() for gap in step.not_covered),
        ),
        strict=model.strict,
        generation=model.settings.generation,
        note=model.note,
        project=FrozenMap(model.project),
    )


def _without_layout(given: Input) -> Input:
    """The hash covers the values from a data file, and not where in it they stand."""
    text = given.description
    if text and "file" in text.values:
        while text.inner:
            text = text.inner
    return evolve(given, description=text)


def _given(step: Step) -> list[object]:
    """What a step read, without the computed values, whose last digits vary between machines."""
    return [(a.name, a.source) if a.source and not a.basis else a for a in step.trace.arguments]


def _worst_entries(outcomes: Mapping[str, Outcome]) -> dict[tuple[int, ...], int]:
    """For each length of sweep, the entry that governs, so that the working follows one entry."""
    worst: dict[tuple[int, ...], tuple[float, int]] = {}
    for outcome in outcomes.values():
        if outcome.shape and outcome.judgement:
            found = _worst_entry(outcome)
            worst[outcome.shape] = max(found, worst.get(outcome.shape, found))
    return {shape: entry for shape, (_, entry) in worst.items()}


def _worst_entry(outcome: Outcome) -> tuple[float, int]:
    severities = np.nan_to_num(outcome.severity(), nan=-np.inf).ravel()
    return float(severities.max()), int(severities.argmax())


def _step(
    model: Model, name: str, entry: Entry, outcome: Outcome, shown: int, swept_by: tuple[str, ...]
) -> Step:
    statuses = tuple(WORST_FIRST[code] for code in outcome.status_codes().ravel().tolist())
    swept, account, judgement = bool(outcome.shape), outcome.account, outcome.judgement
    if swept and judgement:
        _, shown = _worst_entry(outcome)
    elif statuses[shown] is not Status.COMPUTED and Status.COMPUTED in statuses:
        shown = statuses.index(Status.COMPUTED)
    value = outcome.measure
    if value is not None and entry.unit is not None:
        value = Measure(value.magnitude, entry.unit)
    rests_on_nothing = outcome.rests_on_nothing(shown)
    lines = [] if rests_on_nothing else list(account.working(shown))
    if lines and lines[-1].symbol and entry.unit and not judgement:
        lines[-1] = _converted(lines[-1], entry.unit)
    reasons = outcome.reasons()
    if not swept and reasons and statuses[0] is not Status.NOT_CHECKED:
        reasons = [_with_values(reasons[0], lines)]
    notes = (*reasons, *([] if rests_on_nothing and not swept else account.notes))
    result = figure_of(value)
    exhibits = account.exhibits(shown)
    estimate = outcome.parts if entry.node.kind == "limit_state" else {}
    _, utilisation, target = judgement or Judgement(None)
    parts = {**outcome.parts, **entry.labels}
    gaps = (
        NotCovered(*gap, entry.group or name)
        for gap in account.gaps.items()
        if not entry.is_a_repeat
    )
    is_cited = account.citations and entry.node.kind == "clause"
    return Step(
        name=name,
        kind=entry.node.kind,
        status=of_sweep(statuses),
        reference=account.citations[0].reference if is_cited else None,
        value=result.value,
        unit=result.unit,
        parts=FrozenMap({part: figure_of(found) for part, found in parts.items()}),
        is_check=judgement is not None,
        utilisation=None if utilisation is None else figure(utilisation).value,
        beta=figure_of(estimate.get("beta")).value,
        pf=figure_of(estimate.get("pf")).value,
        target=None if target is None else figure(target).value,
        random=outcome.value.random,
        seed=account.seed,
        reliability=exhibits.reliability,
        statistics=account.statistics,
        listings=tuple(exhibits.listings),
        charts=tuple(exhibits.charts),
        drawings=tuple(exhibits.drawings),
        statuses=statuses if swept else (),
        formula=entry.node.text,
        heading=entry.heading,
        group=entry.group,
        not_covered=(*entry.node.not_covered, *gaps),
        summary=entry.summary,
        note=entry.note,
        trace=Trace(
            tuple(dict.fromkeys(_with_source(a, model) for a in account.arguments)),
            tuple(lines),
            shown if swept else None,
            notes,
            tuple(account.citations),
            swept_by,
        ),
    )


def _with_source(argument: Argument, model: Model) -> Argument:
    source = argument.source if argument.basis else model.shown(argument.source)
    return argument if source == argument.source else evolve(argument, source=source)


def _converted(line: Line, unit: Unit) -> Line:
    own = read_unit(line.result.unit)
    if not isinstance(line.result.value, float) or own.dimension != unit.dimension:
        return line
    return evolve(line, result=figure(line.result.value * own.factor, unit))


def _with_values(reason: Note, lines: list[Line]) -> Note:
    """A broken condition, followed by the values that broke it."""
    if not lines or lines[-1].symbol or lines[-1].result != Figure(False):
        return reason
    return evolve(reason, found=lines[-1].operands)
