"""A comparison to a document, and the words that the terminal shares with it."""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import chain

from ..clause.trace import Figure
from ..frozen import FrozenMap
from ..language import Language
from ..results.comparison import Cause, Compared, Difference, Side, Standing
from ..results.status import Status
from ..units.printing import index_text, utilisation_text
from .document import (
    Badge,
    Banner,
    Block,
    Bullets,
    Document,
    Heading,
    Inline,
    Inlines,
    Paragraph,
    Strong,
    Table,
)
from .words import badge, doubt_text, key_of, name_of, prose

_MOST_ROWS = 500
_MOST_EXPLAINED = 60
_MOST_RATINGS = 3


def labels(compared: Compared, _: Language) -> tuple[str, str]:
    """Each side by what tells it from the other."""
    one, other = compared.first, compared.second

    def label(side: Side) -> str:
        annex = side.national_annex
        words = [
            side.file * (one.file != other.file),
            _("generation {number}", number=str(side.generation))
            * (one.generation != other.generation),
            (_("recommended values") if annex == "recommended" else _("annex {name}", name=annex))
            * (one.national_annex != other.national_annex),
        ]
        return ", ".join(filter(None, words))

    found = label(one), label(other)
    return found if all(found) else (found[0] or _("first file"), found[1] or _("second file"))


def measure_texts(difference: Difference, _: Language) -> list[str]:
    """Of each side: its utilisation, its index or its value, and a row's ratings that differ."""
    sides = difference.first, difference.second
    one, other = (side.ratings if side else FrozenMap[float]() for side in sides)
    moved = [name for name in one if one[name] != other.get(name)][:_MOST_RATINGS]

    def text(side: Standing) -> str:
        ratings = (f"{name} {_.figure(Figure(side.ratings.get(name), 't'))}" for name in moved)
        return "; ".join(filter(None, [_figure_text(side, _), *ratings]))

    return [text(side) if side else "–" for side in sides]


def _figure_text(standing: Standing, _: Language) -> str:
    if standing.utilisation is not None:
        return _.number(utilisation_text(standing.utilisation))
    if standing.beta is not None:
        return f"β = {_.number(index_text(standing.beta))}"
    return _.figure(standing.value, most=4) if standing.value else ""


def cause_texts(cause: Cause, _: Language) -> tuple[str, str]:
    """What each side has, and where from."""

    def text(figure: Figure, source: str) -> str:
        source = _.reference(source) if cause.kind != "formula" else source
        if figure.value is None:
            return source or "–"
        return _.figure(figure, most=4) + f" [{source}]" * bool(source)

    return text(cause.first, cause.first_source), text(cause.second, cause.second_source)


def changes_first(compared: Compared) -> list[Difference]:
    """Those whose verdict changes, then those whose figure does, then the rest."""
    return sorted(compared.differences, key=lambda d: (not d.changes_verdict, d.first == d.second))


def compose_comparison(compared: Compared, _: Language) -> Document:
    """The whole report, with the verdicts that change first."""
    names, ordered = labels(compared, _), changes_first(compared)
    count = len(compared.changed)
    banner = Banner(
        _("Verdicts that change: {count}", count=count).upper(),
        [
            f"{names[0]}: {_badge(compared.first.status, _).text}; "
            f"{names[1]}: {_badge(compared.second.status, _).text}."
        ],
        "open" if count or compared.first.status != compared.second.status else "plain",
    )
    warnings = [Paragraph([Strong(_("Warning:")), f" {w}."], "warning") for w in compared.warnings]
    return Document(
        title=": ".join(filter(None, [_("Comparison"), compared.title])),
        language=_,
        opening=[banner, *warnings, *_overview(compared, ordered, names, _)],
        body=[*_causes(ordered, names, _), *_reservations(compared, names, _)],
        footer=f"clausewise {compared.version}",
        author="",
        date=date(2000, 1, 1),  # so that the file does not change from one writing to the next
    )


def _badge(status: str, _: Language) -> Badge:
    return Badge(_("bad input"), "open") if status == "bad_input" else badge(Status(status), _)


def _name(difference: Difference) -> Inline:
    if difference.row is None:
        return name_of(difference.name)
    return f"{difference.row}: {difference.name}".removesuffix(": ")


def _overview(
    compared: Compared, ordered: Sequence[Difference], names: tuple[str, str], _: Language
) -> Iterator[Block]:
    def cells(standing: Standing | None, measure: str) -> list[Inlines]:
        if standing is None:
            return [[measure], [""]]
        governing = f" {standing.governing}" * bool(standing.governing)
        reason = f" ({_.word(standing.reason)})" * bool(standing.reason)
        return [[measure], [_badge(standing.status, _), governing, reason]]

    yield Heading(1, [compared.inventory or _("Checks")], "checks")
    header = [[_("Structure") if compared.inventory else _("Check")], [names[0]], [""]]
    rows = [
        [
            [_name(one)],
            *chain(*map(cells, (one.first, one.second), measure_texts(one, _))),
            [Strong(_("changes"))] * one.changes_verdict,
        ]
        for one in ordered[:_MOST_ROWS]
    ]
    yield Table([*header, [names[1]], [""], [_("Verdict")]], rows, numeric=[1, 3])
    if more := len(ordered[_MOST_ROWS:]):
        yield Paragraph([_("{count} more are in the JSON.", count=more)], "small")


def _causes(ordered: Sequence[Difference], names: tuple[str, str], _: Language) -> Iterator[Block]:
    if explained := [one for one in ordered if one.causes]:
        yield Heading(1, [_("Causes of the differences")], "causes")
    for number, one in enumerate(explained[:_MOST_EXPLAINED], 1):
        change = " → ".join(measure_texts(one, _))
        yield Heading(3, [_name(one)], f"cause-{number}", [change])
        rows = [
            [
                [name_of(cause.at)],
                key_of(cause.name, _) if cause.name else [""],
                *([text] for text in cause_texts(cause, _)),
            ]
            for cause in one.causes
        ]
        yield Table([[_("Where")], [_("What")], [names[0]], [names[1]]], rows, small=True)
    if more := len(explained[_MOST_EXPLAINED:]):
        yield Paragraph([_("{count} more are in the JSON.", count=more)], "small")


def _reservations(compared: Compared, names: tuple[str, str], _: Language) -> Iterator[Block]:
    """What stands beside each side's verdict."""
    for number, (side, name) in enumerate(
        zip((compared.first, compared.second), names, strict=True)
    ):
        doubts: list[Inlines] = [
            [
                Strong(doubt.at),
                *doubt_text(doubt, _),
                f" {_('Accepted:')} {doubt.accepted}" * (doubt.accepted is not None),
            ]
            for doubt in side.doubts[:_MOST_ROWS]
        ]
        gaps = dict.fromkeys(_.word(gap.subject) for gap in side.not_covered)
        lists: dict[str, list[Inlines]] = {
            _("Doubts"): doubts,
            _("Not covered"): [[subject] for subject in gaps],
            _("Unconfirmed:").rstrip(":"): [
                prose(_.reference(reference)) for reference in side.unconfirmed
            ],
        }
        if any(lists.values()):
            yield Heading(1, [_("Reservations: {name}", name=name)], f"side-{number}")
        for heading, items in lists.items():
            if items:
                yield Paragraph([Strong(heading)], "label")
                yield Bullets(items)
    yield Paragraph(
        [_("A responsible engineer must check this calculation before anyone relies on it.")],
        "small",
    )
