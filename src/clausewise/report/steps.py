"""One step of the calculation, as an engineer writes it."""

import re
from collections.abc import Iterator, Mapping

from attrs import Factory, define, evolve

from ..clause.standard import Basis
from ..clause.trace import Argument, Figure, Line, phrase
from ..language import Language
from ..results.estimates import Listing
from ..results.result import Input, Step
from ..results.status import Status
from .document import Block, Heading, Inline, Inlines, Link, Paragraph, Picture, Strong, Table
from .findings import claim_paragraph
from .listings import RATINGS, listing_blocks
from .probabilities import reliability_blocks, statistics_blocks
from .sweeps import sweep_blocks
from .words import OF_STEEL, badge, entry_text, key_of, name_of, prose, rounded, sentence
from .working import working

_SWITCHES = ("in_full", "for_comparison")  # by which a set tells a step how much to show
KINDS = {
    "limit_state": phrase("Reliability analysis"),
    "statistics": phrase("Statistics"),
    "fit": phrase("Fit of a distribution"),
    "solve": phrase("Limit value"),
    "minimise": phrase("Least cost"),
    "influence_line": phrase("Influence line"),
    "rainflow": phrase("Rainflow count"),
    "section": phrase("Layered section model"),
    "program": phrase("External program"),
    "by_hand": phrase("Runs made by hand"),
    "safety_format": phrase("Safety formats"),
    "checks": phrase("Group of checks"),
    "function": phrase("Python function"),
}


@define
class Stated:
    """What the groups of a report have shown so far, and need not show again."""

    lines: dict[Line, Link] = Factory(dict)
    choices: set[Argument] = Factory(set)
    captions: set[str] = Factory(set)


def step_blocks(
    step: Step,
    inputs: Mapping[str, Input],
    anchors: Mapping[str, str],
    _: Language,
    stated: Stated | None = None,
    is_of_a_set: bool = False,
) -> Iterator[Block]:
    """Without `stated` the step stands alone, and so has its assumptions and errata with it."""
    trace = step.trace
    title = trace.citations[0].title if step.reference else KINDS.get(step.kind)
    aside: list[Inline] = [*prose(_.reference(step.reference)), " "] if step.reference else []
    aside += [badge(step.status, _)] * (step.status is not Status.COMPUTED)
    yield Heading(
        3,
        [name_of(step.name), *([": ", _.word(title)] if title else [])],
        anchors[step.name],
        aside,
    )
    if step.note:
        yield Paragraph(prose(_.word(step.note)) if is_of_a_set else [step.note])
    if step.kind == "checks":
        yield Paragraph(
            [_("Its steps follow. They are those of {file}.", file=_.word(step.formula))], "small"
        )
    # The national factors of a combination stand in its line, and with their sources at the end.
    arguments = [
        argument
        for argument in trace.arguments
        if not (argument.basis and "." in argument.name)
        and argument.figure.value != ""
        and not (is_of_a_set and argument.name in _SWITCHES)
    ]
    if stated and step.group:
        arguments = [argument for argument in arguments if argument not in stated.choices]
        stated.choices.update(argument for argument in arguments if argument.basis)
    if step.kind != "formula" and arguments:
        rows: list[list[Inlines]] = [
            [
                [name_of(a.name)]
                if a.source == a.name and not isinstance(a.figure.value, str)
                else key_of(a.name, _),
                _argument(a, anchors, _),
                origin(a, anchors, _, is_of_a_set),
            ]
            for a in arguments
        ]
        yield Table((), rows, small=True)
    yield from listing_blocks((one for one in step.listings if one.opens), _)
    yield from _working(step, Link(name_of(step.name), anchors[step.name]), stated, _)
    if step.reliability:
        yield from reliability_blocks(step, step.reliability, _)
    closing = (one for one in step.listings if not (one.opens or one.summary))
    yield from listing_blocks((_explained_once(one, stated, _) for one in closing), _)
    if step.statistics:
        yield from statistics_blocks(step, step.statistics, _)
    yield from map(Picture, step.charts)
    yield from map(Picture, step.drawings)
    if step.statuses:  # All before this belongs to the entry that is worked.
        yield from sweep_blocks(step, inputs, _)
    yield from _remarks(step, stated is None, _)
    if step.audit:
        yield claim_paragraph(step.audit, _, step.trace.entry_names)


def _explained_once(listing: Listing, stated: Stated | None, _: Language) -> Listing:
    """A caption that has stood before keeps only its first sentence."""
    if stated is None:
        return listing
    if listing.caption in stated.captions:
        return evolve(listing, caption=re.split(r"\. (?=[^\W\d_a-z])", _.word(listing.caption))[0])
    stated.captions.add(listing.caption)
    return listing


def _argument(argument: Argument, anchors: Mapping[str, str], _: Language) -> Inlines:
    figure = argument.figure
    if isinstance(figure.value, str) and figure.value in RATINGS:
        return [name_of(figure.value)]
    return [_.figure(rounded(figure) if argument.source in anchors else figure)]


def _working(step: Step, here: Link, stated: Stated | None, _: Language) -> Iterator[Block]:
    trace = step.trace
    if trace.lines and step.random:
        yield Paragraph([_("With the random inputs at their means:")], "caption")
    if trace.lines and (name := trace.entry_names.get(str(trace.entry))):
        yield Paragraph(
            prose(_("Worked for {name}:", name=entry_text(name, _))),
            "small",
        )
    elif trace.lines and trace.entry is not None:
        yield Paragraph([_("Worked for entry {number}:", number=trace.entry + 1)], "small")
    lines = trace.lines
    if not lines and step.kind == "formula":
        lines = (Line(step.name, Figure(None), step.formula),)
    elif (
        not lines
        and not step.statuses
        and step.value is not None
        and not step.is_check
        and not step.statistics
    ):
        lines = (Line(step.name, Figure(step.value, step.unit)),)
    if lines and step.group and (steel := OF_STEEL.fullmatch(lines[-1].symbol)):
        lines = (*lines[:-1], evolve(lines[-1], symbol=steel[3]))  # The heading names the layer.
    # A check of conditions has its verdict in the heading, and no number.
    if step.is_check and step.utilisation is None and step.target is None:
        lines = tuple(line for line in lines if line.formula)
    earlier = stated.lines if stated and step.group else None
    yield from working(lines, _, is_check=step.utilisation is not None, earlier=earlier)
    if earlier is not None:
        for line in lines:
            earlier.setdefault(evolve(line, reference=""), here)


def origin(
    argument: Argument, anchors: Mapping[str, str], _: Language, is_of_a_set: bool = False
) -> Inlines:
    """Where an argument comes from: an input, a step, the annex or a default."""
    source = argument.source
    if argument.origin in ("national annex", "recommended"):
        text = (
            _("national annex") if argument.origin == "national annex" else _("recommended value")
        )
        unconfirmed: Inlines = (
            [", ", Strong(_("unconfirmed"))] if argument.basis is Basis.UNCONFIRMED else []
        )
        return [f"{text}, {_.reference(source)}", *unconfirmed]
    if argument.origin == "default":
        return [_("default")]
    if (step := source.partition(".")[0]) in anchors and ", " not in source:
        if part := source.partition(".")[2]:
            return [_("step"), " ", Link(name_of(step), anchors[step]), ", ", *key_of(part, _)]
        return [_("step"), " ", Link(name_of(source), anchors[step])]
    if not source:
        # What a set hands to its step, the user may not have given.
        return [] if is_of_a_set else [_("given")]
    if source == argument.name:
        return [_("input")]
    names = [part for name in dict.fromkeys(source.split(", ")) for part in (", ", name_of(name))]
    return [_("from"), " ", *names[1:]]


def _remarks(step: Step, is_alone: bool, _: Language) -> Iterator[Block]:
    labels = {"reason": _("No result:"), "warning": _("Warning:"), "assumption": _("Assumed:")}
    for note in step.trace.notes:
        if note.role == "assumption" and not is_alone:
            continue
        text = _.note(note)
        if note.role == "note":
            # A sentence that starts with a name keeps its case.
            said = f"{text}." if note.message.template.startswith("{") else sentence(text)
            yield Paragraph(prose(said), "small")
        else:
            yield Paragraph(
                [Strong(labels[note.role]), *prose(f" {text}.")],
                "small" if note.role == "assumption" else "warning",
            )
    for citation in step.trace.citations if is_alone else ():
        reference = _.reference(citation.reference)
        for erratum in citation.errata:
            yield Paragraph(
                [
                    Strong(_("Erratum of {reference}:", reference=reference)),
                    *prose(f" {_.word(erratum)}"),
                ],
                "small",
            )
    if step.unconfirmed:
        names = ", ".join(
            dict.fromkeys(
                _choice(n, _) if re.match(r"\w+(\.|$)", n) else _.reference(n)
                for n in step.unconfirmed
            )
        )
        yield Paragraph(
            [
                Strong(_("Unconfirmed:")),
                *prose(" " + _("{names}; compare with the standard.", names=names)),
            ],
            "small",
        )


def _choice(key: str, _: Language) -> str:
    """A national choice by its symbol. The table at the end has the whole key."""
    words = key.split(".")
    return next(
        (word for word in words if name_of(word) != word),
        " ".join(_.word(w.replace("_", " ")) for w in words),
    )
