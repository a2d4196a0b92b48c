"""The audit of a workbook as a document: the findings first, and then what was compared."""

from collections.abc import Iterator, Sequence
from datetime import date

from ..errors import InputError
from ..expression.boxes import Box, Operator, row
from ..expression.parse import parse
from ..expression.typeset import symbol, typeset
from ..language import Language
from ..results.findings import Audit, ClaimStatus
from ..results.result import Result, Step
from . import cells
from .document import (
    Banner,
    Block,
    Document,
    Equation,
    Heading,
    Inline,
    Inlines,
    Math,
    Paragraph,
    Strong,
    Table,
)
from .findings import claim_badge
from .words import prose
from .working import localised

_MOST_FINDINGS = 200
_MOST_ROWS = 400


def workbook_document(result: Result, audit: Audit, dated: date, _: Language) -> Document:
    """The whole report of a workbook's audit."""
    opening: list[Block] = [_banner(result, audit, _)]
    for warning in result.warnings:
        opening.append(Paragraph([Strong(_("Warning:")), f" {_.message(warning)}."], "warning"))
    return Document(
        title=_("Audit of {name}", name=result.title),
        language=_,
        opening=opening,
        body=[*_findings(result, _), *_tables(result, _)],
        footer=f"clausewise {result.version} · {result.inputs_hash[:16]}",
        author="",
        date=dated,
    )


def _banner(result: Result, audit: Audit, _: Language) -> Banner:
    content = [" ".join(cells.conclusion(result, audit, _))]
    if audit.status and audit.status.is_slip:
        return Banner(_("Slips found").upper(), content, "bad")
    if audit.status is ClaimStatus.LATENT:
        return Banner(_("Latent slips found").upper(), content, "open")
    if not audit.compared:
        return Banner(_("Audit incomplete").upper(), content, "open")
    if cells.suspected(result):
        return Banner(_("No slip proven").upper(), content, "open")
    is_whole = audit.status is not ClaimStatus.NOT_CHECKED
    return Banner(_("No slip found").upper(), content, "good" if is_whole else "open")


def _findings(result: Result, _: Language) -> Iterator[Block]:
    groups = cells.alike(result, ClaimStatus.WRONG, ClaimStatus.LATENT)
    if groups:
        yield Heading(1, [_("Findings")], "findings")
    for number, group in enumerate(groups[:_MOST_FINDINGS], 1):
        step, finding = group[0], cells.finding_of(group[0])
        aside: list[Inline] = [*prose(cells.reference(step, _)), " "] if step.reference else []
        title: list[Inline] = [cells.names(group)]
        if finding.symbol:
            title += [": ", Math(symbol(finding.symbol))]
        yield Heading(3, title, f"finding-{number}", [*aside, claim_badge(finding.status, _)])
        yield Paragraph(prose(" ".join(cells.sentences(step, _))), "warning")
        if step.formula:
            yield Paragraph([Strong(_("In the sheet:")), f" {step.formula}"], "small")
            yield from _equation(finding.symbol, finding.formula, _)
        if finding.right_formulas:
            said = _("In the clause:") if step.reference else _("As it should be:")
            yield Paragraph([Strong(said), " ", *_arguments(step, _)], "small")
        for name, formula in finding.right_formulas:
            yield from _equation(name, formula, _)
    yield from _left_off(len(groups) - _MOST_FINDINGS, _)


def _equation(name: str, formula: str, _: Language) -> Iterator[Equation]:
    try:
        right: Box = row(Operator("="), typeset(parse(formula)))
    except InputError:  # It has no text, or is too long for a line of a report.
        return
    sides = (symbol(name), right) if name else (right,)
    yield Equation(tuple(localised(side, _) for side in sides))


def _arguments(step: Step, _: Language) -> Inlines:
    found: list[Inline] = []
    for argument in step.trace.arguments:
        if argument.figure.value is None:
            found += [argument.source, "; "]
        else:
            source = f" ({argument.source})" if argument.source else ""
            found += [Math(symbol(argument.name)), f" = {_.figure(argument.figure)}{source}", "; "]
    return found[:-1]


def _tables(result: Result, _: Language) -> Iterator[Block]:
    chapters = (
        ("carried", _("Cells that rest on a slip"), cells.alike(result, ClaimStatus.CARRIED)),
        (
            "not-checked",
            _("Cells that were not checked"),
            cells.alike(result, ClaimStatus.NOT_CHECKED),
        ),
        ("resembling", _("Cells with a suspected slip"), cells.with_remarks(result)),
        ("agreeing", _("Cells that agree with a clause"), cells.alike(result, ClaimStatus.AGREES)),
    )
    for anchor, title, groups in chapters:
        if groups:
            yield Heading(1, [title], anchor)
            header = [[_("Cell")], [_("Symbol")], [_("Value")], [_("Finding")]]
            yield Table(header, [_row(group, _) for group in groups[:_MOST_ROWS]], [2], small=True)
            yield from _left_off(len(groups) - _MOST_ROWS, _)


def _row(group: Sequence[Step], _: Language) -> list[Inlines]:
    finding = cells.finding_of(group[0])
    said: list[Inline] = [*prose(cells.in_brief(group, _))]
    if finding.status is ClaimStatus.AGREES and not group[1:]:
        said += [": ", *_arguments(group[0], _)]
    own: Inlines = [Math(symbol(finding.symbol))] if finding.symbol else [""]
    return [[cells.names(group)], own, [cells.value_text(group, _)], said]


def _left_off(count: int, _: Language) -> Iterator[Block]:
    if count > 0:
        yield Paragraph(
            [_("Left off here, and listed in the JSON: {count}.", count=count)], "small"
        )


def coverage(_: Language) -> Iterator[Block]:
    """What the statuses mean, and what the audit does not check."""
    yield Heading(1, [_("What this audit covers")], "method")
    yield Paragraph(
        [
            _(
                "A cell agrees if its formulas equal the clause for the present inputs and for "
                "varied ones. A cell that is only recomputed follows from its own formula, which "
                "may still be the wrong one. The audit does not tell whether the inputs are right, "
                "nor whether a check is missing."
            )
        ]
    )
