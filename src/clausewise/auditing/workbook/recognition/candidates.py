"""The cells and numbers that may give one parameter of a clause its argument."""

import re
from collections import defaultdict
from itertools import islice

from attrs import evolve

from ....clause.parameters import OF_THE_CALCULATION, Parameter
from ....clause.settings import Settings
from ....clause.working import signature_of
from ....units.dimension import NUMBER
from ....units.measure import Measure
from ....units.unit import ONE
from ....workbooks.syntax import number_of, walk
from ....workbooks.values import Place
from ..cells import Cells
from ..vocabulary import key_of, vocabulary
from . import derived
from .matches import Basis, Match, Source, from_cell, typed
from .notation import (
    METRE,
    described,
    has_symbol,
    is_its_own,
    is_kin,
    is_per_metre,
    is_plausible,
    may_be_guessed,
    size_of,
    units_for,
)
from .targets import Target, is_required

NEAREST = 48  # cells of a chain
_MOST_FACTOR = 2.0
Options = list[Source | None]  # None leaves a parameter to its default


class Candidates:
    """For one cell."""

    def __init__(self, cells: Cells, place: Place, settings: Settings) -> None:
        self.cells, self.place, self.settings = cells, place, settings
        self.chain = [cell for cell in cells.chain(place) if cells.number(cell) is not None]
        del self.chain[NEAREST:]
        self._by_letter: dict[str, list[Place]] = defaultdict(list)
        for cell in self.chain:
            self._by_letter[cells.label(cell).key[:1].casefold()].append(cell)
        self._found_elsewhere: dict[str, Place | None] = {}
        self._described = [cell for cell in self.chain if described(cells, cell)]
        trees = filter(None, map(cells.tree, [place, *self.chain]))
        numbers = (number_of(node) for tree in trees for _, node in walk(tree))
        # A 1 would fit any factor that was left out.
        self.typed_numbers = list(dict.fromkeys(n for n in numbers if n and n != 1))[:12]

    def _sources(self, place: Place, parameter: Parameter, basis: Basis) -> list[Source]:
        assert parameter.kind is not None
        unit, wanted = self.cells.label(place).unit, parameter.kind.unit
        value = self.cells.values[place]
        if unit is None:
            units = units_for(value, parameter)
            is_plain = wanted is not None and wanted.dimension == NUMBER
            return [
                from_cell(place, u.factor, wanted or u, basis, is_plain and u is ONE) for u in units
            ]
        factor = size_of(unit, wanted or unit)
        if factor is None or (basis != "label" and not is_plausible(value * factor, parameter)):
            return []
        return [from_cell(place, factor, wanted or unit, basis, True)]

    def alike(self, name: str) -> list[Place]:
        """The cells of the chain whose symbols start as this one does."""
        return self._by_letter.get(key_of(name)[0].casefold(), [])

    def _exact(self, parameter: Parameter) -> list[Source]:
        named = [
            cell
            for cell in self.alike(parameter.name)
            if has_symbol(self.cells, cell, parameter.name)
        ]
        return [s for cell in named[:2] for s in self._sources(cell, parameter, "label")]

    def _kin(self, parameter: Parameter, target: Target) -> list[Source]:
        if not (alike := dict.fromkeys([*self.alike(parameter.name), *self._described])):
            return []
        # A cell that has the symbol of another parameter is that one.
        taken = {key_of(name) for name in signature_of(target.clause).parameters}
        free = (cell for cell in alike if self.cells.label(cell).key not in taken)
        kin = (cell for cell in free if is_kin(self.cells, cell, parameter, target))
        return [source for cell in kin for source in self._sources(cell, parameter, "kin")][:3]

    def labelled(self, parameter: Parameter, target: Target) -> list[Source]:
        return self._exact(parameter) or self._kin(parameter, target)

    def elsewhere(self, key: str) -> Place | None:
        """The nearest cell with this symbol that the formula does not read, nor is read by."""
        sheet, row, column = self.place

        def distance(cell: Place) -> tuple[bool, int]:
            return cell[0] != sheet, abs(cell[1] - row) * (2 if cell[1] <= row else 5) + abs(
                cell[2] - column
            )

        if key in self._found_elsewhere:
            return self._found_elsewhere[key]
        found = [cell for cell in self.cells.by_key.get(key, ()) if cell != self.place]
        in_line = [
            cell for cell in found if cell[:2] == (sheet, row) or cell[::2] == (sheet, column)
        ]
        nearest = min(in_line if len(found) > 4 else found, key=distance, default=None)
        is_later = nearest is None or self.cells.rests_on(nearest, {self.place})
        return self._found_elsewhere.setdefault(key, None if is_later else nearest)

    def of_a_line(self, name: str) -> Place | None:
        """The cell elsewhere for a line of a clause; for ν_1 also one that works out a ν."""
        key = key_of(name)
        if (cell := self.elsewhere(key)) or key.isascii():
            return cell
        cell = self.elsewhere(key[0])
        return cell if cell and not self.cells.is_typed(cell) else None

    def from_elsewhere(self, parameter: Parameter) -> list[Source]:
        cell = self.elsewhere(key_of(parameter.name))
        return self._sources(cell, parameter, "label") if cell else []

    def _without_its_subscript(self, parameter: Parameter) -> list[Source]:
        """The sheet's only β may be the β_p of punching, if it is typed in and within its range."""
        letter = key_of(parameter.name)[0]
        if letter.isascii() or not parameter.kind or parameter.kind.least != 1:
            return []
        alike = [c for key, own in self.cells.by_key.items() if key[0] == letter for c in own]
        cell = self.elsewhere(letter) if len(alike) == 1 else None
        is_a_factor = cell and self.cells.is_typed(cell) and self.cells.values[cell] < _MOST_FACTOR
        return self._sources(cell, parameter, "kin") if cell and is_a_factor else []

    def passed_over(self, match: Match) -> dict[str, Source]:
        """The sheet's own values for the parameters that the match has no argument for."""
        return {
            parameter.name: source
            for parameter in match.target.parameters(frozenset(match.given))
            if parameter.takes == "number" and parameter.name not in match.arguments
            for source in self.from_elsewhere(parameter)[:1]
            if source.cells[0] not in self.chain
        }

    def completed(self, match: Match) -> Match | None:
        """With the arguments that it still needs, each by its very symbol."""
        arguments = dict(match.arguments)
        for parameter in match.target.parameters(frozenset(match.given)):
            if parameter.kind and is_required(parameter) and parameter.name not in arguments:
                if not (found := self._exact(parameter) or self.from_elsewhere(parameter)):
                    return None
                arguments[parameter.name] = found[0]
        return evolve(match, arguments=arguments)

    def required(self, parameter: Parameter, target: Target, is_named: bool) -> Options:
        exact, kin = self._exact(parameter), self._kin(parameter, target)
        if exact:  # l_b_min is a line of the clause, and no other name for l_b_rqd.
            lines = set(map(key_of, target.parts()))
            return [*exact, *(s for s in kin if self.cells.label(s.cells[0]).key not in lines)]
        passed_over = self.from_elsewhere(parameter)
        if is_named and not (passed_over or kin):
            passed_over = self._without_its_subscript(parameter)
        if passed_over:  # b may stand for b_w, unless the sheet has both.
            keys = ((s, self.cells.label(s.cells[0]).key) for s in kin)
            kin = [s for s, key in keys if not is_its_own(key, target) or self._goes_with_it(key)]
        found: Options = [*kin, *passed_over * is_named, *self._derived(parameter, target)]
        if kin or any(not self.cells.is_read(source.cells[0]) for source in passed_over):
            return found
        # Beside a cell with its very symbol, only a number that the clause names may be meant.
        named = [float(own) for own in re.findall(r"\d+\.\d+", parameter.meaning)]
        numbers = [own for own in self.typed_numbers if own in named or not passed_over]
        return [*found, *self._guessed(parameter, target, numbers, not passed_over)]

    def _goes_with_it(self, key: str) -> bool:
        """As f_ywk does with f_ywd."""
        own = self.cells.label(self.place).key
        return len(own) > 3 and key[:-1] == own[:-1]

    def optional(self, parameter: Parameter, target: Target) -> Options:
        if exact := self._exact(parameter):
            is_nothing = parameter.default is None and not self.cells.values[exact[0].cells[0]]
            return [*exact, *[None] * is_nothing]
        found: Options = [*self._kin(parameter, target)]
        assert parameter.kind is not None
        if parameter.default is not None or parameter.kind.unit is ONE:
            passed_over = self.from_elsewhere(parameter)[:1]
            if passed_over:  # γ_m may stand for γ_c, and γ_Q may not if the sheet has both.
                keys = ((own, self.cells.label(own.cells[0]).key) for own in found if own)
                found = [own for own, key in keys if not vocabulary().knows(key)]
            if passed_over and not self.cells.is_read(passed_over[0].cells[0]):
                return [*found, *passed_over]  # An input that nothing reads was meant for this.
            return [*found, *passed_over, None]
        return [*found, None]

    def _guessed(
        self, parameter: Parameter, target: Target, typed_numbers: list[float], from_cells: bool
    ) -> list[Source]:
        assert parameter.kind is not None
        wanted, own = parameter.kind.unit, self.cells.label(self.place).unit
        cells = (
            c
            for c in self.chain[: from_cells * NEAREST // 3]
            if may_be_guessed(self.cells, c, parameter, target)
        )
        found = [source for cell in cells for source in self._sources(cell, parameter, "guess")][:4]
        if wanted and not parameter.role.level:
            numbers = [n * u.factor for n in typed_numbers for u in units_for(n, parameter)[:1]]
            result = signature_of(target.clause).result
            if own and result and result.unit and is_per_metre(own, result.unit):
                numbers = [METRE] * (wanted.text == "mm") + numbers
            # A length that is typed into a formula is the width of a strip, or else a conversion.
            kept = [n for n in numbers if wanted.dimension == NUMBER or parameter.plausible]
            found += [typed(Measure(number, wanted)) for number in dict.fromkeys(kept)][:6]
        return found

    def _derived(self, parameter: Parameter, target: Target) -> list[Source]:
        """What a sheet often works out within a formula, with no cell of its own."""
        function, _, angle = parameter.name.partition("_")
        if function in derived.OF_AN_ANGLE:
            return [derived.of_angle(function, cell, self.cells) for cell in self._named(angle)]
        found = []
        if usual := re.search(r"\babout (\d+\.\d+) (\w+)", parameter.meaning):
            other = evolve(parameter, name=usual[2])
            for source in self._exact(other)[:1]:
                found.append(derived.times(float(usual[1]), source))
        for giver in derived.givers(parameter, target):
            needed = giver.parameters()
            sources = {p.name: own[0] for p in needed if p.kind and (own := self._exact(p))}
            if sources and all(p.name in sources for p in needed if is_required(p)):
                found.append(derived.by_clause(Match(giver, sources, self.settings)))
        for symbol, excess in derived.greater_by_a_constant(parameter, target):
            alike = (
                c for c in self.alike(symbol) if self.cells.label(c).key.startswith(key_of(symbol))
            )
            greater = (
                source for cell in alike for source in self._sources(cell, parameter, "label")
            )
            found += [derived.less(excess, source, parameter) for source in islice(greater, 1)]
        return found[:2]

    def _named(self, name: str) -> list[Place]:
        return [cell for cell in self.chain if has_symbol(self.cells, cell, name)][:1]


def choices(parameter: Parameter) -> Options:
    """Each option of a choice, the default first."""
    if parameter.default is OF_THE_CALCULATION:
        return [None]
    others = [typed(option) for option in parameter.options if option != parameter.default]
    return [*others] if is_required(parameter) else [None, *others]
