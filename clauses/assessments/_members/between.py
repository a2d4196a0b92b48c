"""The moment between two places of a table, as far as the shear at both of them tells it."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .families import Families
from .frame import FORCES, MY, MZ, VY, VZ, Frame
from .places import Places
from .search import Effects, Floats, Indices, extremes
from .stations import Stations

_SHEARS = {MY: VZ, MZ: VY}
_SHARES = np.linspace(0, 1, 21)[1:-1]  # of a stretch, at which its moment is estimated
_UNKNOWN_LENGTH = 10_000.0  # mm, of a stretch between places that are only named
_STRETCHES_AT_ONCE = 4000
_FAR_ABOVE = 0.25  # of a member's greatest moment
_SOME_MOMENT = 1e6  # N mm


class Peaks(NamedTuple):
    """Combined moments that lie between two places, and exceed those at both."""

    before: Indices
    after: Indices
    is_far_above: NDArray[np.bool_]
    stations: Stations  # the forces there

    def among(self, places: Indices) -> Stations:
        """Those that lie between two of these places, member by member."""
        rows = np.flatnonzero(np.isin(self.before, places) & np.isin(self.after, places))
        return self.stations.taken(rows[np.argsort(self.stations.member[rows], kind="stable")])


def stretches(frame: Frame, places: Places) -> tuple[Indices, Indices]:
    """The places before and after each stretch of a member, in their order along it."""
    table, row, member = frame.table, places.row, frame.members_at(places)
    if places.slots[0].case:
        return _neighbours(frame, places, [])
    # Each row of a finished combination is a place of its own.
    before, after = _neighbours(frame, places, [table.case.codes[row], table.variant.codes[row]])
    # A table of extremes may list a member's two ends alone, each in another combination.
    first, second = _neighbours(frame, places, [])
    has_only_ends = (np.bincount(member[first]) == 1)[member[first]]
    added = has_only_ends & ~np.isin(member[first], member[before])
    return np.append(before, first[added]), np.append(after, second[added])


def _neighbours(frame: Frame, places: Places, keys: list[Indices]) -> tuple[Indices, Indices]:
    """Among the places that agree in their member and in these keys."""
    table, row = frame.table, places.row
    x, name = table.x[row], table.place.codes[row]
    is_named = np.isnan(x)
    keys = [frame.members_at(places), np.where(is_named, 0, name), *keys]
    is_beyond = table.side.where("+".__eq__)[row]
    order = np.lexsort([is_beyond, np.where(is_named, row, x), *keys[::-1]])
    before, after = order[:-1], order[1:]
    is_one = np.all([key[before] == key[after] for key in keys], axis=0)
    is_apart = (x[after] > x[before]) | (is_named[after] & (name[before] != name[after]))
    return before[is_one & is_apart], after[is_one & is_apart]


def peaks_between(frame: Frame, families: Families, stations: Stations) -> Peaks | None:
    """Of My and of Mz, in either sense. None if there is no such peak."""
    places, member, low, high = stations
    before, after = stretches(frame, places)
    turning = {
        moment: (np.maximum(high[before, shear], high[after, shear]) > 0)
        & (np.minimum(low[before, shear], low[after, shear]) < 0)
        for moment, shear in _SHEARS.items()
        if FORCES[moment] in frame.table.forces
    }
    if not any(may_turn.any() for may_turn in turning.values()):
        return None
    lines = {moment: _Lines(frame, places, before, after, moment) for moment in turning}
    found = [
        (moment, *peaks)
        for moment, own in lines.items()
        for loaded in [np.flatnonzero(turning[moment] & own.is_loaded.any(axis=1))]
        for start in range(0, len(loaded), _STRETCHES_AT_ONCE)
        for peaks in _peaks_of(own, loaded[start : start + _STRETCHES_AT_ONCE], families, stations)
    ]
    if not any(len(some) for _, some, _, _ in found):
        return None
    some, share, rise = (np.concatenate([one[n] for one in found]) for n in (1, 2, 3))
    is_of_My = np.concatenate([np.full(len(one[1]), one[0] == MY) for one in found])
    first, second = before[some], after[some]

    def straight(values: Floats) -> Floats:
        return np.asarray(values[first] + share[:, None, None] * (values[second] - values[first]))

    middle = straight(places.middle)
    for moment, own in lines.items():
        middle[:, :, moment] += own.bulge(some, share[:, None, None])[:, 0]
    spread = None if places.spread is None else straight(places.spread)
    box = extremes(Effects(middle, spread, member[first]), families)
    greatest = np.zeros(len(frame.names))
    np.maximum.at(greatest, member, np.maximum(high[:, MY], -low[:, MY]))
    is_far_above = rise > np.maximum(_FAR_ABOVE * greatest[member[first]], _SOME_MOMENT)
    there = Stations(Places(places.row[first], places.slots, middle, spread), member[first], *box)
    return Peaks(first, second, is_far_above & is_of_My, there)


def _peaks_of(
    lines: "_Lines", some: Indices, families: Families, stations: Stations
) -> Iterator[tuple[Indices, Floats, Floats]]:
    """For each sense: the stretches with a peak, its share of their length, and its rise."""
    places, _, low, high = stations
    first, second, moment = lines.before[some], lines.after[some], lines.moment
    M = _straight(places.middle[:, :, moment], first, second) + lines.bulge(some, _SHARES[:, None])
    reach = None
    if places.spread is not None:
        reach = _straight(places.spread[:, :, moment], first, second).reshape(-1, M.shape[2], 1)
    effects = Effects(M.reshape(-1, M.shape[2], 1), reach, np.zeros(M[..., 0].size, np.intp))
    least, greatest = (end.reshape(M.shape[:2]) for end in extremes(effects, families))
    for along, at_places in ((greatest, high[:, moment]), (-least, -low[:, moment])):
        rise = along.max(axis=1) - np.maximum(at_places[first], at_places[second]).clip(0)
        rows = np.flatnonzero(rise > 1e-6 * np.abs(along).max(axis=1))
        yield some[rows], _SHARES[along.argmax(axis=1)[rows]], rise[rows]


def _straight(values: Floats, first: Indices, second: Indices) -> Floats:
    """By stretch, share of its length, and slot."""
    return values[first, None] + _SHARES[:, None] * (values[second] - values[first])[:, None]


class _Lines:
    """The line of moments of each slot over each stretch, whose slopes at the ends are the shear.

    A load of one direction keeps the line within those two tangents, and a point load reaches
    them. Where no such load explains the forces, the line is taken as straight.
    """

    def __init__(
        self, frame: Frame, places: Places, before: Indices, after: Indices, moment: int
    ) -> None:
        self.before, self.after, self.moment = before, after, moment
        member, x = frame.members_at(places)[before], frame.table.x[places.row]
        V, M = places.middle[:, :, _SHEARS[moment]], places.middle[:, :, moment]
        length = x[after] - x[before]
        if np.isnan(length).any():
            estimate = _lengths(V[before], V[after], M[before], M[after], member)
            length = np.where(np.isnan(length), estimate, length)
        self.length = length[:, None]
        slope = (M[after] - M[before]) / self.length
        # Loads point downwards. Sideways they are taken to add to the moments at the ends, which
        # may be those of other load cases.
        at_ends = M[before] + M[after]
        at_ends = at_ends + at_ends.sum(axis=1, keepdims=True)
        likely = 1.0 if moment == MY else np.where(at_ends < 0, -1.0, 1.0)
        sign = _sign_of_shear(V[before], V[after], slope, member, likely)[:, None]
        # The slopes of the two tangents, beyond that of the straight line.
        self.first, self.second = sign * V[before] - slope, sign * V[after] - slope
        self.is_loaded = self.first * self.second < 0
        # The rows of a moving load are for other positions at each place.
        has_more = (np.bincount(member)[member] > 1)[:, None]
        self.is_loaded &= ~(has_more & np.array([bool(slot.variant) for slot in places.slots]))
        # The load is even where it is so by its own ends, and as great as that of a neighbour.
        load = (self.first - self.second) / self.length
        is_alike = (np.diff(member) == 0)[:, None] & np.isclose(load[:-1], load[1:], 0.1, 0)
        self.is_even = np.zeros(load.shape, bool)
        self.is_even[:-1] |= is_alike
        self.is_even[1:] |= is_alike
        self.is_even &= np.isclose(self.first, -self.second, 0.2, 0)

    def bulge(self, some: Indices, t: Floats) -> Floats:
        """How far the line lies from the straight one, by stretch, share `t` and slot."""
        first, second = self.first[some, None], self.second[some, None]
        parabola = (first - second) * t * (1 - t) / 2
        # The share that is nearest to where the tangents meet stands for that point.
        apex = np.abs(second) / np.maximum(np.abs(first) + np.abs(second), 1e-300)
        at = np.where(np.abs(t - apex) <= 0.501 * _SHARES[0], apex, t)
        tangents = np.sign(first) * np.minimum(np.abs(first) * at, np.abs(second) * (1 - at))
        found = np.where(self.is_even[some, None], parabola, tangents)
        return np.asarray(found * (self.length * self.is_loaded)[some, None])


def _lengths(V_1: Floats, V_2: Floats, M_1: Floats, M_2: Floats, member: Indices) -> Floats:
    """The moment changes by the mean shear times the length, most surely where that keeps its sign.

    A stretch with no such slot is taken to be as long as the longest other one of its member.
    """
    mean = np.abs(V_1 + V_2) / 2

    def told_by(slots: NDArray[np.bool_]) -> Floats:
        change, shear = (np.abs(M_2 - M_1) * slots).sum(axis=1), (mean * slots).sum(axis=1)
        return np.asarray(np.divide(change, shear, out=np.zeros(len(shear)), where=change > 0))

    own, longest = told_by(V_1 * V_2 > 0), np.zeros(member.max() + 1)
    np.maximum.at(longest, member, own)
    in_the_span = told_by((M_1 > 0) & (M_2 > 0) & (mean > 0.05 * np.abs(V_1 - V_2)))
    estimates = [own, longest[member], in_the_span]
    return np.asarray(np.select([one > 0 for one in estimates], estimates, _UNKNOWN_LENGTH))


def _sign_of_shear(
    V_1: Floats, V_2: Floats, slope: Floats, member: Indices, likely: Floats | float
) -> Floats:
    """For each stretch, 1 if its member's shear is the slope of the sagging moment, else -1.

    Where both would fit, the loads are taken to bend it in the `likely` sense.
    """

    def misfit(sign: int) -> Floats:
        beyond = np.maximum(
            sign * slope - np.maximum(V_1, V_2), np.minimum(V_1, V_2) - sign * slope
        )
        return np.asarray(np.bincount(member, beyond.clip(0).sum(axis=1)), float)

    preference = misfit(-1) - misfit(1)
    is_clear = np.abs(preference) > 0.01 * np.bincount(member, np.abs(V_1).sum(axis=1))
    falls = np.bincount(member, (likely * (V_1 - V_2)).sum(axis=1))
    return np.where(np.where(is_clear, preference, falls) < 0, -1.0, 1.0)[member]
