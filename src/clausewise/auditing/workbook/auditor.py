"""The stages of a workbook's audit, in order."""

import hashlib
from pathlib import Path

import numpy as np

from ...clause.trace import message
from ...results.result import Result
from ...sources.documents import naming
from ...workbooks.book import Book
from ...workbooks.values import Place
from .cells import Cells
from .checks import read_checks
from .findings import Findings
from .outcomes import Fault
from .recognition.mapping import MappingSource, read_mapping
from .recognition.recognising import recognise
from .recognition.typed_results import add_typed_results
from .slips.copied_blocks import inputs_of_another_block
from .slips.overloads import unchecked_overloads
from .slips.patterns import broken_patterns
from .slips.ranges import numbers_as_text, short_ranges
from .slips.reversed_checks import reversed_checks
from .slips.signed_forces import signed_forces
from .slips.units import unit_slips


def audit_workbook(path: Path, content: bytes, book: Book, mapping: MappingSource | None) -> Result:
    """`book` is what the file's `content` holds."""
    with naming(str(path)):
        cells = Cells(book)
    users = read_mapping(mapping, cells)
    checks = read_checks(cells)
    faults = numbers_as_text(cells) | short_ranges(cells) | broken_patterns(cells)
    reversed_ones, lenient = reversed_checks(cells, checks)
    faults = inputs_of_another_block(cells) | faults | reversed_ones
    _mend(cells, faults)
    faults = unit_slips(cells) | faults
    _mend(cells, faults)
    unsigned, one_sided = signed_forces(cells, checks)
    faults = unsigned | faults
    with np.errstate(all="ignore"):  # Most trials are of clauses that the cell is not.
        recognition = recognise(cells, checks, users)
        add_typed_results(cells, users.settings, recognition)
    faults = recognition.faults | faults
    for place, overload in unchecked_overloads(cells, checks).items():
        if place in cells.shapes and place not in faults and place not in recognition.remarks:
            recognition.suspect(place, overload)
        else:  # The cell is typed, or has a finding of its own that would hide this one.
            recognition.warnings.append(overload)
    recognition.remarks |= lenient | one_sided
    stale = Fault("stale", message("the stored value is out of date: the formula gives another"))
    for place in cells.calculation.stale:
        if place not in faults or not faults[place].status.is_slip:
            faults[place] = stale
    if not cells.shapes:
        recognition.warnings.append(message("the workbook has no formula, so nothing is audited"))
    elif cells.shapes.keys().isdisjoint(cells.book.values):
        recognition.warnings.append(
            message("the workbook stores no results, so each value is the recomputed one")
        )
    settings = users.settings[0]
    return Findings(cells, faults, recognition, checks).result(
        path.name, hashlib.sha256(content).hexdigest(), settings.annex.code, settings.structure
    )


def _mend(cells: Cells, faults: dict[Place, Fault]) -> None:
    """The later stages see the formulas as they were meant, so that one slip is one finding."""
    cells.mended |= {p: f.formula for p, f in faults.items() if f.formula and p in cells.shapes}
