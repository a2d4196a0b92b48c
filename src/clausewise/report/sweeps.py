"""A swept step as a table, and as a chart against its limit."""

from collections.abc import Iterator, Mapping

from ..clause.trace import Entries, Entry, Figure, phrase
from ..language import Language
from ..results.estimates import Chart, Curve
from ..results.result import Input, Step
from ..results.status import WORST_FIRST
from ..units.printing import index_text, probability_text, utilisation_text
from .document import Block, Inlines, Paragraph, Picture, Table
from .words import badge, name_of

_MOST_ROWS = 60
_MOST_POINTS = 2000


def sweep_blocks(step: Step, inputs: Mapping[str, Input], _: Language) -> Iterator[Block]:
    """The entries of a swept step, beside the values that vary."""
    count = len(step.statuses)
    given = {name: inputs[name].figure for name in step.trace.swept_by if name in inputs}
    given |= {
        a.name: a.figure for a in step.trace.arguments if not a.listed and a.source not in given
    }
    swept = dict(
        list(
            {
                n: f
                for n, f in given.items()
                if isinstance(f.value, tuple) and len(f.value) == count
            }.items()
        )[:4]
    )

    def severity(entry: int) -> tuple[int, float]:
        found = _at(step.value, entry) if step.is_check else None
        return WORST_FIRST.index(step.statuses[entry]), (
            found if step.beta else -found
        ) if isinstance(found, float) else 0

    # The swept values name an entry. Only one that has none, or a label too, needs a column.
    names = step.trace.entry_names
    is_named = len(names) == count and not (swept and all(" = " in name for name in names.values()))
    has_names = is_named or not swept
    header: list[Inlines] = [*[[_("Entry")]] * has_names, *([name_of(name)] for name in swept)]
    header += (
        [[name_of("beta")], [name_of("P_f")]]
        if step.beta
        else [[_("Utilisation") if step.utilisation else name_of(step.name)]]
    )
    with_status = set(step.statuses) != {"computed"}
    rows = [
        [
            *[[_.entry_name(names[str(entry)]) if is_named else str(entry + 1)]] * has_names,
            *([_.figure(Figure(_at(f.value, entry), f.unit))] for f in swept.values()),
            *_results(step, entry, _),
            *[[badge(step.statuses[entry], _)]] * with_status,
        ]
        for entry in sorted(sorted(range(count), key=severity)[:_MOST_ROWS])
    ]
    yield Table(
        [*header, *[[_("Status")]] * with_status], rows, numeric=range(is_named, len(header))
    )
    if count > _MOST_ROWS:
        yield Paragraph(
            [
                _(
                    "{shown} of {count} entries, the worst among them; the JSON result holds all.",
                    shown=_MOST_ROWS,
                    count=count,
                )
            ],
            "small",
        )
    if (step.beta or step.utilisation) and 2 < count <= _MOST_POINTS:
        yield Picture(_chart(step, swept))


def _at(values: Entries, entry: int) -> Entry:
    return values[entry] if isinstance(values, tuple) else values


def _results(step: Step, entry: int, _: Language) -> list[Inlines]:
    value, pf, target = (_at(values, entry) for values in (step.value, step.pf, step.target))
    if step.beta:
        if not isinstance(value, float) or not isinstance(pf, float):
            return [["–"], ["–"]]
        return [
            [_.number(index_text(value, target if isinstance(target, float) else None))],
            [_.number(probability_text(pf))],
        ]
    if step.utilisation and isinstance(value, float):
        return [[_.number(utilisation_text(value))]]
    return [[_.figure(Figure(value, step.unit))]]


def _chart(step: Step, swept: Mapping[str, Figure]) -> Chart:
    def numbers(values: Entries) -> list[float | None]:
        return [
            value if isinstance(value := _at(values, entry), float) else None
            for entry in range(len(step.statuses))
        ]

    label, unit, x = phrase("Entry"), "", [float(entry + 1) for entry in range(len(step.statuses))]
    for name, figure in swept.items():
        own = [value for value in numbers(figure.value) if value is not None]
        if len(set(own)) == len(x) and sorted(own) in (own, own[::-1]):
            label, unit, x = name, figure.unit, own
            break
    curves = [
        Curve(
            step.name,
            tuple(x),
            tuple(numbers(step.beta or step.utilisation)),
            "marked" if len(x) < 40 else "line",
        )
    ]
    if step.is_check:
        curves.append(
            Curve(
                phrase("target") if step.beta else phrase("limit"),
                tuple(x),
                tuple(numbers(step.target or 1.0)),
                "limit",
            )
        )
    caption = phrase("Reliability index") if step.beta else phrase("Utilisation against its limit")
    return Chart(caption, tuple(curves), label, unit, "β" if step.beta else "η")
