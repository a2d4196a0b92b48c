"""The commands and their options."""

import gc
import json
import os
import sys
from pathlib import Path
from typing import Annotated

import typer

from ..clause.catalogue import loading_faults, lookup
from ..clause.choices import choose
from ..engine.recording import version
from ..errors import InputError
from ..results.result import FORMAT
from ..results.serial import to_json
from ..sources.verifying import verify
from .ending import outlast_closed_pipes, unwind_on_signals
from .streams import say
from .verifying import Request, carry_out

BAD_INPUT = 2
_MOST_PROBLEMS = 100

app = typer.Typer(
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    no_args_is_help=True,
    context_settings={"help_option_names": ["-h", "--help"]},
)

Json = Annotated[bool, typer.Option("--json", help="Print JSON instead of a table.")]
Reports = Annotated[
    list[Path] | None,
    typer.Option(metavar="OUT", help="Write a report: .html, .pdf, .docx or .md."),
]
ReportLanguage = Annotated[str, typer.Option(metavar="en|cs", help="The language of the report.")]


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"clausewise {version()}")
        raise typer.Exit


@app.callback()
def _about(
    _: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    """Verify structures against standards, clause by clause."""


@app.command(
    "audit",
    help="Hold a workbook against the standards, or compare claimed values with recomputed ones. "
    "Exit 1 on a slip; 3 if no cell of a workbook was compared with a clause.",
)
@app.command(
    "check", help="Verify a file. Exit 0: pass or computed; 1: fail; 2: bad input; 3: incomplete."
)
def _verify(
    context: typer.Context,
    file: Annotated[
        Path,
        typer.Argument(
            metavar="FILE",
            help="A verification file, or - for standard input; for audit also xlsx, xlsm or ods.",
        ),
    ],
    as_json: Json = False,
    report: Reports = None,
    language: ReportLanguage = "en",
    detail: Annotated[
        str | None,
        typer.Option(metavar="summary|governing|full", help="How much the report works out."),
    ] = None,
    layout: Annotated[
        Path | None,
        typer.Option(metavar="TOML", help="The report's logo, own paragraphs and Word template."),
    ] = None,
    over: Annotated[
        Path | None, typer.Option(metavar="TABLE", help="Verify each row of an inventory.")
    ] = None,
    sheet: Annotated[
        str, typer.Option(metavar="NAME", help="The inventory's sheet, if several fit.")
    ] = "",
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="RESULTS",
            help="Write the results of the rows or members (.csv or .xlsx), or the marked copy of "
            "an audited workbook.",
        ),
    ] = None,
    row: Annotated[
        int | None,
        typer.Option(metavar="N", help="Verify this row alone, as a spreadsheet numbers it."),
    ] = None,
    allow_run: Annotated[
        bool, typer.Option("--allow-run", help="Let the file start programs.")
    ] = False,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run expensive work on this dask cluster.")
    ] = None,
    strict: Annotated[
        bool,
        typer.Option(
            "--strict",
            help="Let an open doubt make the result incomplete. For a workbook, exit 3 on a "
            "suspected or latent slip, or a cell that was not checked.",
        ),
    ] = False,
    mapping: Annotated[
        Path | None,
        typer.Option("--map", metavar="TOML", help="Name the clauses of a workbook's cells."),
    ] = None,
) -> None:
    request = Request(
        file=file,
        json=as_json,
        reports=report or [],
        language=language,
        over=over,
        sheet=sheet,
        out=out,
        row=row,
        allow_run=allow_run,
        scheduler=scheduler,
        strict=strict,
        mapping=mapping,
        detail=detail,
        layout=layout,
    )
    is_audit = context.info_name == "audit"
    if not is_audit:
        raise typer.Exit(carry_out(request, verify))
    from ..auditing import audit

    raise typer.Exit(carry_out(request, audit, is_audit=True))


@app.command()
def compare(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A verification file.")],
    other: Annotated[
        Path | None, typer.Argument(metavar="[OTHER]", help="A second file to compare it with.")
    ] = None,
    generation: Annotated[
        int | None, typer.Option(metavar="1|2", help="Compare with this generation of Eurocodes.")
    ] = None,
    annex: Annotated[
        str | None, typer.Option(metavar="CODE", help="Compare with this national annex.")
    ] = None,
    as_json: Json = False,
    report: Reports = None,
    language: ReportLanguage = "en",
    over: Annotated[
        Path | None, typer.Option(metavar="TABLE", help="Compare each row of an inventory.")
    ] = None,
    sheet: Annotated[
        str, typer.Option(metavar="NAME", help="The inventory's sheet, if several fit.")
    ] = "",
    row: Annotated[
        int | None,
        typer.Option(metavar="N", help="Compare this row alone, as a spreadsheet numbers it."),
    ] = None,
    allow_run: Annotated[
        bool, typer.Option("--allow-run", help="Let the files start programs.")
    ] = False,
    strict: Annotated[
        bool, typer.Option("--strict", help="Let an open doubt make a result incomplete.")
    ] = False,
) -> None:
    """Show what another generation, annex or file changes, and why. Exit as check on the second."""
    from .comparisons import carry_out_comparison

    given = {"generation": generation, "national_annex": annex, "over": over, "sheet": sheet}
    given |= {"row": row, "allow_run": allow_run, "strict": strict}
    raise typer.Exit(carry_out_comparison(file, other, given, as_json, report or [], language))


@app.command()
def clauses(
    words: Annotated[list[str] | None, typer.Argument(metavar="[WORDS]")] = None,
    as_json: Json = False,
) -> None:
    """List the clauses, or those that match all the words, in English or Czech."""
    from ..clause.description import describe
    from .clauses import print_clauses, search

    found = search(" ".join(words or []))
    if as_json:
        print(to_json({"format": FORMAT, "clauses": list(map(describe, found))}))
    else:
        print_clauses(found)
    for fault in loading_faults():
        say(f"warning: {fault}")


@app.command()
def explain(reference: Annotated[list[str], typer.Argument(metavar="REFERENCE")]) -> None:
    """Show a clause's formula, parameters, range and basis, or the keys of a set of checks."""
    from .clauses import print_explanation, print_set

    if not print_set(name := " ".join(reference)):
        print_explanation(lookup(name))


@app.command()
def annex(
    name: Annotated[str | None, typer.Argument(metavar="[CODE|FILE]")] = None,
    structure: Annotated[
        str | None,
        typer.Option(metavar="TYPE", help="Left out, a building and a road bridge are shown."),
    ] = None,
    as_json: Json = False,
) -> None:
    """Show what a national annex sets, adopts and lacks; with no name, list the annexes."""
    from ..clause.annex import STRUCTURES, find_annex, installed_annexes
    from ..clause.annex_survey import survey
    from .annexes import print_annexes, print_survey

    if name is None:
        if as_json:
            print(to_json({"format": FORMAT, "annexes": list(installed_annexes())}))
        else:
            print_annexes()
        return
    found = find_annex(name)
    shown = [choose(structure, STRUCTURES, "structure")] if structure else STRUCTURES[:2]
    if as_json:
        choices = [choice for one in shown for choice in survey(found, one)]
        print(to_json({"format": FORMAT, "annex": found.code, "choices": choices}))
    else:
        for one in shown:
            print_survey(found, one, list(survey(found, one)))


@app.command()
def init(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="Without a suffix, it gets that of the example.")
    ] = Path("verification"),
    example: Annotated[
        str,
        typer.Option(
            metavar="NAME", help="bridge, section, blank, workbook, or an example's name."
        ),
    ] = "blank",
) -> None:
    """Write a file to start from: a bridge, a section, a blank one or a workbook to audit."""
    from .starting import what_next, write_example

    written = write_example(file, example)
    print(f"Wrote {', '.join(map(str, written))}. {what_next(written[0])}")
    if example == "blank":
        print("To describe a whole bridge or a section instead, add --example bridge or section.")


@app.command()
def schema(
    which: Annotated[
        str | None, typer.Argument(metavar="[file|result|inventory|comparison]")
    ] = None,
) -> None:
    """Print the JSON Schema of the file, or of the JSON that a command prints; or all four."""
    from ..comparing.schema import comparison_schema
    from ..inventory.schema import inventory_schema
    from ..sources.schema import file_schema, result_schema

    schemas = {"file": file_schema(), "result": result_schema(), "inventory": inventory_schema()}
    schemas["comparison"] = comparison_schema()
    print(json.dumps(schemas[choose(which, schemas, "schema")] if which else schemas, indent=1))


def _collect_garbage_seldom() -> None:
    """Nearly all that the command builds lives to its end, so searching it often is in vain."""
    gc.freeze()
    gc.set_threshold(10_000)


def main() -> None:
    """Runs the command. Bad input ends in its messages and an exit code, with no traceback."""
    outlast_closed_pipes()
    unwind_on_signals()
    _collect_garbage_seldom()
    try:
        app(prog_name="clausewise")
    except InputError as error:
        for problem in error.problems[:_MOST_PROBLEMS]:
            say(f"error: {problem}")
        if rest := error.problems[_MOST_PROBLEMS:]:
            say(f"... and {len(rest)} more")
        sys.exit(BAD_INPUT)
    except Exception as error:
        if os.environ.get("CLAUSEWISE_DEBUG"):
            raise
        # Python's own exit code for a crash is 1, which here means that a check failed.
        say(
            f"error: clausewise failed ({type(error).__name__}: {error}), and nothing is verified. "
            "Please report this; CLAUSEWISE_DEBUG=1 shows where it happened."
        )
        sys.exit(BAD_INPUT)
