"""Which input a heading names, and what is said of a column that names none."""

import re
from collections.abc import Collection, Mapping, Sequence

from attrs import frozen

from ..clause.trace import message
from ..engine.names import loose
from ..errors import InputError, nearest
from ..expression.greek import spelt_out
from ..frozen import FrozenMap
from ..tables.headings import Heading, is_remark, read_heading, unit_in
from ..tables.labels import is_value
from ..tables.sheet import Cell
from ..tables.stated_units import unit_at_the_end_of, unit_of_column
from .table import InventoryTable, Target


@frozen
class Names:
    """What the file calls things, which the headings are compared with."""

    targets: Mapping[str, Target]
    fixed: Collection[str]  # steps and distributions, which no column replaces
    settings: Collection[str]  # such as a clause's parameter that no input gives
    keys: Collection[str] = ()  # of the file's sets of checks, many of which take words
    words: Mapping[str, str] = FrozenMap()  # its choices that no column replaces

    def target_of(self, heading: Heading) -> Target | None:
        """The one input that the heading names, by the closest spelling."""
        for name in (heading.text, heading.name):
            for same in (str, spelt_out, loose, _run_together):
                found = [t for known, t in self.targets.items() if same(known) == same(name)]
                if len(found) == 1:
                    return found[0]
        return None

    def is_header(self, row: Sequence[Cell]) -> bool:
        """Whether any cell of the row names an input."""
        return any(
            isinstance(cell, str)
            and 0 < len(cell) < 100
            and not cell[0].isdigit()
            and self.target_of(read_heading(cell))
            for cell in row
        )

    def heads_numbers(self, cell: Cell) -> bool:
        """Whether the cell names an input that is no choice."""
        return cell != "" and bool((target := self.target_of(read_heading(cell))) and target.unit)


def _run_together(name: str) -> str:
    """`F ck` and `f,ck` are f_ck."""
    return re.sub(r"[ ,-]", "", loose(name))


def check_spelling(table: InventoryTable, heading: Heading, target: Target) -> None:
    """B may be the width of the bridge, where b is that of a strip."""
    spelt = spelt_out(heading.name.partition(".")[0])
    if spelt_out(target.name) in (spelt, spelt_out(heading.text)):
        return
    words = "".join(other.name for other in table.headings)
    is_in_one_case = len(words) > 3 and (words.isupper() or words.islower())
    if len(target.name) == 1 and not is_in_one_case:
        raise InputError(
            f"it differs from the input {target.name} only in letter case; head it {target.name} "
            "if it is that input, and else rename it"
        )
    table.warnings.append(
        message(
            "the column {column} replaces the input {name}", column=heading.text, name=target.name
        )
    )


def leave_unread(table: InventoryTable, first: int, column: int, names: Names) -> None:
    """Says so, if the column looks as though it was meant to count."""
    heading = table.headings[column]
    same = _run_together if len(heading.name) > 2 else str
    is_key = same(heading.name) in map(same, names.keys)
    is_setting = is_key or heading.name in names.settings
    is_near = any(_mentions(heading, name) for name in names.targets) or (
        len(heading.name) > 2 and nearest(heading.name, names.targets)
    )
    cells = [cell for row in table.rows[:50] if is_value(cell := table.sheet.cell(row, column))]
    has_unit = _has_unit(table, first, column, cells)
    owners = {target.name for target in names.targets.values() if target.key != "value"}
    is_a_figure = "." in heading.name and heading.name.partition(".")[0] in owners
    is_filled = is_key and any(table.sheet.cell(row, column) != "" for row in table.rows)
    is_filled |= _has_other_words(table, column, names)
    if has_unit or is_filled or ((is_setting or is_a_figure) and cells):
        table.unmatched += (column,)
    if is_setting:
        text = message(
            "the column {name} is not used; a column counts only if the file has an input of its "
            "name",
            name=heading.text,
        )
        table.warnings.append(text)
    elif has_unit or heading.fault or is_near:
        table.warnings.append(message("the column {name} replaces no input", name=heading.text))


def _has_other_words(table: InventoryTable, column: int, names: Names) -> bool:
    """A column that only repeats the file's own word loses nothing."""
    name = _run_together(table.headings[column].name)
    own = [word.casefold() for key, word in names.words.items() if _run_together(key) == name]
    cells = (str(table.sheet.cell(row, column)).strip().casefold() for row in table.rows)
    return bool(own) and any(cell not in ("", *own) for cell in cells)


def _has_unit(table: InventoryTable, first: int, column: int, cells: Sequence[Cell]) -> bool:
    """Wherever it stands, and whether or not it can be read. `cells` are its first numbers."""
    try:
        heading, _ = unit_of_column(table.sheet, table.header, first, column)
    except InputError:  # It has two.
        return True
    if heading.unit:
        return bool(heading.unit.text or cells)
    is_unreadable = heading.fault and not is_remark(heading)
    in_cells = (str(cell).rpartition(" ") for cell in cells)
    return bool(cells) and bool(
        is_unreadable
        or unit_at_the_end_of(heading.name)
        or all(number and unit_in(unit) for number, _, unit in in_cells)
    )


def _mentions(heading: Heading, name: str) -> bool:
    return bool(re.search(rf"(?<![^\W_]){re.escape(name)}(?![^\W_])", heading.text))
