"""Proposes the clauses that take a list of actions, for a cell that combines loads."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import islice, product
from typing import Any

from ....clause.action import Action
from ....clause.catalogue import catalogue
from ....clause.settings import Settings
from ....clause.working import signature_of
from ....units.dimension import NUMBER
from ....units.measure import Measure
from ....units.unit import ONE, Unit
from ....workbooks.glossary import english_words
from ....workbooks.values import Place
from ..cells import Cells
from ..vocabulary import vocabulary
from .matches import Match, Source, from_cell
from .notation import has_symbol
from .targets import Target, is_required

PERMANENT = "g"
# g_k, Q_k1, s_k, and their effects such as M_Gk and V_k,q.
_ACTION = re.compile(r"([gGqQ])\d?k?\d?|([sSwW])k\d?|[MVNRF]e?k?([gqsw])\d?k?\d?")
_IN_SERVICE = {"frequent", "quasi"}  # A label may name its combination.
_MOST_ACTIONS = 6
_MOST_KINDS = 16


def letter_of(cells: Cells, place: Place) -> str:
    """g for a permanent action, q, s or w for a variable one, and nothing for anything else."""
    found = _ACTION.fullmatch(cells.label(place).key)
    return next(filter(None, found.groups())).lower() if found else ""


def is_design_value(cells: Cells, place: Place) -> bool:
    """Whether the label is that of a design value for strength, such as M_Ed or q_d."""
    label = cells.label(place)
    is_in_service = english_words(label.words) & {"serviceability", "characteristic"}
    return bool(re.fullmatch(r".e?d\d?", label.key)) and not is_in_service


def combinations(cells: Cells, place: Place, settings: Settings) -> Iterator[Match]:
    """None unless the cell reads permanent and variable actions of one unit, and plain numbers."""
    actions, factors, others, waiting = [], [], [], list(cells.followed(place))
    for cell in waiting:
        unit = cells.label(cell).unit
        if letter_of(cells, cell) and cells.number(cell) is not None:
            actions.append(cell)
        elif cells.tree(cell) and cell in cells.chain(place):
            waiting += [read for read in cells.followed(cell) if read not in waiting]
        elif unit and unit.dimension != NUMBER:
            others.append(cell)
        else:
            factors.append(cell)
    actions, is_design = list(dict.fromkeys(actions)), is_design_value(cells, place)
    if is_design and actions and not _has_both_natures(cells, actions):
        actions += _passed_over(cells, place, actions[0])
    elif others:
        return
    letters = [letter_of(cells, cell) for cell in actions]
    units = {cells.label(cell).unit for cell in actions}
    if not _has_both_natures(cells, actions) or len(actions) > _MOST_ACTIONS or len(units) > 1:
        return
    unit, named = units.pop(), english_words(cells.label(place).words) & _IN_SERVICE
    for target, name in _combining():
        # Factors of 1 fit a rare situation, which the workbook would name.
        situation = english_words(target.clause.title) & {"accidental", "seismic"}
        if (is_design and target.role.level != "design") or not situation <= cells.words:
            continue
        if named and named.isdisjoint(english_words(target.clause.title)):
            continue
        known = _factors(cells, place, factors, target)
        kinds = product(*(_kinds(target.clause.standard.label, letter) for letter in letters))
        for chosen in islice(kinds, _MOST_KINDS):
            yield Match(target, {name: _listed(actions, chosen, unit), **known}, settings)


def is_weighed_against_another(cells: Cells, place: Place, actions: list[Place]) -> bool:
    """Whether a later cell takes the greater of this and another combination of its actions."""
    readers = (cell for cell in cells.graph.cells_reading(place) if cell in cells.shapes)
    choosing = (cell for cell in readers if "MAX" in cells.shapes[cell].functions)
    others = (own for cell in choosing for own in cells.followed(cell) if own != place)
    return any(not cells.chain(own).keys().isdisjoint(actions) for own in others)


def _has_both_natures(cells: Cells, actions: list[Place]) -> bool:
    return len({letter_of(cells, cell) == PERMANENT for cell in actions}) == 2


def _passed_over(cells: Cells, place: Place, read: Place) -> list[Place]:
    """The one action of the workbook that nothing reads, if the cell has the unit of both."""
    unread = [
        named[0]
        for key, named in cells.by_key.items()
        if _ACTION.fullmatch(key) and len(named) == 1 and not cells.is_read(named[0])
    ]
    units = {cells.label(cell).unit for cell in (place, read, *unread)}
    return unread if len(unread) == len(units) == 1 else []


def unread_actions(cells: Cells, place: Place) -> list[Place]:
    """The typed actions on the cell's sheet, and in its unit, that nothing reads."""
    return [
        cell
        for key, (cell, *others) in cells.by_key.items()
        if _ACTION.fullmatch(key) and not others and cell[0] == place[0] and cells.number(cell)
        if cells.is_typed(cell) and not cells.is_read(cell)
        if cells.label(cell).unit == cells.label(place).unit
    ]


def _factors(cells: Cells, place: Place, read: list[Place], target: Target) -> dict[str, Source]:
    """The partial factors that it reads, or that stand unread on its sheet."""
    unread = [
        cell
        for key, named in cells.by_key.items()
        if len(named) == 1 and not key.isascii()
        for cell in named
        if cell[0] == place[0] and not cells.is_read(cell)
    ]
    return {
        name: from_cell(cell, 1.0, ONE, "label", True)
        for name, parameter in signature_of(target.clause).parameters.items()
        for cell in [*unread, *read]
        if parameter.takes == "number" and has_symbol(cells, cell, name)
    }


def _listed(cells: list[Place], kinds: tuple[str, ...], unit: Unit | None) -> Source:
    own = unit or ONE

    def compute(_: Settings, __: int, *values: Any) -> list[Action]:
        pairs = zip(kinds, values, strict=True)
        return [Action(kind, Measure(value * own.factor, own)) for kind, value in pairs]

    text = ", ".join(f"{{}} ({kind})" for kind in kinds)
    return Source(tuple(cells), compute, "label", text, is_unit_stated=unit is not None)


@cache
def _combining() -> list[tuple[Target, str]]:
    """Each clause that needs nothing but one list of actions, with that parameter's name."""
    found = []
    for clause in vocabulary().clauses:
        required = [p for p in signature_of(clause).parameters.values() if is_required(p)]
        if [parameter.takes for parameter in required] == ["actions"]:
            found.append((Target(clause), required[0].name))
    # An equation says more than the section that chooses among several.
    return sorted(
        found,
        key=lambda pair: (pair[0].clause.standard.later_edition, pair[0].clause.number[0] != "("),
    )


@cache
def _kinds(standard: str, letter: str) -> list[str]:
    """The kinds of action that the standard's tables offer, by their first letter."""
    offered = dict.fromkeys(
        option
        for clause in catalogue()
        if clause.standard.name == standard.partition(":")[0]
        for name, parameter in signature_of(clause).parameters.items()
        if name == "action"
        for option in parameter.options
    )
    if letter == PERMANENT:
        return ["permanent"]
    if letter in "sw":
        return [kind for kind in offered if kind.startswith(letter) and kind[1] != "e"][:2]
    return [kind for kind in offered if kind[0] not in "psw"]
