"""The verdict of each row of an inventory."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ..clause.roles import RATING
from ..clause.trace import Message
from ..engine.doubts import gather_doubts, unused_inputs
from ..engine.model import Scope
from ..engine.names import owner
from ..engine.outcome import Outcome
from ..frozen import FrozenMap
from ..results.doubts import Doubt
from ..results.status import WORST_FIRST, Status
from ..units.measure import Magnitude
from ..units.unit import read_unit
from .characteristic import Stated, outdated_values

BAD_INPUT = "bad_input"
_FAIL, _PASS = WORST_FIRST.index(Status.FAIL), WORST_FIRST.index(Status.PASS)
_OPEN = [WORST_FIRST.index(status) for status in (Status.OUT_OF_SCOPE, Status.NOT_CHECKED)]
_TONNE = read_unit("t")


class RowResult(NamedTuple):
    """The verdict on one structure."""

    row: int  # as a spreadsheet numbers it
    status: str  # pass, fail, incomplete, computed or bad_input
    governing: str | None = None
    utilisation: float | None = None
    beta: float | None = None
    reason: str = ""
    severity: float = 0.0  # orders the rows of one status
    warning: str = ""  # the first of the row's steps
    doubts: tuple[Doubt, ...] = ()
    ratings: FrozenMap[float] = FrozenMap()  # in tonnes, by the steps of groups that give one
    other_warnings: tuple[str, ...] = ()  # those after the first

    def __bool__(self) -> bool:
        """Only a pass is true."""
        return self.status == Status.PASS


def takes_arrays(scope: Scope, changed: Collection[str]) -> bool:
    """Whether each row is one entry of a sweep, with nothing that would mix the rows or is slow."""
    model = scope.model
    affected = {*changed, *model.resting_on(changed, model.entries)}

    # A list input of the file's own would be mistaken for the rows, if it were as long.
    lists = [name for name, outcome in scope.outcomes.items() if outcome.shape]
    arguments = (a for outcome in scope.outcomes.values() for a in outcome.account.arguments)
    read_whole = {owner(argument.source) for argument in arguments if argument.listed}
    unswept = all(
        name in read_whole and name not in affected and not model.entries[name].is_step
        for name in lists
    )
    return unswept and all(model.entries[name].node.sweeps(affected) for name in affected)


def row_results(
    scope: Scope, numbers: Sequence[int], stated: Mapping[str, Stated]
) -> list[RowResult]:
    """One row may hold sweeps of its own; of several, each is one entry."""
    count = len(numbers)
    fails, passes, open_ = np.zeros((3, count), dtype=bool)
    worst, utilisation, beta = (
        np.full(count, -np.inf),
        np.full(count, np.nan),
        np.full(count, np.nan),
    )
    governing, reasons = np.full(count, None), np.full(count, "", dtype=object)

    def by_row(values: Magnitude, outcome: Outcome) -> Magnitude:
        entries = np.broadcast_to(values, outcome.shape)
        return entries.reshape(1, -1) if count == 1 else np.broadcast_to(entries, (count,))[:, None]

    for name, outcome in scope.outcomes.items():
        exclusions, judgement = outcome.value.exclusions, outcome.judgement
        if not scope.model.entries[name].is_step or not (exclusions or judgement):
            continue
        codes = by_row(outcome.status_codes(), outcome)
        lacking = np.isin(codes, _OPEN)
        for exclusion in exclusions:
            first = (by_row(exclusion.where, outcome) & lacking).any(axis=1) & (reasons == "")
            reasons[first] = f"{name}: {exclusion.reason}"
        fails, passes, open_ = (
            fails | (codes == _FAIL).any(axis=1),
            passes | (codes == _PASS).all(axis=1),
            open_ | lacking.any(axis=1),
        )
        if not judgement or outcome.measure is None:
            continue
        ranks = np.nan_to_num(by_row(outcome.severity(), outcome), nan=-np.inf)
        entries = np.arange(count), np.argmax(ranks, axis=1)
        worse = ranks[entries] > worst
        worst[worse], governing[worse] = ranks[entries][worse], name
        utilisation[worse] = beta[worse] = np.nan
        if judgement.utilisation is not None:
            utilisation[worse] = by_row(judgement.utilisation, outcome)[entries][worse]
        if judgement.target is not None:
            beta[worse] = by_row(outcome.magnitude, outcome)[entries][worse]
    for outdated in outdated_values(scope, stated):
        outcome = scope.outcomes[outdated.name]
        outcome.account.suspicions = [*outcome.account.suspicions, outdated.suspicion]
        is_contradicted = by_row(outdated.is_contradicted, outcome).any(axis=1)
        reasons[is_contradicted & (reasons == "")] = str(outdated.text)
        open_ = open_ | is_contradicted
    doubts, is_doubted = _doubts(scope, count)
    if scope.model.strict:
        for row in np.flatnonzero(is_doubted & ~open_ & ~fails):
            reasons[row] = next(f"open doubt {d}" for d in doubts[row] if d.accepted is None)
        open_ = open_ | is_doubted
    status = np.select(
        [fails, open_, passes],
        [Status.FAIL.value, Status.INCOMPLETE.value, Status.PASS.value],
        Status.COMPUTED.value,
    )
    measures = (
        np.where(np.isnan(values), np.array(None), values).tolist()
        for values in (utilisation, beta)
    )
    ratings = _ratings(scope, count)
    # A rating is filed from the table alone, so that must say if a loss has reached nothing.
    warnings = _warnings(scope, count, unused_inputs(scope) if any(ratings) else [])
    return list(
        map(
            RowResult,
            numbers,
            status.tolist(),
            governing.tolist(),
            *measures,
            reasons.tolist(),
            np.maximum(worst, 0).tolist(),
            [own[0] if own else "" for own in warnings],
            doubts,
            ratings,
            [own[1:] for own in warnings],
        )
    )


def _ratings(scope: Scope, count: int) -> list[FrozenMap[float]]:
    """Of a row with a sweep of its own, the least. A rating with no value is left out."""
    columns = {
        name: np.broadcast_to(outcome.magnitude, (count,))
        if count > 1
        else [np.min(outcome.magnitude)]
        for name, outcome in scope.outcomes.items()
        if outcome.value.role.meaning == RATING and outcome.unit.dimension == _TONNE.dimension
        if not outcome.value.random
        if (entry := scope.model.entries[name]).is_step and entry.group and not entry.is_hidden
    }
    if not columns:
        return [FrozenMap()] * count
    return [
        FrozenMap(
            {
                n: float(V / _TONNE.factor)
                for n, V in zip(columns, row, strict=True)
                if np.isfinite(V)
            }
        )
        for row in zip(*columns.values(), strict=True)
    ]


def _doubts(scope: Scope, count: int) -> tuple[list[tuple[Doubt, ...]], Magnitude]:
    """Each row's doubts, and whether one of them is open."""
    doubts: list[tuple[Doubt, ...]] = [()] * count
    is_doubted = np.zeros(count, dtype=bool)
    for doubt, where in gather_doubts(scope, entries_are_rows=count > 1):
        rows = where if count > 1 and np.shape(where) == (count,) else np.ones(count, dtype=bool)
        is_doubted |= rows & (doubt.accepted is None)
        for row in np.flatnonzero(rows).tolist():
            doubts[row] += (doubt,)
    return doubts, is_doubted


def _warnings(scope: Scope, count: int, of_the_file: list[Message]) -> list[tuple[str, ...]]:
    """Each row's own come first, and then those that all rows share."""
    own: dict[int, list[str]] = {}
    shared = list(map(str, of_the_file))
    notes = [
        (name, note) for name, outcome in scope.outcomes.items() for note in outcome.account.notes
    ]
    for name, note in sorted(notes, key=lambda pair: not pair[1].entries):
        if note.role != "warning":
            continue
        text = f"{name}: {note.message}"
        if count > 1 and note.entries and scope.outcomes[name].shape == (count,):
            for row in note.entries:
                own.setdefault(row, []).append(text)
        else:
            shared.append(text)
    found = [tuple(dict.fromkeys(shared))] * count
    for row, texts in own.items():
        found[row] = tuple(dict.fromkeys([*texts, *shared]))
    return found
