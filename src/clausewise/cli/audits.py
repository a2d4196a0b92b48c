"""An audit on the terminal."""

from rich.console import Console

from ..language import Language
from ..report import cells
from ..report.findings import claimed_text, conclusion, deviation_text, explanation
from ..results.findings import Audit, ClaimStatus
from ..results.result import Result
from .console import table, text

_STYLES = {
    ClaimStatus.WRONG: "bold red",
    ClaimStatus.CARRIED: "red",
    ClaimStatus.LATENT: "yellow",
    ClaimStatus.NOT_CHECKED: "yellow",
}
_MOST_PRINTED = 40


def print_audit(result: Result, audit: Audit, out: Console) -> None:
    """Each claim beside its recomputed value, and the conclusion."""
    english = Language("en")
    claims = table(
        "step",
        "claimed",
        "recomputed",
        "off by",
        "audit",
        right=("claimed", "recomputed", "off by"),
    )
    remarks = []
    for name in audit.order:
        if finding := result.steps[name].audit:
            cells = (
                name,
                claimed_text(finding, english),
                english.figure(finding.recomputed),
                deviation_text(finding, english),
            )
            claims.add_row(*map(text, cells), text(finding.status, _STYLES.get(finding.status, "")))
            if said := explanation(finding, english, result.steps[name].trace.entry_names):
                remarks.append(f"{name}: {said}")
    out.print()
    if audit.order:
        out.print(claims)
    out.print(text("\n".join(["", *remarks, ""]) if remarks else ""), soft_wrap=True)
    out.print(text(conclusion(result, audit, english), "bold"), soft_wrap=True)


def print_workbook_audit(result: Result, audit: Audit, out: Console) -> None:
    """The findings first, then what was compared, and the counts last."""
    english = Language("en")

    def say(words: str, style: str = "") -> None:
        out.print(text(words, style), soft_wrap=True)

    say(f"{result.title}\n", "bold")
    findings = cells.alike(result, ClaimStatus.WRONG, ClaimStatus.LATENT)
    for group in findings[:_MOST_PRINTED]:
        step, finding = group[0], cells.finding_of(group[0])
        about = (cells.names(group), finding.symbol, finding.status, cells.reference(step, english))
        say("  ".join(filter(None, about)), _STYLES[finding.status])
        if finding.formula or step.formula:
            own = f"{finding.symbol} = {finding.formula}" if finding.formula else step.formula
            say(f"  sheet:   {own.lstrip()}")
        for number, (symbol, formula) in enumerate(finding.right_formulas):
            heading = "" if number else "clause:" if step.reference else "right:"
            say(f"  {heading:9}{f'{symbol} = {formula}'.lstrip()}")
        for sentence in cells.sentences(step, english):
            say(f"  {sentence}")
        out.print()
    if findings[_MOST_PRINTED:]:
        say(f"... and {len(findings) - _MOST_PRINTED} more findings; see --json or --report\n")
    others = cells.alike(result, ClaimStatus.CARRIED, ClaimStatus.NOT_CHECKED, ClaimStatus.AGREES)
    others += cells.with_remarks(result)
    rows = table("cell", "symbol", "value", "audit", "", right=("value",))
    for group in others[:_MOST_PRINTED]:
        step, finding = group[0], cells.finding_of(group[0])
        first = cells.names(group), finding.symbol, cells.value_text(group, english)
        status = text(finding.status, _STYLES.get(finding.status, ""))
        rows.add_row(*map(text, first), status, text(cells.in_brief(group, english)))
    if others:
        out.print(rows)
        rest = len(others) - _MOST_PRINTED
        say(f"... and {rest} more; see --json or --report\n" if rest > 0 else "")
    say("\n".join(cells.conclusion(result, audit, english)), "bold")
