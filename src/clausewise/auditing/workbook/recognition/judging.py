"""The verdict on one formula: which clause it is, and whether it is that over the whole range."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property

import numpy as np
from attrs import evolve

from ....clause.settings import Settings
from ....clause.trace import Message, message
from ....workbooks.syntax import Call, Operation, Reference
from ....workbooks.values import Place
from ..cells import Cells
from ..checks import Check
from ..vocabulary import key_of, vocabulary
from .accounts import MOST_REPAIRED, best_account, by_its_limits, over_a_part
from .combinations import combinations, is_design_value, letter_of
from .comparing import Budget, Comparer, nearness
from .comparison import Comparison, Fit
from .guards import with_the_sheets_limits
from .matches import Match
from .notation import described, is_its_own
from .proposals import Proposer
from .stand_ins import with_a_stand_in
from .targets import Target, named_targets, related_targets, targets_fed_by
from .unexplained import unexplained
from .weighing import Judgement, names_the_standard, weighed

_DEEPEST_ARGUMENT = 4
_ROUNDED = 0.03  # the tolerance of a formula with a rounded constant, as 0.67 for 2 / 3
_LEAST_ARGUMENTS = 3  # that make a match sure when the cell's symbol does not


class Judge:
    """For one cell. `earlier` has the judgements on the cells that it rests on."""

    def __init__(
        self,
        cells: Cells,
        place: Place,
        earlier: Mapping[Place, tuple[Judgement, Match]],
        checks: Mapping[Place, Check],
        settings: tuple[Settings, ...],
        budget: Budget,
    ) -> None:
        self.cells, self.place, self.earlier, self.checks = cells, place, earlier, checks
        self.settings, self.budget = settings, budget
        self.key = cells.label(place).key
        self.comparer = Comparer(cells, place, earlier, settings, budget)
        self.unexplained: Judgement | None = None  # for want of a better account

    @cached_property
    def proposer(self) -> Proposer:
        return Proposer(self.cells, self.place, self.settings[0])

    def judgement(self) -> Judgement | None:
        found = self._nearest()
        if found and found.verdict == "agrees":
            return with_a_stand_in(found.comparison) or self._of_a_stranger(found) or found
        is_silent = found is None or (found.verdict == "unsure" and not found.text)
        return (self.unexplained or found) if is_silent else found

    def _of_a_stranger(self, found: Judgement) -> Judgement | None:
        """f_ct,eff = 0.3 f_cm^(2/3) is a slip by EN 1992, though JCSS has such an f_ct."""
        match = found.comparison.match
        if not vocabulary().knows(self.key) or is_its_own(self.key, match.target):
            return None
        if match.target.part or all(source.basis != "kin" for source in match.sources.values()):
            return None
        if names_the_standard(self.cells.text, match.target):
            return None
        return Judgement("unsure", found.comparison)

    def _nearest(self) -> Judgement | None:
        named = self._proposed(named_targets(self.key) if self.key else [], is_named=True)
        first = self._best_of(named, may_accuse=True)
        if first and first.verdict != "unsure":
            return first
        loads = combinations(self.cells, self.place, self.settings[0])
        second = self._best_of(loads, may_accuse=is_design_value(self.cells, self.place))
        if second is None and not isinstance(self.cells.tree(self.place), Reference):
            second = self._best_of(
                self._proposed(self._unnamed(), is_named=False), may_accuse=False
            )
        return second if second and (first is None or second.verdict == "agrees") else first

    def about_suspects(self) -> Comparison | None:
        """The best match that has a suspected cell among the clause's own lines."""
        suspects = {c for c, (own, _) in self.earlier.items() if own.verdict == "suspected"}
        named = named_targets(self.key) if suspects and self.key else []
        matches = self._proposed(named, is_named=True)
        within = (m for m in matches if not suspects.isdisjoint(self.comparer.trials(m)[0].inner))
        return min(self.comparer.comparisons(within), key=nearness, default=None)

    def as_mapped(self, match: Match) -> Judgement | None:
        """The user has named the clause, so any difference is a finding."""
        judgement = self._best_of([match], may_accuse=True)
        if judgement and judgement.verdict in ("agrees", "differs"):
            return evolve(judgement, is_explained=True)
        if judgement and judgement.text:
            return evolve(judgement, verdict="differs", is_explained=True)
        nearest = min(self.comparer.comparisons([match]), key=nearness, default=None)
        if nearest is None or nearest.distance == np.inf:
            return None
        return Judgement("differs", nearest, message("no common slip explains the difference"))

    def _unnamed(self) -> list[Target]:
        # What a clause needs stands close to its result, and a long chain has every symbol.
        ways = self.cells.chain(self.place)
        chain = [cell for cell in self.proposer.chain if len(ways[cell]) <= _DEEPEST_ARGUMENT]
        keys = {self.cells.label(cell).key for cell in chain}
        keys = keys.union(*(described(self.cells, cell) for cell in chain))
        related = related_targets(self.key) if self.key else []
        return list(dict.fromkeys([*related, *targets_fed_by(keys)]))

    def _proposed(self, targets: Iterable[Target], *, is_named: bool) -> Iterator[Match]:

        def preference(target: Target) -> tuple[int, bool]:
            """The edition that the workbook names, then the first one; a result before a part."""
            standard = target.clause.standard
            is_named = standard.edition[:4] in self.cells.years
            return (-1 if is_named else 1) if standard.later_edition else 0, bool(target.part)

        for target in sorted(targets, key=preference):
            yield from self.proposer.proposals(target, is_named=is_named)

    def _best_of(self, matches: Iterable[Match], *, may_accuse: bool) -> Judgement | None:
        found: list[Comparison] = []
        for comparison in self.comparer.comparisons(matches, is_whole=not may_accuse):
            if not may_accuse and comparison.fit and not comparison.is_telling:
                continue
            if comparison.fit is Fit.FULL and comparison.is_in_scope and not comparison.untried:
                unlimited = self._as_a_result_without_its_limit(comparison, found)
                return unlimited or Judgement("agrees", comparison)
            found.append(comparison)
        if may_accuse:
            self.unexplained = self.unexplained or unexplained(found, self.settings[0])
        # A match that leaves out a term of zero gives way to one that has tried that term.
        tried = {cell for c in found if c.fit is not Fit.NONE for cell in c.variation.varied}
        found = sorted((c for c in found if tried.isdisjoint(c.untried)), key=nearness)
        if found and found[0].fit is Fit.FULL:
            return Judgement("agrees", found[0], self._about_zeros(found[0]))
        partial = [comparison for comparison in found if comparison.fit is Fit.PARTIAL]
        for comparison in partial[:MOST_REPAIRED]:
            if guarded := with_the_sheets_limits(comparison, self.checks):
                return Judgement("agrees", *guarded)
        if partial and self._is_switched_by_confirmed_cells(partial[0]):
            return None
        found = [c for c in found if not self._borrows_a_letter(c.match)]
        if not may_accuse:
            found = [c for c in found if self._is_nearly_named(c)]
        is_a_copy = isinstance(self.cells.tree(self.place), Reference)
        if is_a_copy:  # It is a slip only as f_cd = f_ck is: the copy of an argument.
            [read] = self.cells.graph.reads[self.place]
            found = [
                c
                for c in found
                if any(
                    s.cells == (read,) and s.basis == "label" for s in c.match.arguments.values()
                )
            ]
        agreeing = {cell for cell, (own, _) in self.earlier.items() if own.verdict == "agrees"}
        said = best_account(found, agreeing, self._parts_passed_over, self.budget)
        if said is None or (is_a_copy and said.slip in ("limit", "argument")):
            return None
        is_meant_to_be_it = may_accuse and said.comparison.match.target.is_distinctive
        if said.kind in ("meant", "unsure") and not is_meant_to_be_it:
            return None
        if said.kind == "rounding" and said.comparison.fit is Fit.FULL:
            return Judgement("agrees", said.comparison, said.text, tolerance=_ROUNDED)
        if said.kind == "rounding":
            said = by_its_limits(said.comparison) or over_a_part(said.comparison)
            return evolve(weighed(said, self.checks, is_named=may_accuse), tolerance=_ROUNDED)
        return weighed(said, self.checks, is_named=may_accuse)

    def _is_switched_by_confirmed_cells(self, found: Comparison) -> bool:
        """IF(λ > λ_lim, M_0Ed + M_2, M_0Ed) takes its clause only where others say so."""
        match self.cells.tree(self.place):
            case Call("IF", (Operation(_, Reference() as left, Reference() as right), *_)):
                sides = {side.place(self.place) for side in (left, right)}
                agreeing = {c for c, (own, _) in self.earlier.items() if own.verdict == "agrees"}
                return sides <= agreeing and sides.isdisjoint(found.match.cells)
        return False

    def _as_a_result_without_its_limit(
        self, line: Comparison, others: list[Comparison]
    ) -> Judgement | None:
        """A line of one clause may be the result of another before its limit, as v_Rd_c is."""
        for other in others if line.match.target.part else ():
            target = other.match.target
            is_rival = not target.part and target.symbol == line.match.target.symbol
            is_rival &= target.clause.standard is line.match.target.clause.standard
            if is_rival and other.fit is Fit.PARTIAL and (said := by_its_limits(other)):
                judgement = weighed(said, self.checks, is_named=True)
                return judgement if judgement.verdict == "differs" else None
        return None

    def _about_zeros(self, found: Comparison) -> Message | None:
        names = ", ".join(self.cells.named(cell, self.place) for cell in found.untried)
        return message("it was compared only with {names} at zero", names=names) if names else None

    def _borrows_a_letter(self, match: Match) -> bool:
        """Whether it takes for its own x a cell that has proved to be the x of another clause."""
        for name, source in match.given.items():
            own, other = self.earlier.get(source.cells[0], (None, None))
            if own and other and len(name) == 1 and own.comparison.fit is not Fit.NONE:
                numbers = (m.target.clause.number.split()[0] for m in (match, other))
                if len(set(numbers)) > 1:
                    return True
        return False

    def _is_nearly_named(self, found: Comparison) -> bool:
        """A cell with another symbol, or none, is accused only if its arguments leave no doubt."""
        match = found.match
        labelled = [s for s in match.sources.values() if s.is_labelled]
        if len(labelled) < _LEAST_ARGUMENTS or match.target.takes_actions:
            return False
        wanted = key_of(match.target.symbol)
        is_related = bool(self.key) and (wanted.startswith(self.key) or self.key.startswith(wanted))
        if found.fit is Fit.PARTIAL:
            return is_related or not self.key
        return is_related and all(source.is_unit_stated for source in labelled)

    def _parts_passed_over(self, found: Comparison) -> dict[str, Place]:
        """The cells for lines of the clause, or for its actions, that the formula does not read."""
        chain = self.cells.chain(self.place)
        if found.match.target.takes_actions:
            unread = (cell for cell in found.match.cells if cell not in chain)
            return {self.cells.symbol(c, self.place): c for c in unread if letter_of(self.cells, c)}
        cells = (
            (name, self.proposer.candidates.of_a_line(name)) for name in found.match.target.parts()
        )
        return {name: cell for name, cell in cells if cell and cell not in chain}
