"""The audit of a workbook as a result: a step for each formula, and for each constant at fault."""

from collections.abc import Mapping
from itertools import islice

from attrs import evolve

from ...clause.trace import Figure, Message, Note, message, phrase
from ...engine.recording import version
from ...frozen import FrozenMap
from ...results.findings import Audit, ClaimStatus, Finding
from ...results.result import Result, Step, Trace
from ...results.status import Status
from ...units.printing import significant
from ...workbooks.references import text_at
from ...workbooks.values import CellError, Place, Value, to_text
from .cells import Cells
from .checks import Check, broken_checks, verdicts
from .consequences import Consequences
from .outcomes import Compared, Fault
from .recognition.records import Recognition
from .symbols import in_symbols

_MOST_EXPLAINED = 30  # The side of a slip takes much of the workbook to be worked out again.
_MOST_TYPESET = 500
_NO_PARTS: FrozenMap[Figure] = FrozenMap()
_NO_TRACE = Trace()
_OBSTACLES = {
    "circular": phrase("it is part of a circular reference"),
    "error": phrase("it gives the error {name}"),
    "function": phrase("it calls {name}, which is a macro or a function that is not supported"),
    "link": phrase("it reads another workbook, and no link is followed"),
    "name": phrase("it reads {name}, which the workbook does not define"),
    "no value": phrase("it rests on a cell that has no value"),
    "regional": phrase("its text {name} depends on the regional settings"),
    "rounded as shown": phrase("the workbook calculates with the digits as shown"),
    "too large": phrase("the formula or one of its ranges is beyond the limits"),
    "unreadable": phrase("the formula has a form that is not supported"),
}


class Findings:
    """Turns what the stages have found into the steps of a result."""

    def __init__(
        self,
        cells: Cells,
        faults: Mapping[Place, Fault],
        recognition: Recognition,
        checks: Mapping[Place, Check],
    ) -> None:
        self.cells, self.faults, self.recognition = cells, faults, recognition
        self.consequences = Consequences(cells, faults, checks)
        self.said = verdicts(cells, checks, cells.calculation.shown)
        # A check that another one sets aside, as with N/A, is no verdict.
        silent = checks.keys() - self.said.keys()
        checks = {
            p: own for p, own in checks.items() if silent.isdisjoint(cells.graph.cells_reading(p))
        }
        self.said = {place: passes for place, passes in self.said.items() if place in checks}
        self.right = verdicts(cells, checks, self.consequences.right)
        position = cells.graph.position
        self.places = sorted({*cells.shapes, *faults}, key=lambda p: (position.get(p, -1), p))
        wrong = (place for place in self.places if place in self.consequences.wrong)
        self.explained = set(islice(wrong, _MOST_EXPLAINED))
        self.typeset = 0

    def result(self, title: str, fingerprint: str, annex: str, structure: str) -> Result:
        steps = {step.name: step for step in map(self._step, self.places)}
        findings = {name: step.audit for name, step in steps.items() if step.audit}
        ranks = {status: status.rank for status in ClaimStatus}
        order = sorted(findings, key=lambda name: ranks[findings[name].status])
        name_of = self.cells.book.name_of
        overturned = [p for p, passes in self.said.items() if self.right.get(p) != passes]
        unknown = [p for p in self.consequences.wrong if self.consequences.has_no_right_value(p)]
        is_open = not self.said.keys().isdisjoint(self.cells.graph.resting_on(unknown))
        survives = all(self.said.values()) == all(self.right.get(p) for p in self.said)
        verdict = self._sheets_verdict()
        is_stated = verdict in (Status.PASS, Status.FAIL)
        audit = Audit(
            findings[order[0]].status if order else None,
            tuple(order),
            verdict,
            survives if is_stated and not (is_open and survives) else None,
            tuple(map(name_of, overturned)),
            compared=len(self.recognition.compared),
            sheets=tuple(self.cells.book.sheets),
        )
        return Result(
            title=title,
            structure=structure,
            national_annex=annex,
            version=version(),
            inputs_hash=fingerprint,
            steps=FrozenMap(steps),
            warnings=tuple(self.recognition.warnings),
            audit=audit,
        )

    def _sheets_verdict(self) -> Status:
        if not all(self.said.values()):
            return Status.FAIL
        if broken_checks(self.cells):
            return Status.NOT_CHECKED
        return Status.PASS if self.said else Status.COMPUTED

    def _step(self, place: Place) -> Step:
        cells, compared = self.cells, self.recognition.compared.get(place)
        stored = cells.figure(place, cells.calculation.shown.get(place))
        obstacle = self._obstacle(place)
        finding = self._finding(place, stored, compared, obstacle)
        notes = [Note("reason", obstacle)] if obstacle else []
        if remark := self.recognition.remarks.get(place):
            is_against_it = compared and place in self.recognition.suspected
            notes.append(Note("warning" if is_against_it else "note", remark))
        if compared and compared.annex:
            notes.append(
                Note("note", message("with the national choices for {name}", name=compared.annex))
            )
        trace = Trace(notes=tuple(notes)) if notes else _NO_TRACE
        if compared:
            trace = evolve(trace, arguments=compared.arguments, citations=(compared.citation,))
        written = cells.book.formulas.get(place)
        # A check that passes is only the sheet's word, and so no pass of ours.
        status = Status.FAIL if self.right.get(place) is False else Status.COMPUTED
        return Step(
            name=cells.book.name_of(place),
            kind="cell",
            status=Status.NOT_CHECKED if obstacle else status,
            reference=compared.citation.reference if compared else None,
            value=stored.value,
            unit=stored.unit,
            parts=_NO_PARTS,
            formula=text_at(written, place) if written else "",
            audit=finding,
            trace=trace,
        )

    def _obstacle(self, place: Place) -> Message | None:
        calculation = self.cells.calculation
        if obstacle := calculation.obstacles.get(place):
            return message(_OBSTACLES[obstacle.cause], name=obstacle.detail[:60])
        value = calculation.values.get(place)
        # #N/A is how a sheet leaves a point out of a chart.
        if type(value) is CellError and value.code != "#N/A" and place not in self.faults:
            return message(_OBSTACLES["error"], name=value.code)
        return None

    def _finding(
        self, place: Place, stored: Figure, compared: Compared | None, obstacle: Message | None
    ) -> Finding:
        cells, consequences, fault = self.cells, self.consequences, self.faults.get(place)
        own: Value = cells.calculation.shown.get(place)
        inherited = consequences.inherited.get(place)
        status = ClaimStatus.AGREES if compared else ClaimStatus.RECOMPUTED
        if place in consequences.wrong:
            status = ClaimStatus.WRONG
        elif obstacle or inherited or fault:
            status = (
                ClaimStatus.NOT_CHECKED
                if obstacle
                else ClaimStatus.CARRIED
                if inherited
                else ClaimStatus.LATENT
            )
        right: Value = consequences.right.get(place) if status.is_slip else own
        right = None if obstacle or consequences.has_no_right_value(place) else right
        symbol = cells.label(place).symbol
        finding = Finding(
            status,
            _written(own),
            stored,
            stored if right is own else cells.figure(place, right),
            stored,
            symbol=symbol.name if symbol else "",
            part=compared.part if compared else "",
        )
        if status in (ClaimStatus.RECOMPUTED, ClaimStatus.AGREES, ClaimStatus.NOT_CHECKED):
            return finding
        is_number = type(own) is float and type(right) is float and right != 0
        inherits = inherited or (fault.inherits if fault else ())
        finding = evolve(
            finding,
            deviation=(own - right) / abs(right) if is_number and status.is_slip else None,
            inherits=tuple(map(cells.book.name_of, inherits)),
        )
        return self._with_its_fault(finding, place, fault, compared) if fault else finding

    def _with_its_fault(
        self, finding: Finding, place: Place, fault: Fault, compared: Compared | None
    ) -> Finding:
        cells, shape = self.cells, self.cells.shapes.get(place)
        finding = evolve(
            finding,
            slip=fault.slip,
            causes=(fault.cause, *fault.more),
            counterexample=fault.counterexample,
        )
        self.typeset += 1
        if self.typeset <= _MOST_TYPESET or place in self.explained:
            mended = in_symbols(cells, place, fault.formula)
            lines = compared.lines if compared else ((finding.symbol, mended),) * bool(mended)
            own = in_symbols(cells, place, shape.tree if shape else None)
            finding = evolve(finding, formula=own, right_formulas=lines)
        if finding.status is ClaimStatus.WRONG:
            own_figures = finding.recomputed
            if place in self.explained:
                own_figures = cells.figure(place, self.consequences.from_own_figures(place))
                side, check = self.consequences.side(place, compared.side if compared else None)
                if fault.slip == "reversed_check":  # It passes every overload.
                    side, check = "unsafe", place
                finding = evolve(
                    finding, side=side, affects=cells.book.name_of(check) if check else ""
                )
            finding = evolve(finding, from_own_figures=own_figures)
        return finding


def _written(value: Value) -> str:
    if type(value) is float:
        return significant(value)
    return value.code if type(value) is CellError else to_text(value)
