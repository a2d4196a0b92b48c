"""The worst case of each check of each member, and the table of them."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from attrs import frozen

from clausewise.clause import phrase, tabulate

from .checks import NO_VERDICT, Kind
from .combining import Loading
from .frame import FORCES, UNITS, Frame
from .search import Floats

SIZES = {"kN": 1e3, "kNm": 1e6}


@frozen(eq=False)
class Finding:
    """`arguments` are the forces and lengths that the clause got, in N and mm."""

    member: str
    kind: Kind
    utilisation: float | None  # None for no verdict
    reason: str
    section: str  # the name of its input
    arguments: Mapping[str, float]
    options: Mapping[str, Any]  # those that are the member's own
    loading: Loading
    place: int
    family: int
    factors: Floats  # of each slot
    is_bound: bool
    resistances: Mapping[str, float]

    @property
    def severity(self) -> float:
        return NO_VERDICT if self.utilisation is None else self.utilisation

    @property
    def status(self) -> str:
        if self.utilisation is None:
            return phrase("not checked")
        return phrase("pass") if self.utilisation <= 1 else phrase("fail")

    @property
    def row(self) -> int:
        """Of the table: one that stands at its place."""
        return int(self.loading.places.row[self.place])

    @property
    def elsewhere(self) -> dict[int, int]:
        """The forces of its check that are taken from other places, each with a row there."""
        origin = self.loading.places.origin
        rows = {} if origin is None else {n: int(origin[self.place, n]) for n in self.kind.forces}
        return {force: row for force, row in rows.items() if row != self.row}

    @property
    def acting(self) -> list[tuple[int, float]]:
        """The slots that have a factor."""
        return [(slot, factor) for slot, factor in enumerate(self.factors.tolist()) if factor]

    @property
    def is_paired(self) -> bool:
        """Whether its forces are paired on the safe side, and are not known to act together."""
        spread = self.loading.places.spread
        return self.is_bound or (
            spread is not None and bool(np.any(np.abs(self.factors) @ spread[self.place]))
        )

    def forces(self) -> list[float | None]:
        """All that act together. Of paired ones, only those that the check has taken."""
        found = (self.factors @ self.loading.places.middle[self.place]).tolist()
        found = [None] * len(found) if self.is_paired or self.elsewhere else found
        for column, parameter in self.kind.forces.items():
            found[column] = self.arguments[parameter]
        return list(found)

    def combination(self, frame: Frame) -> dict[str, str]:
        """Its expression or its name in the table, the leading load cases, and the factors."""
        branch, slots = self.loading.families.branches[self.family], self.loading.places.slots
        if not branch.expression:
            name = f"{frame.table.case[self.row]} {frame.table.variant[self.row]}"
            return {"combination": name.strip()}
        acting = self.acting
        cases = (frame.cases[slots[slot].case] for slot, _ in acting)
        leading = [case.name for case in cases if (case.part_of or case.name) in branch.leading]
        alike: dict[str, list[str]] = {}
        for slot, factor in acting:
            alike.setdefault(f"{factor:.4g}", []).append(slots[slot].name)
        terms = " + ".join(
            f"{factor} × ({' + '.join(names)})" if names[1:] else f"{factor} × {names[0]}"
            for factor, names in alike.items()
        )
        return {
            "combination": branch.expression,
            "leading": " + ".join(leading) or "none",
            "factors": terms.replace("+ -", "- ") + " ..." * self.is_bound,
        }


@frozen(eq=False, slots=False)
class Findings:
    """For each member, its checks by their names."""

    frame: Frame
    members: Mapping[str, Mapping[str, Finding]]

    @cached_property
    def governing(self) -> list[Finding]:
        """Of each member, the worst member first."""
        worst = (max(own.values(), key=lambda f: f.severity) for own in self.members.values())
        return sorted(worst, key=lambda finding: -finding.severity)

    def tabulate(self) -> None:
        frame, rows = self.frame, self.governing
        combinations = [finding.combination(frame) for finding in rows]
        x = frame.table.x[[finding.row for finding in rows]] / 1000
        forces = [finding.forces() for finding in rows]
        columns: dict[str, Sequence[Any]] = {
            phrase("member"): [finding.member for finding in rows],
            phrase("check"): [finding.kind.name for finding in rows],
            phrase("utilisation"): [_rounded(finding.utilisation) for finding in rows],
            phrase("status"): [finding.status for finding in rows],
            "x [m]": [None if np.isnan(one) else one for one in x.tolist()],
            phrase("place"): [frame.place_of(finding.row) for finding in rows],
            phrase("combination"): [one["combination"] for one in combinations],
            phrase("factors"): [one.get("factors", "") for one in combinations],
        }
        for column, (force, unit) in enumerate(zip(FORCES, UNITS, strict=True)):
            own = (each[column] for each in forces)
            values = [None if one is None else round(one / SIZES[unit], 2) for one in own]
            columns[f"{force} [{unit}]"] = values if any(values) else [None] * len(values)
        # The members with no section stand last, so that no list of the members lacks them.
        more = frame.unchecked
        added = {"member": more, "status": [phrase("not covered")] * len(more)}
        for heading, cells in columns.items():
            blank = "" if cells and isinstance(cells[0], str) else None
            columns[heading] = [*cells, *added.get(heading, [blank] * len(more))]
        tabulate(
            "The members, the worst first; compression and sagging are positive",
            {h: cells for h, cells in columns.items() if any(c not in (None, "") for c in cells)},
            summary=True,
            apart=["combination", "factors"],
            verbatim=["member", "place", "combination", "factors"],
        )


def _rounded(utilisation: float | None) -> float | None:
    """To three decimals, but a failure never to 1."""
    if utilisation is None:
        return None
    return max(round(utilisation, 3), 1.001) if utilisation > 1 else round(utilisation, 3)
