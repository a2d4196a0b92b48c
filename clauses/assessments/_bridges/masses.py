"""The greatest mass that a deck allows in each layout of a rating's vehicles."""

from collections.abc import Callable, Sequence
from typing import Literal, TypeAlias

import numpy as np
from attrs import evolve, frozen

from clausewise.clause import (
    Loading,
    tonnes,
)

from ...csn736222 import deck as csn
from .cases import Case, Combination, Term, Worked
from .deck import BENDING, SHEAR, Deck, Floats
from .search import Strength, greatest_multiple, spots
from .traffic import TS

RatingName: TypeAlias = Literal["V_n", "V_r", "V_e"]

ANY_MASS = 1e6  # tonnes, where no position of a vehicle adds to an effect


@frozen(eq=False)
class Allowed:
    """The mass in tonnes that one effect allows in one layout. `worked` has a tonne of it."""

    layout: csn.Layout
    mass: float
    worked: Worked
    case: csn.Case
    is_sudden: bool
    design: Callable[[float], Floats]  # the effects on the whole deck, under so many tonnes

    @property
    def per_tonne(self) -> float:
        """The design effect."""
        return self._effect_of(self.worked.case.terms[:1])

    @property
    def of_footways(self) -> float:
        """The design effect."""
        return self._effect_of(self.worked.case.terms[1:])

    def _effect_of(self, terms: Sequence[Term]) -> float:
        surfaces = self.worked.surfaces
        return sum(
            term.multiple * self.worked.of(surfaces.envelope(term.loading)) for term in terms
        )


@frozen(eq=False)
class Rating:
    """`allowed` has each layout in bending and in shear."""

    mass: float
    governing: Allowed
    allowed: Sequence[Allowed]

    @property
    def worked(self) -> Worked:
        return self.governing.worked

    def shear_forces(self, strength: Strength) -> Floats:
        """The greatest under all vehicles up to the rating, by section and sense."""
        masses = ((one, min(self.mass, one.layout.heaviest)) for one in self.allowed[::2])
        reached = [one.design(mass / tonnes) for one, mass in masses if mass > one.layout.lightest]
        design = np.max(reached or [self.governing.design(0.0)], axis=0)
        found = spots(self.worked.deck, strength, SHEAR, design)
        return found.greatest(found.of(design), carried=True)


def _allowed(
    deck: Deck,
    strength: Strength,
    combinations: Sequence[Combination],
    g: Floats,
    footways: Loading,
    layout: csn.Layout,
    effects: Sequence[int],
) -> list[Allowed]:
    surfaces = deck.surfaces
    by_case = np.array([case.delta * surfaces.envelope(case.loading) for case in layout.cases])
    factors, of_a_tonne = [one.traffic[TS] for one in combinations], by_case.max(axis=0)
    others = [Case("", one, [Term.times(footways, one.traffic[TS])]) for one in combinations]
    fixed = [case.design(deck, surfaces, g) for case in others]
    unit = [factor * of_a_tonne for factor in factors]

    def design(mass: float) -> Floats:
        return np.asarray(np.max(np.add(fixed, mass * np.array(unit)), axis=0))

    found = []
    for effect in effects:
        mass, spot, index, is_sudden = greatest_multiple(deck, strength, effect, fixed, unit)
        without = Worked.at(spot, deck, g, others[index])
        case = max(
            layout.cases,
            key=lambda one: one.delta * without.of(without.surfaces.envelope(one.loading)),
        )
        terms = [Term.times(case.loading, factors[index] * case.delta), *others[index].terms]
        worked = evolve(without, case=Case(case.name, combinations[index], terms))
        allowed = Allowed(layout, min(mass, ANY_MASS), worked, case, is_sudden, design)
        if 0 < mass < ANY_MASS and not is_sudden and allowed.per_tonne > 0:
            allowed = evolve(allowed, mass=(spot.resistance - without.design) / allowed.per_tonne)
        found.append(allowed)
    return found


def rated(
    rating: RatingName,
    deck: Deck,
    strength: Strength,
    combinations: Sequence[Combination],
    g: Floats,
    deltas: Sequence[float],
    effects: Sequence[int] = (BENDING, SHEAR),
) -> Rating:
    """A bridge must carry every lighter vehicle too, so the first layout that is limited counts."""
    footways = Loading(strips=deck.road.on_footways(0 if rating == "V_e" else csn.Q_FOOTWAY))
    pairs = [
        _allowed(deck, strength, combinations, g, footways, layout, effects)
        for layout in csn.LAYOUTS[rating](deck.road, deltas)
    ]
    least = (min(pair, key=lambda one: one.mass) for pair in pairs)
    governing = next(one for one in least if one.mass * tonnes < one.layout.heaviest)
    mass = governing.mass * tonnes
    if governing.layout.lightest:
        mass = max(mass, governing.layout.lightest)
    return Rating(mass, governing, [one for pair in pairs for one in pair])
