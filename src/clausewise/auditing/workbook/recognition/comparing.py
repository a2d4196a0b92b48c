"""Sets a cell beside each of its proposed matches, under each annex that makes a difference."""

from collections.abc import Iterable, Iterator, Mapping

import numpy as np
from attrs import define, evolve

from ....clause.annex import STRUCTURES
from ....clause.settings import Settings
from ....errors import InputError
from ....units.dimension import NUMBER
from ....workbooks.values import Place
from ..cells import Cells
from ..vocabulary import key_of
from .annexes import Tried
from .comparison import Comparison, Fit
from .matches import Match
from .targets import Target
from .trials import Trial
from .variation import SIZE, Variation, vary
from .weighing import Judgement

_MOST_HELD = 12  # cells that the formula reads, and the clause does not know


@define
class Budget:
    """How much more work may be done, in runs of a clause."""

    left: int = 30_000

    @property
    def is_spent(self) -> bool:
        return self.left <= 0

    def spend(self, runs: int = 1) -> bool:
        self.left -= runs
        return not self.is_spent


class Comparer:
    """For one cell. `earlier` has the judgements on the cells that it rests on."""

    def __init__(
        self,
        cells: Cells,
        place: Place,
        earlier: Mapping[Place, tuple[Judgement, Match]],
        settings: tuple[Settings, ...],
        budget: Budget,
    ) -> None:
        self.cells, self.place, self.earlier = cells, place, earlier
        self.settings, self.budget = settings, budget
        self._variations: dict[object, tuple[Variation, list[Trial]]] = {}

    def trials(self, match: Match) -> tuple[Variation, list[Trial]]:
        """With the slips before it corrected; then also the suspected ones; then none."""
        key = (
            match.target,
            *((n, s.cells, s.factor, s.basis) for n, s in match.sources.items() if s.cells),
        )
        if key not in self._variations:
            variation = vary(self.cells, self.place, match)
            faulty = {c: self.earlier[c] for c in variation.inner if c in self.earlier}
            kinds = [("differs",), ("differs", "suspected"), ()]
            sets = [tuple(c for c, (j, _) in faulty.items() if j.verdict in own) for own in kinds]
            trials = [
                Trial(self.cells, variation.varied, SIZE, {cell: faulty[cell][1] for cell in own})
                for own in dict.fromkeys(sets)
            ]
            self._variations[key] = variation, trials
        return self._variations[key]

    def comparisons(
        self, matches: Iterable[Match], *, is_whole: bool = False
    ) -> Iterator[Comparison]:
        """`is_whole`: only for the matches that account for every quantity that the cell reads."""
        retried: set[tuple[Target, Settings]] = set()
        for match in matches:
            if not self.budget.spend():
                return
            variation, trials = self.trials(match)
            if len(variation.held) > _MOST_HELD or self._guesses_a_line(match, variation):
                continue
            if not variation.varied or (is_whole and any(map(self._is_a_quantity, variation.held))):
                continue
            tried, refusals = Tried(), 0
            for settings in self.settings:
                is_a_bridge = settings.structure != self.settings[0].structure
                if match.target.takes_actions and is_a_bridge and "bridge" not in self.cells.words:
                    continue
                # Annexes differ in their factors, and hardly in how the kinds of action rank.
                if match.target.takes_actions and settings.annex is not self.settings[0].annex:
                    if (match.target, settings) in retried:
                        continue
                    retried.add((match.target, settings))
                if refusals >= len(STRUCTURES) or not tried.is_new(settings):
                    continue
                own = evolve(match, settings=settings)
                self.budget.spend()
                try:
                    clause = own.run(trials[0].numbers, SIZE)
                except InputError:
                    refusals += 1
                    continue
                tried.add(settings)
                found = [Comparison(self.place, own, variation, t, clause).scaled() for t in trials]
                if np.isnan(found[0].match.scale):
                    break
                # As the sheet stands it may be right after all, whatever an earlier cell seemed.
                yield max(found, key=lambda c: (c.fit, c.fit is Fit.FULL and not c.trial.corrected))
                if (
                    found[0].distance > 1
                    and found[0].fit is Fit.NONE
                    and not match.target.takes_actions
                ):
                    break  # No annex makes up for that.

    def _guesses_a_line(self, match: Match, variation: Variation) -> bool:
        """From numbers in the formula, though the formula reads that line from a cell."""
        typed = {n for n, s in match.arguments.items() if s.basis == "typed" and not s.cells}
        keys = {self.cells.label(cell).key for cell in variation.held} if typed else ()
        lines = (name for name in match.target.parts() if key_of(name) in keys) if keys else ()
        return any(
            parameter.kind and parameter.name in typed
            for line in lines
            for parameter in Target(match.target.clause, line).parameters()
        )

    def _is_a_quantity(self, cell: Place) -> bool:
        unit = self.cells.label(cell).unit
        return unit is not None and unit.dimension != NUMBER and bool(self.cells.number(cell))


def nearness(found: Comparison) -> tuple[float, ...]:
    """For sorting: the match that comes nearest to the cell is first."""
    is_equal_here = found.fit is not Fit.NONE and found.equal[0]
    share = round(found.share, 2) if found.fit else 0
    # All combinations are about as near, and the first one is the usual one.
    distance = 0 if found.match.target.takes_actions else round(found.distance, 3)
    return -found.fit, not is_equal_here, -share, distance
