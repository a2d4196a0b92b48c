"""The forces that buckle a member, which in one combination may peak at different places.

Each pairing of one place's My with another's Mz and N is a sum of load cases like any place, so
the search takes it as one.
"""

import numpy as np
from numpy.typing import NDArray

from .frame import MY, MZ, Frame, N
from .places import Places, firsts_of, numbered
from .search import Floats, Indices
from .stations import Stations

_STRAIGHT = 1e-3  # of a moment: a place that near to the line between the ends adds nothing
_MOST_PLACES = 20  # of a curved line of moments, beside those of its extremes


def with_pairings(frame: Frame, stations: Stations, *, is_biaxial: bool) -> Stations:
    """The places themselves, and those pairings that differ from them."""
    table, places = frame.table, stations.places
    keys = [stations.member]
    if not places.slots[0].case:  # Each row of a finished combination is a place of its own.
        keys += [table.case.codes[places.row], table.variant.codes[places.row]]
    group, x = numbered(keys), table.x[places.row]
    of_My = of_Mz = _peak_places(stations, group, x, MY)
    if is_biaxial:
        of_My, of_Mz = _each_with_each(of_My, _peak_places(stations, group, x, MZ), group)
    most_pressed = _greatest(stations.high[:, N], group)[group[of_My]]
    of_N = np.concatenate([of_My, of_Mz, most_pressed])
    of_My, of_Mz = np.tile(of_My, 3), np.tile(of_Mz, 3)
    # A force that is the same at the place of My is taken there.
    of_N = np.where(_are_alike(places, of_N, of_My, N), of_My, of_N)
    of_Mz = np.where(_are_alike(places, of_Mz, of_My, MZ), of_My, of_Mz)
    own = np.arange(len(group))
    of_N, of_My, of_Mz = (np.concatenate([own, some]) for some in (of_N, of_My, of_Mz))
    kept = np.sort(firsts_of(numbered([of_N, of_My, of_Mz])))
    if len(kept) == len(own):
        return stations
    kept = kept[np.argsort(stations.member[of_My[kept]], kind="stable")]
    source = np.repeat(of_My[kept, None], places.middle.shape[2], axis=1)
    source[:, N], source[:, MZ] = of_N[kept], of_Mz[kept]

    def gathered(values: Floats) -> Floats:
        return np.stack([values[at, ..., force] for force, at in enumerate(source.T)], axis=-1)

    spread = None if places.spread is None else gathered(places.spread)
    rows = places.row[source]
    paired = Places(rows[:, MY], places.slots, gathered(places.middle), spread, rows)
    member = stations.member[source[:, MY]]
    return Stations(paired, member, gathered(stations.low), gathered(stations.high))


def lists_only_extremes(frame: Frame, stations: Stations) -> bool:
    """Whether finished combinations are given only where they govern, so that their forces at the
    other places of a member are unknown.
    """
    table, row = frame.table, stations.places.row
    if stations.places.slots[0].case:
        return False
    if table.variant.where(lambda name: name[:3].lower() in ("max", "min"))[row].any():
        return True
    place = numbered([stations.member, table.place.codes[row], np.nan_to_num(table.x[row])])
    case = numbered([stations.member, table.case.codes[row]])
    of_cases = np.bincount(case[firsts_of(numbered([case, place]))])
    of_members = np.bincount(stations.member[firsts_of(place)])
    return bool(np.any(of_cases[case] < of_members[stations.member]))


def _peak_places(stations: Stations, group: Indices, x: Floats, force: int) -> Indices:
    """Those at which this moment may be greatest or least in some combination, group by group."""
    places = stations.places
    is_kept = np.zeros(len(group), bool)
    is_kept[_greatest(stations.high[:, force], group)] = True
    is_kept[_greatest(-stations.low[:, force], group)] = True
    if places.slots[0].case:
        distance = np.nan_to_num(x)
        first, last = _greatest(-distance, group)[group], _greatest(distance, group)[group]
        length = distance[last] - distance[first]
        share = ((distance - distance[first]) / np.where(length > 0, length, 1))[:, None]
        M = places.middle[:, :, force]
        if places.spread is not None:
            M = np.concatenate([M, places.spread[:, :, force]], axis=1)
        beside = np.abs(M - M[first] - share * (M[last] - M[first])).sum(axis=1)
        size = np.maximum(np.abs(M[first]).sum(axis=1), np.abs(M[last]).sum(axis=1))
        curved = np.flatnonzero(beside > _STRAIGHT * size)
        curved = curved[np.lexsort((distance[curved], group[curved]))]
        rank = np.arange(len(curved)) - np.searchsorted(group[curved], group[curved])
        step = np.bincount(group[curved])[group[curved]] // (_MOST_PLACES + 1) + 1
        is_kept[np.concatenate([first, last, curved[rank % step == 0]])] = True
    found = np.flatnonzero(is_kept)
    return found[np.argsort(group[found], kind="stable")]


def _greatest(values: Floats, group: Indices) -> Indices:
    """For each group, the place of its greatest value."""
    order = np.lexsort((-values, group))
    return order[firsts_of(group[order])]


def _each_with_each(one: Indices, other: Indices, group: Indices) -> tuple[Indices, Indices]:
    """All pairs within each group. `other` is sorted by group, and lacks none."""
    counts = np.bincount(group[other])[group[one]]
    starts = np.searchsorted(group[other], group[one])
    within = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
    return np.repeat(one, counts), other[np.repeat(starts, counts) + within]


def _are_alike(places: Places, one: Indices, other: Indices, force: int) -> NDArray[np.bool_]:
    every = (values for values in (places.middle, places.spread) if values is not None)
    alike = [(v[one, :, force] == v[other, :, force]).all(axis=1) for v in every]
    return np.asarray(np.all(alike, axis=0))
