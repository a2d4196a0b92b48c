"""What `check` and `audit` do."""

import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import Executor
from contextlib import ExitStack, contextmanager
from pathlib import Path

from attrs import frozen

from ..engine.model import Execution
from ..errors import InputError
from ..files import MAX_BYTES, READ
from ..language import language_of
from ..results.result import Result
from ..results.status import Status
from ..sources.documents import Loaded, load, load_text, naming
from ..threads import cores
from .streams import progress_on_a_terminal, say

EXIT_CODES = {Status.PASS: 0, Status.COMPUTED: 0, Status.FAIL: 1, Status.INCOMPLETE: 3}


@frozen(kw_only=True)
class Request:
    """The arguments and options of one `check` or `audit`."""

    file: Path
    json: bool
    reports: list[Path]
    language: str
    over: Path | None
    sheet: str
    out: Path | None
    row: int | None
    allow_run: bool
    scheduler: str | None
    strict: bool
    mapping: Path | None = None
    detail: str | None = None
    layout: Path | None = None


def _is_workbook(request: Request) -> bool:
    from ..auditing.choosing import is_workbook

    return is_workbook(request.file)


def carry_out(request: Request, verifier: Callable[..., Result], *, is_audit: bool = False) -> int:
    """Returns the exit code."""
    _check(request, is_audit)
    if is_audit and _is_workbook(request) and not request.over:
        return _workbook(request, verifier)
    loaded = _loaded(request.file)
    if request.out:
        _spare(request.out, _data_files(loaded))
    if request.over and request.row is None:
        return _inventory(request, loaded, request.over)
    if request.over and request.row is not None:
        from ..inventory.verifying import load_row

        loaded = load_row(
            loaded, request.over, request.sheet, request.row, Execution(request.allow_run)
        )
    read: list[Path] = []
    READ.set(read)
    with _executor(request.scheduler, processes=False) as executor, progress_on_a_terminal():
        result = verifier(
            loaded, allow_run=request.allow_run, executor=executor, strict=request.strict
        )
    for path in (*request.reports, *filter(None, [request.out])):
        _spare(path, read)
    if request.out:
        from .listings import write_listing

        write_listing(result, request.out)
    return _deliver(request, result)


def _workbook(request: Request, verifier: Callable[..., Result]) -> int:
    result = verifier(request.file, strict=request.strict, mapping=request.mapping)
    if request.out:
        from ..report.marked_copy import write_marked_copy

        write_marked_copy(result, request.file, request.out, request.language)
    return _deliver(request, result)


def _deliver(request: Request, result: Result) -> int:
    if request.json:
        print(result.to_json())
    else:
        from .results import print_result

        print_result(result)
    for warning in result.warnings:
        say(f"warning: {warning}")
    if request.out:
        is_a_copy = result.audit and result.audit.sheets
        say(f"{'Marked copy' if is_a_copy else 'Results'} written to {request.out}")
    for path in request.reports:
        result.report(path, language=request.language, detail=request.detail, layout=request.layout)
        say(f"Report written to {path}")
    slipped = result.audit and result.audit.status and result.audit.status.is_slip
    if result.audit and result.audit.sheets:  # The sheet's own verdict does not set the code.
        from ..report.cells import is_clear

        is_complete = is_clear(result, result.audit) if request.strict else result.audit.compared
        return 1 if slipped else 0 if is_complete else 3
    return 1 if slipped else EXIT_CODES[result.status]


def _check(request: Request, is_audit: bool) -> None:
    """Before the work, which can take hours."""
    language_of(request.language)
    whole_table = request.over is not None and request.row is None
    is_book = is_audit and _is_workbook(request) and request.over is None
    if request.mapping and not is_book:
        raise InputError("--map belongs to the audit of a workbook; leave it out")
    if is_book and request.out and request.out.suffix.lower() != request.file.suffix.lower():
        raise InputError(f"the marked copy keeps the format; end its name in {request.file.suffix}")
    rows_out = None if is_book else request.out
    if request.over is None and (request.sheet or request.row is not None):
        raise InputError("--sheet and --row belong to an inventory; add --over TABLE")
    if whole_table and (request.reports or is_audit):
        raise InputError(
            f"{'an audit' if is_audit else 'a report'} is for one structure; add --row with its "
            "row in the table"
        )
    if request.out and request.row is not None:
        raise InputError("--out holds all rows; leave out --row")
    for path in (*request.reports, *filter(None, [request.out])):
        check_output(path, filter(None, (request.file, request.over, request.mapping)))
    if request.reports:
        from ..report import writer_for

        for path in request.reports:
            writer_for(path)
        _check_layout(request)
    elif request.detail or request.layout:
        raise InputError("--detail and --layout belong to a report; add --report OUT")
    if rows_out:
        from ..tables.writing import check_suffix

        check_suffix(rows_out)


def _check_layout(request: Request) -> None:
    from ..report.layout import read_layout

    layout = read_layout(request.layout, request.detail)
    for path in request.reports:
        layout.check_spared(path)


def check_output(path: Path, inputs: Iterable[Path]) -> None:
    """It must lie in a folder that exists, and be none of the inputs."""
    if not path.absolute().parent.is_dir():
        raise InputError(f"cannot write {path}: there is no such folder; create it first")
    _spare(path, inputs)


def _spare(output: Path, inputs: Iterable[Path]) -> None:
    if output.exists() and any(own.exists() and output.samefile(own) for own in inputs):
        raise InputError(f"{output} is an input, and would be lost; name another file")


def _data_files(loaded: Loaded) -> Iterator[Path]:
    for group, key in (("inputs", "file"), ("steps", "by_hand")):
        tables = loaded.document.get(group)
        for table in tables.values() if isinstance(tables, Mapping) else ():
            if isinstance(table, Mapping) and isinstance(table.get(key), str):
                yield loaded.folder / table[key].replace("\\", "/")


def _loaded(file: Path) -> Loaded:
    if str(file) != "-":
        return load(file)
    with naming("standard input"):
        return load_text(sys.stdin.buffer.read(MAX_BYTES), Path(), "standard input")


@contextmanager
def _executor(scheduler: str | None, *, processes: bool) -> Iterator[Executor | None]:
    with ExitStack() as stack:
        if scheduler:
            from ..solvers.cluster import cluster

            yield stack.enter_context(cluster(scheduler, say))
        elif processes and cores() > 1:
            from ..solvers.pool import process_pool

            yield stack.enter_context(process_pool())
        else:
            yield None


def _inventory(request: Request, loaded: Loaded, table: Path) -> int:
    from ..inventory.schema import inventory_json
    from ..inventory.verifying import verify_inventory
    from .inventories import print_inventory

    with _executor(request.scheduler, processes=True) as executor, progress_on_a_terminal():
        inventory = verify_inventory(
            loaded,
            table,
            sheet=request.sheet,
            allow_run=request.allow_run,
            executor=executor,
            strict=request.strict,
        )
    if request.out:
        inventory.write(request.out)
    if request.json:
        print(inventory_json(inventory))
    else:
        print_inventory(inventory, request.file, table, request.sheet)
    for warning in inventory.warnings:
        say(f"warning: {warning}")
    if request.out:
        say(f"Results written to {request.out}")
    return EXIT_CODES[inventory.status]
