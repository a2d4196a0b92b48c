"""The sheet's axial force, beside a formula that equals a clause which takes none."""

from collections.abc import Mapping

from ....clause.roles import AXIAL_FORCE
from ....clause.working import declarations_of
from ....units.dimension import FORCE
from ....workbooks.values import Place
from ..cells import Cells
from .candidates import Candidates
from .comparison import TOLERANCE
from .matches import Match
from .notation import METRE

_HARMLESS_COMPRESSION = 0.2  # of f_cd b d; up to there it raises the resistance in bending
_GATHERING = frozenset({"MAX", "MIN", "AND", "OR", "COUNTIF", "COUNTIFS"})
_STEPS_TO_A_CHECK = 3


def axial_forces_beside(cells: Cells, place: Place, match: Match) -> list[Place]:
    """The nearest of each symbol, unless the sheet allows for it by hand."""
    target = match.target
    if target.part or AXIAL_FORCE not in declarations_of(target.clause).leaves_out:
        return []
    if cells.label(place).key[-1:].isdigit():  # M_Rd,0 is a point of an interaction curve.
        return []
    keys = [key for key, own in cells.by_key.items() if cells.role(own[0]).meaning == AXIAL_FORCE]
    nearest = map(Candidates(cells, place, match.settings).elsewhere, keys) if keys else ()
    sheets = {cell[0] for cell in (place, *match.cells)}
    return [
        force
        for force in nearest
        if force and force[0] in sheets and not _meet(cells, place, force)
    ]


def in_line_with(place: Place, model: Place, force: Place) -> Place:
    """In a table each row, or each column, has a force of its own."""
    if force[:2] == model[:2]:
        return (*place[:2], force[2])
    return (place[0], force[1], place[2]) if force[::2] == model[::2] else force


def may_harm(cells: Cells, force: Place, sizes: Mapping[str, float]) -> bool:
    """A tension or a high compression. `sizes` are the clause's arguments, in N and mm."""
    value, label = cells.number(force) or 0.0, cells.label(force)
    pulls = value < 0 or (value > 0 and label.key.startswith("Nt"))
    if label.unit is None:
        return pulls
    size = abs(value) * label.unit.factor * (1 if label.unit.dimension == FORCE else METRE)
    if pulls:
        return size > TOLERANCE * sizes.get("A_s", 0) * sizes.get("f_yd", 0)
    width = sizes.get("b_w", sizes.get("b", 0))
    return 0 < _HARMLESS_COMPRESSION * sizes.get("f_cd", 0) * width * sizes.get("d", 0) < size


def _meet(cells: Cells, place: Place, force: Place) -> bool:
    """As in N / N_Rd + M / M_Rd, and not in a cell that only gathers the sheet's checks."""
    later = [place]
    for _ in range(_STEPS_TO_A_CHECK):
        if any(cells.rests_on(cell, {force}) for cell in later):
            return True
        later = [
            reader
            for cell in later
            if cells.number(cell) is not None
            for reader in cells.graph.readers.get(cell, ())
            if reader in cells.shapes and not cells.shapes[reader].functions & _GATHERING
        ]
    return False
