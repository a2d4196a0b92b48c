"""What `compare` does, and a comparison on the terminal."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from ..compare_files import compare
from ..comparing.rows import MOST_EXPLAINED
from ..language import Language, language_of
from ..report import writer_for
from ..report.comparison import cause_texts, changes_first, labels, measure_texts
from ..results.comparison import Compared, Difference, Standing
from .console import STYLES, console, table, text
from .streams import progress_on_a_terminal, say
from .verifying import EXIT_CODES, check_output

_MOST_LISTED = 40
_MOST_EXPLAINED = 12
_MOST_DOUBTS = 10
_ENGLISH = Language("en")


def carry_out_comparison(
    file: Path,
    other: Path | None,
    options: Mapping[str, Any],
    as_json: bool,
    reports: Sequence[Path],
    language: str,
) -> int:
    """Returns the exit code of the second side."""
    language_of(language)
    for path in reports:
        check_output(path, filter(None, (file, other, options["over"])))
        writer_for(path)
    with progress_on_a_terminal():
        comparison = compare(file, other, **options)
    if as_json:
        print(comparison.to_json())
    else:
        print_comparison(comparison)
    for warning in comparison.warnings:
        say(f"warning: {warning}")
    for path in reports:
        comparison.report(path, language=language)
        say(f"Report written to {path}")
    return EXIT_CODES[comparison.second.status]


def _name(one: Difference) -> str:
    return one.name if one.row is None else f"{one.row}: {one.name}".removesuffix(": ")


def _cells(standing: Standing | None, measure: str) -> list[Any]:
    status = standing.status if standing else ""
    governing = f" ({standing.governing})" if standing and standing.governing else ""
    return [
        text(measure),
        text(status + governing, STYLES.get(status, "")),
    ]


def print_comparison(compared: Compared) -> None:
    """The checks of both sides, those whose verdict changes first."""
    out, names, ordered = console(), labels(compared, _ENGLISH), changes_first(compared)
    if compared.title:
        out.print(text(compared.title, "bold"), end="\n\n")
    subject = "row" if compared.inventory else "check"
    overview = table(subject, names[0], "", names[1], "", "verdict", right=names)
    for one in ordered[:_MOST_LISTED]:
        mark = text("CHANGES" * one.changes_verdict, "bold")
        first, second = map(_cells, (one.first, one.second), measure_texts(one, _ENGLISH))
        overview.add_row(text(_name(one)), *first, *second, mark)
    out.print(overview)
    if more := len(ordered[_MOST_LISTED:]):
        out.print(text(f"and {more} more, in the report and the JSON"))
    _print_reasons(ordered[:_MOST_LISTED], names)
    _print_causes(compared, [one for one in ordered if one.causes])
    out.print()
    for side, name in zip((compared.first, compared.second), names, strict=True):
        for doubt in side.doubts[:_MOST_DOUBTS]:
            style = "" if doubt.accepted else "yellow"
            out.print(text(f"{name}: doubt {doubt}", style), soft_wrap=True)
        if more := len(side.doubts[_MOST_DOUBTS:]):
            out.print(text(f"{name}: and {more} more doubts"))
        if gaps := dict.fromkeys(gap.subject for gap in side.not_covered):
            out.print(text(f"{name}: not covered: {'; '.join(gaps)}"), soft_wrap=True)
        if count := len(side.unconfirmed):
            out.print(text(f"{name}: unconfirmed: {count}, listed in the report and the JSON"))
    out.print(text(f"Verdicts that change: {len(compared.changed)} of {len(ordered)}", "bold"))
    for side, name in zip((compared.first, compared.second), names, strict=True):
        style = STYLES.get(side.status, "bold")
        out.print(text(f"Result, {name}: {side.status.upper()}", style), soft_wrap=True)


def _print_reasons(listed: Sequence[Difference], names: Sequence[str]) -> None:
    """Why a side has no verdict, each reason once."""
    reasons: dict[str, list[str]] = {}
    for one in listed:
        for name, standing in zip(names, (one.first, one.second), strict=True):
            if standing and standing.reason and not standing.reason.startswith("open doubt"):
                reasons.setdefault(f"{name}: {standing.reason}", []).append(_name(one))
    for reason, concerned in reasons.items():
        console().print(text(f"{reason} ({', '.join(concerned)})"), soft_wrap=True)


def _print_causes(compared: Compared, explained: Sequence[Difference]) -> None:
    out = console()
    for one in explained[:_MOST_EXPLAINED]:
        out.print(text(f"\nWhy {'row ' * (one.row is not None)}{_name(one)} differs:", "bold"))
        for cause in one.causes:
            place = ": ".join(filter(None, (cause.at, cause.name)))
            out.print(
                text(f"  {place}: {' -> '.join(cause_texts(cause, _ENGLISH))}"), soft_wrap=True
            )
    if more := len(explained[_MOST_EXPLAINED:]):
        out.print(text(f"\nThe causes of {more} more are in the report and the JSON."))
    if compared.inventory:
        out.print(
            text(
                f"\nCauses are sought for the first {MOST_EXPLAINED} rows that change their "
                "verdict. Add --row N for all checks of any row."
            ),
            soft_wrap=True,
        )
