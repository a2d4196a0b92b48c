"""A result to a document."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import date

from attrs import evolve

from ..language import Language
from ..results.group import in_groups
from ..results.result import Result
from .document import Block, Document, Heading, Paragraph, Picture
from .foundations import basis, inputs
from .layout import Layout
from .naming import finished, is_named_by_a_set
from .plots import can_plot
from .selection import worked_steps
from .steps import Stated, step_blocks
from .summary import signatures, slips, title_block, verdict
from .workbook import coverage, workbook_document

# A file's own date must not change from one writing to the next.
_UNDATED = date(2000, 1, 1)


def compose(result: Result, _: Language, layout: Layout | None = None) -> Document:
    """The whole report: the first page, the inputs, the calculation and what it rests on."""
    layout = layout or Layout()
    _ = evolve(_, names=frozenset(name for name, own in result.inputs.items() if own.figures))
    if result.audit and result.audit.sheets:
        layout.check_places([])
        document = workbook_document(result, result.audit, _UNDATED, _)
        closing = [*slips(result, _), *coverage(_), signatures(result, _)]
        document = evolve(document, opening=[*document.opening, *closing])
    else:
        layout.check_places([step.name for step in in_groups(result)])
        document = _verification(result, layout, _)
    body = [*layout.blocks_at("start"), *document.body, *layout.blocks_at("end")]
    anchors = {block.anchor for block in (*document.opening, *body) if isinstance(block, Heading)}
    return evolve(
        document,
        opening=finished(document.opening, result, anchors, _),
        body=finished(body, result, anchors, _),
        logo=layout.logo,
        template=layout.template,
    )


def _verification(result: Result, layout: Layout, _: Language) -> Document:
    anchors = {name: f"step-{number}" for number, name in enumerate(result.steps, 1)}
    body = [
        *inputs(result, _),
        *_calculation(result, layout, anchors, _),
        *basis(result, anchors, _),
    ]
    try:
        dated = date.fromisoformat(result.project.get("date", "")[:10])
    except ValueError:
        dated = _UNDATED
    return Document(
        title=result.title or _("Verification"),
        language=_,
        opening=[*title_block(result, _), *verdict(result, anchors, _)],
        body=with_pictures_if_possible(body, _),
        footer=f"clausewise {result.version} · {result.inputs_hash[:16]}",
        author=result.project.get("author", ""),
        date=dated,
    )


def with_pictures_if_possible(blocks: Iterable[Block], _: Language) -> list[Block]:
    """Without matplotlib, a line that names the missing extra stands for a picture."""
    absent = Paragraph(
        [_('A chart is left out. For charts, run: pip install "clausewise[reports]"')], "small"
    )
    plots = can_plot()
    found: list[Block] = []
    drawn: set[Picture] = set()
    for block in blocks:
        # Steps that differ only in their method would repeat a chart.
        if not isinstance(block, Picture):
            found.append(block)
        elif block not in drawn:
            drawn.add(block)
            found.append(block if plots else absent)
    return found


def _calculation(
    result: Result, layout: Layout, anchors: Mapping[str, str], _: Language
) -> Iterator[Block]:
    yield Heading(1, [_("Calculation")], "calculation")
    steps = list(in_groups(result))
    # A step that the user has written about is never left out.
    worked = {step.name for step in worked_steps(result, layout.detail)}
    worked |= {insert.at for insert in layout.inserts}
    if count := sum(step.name not in worked for step in steps):
        text = _(
            "Steps whose working is left out: {count}. The report in full detail has them.",
            count=str(count),
        )
        yield Paragraph([text], "small")
    heading, stated = "", Stated()
    for step in (step for step in steps if step.name in worked):
        # A formula under `with` stands before its step, and under that step's heading.
        own = step.heading or (
            result.steps[step.group].heading
            if step.group in result.steps and result.steps[step.group].kind != "checks"
            else ""
        )
        if own and own != heading:
            heading = own
            # A set of checks writes its headings and notes in English.
            shown = _.word(heading) if step.group else heading
            yield Heading(2, [shown], f"heading-{anchors[step.name]}")
        yield from step_blocks(
            step, result.inputs, anchors, _, stated, is_named_by_a_set(step.name, result)
        )
        if step.name not in ("start", "end"):
            yield from layout.blocks_at(step.name)
