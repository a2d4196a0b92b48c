"""The catalogue on the terminal."""

import inspect
from collections.abc import Sequence

from ..clause.catalogue import catalogue, check_sets
from ..clause.choices import plain
from ..clause.description import BASIS_MEANINGS, describe
from ..clause.working import AnyClause
from ..language import LANGUAGES, language_of
from ..tables.sheet import folded
from .console import console, table, text


def search(words: str) -> list[AnyClause]:
    """The clauses whose reference or title has all the words, in any language."""

    def matches(clause: AnyClause, code: str) -> bool:
        about = folded(f"{clause.reference} {language_of(code).word(clause.title)}")
        return all(word in about for word in folded(words).split())

    return catalogue(words) or [
        clause for clause in catalogue() if any(matches(clause, code) for code in LANGUAGES)
    ]


def print_clauses(clauses: Sequence[AnyClause]) -> None:
    """One row for each clause."""
    listed = table("reference", "title", "symbol", "basis")
    for clause in clauses:
        basis = clause.basis + (", erratum" if clause.errata else "")
        listed.add_row(*map(text, (clause.reference, clause.title, clause.symbol, basis)))
    console().print(listed if clauses else "No clause matches all of these words; try fewer.")


def print_set(name: str) -> bool:
    """The keys of a set of checks. False if there is no set of this name."""
    found = next((one for one in check_sets().values() if plain(one.name) == plain(name)), None)
    if found:
        lines = [
            f'checks = "{found.name}"',
            inspect.getdoc(found.planner) or "",
            f"\n`with` needs: {', '.join(found.required)}",
            f"It may have: {', '.join(found.optional)}",
        ]
        console().print(text("\n".join(lines)))
    return bool(found)


def print_explanation(clause: AnyClause) -> None:
    """A clause's parameters, formulas and range, and a step to paste."""
    about, out = describe(clause), console()

    def section(heading: str, lines: Sequence[str]) -> None:
        if lines:
            out.print(text(f"\n{heading}", "bold"))
            out.print(text("\n".join(f"  {line}" for line in lines)), soft_wrap=True)

    out.print(text(f"{about.reference}: {about.title}", "bold"))
    out.print(text(f"{about.standard}, edition {about.edition}. {about.remarks}"), soft_wrap=True)
    formulas, limits = [], []
    for formula in about.formulas:
        when = f"    if {formula.when}" if formula.when else ""
        if not formula.symbol:
            limits.append(
                f"{formula.text}{when}" + (f"    ({formula.reason})" if formula.reason else "")
            )
        else:
            formulas.append(
                f"{formula.symbol}{' =' if formula.is_arithmetic else ':'} {formula.text}{when}"
            )
    if about.gives == "check":
        formulas.append(f"passes if {about.symbol} <= 1")
    if about.empirical:
        formulas.append("empirical: computed in N, mm and MPa, whatever units are given")
    section("Formula", formulas)
    section("Role of the result", [about.role] if about.role else [])
    parameters = table("parameter", "meaning", "takes", "default", "role", "plausible")
    for p in about.parameters:
        cells = p.name, p.meaning, p.accepts, p.if_left_out, p.role, p.plausible
        parameters.add_row(*map(text, cells))
    out.print()
    out.print(parameters)
    ranges = ", ".join(p.range for p in about.parameters if p.range)
    section("Range", [*limits, ranges] if ranges else limits)
    section(
        "Basis", [f"{about.basis}: {BASIS_MEANINGS[about.basis].removeprefix('unconfirmed: ')}"]
    )
    section("Errata", about.errata)
    out.print(text("\nA step to paste", "bold"))
    out.print(text(about.step), soft_wrap=True)
