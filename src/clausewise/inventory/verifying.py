"""One verification over a table of structures."""

from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import Executor, as_completed
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
from attrs import evolve, frozen

from ..clause.trace import Message
from ..engine.doubts import unused_inputs
from ..engine.model import Execution, Scope
from ..errors import InputError
from ..progress import report_progress
from ..results.status import WORST_FIRST, Status, overall
from ..sources.documents import Loaded, Source, load, naming
from ..sources.verifying import evaluated
from ..tables.writing import Written, write_table
from .characteristic import Stated, outdated_values, stated_values
from .given_cells import given_columns
from .offered import name_of, names_in
from .reading import read_inventory_table
from .rows import BAD_INPUT, RowResult, row_results, takes_arrays
from .table import InventoryTable

_ROWS_A_TASK = 8


@frozen(eq=False)
class Inventory:
    """`rows` are in the table's order."""

    rows: Sequence[RowResult]
    replaced: Mapping[str, str]  # the heading of each input's column
    warnings: Sequence[Message]
    _table: InventoryTable

    @property
    def status(self) -> Status:
        """A bad row is one that is not checked."""
        unchecked = {BAD_INPUT, Status.INCOMPLETE}
        return overall(
            Status.NOT_CHECKED if s in unchecked else Status(s)
            for s in {row.status for row in self.rows}
        )

    @property
    def description(self) -> str:
        """What was taken for the table's header, its inputs with their units, and its data."""
        table = self._table
        columns = ", ".join(map(table.heading_with_unit, table.columns))
        sheet = f"sheet {table.sheet.name}, " * bool(table.sheet.name)
        return (
            f"{columns}; {sheet}header in row {table.header + 1}; data in rows "
            f"{table.rows[0] + 1} to {table.rows[-1] + 1}"
        )

    def __bool__(self) -> bool:
        """Only a pass is true."""
        return self.status is Status.PASS

    def worst_first(self) -> list[RowResult]:
        """By status, and then by how close the governing check is to failing."""
        ranks = (Status.FAIL, BAD_INPUT, *WORST_FIRST[1:])
        return sorted(self.rows, key=lambda row: (ranks.index(row.status), -row.severity))

    def label(self, row: RowResult) -> str:
        """The first cell that replaces no input."""
        return self._table.label(row.row - 1)

    def write(self, path: str | PathLike[str]) -> None:
        """The table as it was read, with the results in further columns."""
        table = self._table
        ratings = list(dict.fromkeys(name for row in self.rows for name in row.ratings))
        ours = [
            "status",
            "governing check",
            "utilisation",
            *["beta"] * any(row.beta is not None for row in self.rows),
            *(f"{name} [t]" for name in ratings),
            "reason",
            "warning",
            *["other warnings"] * any(row.other_warnings for row in self.rows),
            *["doubts"] * any(row.doubts for row in self.rows),
        ]
        width = max(len(table.sheet.rows[number]) for number in (table.header, *table.rows))
        given = list(map(table.heading_with_unit, range(width)))
        lines: list[list[Written]] = [
            [*(f"{name} (given)" if name.casefold() in ours else name for name in given), *ours]
        ]
        columns = given_columns(table, width, typed=Path(path).suffix.lower() == ".xlsx")
        by_row = dict(zip(table.rows, zip(*columns, strict=True), strict=True))
        for row in self.rows:
            measures = [row.utilisation, row.beta] if "beta" in ours else [row.utilisation]
            lines.append(
                [
                    *by_row[row.row - 1],
                    str(row.status),
                    row.governing,
                    *measures,
                    *map(row.ratings.get, ratings),
                    row.reason,
                    row.warning,
                    *[" | ".join(row.other_warnings)] * ("other warnings" in ours),
                    *["; ".join(map(str, row.doubts))] * ("doubts" in ours),
                ]
            )
        separator = table.sheet.separator if table.sheet.separator in (";", "|") else ","
        write_table(
            Path(path), lines, separator, "," if table.decimal == "," and separator != "," else "."
        )


@frozen
class _Job:
    """What each row is verified under, on whichever worker."""

    execution: Execution
    stated: Mapping[str, Stated]


def verify_inventory(
    source: Source,
    table: str | PathLike[str],
    *,
    sheet: str = "",
    allow_run: bool = False,
    executor: Executor | None = None,
    strict: bool = False,
) -> Inventory:
    """Verify a file for each row of a table whose columns replace the inputs of the same name.

    Rows are evaluated as arrays where the steps allow it, and else one by one on the `executor`.
    With `strict` an open doubt makes its row incomplete, as it does in any file of format 2.
    """
    loaded, execution = load(source), Execution(allow_run, strict=strict)
    checked, read = _read(loaded, Path(table), sheet, execution)
    sound = np.array([p for p in range(len(read.rows)) if p not in read.faults], dtype=int)
    changed = {target.name for target in read.columns.values()}
    job = _Job(execution, stated_values(checked, read.columns.values()))
    if takes_arrays(checked, changed):
        results = list(_by_arrays(loaded, read, sound, job))
    else:
        results = _one_by_one(loaded, read, sound, job, executor)
    results += [
        RowResult(read.rows[position] + 1, BAD_INPUT, reason=fault)
        for position, fault in read.faults.items()
    ]
    headings = {
        name_of(target): str(read.sheet.rows[read.header][column])
        for column, target in read.columns.items()
    }
    return Inventory(
        sorted(results, key=lambda row: row.row),
        headings,
        [*checked.model.warnings, *unused_inputs(checked), *read.warnings],
        read,
    )


def load_row(source: Source, table: Path, sheet: str, row: int, execution: Execution) -> Loaded:
    """The file with the values of one row, numbered as a spreadsheet does."""
    loaded = load(source)
    checked, read = _read(loaded, table, sheet, execution)
    with naming(f"{table}: row {row}"):
        if row - 1 not in read.rows:
            raise InputError(
                f"there is no such structure; name a row from {read.rows[0] + 1} to "
                f"{read.rows[-1] + 1}"
            )
        if (position := read.rows.index(row - 1)) in read.faults:
            raise InputError(read.faults[position])
    changed = _with_rows(loaded, read, position)
    stated = stated_values(checked, read.columns.values())
    outdated = list(
        outdated_values(evaluated(changed, execution, dry=True), stated) if stated else ()
    )
    if contradicted := [str(each.text) for each in outdated if np.any(each.is_contradicted)]:
        raise InputError(*contradicted).at(f"{table}: row {row}")
    label = read.label(row - 1)
    title = ": ".join(
        filter(
            None, [str(loaded.document.get("title", "")), f"{label} ({table.name}, {row})".strip()]
        )
    )
    return evolve(
        changed,
        document={**changed.document, "title": title},
        warnings=[*loaded.warnings, *read.warnings],
        suspicions=[*changed.suspicions, *((each.name, each.suspicion) for each in outdated)],
    )


def _read(
    loaded: Loaded, table: Path, sheet: str, execution: Execution
) -> tuple[Scope, InventoryTable]:
    scope = evaluated(loaded, execution, dry=True)
    names = names_in(loaded, scope)
    with naming(str(table)):
        return scope, read_inventory_table(table, sheet, names, loaded.document.get("decimal"))


def _with_rows(loaded: Loaded, table: InventoryTable, positions: Any) -> Loaded:
    # A claim belongs to one calculation, and not to each row.
    steps = {
        name: {
            key: value for key, value in step.items() if key != "claimed" or not np.ndim(positions)
        }
        for name, step in loaded.document["steps"].items()
    }
    return evolve(
        loaded,
        document={
            **loaded.document,
            "steps": steps,
            "inputs": table.inputs(loaded.document["inputs"], positions),
        },
        suspicions=table.suspicions(),
    )


def _by_arrays(
    loaded: Loaded, table: InventoryTable, positions: Any, job: _Job
) -> Iterator[RowResult]:
    """A row that a step refuses is found by halving, so that it spoils no other."""
    numbers = [table.rows[position] + 1 for position in positions]
    if len(positions) < 2:
        yield from _verify_rows(
            [(number, _with_rows(loaded, table, positions[0])) for number in numbers], job
        )
        return
    try:
        scope = evaluated(_with_rows(loaded, table, positions), job.execution, describe=False)
    except InputError:
        for half in np.array_split(positions, 2):
            yield from _by_arrays(loaded, table, half, job)
    else:
        yield from row_results(scope, numbers, job.stated)


def _verify_rows(rows: Sequence[tuple[int, Loaded]], job: _Job) -> list[RowResult]:
    results = []
    for number, loaded in rows:
        try:
            scope = evaluated(loaded, job.execution, describe=False)
            results += row_results(scope, [number], job.stated)
        except InputError as error:
            problems = (problem.removeprefix(f"{loaded.name}: ") for problem in error.problems)
            results.append(RowResult(number, BAD_INPUT, reason="; ".join(problems)))
    return results


def _one_by_one(
    loaded: Loaded,
    table: InventoryTable,
    positions: Any,
    job: _Job,
    executor: Executor | None,
) -> list[RowResult]:
    rows = [
        (table.rows[position] + 1, _with_rows(loaded, table, position)) for position in positions
    ]
    size = max(1, min(_ROWS_A_TASK, len(rows) // 16))
    tasks = [rows[first : first + size] for first in range(0, len(rows), size)]
    results: list[RowResult] = []
    if executor is None or len(rows) < 4:
        for task in tasks:
            results += _verify_rows(task, job)
            report_progress("rows", len(results), len(rows))
        return results
    futures = {executor.submit(_verify_rows, task, job): task for task in tasks}
    try:
        for future in as_completed(futures):
            try:
                results += future.result()
            except Exception as error:  # Whatever the executor says of a task that it lost.
                results += [
                    RowResult(number, Status.INCOMPLETE, reason=f"the worker failed: {error!r}")
                    for number, _ in futures[future]
                ]
            report_progress("rows", len(results), len(rows))
    finally:
        for future in futures:
            future.cancel()
    return results
