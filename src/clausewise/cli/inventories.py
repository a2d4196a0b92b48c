"""An inventory on the terminal."""

from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TypeVar

from ..inventory.verifying import Inventory
from ..units.printing import index_text, utilisation_text
from .console import STYLES, console, table, text

_SHOWN = 15
_Remark = TypeVar("_Remark")


def print_inventory(inventory: Inventory, file: Path, source: Path, sheet: str) -> None:
    """The worst rows, the commonest remarks, and the command for a row's report."""
    out, rows = console(), inventory.worst_first()
    out.print(text(f"Inputs from the table: {inventory.description}\n"), soft_wrap=True)
    worst = table(
        "row",
        "structure",
        "status",
        "governing check",
        "utilisation",
        "reason",
        right=("row", "utilisation"),
    )
    for row in rows[:_SHOWN]:
        measure = "" if row.beta is None else f"beta {index_text(row.beta)}"
        measure = measure if row.utilisation is None else utilisation_text(row.utilisation)
        cells = (row.governing or "", measure, row.reason)
        worst.add_row(
            text(row.row),
            text(inventory.label(row)),
            text(row.status, STYLES.get(row.status, "")),
            *map(text, cells),
        )
    out.print(worst)
    counts = ", ".join(
        f"{status} {count}" for status, count in Counter(row.status for row in rows).items()
    )
    out.print(text(f"\n{len(rows)} rows, the worst first: {counts}" if rows[1:] else ""))
    warnings = ((row.row, one) for row in rows for one in (row.warning, *row.other_warnings) if one)
    for warning, where in _commonest(warnings):
        out.print(text(f"{where}: warning: {warning}"), soft_wrap=True)
    for doubt, where in _commonest((row.row, doubt) for row in rows for doubt in row.doubts):
        out.print(
            text(f"{where}: doubt {doubt}", "" if doubt.accepted else "yellow"), soft_wrap=True
        )
    words = [file, "--over", source, *(["--sheet", sheet] if sheet else []), "--row", rows[0].row]
    arguments = " ".join(f'"{word}"' if " " in str(word) else str(word) for word in words)
    out.print(
        text(f"A row's report: clausewise check {arguments} --report row.html"),
        soft_wrap=True,
    )
    out.print(text(f"Result: {inventory.status.upper()}", STYLES.get(inventory.status, "bold")))


def _commonest(remarks: Iterable[tuple[int, _Remark]]) -> Iterator[tuple[_Remark, str]]:
    """The remarks that most rows have, each with the words for those rows."""
    rows: dict[_Remark, list[int]] = {}
    for row, remark in remarks:
        rows.setdefault(remark, []).append(row)
    for remark in sorted(rows, key=lambda remark: -len(rows[remark]))[:_SHOWN]:
        first, *others = rows[remark]
        yield remark, f"row {first}" + f" and {len(others)} more" * bool(others)
