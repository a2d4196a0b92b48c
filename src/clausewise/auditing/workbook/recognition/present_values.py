"""What a formula's judgement means for each cell that has it, with the inputs as they stand."""

from typing import Any

import numpy as np

from ....clause.annex import RECOMMENDED
from ....clause.trace import Argument, Figure, Message, figure, message
from ....clause.working import citation_of, declarations_of, signature_of
from ....results.findings import ClaimStatus
from ....units.measure import Measure
from ....workbooks.calculation import Correction
from ....workbooks.evaluation import Evaluator
from ....workbooks.syntax import Constant
from ....workbooks.values import Place
from ..cells import Cells
from ..outcomes import Compared, Fault
from . import rounding
from .axial_forces import axial_forces_beside, in_line_with, may_harm
from .combinations import is_weighed_against_another
from .comparison import TOLERANCE, is_close
from .counterexamples import counterexample
from .notation import is_plausible
from .records import Judged, Recognition
from .sheet_inputs import low_factor, overlooked_input
from .tables import counterparts
from .trials import Trial
from .typed_parts import TypedParts
from .usual_values import usual_ranges
from .weighing import Judgement


def at_present_values(
    cells: Cells, group: list[Place], judged: Judged, found: Recognition
) -> list[Place]:
    """Adds to `found`, and returns the cells for which the judgement does not hold."""
    members = [place for place in group if place in judged]
    if not members:
        return []
    judgement = judged.judgements[judged.models[members[0]]]
    if judgement.verdict in ("unsure", "suspected"):
        if text := judgement.text:
            if judgement.verdict == "suspected":
                reference = judgement.comparison.match.target.clause.reference
                text = message("it resembles {reference}, but {inner}", reference=reference).around(
                    text
                )
            found.remarks[judged.models[members[0]]] = text
        return []
    rows = _Rows(cells, members, judged, judgement, found)
    return [place for index, place in enumerate(members) if not rows.decide(index, place)]


class _Rows:
    """The clause is run once for all of them."""

    def __init__(
        self,
        cells: Cells,
        members: list[Place],
        judged: Judged,
        judgement: Judgement,
        found: Recognition,
    ) -> None:
        self.cells, self.members, self.judged, self.found = cells, members, judged, found
        self.judgement, self.comparison = judgement, judgement.comparison
        self.match, self.model = self.comparison.match, self.comparison.place
        self.clause = self.match.run(self._column, len(members))
        self.expected = self.clause.value / self.match.scale
        self.rounding = rounding.Rounding(self.comparison)
        rounded = rounding.TOLERANCE * bool(self.rounding.places)
        self.tolerance = max(TOLERANCE, judgement.tolerance, rounded)
        self.values = {
            name: source.value(self._column, self.match.settings, len(members))
            for name, source in self.match.sources.items()
        }
        self.typed_parts = TypedParts(self.comparison, self._column, self.clause)
        self.usual = usual_ranges(self.match)
        self.overlooked = overlooked_input(cells, self.model, self.match)
        self.axial_forces = axial_forces_beside(cells, self.model, self.match)
        self.lines = self.match.target.formulas(self.clause.formulas)
        self.counterexample = counterexample(self.comparison, judgement.verdict == "agrees")

    def _column(self, cell: Place) -> np.ndarray:
        own = (self.judged.counterparts[place].get(cell, cell) for place in self.members)
        return np.array([self.cells.number(place) for place in own], dtype=float)

    def decide(self, index: int, place: Place) -> bool:
        found, judgement = self.found, self.judgement
        within = [c for c in self._within(place) if c in found.faults or c in self.cells.mended]
        expected, own = self.expected[index], self._own(place, within)
        is_equal = bool(is_close(np.array(own), expected, self.tolerance))
        if judgement.verdict == "agrees" and not is_equal and place != self.model:
            return False
        if np.isnan(expected):
            reasons = [reason for where, reason in self.clause.refusals if where[index]]
            cause = message("the inputs lie outside the clause's range: {inner}")
            if reasons and (self.match.target.part or not self._is_labelled()):
                found.remarks[place] = cause.around(reasons[0])
            elif reasons:
                found.faults[place] = Fault("range", cause.around(reasons[0]))
                found.compared[place] = self._compared(index, place)
            return True
        remark = self._rounded(place, own, float(expected), is_equal)
        if remark and place in found.faults:
            found.compared[place] = self._compared(index, place)
            return True
        if remark := remark or self._reservation(index, place, is_equal):
            found.remarks[place] = remark
            return True
        found.compared[place] = self._compared(index, place)
        example = self.counterexample
        latent = tuple(c for c in within if c in found.faults and not found.faults[c].inherits)
        if lacking := self._lacks_a_factor(place, is_equal):
            found.faults[place] = lacking
        elif judgement.verdict == "differs" and judgement.text:
            found.faults[place] = Fault(
                judgement.slip,
                judgement.text,
                ClaimStatus.LATENT if is_equal else ClaimStatus.WRONG,
                correction=None if is_equal else self._correction(place, float(expected)),
                counterexample=example if is_equal else None,
                more=judgement.more,
            )
        elif (
            example and latent and all(found.faults[c].status is ClaimStatus.LATENT for c in latent)
        ):
            cause = message("it rests on a latent slip")
            found.faults[place] = Fault(
                "limit", cause, ClaimStatus.LATENT, None, None, example, latent
            )
        elif judgement.text:
            found.remarks[place] = judgement.text
        if remark := low_factor(self.cells, place, self.match, self.judged.counterparts[place]):
            found.suspect(place, remark)
        return True

    def _rounded(self, place: Place, own: float, expected: float, is_equal: bool) -> Message | None:
        """A gross rounding to the unsafe side is a slip of the cell that rounds."""
        if self.judgement.verdict != "agrees":
            return None
        harm, places = self.rounding.harm(own, expected), self.rounding.places
        if harm > self.rounding.gross + self.judgement.tolerance and not places[1:]:
            others = counterparts(self.cells, places, self.model, place) or {}
            for cell in [place] if places == [self.model] else others.values():
                self.found.faults.setdefault(cell, self.rounding.fault(cell, place, harm))
        return self.rounding.remark(harm, is_equal)

    def _lacks_a_factor(self, place: Place, is_equal: bool) -> Fault | None:
        cell, right = self.overlooked or (None, None)
        if not is_equal or cell is None or right is None or self.members != [place]:
            return None
        cause = message("the factor {factor} was left out", factor=self.cells.named(cell, place))
        return Fault("factor", cause, formula=Constant(right))

    def _correction(self, place: Place, expected: float) -> Correction:
        """The clause runs again only if another slip changes its arguments."""
        others = self.judged.counterparts[place]

        def right_value(evaluator: Evaluator) -> float | None:
            given = {own: evaluator.values.get(cell) for own, cell in others.items()}
            if all(given[own] == self.cells.values[cell] for own, cell in others.items()):
                return expected
            numbers = {c: value if type(value) is float else np.nan for c, value in given.items()}
            value = self.match.run(lambda cell: np.array([numbers[cell]]), 1).value[0]
            return float(value) / self.match.scale if np.isfinite(value) else None

        return right_value

    def _within(self, place: Place) -> list[Place]:
        """The cells between it and its arguments, as far as any may be at fault."""
        if not self.found.faults and not self.cells.mended:
            return []
        inner = self.comparison.variation.inner[1:]
        own = counterparts(self.cells, inner, self.model, place) or {}
        return [*own.values(), place]

    def _own(self, place: Place, faulty: list[Place]) -> float:
        """With the slips between it and its arguments corrected."""
        faults = self.found.faults
        wrong = [c for c in faulty if c in faults and faults[c].correction and c in self.judged]
        if not wrong and not any(cell in self.cells.mended for cell in faulty):
            return float(self.cells.values[place])
        held = {
            c: np.array([self.cells.values[c]]) for c in self.judged.counterparts[place].values()
        }
        corrected = {cell: self.judged.own(cell)[1] for cell in wrong}
        return float(Trial(self.cells, held, 1, corrected).numbers(place)[0])

    def _is_labelled(self) -> bool:
        return all(s.basis != "guess" and s.is_unit_stated for s in self.match.sources.values())

    def _reservation(self, index: int, place: Place, is_equal: bool) -> Message | None:
        """Why a formula that is the clause's is still not said to agree."""
        match, reference = self.match, self.match.target.clause.reference
        if self.judgement.text and not (self.judgement.is_explained or is_equal):
            said = message("it resembles {reference}, but {inner}", reference=reference)
            return said.around(self.judgement.text)
        parameters = signature_of(match.target.clause).parameters
        for name, source in match.arguments.items():
            if source.factor and not is_plausible(
                self.values[name].magnitude[index], parameters[name]
            ):
                return message(
                    "it is {reference}, but {name} is implausible; check its unit",
                    reference=reference,
                    name=self.cells.named(self.judged.counterparts[place][source.cells[0]], place),
                )
        for name, (least, most) in self.usual.items():
            source = match.sources[name]
            cell = self.judged.counterparts[place][source.cells[0]] if source.factor else None
            if cell and not least <= self.cells.values[cell] * source.factor <= most:
                return message(
                    "it is {reference}, but {name} lies outside the clause's {first} to {second}",
                    reference=reference,
                    name=self.cells.named(cell, place),
                    first=least,
                    second=most,
                )
        partner = declarations_of(match.target.clause).partner
        judged = (j.comparison.match.target.clause for j in self.judged.judgements.values())
        is_alone = partner and not any(clause.number == partner for clause in judged)
        if is_alone and not is_weighed_against_another(self.cells, place, match.cells):
            return message(
                "it equals {reference}, which holds only together with {other}",
                reference=reference,
                other=partner,
            )
        if is_equal and (unread := self._unread(index, place)):
            return message(
                "it equals {reference}, but takes no account of {name}",
                reference=reference,
                name=self.cells.named(unread, place),
            )
        typed = self.typed_parts.at(index, place, self.judged.counterparts[place])
        if typed and typed.fault:
            self.found.faults[typed.cell] = typed.fault
            self.found.compared[typed.cell] = self._compared(index, place)
        return typed.remark if typed else None

    def _unread(self, index: int, place: Place) -> Place | None:
        """An input of the sheet that would make the result less safe."""
        if self.overlooked:
            return None if self._lacks_a_factor(place, True) else self.overlooked.cell
        if not self.axial_forces:
            return None
        sizes = {
            name: float(np.broadcast_to(value.magnitude, len(self.members))[index])
            for name, value in self.values.items()
            if isinstance(value, Measure)
        }
        forces = (in_line_with(place, self.model, force) for force in self.axial_forces)
        return next((force for force in forces if may_harm(self.cells, force, sizes)), None)

    def _compared(self, index: int, place: Place) -> Compared:
        match, others, book = self.match, self.judged.counterparts[place], self.cells.book
        arguments = tuple(
            Argument(
                name,
                _figure(self.values[name], index),
                "given",
                source.text.format(*(book.name_from(others[cell], place) for cell in source.cells)),
            )
            for name, source in match.sources.items()
        )
        annex, structure = match.settings.annex.code, match.settings.structure
        chosen = [annex] * (annex != RECOMMENDED) + [structure] * (structure != "building")
        citation = citation_of(match.target.clause)
        return Compared(
            citation,
            arguments,
            self.lines,
            match.target.role.side,
            ", ".join(chosen),
            match.target.part,
        )


def _figure(value: Any, index: int) -> Figure:
    if isinstance(value, Measure):
        magnitude = value.magnitude[index] if np.ndim(value.magnitude) else value.magnitude
        return figure(float(magnitude), value.unit)
    return Figure(value if isinstance(value, str | bool) else None)
