"""What the sheet's own inputs say against a formula that equals its clause."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np
from attrs import evolve

from ....clause.trace import Message, message
from ....clause.working import signature_of
from ....errors import InputError
from ....expression.tree import names
from ....units.unit import ONE
from ....workbooks.values import Place
from ..cells import Cells
from ..vocabulary import key_of
from .candidates import Candidates
from .combinations import unread_actions
from .comparison import is_close
from .matches import Match, from_cell
from .open_factors import is_below_any_annex


class Overlooked(NamedTuple):
    """An input that the sheet has and the clause takes, but that the formula does not read."""

    cell: Place
    right: float | None = None  # the formula's value with it, if it can be meant for nothing else


def overlooked_input(cells: Cells, place: Place, match: Match) -> Overlooked | None:
    """One that would only make the result safer may be neglected."""

    def value_by(own: Match) -> float:
        try:
            return float(own.run(lambda cell: np.array([cells.number(cell)], float), 1).value[0])
        except InputError:
            return np.nan

    if match.target.takes_actions:
        unread = [c for c in unread_actions(cells, place) if c not in match.cells]
        return Overlooked(unread[0]) if unread else None
    side = match.target.role.side
    for cell, other in _with_one_more(cells, place, match):
        without, with_it = value_by(match), value_by(other)
        if np.isnan(with_it):  # It needs a further argument. A tension still counts.
            if cells.values[cell] < 0:
                return Overlooked(cell)
            continue
        flatters = side is None or (without > with_it) == (side == "resistance")
        if flatters and not is_close(np.array(without), np.array(with_it)):
            is_sure = side is not None and len(other.given) > len(match.given)
            return Overlooked(cell, with_it / match.scale if is_sure else None)
    return None


def _with_one_more(cells: Cells, place: Place, match: Match) -> Iterator[tuple[Place, Match]]:
    candidates = Candidates(cells, place, match.settings)
    for name, source in candidates.passed_over(match).items():
        yield source.cells[0], evolve(match, arguments={**match.arguments, name: source})
    # A factor that the clause takes from a table, and that the sheet has typed in for nothing.
    tabled = {
        name for name, formula in match.target.lines() if formula is None or not names(formula)
    }
    for name in sorted(tabled - set(match.sources)):
        cell = candidates.elsewhere(key_of(name)) if key_of(name)[1:] else None
        if not cell or not cells.is_typed(cell) or cells.is_read(cell):
            continue
        if cells.label(cell).unit in (None, ONE) and cells.by_key[key_of(name)] == [cell]:
            source = from_cell(cell, 1.0, ONE, "label", True)
            yield cell, evolve(match, given={**match.given, name: source})


def low_factor(
    cells: Cells, place: Place, match: Match, own_cells: Mapping[Place, Place]
) -> Message | None:
    """A partial factor far below those of all annexes. `own_cells` are those of the cell's row."""
    parameters = signature_of(match.target.clause).parameters
    for name, source in match.arguments.items():
        cell = own_cells[source.cells[0]] if source.factor else None
        if (
            cell
            and is_below_any_annex(parameters[name], cells.number(cell) or 0.0)
            and cell in cells.chain(place)
        ):
            return below_any_annex(cells, cell, place)
    return None


def below_any_annex(cells: Cells, factor: Place, place: Place) -> Message:
    """The remark on a `factor` that the cell in `place` reads."""
    return message(
        "{name} is {value}, well below any annex's value for a persistent situation",
        name=cells.named(factor, place),
        value=cells.values[factor],
    )
