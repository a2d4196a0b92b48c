"""Combinations with the sheet's own γ, ψ and ξ, which no clause takes as they are.

Changing an action and a factor together shows whether the one multiplies the other. What breaks
the build of EN 1990's combinations is only remarked on, since a sheet may follow other rules.
"""

import re
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from ....clause.trace import Message, message
from ....workbooks.syntax import Call, Reference, number_of, walk
from ....workbooks.values import Place
from ..cells import Cells
from .annexes import national_values
from .combinations import PERMANENT, is_design_value, letter_of
from .records import Recognition
from .sheet_inputs import below_any_annex
from .trials import Trial

_FACTOR = re.compile(r"γ[gqf].*|ψ[012].*|ξ")
_DESIGN_EFFECT = re.compile(r"[MVNT]ed")
_LEAST_FACTOR = 1.1  # Even an assessment hardly has less on an unfavourable action.
_MOST_READ = 24


def note_load_factors(cells: Cells, groups: list[list[Place]], found: Recognition) -> None:
    """`groups` are the cells that are worked out alike. The first of each is looked at."""
    if not any(letter_of(cells, places[0]) for places in cells.by_key.values()):
        return
    combining: dict[Place, _Combination] = {}
    for place, *_ in groups:
        if place in found.faults or cells.number(place) is None or not cells.tree(place):
            continue
        if combining.keys().isdisjoint(cells.chain(place)):
            own = _Combination(cells, place)
            remark = next(own.remarks(), None) if own.actions else None
            combining |= {place: own} if own.actions and (own.factors or remark) else {}
        else:
            remark = _lesser_of(cells, place, combining)
        if remark and (place in found.compared or place not in found.remarks):
            found.suspect(place, remark)
    for place, remark in _halves_of_pairs(cells, combining):
        found.remarks.setdefault(place, remark)


class _Combination:
    def __init__(self, cells: Cells, place: Place) -> None:
        self.cells, self.place = cells, place
        reached = list(dict.fromkeys(cells.followed(place)))
        for cell in reached:
            if not letter_of(cells, cell) and not self._is_a_factor(cell):
                reached += [read for read in cells.followed(cell) if read not in reached]
            if len(reached) > _MOST_READ:
                reached.clear()
        self.reached = [cell for cell in reached if cells.number(cell)]
        self.actions = [cell for cell in self.reached if letter_of(cells, cell)]
        if len({letter_of(cells, cell) == PERMANENT for cell in self.actions}) < 2:
            self.actions = []
        self.factors = list(filter(self._is_a_factor, self.reached))
        self.on = {action: self._factors_on(action) for action in self.actions}

    def _key(self, cell: Place) -> str:
        return self.cells.label(cell).key

    def _is_a_factor(self, cell: Place) -> bool:
        return bool(_FACTOR.fullmatch(self._key(cell)))

    def _factors_on(self, action: Place) -> list[Place]:
        def multiplies(factor: Place) -> bool:
            steps = {action: np.array([0, 1, 0, 1]), factor: np.array([0, 0, 1, 1])}
            varied = {c: self.cells.values[c] * (1 + 1e-3 * own) for c, own in steps.items()}
            neither, one, other, both = Trial(self.cells, varied, 4).numbers(self.place)
            return bool(abs(both - one - other + neither) > 1e-4 * abs(one - neither) > 0)

        return list(filter(multiplies, self.factors))

    def remarks(self) -> Iterator[Message]:
        cells, place = self.cells, self.place
        if bare := ", ".join(cells.named(cell, place) for cell in self._unfactored()):
            yield message("it is a design value, but takes {names} with no factor", names=bare)
        for action, factors in self.on.items():
            for factor in factors:
                if self._is_misplaced(factor, action):
                    yield message(
                        "{first} multiplies {second}, as it does in no combination of EN 1990",
                        first=cells.named(factor, place),
                        second=cells.named(action, place),
                    )
                elif self._is_low(factor):
                    yield below_any_annex(cells, factor, place)
        if self.has("ξ") and not self.has_a_leading_action:
            yield message("it reduces the permanent actions, though no variable action leads")

    def has(self, start: str, action: Place | None = None) -> bool:
        """Whether such a factor is in it, or on that one action."""
        factors = self.on[action] if action else self.factors
        return any(self._key(factor).startswith(start) for factor in factors)

    @property
    def has_a_leading_action(self) -> bool:
        variable = (own for own in self.actions if letter_of(self.cells, own) != PERMANENT)
        return self._chooses() or not all(self.has("ψ", action) for action in variable)

    def _chooses(self) -> bool:
        """Among several combinations, of which a small change shows only the governing one."""
        shapes = filter(None, map(self.cells.shapes.get, [self.place, *self.reached]))
        return any(shape.functions & {"MAX", "MIN", "IF"} for shape in shapes)

    def _is_misplaced(self, factor: Place, action: Place) -> bool:
        key, is_permanent = self._key(factor), letter_of(self.cells, action) == PERMANENT
        if key[0] == ("ψ" if is_permanent else "ξ"):
            return True
        # ψ_2 may be the factor of the second action, unless the sheet has a ψ_0 too.
        has_all = any(own.startswith("ψ0") for own in self.cells.by_key)
        is_raised = any(self.cells.values[own] > 1 for own in self.on[action])
        return key[:2] in ("ψ1", "ψ2") and has_all and is_raised

    def _is_low(self, factor: Place) -> bool:
        key, value = self._key(factor), self.cells.values[factor]
        if key[0] == "γ":
            is_rare = self.cells.words & {"accidental", "seismic", "serviceability"}
            return key in ("γg", "γq") and not is_rare and bool(value < _LEAST_FACTOR)
        stem = "xi" if key == "ξ" else f"psi_{key[1]}"
        known = [v for own in national_values(stem).values() for v in own if v]
        return bool(value < 0.9 * min(known, default=0))

    def _has_typed_factors(self) -> bool:
        cells = self.cells
        trees = filter(None, map(cells.tree, [self.place, *self.reached]))
        numbers = [number_of(node) or 0.0 for tree in trees for _, node in walk(tree)]
        plain = (c for c in self.reached if c not in self.actions and c not in self.factors)
        numbers += [cells.values[c] for c in plain if not cells.tree(c) and _is_plain(cells, c)]
        return any(1 < number < 2 for number in numbers)

    def _lacks_its_partial_factor(self, action: Place) -> bool:
        """A permanent action that relieves needs none."""
        keys = [self._key(factor) for factor in self.on[action]]
        if any(key[0] == "γ" and "inf" not in key for key in keys) or "k" not in self._key(action):
            return False
        slopes = {own: self._slope(own) for own in self.actions}
        if letter_of(self.cells, action) != PERMANENT:
            return slopes[action] != 0
        return all(slope * slopes[action] > 0 for slope in slopes.values())

    def _slope(self, action: Place) -> float:
        varied = {action: self.cells.values[action] * np.array([1, 1.001])}
        return float(np.diff(Trial(self.cells, varied, 2).numbers(self.place))[0])

    def _unfactored(self) -> list[Place]:
        """The characteristic actions that an ultimate value takes as they are."""
        if self._has_typed_factors():
            return []
        if self.has("γ"):
            return list(filter(self._lacks_its_partial_factor, self.actions))
        is_an_effect = _DESIGN_EFFECT.fullmatch(self._key(self.place))
        if not is_an_effect or self.factors or not is_design_value(self.cells, self.place):
            return []
        return [own for own in self.actions if "k" in self._key(own)]


def _is_plain(cells: Cells, place: Place) -> bool:
    unit = cells.label(place).unit
    return unit is None or not any(unit.dimension)


def _lesser_of(cells: Cells, place: Place, combining: dict[Place, _Combination]) -> Message | None:
    """Of (6.10a) and (6.10b) the greater governs."""
    tree, read = cells.tree(place), cells.followed(place)
    if not isinstance(tree, Call) or tree.function != "MIN" or "min" in cells.label(place).key:
        return None
    if not all(cell in combining and cells.values[cell] > 0 for cell in read):
        return None
    is_plain = all(isinstance(own, Reference) for own in tree.arguments)
    if not is_plain or len({combining[cell].has("ξ") for cell in read}) < 2:
        return None
    names = ", ".join(cells.named(cell, place) for cell in read)
    return message("it takes the lesser of the combinations {names}; MAX may be meant", names=names)


def _halves_of_pairs(
    cells: Cells, combining: dict[Place, _Combination]
) -> Iterator[tuple[Place, Message]]:
    """One of (6.10a) and (6.10b) that the sheet goes on with, while nothing reads the other."""
    pairs: dict[frozenset[Place], list[Place]] = defaultdict(list)
    for place, own in combining.items():
        if own.has("γ") and (own.has("ξ") or not own.has_a_leading_action):
            pairs[frozenset(own.actions)].append(place)
    for pair in pairs.values():
        read = list(filter(cells.is_read, pair))
        if len(pair) == 2 and len(read) == 1 and sum(combining[p].has("ξ") for p in pair) == 1:
            [other] = set(pair) - set(read)
            text = message(
                "it holds only together with {name}, which nothing reads",
                name=cells.named(other, read[0]),
            )
            yield read[0], text
