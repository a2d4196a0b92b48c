"""The inputs, and all else that the result rests on."""

import re
from collections.abc import Iterable, Iterator, Mapping

from ..clause.description import BASIS_MEANINGS
from ..clause.standard import Basis
from ..clause.trace import Figure
from ..language import Language
from ..results.result import Result, Step
from .document import Block, Bullets, Heading, Inline, Inlines, Link, Paragraph, Strong, Table
from .sections import section_blocks
from .steps import origin
from .words import key_of, name_of, prose

_MOST_VALUES = 300
_MOST_NAMED = 6
MOST_BESIDE_THE_VERDICT = 8  # warnings, and reasons why a step has no result


def remarks_once(
    steps: Iterable[Step], role: str, anchors: Mapping[str, str], _: Language
) -> list[Inlines]:
    """Each assumption, warning or reason, with the steps that state it."""
    notes = ((note, step) for step in steps for note in step.trace.notes if note.role == role)
    return _once(((_.note(note), step) for note, step in notes), anchors, _)


def _once(
    texts: Iterable[tuple[str, Step]], anchors: Mapping[str, str], _: Language
) -> list[Inlines]:
    stated: dict[str, dict[str, None]] = {}
    for text, step in texts:
        stated.setdefault(text, {})[step.name] = None
    found: list[Inlines] = []
    for text, names in stated.items():
        places: list[Inline] = []
        for name in list(names)[:_MOST_NAMED]:
            places += [", ", Link(name_of(name), anchors[name])]
        if more := max(len(names) - _MOST_NAMED, 0):
            places.append(" " + _("and {count} more", count=str(more)))
        found.append([*prose(text), " (", *places[1:], ")."])
    return found


def inputs(result: Result, _: Language) -> Iterator[Block]:
    """The table of the inputs, and their described sections."""
    if not result.inputs:
        return
    rows: list[list[Inlines]] = []
    for name, given in result.inputs.items():
        about = [_.message(given.description)] if given.description else []
        value = _.figure(given.figure, most=_MOST_VALUES)
        note = given.note
        if "/" in name:  # A set has written it, as a sentence or as a reference.
            note = _.reference(note) if re.match(r"\w+ \d+\S* Table ", note) else _.word(note)
        rows.append(
            [
                [name_of(name)],
                [value],
                ["; ".join(filter(None, [*about, note])) or _("given")],
            ]
        )
    yield Heading(1, [_("Inputs")], "inputs")
    yield Table([[_("Name")], [_("Value")], [_("Origin")]], rows)
    for name, given in result.inputs.items():
        if given.figures:
            yield from section_blocks(name, given.figures, _)
    if result.correlation:
        pairs: list[list[Inlines]] = [
            [[name_of(a), ", ", name_of(b)], [_.figure(Figure(rho))]]
            for a, b, rho in result.correlation
        ]
        yield Table([[_("Correlated inputs")], [_("Correlation")]], pairs)


def _in_the_standard(number: str) -> tuple[list[int], str]:
    return [int(part) for part in re.findall(r"\d+", number)], number


def basis(result: Result, anchors: Mapping[str, str], _: Language) -> Iterator[Block]:
    """The closing chapter: editions, national choices, errata, assumptions and the hash."""
    steps = result.steps.values()
    yield Heading(1, [_("What the result rests on")], "basis")
    citations = dict.fromkeys(citation for step in steps for citation in step.trace.citations)
    groups: dict[tuple[str, str, Basis], list[str]] = {}
    for citation in citations:
        number = _.reference(citation.reference.removeprefix(citation.standard).strip())
        groups.setdefault((citation.standard, citation.edition, citation.basis), []).append(number)
    rows: list[list[Inlines]] = []
    for (standard, edition, rests_on), numbers in sorted(groups.items()):
        meaning = _.word(BASIS_MEANINGS[rests_on])
        rows.append(
            [
                [_.word(standard).replace(" ", "\u00a0")],
                [_.word(edition).replace("+", " + ")],
                prose(", ".join(sorted(numbers, key=_in_the_standard))),
                [Strong(meaning) if rests_on is Basis.UNCONFIRMED else meaning],
            ]
        )
    if rows:
        yield Table([[_("Standard")], [_("Edition")], [_("Clauses")], [_("Basis")]], rows)
    choices = dict.fromkeys(a for step in steps for a in step.trace.arguments if a.basis)
    if choices:
        rows = [[key_of(a.name, _), [_.figure(a.figure)], origin(a, anchors, _)] for a in choices]
        yield Table([[_("National choice")], [_("Value")], [_("Origin")]], rows)

    errata = (
        (f"{_.reference(citation.reference)}: {_.word(text).removesuffix('.')}", step)
        for step in steps
        for citation in step.trace.citations
        for text in citation.errata
    )
    lists = {
        _("Errata applied"): _once(errata, anchors, _),
        _("Assumptions"): remarks_once(steps, "assumption", anchors, _),
    }
    for heading, role in ((_("Warnings"), "warning"), (_("Steps without a result"), "reason")):
        items = remarks_once(steps, role, anchors, _)
        # The first page has the warnings, unless they are too many.
        if role == "reason" or items[MOST_BESIDE_THE_VERDICT:]:
            lists[heading] = items
    for heading, items in lists.items():
        if items:
            yield Paragraph([Strong(heading)], "label")
            yield Bullets(items)
    facts = {
        _("Type of structure"): _.word(result.structure),
        _("National annex"): _("none: recommended values")
        if result.national_annex == "recommended"
        else result.national_annex,
        **({_("Generation of the Eurocodes"): "2"} if result.generation == 2 else {}),
        _("Program"): f"clausewise {result.version}",
        _("Inputs, SHA-256"): " ".join(result.inputs_hash[i : i + 16] for i in range(0, 64, 16)),
    }
    if seeds := sorted({step.seed for step in steps if step.seed is not None}):
        facts[_("Seed")] = ", ".join(map(str, seeds))
    yield Table((), [[[label], [value]] for label, value in facts.items()])
    yield Paragraph(
        [_("A responsible engineer must check this calculation before anyone relies on it.")],
        "small",
    )
