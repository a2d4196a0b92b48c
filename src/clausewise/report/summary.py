"""The first page: who, what, and the verdict."""

from collections.abc import Iterator, Mapping

from ..clause.trace import Figure, phrase
from ..language import Language
from ..results.findings import ClaimStatus
from ..results.result import Result, Step
from ..results.status import Status
from ..units.printing import index_text, utilisation_text
from . import cells
from .checks import checks_table, is_unfinished, margin_text
from .document import (
    Banner,
    Block,
    Bullets,
    Heading,
    Inline,
    Inlines,
    Link,
    Paragraph,
    Strong,
    Table,
)
from .findings import audit_banner, audit_table, claim_badge
from .foundations import MOST_BESIDE_THE_VERDICT, remarks_once
from .listings import headline, listing_blocks
from .steps import KINDS
from .words import badge, doubt_text, name_of, prose, rounded

_MOST_INDICES = 12
_MOST_SLIPS = 10
_MOST_BEFORE_SIGNING = 22  # rows of checks and of main results

_PROJECT = {
    "structure": phrase("Structure"),
    "number": phrase("Number"),
    "client": phrase("Client"),
    "date": phrase("Date"),
    "revision": phrase("Revision"),
}


_SIGNERS = {
    "author": phrase("Prepared by"),
    "checker": phrase("Checked by"),
    "approver": phrase("Approved by"),
}


def signatures(result: Result, _: Language) -> Table:
    """Who prepared, checked and approved it, with room to sign."""
    names: list[Inlines] = [[result.project.get(key, "")] for key in _SIGNERS]
    return Table(
        [[], *([_.word(role)] for role in _SIGNERS.values())],
        [[[_("Person")], *names], [[_("Date, signature")], [], [], []]],
        to_sign=True,
    )


def title_block(result: Result, _: Language) -> Iterator[Block]:
    """What the file's table `project` says, if anything."""
    rows: list[list[Inlines]] = [
        [[Strong(_.word(label))], [result.project[key]]]
        for key, label in _PROJECT.items()
        if key in result.project
    ]
    if rows:
        # Two facts to a row leave the page to the checks.
        blank: list[Inlines] = [[], []]
        pairs = zip(rows[::2], [*rows[1::2], blank], strict=False)
        yield Table((), [[*left, *right] for left, right in pairs])
    if result.note:
        yield Paragraph([result.note])


def verdict(result: Result, anchors: Mapping[str, str], _: Language) -> Iterator[Block]:
    """The banner with the status and the governing check, and what qualifies it."""
    content: list[Inline] = []
    if result.governing:
        step = result.steps[result.governing]
        content += [_("Governing check:"), " ", Link(name_of(step.name), anchors[step.name])]
        if (greatest := step.greatest_utilisation) is not None:
            content.append(f", {_('utilisation')} {_.number(utilisation_text(greatest))}")
        elif step.least_margin:
            content.append(f", {margin_text(step.least_margin, _)}")
        content.append(". ")
    unfinished = list(filter(is_unfinished, result.steps.values()))
    if unfinished:
        content.append(_("Steps without a result: {count}.", count=len(unfinished)) + " ")
    elif result.status is Status.COMPUTED:
        content.append(_("Values only; no check was made.") + " ")
    if count := sum(doubt.accepted is None for doubt in result.doubts):
        content += [Link(_("Open doubts: {count}.", count=count), "doubts"), " "]
    if any(step.unconfirmed for step in result.steps.values()):
        content.append(Link(_("The result rests on unconfirmed values."), "basis"))
    shown = badge(result.status, _)
    if result.audit:
        yield audit_banner(result, result.audit, _)
    yield Banner(shown.text.upper(), content, shown.tone)
    for warning in result.warnings:
        yield Paragraph([Strong(_("Warning:")), f" {_.message(warning)}."], "warning")
    yield from _warnings(result, anchors, _)
    yield from _doubts(result, anchors, _)
    if result.audit:
        yield from audit_table(result, result.audit, anchors, _)
    if checks := checks_table(result, anchors, _):
        yield Heading(1, [_("Checks")], "checks")
        yield checks
    # Long tables of results must not push what the verdict leaves open, or its signatures, away.
    before: list[Block] = []
    after: list[Block] = []
    for blocks in _main_results(result, anchors, _):
        rows = sum(len(one.rows) for one in (checks, *before, *blocks) if isinstance(one, Table))
        (before if rows <= _MOST_BEFORE_SIGNING else after).extend(blocks)
    if before:
        yield from [Heading(1, [_("Main results")], "results"), *before]
    yield from _not_covered(result, _)
    yield signatures(result, _)
    if after:
        title = _("Further results") if before else _("Main results")
        yield from [Heading(1, [title], "further-results"), *after]


def slips(result: Result, _: Language) -> Iterator[Block]:
    """The first findings of a workbook's audit."""
    groups = cells.alike(result, ClaimStatus.WRONG, ClaimStatus.LATENT)
    rows: list[list[Inlines]] = [
        [
            [Link(cells.names(group), f"finding-{number}")],
            prose(" ".join(cells.sentences(group[0], _))),
            [claim_badge(cells.finding_of(group[0]).status, _)],
        ]
        for number, group in enumerate(groups[:_MOST_SLIPS], 1)
    ]
    if rows:
        yield Table([[_("Cell")], [_("Finding")], [_("Status")]], rows)
    if more := len(groups) - len(rows):
        yield Paragraph([Link(_("and {count} more", count=str(more)), "findings")], "small")


def _warnings(result: Result, anchors: Mapping[str, str], _: Language) -> Iterator[Block]:
    """Why a step has no result, and then the warnings: those of checks first."""
    steps = sorted(result.steps.values(), key=lambda step: not step.is_check)
    for label, items in (
        (_("No result:"), remarks_once(filter(is_unfinished, steps), "reason", anchors, _)),
        (_("Warning:"), remarks_once(steps, "warning", anchors, _)),
    ):
        for item in items[:MOST_BESIDE_THE_VERDICT]:
            yield Paragraph([Strong(label), " ", *item], "warning")
        if more := len(items[MOST_BESIDE_THE_VERDICT:]):
            text = _("{count} more are listed at the end.", count=str(more))
            yield Paragraph([Strong(label), " ", Link(text, "basis")], "warning")


def _not_covered(result: Result, _: Language) -> Iterator[Block]:
    """A paragraph for each group, or for all groups that leave out the same."""
    gaps: dict[str, list[Inline]] = {}
    for gap in result.not_covered:
        own = gaps.setdefault(gap.at, [])
        own += [*["; "] * bool(own), *prose(_.word(gap.subject))]
        own += prose(f" ({_.word(gap.cure)})" * bool(gap.cure))
    places: dict[tuple[Inline, ...], list[str]] = {}
    for at, content in gaps.items():
        places.setdefault(tuple(content), []).extend(filter(None, [at]))
    if places:
        yield Heading(1, [_("Not covered")], "not-covered")
        yield Bullets(
            [
                [Strong(f"{', '.join(at)}:"), " ", *content, "."] if at else [*content, "."]
                for content, at in places.items()
            ]
        )


def _main_results(result: Result, anchors: Mapping[str, str], _: Language) -> Iterator[list[Block]]:
    """Each table with its caption: the user's own choice, the ratings, and then the others."""
    answers = [
        _answer_row(step, result, anchors, _) for step in result.steps.values() if step.summary
    ]
    answers += [
        [[name_of(name)], [_("input")], [_.figure(given.figure)], [""]]
        for name, given in result.inputs.items()
        if given.summary
    ]
    if answers:
        header = [[_("Step")], [_("Reference")], [_("Value")], [""]]
        yield [Table(header, answers, numeric=[2])]
    tables = [one for step in result.steps.values() for one in step.listings if one.summary]
    printed = _as_the_checks(result, _)
    for table in sorted(tables, key=lambda table: "rating" not in table.header):
        yield list(listing_blocks([table], _, printed))


def _as_the_checks(result: Result, _: Language) -> dict[Figure, str]:
    """Indices and utilisations, which have the same digits wherever the first page shows them."""
    found = {}
    for step in result.steps.values():
        if isinstance(step.beta, float):
            target = step.least_margin[1] if step.least_margin else None
            found[Figure(step.beta)] = _.number(index_text(step.beta, target))
        elif isinstance(step.value, float) and "at" in step.parts and not step.unit:
            found.setdefault(Figure(step.value), _.number(utilisation_text(step.value)))
    return found


def _doubts(result: Result, anchors: Mapping[str, str], _: Language) -> Iterator[Block]:
    if result.doubts:
        yield Heading(1, [_("Doubts")], "doubts")
    for doubt in sorted(result.doubts, key=lambda doubt: doubt.accepted is not None):
        place = (
            Link(name_of(doubt.at), anchors[doubt.at]) if doubt.at in anchors else name_of(doubt.at)
        )
        content: list[Inline] = [place, *doubt_text(doubt, _)]
        if doubt.accepted is None:
            yield Paragraph([Strong(_("Open:")), " ", *content], "warning")
        else:
            yield Paragraph([*content, " ", Strong(_("Accepted:")), f" {doubt.accepted}"])


def _answer(step: Step, _: Language) -> str:
    if step.least_margin and not step.statuses:
        return margin_text(step.least_margin, _)
    if isinstance(step.utilisation, float):
        return _.number(utilisation_text(step.utilisation))
    if step.beta is not None:
        indices = step.beta if isinstance(step.beta, tuple) else (step.beta,)
        texts = [_.number(index_text(one)) if isinstance(one, float) else "–" for one in indices]
        return "β\u00a0=\u00a0" + "; ".join(
            texts[:_MOST_INDICES] + ["…"] * bool(texts[_MOST_INDICES:])
        )
    figure = Figure(step.value, step.unit)
    # A mass of the user's own formula may be a load, which must not be rounded down.
    return _.figure(rounded(figure) if step.kind == "formula" else headline(figure))


def _answer_row(
    step: Step, result: Result, anchors: Mapping[str, str], _: Language
) -> list[Inlines]:
    about: list[Inline] = [step.heading] * bool(step.heading)
    for name in step.trace.swept_by if step.statuses else ():
        if name in result.inputs:
            values = _.figure(result.inputs[name].figure)
            about += [*["; "] * bool(about), name_of(name), f"\u00a0=\u00a0{values}"]
    return [
        [Link(name_of(step.name), anchors[step.name])],
        prose(_.reference(step.reference or KINDS.get(step.kind, ""))),
        [_answer(step, _)],
        about,
    ]
