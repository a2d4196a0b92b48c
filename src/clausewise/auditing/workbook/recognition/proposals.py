"""The ways in which the cells may give a clause its arguments, the likeliest first."""

from collections.abc import Iterator, Sequence
from itertools import islice, product

from attrs import evolve

from ....clause.settings import Settings
from ....clause.working import signature_of
from ....units.unit import ONE
from ....workbooks.values import Place
from ..cells import Cells
from ..vocabulary import key_of
from .candidates import NEAREST, Candidates, Options, choices
from .matches import Match, Source, from_cell
from .notation import (
    size_of,
    unit_of_a_part,
)
from .targets import Target, is_required

_MOST_PROPOSALS = 24
_MOST_WEIGHED = 2000
_MOST_GUESSED = 2  # parameters that no label tells


class Proposer:
    """For one cell."""

    def __init__(self, cells: Cells, place: Place, settings: Settings) -> None:
        self.cells, self.place, self.settings = cells, place, settings
        self.candidates = Candidates(cells, place, settings)
        self.chain = self.candidates.chain

    def proposals(self, target: Target, *, is_named: bool) -> Iterator[Match]:
        """A target that the cell's symbol does not name must find all in the cell's own chain."""
        if not target.part and not self._has_the_unit(target):
            return
        whole = signature_of(target.clause).parameters.values()
        if not is_named and not any(self.candidates.labelled(p, target) for p in whole if p.kind):
            return
        parts = self._parts_in_the_chain(target)
        inputs = {name: s for name, s in parts.items() if self.cells.tree(s.cells[0]) is None}
        if not self._missing(target, {}, besides=[s.cells for s in inputs.values()]):
            inputs = {name: evolve(source, basis="typed") for name, source in inputs.items()}
        variants = [{}, inputs] if inputs else [{}]
        # A sheet may start from a ratio, or work it out in a way of its own.
        given, missing = dict(inputs), self._missing(target, inputs)
        for name, source in reversed(parts.items()):
            if (fewer := self._missing(target, given | {name: source})) < missing:
                given, missing = given | {name: source}, fewer
        for variant in [*variants, given] if given != inputs else variants:
            yield from self._with(target, variant, is_named)

    def from_elsewhere(self, target: Target) -> Match | None:
        """For a cell with no formula: each argument by its very symbol, and with its unit."""
        given, arguments = {}, {}
        for name in target.parts():
            if (cell := self.candidates.elsewhere(key_of(name))) and len(key_of(name)) > 1:
                unit = self.cells.label(cell).unit
                given[name] = from_cell(cell, (unit or ONE).factor, ONE, "label", bool(unit))
        for parameter in target.parameters(frozenset(given)):
            found = self.candidates.from_elsewhere(parameter) if parameter.takes == "number" else []
            if found and found[0].is_unit_stated:
                arguments[parameter.name] = found[0]
            elif is_required(parameter):
                return None
        return Match(target, arguments, self.settings, given) if arguments or given else None

    def _has_the_unit(self, target: Target) -> bool:
        unit, result = self.cells.label(self.place).unit, signature_of(target.clause).result
        return not (unit and result and result.unit) or size_of(unit, result.unit) is not None

    def _missing(
        self, target: Target, given: dict[str, Source], besides: Sequence[tuple[Place, ...]] = ()
    ) -> int:
        """How many required parameters have no labelled cell, `besides` those of some parts."""
        needed = (p for p in target.parameters(frozenset(given)) if p.kind and is_required(p))
        return sum(
            all(s.cells in besides for s in self.candidates.labelled(p, target)) for p in needed
        )

    def _parts_in_the_chain(self, target: Target) -> dict[str, Source]:
        found, parameters = {}, signature_of(target.clause).parameters
        for name in target.parts() if self.chain else ():
            key = key_of(name)
            alike = [
                cell for cell in self.candidates.alike(name) if self.cells.label(cell).key == key
            ]
            if not alike and not key.isascii():  # as ρ for ρ_l
                alike = [
                    c for c in self.candidates.alike(name) if self.cells.label(c).key == key[0]
                ]
            if alike and name not in parameters:
                unit = self.cells.label(alike[0]).unit
                size = unit or unit_of_a_part(self.cells.values[alike[0]], name, target)
                found[name] = from_cell(alike[0], size.factor, ONE, "label", bool(unit))
        return found

    def _with(self, target: Target, given: dict[str, Source], is_named: bool) -> Iterator[Match]:
        options: dict[str, Options] = {}
        guessed = 0
        for parameter in target.parameters(frozenset(given)):
            if parameter.takes == "choice":
                options[parameter.name] = choices(parameter)
            elif parameter.takes != "number":
                options[parameter.name] = [] if is_required(parameter) else [None]
            elif is_required(parameter):
                own = options[parameter.name] = self.candidates.required(
                    parameter, target, is_named
                )
                guessed += all(s and s.basis in ("guess", "typed") for s in own)
            else:
                options[parameter.name] = self.candidates.optional(parameter, target)
            if not options[parameter.name] or guessed > (_MOST_GUESSED if is_named else 1):
                return
        # In a long chain, some cell or number fits any parameter.
        labelled = sum(
            bool(own[0] and own[0].basis in ("label", "kin")) for own in options.values()
        )
        is_open = (
            is_named and len(self.chain) <= NEAREST // 3 and (labelled or target.is_distinctive)
        )
        if guessed and not is_open and labelled + len(given) < 3 * guessed:
            return
        ranks = islice(product(*(range(len(own)) for own in options.values())), _MOST_WEIGHED)
        found = 0
        for chosen in sorted(ranks, key=sum):
            pairs = ((name, own[n]) for (name, own), n in zip(options.items(), chosen, strict=True))
            match = Match(target, {n: s for n, s in pairs if s}, self.settings, given)
            own_cells = [s.cells[0] for s in match.sources.values() if s.factor]
            is_read = any(cell in self.cells.chain(self.place) for cell in match.cells)
            is_meant = target.is_distinctive or (is_named and not target.part)
            if (is_read or (match.cells and is_meant)) and len(own_cells) == len(set(own_cells)):
                yield match
                if (found := found + 1) >= _MOST_PROPOSALS:
                    return
