"""The audit of a workbook in words: for the terminal, a report and the marked copy alike."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from ..clause.standard import Basis
from ..language import Language
from ..results.findings import Audit, ClaimStatus, Finding
from ..results.result import Result, Step
from .findings import claim_badge, deviation_text
from .words import badge, counted

_MOST_NAMED = 6
_CELL = re.compile(r"\$?\b[A-Z]{1,3}\$?\d+\b")


def finding_of(step: Step) -> Finding:
    """What the audit says of a cell's step."""
    assert step.audit is not None
    return step.audit


def alike(result: Result, *statuses: ClaimStatus) -> list[list[Step]]:
    """The cells with these statuses. Those of a column with one finding are a group."""
    steps = (
        step
        for status in statuses
        for step in result.steps.values()
        if finding_of(step).status is status
    )
    return _grouped(steps)


def with_remarks(result: Result) -> list[list[Step]]:
    """The cells that are only recomputed, and have a note against them."""
    steps = (s for s in result.steps.values() if finding_of(s).status is ClaimStatus.RECOMPUTED)
    return _grouped(step for step in steps if step.trace.notes)


def suspected(result: Result) -> list[list[Step]]:
    """Those with remarks, and those that agree but have a warning."""
    agreeing = (s for s in result.steps.values() if finding_of(s).status is ClaimStatus.AGREES)
    warned = (s for s in agreeing if any(note.role == "warning" for note in s.trace.notes))
    return [*with_remarks(result), *_grouped(warned)]


def is_clear(result: Result, audit: Audit) -> bool:
    """Whether a cell was compared, and none is at fault, suspected or left unchecked."""
    statuses = {finding_of(step).status for step in result.steps.values()}
    is_sound = statuses <= {ClaimStatus.AGREES, ClaimStatus.RECOMPUTED}
    return bool(audit.compared) and is_sound and not suspected(result)


def _grouped(steps: Iterable[Step]) -> list[list[Step]]:
    groups: dict[object, list[Step]] = {}
    for step in steps:
        finding = finding_of(step)
        # Each typed number is a slip of its own, and a formula that was filled down is one.
        formula = _CELL.sub("", step.formula) or step.name
        own = finding.status, finding.symbol, finding.slip, finding.cause, step.trace.notes
        groups.setdefault(
            (step.name.rstrip("0123456789"), formula, step.reference, own), []
        ).append(step)
    return list(groups.values())


def names(group: Sequence[Step]) -> str:
    """`Beams!E2:E6, E8`."""
    column = group[0].name.rstrip("0123456789")
    rows = sorted(int(step.name[len(column) :]) for step in group)
    sheet, _, letters = column.rpartition("!")
    taken = set(rows)
    firsts, lasts = ([row for row in rows if row + by not in taken] for by in (-1, 1))
    runs = [
        f"{letters}{first}" + f":{letters}{last}" * (last > first)
        for first, last in zip(firsts, lasts, strict=True)
    ]
    return f"{sheet}!{_listed(runs)}"


def _listed(texts: Sequence[str]) -> str:
    return ", ".join([*texts[:_MOST_NAMED], *["…"] * (len(texts) > _MOST_NAMED)])


def reference(step: Step, _: Language) -> str:
    """With the line of the clause, if the cell is not its result."""
    part = finding_of(step).part
    return _.reference(step.reference or "") + f", {part}" * bool(part)


def value_text(group: Sequence[Step], _: Language) -> str:
    """The value of a single cell. A group of cells shows none."""
    finding = finding_of(group[0])
    # The sheet's own words are never translated.
    own = finding.claimed.value if isinstance(finding.claimed.value, str) else None
    return "" if group[1:] else _.figure(finding.claimed) if own is None else own[:60]


def _sentence(text: str) -> str:
    """A symbol at its start keeps its small letter."""
    is_word = re.match(r"[^\W\d_]{2,} (?!\()|[asuv] [^\W\d]", text)
    return f"{text[0].upper() if is_word else text[0]}{text[1:]}."


def sentences(step: Step, _: Language) -> list[str]:
    """What is wrong, what is right, and whether it matters."""
    finding = finding_of(step)
    found = [_sentence(_.message(cause)) for cause in finding.causes]
    if finding.inherits:
        found.append(_("It follows from {names}.", names=", ".join(finding.inherits)))
    if finding.status.is_slip and finding.recomputed.value is not None:
        values = {"first": value_text([step], _), "second": _.figure(finding.recomputed)}
        if finding.recomputed == finding.claimed:
            found.append(_("Its value stays {first}.", first=values["first"]))
        else:
            said = _("The sheet has {first}, and the right value is {second}.", **values)
            off_by = deviation_text(finding, _) if abs(finding.deviation or 0) < 10 else ""
            found.append(f"{said[:-1]} ({off_by})." if off_by else said)
    if example := finding.counterexample:
        inputs = "; ".join(f"{name} = {_.figure(value)}" for name, value in example.inputs.items())
        found.append(
            _(
                "It is right for these inputs. With {names}, {name} gives {first} and the clause "
                "{second}.",
                names=inputs,
                name=example.cell,
                first=example.sheet,
                second=example.clause,
            )
        )
    elif finding.status is ClaimStatus.LATENT:
        found.append(_("It is right for these inputs."))
    if finding.side == "unsafe":
        found.append(_("It errs on the unsafe side of {check}.", check=finding.affects))
    elif finding.side == "safe":
        found.append(_("It errs on the safe side of {check}.", check=finding.affects))
    found += [_sentence(_.note(note)) for note in step.trace.notes]
    if any(citation.basis is Basis.UNCONFIRMED for citation in step.trace.citations):
        found.append(_("The clause is unconfirmed."))
    return found


def in_brief(group: Sequence[Step], _: Language) -> str:
    """Of cells with no slip of their own."""
    step, finding = group[0], finding_of(group[0])
    said = [reference(step, _)] if step.reference else []
    if finding.status is ClaimStatus.CARRIED:
        slips = dict.fromkeys(name for own in group for name in finding_of(own).inherits)
        said.append(_("from {names}", names=_listed(list(slips))))
        if not group[1:] and finding.recomputed.value not in (None, finding.claimed.value):
            said.append(_("right: {first}", first=finding.recomputed))
    said += [_.note(note) for note in step.trace.notes]
    if any(citation.basis is Basis.UNCONFIRMED for citation in step.trace.citations):
        said.append(_("the clause is unconfirmed"))
    return "; ".join(said)


def conclusion(result: Result, audit: Audit, _: Language) -> list[str]:
    """The audit's closing sentences, with the count of each status."""
    counts = Counter(finding_of(step).status for step in result.steps.values())
    tally = ", ".join(
        f"{claim_badge(s, _).text} {counted(counts[s])}" for s in ClaimStatus if counts[s]
    )
    compared, unchecked = audit.compared or 0, counts[ClaimStatus.NOT_CHECKED]
    recomputed = sum(
        not step.reference and finding_of(step).status is not ClaimStatus.NOT_CHECKED
        for step in result.steps.values()
    )
    found = [
        _verdict(audit, _),
        _("Cells: {tally}.", tally=tally or "0"),
        _(
            "Compared with a clause: {first}. Only recomputed: {second}. Not checked: {other}.",
            first=counted(compared),
            second=counted(recomputed),
            other=counted(unchecked),
        ),
    ]
    if not compared:
        found.append(
            _("No cell was compared with a clause, so nothing is said to follow a standard.")
        )
    elif unconfirmed := alike(result, ClaimStatus.RECOMPUTED):
        listed = _listed([names(group) for group in unconfirmed])
        found.append(
            _("No clause confirms these cells; check them yourself: {names}.", names=listed)
        )
    if remarked := suspected(result):
        listed = _listed([names(group) for group in remarked])
        found.append(_("A slip is suspected, but not proven, in these: {names}.", names=listed))
    return found


def _verdict(audit: Audit, _: Language) -> str:
    verdict = badge(audit.authors_verdict, _).text
    if audit.authors_verdict == "computed":
        return _("The sheet states no verdict.")
    if audit.authors_verdict == "not_checked":
        said = _("The sheet has no verdict, because one of its checks shows an error.")
    elif audit.verdict_survives is None:
        said = _(
            "The sheet's verdict ({verdict}) rests on a slip with no known right value.",
            verdict=verdict,
        )
    elif not audit.verdict_survives:
        said = _("The sheet's verdict ({verdict}) does not survive.", verdict=verdict)
    elif audit.status and audit.status.is_slip:
        said = _(
            "The sheet's verdict ({verdict}) survives the slips that were found.", verdict=verdict
        )
    else:
        said = _("The sheet's verdict is {verdict}, and no finding changes it.", verdict=verdict)
    if audit.overturned:
        said += " " + _("Checks with another outcome: {checks}.", checks=_listed(audit.overturned))
    return said
