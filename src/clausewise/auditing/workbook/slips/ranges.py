"""A sum that stops short, and a number that is stored as text."""

from collections.abc import Iterator
from contextlib import suppress

from ....clause.trace import message
from ....results.findings import ClaimStatus
from ....workbooks.book import address
from ....workbooks.calculation import Overlay
from ....workbooks.evaluation import Evaluator
from ....workbooks.functions.statistics import AGGREGATES
from ....workbooks.parsing import Shape
from ....workbooks.syntax import Call, Constant, Coordinate, Node, Reference, substituted, walk
from ....workbooks.values import Area, CannotEvaluate, CellError, Place, number_in
from ..cells import LOOK_UPS, Cells
from ..outcomes import Fault

_WIDEST_GAP = 2  # of empty cells between a list and its total
_MOST_LEFT_OUT = 2  # of a list whose total stands elsewhere
_MOST_READERS = 20


def short_ranges(cells: Cells) -> dict[Place, Fault]:
    """The sums and the like whose range leaves out a neighbour that belongs to it."""
    faults = {}
    ranges: dict[Shape, list[Reference]] = {}
    for place, shape in cells.shapes.items():
        if shape.functions & AGGREGATES and shape.tree and not cells.book.formulas[place].spans:
            if shape not in ranges:
                ranges[shape] = list(_aggregated(shape.tree))
            for reference in ranges[shape]:
                if fault := _short(cells, place, shape.tree, reference):
                    faults[place] = fault
    return faults


def _aggregated(tree: Node) -> Iterator[Reference]:
    for _, node in walk(tree):
        if isinstance(node, Call) and node.function in AGGREGATES:
            yield from (n for n in node.arguments if isinstance(n, Reference) and not n.is_cell)


def _short(cells: Cells, total: Place, tree: Node, reference: Reference) -> Fault | None:
    area = reference.area(total)
    if min(area.height, area.width) > 1 or area != cells.book.clipped(area):
        return None
    down, across = int(area.height > 1), int(area.width > 1)
    first, last = area[:3], (area.sheet, area.bottom, area.right)
    after = _further_entries(cells, total, area, last, down, across)
    before = _further_entries(cells, total, area, first, -down, -across)
    sheet, row, column = after[-1] if after else last
    beyond = [(sheet, row + down * n, column + across * n) for n in range(1, _WIDEST_GAP + 2)]
    closes_the_list = total in beyond and all(
        cells.values.get(cell) is None for cell in beyond[: beyond.index(total)]
    )
    if not closes_the_list:
        # Elsewhere a sum may well be meant for a part, and so may each of a series of sums.
        size, left_out = area.height * area.width, len(before) + len(after)
        if left_out > _MOST_LEFT_OUT or size < 3 * left_out or _is_in_a_series(cells, total):
            return None
        if any(cells.number(cell) is not None for cell in beyond[:1]):
            return None
    elif (
        across
        and (before or after)
        and not _are_one_quantity(cells, [first, last, *after, *before])
    ):
        return None
    if not (missed := [*reversed(before), *after]):
        return None
    start, end = before[-1] if before else first, after[-1] if after else last
    whole = Reference(area.sheet, *map(Coordinate, (*start[1:], *end[1:])))
    mended = substituted(tree, reference, whole)
    with suppress(CannotEvaluate):
        is_same = Evaluator(cells.book, cells.values).cell(mended, total) == cells.values.get(total)
        cause = message(
            "the range {name} stops short: it leaves out {names}",
            name=f"{address(first)}:{address(last)}",
            names=", ".join(map(address, missed[:6])),
        )
        return Fault(
            "short_range", cause, ClaimStatus.LATENT if is_same else ClaimStatus.WRONG, mended
        )
    return None


def _further_entries(
    cells: Cells, total: Place, area: Area, end: Place, down: int, across: int
) -> list[Place]:
    """The cells that go on from the end of a range, are like those in it, and count nowhere."""
    found: list[Place] = []
    if cells.number(end) is None:
        return found
    while cells.number(cell := (end[0], end[1] + down, end[2] + across)) is not None:
        is_like = _are_one_quantity(cells, [cell, end]) or (
            bool(down) and cells.label(cell).unit == cells.label(end).unit
        )
        if cell == total or not is_like or _counts_elsewhere(cells, cell, total, area):
            break
        shape = cells.shapes.get(cell)
        if shape is not cells.shapes.get(end) and shape is not None:
            read = cells.graph.cells_read(cell)
            if shape.functions & AGGREGATES or total in read or any(map(area.holds, read)):
                break
        found.append(end := cell)
    # A number above a list may head it, as a year does. The heading above that tells.
    heading = cells.values.get((end[0], end[1] + down, end[2] + across))
    is_headed = type(heading) is str or (found and found[-1] in cells.shapes)
    return found if down + across > 0 or is_headed else []


def _are_one_quantity(cells: Cells, places: list[Place]) -> bool:
    labels = map(cells.label, places)
    return len({(label.key.rstrip("0123456789"), label.unit) for label in labels}) == 1


def _counts_elsewhere(cells: Cells, cell: Place, total: Place, area: Area) -> bool:
    """As an entry does that another sum takes, or that is added to the total later."""
    later = {total, *cells.graph.cells_reading(total)}
    for reader in cells.graph.readers.get(cell, ()):
        if type(reader) is not Area:
            if reader in later:
                return True
        # A sum across the table is no other part of this list.
        elif (reader.height > 1, reader.width > 1) == (area.height > 1, area.width > 1):
            is_whole = reader.holds(area[:3]) and reader.holds((area.sheet, *area[3:]))
            used = (cells.shapes[own].functions for own in cells.graph.readers[reader])
            if not is_whole or any(cells.shapes[total].functions <= own for own in used):
                return True
    return False


def _is_in_a_series(cells: Cells, total: Place) -> bool:
    sheet, row, column = total
    around = (
        (sheet, row + down, column + across) for down, across in ((1, 0), (-1, 0), (0, 1), (0, -1))
    )
    return any(cells.shapes.get(cell) is cells.shapes[total] for cell in around)


def numbers_as_text(cells: Cells) -> dict[Place, Fault]:
    """Arithmetic reads such a text as a number, but a sum and a comparison do not."""
    faults = {}
    for place, value in cells.book.values.items():
        if type(value) is str and place not in cells.shapes and cells.is_read(place):
            number = number_in(value.replace("\u00a0", "").replace(" ", ""))
            if number is not None and (status := _harm(cells, place, number)):
                cause = message(
                    "the number is stored as text, which a formula does not take for one"
                )
                faults[place] = Fault("text_number", cause, status, Constant(number))
    return faults


def _harm(cells: Cells, place: Place, number: float) -> ClaimStatus | None:
    values = Overlay(cells.values)
    values[place] = number
    evaluator, status = Evaluator(cells.book, values), None
    for reader in cells.graph.cells_reading(place)[:_MOST_READERS]:
        shape, before = cells.shapes[reader], cells.values.get(reader)
        if shape.functions & (LOOK_UPS | {"ISNUMBER", "ISTEXT"}) or _has_text(shape):
            continue  # The text is meant as a name.
        if isinstance(shape.tree, Reference) or not _stands_among_numbers(cells, place, reader):
            continue
        with suppress(CannotEvaluate):
            after = cells.calculation.evaluate(evaluator, reader)
            is_worded = type(after) is str and any(letter.isdigit() for letter in after)
            if after != before and type(after) is not CellError and not is_worded:
                return ClaimStatus.WRONG
            if shape.functions & AGGREGATES:
                status = ClaimStatus.LATENT
    return status


def _has_text(shape: Shape) -> bool:
    """As in IF(B2="1", ...)."""
    nodes = walk(shape.tree) if shape.tree else ()
    texts = (n.value for _, n in nodes if isinstance(n, Constant) and type(n.value) is str)
    return any(number_in(text) is not None for text in texts)


def _stands_among_numbers(cells: Cells, place: Place, reader: Place) -> bool:
    """A heading such as 2024 at the top of a whole column is no entry of it."""
    areas = [read for read in cells.graph.reads[reader] if type(read) is Area and read.holds(place)]
    is_first = place[1] == 0 or cells.values.get((place[0], place[1] - 1, place[2])) is None
    return not (is_first and any(area != cells.book.clipped(area) for area in areas))
