"""The members that are checked, with their forces sorted by place and in our signs."""

import hashlib
from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np
from attrs import frozen

from clausewise.clause import ForceTable, InputError, choose

from .descriptions import Description
from .load_cases import DESIGN, SERVICE, LoadCase
from .patterns import as_table, assigned, check_keys, listed
from .places import Places, Sorter
from .search import Floats, Indices

FORCES = ("N", "Vy", "Vz", "T", "My", "Mz")
N, VY, VZ, T, MY, MZ = range(6)
UNITS = ("kN", "kN", "kN", "kNm", "kNm", "kNm")
ACTIONS = "actions"
_SIGNS = {"compression": 1.0, "tension": -1.0, "sagging": 1.0, "hogging": -1.0}
_ROUNDING = 1e-9  # of a member's greatest force: what an analysis leaves at a hinge


@frozen(eq=False, slots=False)
class Frame:
    """Compression and sagging are positive in its `places`."""

    table: ForceTable
    cases: Mapping[str, LoadCase]
    members: Mapping[str, Description]
    unchecked: Sequence[str]
    positive: Mapping[str, str]
    places: Mapping[str, Places]  # of the ACTIONS, and of each kind of finished combination
    in_service: bool

    @cached_property
    def names(self) -> list[str]:
        return list(self.members)

    @cached_property
    def numbers(self) -> Indices:
        """Of each member that the table names; -1 for one with no section."""
        own = {name: number for number, name in enumerate(self.members)}
        return np.array([own.get(name, -1) for name in self.table.member.names])

    def members_at(self, places: Places) -> Indices:
        """For each place, the number of its member."""
        return self.numbers[self.table.member.codes[places.row]]

    def place_of(self, row: int) -> str:
        """What a row says of its place, beside the distance."""
        return f"{self.table.place[row]} {self.table.side[row]}".strip()

    @cached_property
    def _digest(self) -> str:
        table = self.table
        digest = hashlib.sha256(repr([self.cases, self.members, self.in_service]).encode())
        for kind, places in self.places.items():
            digest.update(repr([kind, places.slots]).encode())
            arrays = (self.members_at(places), table.x[places.row], places.middle, places.spread)
            for array in arrays:
                digest.update(np.nan_to_num(np.asarray(array, "<f8")).tobytes())
        return digest.hexdigest()[:16]

    def __str__(self) -> str:
        return f"SHA-256 {self._digest}"


def read_positive(given: object, table: ForceTable) -> dict[str, str]:
    """What a positive N and a positive My mean in the table."""
    example = 'positive = { N = "tension", M = "sagging" }'
    stated = as_table({} if given is None else given, example)
    stated = {"M" if key == "My" else key: word for key, word in stated.items()}
    check_keys(stated, ("N", "M"))
    options = {"N": ("tension", "compression"), "M": ("sagging", "hogging")}
    found = {key: choose(word, options[key], f"meaning of {key}") for key, word in stated.items()}
    if table.is_saf:
        if not found.items() <= (fixed := {"N": "tension", "M": "sagging"}).items():
            raise InputError("SAF fixes its signs; leave this out, and give a member its top")
        return fixed
    for key, force in (("N", "N"), ("M", "My")):
        if force in table.forces and key not in found:
            raise InputError(
                f"programs differ in their signs, so say what a positive {key} is in this table, "
                f'as in {example}; the other words are "compression" and "hogging"'
            )
    return found


def frame_of(
    table: ForceTable,
    cases: Mapping[str, LoadCase],
    descriptions: Mapping[str, Description],
    positive: Mapping[str, str],
    *,
    in_service: bool,
    extremes_only: bool,
) -> Frame:
    """Gives each member of the table its description, and its forces in our signs."""
    names = list(dict.fromkeys([*table.member.names, *table.tops]))
    try:
        members = {n: descriptions[p] for n, p in assigned(descriptions, names, "member").items()}
        sorter = Sorter(table, _in_our_signs(table, members, positive))
    except InputError as error:
        raise error.at("members") from None
    is_checked = table.member.where(members.__contains__)
    places = {}
    for kind in (ACTIONS, DESIGN, *SERVICE * in_service):
        own = {n for n, c in cases.items() if (c.is_action if kind == ACTIONS else c.kind == kind)}
        rows = np.flatnonzero(is_checked & table.case.where(own.__contains__))
        if own:
            _check_members(table, rows, members, sorted(own))
        if own and kind == ACTIONS:
            unsigned = {name for name in own if cases[name].kind == "seismic"}
            places[kind] = sorter.load_cases(rows, sorted(own), unsigned)
        elif own:
            is_sparse = table.case.where(lambda name: cases[name].is_an_extreme or extremes_only)
            places[kind] = sorter.combinations(rows, ~(is_sparse | table.variant.where(bool))[rows])
    if not places.keys() & {ACTIONS, DESIGN}:
        raise InputError(
            "actions: nothing is left to check the strength with; give the load cases their kinds "
            f'of action, or name a "{DESIGN}"'
        )
    unchecked = [name for name in names if name not in members]
    return Frame(table, cases, members, unchecked, positive, places, in_service)


def _check_members(
    table: ForceTable, rows: Indices, members: Mapping[str, Description], cases: Sequence[str]
) -> None:
    having = set(table.member.taken(rows).names)
    if lacking := [name for name in members if name not in having]:
        raise InputError(
            f"forces: there is no row of {listed(cases)} for {listed(lacking)}, which is not zero; "
            "export the forces of all members that have a section"
        )


def top_of(name: str, description: Description, table: ForceTable) -> str:
    """The side of a member, by the axes of SAF, that the top of its section lies on."""
    return description.top or table.tops.get(name, "")


def _in_our_signs(
    table: ForceTable, members: Mapping[str, Description], positive: Mapping[str, str]
) -> Floats:
    forces = np.zeros((len(table.x), len(FORCES)))
    for name, values in table.forces.items():
        peaks = np.zeros(len(table.member.names))
        np.maximum.at(peaks, table.member.codes, np.abs(values))
        is_rounding = np.abs(values) < _ROUNDING * peaks[table.member.codes]
        forces[:, FORCES.index(name)] = np.where(is_rounding, 0, values)
    forces[:, N] *= _SIGNS[positive.get("N", "compression")]
    if misplaced := [n for n, d in members.items() if (d.positive_M if table.is_saf else d.top)]:
        wrong, right = ("positive", "top") if table.is_saf else ("top", "positive")
        raise InputError(f"{misplaced[0]}: {wrong} does not fit this kind of table; use {right}")
    if table.is_saf:
        tops = {name: top_of(name, description, table) for name, description in members.items()}
        if unclear := [name for name, top in tops.items() if not top]:
            raise InputError(
                f"the workbook does not tell which way up the section of {listed(unclear)} stands; "
                "name the local axis that points to its top, as in "
                '{ section = "girder", top = "+y" }'
            )
        # My stretches the side -z, and Mz the side -y.
        is_turned = table.member.where(lambda name: tops.get(name, "").endswith("y"))
        forces[is_turned] = forces[is_turned][:, [N, VZ, VY, T, MZ, MY]]
        hogging = {name for name, top in tops.items() if top.startswith("-")}
    else:
        hogging = {
            n for n, d in members.items() if (d.positive_M or positive.get("M")) == "hogging"
        }
    forces[table.member.where(hogging.__contains__), MY] *= -1
    return forces + 0.0
