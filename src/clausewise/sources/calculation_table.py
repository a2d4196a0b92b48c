"""A calculation kept as a table, a row for each line, as the content of a verification file."""

import re
from collections.abc import Mapping, Sequence
from decimal import Decimal
from pathlib import Path
from typing import Any

from ..clause.catalogue import names_a_standard
from ..clause.trace import Message, message
from ..errors import InputError, quoted
from ..results.result import FORMAT
from ..steps.table_warnings import sheet_warnings
from ..tables.cells import check_calculated, decimal_mark_of_mixed
from ..tables.delimited import Search
from ..tables.opening import open_sheet
from ..tables.sheet import Cell, folded, place
from ..units.number import starts_with_number

_COLUMNS = {
    "name": "name, symbol, step, nazev, znacka, oznaceni, velicina",
    "clause": "clause, reference, clanek, ustanoveni",
    "formula": "formula, expression, clause or formula, formula or clause, clause/formula, "
    "formula/clause, vzorec, vztah",
    "with": "with, arguments, parameters, parametry",
    "claimed": "claimed, claimed value, claim, result, vysledek, uvedeno",
    "value": "value, input, hodnota",
    "unit": "unit, units, jednotka, jednotky",
    "action": "action, zatizeni",
    "tolerance": "tolerance",
    "note": "note, notes, comment, description, poznamka, popis",
    "heading": "heading, section, oddil",
}
_KEYS = {heading: key for key, headings in _COLUMNS.items() for heading in headings.split(", ")}
_SETTINGS = ("title", "structure", "national_annex", "generation", "decimal")


def _key(cell: Cell) -> str | None:
    return _KEYS.get(folded(cell).replace("_", " "))


def is_header(row: Sequence[Cell]) -> bool:
    """Whether the row heads a calculation: it has a name, and a clause or a formula."""
    keys = set(map(_key, row))
    return "name" in keys and bool(keys & {"clause", "formula"})


def read_calculation_table(path: Path) -> tuple[dict[str, Any], list[Message]]:
    """The content, and the warnings about its table."""
    sheet = open_sheet(path, Search(is_header))
    header = next((number for number, row in enumerate(sheet.rows) if is_header(row)), None)
    if header is None:
        raise InputError(
            "no header found; head the columns name, clause, formula, claimed and unit"
            + ". To audit a workbook as it is, save it as .xlsx" * (path.suffix.lower() == ".xls")
        )
    keys = [_key(cell) for cell in sheet.rows[header]]
    words = [folded(cell) for cell in sheet.rows[header]]
    if keys.count("name") == 2 and "note" not in keys:  # in words, beside its symbol
        keys = [
            "note" if word in ("name", "nazev") else key
            for word, key in zip(words, keys, strict=True)
        ]
    problems = [f"two columns are {key}; keep one" for key in _COLUMNS if keys.count(key) > 1]
    document: dict[str, Any] = {"format": FORMAT, "title": path.stem, "inputs": {}, "steps": {}}
    for row in sheet.rows[:header]:
        key, value, *_ = [*(str(cell) for cell in row if cell != ""), "", ""]
        if value and (key := folded(key).rstrip(":").replace(" ", "_")) in _SETTINGS:
            document[key] = value
    figures: list[Cell] = []
    for number, row in enumerate(sheet.rows[header + 1 :], header + 1):
        cells = {
            key: cell
            for key, cell in zip(keys, row, strict=False)
            if key and cell not in ("", "-", "–")
        }
        figures += [cells[key] for key in ("claimed", "value") if key in cells]
        try:
            if sheet.separator and any(row[len(keys) :]):
                raise InputError(
                    "more cells than the header has; put a cell that holds the separator in quotes"
                )
            for key in cells.keys() - {"formula", "note"}:
                check_calculated(cells[key])
            if cells:
                _add_row(document, cells)
        except InputError as error:
            problems += error.at(place(number, 0).partition(",")[0]).problems
    if problems:
        raise InputError(*problems)
    if mark := decimal_mark_of_mixed(figures, None, sheet):
        document.setdefault("decimal", mark)
    headings = zip(sheet.rows[header], keys, strict=True)
    unread = [str(cell) for cell, key in headings if cell and not key]
    rows = [row + 1 for row in sheet.filled(header + 1)]
    return document, [
        *(message("the column {name} is not read", name=name) for name in unread),
        *sheet_warnings(sheet, path.name, rows, [n for n, key in enumerate(keys) if key]),
    ]


def _add_row(document: dict[str, Any], cells: Mapping[str, Cell]) -> None:
    name = str(cells.get("name", ""))
    is_a_title = " " in name and set(cells) <= {"name", "note", "heading"}
    if is_a_title or set(cells) <= {"note", "heading"}:
        return
    if not name or name in document["inputs"] or name in document["steps"]:
        raise InputError(
            f"{quoted(name)} is named twice; rename one" if name else "the name is missing; add it"
        )
    texts = {
        key: str(cells[key])
        for key in ("clause", "formula", "unit", "note", "heading", "action")
        if key in cells
    }
    figures = [cells[key] for key in ("claimed", "value") if key in cells]
    if figures[1:]:
        raise InputError("there is both a value and a claim; keep one")
    formula = texts.pop("formula", "").removeprefix("=").strip()
    unit = re.sub(r"^\[(.*)\]$", r"\1", texts.pop("unit", ""))
    if formula and "clause" not in texts and not figures and _is_quantity(formula):
        figures, formula = [formula], ""
    if not formula and "clause" not in texts:
        if not figures:
            raise InputError(f"{name} has no value, formula or clause; give one, or delete the row")
        if name.lower() in _SETTINGS:
            document[name.lower()] = str(figures[0])
        else:
            texts.pop("heading", None)
            document["inputs"][name] = {"value": _value(figures[0], unit), **texts}
        return
    step: dict[str, Any] = dict(texts)
    if formula:
        step["clause" if "clause" not in step and names_a_standard(formula) else "formula"] = (
            formula
        )
    if unit:
        step["unit"] = unit
    if figures:
        step["claimed"] = figures[0]
    if "with" in cells:
        step["with"] = _arguments(str(cells["with"]))
    if "tolerance" in cells:
        step["tolerance"] = _value(cells["tolerance"], "")
    document["steps"][name] = step


def _is_quantity(text: str) -> bool:
    return (
        re.fullmatch(r"[-−+]?[\d\s.,]+(?:[eE][-+]?\d+)?(?:\s+[^\W\d][\w/]*|\s*%)?", text)
        is not None
    )


def _value(cell: Cell, unit: str) -> object:
    if isinstance(cell, Decimal):
        # An exponent keeps 1.395 from being taken for thousands under a decimal comma.
        return f"{cell.scaleb(-int(cell.as_tuple().exponent)):f}e{cell.as_tuple().exponent} {unit}"
    if ";" in cell:
        return [_value(entry.strip(), unit) for entry in cell.split(";")]
    has_unit = starts_with_number(cell) and not re.fullmatch(r"[^a-zA-Z%]*(?:[eE][-+]?\d+)?", cell)
    return cell if has_unit and cell.endswith(unit) else f"{cell} {unit}".strip()


def _arguments(text: str) -> dict[str, object]:
    """`V_G = 0.05; samples = [41 MPa; 44 MPa]`, with or without TOML's quotes and braces."""
    arguments: dict[str, object] = {}
    for pair in re.split(
        r"[;,\n]\s*(?=[^\W\d]\w*\s*=)", text.strip().removeprefix("{").removesuffix("}")
    ):
        name, equals, value = (piece.strip(" ;\n") for piece in pair.partition("="))
        if not equals or name in arguments:
            raise InputError(
                f"cannot read {quoted(pair)}; name each once, as in V_G = 0.05; beta = 3.8"
            )
        entries = (
            re.split(r";|,\s+|,(?=\D)", value[1:-1])
            if value.startswith("[") and value.endswith("]")
            else None
        )
        arguments[name] = (
            value.strip("\"'") if entries is None else [entry.strip(" \"'") for entry in entries]
        )
    return arguments
