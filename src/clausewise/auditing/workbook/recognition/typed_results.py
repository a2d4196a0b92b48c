"""A value that is typed in, though the sheet has all that its clause needs."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np
from attrs import evolve

from ....clause.roles import AXIAL_FORCE
from ....clause.settings import Settings
from ....clause.trace import message
from ....clause.working import citation_of, declarations_of, signature_of
from ....errors import InputError
from ....units.unit import ONE
from ....workbooks.syntax import Constant
from ....workbooks.values import Place
from ..cells import Cells
from ..outcomes import Compared, Fault
from ..vocabulary import key_of, vocabulary
from .annexes import Tried
from .matches import Match
from .notation import size_of
from .proposals import Proposer
from .records import Recognition
from .targets import Target, named_targets

_ROUNDED = 1.03
_WITH_OTHER_FACTORS = 1.16  # than those of any annex, as an assessment may have
_MOST_TRIED = 200
_MOST_RIVALS = 2


def add_typed_results(cells: Cells, settings: tuple[Settings, ...], found: Recognition) -> None:
    """A typed value may be measured or chosen, so a difference alone is no slip."""
    standards = {compared.citation.standard for compared in found.compared.values()}
    if not standards or "accidental" in cells.words:
        return
    typed = [
        place
        for key, places in cells.by_key.items()
        if any(target.clause.standard.label in standards for target in named_targets(key))
        for place in places
        if cells.is_typed(place) and place not in found.faults and _is_alone(cells, place)
    ]
    has_axial_force = bool(typed) and any(
        cells.role(place).meaning == AXIAL_FORCE and cells.number(place)
        for places in cells.by_key.values()
        for place in places
    )
    for place in typed[:_MOST_TRIED]:
        proposer, own = Proposer(cells, place, settings[0]), cells.values[place]
        targets = named_targets(cells.label(place).key)
        followed = (target for target in targets if target.clause.standard.label in standards)
        if has_axial_force:  # A column's M_Rd is not that of a beam.
            followed = (
                t for t in followed if AXIAL_FORCE not in declarations_of(t.clause).leaves_out
            )
        matches = filter(None, map(proposer.from_elsewhere, followed))
        values = [(v, match) for match in matches for v in _values(cells, place, match, settings)]
        if (
            not values
            or own <= 0
            or any(1 / _allowed(m) <= v / own <= _allowed(m) for v, m in values)
        ):
            continue
        is_highest = all(own > value for value, _ in values)
        for right, match in values:
            if _was_a_formula(cells, place, match, is_highest):
                name, value = cells.named(place, place), cells.figure(place, right)
                cause = message(
                    "{name} is typed in, and the clause gives {value} for it",
                    name=name,
                    value=value,
                )
                target = match.target
                found.faults[place] = Fault("typed_over", cause, formula=Constant(right))
                found.compared[place] = Compared(
                    citation_of(target.clause),
                    (),
                    target.formulas(None),
                    target.role.side,
                    "",
                    target.part,
                )
                break


def _around(place: Place) -> Iterator[Place]:
    sheet, row, column = place
    for down, across in ((-1, 0), (1, 0), (0, -1), (0, 1)):
        yield sheet, row + down, column + across


def _is_alone(cells: Cells, place: Place) -> bool:
    """Not one of a column of such values, and no value that stands only for comparison."""
    key = cells.label(place).key
    return all(cells.label(own).key != key for own in _around(place)) and all(
        map(cells.is_typed, cells.by_key[key])
    )


def _was_a_formula(cells: Cells, place: Place, match: Match, is_highest: bool) -> bool:
    target, role = match.target, match.target.role
    if (role.level, role.side) == ("design", "resistance") and is_highest and cells.is_read(place):
        return True
    parameters = signature_of(target.clause).parameters
    if _has_several_cases(target):
        return False
    # What a load requires, such as an area of links, is typed in as what is provided.
    if role.side != "action" and any(parameters[n].role.side == "action" for n in match.arguments):
        return False
    unread = [cell for cell in match.cells if not cells.is_read(cell)]
    above, below, _, _ = (own in cells.shapes for own in _around(place))
    if role.level == "mean":  # It may be measured.
        return any(cell in cells.shapes for cell in unread) and cells.is_read(place)
    # A value that is chosen, such as a modular ratio of 15 or a length of 600 mm, is a round one.
    is_round = float(f"{cells.values[place]:.2g}") == cells.values[place]
    is_a_choice = not role.side and key_of(target.symbol) in vocabulary().parameters
    if is_a_choice and not (unread and target.is_distinctive):
        return False  # Other clauses take it as the user's choice.
    return (above or below) and target.is_distinctive + bool(unread) + above + (not is_round) >= 3


def _has_several_cases(target: Target) -> bool:
    """The typed value may be that of another row of a table, or of another clause."""
    alike = [own for own in named_targets(key_of(target.symbol)) if not own.part]
    rivals = [own for own in alike if own.clause.standard is target.clause.standard]
    return len(rivals) > _MOST_RIVALS or any(p.options for p in target.parameters())


def _allowed(match: Match) -> float:
    needed = match.target.parameters(frozenset(match.given))
    factors = [p for p in needed if p.kind and p.kind.least == 1]
    return _ROUNDED if all(p.name in match.arguments for p in factors) else _WITH_OTHER_FACTORS


def _values(
    cells: Cells, place: Place, match: Match, settings: tuple[Settings, ...]
) -> Iterator[float]:
    """Under each annex, in the cell's unit."""
    tried = Tried()
    for own in filter(tried.is_new, settings):
        with suppress(InputError):
            clause = evolve(match, settings=own).run(lambda c: np.array([cells.values[c]]), 1)
            size = size_of(cells.label(place).unit or ONE, clause.unit)
            if size and clause.value[0] > 0:
                yield float(clause.value[0]) / size
        tried.add(own)
