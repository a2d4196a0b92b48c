"""Holds all formulas of a workbook against the catalogue."""

from collections import Counter
from collections.abc import Mapping

from attrs import evolve

from ....clause.trace import Message, message
from ....workbooks.values import Place
from ..cells import Cells
from ..checks import Check
from ..vocabulary import key_of
from .comparing import Budget
from .comparison import Comparison, Fit
from .judging import Judge
from .load_factors import note_load_factors
from .mapping import UsersMapping
from .present_values import at_present_values
from .records import Judged, Recognition
from .tables import alike_cells, counterparts, skeleton
from .targets import named_targets
from .upper_limits import note_added_resistances, note_misused_limits
from .weighing import Judgement

_MOST_FAILURES = 2  # of one formula with the same labels, in rows that differ further back
_MOST_MODELS = 30


def recognise(cells: Cells, checks: Mapping[Place, Check], mapping: UsersMapping) -> Recognition:
    """Judges one cell of each group of alike formulas, and applies that to the others."""
    recogniser = _Recogniser(cells, checks, mapping)
    groups = alike_cells(cells, {place: entry.name for place, entry in mapping.entries.items()})
    for group in groups:
        recogniser.judge(group)
    found = Recognition()
    for group in groups:
        # A row whose values do not bear its table's verdict out is judged for itself.
        for place in at_present_values(cells, group, recogniser.judged, found):
            recogniser.judge([place])
            at_present_values(cells, [place], recogniser.judged, found)
    found.warnings += recogniser.warnings()
    _note_open_arguments(cells, recogniser.judged, found)
    note_misused_limits(cells, found)
    note_added_resistances(cells, found)
    note_load_factors(cells, groups, found)
    return found


def _note_open_arguments(cells: Cells, judged: Judged, found: Recognition) -> None:
    """A cell agrees for its arguments as they are, though one may have missed its own clause."""
    for place in found.compared.keys() - found.faults.keys() - found.remarks.keys():
        open_ones = [
            cells.named(cell, place)
            for cell in judged.counterparts[place].values()
            if cells.tree(cell) and cell not in found.compared
            if cell in found.remarks
            or any(t.role.level for t in named_targets(cells.label(cell).key))
        ]
        if open_ones:
            found.remarks[place] = message(
                "it takes {names} from the sheet, with no clause to confirm it",
                names=", ".join(open_ones),
            )


class _Recogniser:
    def __init__(self, cells: Cells, checks: Mapping[Place, Check], mapping: UsersMapping) -> None:
        self.cells, self.checks, self.mapping = cells, checks, mapping
        self.judged, self.budget = Judged(), Budget()
        self.failures: Counter[object] = Counter()
        self.unmatched: list[Place] = []  # mapped, but with no values to compare

    def judge(self, group: list[Place]) -> None:
        cells = self.cells
        # A zero cannot be varied by a factor.
        model = min(
            group[:_MOST_MODELS],
            key=lambda own: sum(not cells.values.get(c) for c in cells.followed(own)),
        )
        for place in group:
            self.judged.pop(place)
        entry = self.mapping.entries.get(model)
        if cells.number(model) is None or not cells.tree(model) or not cells.graph.reads[model]:
            self.unmatched += group if entry else []
            return
        if entry is None and self.budget.is_spent:
            return
        kind = skeleton(cells, model)
        if entry is None and self.failures[kind] >= _MOST_FAILURES:
            return
        judge = self._judge_of(model, Budget() if entry else self.budget)
        if entry is None and (opinion := judge.about_suspects()):
            self._reconsider(opinion)
            judge = self._judge_of(model, self.budget)
        judgement = judge.as_mapped(entry.match(model)) if entry else judge.judgement()
        self.failures[kind] += judgement is None
        if judgement is None:
            self.unmatched += group if entry else []
            return
        self._reconsider(judgement.comparison)
        self.judged.judgements[model] = judgement
        wanted = judgement.comparison.match.cells
        others: dict[Place, Place] | None
        for place in group:
            if entry:
                others = dict(zip(wanted, entry.match(place).cells, strict=False))
            elif (others := counterparts(cells, wanted, model, place)) is None:
                continue
            self.judged.add(place, model, others)

    def _judge_of(self, place: Place, budget: Budget) -> Judge:
        earlier = {c: self.judged.own(c) for c in self.cells.chain(place) if c in self.judged}
        return Judge(self.cells, place, earlier, self.checks, self.mapping.settings, budget)

    def _reconsider(self, found: Comparison) -> None:
        """A cell that matches its clause shows what the cells within it were meant to be."""
        if found.fit is Fit.NONE:
            return
        for cell in found.variation.inner:
            own = self.judged.own(cell)[0] if cell in self.judged else None
            if own and own.verdict in ("differs", "suspected"):
                is_corrected = cell in found.trial.corrected
                if is_corrected:
                    own = evolve(own, verdict="differs")
                elif (own.comparison.fit is Fit.NONE and self._explains(found, cell)) or (
                    found.fit is Fit.FULL
                    and set(self.cells.graph.cells_reading(cell)) <= set(found.variation.inner)
                ):
                    own = Judgement("unsure", own.comparison)
                self.judged.judgements[self.judged.models[cell]] = own

    def _explains(self, found: Comparison, cell: Place) -> bool:
        """A formula may equal a clause wherever the cell does not govern, and so tell nothing."""
        lines = map(key_of, found.match.target.parts())
        return found.fit is Fit.FULL or self.cells.label(cell).key in lines

    def warnings(self) -> list[Message]:
        found = []
        if self.budget.is_spent:
            found.append(
                message(
                    "the workbook has too many different formulas to hold them all against the "
                    "catalogue; audit its sheets one by one"
                )
            )
        if self.unmatched:
            names = ", ".join(map(self.cells.book.name_of, self.unmatched[:8]))
            found.append(
                message(
                    "{names} could not be compared as the mapping says; check the units, and that "
                    "the inputs lie within the clause's range",
                    names=names,
                )
            )
        return found
