"""An audit in words and as a table."""

from collections import Counter
from collections.abc import Iterator, Mapping

from ..clause.trace import phrase
from ..errors import first_few
from ..language import Language
from ..results.findings import Audit, ClaimStatus, Finding
from ..results.result import Result
from ..units.printing import significant
from ..units.unit import read_unit
from .document import (
    Badge,
    Banner,
    Block,
    Bullets,
    Heading,
    Inlines,
    Link,
    Paragraph,
    Strong,
    Table,
    Tone,
)
from .words import badge, name_of, prose

_COARSE = 0.02
_STATUSES: dict[ClaimStatus, tuple[str, Tone]] = {
    ClaimStatus.WRONG: (phrase("wrong"), "bad"),
    ClaimStatus.CARRIED: (phrase("carried"), "open"),
    ClaimStatus.LATENT: (phrase("latent"), "open"),
    ClaimStatus.NOT_CHECKED: (phrase("not checked"), "open"),
    ClaimStatus.ROUNDING: (phrase("rounding"), "plain"),
    ClaimStatus.RECOMPUTED: (phrase("recomputed"), "plain"),
    ClaimStatus.AGREES: (phrase("agrees"), "good"),
}


def claim_badge(status: ClaimStatus, _: Language) -> Badge:
    """The word and the colour of a finding's status."""
    return Badge(_.word(_STATUSES[status][0]), _STATUSES[status][1])


def claimed_text(finding: Finding, _: Language) -> str:
    """What the author wrote, with its own digits."""
    if isinstance(finding.claimed.value, str):
        return _.word(finding.written)
    unit = _.unit_words(read_unit(finding.claimed.unit).printed)
    return f"{_.number(finding.written)} {unit}".strip()


def deviation_text(finding: Finding, _: Language) -> str:
    """By how much the claim is off, unless it agrees closely."""
    # A claim of one digit can agree and still be far off.
    if finding.deviation is None or (
        finding.status is ClaimStatus.AGREES and abs(finding.deviation) < _COARSE
    ):
        return ""
    percent = significant(float(f"{100 * finding.deviation:.3g}"))
    return f"{'+' * (finding.deviation > 0)}{_.number(percent)} %"


def explanation(finding: Finding, _: Language, names: Mapping[str, str]) -> str:
    """`names` are those of the entries of its step."""

    def name(entry: int) -> str:
        return _.entry_name(names.get(str(entry), str(entry + 1)))

    sentences = []
    if finding.entry is not None and finding.status.is_slip:
        slips = [name(n) for n, status in enumerate(finding.statuses) if status.is_slip]
        sentences.append(
            _(
                "Entries concerned: {entries}; shown is {entry}.",
                entries="; ".join(slips[:12]),
                entry=name(finding.entry),
            )
        )
    if finding.status is ClaimStatus.CARRIED:
        sentences.append(
            _("Follows correctly from the slip in {steps}.", steps=", ".join(finding.inherits))
        )
    elif finding.status is ClaimStatus.NOT_CHECKED:
        sentences.append(_("The step has no value to compare with."))
    elif finding.status is ClaimStatus.WRONG:
        if finding.from_own_figures != finding.recomputed:
            sentences.append(
                _("The author's own figures give {value}.", value=finding.from_own_figures)
            )
        if finding.causes:
            sentences.append(
                _(
                    "Likely cause: {causes}.",
                    causes=f"; {_('or')} ".join(map(_.message, finding.causes)),
                )
            )
        else:
            sentences.append(_("No common slip reproduces the figure."))
        if finding.side == "unsafe":
            sentences.append(_("It errs on the unsafe side of {check}.", check=finding.affects))
        elif finding.side == "safe":
            sentences.append(_("It errs on the safe side of {check}.", check=finding.affects))
    return " ".join(sentences)


def conclusion(result: Result, audit: Audit, _: Language) -> str:
    """The audit's closing sentences, with the count of each status."""
    counts = Counter(step.audit.status for step in result.steps.values() if step.audit)
    tally = ", ".join(f"{claim_badge(s, _).text} {counts[s]}" for s in ClaimStatus if counts[s])
    sentences = [_("Claims: {tally}.", tally=tally or "0")]
    if audit.order:
        sentences.append(_what_was_compared(result, audit, _))
    if audit.status is ClaimStatus.WRONG:
        sentences.append(_("The first slip is in {step}.", step=audit.order[0]))
    verdict = badge(audit.authors_verdict, _).text
    if audit.verdict_survives is None:
        sentences.append(_("There is no check, and so no verdict."))
    elif audit.verdict_survives:
        sentences.append(_("The author's verdict ({verdict}) survives.", verdict=verdict))
    else:
        sentences.append(_("The author's verdict ({verdict}) does not survive.", verdict=verdict))
    if audit.overturned:
        sentences.append(
            _("Checks with another outcome: {checks}.", checks=first_few(audit.overturned, 12))
        )
    return " ".join(sentences)


def _references(result: Result, audit: Audit) -> list[str]:
    return list(filter(None, (result.steps[name].reference for name in audit.order)))


def _what_was_compared(result: Result, audit: Audit, _: Language) -> str:
    """A figure that agrees with its author's own formula may still break the standard."""
    if not (references := _references(result, audit)):
        return _(
            "No claim was compared with a clause: only the arithmetic of the author's own "
            "formulas was checked."
        )
    listed = list(map(_.reference, dict.fromkeys(references)))
    return _(
        "Compared with a clause: {count} ({names}). With the author's own formula only: {rest}.",
        count=len(references),
        names=first_few(listed, 8),
        rest=len(audit.order) - len(references),
    )


def audit_banner(result: Result, audit: Audit, _: Language) -> Banner:
    """The audit's verdict for the first page."""
    said = prose(conclusion(result, audit, _))
    slips = audit.status is not None and audit.status.is_slip
    tone: Tone = "bad" if slips or audit.verdict_survives is False else "good"
    if audit.status in (None, ClaimStatus.NOT_CHECKED):
        return Banner(_("Audit incomplete").upper(), said, "open")
    if tone == "good" and not _references(result, audit):
        return Banner(_("No slip in the arithmetic").upper(), said, "open")
    return Banner(
        (_("Slips found") if slips else _("No slip found")).upper(),
        said,
        tone,
    )


def audit_table(
    result: Result, audit: Audit, anchors: Mapping[str, str], _: Language
) -> Iterator[Block]:
    """Each claim beside its recomputed value, and the causes that were found."""
    rows: list[list[Inlines]] = []
    remarks: list[Inlines] = []
    for name in audit.order:
        if finding := result.steps[name].audit:
            link = Link(name_of(name), anchors[name])
            rows.append(
                [
                    [link],
                    [claimed_text(finding, _)],
                    [_.figure(finding.recomputed)],
                    [deviation_text(finding, _)],
                    [claim_badge(finding.status, _)],
                ]
            )
            if said := explanation(finding, _, result.steps[name].trace.entry_names):
                remarks.append([link, *prose(f": {said}")])
    if rows:
        yield Heading(1, [_("Audit")], "audit")
        header = [[_("Step")], [_("Claimed")], [_("Recomputed")], [_("Off by")], [_("Finding")]]
        yield Table(header, rows, numeric=[1, 2, 3])
    if remarks:
        yield Bullets(remarks)


def claim_paragraph(finding: Finding, _: Language, names: Mapping[str, str]) -> Paragraph:
    """The claim and its finding, under the working of a step."""
    content: Inlines = [
        Strong(_("Claimed:")),
        f" {claimed_text(finding, _)} ",
        claim_badge(finding.status, _),
        *prose(f" {explanation(finding, _, names)}"),
    ]
    return Paragraph(content, "warning" if finding.status.is_slip else "plain")
