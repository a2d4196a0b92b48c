"""Whether statics bears out the signs and the axes that a table is taken to have."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from clausewise.clause import Section, doubt, not_covered, phrase, warn

from .between import stretches
from .frame import ACTIONS, MY, MZ, VZ, Frame, N
from .load_cases import DESIGN
from .patterns import listed
from .places import Places
from .search import Floats, Indices

_SHORT = 250.0  # mm, which few stretches between named places fall short of
_SHORTEST = 50.0  # mm, of the longest member
_LOST_UNIT = 50.0  # a factor that no load between two places explains
_SOME_FORCE = 1e3  # N
_SOME_MOMENT = 1e6  # N mm


def hold_against_statics(frame: Frame) -> None:
    """The weight tells which way is down. In finished combinations it is taken to prevail."""
    places = frame.places.get(ACTIONS) or frame.places[DESIGN]
    slots = [0]
    if ACTIONS in frame.places:
        slots = [
            n for n, slot in enumerate(places.slots) if frame.cases[slot.case].kind == "permanent"
        ]
        text = phrase("no load case is permanent; check that the self-weight is in the table")
        # A combination or an ignored load case beside the variable ones may be the weight.
        has_others = not all(case.is_action for case in frame.cases.values())
        doubt(not slots and has_others, "left_out", text)
        warn(not slots and not has_others, text)
        slots = [n for n in slots if not (places.slots[n].variant or places.slots[n].is_paired)]
    forces, member = places.middle[:, slots].sum(axis=1), frame.members_at(places)
    before, after = stretches(frame, places)
    has_end_forces = _check_ends(places, before, after)
    if not has_end_forces:
        _check_slopes(frame, places, before, after)
        _check_axial_forces(frame, forces, member)
        _check_curvature(frame, forces, frame.table.x[places.row], member, before, after)
    _check_axes(forces)
    slender = [name for name, description in frame.members.items() if description.l_0]
    doubt(
        bool(slender) and "N" not in frame.table.forces,
        "left_out",
        "{names} have a buckling length, but the table has no axial force; export it",
        names=listed(slender),
    )
    if "Vz" not in frame.table.forces:
        not_covered(
            _only_stretches(before, after).any(),
            phrase("bending between the ends of a member"),
            phrase("export more places, or the shear"),
        )


def doubt_primary_prestress(frame: Frame, section: Section, members: Indices) -> None:
    """Programs export the whole effect of prestress, of which a section has its tendons' part."""
    if (places := frame.places.get(ACTIONS)) is None:
        return
    slots = [n for n, slot in enumerate(places.slots) if frame.cases[slot.case].kind == "prestress"]
    member = frame.members_at(places)
    is_primary = np.isin(member, members) & (places.middle[:, slots, N].sum(axis=1) > section.P / 2)
    doubt(
        is_primary.any(),
        "prestress",
        "the load case of prestress compresses {names} as the tendons of the section do, so it "
        "counts twice; export its secondary forces alone",
        names=_named(frame, member[is_primary].tolist()),
    )


def _named(frame: Frame, members: Iterable[int]) -> str:
    return listed([frame.names[number] for number in dict.fromkeys(members)])


def _check_axial_forces(frame: Frame, forces: Floats, member: Indices) -> None:
    pulls, pushes = (np.maximum(sign * forces[:, N], 0) for sign in (-1, 1))
    is_a_column = np.array([bool(one.l_0) for one in frame.members.values()])[member]
    columns_hang = pulls[is_a_column].sum() > 10 * pushes[is_a_column].sum() + _SOME_FORCE
    doubt(
        columns_hang,
        "sign",
        "{names} have a buckling length, but hang in tension; check the sign of N under positive",
        names=_named(frame, member[is_a_column & (pulls > 0)].tolist()),
    )
    prevailing = max(10 * pushes.sum(), np.abs(forces[:, VZ]).sum(), 10 * _SOME_FORCE * len(member))
    warn(
        pulls.sum() > prevailing and not columns_hang,
        "the permanent loads put the members in tension; check the sign of N under positive",
    )


def _check_curvature(
    frame: Frame, forces: Floats, x: Floats, member: Indices, before: Indices, after: Indices
) -> None:
    """Under its own weight, the line of a member's sagging moment bends one way all along it."""
    joined = np.flatnonzero((after[:-1] == before[1:]) & ~np.isnan(x[before[1:]]))
    left, middle, right, M = before[joined], after[joined], after[joined + 1], forces[:, MY]
    share = (x[middle] - x[left]) / (x[right] - x[left])
    sag = M[middle] - (M[left] + share * (M[right] - M[left]))
    count, peaks = len(frame.names), np.zeros(len(frame.names))
    np.maximum.at(peaks, member, np.abs(M))
    # The closer the places, the less the line bends from one to the next.
    points = np.bincount(member[middle], minlength=count)
    least = (np.minimum(0.005, 0.5 / (points + 1) ** 2) * peaks)[member[middle]]
    rises, sags = (np.bincount(member[middle], sign * sag > least, count) for sign in (-1, 1))
    is_inverted = (rises > 0.75 * points) & (points > 0)
    # Only a beam whose shear fits its moments casts doubt on the table, and only if no other sags.
    is_a_beam = np.bincount(member, np.abs(forces[:, N]) - np.abs(forces[:, VZ]), count) < 0
    slope = np.abs(M[after] - M[before]) / (x[after] - x[before])
    mean = np.abs(forces[after, VZ] + forces[before, VZ]) / 2
    is_a_beam &= np.bincount(member[before], np.abs(slope - mean) - 0.2 * mean, count) < 0
    all_rise = (is_inverted & is_a_beam).any() and not (sags > 0.5 * points).any()
    text = "the permanent moments of {names} curve as under an upward load; check the sign of M"
    names = _named(frame, np.flatnonzero(is_inverted).tolist())
    doubt(all_rise, "sign", text, names=names)
    warn(is_inverted.any() and not all_rise and ACTIONS in frame.places, text, names=names)


def _check_slopes(frame: Frame, places: Places, before: Indices, after: Indices) -> None:
    """Where the shear keeps its sign, the moment changes by about its mean times the length."""
    table, member = frame.table, frame.members_at(places)
    x, case = table.x[places.row], table.case.codes[places.row]
    slots = [n for n, slot in enumerate(places.slots) if not (slot.variant or slot.is_paired)]
    kept = np.ones(len(before), bool)
    if ACTIONS not in frame.places:
        is_plain = ~(table.variant.where(bool) | table.extreme.where(bool))[places.row]
        kept &= is_plain[before] & (case[before] == case[after])
    before, after = before[kept], after[kept]
    V, M = places.middle[:, slots, VZ], places.middle[:, slots, MY]
    length = np.nan_to_num(x[after] - x[before], nan=_SHORT)[:, None]
    change = M[after] - M[before]
    by_shear = (V[before] + V[after]) / 2 * length
    # Point loads can bring it down to the lesser shear, but hardly to nothing.
    least = np.maximum(np.minimum(abs(V[before]), abs(V[after])) * length, abs(by_shear) / 4)
    tells = (V[before] * V[after] >= 0) & (abs(by_shear) > _SOME_MOMENT)
    peaks = np.zeros(len(frame.names))
    np.maximum.at(peaks, member, np.abs(M).max(axis=1, initial=0))

    def of_members(values: Floats | NDArray[np.bool_]) -> Floats:
        sums = (values * tells).sum(axis=1)
        return np.asarray(np.bincount(member[before], sums, len(peaks)), float)

    # A member's moments cannot be much less than its shear makes them over its length.
    asked, found = of_members(least), of_members(np.abs(change))
    is_short = (found < 0.4 * asked) & (asked > 4 * peaks + 10 * _SOME_MOMENT)
    is_short &= "My" in frame.table.forces
    doubt(
        is_short.sum() > (asked > 10 * _SOME_MOMENT).sum() / 2,
        "implausible",
        "the moments of {names} change far less along them than their shear implies; check the "
        "units, and that these are internal forces and not end forces",
        names=_named(frame, np.flatnonzero(is_short).tolist()),
    )
    _check_lengths(frame, member[before], x[after] - x[before], change, V[before], V[after])
    along, against = (of_members(np.isclose(sign * change, by_shear, 0.02)) for sign in (1, -1))
    is_mixed = (along > 0) & (against > 0) & (along + against == of_members(tells))
    doubt(
        is_mixed.sum() > (along + against > 0).sum() / 2,
        "sign",
        "in {names}, the shear is the slope of the moment in some load cases and its opposite in "
        "others; give all load cases the same signs",
        names=_named(frame, np.flatnonzero(is_mixed).tolist()),
    )


def _check_lengths(
    frame: Frame, member: Indices, length: Floats, change: Floats, V_1: Floats, V_2: Floats
) -> None:
    """Too small a unit of the distances hides the peaks, and one of the shear passes any web."""
    count, length = len(frame.names), np.nan_to_num(length)
    whole = np.bincount(member, length, count)
    most = np.bincount(member, np.maximum(abs(V_1), abs(V_2)).sum(axis=1) * length, count)
    found = np.bincount(member, np.abs(change).sum(axis=1), count)
    tells = (most > 0) & (found > 10 * _SOME_MOMENT)
    is_steep = tells & (found > _LOST_UNIT * most)
    is_tiny = 0 < whole.max() < _SHORTEST
    doubt(
        is_tiny or is_steep.sum() > tells.sum() / 2,
        "implausible",
        "{names} are far too short for their moments and shear; check the units of x and the shear",
        names=_named(frame, np.flatnonzero(whole > 0 if is_tiny else is_steep).tolist()),
    )


def _check_axes(forces: Floats) -> None:
    doubt(
        np.abs(forces[:, MZ]).sum() > 5 * np.abs(forces[:, MY]).sum() + _SOME_MOMENT * len(forces),
        "axes",
        "the members bend mainly by Mz, which is taken to act across the width of their sections; "
        "if it acts over the depth, swap My with Mz and Vz with Vy under columns, or in SAF give "
        "the members their top",
    )


def _only_stretches(before: Indices, after: Indices) -> NDArray[np.bool_]:
    """Which stretches run from one end of a member to the other."""
    return ~np.isin(before, after) & ~np.isin(after, before)


def _check_ends(places: Places, before: Indices, after: Indices) -> bool:
    """A program's end forces act on the member, so its two ends differ in all their signs."""
    is_alone = _only_stretches(before, after)
    first, second = (places.middle[end[is_alone]] for end in (before, after))
    size = np.abs(first[:, :, N]).sum(axis=1)
    is_reversed = (np.abs((first + second)[:, :, N]).sum(axis=1) < 0.2 * size)[size > _SOME_FORCE]
    found = bool(is_reversed.sum() > len(is_reversed) / 2)
    doubt(
        found,
        "sign",
        "N has opposite signs at the two ends of most members, as end forces have; export the "
        "internal forces",
    )
    return found
