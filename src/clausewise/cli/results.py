"""A result on the terminal."""

from rich.console import Console

from ..clause.trace import Figure
from ..language import Language
from ..results.estimates import Listing
from ..results.group import in_groups
from ..results.result import Result, Step
from ..results.status import Status
from ..units.printing import index_text, probability_text, utilisation_text
from .console import STYLES, console, table, text

_MOST_LAID_OUT = 500  # rich takes seconds to lay out more rows
_MOST_ASSUMPTIONS = 5
_MOST_LISTED = 25
_WIDE = 160  # characters
_ENGLISH = Language("en")


def print_result(result: Result) -> None:
    """The steps, the remarks, what is not covered, the doubts and the verdict."""
    out = console()
    if result.audit and result.audit.sheets:
        from .audits import print_workbook_audit

        print_workbook_audit(result, result.audit, out)
        return
    if result.title:
        out.print(text(result.title, "bold"), end="\n\n")
    for name, given in result.inputs.items():
        if given.description and "column" in given.description.values:
            out.print(text(f"{name}: {given.description}\n"), soft_wrap=True)
    steps = table(
        "step", "reference", "value", "utilisation", "status", right=("value", "utilisation")
    )
    rows = [
        (
            _indent(step, result) + step.name,
            _what(step),
            _value(step),
            _utilisation(step),
            step.status,
        )
        for step in in_groups(result)
    ]
    if len(rows) > _MOST_LAID_OUT:
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        print("\n".join(text("  ".join(map(str.ljust, row, widths))).plain for row in rows))
    else:
        for *cells, status in rows:
            steps.add_row(*map(text, cells), text(status, STYLES.get(status, "")))
        out.print(steps)
    for step in result.steps.values():
        for listing in step.listings:
            if listing.summary or (step.kind == "safety_format" and not listing.opens):
                _print_listing(out, step.name, listing)
    steps_of: dict[str, list[str]] = {}
    for step in (step for step in result.steps.values() if not step.brief):
        for remark in _remarks(step):
            steps_of.setdefault(remark, []).append(step.name)
    remarks = [f"{', '.join(names)}: {remark}" for remark, names in steps_of.items()]
    remarks += _foundations(result)
    out.print(text("\n".join(["", *remarks, ""]) if remarks else ""), soft_wrap=True)
    for gap in dict.fromkeys(map(str, result.not_covered)):
        groups = ", ".join(
            other.at for other in result.not_covered if str(other) == gap and other.at
        )
        out.print(text(f"Not covered{f' by {groups}' if groups else ''}: {gap}"), soft_wrap=True)
    for doubt in result.doubts:
        out.print(text(f"Doubt {doubt}", "" if doubt.accepted else "yellow"), soft_wrap=True)
    if count := sum(doubt.accepted is None for doubt in result.doubts):
        out.print(text('Mend each open doubt, or close it with accept.CODE = "the reason".'))
    if result.governing:
        governing = result.steps[result.governing]
        greatest = governing.greatest_utilisation
        measure = "" if greatest is None else f", utilisation {utilisation_text(greatest)}"
        if governing.least_margin:
            beta, target = governing.least_margin
            measure = f", beta {index_text(beta, target)} for a target of {target:g}"
        out.print(text(f"Governing check: {governing.name}{measure}"))
    meaning = " (no check was made)" if result.status is Status.COMPUTED else ""
    meaning += f" ({count} open doubt{'s' * (count > 1)})" if count else ""
    out.print(text(f"Result: {result.status.upper()}{meaning}", STYLES.get(result.status, "bold")))
    if result.audit:
        from .audits import print_audit

        print_audit(result, result.audit, out)


def _print_listing(out: Console, step: str, listing: Listing) -> None:
    out.print(text(f"\n{step}: {listing.caption}" * bool(listing.caption)))
    for number, piece in enumerate(listing.pieces() if out.width < _WIDE else [listing]):
        shown = table(piece.header[0] if listing.summary else step, *piece.header[1:])
        for row in piece.rows[:_MOST_LISTED]:
            shown.add_row(*(text("" if cell.value is None else cell) for cell in row))
        out.print(*[""] * number, shown)
    if more := len(listing.rows[_MOST_LISTED:]):
        out.print(text(f"and {more} more rows; --out and the JSON have all"))


def _indent(step: Step, result: Result) -> str:
    return "  " + _indent(result.steps[step.group], result) if step.group in result.steps else ""


def _foundations(result: Result) -> list[str]:
    """What a report gives step by step: each assumption once, and all that is unconfirmed."""
    steps_of: dict[str, list[str]] = {}
    for step in result.steps.values():
        for assumption in step.assumptions:
            steps_of.setdefault(assumption, []).append(step.name)
    lines = [f"{', '.join(names)}: assumes: {assumption}" for assumption, names in steps_of.items()]
    if lines[_MOST_ASSUMPTIONS:]:
        lines = [f"{len(lines)} assumptions are made; the report and the JSON list them"]
    unconfirmed = dict.fromkeys(name for step in result.steps.values() for name in step.unconfirmed)
    return lines + [f"unconfirmed: {', '.join(unconfirmed)}"] * bool(unconfirmed)


def _what(step: Step) -> str:
    what = step.reference or step.formula or step.kind.replace("_", " ")
    return what if len(what) <= 40 else what[:37] + "..."


def _value(step: Step) -> str:
    if step.reliability and isinstance(step.beta, float):
        target = step.target if isinstance(step.target, float) else None
        return f"beta {'>=' if step.reliability.is_bound else '='} {index_text(step.beta, target)}"
    if step.beta is not None:
        return f"beta = {Figure(step.beta)}"
    if step.random and step.value is not None:
        return f"{Figure(step.value, step.unit)} at the means"
    return "" if step.is_check or step.value is None else str(Figure(step.value, step.unit))


def _utilisation(step: Step) -> str:
    greatest = step.greatest_utilisation
    if greatest is None:
        return f"target {step.least_margin[1]:g}" if step.least_margin else ""
    return ("up to " if step.statuses else "") + utilisation_text(greatest)


def _remarks(step: Step) -> list[str]:
    remarks = [step.reason] if step.reason else []
    if step.statuses and step.status is Status.FAIL:
        failing = [n for n, status in enumerate(step.statuses) if status is Status.FAIL]
        names = [step.trace.entry_names.get(str(n), str(n + 1)) for n in failing[:12]]
        listed = "; ".join(names + ["..."] * bool(failing[12:]))
        remarks.append(f"fails in {len(failing)} of {len(step.statuses)} entries: {listed}")
    if (found := step.reliability) and isinstance(step.pf, float):
        from ..report.probabilities import method_text, period_text

        ends = " to ".join(map(probability_text, found.pf_interval or ()))
        interval = f" (95 % interval {ends})" if ends else ""
        period = f"; {period_text(found, _ENGLISH)}" if found.period else ""
        remarks.append(
            f"pf {probability_text(step.pf)}{interval} by {method_text(found, _ENGLISH)}{period}"
        )
    if (figures := step.statistics) and step.kind == "statistics":
        remarks.append(f"deviation {figures.std}, 5 % {figures.lower}, 95 % {figures.upper}")
    if step.kind in ("fit", "minimise"):
        remarks += [str(note) for note in step.trace.notes if note.role == "note"]
    remarks += [f"warning: {warning}" for warning in step.warnings]
    return remarks
