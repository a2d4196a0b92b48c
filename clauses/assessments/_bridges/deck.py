"""A deck as the checks see it: its influence surfaces, its roadway, and the section at each place.

An array of effects has the axes (side, effect, girder, place). Side 0 is sagging or positive
shear. Side 1 is hogging or negative shear with its sign turned, so the worst is the greatest.
"""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple, TypeAlias

import numpy as np
from attrs import evolve, frozen
from numpy.typing import NDArray

from clausewise.clause import InfluenceSurfaces

from ..._decks import Roadway

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]

BENDING, SHEAR = 0, 1
SIGNS = np.array([1.0, -1.0])  # by side


class Zone(NamedTuple):
    """A stretch of some girders that has another section. Both are counted from 0."""

    start: float
    end: float
    girders: tuple[int, ...]
    section: int


class Stretches(NamedTuple):
    """The runs of places with one section, as indices into the flat array (girder, place)."""

    first: Indices
    last: Indices


@frozen(eq=False, slots=False)
class Deck:
    """A slab is a deck with one girder, its strip."""

    spans: tuple[float, ...]
    surfaces: InfluenceSurfaces
    road: Roadway
    sections: tuple[int, ...]  # of each girder, outside the zones
    names: tuple[str, ...]  # of the sections
    zones: Sequence[Zone] = ()
    secondary_moments: tuple[float, ...] = ()  # of the prestress, at the inner supports
    is_slab: bool = False
    # The surfaces of the inner girders by the lever rule, if the cross-beams are rigid.
    by_lever_rule: Callable[[], InfluenceSurfaces] | None = None

    @property
    def x(self) -> Floats:
        return self.surfaces.x

    @cached_property
    def section_at(self) -> Indices:
        """By girder and place. Of a place that stands twice, the first has the left section."""
        x = self.x
        inside = x + np.where(np.append(np.diff(x) == 0, True), -1e-8, 1e-8) * x[-1]
        found = np.repeat(np.array(self.sections)[:, None], len(x), axis=1)
        for zone in self.zones:
            found[np.ix_(zone.girders, (zone.start < inside) & (inside < zone.end))] = zone.section
        return found

    @cached_property
    def stretches(self) -> Stretches:
        first = np.flatnonzero(np.diff(self.section_at, axis=1, prepend=-1))
        return Stretches(first, np.append(first[1:], self.section_at.size) - 1)

    @cached_property
    def span_of_step(self) -> Indices:
        """Of each step from a place to the next. A step has the section of its first place."""
        middles = (self.x[1:] + self.x[:-1]) / 2
        return np.searchsorted(np.cumsum(self.spans)[:-1], middles)

    @cached_property
    def shares_of_sections(self) -> Floats:
        """By girder, span and section, the share of the span that has the section."""
        found = np.zeros((len(self.sections), len(self.spans), len(self.names)))
        shares = np.diff(self.x) / np.array(self.spans)[self.span_of_step]
        for of_girder, sections in zip(found, self.section_at, strict=True):
            np.add.at(of_girder, (self.span_of_step, sections[:-1]), shares)
        return found

    @cached_property
    def hinged(self) -> "Deck | None":
        """Its inner girders alone, by the lever rule. None unless rigid cross-beams spare them."""
        if self.by_lever_rule is None:
            return None
        inner = range(1, len(self.sections) - 1)
        zones = [
            zone._replace(girders=girders)
            for zone in self.zones
            if (girders := tuple(girder - 1 for girder in zone.girders if girder in inner))
        ]
        surfaces, sections = self.by_lever_rule(), self.sections[1:-1]
        return evolve(self, surfaces=surfaces, sections=sections, zones=zones, by_lever_rule=None)

    def permanent(self, surfaces: InfluenceSurfaces, g: Floats) -> tuple[Floats, Floats]:
        """The effects of the load `g` on each girder, and the secondary ones of the prestress."""
        moments = self.secondary_moments or (0.0,) * (len(self.spans) - 1)
        sides = SIGNS[:, None, None, None]
        return (
            sides * surfaces.uniform[:, None] * g[:, None],
            sides * surfaces.under_support_moments(moments)[:, None],
        )
