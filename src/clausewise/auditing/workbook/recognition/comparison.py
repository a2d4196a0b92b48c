"""The values of a cell beside those of a clause, over the same varied inputs."""

from collections.abc import Mapping
from enum import IntEnum
from functools import cached_property

import numpy as np
from attrs import evolve, frozen

from ....units.dimension import NUMBER
from ....workbooks.syntax import Node
from ....workbooks.values import Place
from ..vocabulary import key_of
from .matches import Match
from .notation import size_of
from .running import ClauseValues
from .trials import Trial
from .variation import JOINT, Variation

TOLERANCE = 0.005  # as of 0.87 for 1 / 1.15
_LEAST_SETS = 16
_LEAST_EQUAL = 6


class Fit(IntEnum):
    """Over how much of the varied inputs a cell equals its clause."""

    NONE = 0
    PARTIAL = 1  # equal over a part of the range, as no other quantity would be by chance
    FULL = 2


def is_close(own: np.ndarray, expected: np.ndarray, tolerance: float = TOLERANCE) -> np.ndarray:
    """Entry by entry, within a share of the expected value."""
    return np.asarray(np.abs(own - expected) <= tolerance * np.abs(expected))


@frozen(eq=False, slots=False)
class Comparison:
    """One cell beside one match, in every trial."""

    place: Place
    match: Match
    variation: Variation
    trial: Trial
    clause: ClauseValues
    passed_over: np.ndarray | None = None  # the sets of inputs that the sheet itself refuses

    @cached_property
    def own(self) -> np.ndarray:
        return self.trial.numbers(self.place)

    @cached_property
    def expected(self) -> np.ndarray:
        """In the cell's unit."""
        return np.asarray(self.clause.value / self.match.scale)

    @cached_property
    def counts(self) -> np.ndarray:
        """The sets of inputs for which both have a value, and which are plausible."""
        both = np.isfinite(self.own) & np.isfinite(self.expected)
        if self.passed_over is not None:
            both &= ~self.passed_over
        plausible = both & ~self.clause.doubted
        plausible[0] = both[0]
        return np.asarray(plausible if plausible.sum() >= 2 * _LEAST_SETS else both)

    @cached_property
    def equal(self) -> np.ndarray:
        # Near a change of sign, a rounded constant is far off in relative terms.
        floor = 0.05 * np.abs(self.expected[0]) if np.isfinite(self.expected[0]) else 0
        allowed = TOLERANCE * np.maximum(np.abs(self.expected), floor)
        return np.asarray(self.counts & (np.abs(self.own - self.expected) <= allowed))

    @property
    def differing(self) -> np.ndarray:
        return np.asarray(self.counts & ~self.equal)

    @property
    def share(self) -> float:
        return float(self.equal.sum() / max(self.counts.sum(), 1))

    @property
    def is_in_scope(self) -> bool:
        return bool(np.isfinite(self.expected[0]))

    @cached_property
    def untried(self) -> list[Place]:
        """The zeros that the formula reads, and that the clause knows but was not given."""
        cells, target = self.trial.cells, self.match.target
        zeros = [cell for cell in self.variation.held if cells.number(cell) == 0]
        names = [*target.parts(), *(p.name for p in target.parameters())] if zeros else []
        return [cell for cell in zeros if cells.label(cell).key in map(key_of, names)]

    @cached_property
    def fit(self) -> Fit:
        if self.counts.sum() < _LEAST_SETS or self.equal.sum() < _LEAST_EQUAL:
            return Fit.NONE
        if self._is_emptied_by_a_guess():
            return Fit.NONE
        if not self.differing.any():
            return Fit.FULL if _distinct(self.expected[self.counts]) > 3 else Fit.NONE
        equal = self.equal[JOINT] & (self.expected[JOINT] != 0)
        own, expected = self.own[JOINT][equal], self.expected[JOINT][equal]
        if _distinct(expected) < _LEAST_EQUAL:
            return Fit.NONE
        # Two smooth functions may cross, but their ratio does not stay the same to nine digits.
        ratios = np.round(own / expected, 9)
        found, counts = np.unique(ratios, return_counts=True)
        is_exact = _distinct(expected[ratios == found[counts.argmax()]]) >= _LEAST_EQUAL
        is_mostly = np.sum(np.abs(ratios - 1) < 0.002) > 0.4 * self.counts[JOINT].sum()
        return Fit.PARTIAL if is_exact or is_mostly else Fit.NONE

    def _is_emptied_by_a_guess(self) -> bool:
        """Whether it equals the clause only where both just repeat one argument.

        A guessed stiffness may be so great that M_0Ed is not magnified at all. Any formula that
        sometimes comes down to M_0Ed then equals the clause there.
        """
        arguments = self.match.arguments
        is_guessed = any(
            source.basis == "guess" or (source.basis == "typed" and not source.cells)
            for parameter in self.match.target.parameters()
            if parameter.kind and (source := arguments.get(parameter.name))
        )
        if not is_guessed:
            return False
        own = self.own[self.equal]
        given = (self.trial.numbers(s.cells[0]) for s in arguments.values() if s.factor)
        return any(is_close(own, values[self.equal]).all() for values in given)

    @property
    def is_telling(self) -> bool:
        """Whether more than one argument matters. Any formula may come down to one of its terms."""
        alone = slice(1, JOINT.start)
        moves = self.counts[alone] & ~is_close(self.own[alone], self.own[0], 4 * TOLERANCE)
        varied = self.variation.varied.values()
        matter = sum(np.any(moves & (values[alone] != values[0])) for values in varied)
        return bool(matter >= min(2, len(varied)))

    @property
    def distance(self) -> float:
        """How far it is from being proportional to the clause."""
        kept = self.counts & (self.own != 0) & (self.expected != 0)
        if kept.sum() < _LEAST_SETS:
            return np.inf
        logs = np.log(np.abs(self.own[kept] / self.expected[kept]))
        return float(np.std(logs) + 0.01 * abs(np.mean(logs)))

    def edited(self, edits: Mapping[Place, Node]) -> "Comparison":
        """With other formulas in some of the inner cells."""
        return evolve(self, trial=self.trial.changed(edits, self.variation.inner)).scaled()

    def scaled(self) -> "Comparison":
        """With the unit of the cell's label, or else the power of ten that fits best."""
        unit = self.trial.cells.label(self.place).unit
        scale = 1.0
        if unit and (unit.dimension != NUMBER or self.clause.unit.dimension == NUMBER):
            is_unknown = self.clause.unit.dimension == NUMBER and not all(
                source.is_unit_stated for source in self.match.sources.values()
            )
            scale = size_of(unit, self.clause.unit) or (1.0 if is_unknown else np.nan)
        elif unit:
            scale = np.nan
        else:
            powers = np.log10(np.abs(self.clause.value / self.own))
            if (kept := np.isfinite(powers)).any():
                power = round(np.median(powers[kept]))
                is_usual = self.clause.unit.dimension != NUMBER or power in (-2, -3)
                scale = 10.0**power if is_usual and abs(power) <= 12 else 1.0
        if scale == self.match.scale:
            return self
        return evolve(self, match=evolve(self.match, scale=scale))


def _distinct(values: np.ndarray) -> int:
    return len(np.unique(values.astype(np.float32)))
