"""A clause's page in the catalogue, and in a notebook."""

from collections.abc import Iterator

from ..clause.description import BASIS_MEANINGS, Formula, describe
from ..clause.working import AnyClause
from ..expression.boxes import Operator, row
from ..expression.parse import parse
from ..expression.typeset import symbol, typeset
from .document import Block, Bullets, Equation, Heading, Inlines, Math, Paragraph, Strong, Table
from .words import name_of


def clause_blocks(clause: AnyClause, anchor: str = "clause") -> Iterator[Block]:
    """Its heading, remarks, parameters and formulas."""
    about = describe(clause)
    yield Heading(2, [f"{about.reference}: {about.title}"], anchor)
    if about.remarks:
        yield Paragraph([about.remarks])
    for formula in about.formulas:
        if formula.symbol and formula.is_arithmetic:
            sides = symbol(formula.symbol), row(Operator("="), typeset(parse(formula.text)))
            yield Equation(sides, [f"if {formula.when}"] * bool(formula.when))
        elif formula.symbol:
            yield Paragraph([name_of(formula.symbol), f": {formula.text}", *_when(formula)])
    if about.gives == "check":
        yield Paragraph(["Passes if ", name_of(about.symbol), " ≤ 1."])
    if about.empirical:
        yield Paragraph(["Empirical: computed in N, mm and MPa, whatever units are given."])
    rows: list[list[Inlines]] = [
        [[p.name], [p.meaning], [p.accepts], [p.range], [p.if_left_out]] for p in about.parameters
    ]
    yield Table([["Parameter"], ["Meaning"], ["Takes"], ["Range"], ["Default"]], rows)
    limits: list[Inlines] = [
        [
            Math(typeset(parse(f.text))) if f.is_arithmetic else f.text,
            *_when(f),
            f": {f.reason}" if f.reason else "",
        ]
        for f in about.formulas
        if not f.symbol
    ]
    if limits:
        yield Bullets(limits)
    yield Paragraph([Strong("Basis:"), f" {BASIS_MEANINGS[about.basis]}."])
    yield from (Paragraph([Strong("Erratum:"), f" {erratum}"]) for erratum in about.errata)


def _when(formula: Formula) -> Inlines:
    return [f", if {formula.when}"] if formula.when else []
